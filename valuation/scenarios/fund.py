"""One fund's participants, to be valued under many studies."""

from collections.abc import Callable
from dataclasses import dataclass

from valuation.census.reading import Reading
from valuation.common.progress import Progress, unwatched
from valuation.engine.projection import project
from valuation.errors import Problem
from valuation.funding.balance import Appraisal, appraise
from valuation.funding.notes import NOTES, note_codes
from valuation.messages import tr
from valuation.study.study import Study
from valuation.study.tables import StudyTables, study_tables
from valuation.tables.catalogue import Catalogue

_POOLED = Problem(
    tr("The two funds are taken together, though neither may pay for the other"),
    tr("Choose one with census.fund."),
    code="funds-pooled",
)


@dataclass(frozen=True)
class Fund:
    """`read` gives the participants as a study reads them, and `catalogue` holds the tables."""

    read: Callable[[Study], Reading]
    catalogue: Catalogue

    def tables(self, study: Study) -> StudyTables:
        return study_tables(study, self.catalogue)

    def appraise(self, study: Study, progress: Progress = unwatched) -> Appraisal:
        """The fund's totals under a study, without head counts or each person's figures."""
        tables, census = self.tables(study), self.read(study).census
        return appraise(study, project(census, study, tables, progress, detailed=False))

    def warnings(self, scheme: Appraisal) -> tuple[Problem, ...]:
        """All that a valuation's summary would say of its data and its study."""
        reading = self.read(scheme.position.study)
        notes = [Problem(NOTES[code], code=code) for code in note_codes(scheme, reading.census)]
        return (*reading.quality.warnings, *notes, *([_POOLED] if scheme.funds else []))
