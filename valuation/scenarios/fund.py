"""One fund's participants, to be valued under many studies."""

from collections.abc import Callable
from dataclasses import dataclass

from valuation.census.reading import Reading
from valuation.engine.cohort import Tables
from valuation.engine.projection import project
from valuation.funding.balance import Appraisal, appraise
from valuation.progress import Progress, unwatched
from valuation.study.study import Study
from valuation.study.tables import study_tables
from valuation.tables.catalogue import Catalogue


@dataclass(frozen=True)
class Fund:
    read: Callable[[Study], Reading]
    catalogue: Catalogue

    def tables(self, study: Study) -> Tables:
        return study_tables(study, self.catalogue)

    def appraise(self, study: Study, progress: Progress = unwatched) -> Appraisal:
        tables = self.tables(study)
        return appraise(study, project(self.read(study).census, study, tables, progress))
