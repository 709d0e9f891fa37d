"""The pension that a member's death leaves to the dependants, priced claim by claim."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints, raise_to
from valuation.engine.assumptions.economy import HORIZON, NOW, Indexation, Payments
from valuation.engine.members.contributions import with_contribution
from valuation.engine.members.decrements import Cause
from valuation.engine.members.dependants import Dependant
from valuation.engine.payouts.claims import Claim, sets_of
from valuation.engine.payouts.lifetimes import Lifetimes, Starts
from valuation.engine.payouts.payout import Luck, Parts, Payout, PricedPayout, sum_between
from valuation.engine.payouts.recipients import Recipients
from valuation.engine.vector.sampling import sample_from_cdf
from valuation.study.sections.plan import Plan


@dataclass(frozen=True)
class SurvivorsPension(Payout):
    """Pays the plan's share of a level, from the end of the year in which the member dies.

    As a benefit's own payout it follows a death in service. A life annuity may leave one too.
    """

    indexation: Indexation = "benefits"

    def priced(self, recipients: Recipients, cause: Cause | None) -> Iterator[PricedPayout]:
        return self.after(recipients, recipients.deaths_in_service, self.indexation)

    def after(
        self,
        recipients: Recipients,
        lifetimes: Callable[[Starts], Lifetimes],
        until_death: Indexation,
    ) -> Iterator[PricedPayout]:
        """Its claims, for members with these lifetimes whose benefit has this indexation."""
        payments = recipients.cohort.economy.payments
        indices = (payments[until_death], payments[self.indexation])
        for claim, starts in recipients.claims:
            yield PricedPension(recipients, starts, lifetimes(starts), claim, *indices)


def pension_level(plan: Plan, level: Floats, sharing: Sequence[Dependant], rows: Ints) -> Floats:
    """The pension that benefits of this level, shape (..., rows), leave to these dependants."""
    rules = plan.pension
    quota: Floats | float = rules.share
    if rules.per_dependant:
        count = sum(1 if each.count is None else each.count[rows] for each in sharing)
        quota = np.minimum(1.0, quota + rules.per_dependant * count)
    above = quota if rules.share_above_ceiling is None else rules.share_above_ceiling
    if any(each.name == "invalid" for each in sharing):
        quota = np.maximum(quota, rules.invalid_dependant_share or 0.0)
    left = quota * level
    if plan.ceiling is not None and above is not quota:
        left += (above - quota) * raise_to(level - plan.ceiling, 0.0)
    return raise_to(left, plan.minimum_benefit)


@dataclass(frozen=True, eq=False)
class PricedPension(PricedPayout):
    """One claim on the pension that a member leaves."""

    lifetimes: Lifetimes
    claim: Claim
    until_death: Payments  # how the member's benefit grows
    after_death: Payments  # how the pension then does

    to_survivors = True

    @property
    def factor_name(self) -> str | None:
        return "reversion" if [d.name for d in self.claim.dependants] == ["spouse"] else None

    def parts(self, amount: Floats, rows: Ints) -> Parts:
        """By inclusion and exclusion, the claims that are in payment add up to the pension due."""
        plan, together = self.recipients.cohort.study.plan, self.claim.dependants
        *smaller, whole = sets_of(together)
        total = with_contribution(plan.contributions, pension_level(plan, amount, whole, rows))
        for some in smaller:
            sign, level = (-1) ** (len(whole) - len(some)), pension_level(plan, amount, some, rows)
            for part, each in with_contribution(plan.contributions, level).items():
                total[part] = total.get(part, 0.0) + sign * each
        return total

    def values(self) -> Floats:
        worth = (self.after_death.opening_value + self.after_death.closing_value)[self._times]
        by_death = self.claim.value_after_death(worth) * self._growth
        return self.lifetimes.expected(by_death, self.lifetimes.survival.dying) / self._lead

    def factors(self, rows: Ints, position: Ints) -> Floats:
        factors, recipients = super().factors(rows, position), self.recipients
        if recipients.origin == 0:
            return factors
        # The claim is followed from the earliest hire, but each life's dependants exist at its own.
        there = self.claim.remaining[
            self.claim.kind[rows], recipients.since[rows] - recipients.origin
        ]
        return np.asarray(factors / np.where(there > 1e-250, there, np.inf))

    def flows(self, starting: Floats) -> dict[str, Floats]:
        paid = self.claim.in_payment(self._deaths(starting / self._lead) * self._growth)
        return {"": self.after_death.booked(paid, paid)}

    def head_counts(self, starting: Floats) -> Floats:
        """A pension counts once, however many share it."""
        claim, deaths = self.claim, self._deaths(starting)
        counts = [claim.in_payment(deaths)[:HORIZON], claim.begun(deaths)[:HORIZON]]
        return np.array(counts) * (1 if len(claim.dependants) % 2 else -1)

    def draw(self, rows: Ints, start: Ints, luck: Luck) -> Floats:
        first, death = self.lifetimes.draw(rows, start, luck("member"))
        death = np.minimum(death, HORIZON)
        limit = self.claim.years_paid
        last = death + (HORIZON if limit is None else limit[self.claim.kind[rows], death])
        for each in self.claim.dependants:
            gone = 1 - each.chance[:, None] * each.remaining
            last = np.minimum(last, sample_from_cdf(gone, each.kind[rows], luck(each.name)) - 1)
        worth = (self.after_death.opening_value + self.after_death.closing_value)[NOW:]
        value = sum_between(worth, death + 1, last) * (death >= first)
        return np.asarray(value * self._growth[death] / self.until_death.lead[NOW + start])

    @cached_property
    def _times(self) -> slice:
        return slice(NOW + self.recipients.origin, NOW + HORIZON + 2)

    @cached_property
    def _lead(self) -> Floats:
        """A level is fixed when the payout starts, so its own index counts only from then."""
        return self.until_death.lead[NOW + self.starts.time]

    @cached_property
    def _growth(self) -> Floats:
        """What passes a level from the member's index to the pension's, by year of death."""
        return (self.until_death.lead / self.after_death.lead)[self._times]

    def _deaths(self, starting: Floats) -> Floats:
        """What members who die leave, shape (kinds, year of death)."""
        return self.lifetimes.occupancy(starting, self.lifetimes.survival.dying)
