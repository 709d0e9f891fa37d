"""The year from which each active meets each of the plan's routes. Once met, a route stays met."""

import datetime
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce

import numpy as np

from valuation.census.model import CATEGORIES, day_number
from valuation.common.arrays import NO_DATE, Floats, Ints
from valuation.engine.members.dates import months, stamp
from valuation.engine.members.members import Members
from valuation.study.sections.routes import Formula, Points, Route

NEVER = 999


@dataclass(frozen=True)
class Offer:
    """A formula, and the year from which each life can have it."""

    formula: Formula
    parity: bool
    pension_parity: bool
    year: Ints  # shape (lives,)
    route: Ints  # by which route: a position in the plan's route_names, shape (lives,)


@dataclass(frozen=True)
class Eligibility:
    """What a cohort's actives can claim, and when. Years count from today; shape (lives,)."""

    retirement: tuple[Offer, ...]
    invalidity: tuple[Offer, ...]
    can_retire: Ints  # the first year in which a route is met, or the compulsory age reached
    starts_retiring: Ints  # the first in which the basis has members take it up


def eligibility(members: Members, sex: str) -> Eligibility:
    """When each of some actives of one sex meets the routes to retirement and to invalidity."""
    plan, basis = members.study.plan, members.study.basis
    compulsory = np.maximum(0, math.ceil(plan.compulsory.age.of(sex)) - members.age)
    met = list(_years_met(plan.routes, members, sex))
    retirement = _offers([*met, (Route(benefit=plan.compulsory.benefit), compulsory)])
    first = chosen = reduce(np.minimum, (offer.year for offer in retirement))
    if basis.wait_for_final_salary:
        finals = (year for route, year in met if route.benefit.base == "final")
        final = reduce(np.minimum, finals, np.full(len(members), NEVER))
        chosen = np.where(final <= compulsory, final, first)

    special = _years_met([route for route in plan.invalidity.routes if route.enabled], members, sex)
    ordinary = (Route(benefit=plan.invalidity.benefit), np.full(len(members), -NEVER, np.int16))
    # An invalidity route that is met today is taken as met since hire, for the entry-age method.
    invalidity = _offers([*((r, np.where(y, y, -NEVER)) for r, y in special), ordinary])
    starts_retiring = np.minimum(chosen + basis.retirement_delay, compulsory)
    return Eligibility(retirement, invalidity, first, starts_retiring)


def _offers(routes: Iterable[tuple[Route, Ints]]) -> tuple[Offer, ...]:
    """One offer for all the routes that pay alike, from the year when the first of them is met."""
    found: dict[tuple[Formula, bool, bool], Offer] = {}
    for number, (route, year) in enumerate(routes):
        terms = (route.benefit, route.parity, route.pension_parity)
        offer = Offer(*terms, year, np.full(len(year), number, np.int8))
        if twin := found.get(terms):
            earlier = np.where(year < twin.year, offer.route, twin.route)
            offer = replace(offer, year=np.minimum(year, twin.year), route=earlier)
        found[terms] = offer
    # Of two equal benefits the first offer is taken, and parity is worth more.
    return tuple(sorted(found.values(), key=lambda o: (not o.parity, not o.pension_parity)))


@dataclass(frozen=True)
class _Standing:
    """What each life has to its credit on a date, in whole years; shape (lives,)."""

    calendar_year: int
    age: Ints
    tenure: Ints
    service: Ints
    public_service: Ints
    career: Ints
    post: Ints


def _years_met(routes: Iterable[Route], members: Members, sex: str) -> Iterator[tuple[Route, Ints]]:
    """Each route, with the year in which each life meets it, or NEVER."""
    census = members.census
    entered = _or_hire(members, census.public_service_date)
    standing = cache(lambda date: _standing(members, date))
    for route in routes:
        barred = np.zeros(len(members), bool)
        if route.categories:
            outside = np.array([name not in route.categories for name in CATEGORIES])
            barred |= outside.take(census.category)
        if route.hired_by:
            barred |= entered > day_number(route.hired_by)
        if route.hired_after:
            barred |= entered <= day_number(route.hired_after)
        if route.in_career_by:
            barred |= _or_hire(members, census.career_date) > day_number(route.in_career_by)
        if route.uncapped_only:
            barred |= members.capped
        wait = np.zeros(len(members), np.int16)
        for years in () if barred.all() else _waits(route, standing(route.met_by), members, sex):
            np.maximum(wait, years, out=wait, casting="unsafe")
        if route.met_by:
            barred |= wait > max(0, int(months(members.today, stamp(route.met_by))) // 12)
        yield route, np.maximum(wait, barred * np.int16(NEVER))


def _standing(members: Members, deadline: datetime.date | None) -> _Standing:
    """The standing today, or at a deadline that has passed.

    At such a deadline years count only when completed: a right was acquired or it was not.
    """
    past = deadline if deadline and deadline <= members.study.valuation_date else None
    date = past or members.study.valuation_date
    census, then = members.census, stamp(date)

    def years(since: Ints, extra: Ints | int = 0) -> Ints:
        completed = months(since, then) + extra
        return (completed // 12 if past else members.years(completed)).astype(np.int16)

    tenure = years(members.hired)
    spells = (census.public_service_date, census.career_date, census.post_date)
    return _Standing(
        date.year,
        years(members.born),
        tenure,
        years(members.hired, members.prior_months),
        *(years(stamp(_or_hire(members, d))) if (d != NO_DATE).any() else tenure for d in spells),
    )


def _or_hire(members: Members, dates: Ints) -> Ints:
    hired, blank = members.census.hire_date, dates == NO_DATE
    return hired if blank.all() else np.where(blank, hired, dates)


def _waits(route: Route, standing: _Standing, members: Members, sex: str) -> Iterator[Ints]:
    """The years until each of the route's conditions holds; 0 or less if it does."""
    prior_counts = members.study.basis.prior_service_is_special or not route.special_service
    service = standing.service if prior_counts else standing.tenure
    for needed, held in (
        (route.min_age, standing.age),
        (route.min_service, service),
        (route.min_public_service, standing.public_service),
        (route.min_career, standing.career),
        (route.min_post, standing.post),
    ):
        if needed:
            yield math.ceil(needed.of(sex)) - held
    if route.points:
        yield _wait_for_points(route.points, standing, sex)
    if route.toll and route.min_service:
        served = months(members.hired, stamp(route.toll.date))
        served = served + members.prior_months * prior_counts
        needed_months = 12 * route.min_service.of(sex)
        toll = route.toll.share * np.maximum(0, needed_months - served)
        yield _round_up((needed_months + toll) / 12) - service


def _wait_for_points(points: Points, standing: _Standing, sex: str) -> Ints:
    """A member gains two points a year, while the points needed may rise until they stop."""
    held = standing.age + standing.service
    possible = np.arange(min(0, held.min()), held.max() + 1)
    start = points.start.of(sex)
    wait = (start - possible) / 2
    if points.year is not None and points.end is not None:
        now = start + points.step * (standing.calendar_year - points.year)
        catching_up = (now - possible) / (2 - points.step)
        wait = np.minimum(np.maximum(wait, catching_up), (points.end.of(sex) - possible) / 2)
    return np.asarray(np.minimum(_round_up(wait), NEVER).take(held - possible[0]))


def _round_up(years: Floats) -> Ints:
    return np.asarray(np.ceil(years - 1e-9), np.int32)  # rounding noise must not cost a year
