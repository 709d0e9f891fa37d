"""A whole census projected: cut into parts, each part into cohorts, and added up again."""

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial

import numpy as np

from valuation.census.model import ACTIVE, Census
from valuation.common.progress import Progress, stage, unwatched
from valuation.engine.members.cohort import Cohort, cohorts
from valuation.engine.new_entrants import future_generations
from valuation.engine.pricing.funding_methods import value_actives
from valuation.engine.pricing.in_payment import value_in_payment
from valuation.engine.results import CohortResult, Projection
from valuation.study.study import Study
from valuation.study.tables import StudyTables

# The cuts never depend on the workers, so neither does the order of the sums, nor any digit.
PART = 1_000_000


def project(
    census: Census,
    study: Study,
    tables: StudyTables,
    progress: Progress = unwatched,
    executor: Executor | None = None,
    *,
    detailed: bool = True,
) -> Projection:
    """Value everyone. Given an executor, a census of several parts is spread over its workers.

    A `detailed` projection has each person's figures and the head counts. A summary needs neither,
    and takes less time and far less memory without them.
    """
    firsts = range(0, len(census), PART)
    parts = [census.take(slice(first, first + PART)) for first in firsts]
    steps = [stage(progress, n / len(parts), (n + 1) / len(parts)) for n in range(len(parts))]
    work = partial(_project_part, study, tables, detailed)
    results: Iterable[list[CohortResult]] = map(work, firsts, parts, steps)
    if executor and len(parts) > 1:
        results = executor.map(work, firsts, parts)
    found: list[CohortResult] = []
    for step, part in zip(steps, results, strict=True):
        found += part
        step(1.0)
    return Projection(found, future_generations(found, study, tables, detailed, progress))


def value_cohort(cohort: Cohort, *, detailed: bool = True) -> CohortResult:
    """The present values, reserves, cash flows and head counts of one cohort."""
    value = value_actives if cohort.status == ACTIVE else value_in_payment
    return value(cohort, detailed=detailed)


def _project_part(
    study: Study,
    tables: StudyTables,
    detailed: bool,
    first_row: int,
    census: Census,
    progress: Progress = unwatched,
) -> list[CohortResult]:
    # Once it has seen a block this large freed, glibc keeps smaller ones for reuse. Otherwise each
    # of the engine's matrices would be fetched from the system and faulted in afresh.
    np.empty(30 * 2**20, np.uint8)

    results, done = [], 0
    for cohort in cohorts(census, study, tables):
        result = value_cohort(cohort, detailed=detailed)
        kept = [(first_row + rows, own) for rows, own in result.people] if detailed else []
        results.append(replace(result, people=kept))
        progress((done := done + len(cohort.rows)) / len(census))
    return results
