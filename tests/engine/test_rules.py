"""Each Brazilian option alone, on a life simple enough to work out by hand.

In the bare study there is no interest or growth, and a tenth of those in receipt die each year.
"""

import datetime as dt

import pytest

import valuation
from tests.funds import active, people, person, study, years_ago

ANNUITY = (1 - 0.9**150) / 0.1
FLAT = "age,qx\n" + "".join(f"{age},0.1\n" for age in range(111))
FINAL = {"base": "final", "rate": 1.0}
AVERAGE = {"base": "average", "rate": 1.0}


def one(row, changes):
    return valuation.value(people(row), study(changes)).participants.iloc[0]


def test_the_average_runs_from_a_date():
    plan = {"plan.retirement": [{"benefit": AVERAGE}], "basis.salary_growth": 0.1}
    found = one(active(60, 30), plan | {"plan.average_from": dt.date(2023, 12, 31)})
    assert found.pv_retirement == pytest.approx((1000 / 1.1 + 1000 / 1.21) / 2 * ANNUITY)


def test_a_delay_keeps_members_at_work_but_not_past_the_compulsory_age():
    plan = {"plan.retirement": [{"min_age": 60, "benefit": FINAL}], "basis.retirement_delay": 3}
    assert one(active(58, 30), plan).pv_salaries == pytest.approx(5000)
    assert one(active(58, 30), plan).first_retirement_age == 60
    assert one(active(74, 30), plan).pv_salaries == pytest.approx(1000)


def test_members_may_wait_for_the_final_salary():
    routes = [{"min_age": 60, "benefit": AVERAGE}, {"min_age": 64, "benefit": FINAL}]
    plan = {"plan.retirement": routes}
    assert one(active(60, 30), plan).pv_salaries == 0
    waiting = one(active(60, 30), plan | {"basis.wait_for_final_salary": True})
    assert waiting.pv_salaries == pytest.approx(4000)


def test_parity_follows_salaries_only_where_the_plan_honours_it():
    retiree, growth = person("retired", 70, parity="yes"), {"basis.salary_growth": 0.02}
    grown = (1 - (0.9 * 1.02) ** 150) / (1 - 0.9 * 1.02)
    assert one(retiree, growth | {"plan.parity": True}).reserve == pytest.approx(1000 * grown)
    ignored = valuation.value(people(retiree), study(growth)).summary
    assert ignored.reserve == pytest.approx(1000 * ANNUITY)
    assert "plan.parity" in str(ignored.notes)


def test_pay_grows_on_a_scale():
    scale = {"by": "service", "steps": [{"start": 0, "rate": 0.1}, {"start": 11, "rate": 0.0}]}
    found = one(active(72, 10), {"basis.salary_scale": scale})
    assert found.pv_salaries == pytest.approx(1000 + 1100 + 1100)


def test_brackets_are_marginal():
    plan = {"preset": "ec-103", "payments_per_year": 1, "contributions": {"progressive": True}}
    fund = people(active(74, 1, amount=3000.0), person("pensioner", 70, 9000.0))
    first = valuation.value(fund, study({"plan": plan})).cash_flows.iloc[0]
    member = 1518 * 0.075 + (2793.88 - 1518) * 0.09 + (3000 - 2793.88) * 0.12
    assert first.member_contributions == pytest.approx(member)
    assert first.beneficiary_contributions == pytest.approx((9000 - 8157.41) * 0.145)


# An invalid who dies within the year, so that survivors are paid from time 1.
DYING = {
    "basis.tables.invalid_mortality": 1.0,
    "plan.pension": {"share": 0.5, "per_dependant": 0.1},
}


@pytest.mark.parametrize(
    ("age", "years"),
    [
        (21, 3),
        (22, 6),
        (27, 6),
        (28, 10),
        (30, 10),
        (31, 15),
        (41, 15),
        (42, 20),
        (44, 20),
        (45, 149),
    ],
)
def test_a_spouse_is_paid_for_a_term_set_by_age(age, years):
    plan = {
        "plan": {"preset": "ec-103", "payments_per_year": 1},
        "basis.tables.invalid_mortality": 1.0,
    }
    found = one(person("invalid", 50, 5000.0, spouse_birth_date=years_ago(age)), plan)
    assert found.pv_pension == pytest.approx(3000 * sum(0.9**t for t in range(1, years + 1)))


def test_children_add_a_quota_until_they_come_of_age():
    family = {"children": 2, "youngest_child_birth_date": years_ago(19)}
    plan = DYING | {"plan.pension.children_until": 21}
    assert one(person("invalid", 50, **family), plan).pv_pension == pytest.approx(2 * 700)
    with_spouse = one(person("invalid", 50, married="yes", **family), plan)
    while_young = 2 * 700 + 100 * (0.9 + 0.81)
    assert with_spouse.pv_pension == pytest.approx(while_young + 600 * (ANNUITY - 1 - 0.9 - 0.81))


def test_quotas_stop_at_the_whole_benefit():
    row = person("invalid", 50, children=7, youngest_child_birth_date=years_ago(20))
    assert one(row, DYING | {"plan.pension.children_until": 21}).pv_pension == pytest.approx(1000)


def test_an_invalid_pensioner_dies_by_the_invalids_table():
    row, table = person("pensioner", 30, disabled="yes"), {"basis.tables.invalid_mortality": 0.5}
    honoured = table | {"plan.pension.disabled_as_invalids": True}
    assert one(row, honoured).reserve == pytest.approx(2000)
    assert one(row, table).reserve == pytest.approx(1000 * ANNUITY)


def test_spot_and_forward_curves():
    three_years = person("pensioner", 30, benefit_end=years_ago(-3))
    spot = one(three_years, {"basis.interest": {"spot": [0.02, 0.04]}})
    forward = one(three_years, {"basis.interest": {"forward": [0.02, 0.04]}})
    assert spot.reserve == pytest.approx(1000 + 900 / 1.02 + 810 / 1.04**2)
    assert forward.reserve == pytest.approx(1000 + 900 / 1.02 + 810 / 1.02 / 1.04)


def test_a_generational_table_follows_the_calendar():
    valuation.import_table(valuation.File("q.csv", FLAT.encode()), "flat", sex="both")
    falling = {"table": "flat", "improve": {"scale": 0.1, "base_year": 2024}}
    found = one(
        person("pensioner", 30, benefit_end=years_ago(-3)), {"basis.tables.mortality": falling}
    )
    assert found.reserve == pytest.approx(1000 * (1 + 0.91 + 0.91 * 0.919))
