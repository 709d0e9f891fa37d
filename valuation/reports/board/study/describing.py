"""A study's values as figures, or in words where one figure will not do."""

from collections.abc import Callable
from datetime import date
from itertools import groupby
from typing import Any

from valuation.common.settings import Settings
from valuation.messages import tr
from valuation.reports.board.study.labels import ROLES, WORDS
from valuation.reports.document.formats import CURRENCY, Cell, Figure, Unit, joined, number, show
from valuation.study.sections import basis, plan, routes
from valuation.study.sections.quantities import BySex
from valuation.tables.decrements import ROLE_OF
from valuation.tables.derive import recipe as recipes

_MONEY = (
    "above",
    "beneficiary_exempt",
    "ceiling",
    "instalments",
    "minimum_benefit",
    "pay_as_you_go_assets",
    "payments",
    "amount",
)
# The keys that are shown as percentages: those with one of these words, and those listed after.
_WORDS_OF_RATES = {"growth", "inflation", "interest", "rate", "rates", "share", "shares"}
_OTHER_RATES = (
    *("administration", "beneficiary", "best", "capacity_factor", "employer", "forward", "granted"),
    *("load", "married", "member", "per_dependant", "per_year", "replace", "rise", "spot"),
    *("to_grant", "weight", "work_related"),
)

# How each key of a part of the study reads after the keys before it. Any other shows its name.
PHRASES: dict[type, dict[str, Callable[[Cell], str]]] = {
    basis.Curve: {
        "spot": lambda value: tr("spot rates from year 1: {value}", value=value),
        "forward": lambda value: tr("forward rates from year 1: {value}", value=value),
    },
    basis.SalaryScale: {
        "by": lambda value: tr("by {value}", value=value),
        "steps": lambda value: tr(": {value}", value=value),
    },
    basis.TenureRates: {
        "by": lambda value: tr("by years since hire"),
        "steps": lambda value: tr(": {value}", value=value),
    },
    basis.TenureStep: {
        "start": lambda value: tr("from {value}", value=value),
        "rate": lambda value: tr(", {value}", value=value),
    },
    basis.SalaryStep: {
        "start": lambda value: tr("from {value}", value=value),
        "rate": lambda value: tr(", {value}", value=value),
    },
    routes.Formula: {
        "base": show,
        "years": lambda value: tr(" (the mean of the last {value} years)", value=value),
        "best": lambda value: tr(" (of the best {value})", value=value),
        "rate": lambda value: tr(" × {value}", value=value),
        "per_year": lambda value: tr(", plus {value} for each year of contributions", value=value),
        "after_years": lambda value: tr(" past {value}", value=value),
        "max_rate": lambda value: tr(", up to {value}", value=value),
        "prorate_years": lambda value: tr(
            ", in proportion to years of contributions over {value}", value=value
        ),
        "reduction": lambda value: tr(", less {value}", value=value),
    },
    routes.Reduction: {
        "per_year": lambda value: tr("{value} for each year", value=value),
        "before_age": lambda value: tr(" under age {value}", value=value),
    },
    routes.Points: {
        "start": show,
        "year": lambda value: tr(" in {value}", value=value),
        "end": lambda value: tr(", rising to {value}", value=value),
        "step": lambda value: tr(" by {value} a year", value=value),
    },
    routes.Toll: {
        "date": lambda value: tr("on the service missing at {value}", value=value),
        "share": lambda value: tr(": {value}", value=value),
    },
    plan.SpouseTerm: {
        "below_age": lambda value: tr("under age {value}", value=value),
        "years": lambda value: tr(", {value} years", value=value),
    },
    plan.Bracket: {
        "above": lambda value: tr("above {currency} {value}", value=value, currency=CURRENCY),
        "rate": lambda value: tr(", {value}", value=value),
    },
    recipes.Derived: {
        "table": show,
        "cause": lambda value: tr(", for {value}", value=value),
        "female": lambda value: tr(", with women from {value}", value=value),
        "close": lambda value: tr(", closed by {value}", value=value),
        "splice": lambda value: tr(", with younger ages from {value}", value=value),
        "blend": lambda value: tr(", blended with {value}", value=value),
        "male_share": lambda value: tr(", unisex with {value} men", value=value),
        "shift": lambda value: tr(", ages shifted by {value}", value=value),
        "improve": lambda value: tr(", improved by {value}", value=value),
        "load": lambda value: tr(", rates changed by {value}", value=value),
    },
    recipes.Closing: {
        "rule": show,
        "from_age": lambda value: tr(" from age {value}", value=value),
        "expectancy": lambda value: tr(", life expectancy {value}", value=value),
        "female_expectancy": lambda value: tr(" (women {value})", value=value),
        "law": lambda value: tr(" ({value})", value=value),
    },
    recipes.Splice: {
        "table": show,
        "age": lambda value: tr(" below {value}", value=value),
    },
    recipes.Blend: {
        "table": show,
        "weight": lambda value: tr(" weighing {value}", value=value),
    },
    recipes.Improvement: {
        "scale": show,
        "base_year": lambda value: tr(" from {value}", value=value),
        "year": lambda value: tr(" to {value}", value=value),
    },
}


def described(name: str, value: Any) -> Cell:
    """The value of the key with this name. A number is shown as it is, unless listed above."""
    match value:
        case bool():
            return tr("yes") if value else tr("no")
        case int() | float():
            return Figure(value, _unit(name))
        case date():
            return value
        case str():
            return WORDS.get(value, value)
        case tuple():
            runs = ((described(name, item), len(list(same))) for item, same in groupby(value))
            return joined(
                "; ",
                (
                    tr("{value} for {count} years", value=cell, count=n) if n > 1 else cell
                    for cell, n in runs
                ),
            )
        case BySex():
            male, female = Figure(value.male, "plain"), Figure(value.female, "plain")
            return (
                male
                if male == female
                else tr("{male} (men) or {female} (women)", male=male, female=female)
            )
        case _:
            return _phrases(value)


def _unit(name: str) -> Unit:
    if name in _MONEY:
        return "hundredths"
    return "rate" if name in _OTHER_RATES or _WORDS_OF_RATES & set(name.split("_")) else "plain"


def recipe(table: Any) -> str:
    """A table as a study gives it: by name, as one rate, or derived from others."""
    if isinstance(table, Settings):
        return _phrases(table)
    return (
        table if isinstance(table, str) else tr("{rate} at every age", rate=Figure(table, "rate"))
    )


def _phrases(model: Settings) -> str:
    if isinstance(model, recipes.ClosingLaw):
        return "; ".join(f"{name} = {number(value, '.6g')}" for name, value in model)
    fields, own, phrases = type(model).model_fields, PHRASES.get(type(model), {}), []
    for name in own | fields:
        value = getattr(model, name)
        unset = value is None or value == () or (value == 0 and fields[name].default == 0)
        if unset or (name == "step" and isinstance(model, routes.Points) and model.end is None):
            continue
        if isinstance(value, recipes.Derived):
            shown: Cell = f"({recipe(value)})"
        elif name in ("table", "female", "scale"):
            shown = recipe(value)
        elif name == "cause":
            shown = show(ROLES[ROLE_OF[value]]).lower()
        else:
            shown = described(name, value)
        phrases.append(own[name](shown) if name in own else f", {name} = {show(shown)}")
    return joined("", phrases).removeprefix(", ")
