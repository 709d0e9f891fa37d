"""The main job: a fund's participants and a study, to its reserves, flows and balance."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace

import polars as pl

from valuation.api.inputs import Participants, StudySource, study_with_tables, valid_participants
from valuation.api.valuing.valuation import Valuation
from valuation.census.reading import Reading
from valuation.census.summaries.listings import finding_rows
from valuation.common.progress import Progress, stage, unwatched
from valuation.engine.ledger import Totals
from valuation.engine.projection import project
from valuation.engine.results import Projection
from valuation.funding.balance import appraise
from valuation.funding.financial import FinancialBalance
from valuation.funding.summarising import summarise
from valuation.reports import tabulation
from valuation.reports.fluxo.writing import flow_files_of
from valuation.study.study import Study
from valuation.study.tables import StudyTables
from valuation.tables.catalogue import Catalogue


def value(
    participants: Participants,
    study: StudySource,
    *,
    flow_files: bool = False,
    summary_only: bool = False,
    executor: Executor | None = None,
    progress: Progress = unwatched,
    catalogue: Catalogue | None = None,
) -> Valuation:
    """Value a fund: its reserves, cash flows, head counts and balance (EFA).

    Args:
        participants: One or several participant files or DataFrames.
        study: A study: a TOML file, a mapping of the same shape, or a `Study`.
        flow_files: Whether the result holds the Ministry's flow files too.
        summary_only: Whether to leave out the DataFrames. For a large fund that saves time, and
            most of the memory.
        executor: Workers among which to share a very large fund. The result is the same.
        progress: Called now and then with the share done, from 0 to 1. It may raise to stop.
        catalogue: Where to look up tables; by default those that ship and those that you saved.

    Returns:
        The summary, and DataFrames by person and by year.

    Example:
        >>> summary = valuation.value("examples/participants.csv", "examples/study.toml").summary
        >>> summary.balance == summary.assets - summary.reserve
        True
    """
    study, tables = study_with_tables(study, catalogue)
    reading = valid_participants(participants, study)
    progress(0.4)
    working = stage(progress, 0.4, 1.0)
    detailed = not summary_only
    projection = project(reading.census, study, tables, working, executor, detailed=detailed)
    result = valuation_of(reading, study, tables, projection, flow_files)
    return result if detailed else replace(result, _tables={})


def valuation_of(
    reading: Reading, study: Study, tables: StudyTables, projection: Projection, flow_files: bool
) -> Valuation:
    """The results of a projection of the people in `reading`."""
    scheme = appraise(study, projection)
    parts, future = scheme.parts, projection.entrants or Totals.empty()
    shown = slice(None if projection.entrants else 0)  # with no entrants their tables have no rows

    def yearly(years: Sequence[FinancialBalance] = ()) -> pl.DataFrame:
        return tabulation.financial_balance(parts, years or [part.financial for part in parts])

    return Valuation(
        summarise(scheme, reading, tables),
        flow_files_of(scheme) if flow_files else (),
        {
            "participants": lambda: tabulation.participants(reading, projection.people, scheme),
            "cash_flows": lambda: tabulation.cash_flows(scheme.position.totals),
            "financial_balance": yearly,
            "population": lambda: tabulation.population(scheme.position.totals),
            "future_cash_flows": lambda: tabulation.cash_flows(future)[shown],
            "future_population": lambda: tabulation.population(future)[shown],
            "financial_balance_with_entrants": lambda: yearly(scheme.financial_with_entrants)[
                shown
            ],
            "amortisation": lambda: tabulation.amortisation(scheme.regulated),
            "findings": lambda: finding_rows(reading.findings),
        },
    )
