"""Many scenarios valued beside the study as it stands."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any

from valuation.common.progress import Progress
from valuation.engine.projection import project
from valuation.errors import InputError, Problem
from valuation.funding.balance import appraise
from valuation.funding.summarising import summarise
from valuation.funding.summary import Summary
from valuation.messages import tr
from valuation.scenarios.fund import Fund
from valuation.scenarios.unreached import unreached
from valuation.scenarios.variants import Scenario, scenario_study
from valuation.study.study import Study
from valuation.study.tables import StudyTables
from valuation.workers import shared_out

_TOGETHER = 32  # scenarios


@dataclass(frozen=True)
class Difference:
    """A scenario's figures less those of the study as it stands.

    Attributes:
        reserve: The change in the reserve.
        balance: The change in the assets less the reserve.
        equilibrium_rate: The change in that rate, or None if either study has none.
        duration: The change in the duration, in years, or None if either study has none.
    """

    reserve: float
    balance: float
    equilibrium_rate: float | None
    duration: float | None


@dataclass(frozen=True)
class Outcome:
    """One scenario, valued.

    Attributes:
        name: The scenario's name, which is "base" for the study as it stands.
        changes: The new value of each dotted key that the scenario changes.
        summary: The figures, as `value` gives them.
        difference: Its main figures less those of the study as it stands.
    """

    name: str
    changes: Mapping[str, Any]
    summary: Summary
    difference: Difference


def outcomes(
    fund: Fund, study: Study, scenarios: Sequence[Scenario], progress: Progress
) -> Iterator[Outcome]:
    """The study as it stands, then each scenario. All are checked before any is valued."""
    everything = [Scenario("base"), *scenarios]
    studies = [_study_of(scenario, study, fund) for scenario in everything]
    fund.read(study)

    def valued() -> Iterator[Outcome]:
        base = None
        summaries = _summaries(fund, studies, progress)
        for scenario, (own, _), summary in zip(everything, studies, summaries, strict=True):
            base = base or summary
            kept = tuple(unreached(scenario.study or study, own, scenario.changes))
            noted = replace(
                summary,
                notes=(*summary.notes, *(each.message for each in kept)),
                note_codes=(*summary.note_codes, *(each.code for each in kept)),
            )
            yield Outcome(scenario.name, scenario.changes, noted, _difference(summary, base))

    return valued()


def _summaries(
    fund: Fund, studies: list[tuple[Study, StudyTables]], progress: Progress
) -> Iterator[Summary]:
    """In order. The scenarios are shared among the cores, a batch at a time."""
    for first in range(0, len(studies), _TOGETHER):
        batch = [
            (fund.read(study), study, tables)
            for study, tables in studies[first : first + _TOGETHER]
        ]
        jobs = [
            partial(project, each.census, study, tables, detailed=False)
            for each, study, tables in batch
        ]
        ready, due = {}, 0
        for position, projection in shared_out(operator.call, jobs):
            reading, study, tables = batch[position]
            ready[position] = summarise(appraise(study, projection), reading, tables)
            progress((first + due + len(ready)) / len(studies))
            while due in ready:
                yield ready.pop(due)
                due += 1


def _study_of(scenario: Scenario, base: Study, fund: Fund) -> tuple[Study, StudyTables]:
    try:
        study = scenario_study(base, scenario)
        return study, fund.tables(study)
    except InputError as error:
        what = tr("scenario {name} cannot be valued", name=scenario.name)
        which = Problem(what, tr("Correct it, or leave it out."), code="bad-scenario")
        raise InputError(*error.problems, which) from None


def _difference(summary: Summary, base: Summary) -> Difference:
    pairs = {f.name: (getattr(summary, f.name), getattr(base, f.name)) for f in fields(Difference)}
    changes: dict[str, Any] = {n: None if None in p else p[0] - p[1] for n, p in pairs.items()}
    return Difference(**changes)
