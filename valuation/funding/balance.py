"""From a projection to the balance of a scheme and of each of its funds."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from valuation.census.model import FUNDS
from valuation.common.arrays import Floats
from valuation.engine.ledger import GRANTED, TO_GRANT, Totals
from valuation.engine.results import Projection, totals_of
from valuation.funding.accounts import ledger_accounts
from valuation.funding.amortisation import Financing
from valuation.funding.duration import liability_duration
from valuation.funding.financial import FinancialBalance, financial_balance
from valuation.funding.position import Position, ratio
from valuation.funding.summary import Balance, Group
from valuation.study.sections.funding import Funding
from valuation.study.study import Study


@dataclass(frozen=True)
class Appraisal:
    """All that follows from a position: its balance, its financing and its yearly projection."""

    position: Position
    projection: Projection | None = None  # of a whole scheme; its funds have none of their own

    @cached_property
    def funds(self) -> tuple["Appraisal", ...]:
        """Those of a segregated scheme, the capitalised one first."""
        return tuple(map(Appraisal, self.position.funds))

    @property
    def parts(self) -> tuple["Appraisal", ...]:
        """Those that keep books: its funds, or the scheme itself if it has none."""
        return self.funds or (self,)

    @property
    def books(self) -> bool:
        """A segregated scheme has accounts and plans only for each of its funds."""
        return not self.funds

    @property
    def regulated(self) -> "Appraisal":
        """The fund that the plan in law, the instalments and the legal limits belong to."""
        return self.parts[0]

    @cached_property
    def groups(self) -> tuple[Group, Group]:
        return self.position.group(GRANTED), self.position.group(TO_GRANT)

    @cached_property
    def financing(self) -> Financing:
        granted, to_grant = self.groups
        duration = liability_duration(self.position)
        return Financing(self.position, granted.reserve, to_grant.reserve, duration)

    @cached_property
    def financial(self) -> FinancialBalance:
        return financial_balance(self.position, self.financing.in_law + self.financing.instalments)

    @cached_property
    def future(self) -> "Appraisal | None":
        """The future generations as a fund of their own, at the plan's rates and with no assets."""
        if not (self.projection and self.projection.entrants):
            return None
        totals = Totals.added([self.projection.entrants])
        totals.values.reserve_in_full(TO_GRANT, (each.name for each in self.position.benefits))
        study = self.position.study.model_copy(update={"funding": Funding()})
        return Appraisal(Position(study, totals, 0.0, self.regulated.position.fund))

    @cached_property
    def financial_with_entrants(self) -> tuple[FinancialBalance, ...]:
        """That of each of `parts` if the future generations join the first; empty without any."""
        if not self.future:
            return ()
        first, *others = self.parts
        totals = Totals.added([first.position.totals, self.future.position.totals])
        supplementary = first.financing.in_law + first.financing.instalments
        opened = financial_balance(replace(first.position, totals=totals), supplementary)
        return (opened, *(other.financial for other in others))

    @property
    def amortises(self) -> bool:
        """Whether it has plans to pay off a deficit. A pay-as-you-go fund has none."""
        return self.books and self.position.fund != "pay-as-you-go"

    @cached_property
    def balance(self) -> Balance:
        position, financing = self.position, self.financing
        years = [fund.financial for fund in self.parts]  # one cannot pay for the other
        (granted, to_grant), assets = self.groups, position.assets
        reserve = granted.reserve + to_grant.reserve
        uncovered = sum(part.uncovered(part.totals.values) for part in position.parts)
        undiscounted = sum(part.uncovered(part.totals.flows).sum() for part in position.parts)
        # The aggregate rate has paid off the deficit already, so the plan would count twice.
        to_cover = uncovered if position.study.funding.method == "aggregate" else reserve
        owed = self.regulated.financing
        plan, debts = map(owed.present_value, (owed.in_law, owed.instalments))
        normal_cost = sum(cost.amount for cost in position.costs)
        return Balance(
            fund=position.fund,
            granted=granted,
            to_grant=to_grant,
            pv_salaries=position.pv_salaries,
            reserve=reserve,
            assets=assets,
            balance=assets - reserve,
            equilibrium_rate=position.equilibrium_rate,
            funded_ratio=ratio(assets, reserve) if reserve >= 0.01 else None,
            balance_at_plan_rates=assets - uncovered,
            balance_at_zero_interest=assets - float(undiscounted),
            pv_amortisation=plan,
            pv_instalments=debts,
            balance_with_plan=assets + plan + debts - to_cover,
            payroll=position.payroll,
            normal_cost=normal_cost,
            normal_cost_rate=ratio(normal_cost, position.payroll),
            costs=position.costs,
            duration=financing.duration,
            lda=financing.lda if self.amortises else None,
            first_shortfall_year=first_year(position, [y.payments - y.receipts for y in years]),
            depletion_year=first_year(position, [y.uncovered for y in years]),
            amortisation=tuple(s.plan() for s in financing.schedules) if self.amortises else (),
            accounts=ledger_accounts(position, financing) if self.books else (),
        )


def first_year(position: Position, amounts: list[Floats]) -> int | None:
    """The first year in which any of them comes to a cent."""
    years = np.flatnonzero(np.max(amounts, axis=0) >= 0.005)
    return position.years[years[0]] if len(years) else None


def appraise(study: Study, projection: Projection) -> Appraisal:
    """The scheme, holding each fund valued on its own if it is segregated."""
    apart = study.funding.pay_as_you_go_assets

    def of_fund(fund: str) -> Position:
        totals = totals_of(result for result in projection.cohorts if result.fund == fund)
        return Position(study, totals, apart if fund == FUNDS[1] else study.assets - apart, fund)

    if study.census.fund:
        return Appraisal(of_fund(study.census.fund), projection)
    segregated = any(result.fund == FUNDS[1] for result in projection.cohorts)
    funds = tuple(map(of_fund, FUNDS)) if segregated else ()
    return Appraisal(Position(study, projection.totals, study.assets, None, funds), projection)
