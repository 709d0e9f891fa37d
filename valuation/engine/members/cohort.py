"""Cohorts: people with one status who are under the same rules and the same rates at every age."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.census.model import ACTIVE, BLANK, EDUCATIONS, FUNDS, SEXES, Census
from valuation.common.arrays import Bools, Ints
from valuation.engine.assumptions.economy import Economy, economy
from valuation.engine.assumptions.rates import Rates
from valuation.engine.members.eligibility import Eligibility, eligibility
from valuation.engine.members.members import Members
from valuation.engine.vector.grouping import in_order
from valuation.study.sections.groups import rows_by_group
from valuation.study.study import Study
from valuation.study.tables import StudyTables


@dataclass(frozen=True)
class Cohort:
    """People who are valued together. Under a generational table they are all of one age."""

    members: Members
    tables: StudyTables
    rows: Ints  # of these people in the census
    group: int  # a position in the study's groups; one past the last for people in none
    year: int  # the calendar year in which a generational table is read at time 0

    @property
    def study(self) -> Study:
        """The study as the cohort's group amends it."""
        return self.members.study

    @cached_property
    def economy(self) -> Economy:
        return economy(self.study.basis, self.study.plan.payments_per_year)

    @cached_property
    def eligibility(self) -> Eligibility:
        """When a cohort of actives meets the plan's routes."""
        return eligibility(self.members, self.sex)

    @property
    def status(self) -> int:
        return int(self.members.census.status[0])

    @property
    def sex(self) -> str:
        return SEXES[int(self.members.census.sex[0])]

    @property
    def fund(self) -> str:
        return FUNDS[int(self.members.census.fund[0])]

    @property
    def education(self) -> str:
        given = int(self.members.census.education[0])
        return self.study.basis.education if given == BLANK else EDUCATIONS[given]

    @property
    def has_employers(self) -> bool:
        """Whether the census names employers. Their results are sums of people's own figures."""
        return bool(self.members.census.group_names)

    def rates(self, role: str) -> Rates:
        """The members' rates for one role of the study's tables, such as "invalidity"."""
        table = self.tables[role]
        born = self.year - int(self.members.age[0]) if table.generational else None
        return Rates(table, self.sex, self.education if table.by_education else "all", born)


def cohorts(census: Census, study: Study, tables: StudyTables) -> Iterator[Cohort]:
    """Cut a census into groups, and each group into cohorts."""
    groups = zip(rows_by_group(study.groups, census), tables.by_group(study), strict=True)
    for group, (rows, (own_study, own_tables)) in enumerate(groups):
        if len(rows):
            members = Members(census if len(rows) == len(census) else census.take(rows), own_study)
            order, firsts = in_order(*_traits(members, own_tables))
            for own in np.split(order, firsts[1:]):
                people = Members(members.census.take(own), own_study)
                yield Cohort(people, own_tables, rows[own], group, study.valuation_date.year)


def _traits(members: Members, tables: StudyTables) -> Iterator[Ints | Bools]:
    """The columns in which the people of a cohort agree."""
    census, plan = members.census, members.study.plan
    yield from (census.status, census.sex, census.fund)
    if any(table.by_education for table in tables.values()):
        assumed = np.int8(EDUCATIONS.index(members.study.basis.education))
        yield np.where(census.education == BLANK, assumed, census.education)
    if any(table.generational for table in tables.values()):
        yield members.age
    if plan.parity:
        yield members.has_parity & (census.status != ACTIVE)
    if plan.pension.disabled_as_invalids:
        yield members.dies_as_invalid & (census.status != ACTIVE)
    # The few who have an invalid dependant leave a pension in many more parts than others do.
    if plan.pension.invalid_dependant_share is not None:
        yield members.has_invalid_dependant
