"""Chance against bias (Silva 2008): random deaths and exits beside the choice of table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from valuation.common.progress import Progress, stage
from valuation.engine.projection import project
from valuation.engine.simulation import simulate
from valuation.errors import Problem
from valuation.funding.balance import appraise
from valuation.funding.position import ratio
from valuation.scenarios.break_even import without_aggregate
from valuation.scenarios.fund import Fund
from valuation.scenarios.unreached import unreached
from valuation.study.changes import changed
from valuation.study.study import Study

USUAL_TABLES = ("ibge-2024", "at-83", "at-2000-basic", "br-ems-sb-2021", "siape-1993-2014")
_PERCENTILES = (1, 5, 25, 50, 75, 95, 99)


@dataclass(frozen=True)
class Percentile:
    """The liability that so many of the runs in a hundred do not pass."""

    percent: int
    liability: float


@dataclass(frozen=True)
class TableShift:
    """The reserve on another mortality table, and how far that is from the study's."""

    table: str
    reserve: float
    shift: float
    standard_deviations: float | None


@dataclass(frozen=True)
class Risk:
    """The liability's spread if every assumption is right, and its shift if the table is not."""

    method: str
    runs: int
    seed: int
    assets: float
    reserve: float
    mean: float
    standard_error: float  # of the mean
    standard_deviation: float
    chance_assets_suffice: float
    percentiles: tuple[Percentile, ...]
    shifts: tuple[TableShift, ...]
    warnings: tuple[Problem, ...]


def chance_and_bias(
    fund: Fund, study: Study, tables: Sequence[str], runs: int, seed: int, progress: Progress
) -> Risk:
    """Draw `runs` futures of a fund, and revalue it on each of some other mortality tables."""
    study = without_aggregate(study)
    key = "basis.tables.mortality"
    others = [changed(study, {key: table}) for table in tables]
    kept = dict.fromkeys(each for other in others for each in unreached(study, other, [key]))
    for other in others:  # so that a mistake is refused before any work
        fund.tables(other)
    census, own_tables = fund.read(study).census, fund.tables(study)
    projection = project(census, study, own_tables, stage(progress, 0.0, 0.05))
    scheme = appraise(study, projection)
    base, share = scheme.balance, scheme.position.salaries_share_in_reserve
    reserves = [
        fund.appraise(other, stage(progress, 0.05, 0.05)).balance.reserve for other in others
    ]
    inputs = (census, study, own_tables, projection.people, share)
    drawn = simulate(*inputs, runs=runs, seed=seed, progress=stage(progress, 0.05, 1.0))
    spread = float(drawn.std(ddof=1))
    levels = np.percentile(drawn, _PERCENTILES).tolist()
    return Risk(
        method=study.funding.method,
        runs=runs,
        seed=seed,
        assets=base.assets,
        reserve=base.reserve,
        mean=float(drawn.mean()),
        standard_error=spread / math.sqrt(runs),
        standard_deviation=spread,
        chance_assets_suffice=float((drawn <= base.assets).mean()),
        percentiles=tuple(map(Percentile, _PERCENTILES, levels)),
        shifts=tuple(
            TableShift(
                table, reserve, reserve - base.reserve, ratio(reserve - base.reserve, spread)
            )
            for table, reserve in zip(tables, reserves, strict=True)
        ),
        warnings=(*fund.warnings(scheme), *kept),
    )
