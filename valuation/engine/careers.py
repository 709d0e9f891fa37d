"""Actives' careers as matrices of years by lives: each way to leave, its chance and its benefit."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from valuation.arrays import Floats, Ints
from valuation.engine.cohort import Cohort
from valuation.engine.eligibility import eligibility
from valuation.engine.lives import Lives
from valuation.engine.paths import paths
from valuation.engine.pay import Earnings, Pay
from valuation.engine.timeline import NOW
from valuation.study.plan import Formula

# Entries in one matrix: a few of them stay in the processor's cache.
_CHUNK = 48_000


@dataclass(frozen=True)
class Exit:
    """One way to leave with a benefit. Its rows are the career's, from `since` on."""

    benefit: str
    parity: bool
    since: int
    chance: Floats
    level: Floats  # for a death, that of the benefit which the pension is taken from

    @property
    def delay(self) -> int:
        """Retirement comes at a year's start; the others take effect at its end."""
        return 0 if self.benefit == "retirement" else 1


@dataclass(frozen=True)
class Chunk:
    """The careers of some lives. Rows are years from the projection's start."""

    rows: Ints  # of these lives in the cohort
    time: Ints  # one column if all start together
    salary: Floats
    working: Floats
    staying: Floats
    exits: tuple[Exit, ...]
    route: Ints  # the best route met, in the rows of the retirement exits


class Careers:
    """A cohort of actives, each followed from time `start`: 0 for today, or minus its tenure."""

    def __init__(self, cohort: Cohort, lives: Lives, start: Ints) -> None:
        self.cohort, self.lives, self.start = cohort, lives, start
        self.eligible = eligibility(lives, cohort.sex)
        self.paths = paths(cohort, lives.age, self.eligible, start)
        self._pay = Pay(cohort, lives, start, len(self.paths.working))

    def chunks(self) -> Iterator[Chunk]:
        """Longest careers first, so that each chunk's matrices have few empty entries."""
        span = self.paths.span
        for group in self._by_pay():
            order = group[np.argsort((-span[group]).astype(np.int16), kind="stable")]
            while len(order):
                years = int(span[order[0]]) + 1
                size = _CHUNK // max(years, 6)
                yield self._chunk(order[:size], years)
                order = order[size:]

    def _by_pay(self) -> list[Ints]:
        """Most benefits stay under the exemption, and a chunk of those skips half the work."""
        if self.paths.span.sum() < 4 * _CHUNK:
            return [np.arange(len(self.lives))]
        exempt = self.cohort.study.plan.contributions.beneficiary_exempt
        last_pay = self.lives.census.amount * self.cohort.timeline.parity[NOW + self.paths.span]
        modest = last_pay < 0.9 * exempt
        return [np.flatnonzero(modest), np.flatnonzero(~modest)]

    def _chunk(self, rows: Ints, years: int) -> Chunk:
        study, start, path = self.cohort.study, self.start[rows], self.paths.path[rows]
        time = np.arange(years)[:, None] + (start if start.any() else 0)
        pay = self._pay.earnings(rows, time)

        def chance(table: Floats) -> Floats:
            return table[:years].take(path, axis=1)

        invalid = widowed = self._invalidity_level(pay)
        if study.plan.pension.active_base == "salary":
            widowed = pay.salary / self.cohort.timeline.benefits.index[NOW + time + 1]
        retirements, route = self._retirements(rows, time, pay)
        exits = (
            *retirements,
            Exit("invalidity", False, 0, chance(self.paths.disabled), invalid),
            Exit("pension", False, 0, chance(self.paths.dying), widowed),
        )
        working, staying = chance(self.paths.working), chance(self.paths.staying)
        return Chunk(rows, time, pay.salary, working, staying, exits, route)

    def _invalidity_level(self, pay: Earnings) -> Floats:
        rules = self.cohort.study.plan.invalidity
        level = self._pay.level_at_end(rules.benefit, pay)
        if rules.work_related:
            whole = self._pay.level_at_end(Formula(base=rules.benefit.base, rate=1.0), pay)
            level += rules.work_related * np.maximum(whole - level, 0.0)
        return level

    def _retirements(self, rows: Ints, time: Ints, pay: Earnings) -> tuple[list[Exit], Ints]:
        since = int((self.eligible.first[rows] - self.start[rows]).min())
        chance = self.paths.retiring[since : len(time)].take(self.paths.path[rows], axis=1)
        best = np.full(chance.shape, -1.0)
        route, parity = np.zeros(chance.shape, np.int8), np.zeros(chance.shape, bool)
        for option in self.eligible.options:
            if (met := time[since:] >= option.year[rows]).any():
                level = self._pay.level_at_start(option.formula, pay, time, since)
                better = met & (level > best * (1 + 1e-12))  # a tie is not left to rounding
                np.copyto(best, level, where=better)
                np.copyto(route, option.route[rows], where=better)
                np.copyto(parity, option.parity, where=better)
        np.maximum(best, 0.0, out=best)
        if not parity.any():
            return [Exit("retirement", False, since, chance, best)], route
        sides = ((False, chance * ~parity), (True, chance * parity))
        return [Exit("retirement", side, since, part, best) for side, part in sides], route
