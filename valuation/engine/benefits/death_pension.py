"""The pension for a death in service (*pensão por morte*), and pensions now in payment."""

from collections.abc import Iterator

from valuation.census.model import PENSIONER
from valuation.engine.assumptions.economy import NOW
from valuation.engine.benefits.benefit import PENSIONS, Award, Benefit
from valuation.engine.benefits.formulas import indexation
from valuation.engine.benefits.invalidity import best_invalidity
from valuation.engine.members.careers import Exit
from valuation.engine.members.cohort import Cohort
from valuation.engine.members.decrements import Cause
from valuation.engine.payouts.life_annuity import LifeAnnuity
from valuation.engine.payouts.payout import Payout
from valuation.engine.payouts.survivors_pension import SurvivorsPension
from valuation.messages import tr


class DeathInServicePension(Benefit):
    """A share of the member's salary, or of the invalidity benefit that they would have had."""

    name = "pension"
    label = tr("Survivors' pensions")
    cause = Cause.DEATH
    paid_as = PENSIONS
    financed_as = "pension"
    factors = ("reversion",)
    status = PENSIONER

    def awards(self, exit: Exit) -> Iterator[Award]:
        if exit.plan.pension.active_base == "salary":
            level = exit.salary / exit.careers.cohort.economy.limits[NOW + exit.time()]
        else:
            level = exit.careers.cached(best_invalidity).level
        yield Award(level, SurvivorsPension(indexation(exit.plan)))

    def in_payment(self, cohort: Cohort) -> Payout:
        """A pensioner is known by name, so is paid a life annuity, which leaves nothing."""
        members = cohort.members
        mortality = "invalid_mortality" if members.dies_as_invalid[0] else "mortality"
        return LifeAnnuity(mortality, indexation(cohort.study.plan, bool(members.has_parity[0])))
