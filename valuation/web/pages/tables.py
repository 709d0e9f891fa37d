"""Step 5: browsing and plotting tables, importing one, and ranking them against a history."""

from collections.abc import Iterator
from functools import partial
from typing import Any
from urllib.parse import urlencode

from starlette.responses import Response

import valuation
from valuation.errors import InputError, refusal
from valuation.experience.adherence.ranking import Ranking
from valuation.experience.labels import label
from valuation.files.source import File
from valuation.messages import tr
from valuation.reports.document.formats import joined
from valuation.reports.document.model import Chart
from valuation.store.saved_tables import StoredTables
from valuation.tables.description import TableData
from valuation.tables.rate_table import KINDS
from valuation.web import charts, work
from valuation.web.form.controls import DateControl
from valuation.web.form.editing import keys_of
from valuation.web.pages.downloads import download
from valuation.web.visit import Visit
from valuation.web.words import ROLES, WORDS

_MOST_PLOTTED = 6
_IMPORT_OPTIONS = ("kind", "sex", "unit", "column", "title", "source")


def browse(visit: Visit) -> Response:
    listed = valuation.list_tables(catalogue=visit.catalogue)
    rows = listed.sort_values(["saved", "id"], ascending=[False, True]).to_dict("records")
    return visit.page("tables", tables=rows, kinds=KINDS)


def view(visit: Visit) -> Response:
    tables = _chosen(visit)
    lines = dict(line for table in tables for line in _lines(table))
    ages = sorted({age for line in lines.values() for age in line})
    return visit.page("table", tables=[table.info for table in tables], lines=lines, ages=ages)


def chart(visit: Visit) -> Response:
    tables = _chosen(visit)
    lines = dict(line for table in tables for line in _lines(table))
    by_tenure = all(table.info.kind == "turnover-by-tenure" for table in tables)
    return charts.image(
        Chart("", partial(charts.rates, lines, by_tenure)), "narrow" in visit.answers
    )


def _chosen(visit: Visit) -> list[TableData]:
    ids = list(dict.fromkeys(visit.answers.getlist("id")))
    if not 1 <= len(ids) <= _MOST_PLOTTED:
        remedy = tr("Tick from 1 to {most} of them.", most=_MOST_PLOTTED)
        raise refusal(tr("no tables were chosen, or too many"), remedy, code="tables-to-plot")
    return [valuation.get_table(id, catalogue=visit.catalogue) for id in ids]


def _lines(table: TableData) -> Iterator[tuple[str, dict[int, float]]]:
    """Rates by age for each sex, education and cause: the ultimate ones, of the first year."""
    rates = table.rates[table.rates["entry_age"].isna()]
    year = rates["year"].min() if rates["year"].notna().any() else None
    rates = rates if year is None else rates[rates["year"] == year]
    for words, part in rates.groupby(["sex", "education", "cause"], dropna=False, sort=False):
        told = (
            ROLES.get(str(word)) or WORDS.get(str(word))
            for word in words
            if str(word) not in ("both", "all")
        )
        name = joined(", ", (table.info.id, *told, year and str(year)))
        yield name, dict(zip(part["age"].tolist(), part["rate"].tolist(), strict=True))


def export(visit: Visit) -> Response:
    id = visit.answer("id")
    return download(
        File(f"{id}.xlsx", valuation.export_table(id, "xlsx", catalogue=visit.catalogue))
    )


def add(visit: Visit) -> Response:
    if not (files := visit.uploads.get("files")):
        raise refusal(tr("no file was chosen"), tr("Choose a file first."), code="no-file")
    options: dict[str, Any] = {name: visit.answer(name) or None for name in _IMPORT_OPTIONS}
    options["id"] = id = visit.answer("id")
    if "replace" not in visit.answers and id in dict(StoredTables(visit.tenant).versions()):
        message = tr("you already have a table of this name")
        remedy = tr("Choose another name, or tick the box that replaces it.")
        raise refusal(message, remedy, value=id, code="name-taken")
    options["dependent"] = {"true": True, "false": False}.get(visit.answer("dependent"))
    options["part"] = int(part) if (part := visit.answer("part")[:6]).isdecimal() else None
    options["expand"] = "expand" in visit.answers
    shown = f"tables/view?{urlencode({'id': id})}"
    return visit.start(tr("Importing the table"), shown, work.import_table, files, options)


def rank(visit: Visit) -> Response:
    history = visit.fund.sizes(work.HISTORY)
    filing = keys_of(work.study_text(visit.fund)).get("filing")
    known = filing if isinstance(filing, dict) else {}
    period = {
        end: visit.answers.get(end, known.get(f"history_{end}", "")) for end in ("start", "end")
    }
    page = partial(visit.page, "rank", history=history, period=period, label=label, roles=ROLES)
    try:
        ranking = _ranking(visit) if history and "role" in visit.answers else None
    except InputError as error:
        return page(422, ranking=None, problems=error.problems)
    return page(200, ranking=ranking, problems=())


def rank_chart(visit: Visit) -> Response:
    return charts.svg(_ranking(visit).plot or b"")


def _ranking(visit: Visit) -> Ranking:
    options = {name: visit.answer(name) for name in ("role", "sex")}
    options |= {name: DateControl().read([visit.answer(name)]) for name in ("start", "end")}
    for name in ("start", "end"):
        if isinstance(options[name], str):
            remedy = tr("It should be a date, written like 2025-12-31.")
            raise refusal(tr("not a valid value"), remedy, field=name, code="invalid-value")
    given = tuple((name, value) for name, value in options.items() if value)
    return visit.computed(tr("Ranking the tables"), work.rank, given)


def change_history(visit: Visit) -> Response:
    visit.fund.change(work.HISTORY, visit.uploads.get("files", ()), visit.answers.getlist("remove"))
    return visit.go("tables/rank")


_ANYWHERE = (
    ("GET", "/tables", browse),
    ("POST", "/tables", add),
    ("GET", "/tables/view", view),
    ("GET", "/tables/chart", chart),
    ("GET", "/tables/export", export),
)
ROUTES = [
    *(
        (method, base + path, page)
        for base in ("", "/funds/{fund}")
        for method, path, page in _ANYWHERE
    ),
    ("GET", "/funds/{fund}/tables/rank", rank),
    ("GET", "/funds/{fund}/tables/rank/chart", rank_chart),
    ("POST", "/funds/{fund}/tables/history", change_history),
]
