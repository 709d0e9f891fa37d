"""Future generations (*gerações futuras*): the people hired to replace those who leave.

One entrant of each sex and category is projected as if hired today. Those hired later have the same
results, shifted in time and grown with the legal limits. A generational table needs one for each
year of hire.
"""

import datetime
from collections.abc import Sequence

import numpy as np

from valuation.census.model import ACTIVE, ARRAYS, BLANK, CATEGORIES, SEXES, YES, Census, day_number
from valuation.common.arrays import Floats
from valuation.common.progress import Progress
from valuation.engine.assumptions.economy import HORIZON, NOW, economy
from valuation.engine.ledger import TO_GRANT, Stream, Totals
from valuation.engine.members.cohort import Cohort
from valuation.engine.members.members import Members
from valuation.engine.pricing.funding_methods import RECENT_YEARS, value_actives
from valuation.engine.results import CohortResult, totals_of
from valuation.errors import refusal
from valuation.messages import tr
from valuation.study.sections.basis import NewEntrants
from valuation.study.sections.funding import Funding
from valuation.study.sections.routes import Route
from valuation.study.study import Study
from valuation.study.tables import StudyTables


def future_generations(
    today: Sequence[CohortResult],
    study: Study,
    tables: StudyTables,
    detailed: bool,
    progress: Progress,
) -> Totals | None:
    """The totals of all who replace today's actives. Each group replaces its own."""
    groups = list(tables.by_group(study))
    if not any(own.basis.new_entrants for own, _ in groups):
        return None
    totals, everyone = Totals.empty(), totals_of(today)
    for group, (own_study, own_tables) in enumerate(groups):
        rules, members = own_study.basis.new_entrants, [r for r in today if r.group == group]
        for sex in SEXES:
            counts = totals_of(r for r in members if r.sex == sex).counts
            for category in CATEGORIES:
                in_service = counts.total("in_service", category=category)
                if rules and rules.replace and in_service.any():
                    age, amount = _age_and_pay(rules, totals_of(members), everyone)
                    entrant = _entrant(own_study, sex, category, age, amount)
                    _add_entrants(totals, rules, entrant, own_tables, in_service, detailed)
                    progress(1.0)  # which lets the caller cancel
    return totals


def _add_entrants(
    totals: Totals,
    rules: NewEntrants,
    entrant: Members,
    tables: StudyTables,
    in_service: Floats,
    detailed: bool,
) -> None:
    """Add all who replace the members of one sex and category, earlier entrants among them."""
    study = entrant.study
    money = economy(study.basis, study.plan.payments_per_year)
    generational = any(table.generational for table in tables.values())
    leaving = -np.diff(in_service, append=0.0)
    hires: list[tuple[Totals, Floats]] = []  # one entrant's results, and how many enter by time
    for time in range(1, rules.years + 1):
        if generational or not hires:
            cohort = Cohort(entrant, tables, np.zeros(1, int), 0, study.valuation_date.year + time)
            hires.append((value_actives(cohort, detailed=detailed).totals, np.zeros(HORIZON + 1)))
        one, hired = hires[-1]
        hired[time] = rules.replace * leaving[time - 1]
        leaving[time:] -= hired[time] * np.diff(one.counts.total("in_service"))[: HORIZON - time]

    for one, hired in hires:
        totals.values.add(Stream(TO_GRANT, "lives"), float(hired.sum()))
        totals.counts.add(Stream(TO_GRANT, "new_entrants"), hired[:HORIZON])
        for stream, counts in one.counts:
            totals.counts.add(stream, np.convolve(hired, counts)[:HORIZON])
        grown = hired * money.limits[NOW : NOW + HORIZON + 1]
        for stream, booked in one.flows:
            # Each entrant is valued for life, which may run past the years that are shown.
            at_start, at_end = flows = np.array([np.convolve(grown, row) for row in booked])
            discount = money.discount[NOW : NOW + len(at_start) + 1]
            totals.flows.add(stream, flows[:, :HORIZON])
            totals.values.add(stream, float(at_start @ discount[:-1] + at_end @ discount[1:]))


def _age_and_pay(rules: NewEntrants, group: Totals, fund: Totals) -> tuple[int, float]:
    """Those that the study gives, or else the means of the group's recent hires, or the fund's."""
    if rules.age is not None and rules.amount is not None:
        return rules.age, rules.amount
    for recent in (group.values.total, fund.values.total):
        if count := recent("recent_hires"):
            age, pay = int(recent("recent_ages") / count + 0.5), recent("recent_pay") / count
            return rules.age or age, pay if rules.amount is None else rules.amount
    raise refusal(
        tr("nobody was hired in the last {years} years to model entrants on", years=RECENT_YEARS),
        tr("Give their age and amount."),
        field="basis.new_entrants",
        code="no-recent-hires",
    )


def _entrant(study: Study, sex: str, category: str, age: int, amount: float) -> Members:
    """A capped member hired today, with every other cell blank."""
    from valuation.census.read.people import blanks  # it brings polars, which workers do without

    today = study.valuation_date
    born = datetime.date(today.year - age, today.month, min(today.day, 28))
    cells = {
        "status": ACTIVE,
        "sex": SEXES.index(sex),
        "category": CATEGORIES.index(category),
        "birth_date": day_number(born),
        "hire_date": day_number(today),
        "amount": float(amount),
        "capped": YES,
        "fund": 0,
        "group": BLANK,
    }
    census = Census(*(np.array([cells[n]]) if n in cells else blanks(n, 1) for n in ARRAYS))  # type: ignore[arg-type]
    invalidity = study.plan.invalidity
    invalidity = invalidity.model_copy(update={"routes": _open_routes(invalidity.routes)})
    routes = {"retirement": _open_routes(study.plan.retirement), "invalidity": invalidity}
    changes = {"plan": study.plan.model_copy(update=routes)}
    funding = Funding(comprev=study.funding.comprev)  # no method plays a part in these results
    return Members(census, study.model_copy(update=changes | {"funding": funding}))


def _open_routes(routes: Sequence[Route]) -> tuple[Route, ...]:
    """The routes of entrants, who come after every cut-off date that a route has."""
    return tuple(
        route.model_copy(update={"hired_after": None})
        for route in routes
        if not (route.hired_by or route.in_career_by or route.met_by)
    )
