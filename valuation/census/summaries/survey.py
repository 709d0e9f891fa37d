"""How each sheet and column of some files is read, and what only their owner can say."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from valuation.census.columns import REQUIRED, WORDS
from valuation.census.findings import shown_values
from valuation.census.headers.meaning import parts_in
from valuation.census.headers.sheet_names import full_name, short_names, stated_status
from valuation.census.headers.uses import REASONS, ColumnUse
from valuation.census.options import UNKNOWN, ReadingTerms, code_key
from valuation.census.read.cells import CellReader
from valuation.census.read.pages import DEPENDANTS, PEOPLE, Page, pages_of
from valuation.census.read.sheets import cell_readers
from valuation.census.read.spellings import ordinary_post
from valuation.census.reading import open_files
from valuation.files.parse.column import Column
from valuation.files.source import Source

_MOST_CODES = 1000  # a column with more is not a coded one
_FEW_CODES = 20


@dataclass(frozen=True)
class CodeCount:
    """One of the values in a coded column."""

    code: str
    rows: int
    meaning: str | None  # one of the column's choices; None if only the user knows


@dataclass(frozen=True)
class ColumnSurvey:
    """One column of a sheet."""

    header: str
    how: str  # a key of headers.uses.REASONS
    read_as: str | None  # the column of ours that it is
    suggested: str | None  # the one that it may be, if it is not read
    codes: tuple[CodeCount, ...]  # empty unless it is coded

    @property
    def reason(self) -> str:
        return REASONS[self.how]

    @property
    def choices(self) -> tuple[str, ...]:
        """The words that its codes may stand for."""
        words = WORDS.get(self.read_as or self.suggested or "")
        return (*words, UNKNOWN) if words else ()

    @property
    def is_question(self) -> bool:
        """Whether the user must say what it is, or what its codes mean."""
        unexplained = self.read_as and any(each.meaning is None for each in self.codes)
        return bool(self.suggested or unexplained)


@dataclass(frozen=True)
class SheetSurvey:
    """One sheet of a workbook, or a file that has no sheets."""

    file: str
    name: str | None
    label: str  # the shortest name by which a study can mean it among these files
    full_name: str  # one that cannot come to mean a sheet of another file
    role: str  # "people", "dependants", "exits", "ignored" or "unread"
    rows: int
    status: str | None  # of everyone on it, if the study or its name gives one
    missing: tuple[str, ...]  # the required columns that it lacks
    problem: str | None  # why it is not read, if that would stop a valuation
    columns: tuple[ColumnSurvey, ...]

    @property
    def needs_status(self) -> bool:
        return "status" in self.missing

    @property
    def is_official(self) -> bool:
        """Whether it is in the Ministry's layout."""
        return any(column.how == "layout" for column in self.columns)


@dataclass(frozen=True)
class Survey:
    sheets: tuple[SheetSurvey, ...]


def survey_files(sources: Sequence[Source], terms: ReadingTerms) -> Survey:
    """Look at the headers and the coded columns. No row is checked."""
    files, _ = open_files(sources)
    pages = [page for sheets in files for page in pages_of(sheets, terms.options)]
    labels = short_names([page.table.sheet for page in pages])
    labelled = zip(cell_readers(pages, terms), labels, strict=True)
    return Survey(tuple(_sheet(page, reader, label) for (page, reader), label in labelled))


def _sheet(page: Page, reader: CellReader, label: str) -> SheetSurvey:
    sheet, match, rule = page.table.sheet, page.match, page.why_unread
    problem = rule.message if rule and rule.severity == "error" else None
    listed = page.role in (PEOPLE, DEPENDANTS) or problem
    status = None if page.kind or "status" in match.columns else match.status
    needed = [name for name in REQUIRED if name != "hire_date" or status == "active"]
    missing = [name for name in needed if name not in match.columns]
    return SheetSurvey(
        sheet.file,
        sheet.name,
        label,
        full_name(sheet),
        page.role,
        len(page.table),
        stated_status(sheet, reader.terms.options) or status,
        tuple(n for n in missing if listed and not page.kind and not (n == "status" and status)),
        problem,
        tuple(_column(use, page, reader) for use in page.uses) if listed else (),
    )


def _column(use: ColumnUse, page: Page, reader: CellReader) -> ColumnSurvey:
    column, name = page.table.at(use.position), use.read_as or use.suggested
    codes: tuple[CodeCount, ...] = ()
    if name in WORDS and (use.position in page.match.read or not page.kind):
        codes = _explained(use, name, column, reader)
        if name == "status" and page.match.in_receipt and {c.meaning for c in codes} == {"active"}:
            codes = tuple(replace(each, meaning=None) for each in codes)  # a benefit in force?
    elif use.how == "unused" and not page.kind and _names_a_code(use.header):
        counts = _counted(column)
        codes = tuple(
            CodeCount(*pair, None) for pair in counts.items() if len(counts) <= _FEW_CODES
        )
    return ColumnSurvey(use.header, use.how, use.read_as, use.suggested, codes)


def _names_a_code(header: str) -> bool:
    return bool(parts_in(header) & {"type", "code", "flag"})


def _counted(column: Column) -> dict[str, int]:
    """Each code as it is first written, with its rows. Numbers come first, in their order."""
    texts = column.texts(np.flatnonzero(column.filled())).alias("code")
    if texts.n_unique() > _MOST_CODES:
        return {}
    first: dict[str, str] = {}
    counts = Counter[str]()
    for text, rows in shown_values(texts).value_counts().sort("code").iter_rows():
        counts[first.setdefault(code_key(text), text)] += rows
    order = sorted(counts, key=lambda code: (code.zfill(20) if code.isdecimal() else "x", code))
    return {code: counts[code] for code in order}


def _explained(
    use: ColumnUse, name: str, column: Column, reader: CellReader
) -> tuple[CodeCount, ...]:
    """The codes, each with its meaning if that is known or plain."""
    counts = _counted(column)
    spellings, findings = reader.spellings(name, column)
    stated = reader.terms.options.stated_codes(name, column)
    if any(finding.refuses for finding in findings):
        del spellings["m"]
    if use.how != "layout" and (use.suggested or column.words(spellings).faults):
        # Beside a number that we do not know, a 1 need not mean yes.
        spellings = {word: code for word, code in spellings.items() if not word.isdigit()} | stated
    listed = replace(column, cells=pl.Series(list(counts), dtype=pl.String))
    parsed = listed.words(spellings)
    meanings: list[str | None] = [(*WORDS[name], UNKNOWN)[code] for code in parsed.values]
    for row in (row for fault in parsed.faults for row in fault.rows):
        ordinary = use.suggested == "category" and ordinary_post(code_key(listed.cells[int(row)]))
        meanings[row] = "general" if ordinary else None
    return tuple(
        CodeCount(*pair, meaning) for pair, meaning in zip(counts.items(), meanings, strict=True)
    )
