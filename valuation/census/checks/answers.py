"""Answers in the study's `[census]` table that reach no sheet, or more than were meant."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from valuation.census.columns import WORDS
from valuation.census.findings import DOUBT, ERROR, Finding, Rule, about_sheet
from valuation.census.headers.sheet_names import full_name, named_status, stated_status
from valuation.census.layouts import ministry_columns as ministry
from valuation.census.options import CensusOptions, code_key, names_of
from valuation.census.read.pages import IGNORED, PEOPLE, Page
from valuation.files.words import key
from valuation.messages import tr

_NO_SUCH_HEADER = Rule(
    ERROR,
    "missing-column",
    tr("no sheet has this column, or it holds names or personal numbers, which are never read"),
    tr("Correct the header, or its sheet, in the study's census.columns or census.codes."),
)
_NO_SUCH_SHEET = Rule(
    DOUBT,
    "unknown-sheet",
    tr("no sheet or file has this name, so what the study says of it has no effect"),
    tr("Correct or remove it in the study's census.statuses, ignore_sheets or codes."),
)
_SHARED_NAME = Rule(
    DOUBT,
    "shared-name",
    tr("the study's answer reaches this sheet by a name that also means another sheet or file"),
    tr('Name it in full, as in "fund.xlsx Retirees". If two files have one name, rename one.'),
)
_AGAINST_THE_LAYOUT = Rule(
    DOUBT,
    "codes-against-layout",
    tr("the study's codes for this column are not the Ministry's, and are used in their place"),
    tr("In census.codes, give the header or the sheet that they are for."),
)


def findings_on_answers(pages: Sequence[Page], options: CensusOptions) -> Iterator[Finding]:
    """Each answer that names something in vain, and each sheet that one may reach by accident."""
    read = {page.table.keys[n] for page in pages if not page.why_unread for n in page.match.stated}
    read |= {h for page in pages for h in page.table.keys if options.ignores_column(h)}
    headers = [*options.columns, *(each.header for each in options.codes if each.header)]
    yield from _in_vain(_NO_SUCH_HEADER, headers, read)

    coded = [each.sheet for each in options.codes if each.sheet]
    present = {name for page in pages for name in _names(page)}
    yield from _in_vain(
        _NO_SUCH_SHEET, [*options.statuses, *options.ignore_sheets, *coded], present
    )

    listing = [page for page in pages if page.role == PEOPLE]
    ignored = (page for page in pages if page.role == IGNORED)
    for page in (
        *_by_a_shared_name(options.ignore_sheets, ignored, pages),
        *_by_a_shared_name(options.statuses, _given_another_status(listing, options), pages),
        *_by_a_shared_name(coded, listing, pages),
    ):
        yield about_sheet(page.table, _SHARED_NAME)
    yield from _against_the_layout(pages, options)


def _names(page: Page) -> list[str]:
    return names_of(page.table.sheet.file, page.table.sheet.name)


def _in_vain(rule: Rule, names: Iterable[str], found: set[str]) -> Iterator[Finding]:
    unfound = (name for name in dict.fromkeys(names) if key(name) not in found)
    return (Finding(rule, None, about=name, header=name) for name in unfound)


def _given_another_status(pages: Iterable[Page], options: CensusOptions) -> Iterator[Page]:
    """The sheets whose status in the study is not simply the one that their name gives."""
    return (
        p for p in pages if stated_status(p.table.sheet, options) != named_status(p.table.sheet)
    )


def _by_a_shared_name(
    said: Iterable[str], reached: Iterable[Page], pages: Sequence[Page]
) -> Iterator[Page]:
    """Those reached by a name that is both a sheet's and a file's, or that of namesake files."""
    keys, meanings = set(map(key, said)), defaultdict[str, set[str]](set)
    namesakes = Counter(key(full_name(page.table.sheet)) for page in pages)
    for page in pages:
        for name in _names(page):
            meanings[name].add("sheet" if name == key(page.table.sheet.name or "") else "file")
    for page in reached:
        used = next(filter(keys.__contains__, _names(page)), None)
        has_namesake = namesakes[key(full_name(page.table.sheet))] > 1
        if used is not None and (len(meanings[used]) > 1 or has_namesake):
            yield page


def _against_the_layout(pages: Sequence[Page], options: CensusOptions) -> Iterator[Finding]:
    """Codes that were given for every sheet, and that mean something else on the Ministry's."""
    for each in (each for each in options.codes if not (each.header or each.sheet)):
        theirs = ministry.CODES.get(each.column, {})
        if any(
            (meaning := theirs.get(code_key(code), -1)) >= 0 and WORDS[each.column][meaning] != word
            for code, word in each.values.items()
        ):
            for page in pages:
                if page.kind and (column := page.match.columns.get(each.column)) is not None:
                    yield about_sheet(page.table, _AGAINST_THE_LAYOUT, column.name)
