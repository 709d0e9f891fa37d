"""The people on each sheet, read in the sheet's layout."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from valuation.census.checks.answers import findings_on_answers
from valuation.census.checks.faulty_rows import forgiving
from valuation.census.checks.impossible import find_errors
from valuation.census.checks.unlikely import find_unlikely
from valuation.census.columns import COLUMNS, REQUIRED
from valuation.census.findings import DOUBT, ERROR, WARNING, Finding, Rule, about_rows, about_sheet
from valuation.census.headers.sheet_names import of_leavers
from valuation.census.headers.uses import ColumnUse, findings_on_uses
from valuation.census.layouts import ministry_columns as ministry
from valuation.census.layouts.common import in_common_layout
from valuation.census.layouts.dependants import as_dependants, link
from valuation.census.layouts.ministry import in_ministry_layout
from valuation.census.model import ACTIVE
from valuation.census.options import ReadingTerms
from valuation.census.read.cells import SEX_COLUMNS, CellReader
from valuation.census.read.pages import DATE, DEPENDANTS, PEOPLE, Page, pages_of
from valuation.census.read.people import SheetPeople
from valuation.files.sheets.data_table import UNEVEN
from valuation.files.sheets.sheet import Sheet
from valuation.messages import tr

_LEAVERS = Rule(
    DOUBT,
    "non-members",
    tr("the sheet's or file's name suggests people who are not members now, yet they are valued"),
    tr("If they are not, list it in the study's census.ignore_sheets."),
)
_UNCALCULATED = Rule(
    DOUBT,
    "uncalculated",
    tr("the workbook has formulas that were never calculated, which are read as blank or 0"),
    tr("Open it in a spreadsheet and save it again."),
)
_EMPTY = Rule(
    DOUBT,
    "empty-sheet",
    tr("there is a header with nobody under it"),
    tr("Check that the file is whole."),
)
_SKIPPED = Rule(
    WARNING,
    "skipped-row",
    tr("a total, a note or a repeated header, which is not valued"),
    tr("If it is a person, fill in the row."),
    touches=(),
)
_TRIMMED = Rule(
    WARNING,
    "short-rows",
    tr("rows leave off their last empty cells, so one that is cut short would go unseen"),
    tr("Check that the file is whole."),
    touches=(),
)
_ABOVE = Rule(
    ERROR,
    "above-header",
    tr("rows of data stand above the header"),
    tr("Move the header to the top."),
)
_UNEVEN = Rule(ERROR, "uneven-row", *UNEVEN)


@dataclass(frozen=True)
class ReadFiles:
    """The members on each sheet, with the findings on each of their rows."""

    sheets: list[SheetPeople]
    others: list[Finding]  # on their dependants, the sheets not read, and the study's answers
    uses: tuple[ColumnUse, ...]


def read_files(files: Sequence[Sequence[Sheet]], terms: ReadingTerms) -> ReadFiles:
    """Read and check each row. `files` has the sheets of each file."""
    pages = [page for sheets in files for page in pages_of(sheets, terms.options)]
    readers = cell_readers([page for page in pages if page.role in (PEOPLE, DEPENDANTS)], terms)
    members = [_read(page, reader) for page, reader in readers if page.role == PEOPLE]
    dependants = [_read(page, reader) for page, reader in readers if page.role == DEPENDANTS]
    members, findings = link(members, dependants) if dependants else (members, [])
    listing = [page for page in pages if page.role == PEOPLE]
    unread = [about_sheet(page.table, page.why_unread) for page in pages if page.why_unread]
    return ReadFiles(
        [_checked(people, page, terms) for people, page in zip(members, listing, strict=True)],
        [*unread, *findings_on_answers(pages, terms.options), *findings],
        tuple(use for page in pages for use in page.uses),
    )


def cell_readers(pages: Sequence[Page], terms: ReadingTerms) -> list[tuple[Page, CellReader]]:
    """Each page with its reader. What M means on one sheet can follow from the others."""
    sexes = (c for page in pages for name, c in page.match.columns.items() if name in SEX_COLUMNS)
    sex_words = frozenset(word for column in sexes for word in column.vocabulary())
    return [
        (page, CellReader(page.table, terms, sex_words, ministry.CODES if page.kind else {}))
        for page in pages
    ]


def _read(page: Page, reader: CellReader) -> SheetPeople:
    match, official = page.match, bool(page.kind)
    reader, values, faults = reader.read_all(match.columns)
    findings = (*match.findings, *findings_on_uses(match, page.uses, official), *faults)
    texts = {n: column.texts().alias(n) for n, column in match.columns.items() if n not in values}
    people = SheetPeople(page.table, values, match.columns, texts, findings, official)
    if page.role == DEPENDANTS:
        return as_dependants(people, reader).adding(_on_rows(people))
    if page.kind:
        people = in_ministry_layout(people, page.kind, reader)
    else:
        people = in_common_layout(people, match.status, reader.terms.options)
    if of_leavers(page.table.sheet):
        people = people.adding([about_sheet(page.table, _LEAVERS)])
    if not len(people):
        people = people.adding([about_sheet(page.table, _EMPTY)])
    return people.adding([*_missing_columns(people, page.kind), *_on_rows(people)])


def _checked(people: SheetPeople, page: Page, terms: ReadingTerms) -> SheetPeople:
    """A fault in an optional column that was only inferred may show that it was misread."""
    people = people.adding(find_errors(people, terms.valuation_date) + find_unlikely(people, terms))
    inferred = {COLUMNS[str(use.read_as)].target for use in page.uses if use.how == "inferred"}
    levels = dict.fromkeys(inferred - {*REQUIRED, "refund_balance"}, DOUBT)
    return forgiving(people, levels if terms.refunds else levels | {"refund_balance": WARNING})


def _missing_columns(people: SheetPeople, kind: str | None) -> Iterator[Finding]:
    hired = ("hire_date",) if (people["status"] == ACTIVE).any() else ()
    for name in ("sex", "birth_date", "amount", *hired):
        if name not in people.values:
            header = ministry.HEADERS[kind][name].upper() if kind else name
            message = tr("there is no {name} column", name=header)
            remedy = tr(
                "Add it, or name it in the study's census.columns. To leave the sheet out, list it "
                "in census.ignore_sheets."
            )
            yield about_sheet(people.table, Rule(ERROR, "missing-column", message, remedy))


def _on_rows(people: SheetPeople) -> Iterator[Finding]:
    """Findings on the shape of the sheet, whatever its cells hold."""
    table, sheet = people.table, people.table.sheet
    yield from about_rows(table, _UNEVEN, table.uneven())
    if len(table.skipped):
        yield Finding(_SKIPPED, sheet.file, sheet.name, sheet.lines[table.skipped])
    if sheet.uncalculated:
        yield about_sheet(table, _UNCALCULATED)
    if table.trimmed:
        yield about_sheet(table, _TRIMMED)
    yield from _above_header(people)


def _above_header(people: SheetPeople) -> Iterator[Finding]:
    """Rows that were sorted above their header look like titles, but for a date of birth."""
    table, sheet = people.table, people.table.sheet
    born = people.columns.get("birth_date")
    if not table.header_row or born is None or born.name not in table.headers:
        return
    position = table.headers.index(born.name)
    for index, row in enumerate(sheet.rows(0, table.header_row)):
        printed = re.search(r"(?i):|emi[ts]|impress|gerad|print", row[0])
        if re.match(DATE, row[position]) and sum(map(bool, row)) > 3 and not printed:
            yield Finding(_ABOVE, sheet.file, sheet.name, sheet.lines[index : index + 1])
