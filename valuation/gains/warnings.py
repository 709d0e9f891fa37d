"""What to check before relying on an analysis of gains and losses."""

import math
from collections.abc import Iterator

import numpy as np

from valuation.census.model import ACTIVE, day_number
from valuation.census.pairing import DAYS_LATE
from valuation.errors import Problem
from valuation.gains.events import Event
from valuation.gains.sources import Analysis
from valuation.messages import tr, tr_count
from valuation.study.study import studies_in_force

_MATERIAL = 0.001  # of the reserve


def analysis_warnings(analysis: Analysis) -> Iterator[Problem]:
    yield from _of_people(analysis)
    yield from _of_missing_files(analysis)
    yield from _of_amounts(analysis)


def _of_people(analysis: Analysis) -> Iterator[Problem]:
    """Those whose year had to be presumed."""
    counts = np.bincount(analysis.event, minlength=len(Event))
    if count := counts[Event.AMBIGUOUS]:
        message = tr_count(
            "{count:,} row could be more than one person, so its change is left unexplained",
            "{count:,} rows could be more than one person, so their change is left unexplained",
            count,
        )
        remedy = tr("Give each person the same id in both years, and no one else that id.")
        yield Problem(message, remedy, code="ambiguous-people")
    if count := counts[Event.PRESUMED_EXONERATED]:
        message = tr_count(
            "{count:,} active is gone with no record of why, and counts as exonerated",
            "{count:,} actives are gone with no record of why, and count as exonerated",
            count,
        )
        remedy = tr("Add the year's exit sheets to this year's files.")
        yield Problem(message, remedy, code="presumed-exonerated")
    if count := counts[Event.UNLINKED_PENSION]:
        message = tr_count(
            "{count:,} new pension cannot be linked to a death, and counts as a new member",
            "{count:,} new pensions cannot be linked to a death, and count as new members",
            count,
        )
        remedy = tr("Give the id of the member who died in the column deceased_id.")
        yield Problem(message, remedy, code="unlinked-pensions")


def _of_missing_files(analysis: Analysis) -> Iterator[Problem]:
    """People missing from this year's files pass for dead, and from last year's for new."""
    [deaths] = (count for count in analysis.counts if count.cause == "beneficiary-deaths")
    # A poor table can be out by a factor of two, and chance by four deviations.
    if deaths.actual > 2 * deaths.expected + 4 * math.sqrt(deaths.expected) + 2:
        message = tr(
            "{actual:,} beneficiaries are gone and count as dead, where {expected:,.1f} deaths "
            "were expected",
            actual=deaths.actual,
            expected=deaths.expected,
        )
        remedy = tr("Check that no file or sheet of this year is missing.")
        yield Problem(message, remedy, code="unlikely-deaths")
    new = analysis.closing.census.take(analysis.current_rows[analysis.event == Event.NEW])
    long_ago = day_number(analysis.opening.study.valuation_date) - DAYS_LATE
    if count := int(np.count_nonzero((new.status != ACTIVE) | (new.hire_date < long_ago))):
        message = tr_count(
            "{count:,} person counts as a new member, but was not hired recently",
            "{count:,} people count as new members, but were not hired recently",
            count,
        )
        remedy = tr("Check that no file, sheet or row of last year was left out.")
        yield Problem(message, remedy, code="missing-last-year")


def _of_amounts(analysis: Analysis) -> Iterator[Problem]:
    """Amounts that come from the way the study is set, and not from the year."""
    study = analysis.opening.study
    material = max(0.005, _MATERIAL * abs(analysis.closing.scheme.balance.reserve))
    if abs(analysis.comprev_lost) > material:
        message = tr(
            "{amount:+,.2f} of the retirements and invalidities is due to COMPREV, which last "
            "year's study puts at {to_grant:.2%} of a benefit before it is granted and "
            "{granted:.2%} after",
            amount=analysis.comprev_lost,
            to_grant=study.funding.comprev.to_grant,
            granted=study.funding.comprev.granted,
        )
        remedy = tr("It recurs each year for as long as the two rates in funding.comprev differ.")
        yield Problem(message, remedy, code="comprev-rates-differ")
    if abs(other := float(analysis.parts["other"].sum())) > material:
        message = tr(
            "{amount:,.2f} of the change is unexplained, which is over 0.1% of the reserve",
            amount=other,
        )
        remedy = tr("See whose it is in each person's results; docs/movement.md lists the causes.")
        bases = (each.basis for each in studies_in_force(study))
        if any(basis.growth_of_past_pay != basis.salary_growth for basis in bases):
            remedy = tr(
                "One cause is that past_salary_growth differs from salary_growth, so each "
                "valuation estimates past pay differently; docs/movement.md lists the others."
            )
        yield Problem(message, remedy, code="large-unexplained")
