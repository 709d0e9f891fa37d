"""The limits on a study's interest, pay, contributions and costs, and on a closed fund's result."""

import datetime
from collections.abc import Iterator, Sequence

import numpy as np

from valuation.census.model import ACTIVE, YES, Census
from valuation.funding.amortisation import Financing
from valuation.funding.legal.measure import AT_LEAST, AT_MOST, Measure, rules_of
from valuation.funding.position import ratio
from valuation.funding.summary import Balance
from valuation.messages import tr
from valuation.study.presets import amounts
from valuation.study.sections.plan import Bracket
from valuation.study.study import Study


def rule_measures(study: Study, census: Census, balance: Balance) -> Iterator[Measure]:
    """A public-service scheme's assumptions on careers, and its contribution rates."""
    rules, basis = rules_of(study), study.basis
    steps = basis.salary_scale.steps if basis.salary_scale else ()
    low = basis.salary_growth < rules["salary_growth"]["limit"]
    scale_may_decide = any(step.rate > 0 if low else step.rate < 0 for step in steps)
    growth = None if scale_may_decide else basis.salary_growth
    yield Measure("salary_growth", tr("real salary growth"), growth, AT_LEAST)
    yield Measure("first_job_age", tr("assumed age at first job"), basis.first_job_age, AT_MOST)

    if study.plan.preset == "military":  # their rates are set by a law of their own
        return
    member = _member_rate(study, census, balance)
    yield member
    subject = tr("employer's rate over the members'")
    times = ratio(study.plan.contributions.employer, member.value or 0.0)
    yield Measure("employer_minimum", subject, times, AT_LEAST)
    yield Measure("employer_maximum", subject, times, AT_MOST)


def fund_measures(financing: Financing, balance: Balance) -> Iterator[Measure]:
    """A public-service scheme's interest, COMPREV and administration, which all groups share."""
    study = financing.position.study
    rules, funding = rules_of(study), study.funding
    yield _interest(study, financing.interest, balance)
    assumed = max(funding.comprev.granted, funding.comprev.to_grant)
    yield Measure("comprev", tr("share of the benefits assumed as COMPREV"), assumed, AT_MOST)
    rule, size = rules["administration"], study.legal.size
    allowed = [rule["by_size"][size]] if size else rule["by_size"].values()
    more = 1 + rule["with_certification"] * bool(study.legal.certified)
    subject, limits = tr("share of payroll for administration"), tuple(x * more for x in allowed)
    yield Measure("administration", subject, funding.administration, AT_MOST, limits)


def _interest(study: Study, interest: float, balance: Balance) -> Measure:
    """The limit is the Ministry's rate nearest to the previous duration, plus any bonus."""
    legal, rule, subject = study.legal, rules_of(study)["interest"], tr("real interest rate")
    filing_year = (study.valuation_date + datetime.timedelta(days=1)).year
    rates = rule["by_year"].get(str(filing_year), [])
    duration = study.funding.previous_duration
    if duration is None and legal.interest_limits:
        duration = balance.duration
        subject = tr(
            "real interest rate (its limit read at today's duration, "
            "for lack of funding.previous_duration)"
        )
    if legal.interest_limit is not None:
        rates = [legal.interest_limit]
    elif legal.interest_limits and duration is not None:
        by_distance = (
            (round(abs(r.duration - duration), 9), r.rate) for r in legal.interest_limits
        )
        rates = [min(by_distance)[1]]  # halfway between two points, the lower rate
    funded = balance.fund != "pay-as-you-go" and study.funding.regimes.retirement == "funded"
    targets = legal.targets_met if funded and balance.assets >= rule["bonus_from_assets"] else 0
    bonus = min(rule["bonus"] * targets, rule["max_bonus"])
    return Measure("interest", subject, interest, AT_MOST, tuple(rate + bonus for rate in rates))


def _member_rate(study: Study, census: Census, balance: Balance) -> Measure:
    """Brackets, the study's or the law's, are compared by their mean rate on today's pay."""
    rule, paid = rules_of(study)["member_rate"], study.plan.contributions
    subject, flat = tr("members' rate"), rule["limit"]
    rate: float | None = paid.member
    if paid.brackets_in_force:
        subject = tr("members' mean rate by the brackets")
        rate = _mean_rate(study, census, paid.brackets_in_force)
    if study.valuation_date < rule["since"]:
        return Measure("member_rate", subject, rate, AT_LEAST, (rule["before"],))
    # Neither segregation nor a plan of amortisation counts as having no deficit (art. 9 § 5).
    no_deficit = balance.balance_at_plan_rates >= 0 and not (
        balance.fund or balance.pv_amortisation
    )
    if not paid.brackets_in_force and (paid.member >= flat or not no_deficit):
        return Measure("member_rate", subject, rate, AT_LEAST)
    federal = amounts(study.valuation_date).get("contributions", {}).get("brackets", ())
    # The RGPS's rates are the federal ones, up to the flat rate.
    lawful = [Bracket(**row) for row in federal if row["rate"] <= flat or not no_deficit]
    least = _mean_rate(study, census, lawful) if lawful else None
    limits = (rule["lowest_bracket"], flat) if least is None else (min(least, flat),)
    return Measure("member_rate", subject, rate, AT_LEAST, limits)


def _mean_rate(study: Study, census: Census, brackets: Sequence[Bracket]) -> float | None:
    actives = census.status == ACTIVE
    pay = census.amount[actives]
    if study.plan.ceiling:
        pay = np.where(census.capped[actives] == YES, np.minimum(pay, study.plan.ceiling), pay)
    rises = np.diff([bracket.rate for bracket in brackets], prepend=0.0)
    above = [np.maximum(0.0, pay - bracket.above).sum() for bracket in brackets]
    return ratio(float(rises @ above), float(pay.sum()))


def efpc_measures(study: Study, balance: Balance) -> Iterator[Measure]:
    """The deficit that a closed private fund may carry, and the surplus that it may hold."""
    if balance.duration is None or balance.reserve <= 0:
        return
    deficit, surplus = rules_of(study)["deficit"], rules_of(study)["surplus"]
    result = balance.balance / balance.reserve
    borne = max(0.0, deficit["per_year"] * (balance.duration - deficit["after_years"]))
    held = min(surplus["most"], surplus["base"] + surplus["per_year"] * balance.duration)
    yield Measure("deficit", tr("deficit over the reserve"), max(0.0, -result), AT_MOST, (borne,))
    yield Measure("surplus", tr("surplus over the reserve"), max(0.0, result), AT_MOST, (held,))
