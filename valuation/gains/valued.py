"""A year's files valued, with each person's reserve."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.census.model import FUNDS, Census
from valuation.common.arrays import Floats, Ints
from valuation.engine.first_year import FirstYear, first_year
from valuation.engine.projection import project
from valuation.engine.results import Projection
from valuation.funding.balance import Appraisal, appraise
from valuation.gains.exits import Year
from valuation.study.sections.groups import rows_by_group
from valuation.study.study import Study
from valuation.study.tables import StudyTables


@dataclass(frozen=True)
class ValuedCensus:
    """A census under one study."""

    census: Census
    study: Study
    tables: StudyTables
    projection: Projection
    scheme: Appraisal

    @classmethod
    def of(cls, census: Census, study: Study, tables: StudyTables) -> "ValuedCensus":
        projection = project(census, study, tables)
        return cls(census, study, tables, projection, appraise(study, projection))

    @property
    def shares(self) -> Floats:
        """By fund, the share of the value of pay that its method adds to each person's reserve."""
        funds = map(self.scheme.position.of_member, range(len(FUNDS)))
        return np.array([fund.salaries_share_in_reserve for fund in funds])

    @cached_property
    def first_year(self) -> FirstYear:
        return first_year(self.census, self.study, self.tables, self.projection.people.normal_cost)

    def reserves(self, shares: Floats | None = None) -> Floats:
        """Each person's reserve. Another valuation's `shares` can stand for this one's."""
        people, shares = self.projection.people, self.shares if shares is None else shares
        return np.asarray(people.reserve + shares.take(self.census.fund) * people.pv_salaries)

    def years_ahead(self, end: datetime.date, inflation: float) -> Iterator[tuple[Ints, Year]]:
        """The rows of each group that has a study of its own, and the year ahead of them."""
        groups = rows_by_group(self.study.groups, self.census), self.tables.by_group(self.study)
        for rows, (study, tables) in zip(*groups, strict=True):
            if len(rows) == len(self.census):
                yield rows, Year(self.census, study, tables, self.first_year, end, inflation)
            elif len(rows):
                own = self.census.take(rows), study, tables, self.first_year.take(rows)
                yield rows, Year(*own, end, inflation)
