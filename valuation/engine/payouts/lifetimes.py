"""How long members live after a payout starts, as weights between its starts and later times.

Payouts work with tables by *kind* and time, where the kind is whatever else their payments depend
on, such as the sort of dependants. Their times run from the projection's origin to HORIZON + 1.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.assumptions.economy import HORIZON
from valuation.engine.assumptions.rates import SurvivalTable
from valuation.engine.vector.grouping import add_up
from valuation.engine.vector.sampling import sample_from_cdf


@dataclass(frozen=True)
class Starts:
    """A cohort's cells by age and kind, and the times at which a payout may start for each."""

    cell: Ints  # shape (lives,)
    one_of_each: Ints  # a life of each cell, shape (cells,)
    kind: Ints  # of each cell, shape (cells,)
    time: Ints  # consecutive years from today, shape (cells, starts)

    @cached_property
    def kinds(self) -> int:
        return int(self.kind.max()) + 1

    def position(self, rows: Ints, time: Ints | int) -> Ints:
        """Where a table by cell and start, flattened, holds these lives at these times."""
        position: Ints = self._today.take(self.cell.take(rows)) + time
        # The years after a career has ended may pass the table's end. They have no chance.
        return np.minimum(position, self.time.size - 1, out=position)

    @cached_property
    def _today(self) -> Ints:
        return np.arange(0, self.time.size, self.time.shape[1]) - self.time[:, 0]


@dataclass(frozen=True)
class Lifetimes(ABC):
    """The members' survival after each start. `chances` is always a matrix of `survival`."""

    starts: Starts
    survival: SurvivalTable

    @abstractmethod
    def expected(self, by_time: Floats, chances: Floats) -> Floats:
        """The weighted sum of amounts by kind and time, for each start; shape (cells, starts)."""

    @abstractmethod
    def occupancy(self, starting: Floats, chances: Floats) -> Floats:
        """What starts, by cell and start, carried forward by the weights; shape (kinds, times)."""

    @abstractmethod
    def _row_and_first_time(self, cell: Ints, start: Ints) -> tuple[Ints, Ints | int]:
        """These starts' rows of `survival`, and the time at which they reach its first column."""

    def draw(self, rows: Ints, start: Ints, luck: Floats) -> tuple[Ints, Ints]:
        """When payments would begin for each of these lives, and the year in which it dies."""
        row, first_time = self._row_and_first_time(self.starts.cell[rows], start)
        years_lived = sample_from_cdf(1 - self.survival.alive, row, luck) - 1
        return first_time + self.survival.first_paid[row], first_time + years_lived


@dataclass(frozen=True)
class LifetimesFromExit(Lifetimes):
    """Of actives, who may start at any age. `survival` has a row for each, and columns by age."""

    first_time: Ints  # when each cell reaches the age of the first column, shape (cells,)
    origin: int  # the first time of the tables by kind

    def expected(self, by_time: Floats, chances: Floats) -> Floats:
        return by_time.take(self._position) @ chances.T

    def occupancy(self, starting: Floats, chances: Floats) -> Floats:
        shape = (self.starts.kinds, HORIZON + 2 - self.origin)
        return add_up(self._position, starting @ chances, shape)

    def _row_and_first_time(self, cell: Ints, start: Ints) -> tuple[Ints, Ints]:
        return start - self.starts.time[cell, 0], self.first_time[cell]

    @cached_property
    def _position(self) -> Ints:
        """Where a table by kind and time, flattened, holds each cell at each age."""
        times = np.arange(HORIZON + 2 - self.origin)
        reached = (self.first_time - self.origin)[:, None] + np.arange(self.survival.alive.shape[1])
        return times.take(reached, mode="clip") + self.starts.kind[:, None] * len(times)


@dataclass(frozen=True)
class LifetimesFromToday(Lifetimes):
    """Of people who have left service, whose one start is today. The columns are times from 0."""

    row: Ints  # of each cell in `survival`, shape (cells,)

    def expected(self, by_time: Floats, chances: Floats) -> Floats:
        by_row_and_kind = chances @ by_time[:, : chances.shape[1]].T
        return by_row_and_kind[self.row, self.starts.kind, None]

    def occupancy(self, starting: Floats, chances: Floats) -> Floats:
        shape = (self.starts.kinds, len(chances))
        occupancy = np.zeros((shape[0], HORIZON + 2))
        by_kind_and_row = add_up(self.starts.kind * shape[1] + self.row, starting, shape)
        occupancy[:, : chances.shape[1]] = by_kind_and_row @ chances
        return occupancy

    def _row_and_first_time(self, cell: Ints, start: Ints) -> tuple[Ints, int]:
        return self.row[cell], 0

    def alive(self, time: int) -> Floats:
        """Each life's chance of living to a time, shape (lives,)."""
        return self._by_life(self.survival.alive[:, time : time + 1].sum(axis=1))

    def expectancy(self) -> Floats:
        """The years that each life can expect to live, shape (lives,)."""
        return self._by_life(self.survival.alive[:, : HORIZON + 1].sum(axis=1) - 0.5)

    def _by_life(self, by_row: Floats) -> Floats:
        return by_row.take(self.row).take(self.starts.cell)
