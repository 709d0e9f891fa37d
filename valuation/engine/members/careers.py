"""Actives' careers, a chunk of lives at a time, as matrices of years by lives."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.members.cohort import Cohort
from valuation.engine.members.decrements import Cause, Decrements, decrements
from valuation.engine.members.salaries import Salaries, salaries
from valuation.engine.vector.chunks import Runs, chunks
from valuation.study.sections.plan import Plan

Result = TypeVar("Result")


@dataclass(frozen=True)
class Careers:
    """The careers of a chunk of lives. Row k of a matrix is the year at time `start + k`."""

    cohort: Cohort
    decrements: Decrements  # of the whole cohort
    rows: Ints  # of these lives in the cohort, shape (lives,)
    runs: Runs
    from_today: bool  # or else from each life's hire, as the entry-age method needs
    _remembered: dict[Any, Any] = field(default_factory=dict)

    @cached_property
    def start(self) -> Ints:
        """When each career starts to be followed, shape (lives,)."""
        tenure = self.cohort.members.tenure
        return np.zeros(len(self.rows), np.int32) if self.from_today else -tenure[self.rows]

    @cached_property
    def years(self) -> int:
        """How many years there are until the last of these lives has retired."""
        return int(self.decrements.years_to_certain_retirement[self.first_of_each_run].max()) + 1

    def time(self, lives: Ints | None = None) -> Ints:
        """When each year starts, shape (years, lives); one column if all start today."""
        years = np.arange(self.years)[:, None]
        if self.from_today:
            return years
        return years + (self.start if lives is None else self.start[lives])

    @cached_property
    def salaries(self) -> Salaries:
        return salaries(self.cohort, self.rows, self.start, self.years)

    @cached_property
    def salary(self) -> Floats:
        """Monthly pay in each year, in that year's money; shape (years, lives)."""
        pay = self.salaries
        return pay.in_money(pay.in_years(self.time(pay.one_of_each)))

    @cached_property
    def first_of_each_run(self) -> Ints:
        """A life of each run, as a row of the cohort; shape (runs,)."""
        return self.rows[self.runs.first]

    def by_run(self, by_path: Floats) -> Floats:
        """One of the decrements' matrices for these lives, shape (years, runs)."""
        return by_path[: self.years].take(self.decrements.path.take(self.first_of_each_run), axis=1)

    def exit(self, cause: Cause) -> "Exit":
        """These careers as they end by one cause."""
        return Exit(self, cause, self._first_retirement if cause is Cause.RETIREMENT else 0)

    @cached_property
    def _first_retirement(self) -> int:
        can_retire = self.cohort.eligibility.can_retire[self.first_of_each_run]
        return int((can_retire - self.start[self.runs.first]).min())

    def cached(self, work: Callable[["Careers"], Result]) -> Result:
        """The result of `work` on these careers, worked out only once however many need it."""
        if work not in self._remembered:
            self._remembered[work] = work(self)
        result: Result = self._remembered[work]
        return result


@dataclass(frozen=True)
class Exit:
    """Leaving service by one cause, in each year when that can happen.

    Its matrices are (years, lives), or broadcast to that. Their rows are the careers' own from
    `first_year` on, since nobody retires before meeting a route.
    """

    careers: Careers
    cause: Cause
    first_year: int

    @property
    def plan(self) -> Plan:
        """The rules that these lives are under."""
        return self.careers.cohort.study.plan

    def time(self, lives: Ints | None = None) -> Ints:
        """When the exit takes effect (τ), in years from today: for all lives, or for some."""
        return self.careers.time(lives)[self.first_year :] + self.cause.delay

    @cached_property
    def chance(self) -> Floats:
        """The chance of this exit in each year, shape (years, runs)."""
        return self.careers.by_run(self.careers.decrements.leaving[self.cause])[self.first_year :]

    @property
    def age(self) -> Ints:
        """The member's age at the exit."""
        return self.careers.cohort.members.age[self.careers.rows] + self.time()

    @property
    def service(self) -> Ints:
        """The years of service at the exit, prior service included."""
        return self.careers.cohort.members.service[self.careers.rows] + self.time()

    @property
    def salary(self) -> Floats:
        """Monthly pay in the year of the exit, in that year's money, after any ceiling.

        For a death, that is the year which ends at `time()`. Never change it in place.
        """
        return self.careers.salary[self.first_year :]


def careers_in_chunks(cohort: Cohort, from_today: bool, *traits: Ints) -> Iterator[Careers]:
    """A cohort's careers, from today or from hire. The lives of a run share the traits too."""
    start = np.zeros(len(cohort.members), np.int32) if from_today else -cohort.members.tenure
    table = decrements(cohort, start)
    for rows, runs in chunks(table.years_to_certain_retirement + 1, table.path, start, *traits):
        yield Careers(cohort, table, rows, runs, from_today)
