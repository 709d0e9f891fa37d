"""Each person's first projected year: the chances of leaving, the benefits, and the cash flows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from valuation.census.model import ACTIVE, DEFERRED, Census
from valuation.common.arrays import Bools, Floats, Ints
from valuation.engine.assumptions.economy import NOW, TIMES, Economy, economy
from valuation.engine.benefits.benefit import Award, Benefit
from valuation.engine.benefits.offered import offered
from valuation.engine.members.careers import Careers, Exit
from valuation.engine.members.cohort import Cohort, cohorts
from valuation.engine.members.contributions import member_contribution
from valuation.engine.members.decrements import Cause, decrements
from valuation.engine.members.salaries import along_the_scale
from valuation.engine.payouts.life_annuity import LifeAnnuity
from valuation.engine.payouts.payout import net
from valuation.engine.payouts.survivors_pension import SurvivorsPension
from valuation.engine.pricing.actives import ActivePricing, PricedAward
from valuation.engine.pricing.in_payment import InPayment
from valuation.engine.vector.chunks import chunks
from valuation.study.study import Study
from valuation.study.tables import StudyTables


@dataclass(frozen=True)
class FirstYear:
    """The last axis of each array is the people. A flow's two rows are the year's start and end.

    Attributes:
        chance: Of leaving one's status by each cause. People out of service only die.
        level: Of the monthly benefit that follows each cause, or 0 if none does. For a death it is
            the level from which the pension is taken.
        parity: Whether that benefit has parity.
        delaying: Who could retire today, but waits out the basis's retirement_delay.
        growth: Next year's pay or benefit over today's, for those who stay.
        refund_balance: The file's, a year on.
        payroll: The expected pay.
        contributions: Those that each person's own reserve counts on.
        benefits: The expected net payments, of the benefits that are reserved once granted.
    """

    chance: Mapping[Cause, Floats]
    level: Mapping[Cause, Floats]
    parity: Mapping[Cause, Bools]
    delaying: Bools
    growth: Floats
    refund_balance: Floats
    payroll: Floats
    contributions: Floats
    benefits: Floats

    def take(self, rows: Ints) -> Self:
        """The people at these positions."""

        def taken(field: Any) -> Any:
            if isinstance(field, Mapping):
                return {cause: values[rows] for cause, values in field.items()}
            return field[..., rows]

        return type(self)(*map(taken, vars(self).values()))


def first_year(census: Census, study: Study, tables: StudyTables, normal_cost: Floats) -> FirstYear:
    """`normal_cost` is each person's, from a projection of the same census."""
    count = len(census)
    year = FirstYear(
        {cause: np.zeros(count) for cause in Cause},
        {cause: np.zeros(count) for cause in Cause},
        {cause: np.zeros(count, bool) for cause in Cause},
        np.zeros(count, bool),
        np.ones(count),
        np.array(census.refund_balance),
        *np.zeros((3, 2, count)),
    )
    for cohort in cohorts(census, study, tables):
        (_enter_actives if cohort.status == ACTIVE else _enter_in_payment)(year, cohort)
    if study.funding.method == "puc":
        year.contributions[0] += normal_cost
    elif study.funding.method == "ean":
        payroll = year.payroll.sum(axis=0)
        year.contributions[:] += year.payroll * (normal_cost / np.where(payroll > 0, payroll, 1.0))
    return year


@dataclass(frozen=True)
class _OneBooking(Cohort):
    """A cohort whose present values are only what is booked at the first year's start, or end."""

    moment: int  # 0 for the start, and 1 for the end

    @cached_property
    def economy(self) -> Economy:
        whole = economy(self.study.basis, self.study.plan.payments_per_year)
        then = np.equal(TIMES, self.moment).astype(float)
        payments = {
            index: replace(
                paid,
                opening_value=paid.opening * then * (self.moment == 0),
                closing_value=paid.closing * then * (self.moment == 1),
            )
            for index, paid in whole.payments.items()
        }
        return replace(whole, discount=then, payments=payments)


def _bookings(cohort: Cohort) -> list[Cohort]:
    shared = (cohort.members, cohort.tables, cohort.rows, cohort.group, cohort.year)
    return [_OneBooking(*shared, moment) for moment in (0, 1)]


def _enter_in_payment(year: FirstYear, cohort: Cohort) -> None:
    rows, lives = cohort.rows, np.arange(len(cohort.rows))
    for moment, held in enumerate(map(InPayment, _bookings(cohort))):
        for account in held.accounts if held.reserved else ():
            factors = account.payout.factors(lives, account.payout.starts.position(lives, 0))
            year.benefits[moment, rows] += net(held.parts(account, lives)) * factors
    terms, lifetimes = held.benefit.in_payment(cohort), held.lifetimes
    assert isinstance(terms, LifeAnnuity)
    year.chance[Cause.DEATH][rows] = 1 - lifetimes.alive(1)
    waiting = (cohort.status == DEFERRED) & (cohort.members.age < terms.from_age)
    if terms.leaves:
        year.level[Cause.DEATH][rows] = cohort.members.census.amount * ~waiting
        year.parity[Cause.DEATH][rows] = terms.leaves.indexation == "salaries"
    lead = cohort.economy.payments[terms.indexation].lead[NOW + 1]
    year.growth[rows] = cohort.economy.limits[NOW + 1] * lead


class _OneYear(Careers):
    """Careers that are followed for their first year only."""

    @cached_property
    def years(self) -> int:
        return 1


def _enter_actives(year: FirstYear, cohort: Cohort) -> None:
    members, eligible, study = cohort.members, cohort.eligibility, cohort.study
    table = decrements(cohort, np.zeros(len(members), np.int32))
    for cause, chance in table.leaving.items():
        year.chance[cause][cohort.rows] = chance[0].take(table.path)
    if delay := study.basis.retirement_delay:
        year.delaying[cohort.rows] = eligible.starts_retiring <= delay
    whole, *booked = map(ActivePricing, (cohort, *_bookings(cohort)))
    kinds = [dependant.kind for dependant in whole.books.recipients.dependants]
    traits = (eligible.can_retire == 0, table.path, members.census.category, *kinds)
    for lives, runs in chunks(np.ones(len(members), np.int8), *traits):
        careers, rows = _OneYear(cohort, table, lives, runs, True), cohort.rows[lives]
        _enter_pay(year, careers, rows)
        for benefit, exit, award in _awards(careers):
            _enter_level(year, exit.cause, award, rows)
            regime = benefit.regime(study)
            for moment, pricing in enumerate(booked if regime != "pay-as-you-go" else ()):
                year.benefits[moment, rows] += _net_value(pricing, benefit, exit, award)
            if regime == "terminal-funding":
                year.contributions[0, rows] += _net_value(whole, benefit, exit, award)
    scale = study.basis.salary_scale
    place = members.age if scale and scale.by == "age" else members.service
    career = along_the_scale(cohort, place, np.array([[1]]))[0]
    year.growth[cohort.rows] = cohort.economy.pay[NOW + 1] * career


def _awards(careers: Careers) -> Iterator[tuple[Benefit, Exit, Award]]:
    for benefit in offered(careers.cohort.study.plan):
        exit = careers.exit(benefit.cause)
        for award in benefit.awards(exit) if exit.first_year == 0 else ():
            yield benefit, exit, award


def _net_value(pricing: ActivePricing, benefit: Benefit, exit: Exit, award: Award) -> Floats:
    accounts = pricing.books.accounts(benefit, award.payout)
    values = [PricedAward(exit, award, each).net_values()[0] for each in accounts]
    return np.asarray(np.sum(values, axis=0))


def _enter_level(year: FirstYear, cause: Cause, award: Award, rows: Ints) -> None:
    if isinstance(award.payout, LifeAnnuity | SurvivorsPension):
        given = np.ones(len(rows), bool) if award.where is None else award.where[0]
        year.level[cause][rows] += award.amount[0] * given
        year.parity[cause][rows] |= given & (award.payout.indexation == "salaries")


def _enter_pay(year: FirstYear, careers: Careers, rows: Ints) -> None:
    cohort, table = careers.cohort, careers.decrements
    plan, payments, salary = cohort.study.plan, cohort.economy.payments["none"], careers.salary[0]
    there = np.array([table.working[0], table.staying[0]])[:, table.path[careers.rows]]
    months = there * np.array([[payments.opening[NOW]], [payments.closing[NOW + 1]]])
    member = member_contribution(plan.contributions, salary, cohort.economy.limits[NOW])
    year.payroll[:, rows] = months * salary
    if cohort.study.funding.method == "plan-rates":
        year.contributions[:, rows] = months * (member + plan.contributions.employer * salary)
    if refund := plan.leaving.refund:
        saved = year.refund_balance[rows] * (1 + refund.interest)
        year.refund_balance[rows] = saved + member * plan.payments_per_year
