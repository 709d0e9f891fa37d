"""Which funds a batch has, from a folder or a manifest."""

from collections import Counter
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

from valuation.errors import refusal
from valuation.files.reading import read_table
from valuation.files.source import File, load

_DATA = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".parquet")
_HEADERS = {
    "fund": ("fund", "fundo", "ente"),
    "participants": ("participants", "file", "participantes", "arquivo"),
    "study": ("study", "estudo"),
}


@dataclass(frozen=True)
class FundFiles:
    name: str
    participants: tuple[Path, ...]
    studies: tuple[Path, ...]

    def load_study(self) -> File:
        if len(self.studies) != 1:
            raise refusal(f"it has {len(self.studies)} studies", "Give it one, or use --study.")
        return load(self.studies[0])


def find_funds(source: Path, study: Path | None, out: Path) -> list[FundFiles]:
    found = _in_folder(source, out) if source.is_dir() else _in_manifest(source)
    if not found:
        remedy = "Give a folder with a file or a subfolder for each fund, or a manifest."
        raise refusal("there are no funds", remedy, file=str(source))
    for name, count in Counter(fund.name.casefold() for fund in found).items():
        if count > 1 or name == "summary.csv":
            raise refusal(f"two results would be named {name}", "Rename one.", file=str(source))
    results = {(out / name).resolve() for name in ("summary.csv", *(f.name for f in found))}
    for path in (source, *(path for fund in found for path in fund.participants)):
        if {path.resolve(), path.resolve().parent} & results:
            raise refusal(
                "results would land among the inputs", "Choose another --out.", file=str(path)
            )
    shared = () if study is None else (study,)
    return [FundFiles(f.name, f.participants, f.studies or shared) for f in found]


def _in_folder(folder: Path, out: Path) -> list[FundFiles]:
    """A fund is a subfolder, or a file with perhaps a study of the same name beside it."""
    if folder.resolve() == out.resolve():
        raise refusal("results would land among the inputs", "Choose another --out.", file=str(out))
    funds = []
    for path in _listing(folder):
        if path.is_dir() and path.resolve() != out.resolve():
            inside = _listing(path)
            data = tuple(file for file in inside if file.suffix.lower() in _DATA)
            funds.append(
                FundFiles(path.name, data, tuple(f for f in inside if f.suffix == ".toml"))
            )
        elif path.suffix.lower() in _DATA:
            own = path.with_suffix(".toml")
            funds.append(FundFiles(path.stem, (path,), (own,) if own.exists() else ()))
    return funds


def _listing(folder: Path) -> list[Path]:
    """Without hidden files, or the locks of open workbooks."""
    return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))


def _in_manifest(manifest: Path) -> list[FundFiles]:
    """A row for each participant file. Paths are from the manifest's folder."""
    table = read_table(manifest, [name for names in _HEADERS.values() for name in names])
    names, files = (table.require(*_HEADERS[column]) for column in ("fund", "participants"))
    files.refuse(~files.filled(), "the cell is empty", "Give the participant file's path.")
    unsafe = ~names.matches(r"^\s*\w[\w .()-]{0,99}$")
    names.refuse(unsafe, "cannot name a folder", "Use letters, digits, spaces and hyphens.")
    studies = table.find(*_HEADERS["study"])
    rows = zip(
        names.texts(), files.texts(), studies.texts() if studies else repeat(None), strict=False
    )
    funds: dict[str, FundFiles] = {}
    for name, file, study in rows:
        fund = funds.get(name, FundFiles(name, (), ()))
        own = dict.fromkeys([*fund.studies, *([manifest.parent / study] if study else [])])
        funds[name] = FundFiles(name, (*fund.participants, manifest.parent / file), tuple(own))
    return list(funds.values())
