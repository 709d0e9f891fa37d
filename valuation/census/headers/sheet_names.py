"""What the name of a sheet or file says about its people."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from valuation.census.headers.parts import words_of
from valuation.census.model import ACTIVE, BLANK, INVALID, RETIRED, SEXES, STATUSES
from valuation.census.options import CensusOptions, names_of
from valuation.census.read.spellings import meanings
from valuation.files.sheets.sheet import Sheet
from valuation.files.vocabulary import CAUSES, english
from valuation.files.words import key

_NAMELESS = re.compile(r"(sheet|planilha|plan|folha|dados|data)?_?\d*")
_LEFT = re.compile(r"falec|obito|exoner|deslig|demit|depend|dead|deceased|exit|(^|_)(ex|nao|non)_")
_STAFF = {"servidores", "efetivos", "funcionarios", "empregados"}


def sheet_label(sheet: Sheet) -> str:
    """The sheet's own name or, if that says nothing, its file's without the extension."""
    nameless = _NAMELESS.fullmatch(key(sheet.name or ""))
    return PurePath(sheet.file).stem if nameless else str(sheet.name)


def full_name(sheet: Sheet) -> str:
    """The name that means this sheet alone, whatever files are added beside its own."""
    return f"{sheet.file} {sheet.name}" if sheet.name else sheet.file


def short_names(sheets: Sequence[Sheet]) -> list[str]:
    """Each sheet's own name, which next year's files may have too, unless it means others here."""
    meant = Counter(name for each in sheets for name in set(names_of(each.file, each.name)))
    own = ((sheet, sheet.name or PurePath(sheet.file).stem) for sheet in sheets)
    return [name if meant[key(name)] == 1 else full_name(sheet) for sheet, name in own]


def stated_status(sheet: Sheet, options: CensusOptions) -> str | None:
    """The status that the study gives to everyone on this sheet."""
    stated = {key(name): word for name, word in options.statuses.items()}
    return next((stated[name] for name in names_of(sheet.file, sheet.name) if name in stated), None)


def named_status(sheet: Sheet) -> str | None:
    """The one status that the sheet's label speaks of, whole or cut short as in "APOS_2025"."""
    name = "_".join(words_of(sheet_label(sheet)))
    words = re.split(r"[_\d]+", name)
    codes = {code for word in words for code in _statuses_in(word)}
    if codes == {RETIRED, INVALID} and not re.search(r"_(e|and)_", name):
        codes = {INVALID}
    if sheet.name and set() < set(filter(None, words)) <= _STAFF:  # a lone file may list everyone
        codes = {ACTIVE}
    return STATUSES[codes.pop()] if len(codes) == 1 and not of_leavers(sheet) else None


def _statuses_in(word: str) -> set[int]:
    known = meanings("status")
    if word in known:
        return {known[word]} - {BLANK}
    stumps = {known[whole] for whole in known if "_" not in whole and whole.startswith(word)}
    return stumps - {BLANK} if len(word) > 3 else set()


def sole_status(name: str) -> str | None:
    """The status of a name that says nothing else, but for a year or a sex.

    "Invalidez" is no status, but a cause of leaving that a sheet may be about.
    """
    words = [w for w in re.split(r"[_\d]+", name) if w and english(w) not in SEXES]
    code = meanings("status").get("_".join(words), BLANK)
    return None if code == BLANK or english(" ".join(words)) in CAUSES else STATUSES[code]


def of_leavers(sheet: Sheet) -> bool:
    """Whether the sheet's label speaks of people who are not members now."""
    return bool(_LEFT.search(key(sheet_label(sheet))))
