"""Participant files to a census, with all that was found on the way.

The steps are: tell what each sheet holds, read its people, check them, set some apart, exclude or
fill the faulty rows if the study says so, and join the sheets into one census.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import add

import numpy as np
import polars as pl

from valuation.census.checks.copies import find_copies
from valuation.census.checks.duplicates import find_duplicates, ids_of
from valuation.census.checks.faulty_rows import mend, rows_with, without_shifted
from valuation.census.checks.pensions import end_pensions
from valuation.census.checks.set_apart import set_apart
from valuation.census.checks.unlikely import find_patterns, with_common_as_doubts
from valuation.census.findings import ERROR, EXCLUDED, IGNORED, SET_APART, Finding, Rule
from valuation.census.headers.uses import ColumnUse
from valuation.census.model import Census
from valuation.census.options import ReadingTerms
from valuation.census.read.joining import joined_census, joined_texts, quality_of, weighed
from valuation.census.read.large_files import read_in_parts
from valuation.census.read.people import SheetPeople
from valuation.census.read.sheets import ReadFiles, read_files
from valuation.census.summaries.quality import DataQuality
from valuation.common.arrays import Bools
from valuation.errors import InputError, Problem, refusal
from valuation.files.opening import opened
from valuation.files.parse.column import MOST_PROBLEMS
from valuation.files.sheets.sheet import Sheet
from valuation.files.source import Source, digest
from valuation.messages import tr, tr_count

_NO_SHEET = Rule(
    ERROR,
    "no-participants",
    tr("no sheet of actives, retirees or pensioners was read"),
    tr("Give the file that lists them."),
)
_NOBODY = Rule(
    ERROR,
    "no-participants",
    tr("there is a header, but nobody to value under it"),
    tr("Give the file that lists the participants."),
)
_NONE_SOUND = Rule(
    ERROR,
    "no-participants",
    tr("every row is excluded or set apart, so nobody is left to value"),
    tr("Run `valuation check` to see why."),
)


@dataclass(frozen=True)
class Reading:
    """The people of some files. While errors remain, the census holds only the rows with none."""

    census: Census
    ids: pl.Series  # as typed, so they may restart on each sheet
    hash: str  # of one file, its SHA-256
    quality: DataQuality
    findings: tuple[Finding, ...]
    counts: tuple[tuple[str, int], ...]  # each sheet's name, and how many of the census it gave
    columns: tuple[ColumnUse, ...]  # what became of each column of each sheet
    links: pl.Series | None = None  # the column deceased_id, if any sheet has it

    @property
    def sheets(self) -> pl.Series:
        """The sheet or file that each person came from; all null if there is only one."""
        names, sizes = zip(*self.counts, strict=True)
        labels = pl.Series("sheet", names if len(names) > 1 else [None], pl.String)
        return labels.gather(np.repeat(np.arange(len(names), dtype=np.uint32), sizes))

    @property
    def deceased_ids(self) -> pl.Series:
        """For each pensioner, the id of the member whose death left the pension; else null."""
        return self.ids.clear(len(self.ids)) if self.links is None else self.links

    def require_valid(self) -> None:
        """Raise InputError, with the first rows of each kind of error, if any is left."""
        errors = [finding for finding in self.findings if finding.refuses]
        if not errors:
            return
        each = max(1, MOST_PROBLEMS // len(errors))
        problems = [p for finding in errors[: 2 * MOST_PROBLEMS] for p in finding.problems(each)]
        if more := sum(finding.count for finding in errors) - len(problems):
            message = tr_count("and {count:,} more error", "and {count:,} more errors", more)
            remedy = tr("`valuation check` lists them all.")
            problems.append(Problem(message, remedy, code="more-errors"))
        raise InputError(*problems)


def read_census(sources: Sequence[Source], terms: ReadingTerms) -> Reading:
    """Only a file that cannot be opened raises InputError: all else is among the findings."""
    read, content_hash = _read(sources, terms)
    sheets, others = read.sheets, read.others
    if terms.options.on_error != "refuse":
        others = [replace(f, action=IGNORED) if f.mendable else f for f in others]
    ids = [ids_of(people, alone=len(sheets) == 1) for people in sheets]
    repeats = list(map(add, find_copies(sheets), find_duplicates(sheets, ids)))
    sheets = [each.adding(find_patterns(each, terms) + repeats[n]) for n, each in enumerate(sheets)]
    sheets = [set_apart(with_common_as_doubts(without_shifted(people)), terms) for people in sheets]
    sheets = mend(sheets, terms)
    valued = [~rows_with(people, EXCLUDED, SET_APART, "") for people in sheets]
    sheets = [end_pensions(*pair, terms) for pair in zip(sheets, valued, strict=True)]
    findings = [f for pair in zip(sheets, ids, strict=True) for f in weighed(*pair)] + others
    findings += _if_nobody(sheets, valued, findings)
    return Reading(
        joined_census(sheets, valued),
        joined_texts(ids, valued),
        content_hash,
        quality_of(sheets, valued, findings),
        tuple(findings),
        _counts(sheets, valued),
        read.uses,
        _links(sheets, valued),
    )


def _read(sources: Sequence[Source], terms: ReadingTerms) -> tuple[ReadFiles, str]:
    if len(sources) == 1 and (found := read_in_parts(sources[0], terms)):
        return found
    files, content_hash = open_files(sources)
    return read_files(files, terms), content_hash


def open_files(sources: Sequence[Source]) -> tuple[list[list[Sheet]], str]:
    """Each source's sheets, and one hash of them all."""
    files, digests = [], []
    for sheets, own in map(opened, sources):
        if not sheets:
            remedy = tr("Give the one that lists the participants.")
            raise refusal(tr("the workbook is empty"), remedy, code="empty-workbook")
        if own in digests and any(len(sheet) > 1 for sheet in sheets):
            message, remedy = tr("the same file is given twice"), tr("Give it once.")
            raise refusal(message, remedy, code="same-file-twice", file=sheets[0].file)
        files.append(sheets)
        digests.append(own)
    return files, digests[0] if len(digests) == 1 else digest("".join(digests).encode())


def _if_nobody(
    sheets: list[SheetPeople], valued: list[Bools], findings: list[Finding]
) -> list[Finding]:
    """An error if nobody is valued, and no other error says why."""
    if any(map(np.any, valued)) or any(finding.refuses for finding in findings):
        return []
    if sheets and not any(map(len, sheets)):
        return [Finding(_NOBODY, sheets[0].table.sheet.file)]
    return [Finding(_NONE_SOUND if sheets else _NO_SHEET, None)]


def _counts(sheets: list[SheetPeople], valued: list[Bools]) -> tuple[tuple[str, int], ...]:
    """A sheet is named along with its file only if there are several files."""
    places = [(people.table.sheet.file, people.table.sheet.name) for people in sheets]
    one_file = len({file for file, _ in places}) == 1
    names = (name if name and one_file else f"{file} {name or ''}".strip() for file, name in places)
    return tuple(zip(names, (int(np.count_nonzero(rows)) for rows in valued), strict=True))


def _links(sheets: list[SheetPeople], valued: list[Bools]) -> pl.Series | None:
    if not any("deceased_id" in people.columns for people in sheets):
        return None
    return joined_texts([people.text("deceased_id") for people in sheets], valued)
