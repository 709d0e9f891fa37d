"""The plan's formulas: a salary base, times a share, between the floor and the ceiling."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from valuation.common.arrays import Floats, Ints, raise_to
from valuation.engine.assumptions.economy import NOW, Indexation
from valuation.engine.benefits.benefit import Award
from valuation.engine.members.careers import Exit
from valuation.engine.members.cohort import Cohort
from valuation.engine.members.dates import months, stamp
from valuation.engine.members.eligibility import Offer
from valuation.engine.payouts.life_annuity import LifeAnnuity
from valuation.engine.payouts.survivors_pension import SurvivorsPension
from valuation.study.sections.plan import Plan
from valuation.study.sections.routes import Formula


def level(exit: Exit, formula: Formula) -> Floats:
    """The level that a formula gives at an exit, shape (years, lives)."""
    careers, plan = exit.careers, exit.plan
    cohort, pay = careers.cohort, careers.salaries
    time = exit.time(pay.one_of_each)  # this and the next two are by profile of pay
    service = cohort.members.service[careers.rows[pay.one_of_each]] + time
    base = pay.mean(*_window(exit, formula, time, service))
    found = pay.in_money(
        base * _share(formula, cohort.sex, service) / cohort.economy.limits[NOW + time]
    )
    if reduction := formula.reduction:
        years_early = np.maximum(0.0, reduction.before_age.of(cohort.sex) - exit.age)
        found *= np.maximum(0.0, 1 - reduction.per_year * years_early)
    if plan.capped_benefits and plan.ceiling:
        capped = cohort.members.capped[careers.rows]
        np.minimum(found, np.where(capped, plan.ceiling, np.inf), out=found)
    return raise_to(found, plan.minimum_benefit)


def _window(exit: Exit, formula: Formula, time: Ints, service: Ints) -> tuple[Ints, Ints]:
    """The years of pay that the formula's base is the mean of: when they end, and how many."""
    final_end = np.where((time == 0) & (exit.cause.delay == 0), 1, time)  # retiring today
    if formula.base == "final":
        return final_end, service.clip(1, formula.years or 1)
    members, count = exit.careers.cohort.members, service
    if exit.plan.average_from:
        since = members.years(months(stamp(exit.plan.average_from), members.today))
        count = np.minimum(count, since + time)
    if formula.best:  # the last years are the best ones, unless pay falls
        count = np.ceil(formula.best * count - 1e-9).astype(int)
    return np.where(count > 0, time, final_end), np.maximum(count, 1)


def _share(formula: Formula, sex: str, service: Ints) -> Floats:
    """The share of the base that so many years of service earn."""
    after = formula.after_years.of(sex) if formula.after_years else 0.0
    rate = (formula.rate or 0.0) + (formula.per_year or 0.0) * np.maximum(0.0, service - after)
    if formula.max_rate is not None:
        rate = np.minimum(rate, formula.max_rate)
    if formula.prorate_years:
        whole = formula.prorate_years.of(sex)
        rate = rate * (np.clip(service, 0, whole) / whole)
    return np.asarray(rate)


def indexation(plan: Plan, parity: bool = False) -> Indexation:
    """What a benefit follows once it is in payment."""
    return "salaries" if parity or plan.parity_for_all else "benefits"


def annuity(plan: Plan, parity: bool = False, pension_parity: bool = False) -> LifeAnnuity:
    """A member's benefit for life, which leaves a pension."""
    pension = SurvivorsPension(indexation(plan, pension_parity))
    return LifeAnnuity(indexation=indexation(plan, parity), leaves=pension)


def annuity_in_payment(cohort: Cohort, status: str) -> LifeAnnuity:
    """The same for a cohort that already draws it, with the parity that the census gives."""
    plan, parity = cohort.study.plan, bool(cohort.members.has_parity[0])
    return annuity(plan, parity, parity and status in plan.pension.parity_after)


@dataclass(frozen=True)
class BestOffer:
    """The highest of the offers that each life has met by each exit; shapes are (years, lives)."""

    offers: Sequence[Offer]
    level: Floats  # 0 where none is met
    taken: Ints  # a position in `offers`

    @classmethod
    def of(
        cls,
        exit: Exit,
        offers: Sequence[Offer],
        level_of: Callable[[Exit, Formula], Floats],
    ) -> "BestOffer":
        """`level_of` gives a formula's level. The offers that nobody here meets are left out."""
        time, rows = exit.time(), exit.careers.rows
        taken = np.zeros((len(time), len(rows)), np.int8)
        if len(offers) == 1 and offers[0].year.max() <= time.min():
            return cls(offers, level_of(exit, offers[0].formula), taken)
        offers = [offer for offer in offers if (offer.year[rows] <= time[-1]).any()]
        best = level_of(exit, offers[0].formula)
        np.copyto(best, -1.0, where=time < offers[0].year[rows])
        for number, offer in enumerate(offers[1:], 1):
            offered = level_of(exit, offer.formula)
            # A tie goes to the earlier offer, and is not left to rounding.
            better = (time >= offer.year[rows]) & (offered > best * (1 + 1e-12))
            np.copyto(best, offered, where=better)
            np.copyto(taken, number, where=better)
        return cls(offers, raise_to(best, 0.0), taken)

    def awards(self, payout_of: Callable[[Offer], LifeAnnuity]) -> Iterator[Award]:
        """One award for each way in which the offers are paid."""
        payouts = [payout_of(offer) for offer in self.offers]
        if len(set(payouts)) == 1:
            yield Award(self.level, payouts[0])
            return
        for payout in dict.fromkeys(payouts):
            where = np.array([each == payout for each in payouts]).take(self.taken)
            if where.any():
                yield Award(self.level, payout, where)
