"""The one list of benefits. Reserves, flows, the simulation, `explain` and reports follow it."""

from valuation.engine.benefits import death_pension, invalidity, leaving, retirement
from valuation.engine.benefits.benefit import Benefit
from valuation.study.sections.plan import Plan

BENEFITS: tuple[Benefit, ...] = (
    retirement.Retirement(),
    invalidity.InvalidityPension(),
    death_pension.DeathInServicePension(),
    leaving.DeferredPension(),
    leaving.RefundOfContributions(),
)


def offered(*plans: Plan) -> tuple[Benefit, ...]:
    """The benefits that a plan pays, or that any of several plans does."""
    return tuple(benefit for benefit in BENEFITS if any(map(benefit.is_offered, plans)))
