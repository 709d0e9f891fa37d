"""Claims: the parts in which a survivors' pension is valued.

A pension's amount depends on which dependants remain. So it is a sum of claims: one for each set of
dependants, which lasts while all of that set remain. With a spouse and children there are three:
what the spouse would get alone, what the children would get alone, and the difference between those
two together and the one pension that they share.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.members.dependants import Dependant
from valuation.engine.vector.grouping import add_up, cells


def sets_of(dependants: Sequence[Dependant]) -> Iterator[tuple[Dependant, ...]]:
    """Every set of one or more of them, the smallest first."""
    for size in range(1, len(dependants) + 1):
        yield from combinations(dependants, size)


@dataclass(frozen=True)
class Claim:
    """A set of dependants taken together. Matrices are (kinds, times), as for one dependant."""

    dependants: tuple[Dependant, ...]
    kind: Ints  # shape (lives,)
    chance: Floats  # that they all exist at the first time, shape (kinds,)
    remaining: Floats  # that they all remain, if so
    years_paid: Ints | None  # at most, after a death in each year; None if there is no limit

    @classmethod
    def of(cls, dependants: tuple[Dependant, ...]) -> "Claim":
        first = dependants[0]
        if len(dependants) == 1:
            return cls(dependants, first.kind, first.chance, first.remaining, first.years_paid)
        possible = np.all([(each.chance > 0).take(each.kind) for each in dependants], axis=0)
        kind, one = cells(*((each.kind + 1) * possible for each in dependants))
        limits = [d.years_paid[d.kind[one]] for d in dependants if d.years_paid is not None]
        return cls(
            dependants,
            kind,
            reduce(np.multiply, (each.chance[each.kind[one]] for each in dependants)),
            reduce(np.multiply, (each.remaining[each.kind[one]] for each in dependants)),
            reduce(np.minimum, limits) if limits else None,
        )

    def value_after_death(self, worth: Floats) -> Floats:
        """The sum of `worth`, by time, over the times that a death in each year leaves paid."""
        after = np.zeros(self.remaining.shape)  # summed from the end, to keep a tail's digits
        np.cumsum((self.remaining * worth)[:, :0:-1], axis=1, out=after[:, -2::-1])
        if self.years_paid is not None:
            after = after - after.take(self._last_paid)
        return np.asarray(self.chance[:, None] * after)

    def in_payment(self, deaths: Floats) -> Floats:
        """What is being paid at each time, given what deaths leave by kind and year."""
        if self.years_paid is not None:
            deaths = deaths - add_up(self._last_paid, deaths, deaths.shape)
        paid = np.cumsum(deaths[:, :-1], axis=1) * self.remaining[:, 1:]
        return np.concatenate([[0.0], self.chance @ paid])

    def begun(self, deaths: Floats) -> Floats:
        """How much of what deaths leave in each year finds the dependants there to be paid."""
        if self.years_paid is not None:
            deaths = deaths * (self.years_paid > 0)
        return self.chance @ (deaths[:, :-1] * self.remaining[:, 1:])

    @cached_property
    def _last_paid(self) -> Ints:
        """The flat position of the last time that is paid, after a death in each year."""
        assert self.years_paid is not None
        kinds, times = self.years_paid.shape
        last: Ints = np.minimum(np.arange(times) + self.years_paid, times - 1)
        return last + np.arange(0, kinds * times, times)[:, None]
