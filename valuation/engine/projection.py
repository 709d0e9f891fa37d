"""A whole census projected: cut into parts, each part into cohorts, and added up again."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial

import numpy as np

from valuation.arrays import Ints
from valuation.census.model import ACTIVE, BLANK, EDUCATIONS, FUNDS, SEXES, Census
from valuation.engine.actives import value_actives
from valuation.engine.cells import cells
from valuation.engine.cohort import Cohort, Tables
from valuation.engine.granted import value_granted
from valuation.engine.lives import Lives
from valuation.engine.results import People, Projection, Totals
from valuation.engine.timeline import timeline
from valuation.progress import Progress, stage, unwatched
from valuation.study.study import Study

# The cuts never depend on the workers, so neither does the order of the sums, nor any digit.
_PART = 1_000_000
_WORTH_THREADS = 50_000


def project(
    census: Census,
    study: Study,
    tables: Tables,
    progress: Progress = unwatched,
    executor: Executor | None = None,
) -> Projection:
    """Value everyone. Given an executor, a census of several parts is spread over its workers."""
    cuts = [slice(first, first + _PART) for first in range(0, len(census), _PART)]
    if len(cuts) == 1:
        return _project_part(study, tables, census, progress)
    parts = (census.take(cut) for cut in cuts)
    steps = [stage(progress, n / len(cuts), (n + 1) / len(cuts)) for n in range(len(cuts))]
    work = partial(_project_part, study, dict(tables))
    results = executor.map(work, parts) if executor else map(work, parts, steps)
    people, found = People.blank(len(census)), list[tuple[str, Totals]]()
    for cut, step, result in zip(cuts, steps, results, strict=True):
        people.place(cut, result.people)
        found += result.funds.items()
        step(1.0)
    return Projection.of(people, found)


def cohorts(census: Census, study: Study, tables: Tables) -> Iterator[tuple[str, Cohort, Ints]]:
    """Each cohort with its fund and the rows of its lives."""
    education = np.zeros(1, np.int8)
    if any(table.by_education for table in tables.values()):
        assumed = np.int8(EDUCATIONS.index(study.basis.education))
        education = np.where(census.education == BLANK, assumed, census.education)
    generational = any(table.generational for table in tables.values())
    age = Lives(census, study).age if generational else np.zeros(1, np.int8)
    cell, keys = cells(census.status, census.sex, education, census.fund, age)
    order = np.argsort(cell.astype(np.int16), kind="stable")
    members = np.split(order, np.cumsum(np.bincount(cell))[:-1])
    line = timeline(study)
    for rows, *key in zip(members, *(column.tolist() for column in keys), strict=True):
        status, sex, schooling, fund, years = key
        born = study.valuation_date.year - years if generational else None
        cohort = Cohort(study, tables, line, status, SEXES[sex], EDUCATIONS[schooling], born)
        yield FUNDS[fund], cohort, rows


def _project_part(
    study: Study, tables: Tables, census: Census, progress: Progress = unwatched
) -> Projection:
    people, found, done = People.blank(len(census)), list[tuple[str, Totals]](), 0

    def value(job: tuple[str, Cohort, Ints]) -> Totals:
        _, cohort, rows = job
        lives = Lives(census.take(rows), study)
        if cohort.status == ACTIVE:
            order, part, totals = value_actives(cohort, lives)
            rows = rows.take(order)
        else:
            part, totals = value_granted(cohort, lives)
        people.place(rows, part)
        return totals

    jobs = sorted(cohorts(census, study, tables), key=lambda job: -len(job[2]))  # to end together
    with ExitStack() as stack:
        results: Iterator[Totals] = map(value, jobs)
        if len(census) >= _WORTH_THREADS:  # numpy lets go of the interpreter's lock
            threads = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
            stack.callback(threads.shutdown, cancel_futures=True)
            results = threads.map(value, jobs)
        for (fund, _, rows), totals in zip(jobs, results, strict=True):
            found.append((fund, totals))
            progress((done := done + len(rows)) / len(census))
    return Projection.of(people, found)
