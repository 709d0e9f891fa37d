"""Many scenarios valued beside the study as it stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from valuation.errors import InputError
from valuation.funding.summary import Summary
from valuation.progress import Progress, stage
from valuation.scenarios.fund import Fund
from valuation.scenarios.variants import Scenario
from valuation.study.changes import changed
from valuation.study.study import Study


@dataclass(frozen=True)
class Difference:
    """A scenario's figures less those of the study as it stands."""

    reserve: float
    balance: float
    equilibrium_rate: float | None
    duration: float | None


@dataclass(frozen=True)
class Outcome:
    name: str
    changes: Mapping[str, Any]
    summary: Summary
    difference: Difference


def outcomes(
    fund: Fund, study: Study, scenarios: Sequence[Scenario], progress: Progress
) -> Iterator[Outcome]:
    """Every scenario is checked at once, and then valued when its turn comes."""
    everything = [Scenario("base"), *scenarios]
    studies = [_study_of(scenario, study, fund) for scenario in everything]
    fund.read(study)

    def valued() -> Iterator[Outcome]:
        base = None
        for n, (scenario, own) in enumerate(zip(everything, studies, strict=True)):
            summary = fund.summary(own, stage(progress, n / len(studies), (n + 1) / len(studies)))
            base = base or summary
            yield Outcome(scenario.name, scenario.changes, summary, _difference(summary, base))

    return valued()


def _study_of(scenario: Scenario, base: Study, fund: Fund) -> Study:
    try:
        study = scenario.study or base
        study = changed(study, scenario.changes) if scenario.changes else study
        fund.tables(study)
    except InputError as error:
        told = (
            replace(p, message=f"{p.message}, in scenario {scenario.name}") for p in error.problems
        )
        raise InputError(*told) from None
    return study


def _difference(summary: Summary, base: Summary) -> Difference:
    pairs = {f.name: (getattr(summary, f.name), getattr(base, f.name)) for f in fields(Difference)}
    changes: dict[str, Any] = {n: None if None in p else p[0] - p[1] for n, p in pairs.items()}
    return Difference(**changes)
