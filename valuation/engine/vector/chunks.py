"""Chunks of lives that fit the processor's cache, and runs of like lives within a chunk."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.vector.grouping import in_order

_CHUNK = 200_000  # entries in one matrix of years by lives, so that a few stay in the cache
_SHORTEST_RUN = 6  # with fewer lives to a run, on average, sharing costs more than it saves


@dataclass(frozen=True)
class Runs:
    """Neighbouring lives that share every chance and factor, and differ only in their amounts.

    A chance or a factor is looked up once for each run. In a small fund each life is its own run.
    """

    first: Ints  # the position of each run's first life, shape (runs,)
    lives: int

    @classmethod
    def of(cls, first: Ints, lives: int) -> "Runs":
        return cls(first if _SHORTEST_RUN * len(first) <= lives else np.arange(lives), lives)

    @cached_property
    def sizes(self) -> Ints:
        """How many lives each run has."""
        return np.diff(self.first, append=self.lives)

    def spread(self, by_run: Floats) -> Floats:
        """From shape (..., runs) to (..., lives)."""
        return by_run if len(self.first) == self.lives else by_run.repeat(self.sizes, axis=-1)

    def add(self, by_life: Floats) -> Floats:
        """The sum over each run: from shape (..., lives) to (..., runs)."""
        alone = len(self.first) == self.lives
        return by_life if alone else np.add.reduceat(by_life, self.first, axis=-1)


def chunks(years: Ints, *traits: Ints) -> Iterator[tuple[Ints, Runs]]:
    """Cut lives into chunks, each given as its rows and its runs of lives with equal traits.

    `years` is how many years each life needs. The longest come first, and lives of like length go
    together, so that a chunk's matrices have few empty entries.
    """
    (order, cuts), end = in_order(-years, *traits), 0
    while (first := end) < len(order):
        end = min(first + _CHUNK // max(int(years[order[first]]), 6), len(order))
        within = cuts[(first < cuts) & (cuts < end)] - first
        yield order[first:end], Runs.of(np.append(0, within), end - first)
