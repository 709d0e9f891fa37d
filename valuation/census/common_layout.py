"""A sheet in our own layout, or in any other with common or stated headers."""

from dataclasses import replace

import numpy as np

from valuation.census.cells import Context, read_columns
from valuation.census.findings import ERROR, WARNING, Finding, Rule, about_sheet, narrowed
from valuation.census.matching import Match
from valuation.census.model import ACTIVE, CATEGORIES, RETIRED, STATUSES, YES
from valuation.census.names import stated_status, status_in, telling_name
from valuation.census.people import DAYS_A_YEAR, People, known
from valuation.files.table import Table

_PER_YEAR = {"prior_service_months": 12, "prior_service_days": DAYS_A_YEAR}
_NO_STATUS = Rule(
    ERROR,
    "missing-column",
    "there is no status column",
    "Add one, name it in the study's census.columns, or give the sheet's in census.statuses.",
)
_TWO_UNITS = Rule(
    ERROR,
    "ambiguous-column",
    "prior service is given in more than one unit",
    "Keep one column with the whole of it, and list the others in census.ignore_columns.",
)
_STATUS_TWICE = Rule(
    ERROR,
    "ambiguous-column",
    "the study's census.statuses gives a status to a sheet that has this column of them",
    "Remove that entry, or list the column in census.ignore_columns.",
)
_NONE_RETIRED = Rule(
    ERROR,
    "ambiguous-code",
    "everyone who has a type of benefit is active, which may mean that the benefit is in force",
    "If so, list the status column in census.ignore_columns and give census.statuses. "
    "If they are in service, list this column there.",
)


def read_common(table: Table, match: Match, context: Context) -> People:
    _, values, findings = read_columns(table, match.columns, context)
    people = People(table, values, match.columns, (*match.findings, *findings))
    if "status" not in values:
        people = _with_sheet_status(people, context)
    elif stated_status(table.sheet, context.options):
        people = people.adding([about_sheet(table, _STATUS_TWICE, match.columns["status"].name)])
    return _with_equivalents(_in_years(people))


def _with_sheet_status(people: People, context: Context) -> People:
    """One status for all: the study's, or the one in the name of the sheet or file."""
    sheet = people.table.sheet
    word = stated_status(sheet, context.options)
    findings: list[Finding] = []
    if word is None:
        word = status_in(telling_name(sheet))
        message = (
            f"with no status column, everyone is taken as {word}, from the sheet's or file's name"
        )
        rule = Rule(WARNING, "status-from-name", message, "Confirm it in census.statuses.")
        findings.append(about_sheet(people.table, rule if word else _NO_STATUS))
    if word is None:
        return people.adding(findings)
    return people.adding(findings, status=np.full(len(people), STATUSES.index(word), np.int8))


def _in_years(people: People) -> People:
    units = [name for name in people.values if name.startswith("prior_service")]
    if len(units) > 1:
        return people.adding([about_sheet(people.table, _TWO_UNITS)])
    if not units or units[0] not in _PER_YEAR:
        return people
    columns = {**people.columns, "prior_service_years": people.columns[units[0]]}
    years = people.values[units[0]] / _PER_YEAR[units[0]]
    return replace(people, columns=columns).adding(prior_service_years=years)


def _with_equivalents(people: People) -> People:
    """Columns that say the same as one of ours in another way."""
    if "marital_status" in people.values:
        married = people["married"]
        people = people.adding(married=np.where(known(married), married, people["marital_status"]))
    if "teacher" in people.values:
        teacher = np.int8(CATEGORIES.index("teacher"))
        people = people.adding(
            category=np.where(people["teacher"] == YES, teacher, people["category"])
        )
    return _with_benefit_types(people) if "benefit_type" in people.values else people


def _with_benefit_types(people: People) -> People:
    """A file may call all who are not active "inativos", and tell them apart by their benefit."""
    status, kinds, column = people["status"], people["benefit_type"], people.columns["benefit_type"]
    is_status = "status" in people.columns and people.columns["status"].name == column.name
    in_doubt = (status == RETIRED) & (not is_status)
    findings = [f for f in people.findings if f.about != "benefit_type"]
    for finding in people.findings:
        if finding.about == "benefit_type":  # nobody else's status hangs on it
            findings += narrowed(replace(finding, about="status"), in_doubt)
    if (paid := kinds > ACTIVE).any() and (status[paid] == ACTIVE).all() and not is_status:
        findings.append(about_sheet(people.table, _NONE_RETIRED, column.name))
    status = np.where(in_doubt & paid, kinds, status)
    return replace(people, findings=tuple(findings)).adding(status=status)
