"""A monthly benefit for the member's life, which may be deferred and may leave a pension."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from valuation.census.model import CATEGORIES
from valuation.common.arrays import Floats, Ints
from valuation.engine.assumptions.economy import HORIZON, NOW, Indexation, Payments
from valuation.engine.members.contributions import with_contribution
from valuation.engine.members.decrements import Cause
from valuation.engine.payouts.lifetimes import Lifetimes
from valuation.engine.payouts.payout import Luck, Parts, Payout, PricedPayout, sum_between
from valuation.engine.payouts.recipients import Recipients
from valuation.engine.payouts.survivors_pension import SurvivorsPension


@dataclass(frozen=True)
class LifeAnnuity(Payout):
    """Pays a level each month while the member lives, less the beneficiaries' contribution."""

    mortality: str = "mortality"  # the role of the table by which the member then dies
    indexation: Indexation = "benefits"
    from_age: int = 0  # nothing is paid before this age, and a death before it leaves nothing
    paid_in_year_of_exit: bool = False  # whether it draws the closing amount of that year
    leaves: SurvivorsPension | None = None

    def priced(self, recipients: Recipients, cause: Cause | None) -> Iterator[PricedPayout]:
        lifetimes = partial(recipients.lifetimes, self.mortality, self.from_age)
        category, end = recipients.cohort.members.census.category, recipients.years_to_end
        one, starts = recipients.themselves
        yield PricedAnnuity(
            recipients, starts, lifetimes(starts), self, category[one], end[one, None]
        )
        if self.leaves:
            yield from self.leaves.after(recipients, lifetimes, self.indexation)


@dataclass(frozen=True, eq=False)
class PricedAnnuity(PricedPayout):
    """The member's own payments."""

    lifetimes: Lifetimes
    terms: LifeAnnuity
    category: Ints  # shape (kinds,)
    end: Ints  # shape (kinds, 1)

    @property
    def factor_name(self) -> str:
        return "annuity"

    def parts(self, amount: Floats, rows: Ints) -> Parts:
        return with_contribution(self.recipients.cohort.study.plan.contributions, amount)

    def values(self) -> Floats:
        lives, times, payments = self.lifetimes, self.recipients.times, self._payments
        opening = payments.opening_value[NOW + times] * (times < self.end)
        closing = payments.closing_value[NOW + times] * (times <= self.end)
        value = lives.expected(opening, lives.survival.paid)
        return (value + lives.expected(closing, self._paid_at_close)) / self._lead

    def flows(self, starting: Floats) -> dict[str, Floats]:
        lives, times, starting = self.lifetimes, self.recipients.times, starting / self._lead
        opening = lives.occupancy(starting, lives.survival.paid) * (times < self.end)
        closing = lives.occupancy(starting, self._paid_at_close) * (times <= self.end)
        kinds = {CATEGORIES[code]: self.category == code for code in set(self.category.tolist())}
        return {
            name: self._payments.booked(own @ opening, own @ closing) for name, own in kinds.items()
        }

    def head_counts(self, starting: Floats) -> Floats:
        lives, early = self.lifetimes, self.terms.paid_in_year_of_exit
        running = self.recipients.times < self.end
        paid = (lives.occupancy(starting, lives.survival.paid) * running).sum(axis=0)
        new = lives.occupancy(starting, lives.survival.entering).sum(axis=0)
        return np.array([paid[:HORIZON], new[early : HORIZON + early]])

    def draw(self, rows: Ints, start: Ints, luck: Luck) -> Floats:
        first, death = self.lifetimes.draw(rows, start, luck("member"))
        payments, end = self._payments, self.recipients.years_to_end[rows]
        first_close = first + (not self.terms.paid_in_year_of_exit)
        value = sum_between(payments.opening_value[NOW:], first, np.minimum(death, end - 1))
        value += sum_between(payments.closing_value[NOW:], first_close, np.minimum(death, end))
        return np.asarray(value / payments.lead[NOW + start])

    @property
    def _payments(self) -> Payments:
        return self.recipients.cohort.economy.payments[self.terms.indexation]

    @cached_property
    def _lead(self) -> Floats:
        """A level is fixed when the payout starts, so its own index counts only from then."""
        return self._payments.lead[NOW + self.starts.time]

    @cached_property
    def _paid_at_close(self) -> Floats:
        """Who draws the closing amount of the year that ends at each age."""
        table = self.lifetimes.survival
        return table.paid if self.terms.paid_in_year_of_exit else table.paid - table.entering
