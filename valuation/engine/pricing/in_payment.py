"""People who have left service: retirees, invalids, pensioners and deferred members."""

import numpy as np

from valuation.census.model import DEFERRED, STATUSES
from valuation.common.arrays import Ints
from valuation.engine.benefits.benefit import Benefit
from valuation.engine.benefits.offered import offered
from valuation.engine.ledger import GRANTED, TO_GRANT, Ledger, Stream
from valuation.engine.members.cohort import Cohort
from valuation.engine.payouts.life_annuity import PricedAnnuity
from valuation.engine.payouts.lifetimes import LifetimesFromToday
from valuation.engine.payouts.payout import Parts
from valuation.engine.payouts.recipients import Recipients
from valuation.engine.pricing.books import Books, PayoutAccount
from valuation.engine.results import CohortResult, is_reserved
from valuation.errors import refusal
from valuation.messages import tr


class InPayment:
    """A cohort whose benefit is known. Its level is the census's amount, with no floor."""

    def __init__(self, cohort: Cohort) -> None:
        self.cohort, self.benefit = cohort, _benefit_of(cohort)
        today = np.zeros(len(cohort.members), np.int32)
        group = TO_GRANT if cohort.status == DEFERRED else GRANTED
        self.books = Books(Recipients(cohort, today, in_service=False), group)
        self.accounts = self.books.accounts(self.benefit, self.benefit.in_payment(cohort))
        self.reserved = is_reserved(self.benefit, cohort.study, group)

    def parts(self, account: PayoutAccount, rows: Ints) -> Parts:
        """What one payee gets for each of these lives, with the COMPREV that it brings."""
        members = self.cohort.members
        parts = account.payout.parts(members.census.amount[rows], rows)
        to_grant = self.cohort.study.funding.comprev.to_grant
        share = members.comprev_share[rows] if self.books.group == GRANTED else to_grant
        return parts | {"comprev": share * parts["gross"]} if np.any(share) else parts

    @property
    def lifetimes(self) -> LifetimesFromToday:
        """The members' own survival from today."""
        own = self.accounts[0].payout
        assert isinstance(own, PricedAnnuity) and isinstance(own.lifetimes, LifetimesFromToday)
        return own.lifetimes


def value_in_payment(cohort: Cohort, *, detailed: bool) -> CohortResult:
    """Value a cohort of people who have left service. Their reserve is their net value."""
    held, result = InPayment(cohort), CohortResult.of(cohort)
    rows, group, totals = np.arange(len(cohort.members)), held.books.group, result.totals
    own, by_person = Ledger(np.zeros(len(rows))), detailed or cohort.has_employers
    for account in held.accounts:
        position = account.payout.starts.position(rows, 0)
        if detailed:
            account.record("lives", position, np.ones(len(rows)))
        for part, amount in held.parts(account, rows).items():
            account.record(part, position, amount)
            if by_person:
                own.add(account.stream(part), amount * account.payout.factors(rows, position))
    held.books.roll_forward(totals)
    totals.discount_flows(cohort.economy.discount)

    reserved = [held.benefit.name] if held.reserved else []
    totals.values.reserve_in_full(group, reserved)
    totals.values.add(Stream(group, "lives"), float(len(rows)))
    if group == GRANTED:
        totals.values.add(Stream(GRANTED, "expectancy"), float(held.lifetimes.expectancy().sum()))
    if by_person:
        own.reserve_in_full(group, reserved)
        result.add_people(cohort, rows, group, own, own.total("reserve"))
    return result


def _benefit_of(cohort: Cohort) -> Benefit:
    for benefit in offered(cohort.study.plan):
        if benefit.status == cohort.status:
            return benefit
    raise refusal(
        tr("some members have left with a deferred pension, but their plan has none"),
        tr("Give its rules as plan.leaving.deferred, or correct their status."),
        field="status",
        value=STATUSES[cohort.status],
        code="deferred-without-rules",
    )
