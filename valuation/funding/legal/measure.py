"""One figure of a study, and the verdict on it."""

from dataclasses import dataclass
from typing import Any

from valuation.funding.summary import LegalCheck
from valuation.messages import tr
from valuation.study.presets import brazil
from valuation.study.study import Study

AT_LEAST, AT_MOST = "at least", "at most"
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Measure:
    """A figure that a rule limits.

    Attributes:
        rule: The rule's name in limits.toml.
        subject: What the figure is, in words.
        value: The figure, or None if it cannot be worked out.
        relation: AT_LEAST or AT_MOST.
        limits: The limit, or the ends of the range that it is known to lie in. If there are none,
            the rule's own `limit` applies.
    """

    rule: str
    subject: str
    value: float | None
    relation: str
    limits: tuple[float, ...] = ()


def rules_of(study: Study) -> dict[str, Any]:
    """The rules for the study's kind of scheme, by name."""
    rules: dict[str, Any] = brazil("limits")[study.legal.scheme]
    return rules


def judge(study: Study, measure: Measure) -> LegalCheck:
    """The verdict. Where only the limit's range is known, it must hold across that range."""
    rule, legal = rules_of(study)[measure.rule], study.legal
    own = legal.limits.get(measure.rule)
    limits = (own,) if own is not None else measure.limits or (rule.get("limit"),)
    sign = 1 if measure.relation == AT_LEAST else -1
    known = sorted((float(limit) for limit in limits if limit is not None), key=lambda x: sign * x)
    status, limit = "not checked", known[0] if len(known) == 1 else None
    if known and measure.value is not None:
        laxest, strictest = known[0], known[-1]
        if sign * (measure.value - strictest) >= -_ROUNDING:
            status, limit = "met", strictest
        elif sign * (measure.value - laxest) < -_ROUNDING:
            status, limit = "not met", laxest
    source = rule["source"]
    own_rate = legal.interest_limit is not None or legal.interest_limits
    if own is not None or (measure.rule == "interest" and own_rate):
        source = tr("{source}; limit given by the study", source=source)
    value = None if measure.value is None else float(measure.value)
    found = (measure.rule, measure.subject, value, measure.relation, limit, status)
    return LegalCheck(*found, rule["certainty"], source)
