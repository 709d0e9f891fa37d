"""Step 2: how each sheet and column was read, the menus that correct it, and the faulty rows.

Each menu's name holds, as JSON, what it is about and what it showed. So its answer can be saved in
the study's `[census]` table without reading the register again.
"""

import copy
import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, TypeAlias

from starlette.responses import Response

from valuation.census.columns import COLUMNS, STATUSES
from valuation.census.options import names_of
from valuation.common.records import plain
from valuation.files.words import key
from valuation.messages import tr
from valuation.reports.labels import STATUS
from valuation.web import work
from valuation.web.form.answers import changed_values, chosen
from valuation.web.form.editing import Changes, edited, keys_of
from valuation.web.form.fields import study_form
from valuation.web.pages.downloads import download
from valuation.web.pages.study import save_study, shown_study
from valuation.web.visit import Visit

Words: TypeAlias = dict[str, str]

IGNORE = "-"  # a menu's value for a sheet or column that is to be passed over
_KEYS = {"sheet": ("statuses", "ignore_sheets"), "column": ("columns", "ignore_columns")}
_SETTINGS = ("valuation_date", "census.on_error", "census.decimal", "census.date_order")


def show(visit: Visit) -> Response:
    found = visit.computed(tr("Reading the register"), work.inspect)
    text = work.study_text(visit.fund)
    check, rows = found.check, defaultdict(list)
    for row in plain(check.findings) if check else ():
        rows[_kind(row)].append(row)
    return visit.page(
        "reading",
        found=found,
        findings=[(group, rows[_kind(group)]) for group in (plain(check.groups) if check else ())],
        text=text,
        settings=chosen(study_form(keys_of(text)), _SETTINGS),
        problems={},
        columns=dict(sorted(COLUMNS.items(), key=lambda pair: key(str(pair[1].label)))),
        statuses=STATUSES,
        status_labels=STATUS,
        menu=lambda *about: json.dumps(about),
        names_of=names_of,
        ignore=IGNORE,
    )


def findings(visit: Visit) -> Response:
    return download(visit.computed(tr("Reading the register"), work.findings_workbook))


def _kind(finding: dict[str, Any]) -> tuple[Any, ...]:
    return tuple(finding[part] for part in work.KIND_OF_FINDING)


def save(visit: Visit) -> Response:
    text = work.study_text(visit.fund)
    shown, before = keys_of(shown_study(visit)), keys_of(text).get("census", {})
    after = _answered(copy.deepcopy(before), list(_menus(visit)), shown.get("census", {}) == before)
    changes: Changes = {
        ("census", k): v or None for k, v in after.items() if (v or None) != before.get(k)
    }
    changes |= changed_values(study_form(shown), visit.answers)
    save_study(visit, edited(text, changes))
    return visit.go("study" if "next" in visit.answers else "reading?saved")


def _menus(visit: Visit) -> Iterator[tuple[Any, ...]]:
    """Each menu's subject, then what it showed, then its answer."""
    for name, answer in visit.answers.multi_items():
        if name.startswith("["):
            yield *json.loads(name), answer


def _answered(census: Any, menus: list[tuple[Any, ...]], is_current: bool) -> Any:
    """The `[census]` table with the menus' answers in it.

    Saving accepts the meanings that were only proposed, unless the table has changed since.
    """
    by_kind, codes = defaultdict(list), defaultdict(list)
    for kind, *menu in menus:
        by_kind[kind].append(menu)
    for sheet, header, column, proposed, *menu in by_kind["code"]:
        codes[sheet, header, column, proposed].append(menu)
    for (sheet, header, column, proposed), found in codes.items():
        changed = {code: answer for code, shown, answer in found if answer != shown}
        if changed or (proposed and is_current):
            place = {"sheet": sheet, "header": header, "column": column}
            _set_codes(census, place, {code: shown for code, shown, _ in found}, changed)
    _set_sheets(census, by_kind["sheet"])
    for name, _ in by_kind["gone"]:
        _set_use(census, "sheet", name, "")
        census["codes"] = [each for each in census.get("codes", ()) if each.get("sheet") != name]
    for header, shown, answer in by_kind["column"]:
        if answer != shown:
            _set_use(census, "column", header, answer)
    return census


def _set_codes(census: Any, place: Words, shown: Words, changed: Words) -> None:
    """Codes are kept by sheet, as the same code may mean something else on another."""
    entries = census.get("codes", [])
    earlier: Any = next(
        (entry for entry in entries if place.items() <= entry.items()), {"values": {}}
    )
    values = {code: word for code, word in (shown | earlier["values"] | changed).items() if word}
    others = [entry for entry in entries if entry is not earlier]
    census["codes"] = [*others, place | {"values": values}] if values else others


def _set_sheets(census: Any, menus: list[list[Any]]) -> None:
    """An answer is for one sheet. A name that meant others too gives way to one for each."""
    said = {key(name) for table in _KEYS["sheet"] for name in census.get(table, ())}
    answered = (names for _, names, shown, answer in menus if answer != shown)
    outdated = said.intersection(name for names in answered for name in names)
    for name in outdated:
        _set_use(census, "sheet", name, "")
    for label, names, shown, answer in menus:
        if answer != shown or outdated.intersection(names):
            _set_use(census, "sheet", label, answer)


def _set_use(census: Any, kind: str, subject: str, answer: str) -> None:
    """A sheet's status or a column's name. With no answer, the readers decide again."""
    named, passed_over = _KEYS[kind]
    census[named] = {k: v for k, v in census.get(named, {}).items() if key(k) != key(subject)}
    census[passed_over] = [k for k in census.get(passed_over, ()) if key(k) != key(subject)]
    if kind == "column":  # its codes were another column's words
        entries = census.get("codes", ())
        census["codes"] = [each for each in entries if key(each.get("header", "")) != key(subject)]
    if answer == IGNORE:
        census[passed_over].append(subject)
    elif answer:
        census[named][subject] = answer


ROUTES = [
    ("GET", "/funds/{fund}/reading", show),
    ("POST", "/funds/{fund}/reading", save),
    ("GET", "/funds/{fund}/reading/findings", findings),
]
