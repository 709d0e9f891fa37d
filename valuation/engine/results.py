"""What a projection yields: figures for each person, and totals that add up across people."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.benefits.benefit import Benefit
from valuation.engine.benefits.offered import BENEFITS, offered
from valuation.engine.ledger import GRANTED, Ledger, Totals
from valuation.engine.members.cohort import Cohort
from valuation.study.study import Study

# The kinds of payment that results show, whether or not a plan has them.
PAYMENT_KINDS = tuple(dict.fromkeys(benefit.paid_as for benefit in BENEFITS))


@dataclass(frozen=True)
class PersonResults:
    """Each person's figures, shape (lives,). Present values cover only what is reserved."""

    pv_benefits: Mapping[str, Floats]  # by the name of the column, such as pv_retirement
    pv_salaries: Floats
    reserve: Floats  # before the share of pv_salaries that only the whole fund can tell
    normal_cost: Floats  # the first year's, under the methods that set it by person
    age: Ints
    first_retirement: Ints  # years from today; -1 for all but actives
    route: Ints  # a position in route_names; -1 for all but actives
    route_names: tuple[str, ...]


def is_reserved(benefit: Benefit, study: Study, group: str) -> bool:
    """Whether a reserve is held for a benefit, for people in receipt or for those not yet."""
    regime = benefit.regime(study)
    return regime == "funded" or (regime == "terminal-funding" and group == GRANTED)


@dataclass(frozen=True)
class CohortResult:
    """One cohort's totals and, if they were worked out, its people's own figures."""

    fund: str
    group: int  # a position in the study's groups; one past the last for people in none
    sex: str
    totals: Totals
    by_employer: Floats  # lives, reserve, pv_salaries and payroll; shape (4, employers + 1)
    people: list[tuple[Ints, PersonResults]]  # each chunk's rows in the census, and its figures

    @classmethod
    def of(cls, cohort: Cohort) -> "CohortResult":
        """With nobody in it yet."""
        employers = np.zeros((4, len(cohort.members.census.group_names) + 1))
        return cls(cohort.fund, cohort.group, cohort.sex, Totals.empty(), employers, [])

    def add_people(
        self,
        cohort: Cohort,
        rows: Ints,
        group: str,
        values: Ledger[Floats],
        reserve: Floats,
        retirement: tuple[Ints, Ints] | None = None,
    ) -> None:
        """Add some lives' own figures. `retirement` is each active's first year and route."""
        members, study, of = cohort.members, cohort.study, values.total
        if cohort.has_employers:
            count = self.by_employer.shape[1]
            employer = members.census.group[rows] % count  # a blank comes last
            sums = (None, reserve, of("salaries"), of("payroll"))
            self.by_employer[:] += [np.bincount(employer, each, count) for each in sums]

        reserved = tuple(b.name for b in offered(study.plan) if is_reserved(b, study, group))
        benefits = {
            k.present_value: of("gross", benefit=reserved, paid_as=k.cash_flow)
            for k in PAYMENT_KINDS
        }
        first, route = retirement or np.full((2, len(rows)), -1, np.int8)
        own = (
            benefits,
            of("salaries"),
            reserve,
            of("normal_cost"),
            members.age[rows],
            first,
            route,
        )
        self.people.append((cohort.rows[rows], PersonResults(*own, study.plan.route_names)))


@dataclass(frozen=True)
class Projection:
    """A whole census, projected."""

    cohorts: Sequence[CohortResult]
    entrants: Totals | None = None  # the future generations, if the study has any

    @cached_property
    def people(self) -> PersonResults:
        """Everyone's own figures, in the census's order."""
        assert all(result.people for result in self.cohorts), "they were not kept"
        parts = [part for result in self.cohorts for part in result.people]
        count = sum(len(rows) for rows, _ in parts)
        names = tuple(dict.fromkeys(name for _, own in parts for name in own.route_names))
        everyone = PersonResults(
            {kind.present_value: np.zeros(count) for kind in PAYMENT_KINDS},
            np.zeros(count),
            np.zeros(count),
            np.zeros(count),
            np.zeros(count, np.int16),
            np.zeros(count, np.int16),
            np.zeros(count, np.int16),
            names,
        )
        for rows, own in parts:
            for column, values in everyone.pv_benefits.items():
                values[rows] = own.pv_benefits[column]
            everyone.pv_salaries[rows], everyone.reserve[rows] = own.pv_salaries, own.reserve
            everyone.normal_cost[rows] = own.normal_cost
            everyone.age[rows], everyone.first_retirement[rows] = own.age, own.first_retirement
            everyone.route[rows] = np.array([*map(names.index, own.route_names), -1])[own.route]
        return everyone

    @cached_property
    def totals(self) -> Totals:
        return totals_of(self.cohorts)


def totals_of(cohorts: Iterable[CohortResult]) -> Totals:
    """The sum of some cohorts' totals."""
    return Totals.added([result.totals for result in cohorts])
