"""The funding methods: from each active's present values to their reserve and normal cost."""

from collections.abc import Iterator, Mapping

import numpy as np

from valuation.common.arrays import Floats
from valuation.engine.benefits.offered import offered
from valuation.engine.benefits.retirement import best_route
from valuation.engine.ledger import TO_GRANT, Ledger, Stream
from valuation.engine.members.careers import Careers
from valuation.engine.members.cohort import Cohort
from valuation.engine.pricing.actives import ActivePricing, PricedAward
from valuation.engine.results import CohortResult
from valuation.study.study import Study

RECENT_YEARS = 5  # those hired within them are the model for new entrants

# Under these each life has a normal cost of its own. The other methods pool the contributions.
_INDIVIDUAL = ("puc", "ean")


def value_actives(cohort: Cohort, *, detailed: bool) -> CohortResult:
    """Value a cohort of actives from today, under the study's funding method.

    The totals' present values are their discounted cash flows. Each life is priced as well if the
    result is `detailed` or is added up by employer, or if the method sets reserves life by life.
    """
    pricing, result = ActivePricing(cohort), CohortResult.of(cohort)
    method, totals = cohort.study.funding.method, result.totals
    entry_rates = entry_age_rates(cohort) if method == "ean" else {}
    by_person = detailed or cohort.has_employers
    for careers in pricing.chunks():
        own = Ledger(np.zeros(len(careers.rows)))
        for priced in pricing.payments(careers):
            priced.record(totals)
            if by_person or method == "ean":
                own.extend(priced.present_values())
            if isinstance(priced, PricedAward):
                if detailed:
                    priced.count_heads()
                if method == "puc":
                    own.extend(_unit_credit(priced))
        if method in _INDIVIDUAL:
            for stream, amount in individual_reserves(careers, own, entry_rates):
                own.add(stream, amount)
                totals.values.add(stream, float(amount.sum()))
        if by_person:
            _add_people(result, careers, own)
    pricing.books.roll_forward(totals)
    totals.discount_flows(cohort.economy.discount)
    if method not in _INDIVIDUAL:
        totals.values.reserve_in_full(TO_GRANT, _funded(cohort.study))
    totals.values.extend(_statistics(cohort))
    return result


def individual_reserves(
    careers: Careers, values: Ledger[Floats], entry_rates: Mapping[str, Floats]
) -> Iterator[tuple[Stream, Floats]]:
    """Each life's reserve and normal cost for each funded benefit, under puc or ean."""
    cohort, of = careers.cohort, values.total
    for name in _funded(cohort.study):
        if cohort.study.funding.method == "puc":
            cost = of("accruing", benefit=name)
            reserve = cohort.members.tenure[careers.rows] * cost + of("immediate", benefit=name)
        else:
            rate = entry_rates[name][careers.rows]
            cost, reserve = rate * of("payroll"), values.net(benefit=name) - rate * of("salaries")
        yield Stream(TO_GRANT, "reserve", name), reserve
        yield Stream(TO_GRANT, "normal_cost", name), cost


def entry_age_rates(cohort: Cohort) -> dict[str, Floats]:
    """The level share of pay that would have funded each benefit from hire, shape (lives,)."""
    pricing = ActivePricing(cohort, from_today=False)
    rates = {benefit.name: np.zeros(len(cohort.members)) for benefit in offered(cohort.study.plan)}
    for careers in pricing.chunks():
        values = Ledger(np.zeros(len(careers.rows)))
        for priced in pricing.payments(careers):
            values.extend(priced.present_values())
        salaries = np.where(values.total("salaries") > 0, values.total("salaries"), np.inf)
        for name, rate in rates.items():
            rate[careers.rows] = values.net(benefit=name) / salaries
    return rates


def _funded(study: Study) -> tuple[str, ...]:
    return tuple(b.name for b in offered(study.plan) if b.regime(study) == "funded")


def _add_people(result: CohortResult, careers: Careers, values: Ledger[Floats]) -> None:
    """Where contributions are pooled they are no one benefit's, and come off the whole reserve."""
    cohort, of = careers.cohort, values.total
    method = cohort.study.funding.method
    reserve = of("reserve") if method in _INDIVIDUAL else values.net(benefit=_funded(cohort.study))
    if method == "plan-rates":
        reserve = reserve - of("member") - of("employer")
    first = cohort.eligibility.can_retire[careers.rows]
    retirement = (first, best_route(careers, first))
    result.add_people(cohort, careers.rows, TO_GRANT, values, reserve, retirement)


def _statistics(cohort: Cohort) -> Iterator[tuple[Stream, float]]:
    """The sums over a cohort of actives from which the results take their means."""
    members = cohort.members
    recent = np.flatnonzero(members.months_of_tenure < 12 * RECENT_YEARS)
    sums = {
        "lives": len(members),
        "years_to_retirement": cohort.eligibility.can_retire.sum(),
        "recent_hires": len(recent),
        "recent_ages": (members.age[recent] - members.tenure[recent]).sum(),
        "recent_pay": members.census.amount[recent].sum(),
    }
    return ((Stream(TO_GRANT, part), float(total)) for part, total in sums.items())


def _unit_credit(priced: PricedAward) -> Iterator[tuple[Stream, Floats]]:
    """The net value that each year of tenure earns, and that of retiring today, which is earned."""
    name, net, first = priced.account.benefit.name, priced.net_values(), priced.exit.time()[0, 0]
    share = priced.exit.careers.cached(_share_of_a_year)[first : first + len(net)]
    yield Stream(TO_GRANT, "accruing", name), np.einsum("ij,ij->j", net, share)
    if first == 0:
        yield Stream(TO_GRANT, "immediate", name), net[0]


def _share_of_a_year(careers: Careers) -> Floats:
    """One over the tenure at an exit at each time, or 0 for today; shape (years + 1, lives)."""
    time = np.arange(careers.years + 1)[:, None]
    tenure_at_exit = careers.cohort.members.tenure[careers.rows] + time
    return np.asarray((time > 0) / np.maximum(tenure_at_exit, 1))
