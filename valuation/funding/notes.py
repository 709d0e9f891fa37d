"""What a reader might otherwise take a valuation's figures to mean, or to include."""

from collections.abc import Iterator

import numpy as np

from valuation.census.model import ACTIVE, CATEGORIES, PENSIONER, YES, Census
from valuation.common.arrays import NO_DATE
from valuation.engine.benefits.offered import offered
from valuation.funding.balance import Appraisal
from valuation.messages import tr
from valuation.study.sections.groups import names_a_missing_value, rows_by_group
from valuation.study.sections.plan import Plan
from valuation.study.study import Study, studies_in_force

NOTES = {
    "aggregate": tr(
        "The aggregate method solves for the contribution rate, so it balances by construction, "
        "however poor the fund. See the balance at the plan's rates."
    ),
    "no-route": tr(
        "The plan has no retirement route, so actives retire at the compulsory age. "
        'A [plan] has only the rules that it lists, unless it says preset = "ec-103".'
    ),
    "no-rates": tr("The plan has no member or employer rate: see [plan.contributions]."),
    "no-ceiling": tr("Some members are capped, but the plan has no ceiling to cap them at."),
    "parity-ignored": tr(
        "Some benefits have parity in the file. It is ignored: set plan.parity = true."
    ),
    "comprev-ignored": tr(
        "The file has COMPREV amounts. They are ignored: set funding.comprev.from_file = true."
    ),
    "disabled-ignored": tr(
        "Some pensioners are disabled in the file. It is ignored: "
        "set plan.pension.disabled_as_invalids = true."
    ),
    "invalid-dependants-ignored": tr(
        "The file has invalid dependants. They are ignored: "
        "set plan.pension.invalid_dependant_share."
    ),
    "refund-balance-ignored": tr(
        "The file has refund balances. They are ignored: set plan.leaving.refund."
    ),
    "comprev-capped": tr("Some COMPREV amounts are above their benefit, and count only up to it."),
    "children-ignored": tr(
        "The file has dependent children. They are ignored: set plan.pension.children_until."
    ),
    "children-undated": tr(
        "Some members have children but no birth date for the youngest, whose age follows from "
        "basis.family.age_at_last_birth and may be past dependency."
    ),
    "nobody-leaves": tr(
        "The plan has leaving benefits, but nobody is assumed to leave: "
        "set basis.tables.exoneration."
    ),
    "benefit-never-paid": tr(
        "The plan has an optional benefit that is expected to pay nothing to anyone. Check its "
        "conditions and amount, and the rates of the exit that brings it."
    ),
    "no-special-route": tr(
        "basis.prior_service_is_special changes nothing, as no route has special_service = true."
    ),
    "reform-not-in-force": tr(
        "The rules of EC 103 are applied, though the reform was not yet in force on the valuation "
        'date. For the rules of that day, set plan.preset = "pre-ec-103".'
    ),
    "reform-date-ignored": tr(
        'plan.reform_date changes nothing, as only the preset "ec-103" reads it.'
    ),
    "military-unconfirmed": tr(
        "The military preset's contributions and transition have not been confirmed in the legal "
        "text. Check them against your law, and give your state's old term in the route "
        "military-transition."
    ),
    "military-under-civil-plan": tr(
        "Some military members are valued under rules that are not the military preset. "
        'Check that a group has where = {{ category = "military" }}.'
    ),
    "military-with-civil": tr(
        "Military and civil members are valued together, and so share one flow file. The Ministry "
        "takes them in separate files: for those, value each alone."
    ),
    "empty-group": tr(
        "One of the study's groups has nobody in it. Check its where, and that no earlier group "
        "takes its people."
    ),
    "missing-group-value": tr(
        "A group's where lists a value that nobody has in the column group. Check its spelling."
    ),
    "unfunded-retirement": tr(
        "Retirement is not funded, so its rising cost is in no reserve, and the contributions "
        "count only as far as the funded benefits need. See the cash flows."
    ),
    "one-fund": tr("funding.pay_as_you_go_assets is ignored, as the members are all in one fund."),
    "costs-uncovered": tr(
        "The contributions do not meet administration and the benefits that are not funded. "
        "What they lack is not in the balance: see the cash flows."
    ),
    "no-payroll": tr("There is no payroll to bear the cost of the benefits that are not funded."),
    "term-restarted": tr(
        "The 35 years of amortisation run from the fund's first plan after 2018, but are counted "
        "here from today: set funding.amortisation.first_plan_year."
    ),
}


def note_codes(scheme: Appraisal, census: Census) -> list[str]:
    """Which of NOTES apply, in their order."""
    study = scheme.position.study
    codes = set(_about_funding(scheme, census))
    if not study.groups:
        codes.update(_about_rules(study, census))
    else:
        rows = rows_by_group(study.groups, census)
        military = set()
        for own, within in zip(studies_in_force(study), rows, strict=True):
            if len(within):
                codes.update(_about_rules(own, census.take(within)))
                military.add(own.plan.preset == "military")
        if len(military) > 1:
            codes.add("military-with-civil")
        if not all(map(len, rows[:-1])):
            codes.add("empty-group")
        elif names_a_missing_value(study.groups, census):
            codes.add("missing-group-value")
    if "nobody-leaves" not in codes and _has_a_benefit_never_paid(scheme):
        codes.add("benefit-never-paid")
    if _has_an_unread_reform_date(study):
        codes.add("reform-date-ignored")
    return [code for code in NOTES if code in codes]


def _has_a_benefit_never_paid(scheme: Appraisal) -> bool:
    """Whether there are actives, and yet no cash flows of a benefit that the study added."""
    totals, plans = scheme.position.totals, scheme.position.study.plans
    unpaid = (b for b in offered(*plans) if not totals.flows.total("gross", benefit=b.name).any())
    has_actives = bool(totals.counts.total("in_service").any())
    return has_actives and any(not each.is_offered(Plan.model_construct()) for each in unpaid)


def _has_an_unread_reform_date(study: Study) -> bool:
    """A group may inherit the study's date and read it, but its own is for it alone."""
    if study.plan.reform_date and all(plan.preset != "ec-103" for plan in study.plans):
        return True
    groups = zip(study.groups, study.group_studies, strict=True)
    return any("reform_date" in group.plan and own.plan.preset != "ec-103" for group, own in groups)


def _about_rules(study: Study, census: Census) -> Iterator[str]:
    """The notes on some people and the rules that they are under."""
    plan, basis, rates = study.plan, study.basis, study.plan.contributions
    if (census.status == ACTIVE).any():
        if not plan.routes:
            yield "no-route"
        if not (rates.member or rates.employer or rates.brackets_in_force):
            yield "no-rates"
        leavers = basis.tables.exoneration or basis.tables.decrements
        if (plan.leaving.deferred or plan.leaving.refund) and not leavers:
            yield "nobody-leaves"
        if not (basis.prior_service_is_special or any(r.special_service for r in plan.routes)):
            yield "no-special-route"
    if plan.preset == "ec-103" and study.valuation_date < (
        plan.reform_date or study.valuation_date
    ):
        yield "reform-not-in-force"
    if plan.preset == "military":
        yield "military-unconfirmed"
    elif plan.preset and (census.category == CATEGORIES.index("military")).any():
        yield "military-under-civil-plan"
    if plan.ceiling is None and (census.capped == YES).any():
        yield "no-ceiling"
    if not (plan.parity or plan.parity_for_all) and (census.parity == YES).any():
        yield "parity-ignored"
    disabled = (census.disabled == YES) & (census.status == PENSIONER)
    if not plan.pension.disabled_as_invalids and disabled.any():
        yield "disabled-ignored"
    has_invalid = census.invalid_dependant_birth_date != NO_DATE
    if plan.pension.invalid_dependant_share is None and has_invalid.any():
        yield "invalid-dependants-ignored"
    if not plan.leaving.refund and np.any(census.refund_balance > 0):
        yield "refund-balance-ignored"
    dated = census.youngest_child_birth_date != NO_DATE
    if not plan.pension.children_until and (dated | (census.children > 0)).any():
        yield "children-ignored"
    elif (~dated & (census.children > 0)).any():
        yield "children-undated"


def _about_funding(scheme: Appraisal, census: Census) -> Iterator[str]:
    position, funding = scheme.position, scheme.position.study.funding
    if funding.method == "aggregate":
        yield "aggregate"
    if not funding.comprev.from_file and np.any(census.comprev > 0):
        yield "comprev-ignored"
    if funding.comprev.from_file and np.any(census.comprev > census.amount):
        yield "comprev-capped"
    if scheme.balance.to_grant.lives and funding.regimes.retirement != "funded":
        yield "unfunded-retirement"
    if funding.pay_as_you_go_assets and not (scheme.funds or position.fund):
        yield "one-fund"
    if any(part.costs_pass_contributions for part in position.parts):
        yield "costs-uncovered"
    unfunded = sum(cost.amount for cost in position.costs if cost.regime != "funded")
    if unfunded and position.payroll <= 0:
        yield "no-payroll"
    terms = {plan.term for plan in scheme.regulated.balance.amortisation}
    if {"in-law", "fixed"} <= terms and not funding.amortisation.first_plan_year:
        yield "term-restarted"
