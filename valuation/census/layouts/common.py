"""A sheet in our own layout, or in any other with common or stated headers."""

from dataclasses import replace

import numpy as np

from valuation.census.columns import Kind
from valuation.census.findings import DOUBT, ERROR, WARNING, Rule, about_sheet, narrowed
from valuation.census.headers.sheet_names import sheet_label, sole_status, stated_status
from valuation.census.model import ACTIVE, CATEGORIES, RETIRED, STATUSES, YES
from valuation.census.options import CensusOptions
from valuation.census.read.people import DAYS_A_YEAR, SheetPeople, known
from valuation.files.words import key
from valuation.messages import tr, tr_sense

_PER_YEAR = {"prior_service_months": 12, "prior_service_days": DAYS_A_YEAR}
_STATUS_WORDS = {
    "active": tr_sense("status", "active"),
    "retired": tr_sense("status", "retired"),
    "invalid": tr_sense("status", "invalid"),
    "pensioner": tr_sense("status", "pensioner"),
    "deferred": tr_sense("status", "deferred"),
}
_NO_STATUS = Rule(
    ERROR,
    "missing-column",
    tr("there is no {name} column", name="status"),
    tr("Add one, name it in the study's census.columns, or give the sheet's in census.statuses."),
)
_TWO_UNITS = Rule(
    ERROR,
    "ambiguous-column",
    tr("prior service is given in more than one unit"),
    tr("Keep one column with the whole of it, and list the others in census.ignore_columns."),
)
_STATUS_TWICE = Rule(
    ERROR,
    "ambiguous-column",
    tr("the study's census.statuses gives a status to a sheet that has this column of them"),
    tr("Remove that entry, or list the column in census.ignore_columns."),
)
_ALL_ACTIVE = Rule(
    ERROR,
    "ambiguous-code",
    tr("the name speaks of people in receipt, yet all are active: it may mean a benefit in force"),
    tr("If so, list the column in the study's census.ignore_columns. If not, change the name."),
)
_UNKNOWN_BENEFIT = Rule(
    DOUBT,
    "unknown-benefit",
    tr("this type of benefit is not understood, so it is valued as an ordinary retirement"),
    tr("Say what it means in the study's census.codes, for the column benefit_type."),
)


def in_common_layout(
    people: SheetPeople, status: str | None, options: CensusOptions
) -> SheetPeople:
    """With a status for everyone, and each column in its usual form. `status` is the sheet's."""
    stated = stated_status(people.table.sheet, options) is not None
    if "status" not in people.values:
        people = _with_sheet_status(people, status, stated)
    elif not _status_is_benefit(people) and (rule := _against_status(people, stated)):
        people = people.adding([about_sheet(people.table, rule, people.columns["status"].name)])
    return _with_equivalents(_in_years(people))


def _status_is_benefit(people: SheetPeople) -> bool:
    status, kind = (people.columns.get(name) for name in ("status", "benefit_type"))
    return status is not None and kind is not None and status.name == kind.name


def _against_status(people: SheetPeople, stated: bool) -> Rule | None:
    """What contradicts the sheet's column of statuses, if anything does."""
    if stated:
        return _STATUS_TWICE
    in_receipt = sole_status(key(sheet_label(people.table.sheet))) in ("retired", "pensioner")
    if in_receipt and len(people) and (people["status"] == ACTIVE).all():
        return _ALL_ACTIVE
    return None


def _with_sheet_status(people: SheetPeople, status: str | None, stated: bool) -> SheetPeople:
    if status is None:
        return people.adding([about_sheet(people.table, _NO_STATUS)])
    message = tr(
        "with no status column, everyone is taken as {status}, from the sheet's or file's name",
        status=_STATUS_WORDS[status],
    )
    rule = Rule(WARNING, "status-from-name", message, tr("Confirm it in census.statuses."))
    findings = [] if stated else [about_sheet(people.table, rule)]
    return people.adding(findings, status=np.full(len(people), STATUSES.index(status), np.int8))


def _in_years(people: SheetPeople) -> SheetPeople:
    units = people.given(Kind.SERVICE)
    if len(units) > 1:
        return people.adding([about_sheet(people.table, _TWO_UNITS)])
    if not units or units[0] not in _PER_YEAR:
        return people
    columns = {**people.columns, "prior_service_years": people.columns[units[0]]}
    years = people[units[0]] / _PER_YEAR[units[0]]
    return replace(people, columns=columns).adding(prior_service_years=years)


def _with_equivalents(people: SheetPeople) -> SheetPeople:
    """Columns that say the same as one of ours in another way."""
    if "marital_status" in people.values:
        married = people["married"]
        people = people.adding(married=np.where(known(married), married, people["marital_status"]))
    if "teacher" in people.values:
        teacher = np.int8(CATEGORIES.index("teacher"))
        category = np.where(people["teacher"] == YES, teacher, people["category"])
        people = people.adding(category=category)
    return _with_benefit_types(people) if "benefit_type" in people.values else people


def _with_benefit_types(people: SheetPeople) -> SheetPeople:
    """A file may call all who are not active "inativos", and tell them apart by their benefit."""
    status, kinds = people["status"], people["benefit_type"]
    in_doubt = (status == RETIRED) & (not _status_is_benefit(people))
    findings = [f for f in people.findings if f.about != "benefit_type"]
    for finding in people.findings:
        if finding.about == "benefit_type":  # nobody else's status hangs on it
            findings += narrowed(replace(finding, rule=_UNKNOWN_BENEFIT), in_doubt)
    status = np.where(in_doubt & (kinds > ACTIVE), kinds, status)
    return replace(people, findings=tuple(findings)).adding(status=status)
