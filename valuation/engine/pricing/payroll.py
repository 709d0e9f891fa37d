"""Actives' salaries, and the contributions that members and the employer pay on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.census.model import CATEGORIES
from valuation.common.arrays import Floats
from valuation.engine.assumptions.economy import HORIZON, NOW, Payments
from valuation.engine.ledger import TO_GRANT, Stream, Totals
from valuation.engine.members.careers import Careers
from valuation.engine.members.contributions import member_contribution
from valuation.engine.members.decrements import Cause


@dataclass(frozen=True)
class Payroll:
    """The pay of a chunk of careers."""

    careers: Careers

    def present_values(self) -> Iterator[tuple[Stream, Floats]]:
        """Each life's present values, and its expected pay in the first year; shape (lives,)."""
        careers, runs, payments = self.careers, self.careers.runs, self._payments
        (working, staying), time = self._in_service, NOW + careers.time(runs.first)
        at_start, at_end = payments.opening_value[time], payments.closing_value[time + 1]
        weights = runs.spread(working * at_start + staying * at_end)
        for monthly, shares in self._streams:
            value = np.einsum("ij,ij->j", monthly, weights)
            yield from ((Stream(TO_GRANT, part), share * value) for part, share in shares.items())
        months = payments.opening[NOW] * working[0] + payments.closing[NOW + 1] * staying[0]
        yield Stream(TO_GRANT, "payroll"), careers.salary[0] * runs.spread(months)

    def record(self, totals: Totals) -> None:
        """Add the cash flows, the first year's payroll and the numbers in service to the totals."""
        careers, runs, payments = self.careers, self.careers.runs, self._payments
        working, staying = self._in_service
        for monthly, shares in self._streams:
            by_run = runs.add(monthly)
            at_start, at_end = np.vecdot(by_run, working), np.vecdot(by_run, staying)
            booked = payments.booked(_yearly(at_start), np.append(0.0, _yearly(at_end)))
            totals.flows.extend((Stream(TO_GRANT, p), s * booked) for p, s in shares.items())
            if "salaries" in shares:
                totals.values.add(Stream(TO_GRANT, "payroll"), float(booked[:, 0].sum()))
        whole_year = careers.salary[0].sum() * (payments.opening[NOW] + payments.closing[NOW + 1])
        totals.values.add(Stream(TO_GRANT, "full_payroll"), float(whole_year))

        totals.counts.add(Stream(TO_GRANT, "active"), _yearly(working @ runs.sizes))
        present = working + careers.by_run(careers.decrements.leaving[Cause.RETIREMENT])
        category = careers.cohort.members.census.category[careers.first_of_each_run]
        for code in set(category.tolist()):
            stream = Stream(TO_GRANT, "in_service", category=CATEGORIES[code])
            totals.counts.add(stream, _yearly(present @ (runs.sizes * (category == code))))

    @property
    def _payments(self) -> Payments:
        return self.careers.cohort.economy.payments["none"]

    @cached_property
    def _in_service(self) -> tuple[Floats, Floats]:
        """The chances of being at work at each year's start and end, shape (years, runs)."""
        table = self.careers.decrements
        return self.careers.by_run(table.working), self.careers.by_run(table.staying)

    @cached_property
    def _streams(self) -> list[tuple[Floats, dict[str, float]]]:
        """Monthly amounts, shape (years, lives), each with the share of it that each part is.

        A flat rate is a share of the salaries, so only brackets need a matrix of their own.
        """
        careers, rules = self.careers, self.careers.cohort.study.plan.contributions
        shares = {"salaries": 1.0, "employer": rules.employer}
        if not rules.brackets_in_force:
            return [(careers.salary, shares | {"member": rules.member})]
        limits = careers.cohort.economy.limits[NOW + careers.time()]
        member = member_contribution(rules, careers.salary, limits)
        return [(careers.salary, shares), (member, {"member": 1.0})]


def _yearly(by_year: Floats) -> Floats:
    """Amounts for the years of some careers, as amounts for every projected year."""
    return np.concatenate([by_year, np.zeros(HORIZON)])[:HORIZON]
