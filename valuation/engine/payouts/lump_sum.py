"""One payment, made when the exit takes effect."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.assumptions.economy import HORIZON, NOW
from valuation.engine.members.decrements import Cause
from valuation.engine.payouts.payout import Luck, Parts, Payout, PricedPayout
from valuation.engine.payouts.recipients import Recipients
from valuation.engine.vector.grouping import add_up


@dataclass(frozen=True)
class LumpSum(Payout):
    """Pays the award's amount once, in the money of that day, whoever is alive to take it.

    No floor, contribution, capacity factor or COMPREV applies to it.
    """

    def priced(self, recipients: Recipients, cause: Cause | None) -> Iterator[PricedPayout]:
        _, starts = recipients.themselves
        yield PricedLumpSum(recipients, starts, cause.delay if cause else 0)


@dataclass(frozen=True, eq=False)
class PricedLumpSum(PricedPayout):
    """It is booked in the year of the exit: at the start for a retirement, or else at the end."""

    delay: int

    periodic = False

    def parts(self, amount: Floats, rows: Ints) -> Parts:
        return {"gross": amount}

    def values(self) -> Floats:
        return self.recipients.cohort.economy.discount[NOW + self.starts.time]

    def flows(self, starting: Floats) -> dict[str, Floats]:
        year = (self.starts.time - self.delay).clip(0, HORIZON)
        booked = np.zeros((2, HORIZON))
        booked[self.delay] = add_up(year, starting, (HORIZON + 1,))[:HORIZON]
        return {"": booked}

    def draw(self, rows: Ints, start: Ints, luck: Luck) -> Floats:
        return self.recipients.cohort.economy.discount[NOW + start]
