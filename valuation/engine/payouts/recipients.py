"""Who may receive a payout, and when it may start."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from valuation.census.model import INVALID
from valuation.common.arrays import NO_DATE, Ints
from valuation.engine.assumptions.economy import HORIZON
from valuation.engine.assumptions.rates import SurvivalTable, survival_from_each_age
from valuation.engine.members.cohort import Cohort
from valuation.engine.members.dependants import Dependant, dependants
from valuation.engine.payouts.claims import Claim, sets_of
from valuation.engine.payouts.lifetimes import (
    Lifetimes,
    LifetimesFromExit,
    LifetimesFromToday,
    Starts,
)
from valuation.engine.vector.grouping import cells

_ULTIMATE = -1  # an entry age that no select table has


@dataclass(frozen=True)
class Recipients:
    """A cohort as the payouts see it."""

    cohort: Cohort
    since: Ints  # the time from which each life is followed: 0, or its hire; shape (lives,)
    in_service: bool  # if not, every payout starts today
    _survival_today: dict[tuple[str, int], SurvivalTable] = field(default_factory=dict)

    @cached_property
    def origin(self) -> int:
        """The earliest time that is followed."""
        return int(self.since.min())

    @cached_property
    def times(self) -> Ints:
        """The times of the payouts' tables. Nothing is paid at the last."""
        return np.arange(self.origin, HORIZON + 2)

    @cached_property
    def dependants(self) -> tuple[Dependant, ...]:
        return tuple(dependants(self.cohort, self.times))

    @cached_property
    def claims(self) -> tuple[tuple[Claim, Starts], ...]:
        """Each claim on the pension that a member leaves, with the cells of its kinds."""
        claims = map(Claim.of, sets_of(self.dependants))
        return tuple((claim, self.starts(claim.kind)) for claim in claims)

    @cached_property
    def themselves(self) -> tuple[Ints, Starts]:
        """A life of each kind of member, and the cells of those kinds.

        The kinds are by category, and by when the member's own payments stop.
        """
        kind, one_of_each = cells(self.cohort.members.census.category, self.years_to_end)
        return one_of_each, self.starts(kind)

    @cached_property
    def years_to_end(self) -> Ints:
        """When a payout stops if the member still lives, shape (lives,)."""
        members = self.cohort.members
        return np.full(len(members), HORIZON) if self.in_service else members.years_to_benefit_end

    def starts(self, kind: Ints) -> Starts:
        """The cells of lives of one age and kind. `kind` is a row in a payout's tables by time."""
        age = self.cohort.members.age
        if not self.in_service:
            cell, one = cells(self._ages_today[0], kind)
            return Starts(cell, one, kind[one], np.zeros((len(one), 1), int))
        cell, one = cells(age, kind)
        return Starts(cell, one, kind[one], np.array(self._exit_ages) - age[one, None])

    def lifetimes(self, mortality: str, from_age: int, starts: Starts) -> Lifetimes:
        """Survival by the study's table for this role, with payments from an age."""
        rates = self.cohort.rates(mortality)
        if self.in_service:
            select = mortality == "invalid_mortality"
            table = survival_from_each_age(rates, self._exit_ages, select, from_age)
            return LifetimesFromExit(starts, table, starts.time[:, 0], self.origin)
        row, one = self._ages_today
        if (mortality, from_age) not in self._survival_today:
            age = self.cohort.members.age[one]
            by_time = rates.at(age[:, None] + self.times, self._entry_age[one, None])
            table = SurvivalTable.of(by_time, np.maximum(0, from_age - age))
            self._survival_today[mortality, from_age] = table
        table = self._survival_today[mortality, from_age]
        return LifetimesFromToday(starts, table, row[starts.one_of_each])

    def deaths_in_service(self, starts: Starts) -> Lifetimes:
        """The lifetimes of members who died in the year before each start."""
        count = len(self._exit_ages)
        died = np.eye(count)
        table = SurvivalTable(np.arange(count), np.tri(count), died, died, died)
        return LifetimesFromExit(starts, table, starts.time[:, 0] - 1, self.origin)

    @cached_property
    def _ages_today(self) -> tuple[Ints, Ints]:
        """Each life's row in a table of survival from today, and one life of each row."""
        return cells(self.cohort.members.age, self._entry_age)

    @cached_property
    def _exit_ages(self) -> range:
        """The ages at which an exit may take effect. They are rounded out, so funds share them."""
        age = self.cohort.members.age
        oldest = max(self.cohort.study.plan.compulsory.age.of(self.cohort.sex), int(age.max()))
        return range(int((age + self.since).min()) // 5 * 5, int(oldest) + 3)

    @cached_property
    def _entry_age(self) -> Ints:
        """The age at which each invalid became one, where that is known."""
        members, began = self.cohort.members, self.cohort.members.census.benefit_start
        if self.cohort.status != INVALID:
            return np.full(len(members), _ULTIMATE)
        return np.where(began == NO_DATE, _ULTIMATE, members.age - members.years_since(began, 0))
