"""What every way of paying a benefit can do: value itself, give its cash flows, and be drawn.

What a payout is worth depends on a life's cell (its age, and perhaps its kind of dependants) and on
when it starts, but never on its amount. So a priced payout is a table by cell and starting time.
Each award looks up its factor there, and adds its expected amount to the same position. Those sums
are rolled forward into yearly cash flows once, for the whole cohort.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import ClassVar, TypeAlias

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.assumptions.economy import HORIZON
from valuation.engine.members.decrements import Cause
from valuation.engine.payouts.lifetimes import Starts
from valuation.engine.payouts.recipients import Recipients

# An amount in its parts: "gross", and any "contribution" that it bears or "comprev" it brings.
Parts: TypeAlias = dict[str, Floats]

# For a person ("member", "spouse", …), a uniform random number for each draw.
Luck: TypeAlias = Callable[[str], Floats]


class Payout(ABC):
    """The terms on which a benefit is paid. Equal terms are priced only once for a cohort."""

    @abstractmethod
    def priced(self, recipients: Recipients, cause: Cause | None) -> Iterator["PricedPayout"]:
        """Its tables for a cohort, one for each payee. `cause` is None for people in receipt."""


@dataclass(frozen=True, eq=False)
class PricedPayout(ABC):
    """What one payee gets from a payout, for each cell of a cohort and each starting time."""

    recipients: Recipients
    starts: Starts

    to_survivors: ClassVar[bool] = False  # whether it is paid after the member's death
    periodic: ClassVar[bool] = True  # a monthly level, which COMPREV shares in; or else one sum

    @property
    def factor_name(self) -> str | None:
        """What `explain` calls its factor, if it shows it."""
        return None

    @abstractmethod
    def parts(self, amount: Floats, rows: Ints) -> Parts:
        """What this payee gets from awards of these amounts, shape (..., rows)."""

    @abstractmethod
    def values(self) -> Floats:
        """The value today of an amount of 1, shape (cells, starts)."""

    @abstractmethod
    def flows(self, starting: Floats) -> dict[str, Floats]:
        """The cash flows of the expected amounts that start, shape (cells, starts).

        They are given by the members' category, or under "" where it does not matter. Each has the
        shape (2, HORIZON): what is booked at each year's start, and at its end.
        """

    def head_counts(self, starting: Floats) -> Floats:
        """How many are paid at each year's start, and how many are new in it; (2, HORIZON)."""
        return np.zeros((2, HORIZON))

    @abstractmethod
    def draw(self, rows: Ints, start: Ints, luck: Luck) -> Floats:
        """The value today of an amount of 1 in one random future of each of these lives."""

    def factors(self, rows: Ints, position: Ints) -> Floats:
        """The value today of an amount of 1, for these lives at these positions of `starts`."""
        return self._values.take(position)

    @cached_property
    def _values(self) -> Floats:
        return self.values()


def net(parts: Parts) -> Floats:
    """The gross amount less the other parts."""
    return reduce(
        np.subtract, (parts[p] for p in ("gross", "contribution", "comprev") if p in parts)
    )


def sum_between(by_time: Floats, first: Ints, last: Ints) -> Floats:
    """The sum of amounts by time from 0, from each first time to each last, inclusive."""
    total: Floats = np.append(0.0, np.cumsum(by_time))
    end: Ints = np.maximum(first, last + 1)
    return total.take(end, mode="clip") - total.take(first, mode="clip")
