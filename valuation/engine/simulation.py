"""Futures drawn at random: when and how each life leaves, dies, and is outlived.

Only the exit from service is drawn here. Each payout draws what follows for itself.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from valuation.census.model import ACTIVE, Census
from valuation.common.arrays import Floats, Ints
from valuation.common.progress import Progress
from valuation.engine.assumptions.economy import NOW
from valuation.engine.ledger import TO_GRANT
from valuation.engine.members.careers import Careers
from valuation.engine.members.cohort import Cohort, cohorts
from valuation.engine.members.decrements import Cause
from valuation.engine.payouts.payout import Luck, net
from valuation.engine.pricing.actives import ActivePricing
from valuation.engine.pricing.in_payment import InPayment
from valuation.engine.results import PersonResults, is_reserved
from valuation.engine.vector.sampling import sample_from_cdf
from valuation.study.study import Study
from valuation.study.tables import StudyTables

_DRAWS = 200_000  # lives × runs held at once


def simulate(
    census: Census,
    study: Study,
    tables: StudyTables,
    people: PersonResults,
    salaries_share: float,
    *,
    runs: int,
    seed: int,
    progress: Progress,
) -> Floats:
    """The present value of the reserved benefits less the contributions for them, shape (runs,).

    Each active pays the level share of pay that their reserve counts on: the mean is the reserve.
    `people` and `salaries_share` are from the valuation of the same census.
    """
    generator, totals, done = np.random.default_rng(seed), np.zeros(runs), 0
    reserve = people.reserve + salaries_share * people.pv_salaries
    for cohort in cohorts(census, study, tables):
        if cohort.status == ACTIVE:
            batches = _actives(
                cohort, reserve[cohort.rows], people.pv_salaries[cohort.rows], runs, generator
            )
        else:
            batches = _in_payment(cohort, runs, generator)
        for values in batches:
            totals += values.reshape(-1, runs).sum(axis=0)
            progress((done := done + len(values) // runs) / len(census))
    return totals


@dataclass(frozen=True)
class _Draws:
    """Some lives, each repeated for every run, with the luck of everyone in each draw."""

    lives: Ints  # shape (draws,)
    generator: np.random.Generator
    _uniforms: dict[str, Floats] = field(default_factory=dict)

    def luck(self, among: Ints | slice = slice(None)) -> Luck:
        """For some of the draws. A person's luck is the same for every payout that asks."""

        def of(person: str) -> Floats:
            if person not in self._uniforms:
                self._uniforms[person] = self.generator.random(len(self.lives))
            return self._uniforms[person][among]

        return of


def _batches(lives: int, runs: int, generator: np.random.Generator) -> Iterator[_Draws]:
    size = max(1, _DRAWS // runs)
    for first in range(0, lives, size):
        yield _Draws(np.arange(first, min(first + size, lives)).repeat(runs), generator)


def _in_payment(cohort: Cohort, runs: int, generator: np.random.Generator) -> Iterator[Floats]:
    held = InPayment(cohort)
    for draws in _batches(len(cohort.members), runs, generator):
        rows, value = draws.lives, np.zeros(len(draws.lives))
        for account in held.accounts if held.reserved else ():
            drawn = account.payout.draw(rows, np.zeros(len(rows), int), draws.luck())
            value += net(held.parts(account, rows)) * drawn
        yield value


def _actives(
    cohort: Cohort, reserve: Floats, salaries: Floats, runs: int, generator: np.random.Generator
) -> Iterator[Floats]:
    pricing, study = ActivePricing(cohort), cohort.study
    for careers in pricing.chunks():
        awards = [
            priced
            for priced in pricing.awards(careers)
            if is_reserved(priced.account.benefit, study, TO_GRANT)
        ]
        # What the reserve counts on is paid as a share of pay, or at once by those who earn none.
        owed = sum(priced.net_values().sum(axis=0) for priced in awards) - reserve[careers.rows]
        expected_pay = salaries[careers.rows]
        rate = owed / np.where(expected_pay > 0, expected_pay, np.inf)
        at_once = owed * (expected_pay <= 0)

        exits = _Exits(careers)
        for draws in _batches(len(careers.rows), runs, generator):
            life = draws.lives
            by_cause, year, earned = exits.draw(life, draws.luck()("exit"))
            value = -rate[life] * earned - at_once[life]
            for priced in awards:
                exit, taken = priced.exit, by_cause[priced.exit.cause]
                at, rows = (year[taken] - exit.first_year, life[taken]), careers.rows[life[taken]]
                parts = {part: amount[at] for part, amount in priced.parts.items()}
                start = year[taken] + exit.cause.delay
                drawn = priced.account.payout.draw(rows, start, draws.luck(taken))
                value[taken] += (net(parts) - priced.comprev * parts["gross"]) * drawn
            yield value


class _Exits:
    """Draws the cause and the year in which each of some careers ends."""

    def __init__(self, careers: Careers) -> None:
        self._years = careers.years
        leaving = np.concatenate([careers.by_run(careers.decrements.leaving[c]) for c in Cause])
        cumulative = np.cumsum(leaving, axis=0).T  # shape (runs, causes × years)
        self._cdf = cumulative / cumulative[:, -1:]
        self._run = np.arange(len(careers.runs.first)).repeat(careers.runs.sizes)
        payments, time = careers.cohort.economy.payments["none"], NOW + careers.time()
        self._opening = careers.salary * payments.opening_value[time]
        whole_year = self._opening + careers.salary * payments.closing_value[time + 1]
        self._earned_before = np.cumsum(whole_year, axis=0) - whole_year

    def draw(self, life: Ints, luck: Floats) -> tuple[Mapping[Cause, Ints], Ints, Floats]:
        """The draws that end by each cause; each draw's year; and the value of its salaries."""
        cause, year = np.divmod(sample_from_cdf(self._cdf, self._run[life], luck), self._years)
        by_cause = {each: np.flatnonzero(cause == number) for number, each in enumerate(Cause)}
        works_that_year = np.array([each.delay for each in Cause])[cause]
        earned = self._earned_before[year, life] + works_that_year * self._opening[year, life]
        return by_cause, year, earned
