"""What each sheet holds, before any of its people is read. No sheet is passed over in silence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from valuation.census.columns import COLUMNS
from valuation.census.findings import ERROR, WARNING, Rule
from valuation.census.headers.matching import SheetColumns, match_columns
from valuation.census.headers.meaning import Certainty, field_of
from valuation.census.headers.sheet_names import sole_status
from valuation.census.headers.uses import ColumnUse, column_uses
from valuation.census.layouts import ministry_columns as ministry
from valuation.census.options import CensusOptions
from valuation.files.sheets.data_table import DataTable, find_table
from valuation.files.sheets.sheet import Sheet
from valuation.files.words import key
from valuation.messages import tr

PEOPLE, DEPENDANTS, EXITS, IGNORED, UNREAD = "people", "dependants", "exits", "ignored", "unread"
DATE = r"^\s*[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\b"

_UNKNOWN = Rule(
    ERROR,
    "unknown-layout",
    tr("no header with the columns sex, birth_date and amount was found"),
    tr(
        "Add one, name the file's own in the study's census.columns, or list the sheet in "
        "census.ignore_sheets."
    ),
)
_HIDDEN = Rule(
    ERROR,
    "hidden-sheet",
    tr("the sheet is hidden"),
    tr("Unhide it, or list it in the study's census.ignore_sheets."),
)
_NOT_READ = Rule(
    WARNING,
    "unread-sheet",
    tr("the sheet lists no participants, and is not read"),
    tr("If so, list it in the study's census.ignore_sheets."),
)
_EXITS = Rule(
    WARNING,
    "exit-sheet",
    tr("the sheet lists people who have left, who are not valued"),
    tr("Nothing needs mending."),
)


@dataclass(frozen=True)
class Page:
    """One sheet, with its header found and its columns matched to ours."""

    role: str  # PEOPLE, DEPENDANTS, EXITS, IGNORED or UNREAD
    match: SheetColumns
    kind: str | None = None  # which of the Ministry's sheets it is
    uses: tuple[ColumnUse, ...] = ()
    why_unread: Rule | None = None

    @property
    def table(self) -> DataTable:
        return self.match.table


def pages_of(sheets: Sequence[Sheet], options: CensusOptions) -> Iterator[Page]:
    """The sheets of one file."""
    for sheet in sheets:
        table = _table_on(sheet, options)
        kind = ministry.kind_of(table)
        if options.ignores_sheet(sheet):
            yield Page(IGNORED, SheetColumns(table))
        elif kind == ministry.EXITS:
            yield Page(EXITS, SheetColumns(table), kind, why_unread=_EXITS)
        else:
            match = _matched(table, kind, options)
            role = DEPENDANTS if kind == ministry.DEPENDANTS else PEOPLE
            page = Page(role, match, kind, tuple(_uses(match, kind, options)))
            rule = _why_unread(page, alone=len(sheets) == 1)
            yield replace(page, role=UNREAD, why_unread=rule) if rule else page


def _table_on(sheet: Sheet, options: CensusOptions) -> DataTable:
    known = options.stated_columns(sheet).keys() | ministry.ALL_HEADERS
    return find_table(sheet, lambda text: text in known or field_of(text) is not None)


def _matched(table: DataTable, kind: str | None, options: CensusOptions) -> SheetColumns:
    """The columns tell where the footer starts, and are then matched again without it."""
    layout = None if kind is None else ministry.layout_of(table, kind)
    match = match_columns(table, options, layout)
    births, sexes = map(match.columns.get, ("birth_date", "sex"))
    amounts = [table.at(n) for n, read in match.read.items() if read.name == "amount"]
    body = table.without_footer(births, sexes, amounts)
    return match if body is table else match_columns(body, options, layout)


def _uses(match: SheetColumns, kind: str | None, options: CensusOptions) -> Iterator[ColumnUse]:
    derived = ministry.DERIVED.get(kind or "", {})
    for use in column_uses(match, options, official=bool(kind)):
        name = derived.get(key(use.header)) if use.how == "unused" else None
        yield replace(use, how="layout", read_as=name) if name else use


def _why_unread(page: Page, alone: bool) -> Rule | None:
    table, sheet = page.table, page.table.sheet
    if page.kind or _lists_people(page.match):
        return _HIDDEN if sheet.hidden and len(table) else None
    filled = len(table) and sum(map(bool, table.headers)) > 1
    named = filled and sole_status(key(sheet.name or ""))
    return _UNKNOWN if alone or named or _has_dates(table) else _NOT_READ


def _lists_people(match: SheetColumns) -> bool:
    """A birth date and one more of our columns, or three that are plainly ours."""
    if "birth_date" in match.columns:
        return len(match.columns) > 1
    plain = {read.name for read in match.read.values() if read.certainty <= Certainty.VAGUE}
    return len([name for name in plain if name == "id" or COLUMNS[name].bears_on]) > 2


def _has_dates(table: DataTable) -> bool:
    """Whether a sheet whose headers we do not know looks like a list of people all the same."""
    columns = map(table.at, range(len(table.headers)))
    return len(table.headers) > 2 and any(2 * c.matches(DATE).sum() > len(c) for c in columns)
