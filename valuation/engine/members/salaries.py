"""Each active's pay over a whole career, and its mean over a window of years."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.assumptions.economy import NOW, TIMES
from valuation.engine.members.cohort import Cohort
from valuation.engine.vector.grouping import cells


@dataclass(frozen=True)
class Salaries:
    """Monthly pay, as a multiple of today's, from the first year of service to the last.

    Lives whose pay grows alike share a profile. A life held back by the ceiling has its own.
    """

    amount: Floats  # today's pay, shape (lives,)
    profile: Ints  # shape (lives,)
    one_of_each: Ints  # a life of each profile, shape (profiles,)
    earliest: int  # the time of the first row
    growth: Floats  # shape (times, profiles)

    def in_years(self, time: Ints) -> Floats:
        """Each profile's pay in the years that start at these times, shape (years, profiles)."""
        return self._at(self.growth, time)

    def mean(self, end: Ints, count: Ints) -> Floats:
        """Each profile's mean pay over the `count` years before time `end`; (years, profiles).

        Every salary base is one such window: the final salary, the last few, or a whole career.
        """
        return (self._at(self._earned, end) - self._at(self._earned, end - count)) / count

    def in_money(self, by_profile: Floats) -> Floats:
        """From multiples of today's pay, shape (years, profiles), to money, (years, lives)."""
        money = by_profile.take(self.profile, axis=1)
        money *= self.amount
        return money

    @cached_property
    def _earned(self) -> Floats:
        """All pay before each time."""
        earned = np.zeros((len(self.growth) + 1, self.growth.shape[1]))
        np.cumsum(self.growth, axis=0, out=earned[1:])
        return earned

    def _at(self, table: Floats, time: Ints) -> Floats:
        profiles = table.shape[1]
        position: Ints = (time - self.earliest) * profiles + np.arange(profiles)
        return table.take(position, mode="clip")


def salaries(cohort: Cohort, rows: Ints, start: Ints, years: int) -> Salaries:
    """The pay of some of a cohort's actives, up to `years` after each one's `start`."""
    members, scale = cohort.members, cohort.study.basis.salary_scale
    amount, service = members.census.amount[rows], members.service[rows]
    place = members.age[rows] if scale and scale.by == "age" else service
    profile, one_of_each = cells(start, service, place)
    earliest = min(-int(service.max()), int(start.min())) - 1
    times = np.arange(earliest, int(start.max()) + years + 1)[:, None]
    growth = cohort.economy.pay[NOW + times] * along_the_scale(cohort, place[one_of_each], times)

    ceiling = (cohort.study.plan.ceiling or np.inf) * cohort.economy.limits[NOW + times]
    most = (growth / ceiling).max(axis=0)  # of each profile, for each 1 of today's pay
    held = np.flatnonzero(members.capped[rows] & (amount * most.take(profile) > 1))
    own = np.minimum(growth.take(profile[held], axis=1), ceiling / amount[held])
    profile[held] = len(one_of_each) + np.arange(len(held))
    return Salaries(
        amount, profile, np.append(one_of_each, held), earliest, np.hstack([growth, own])
    )


def along_the_scale(cohort: Cohort, place: Ints, times: Ints) -> Floats:
    """Career growth from each place on the salary scale, shape (times, places)."""
    if not (scale := cohort.study.basis.salary_scale):
        return np.ones((1, len(place)))
    rise = np.ones(len(TIMES))
    for step in scale.steps:
        rise[NOW + step.start + 1 :] = 1 + step.rate
    career = np.cumprod(rise)
    return np.asarray(career.take(NOW + place + times, mode="clip") / career[NOW + place])
