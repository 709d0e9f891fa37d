"""A sheet in our own layout, or in any other with common or stated headers."""

import re
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from valuation.census.cells import Context, read_columns
from valuation.census.findings import ERROR, WARNING, Finding, Rule, about_sheet
from valuation.census.matching import Match
from valuation.census.model import CATEGORIES, INVALID, PENSIONER, RETIRED, STATUSES, YES
from valuation.census.people import DAYS_A_YEAR, People, known
from valuation.census.spellings import meanings
from valuation.files.table import Table
from valuation.files.words import key

_PER_YEAR = {"prior_service_months": 12, "prior_service_days": DAYS_A_YEAR}
# A file may call all who are not active "inativos", and tell them apart by the kind of benefit.
_BENEFITS = {
    PENSIONER: r"(?i)pens[aã]o|pensionista|survivor",
    INVALID: r"(?i)inv[aá]lid|incapac|disab",
}
_DENIED = r"(?i)\b(n[aã]o|non|not)[\s-]*(inv|incap|disab)"
_LEFT = re.compile(r"falec|obito|exoner|deslig|demit|depend|dead|deceased|exit|(^|_)(ex|nao|non)_")
_NO_STATUS = Rule(
    ERROR,
    "missing-column",
    "there is no status column",
    "Add one, or give the status of everyone on this sheet in the study's census.statuses.",
)
_TWO_UNITS = Rule(
    ERROR,
    "ambiguous-column",
    "prior service is given in more than one unit",
    "Keep one column with the whole of it, and list the others in census.ignore_columns.",
)
_LEAVERS = Rule(
    WARNING,
    "non-members",
    "the sheet's or file's name suggests people who are not members now, yet they are valued",
    "If they are not, list it in the study's census.ignore_sheets.",
)
_CODED_KINDS = Rule(
    WARNING,
    "unread-column",
    "kinds of benefit are coded in numbers, which are not read: invalids may pass for retirees",
    "Write Invalidez or Pensão where it applies, or list the column in census.ignore_columns.",
)


def read_common(table: Table, match: Match, context: Context) -> People:
    _, values, findings = read_columns(table, match.columns, context)
    people = People(table, values, match.columns, (*match.findings, *findings))
    if "status" not in values:
        people = _with_sheet_status(people, context)
    elif _LEFT.search(key(table.sheet.name or table.sheet.file)):
        people = people.adding([about_sheet(table, _LEAVERS)])
    return _with_equivalents(_in_years(people))


def _with_sheet_status(people: People, context: Context) -> People:
    """One status for all: the study's, or the one in the name of the sheet or file."""
    sheet = people.table.sheet
    names = [key(sheet.name or ""), key(PurePath(sheet.file).stem), key(sheet.file)]
    stated = {key(name): word for name, word in context.options.statuses.items()}
    word = next((stated[name] for name in names if name in stated), None)
    findings: list[Finding] = []
    if word is None:
        word = _status_in(names[0]) if _says_who(names[0]) else _status_in(names[1])
        message = (
            f"with no status column, everyone is taken as {word}, from the sheet's or file's name"
        )
        rule = Rule(WARNING, "status-from-name", message, "Confirm it in census.statuses.")
        findings.append(about_sheet(people.table, rule if word else _NO_STATUS))
    if word is None:
        return people.adding(findings)
    return people.adding(findings, status=np.full(len(people), STATUSES.index(word), np.int8))


def _says_who(sheet_name: str) -> bool:
    return not re.fullmatch(r"(sheet|planilha|plan|folha|dados|data)?_?\d*", sheet_name)


def _status_in(name: str) -> str | None:
    codes = {meanings("status").get(word, -1) for word in re.split(r"[_\d]+", name)} - {-1}
    if codes == {RETIRED, INVALID} and not re.search(r"_(e|and)_", name):
        codes = {INVALID}
    return STATUSES[codes.pop()] if len(codes) == 1 and not _LEFT.search(name) else None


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
    if kinds := people.columns.get("retirement_kind"):
        status = np.array(people["status"])
        for code, pattern in _BENEFITS.items():
            status[(status == RETIRED) & kinds.matches(pattern) & ~kinds.matches(_DENIED)] = code
        if any(word.isdigit() for word in kinds.vocabulary()):
            people = people.adding([about_sheet(people.table, _CODED_KINDS, kinds.name)])
        people = people.adding(status=status)
    return people
