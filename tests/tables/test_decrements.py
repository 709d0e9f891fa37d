import json
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp

import valuation
from tests.funds import study
from tests.tables.helpers import add, rates
from valuation.api.home import local_catalogue
from valuation.errors import InputError
from valuation.tables.decrements import dependent_rates, independent_rates

FOUR = st.lists(st.just(0.0) | st.floats(1e-12, 0.95), min_size=4, max_size=4).map(np.array)
AGES = np.arange(-5, 160)


@given(FOUR)
def test_independent_rates_come_back(independent):
    dependent = dependent_rates(independent)
    assert 1 - dependent.sum() == approx(np.prod(1 - independent))
    assert independent_rates(dependent) == approx(independent, rel=1e-9, abs=0)


@given(FOUR, st.floats(1e-6, 0.999999))
def test_dependent_rates_come_back(shares, total):
    assume(shares.any())
    dependent = shares / shares.sum() * total
    assert dependent_rates(independent_rates(dependent)) == approx(dependent, rel=1e-9, abs=0)


def test_a_certain_cause_takes_everyone():
    independent = np.array([[1, 0.5, 1], [1, 1, 0], [0.2, 1, 0], [0, 0.3, 1]])
    assert dependent_rates(independent).tolist() == [[1, 0, 0], [0, 1, 0], [0, 0, 0], [0, 0, 1]]


def test_the_standard_service_table_has_the_published_survivors():
    alive = valuation.decrement_table("standard-service-table").groupby("age")["lx"].first() * 10
    assert alive[[55, 61, 64]].tolist() == approx([104_687.7, 58_699.9, 42_805.0], abs=0.05)


def test_the_standard_service_table_follows_from_its_forces():
    def flows(age, state, start):
        withdrawal = 0.1 if start < 35 else 0.05 if start < 45 else 0.02 if start < 60 else 0
        forces = np.array([0.00022 + 2.7e-6 * 1.124**age, 0.001, withdrawal, 0.1 * (start >= 60)])
        return forces * (1 - state.sum())

    for age, rows in valuation.decrement_table("standard-service-table").groupby("age"):
        at_once = [0, 0, 0, {60: 0.3, 65: 1}.get(age, 0.0)]
        year = solve_ivp(flows, (age, age + 1), at_once, args=(age,), rtol=1e-11, atol=1e-14)
        assert rows["dependent_rate"].tolist() == approx(year.y[:, -1], abs=1e-10)


def test_a_member_who_cannot_yet_retire_outlives_a_service_table():
    tables = local_catalogue().resolve_decrements("standard-service-table")
    ages = np.array([64, 65, 70])
    assert tables["retirement"].rates("male", "all", ages) == approx([0.0952, 1, 1], abs=1e-4)
    assert tables["active_mortality"].rates("male", "all", ages) == approx([0.00528] * 3, abs=1e-5)


def test_the_service_table_of_bowers(reference_data):
    path = reference_data / "outside" / "bowers-service-table.csv"
    valuation.import_table(path, "bowers")
    printed, ours = pd.read_csv(path), valuation.decrement_table("bowers")
    exits = printed[["deaths", "disability", "withdrawals", "retirement"]].to_numpy()
    assert ours["exits"].to_numpy() == approx(exits.ravel())
    assert ours["probability"][:4].to_numpy() == approx(exits.sum(axis=0) / 100_000)


def test_how_careers_end_by_hand():
    add("age,lx,deaths,retirements\n60,1000,100,300\n61,600,200,400")
    first = valuation.decrement_table("mine").query("age == 60").set_index("cause")
    assert first["probability"].tolist() == approx([0.3, 0, 0, 0.7])
    assert first["expected_years"]["death"] == approx((100 * 0.5 + 200 * 1.5) / 300)
    assert first["independent_rate"]["death"] == approx(1 - 0.6**0.25)


def test_a_table_that_stops_with_people_left_does_not_say_how_careers_end():
    add("age,death,turnover\n60,0.1,0.2", dependent=False)
    assert valuation.decrement_table("mine")["probability"].isna().all()


def test_the_shipped_composed_table_is_what_it_says():
    tables = local_catalogue().resolve_decrements("siape-service-table")
    singles = {
        "active_mortality": "siape-1993-2014",
        "invalidity": "alvaro-vindas",
        "exoneration": 0.01,
    }
    for sex, age in (("male", 65), ("female", 62)):
        for role, single in singles.items():
            assert tables[role].rates(sex, "higher", AGES).tolist() == rates(
                single, AGES, sex, "higher"
            )
        assert (tables["retirement"].rates(sex, "higher", AGES) == (age <= AGES)).all()
    ends = valuation.decrement_table("siape-service-table").groupby(["sex", "education", "age"])
    assert ends["probability"].sum().to_numpy() == approx(1)


@pytest.mark.parametrize("death", ["pe-82", "siape-1993-2014", 0.02])
def test_a_composed_table_gives_its_four_tables_back(death):
    singles = {"invalidity": "rrb-44-mod", "exoneration": "sarason-t2", "retirement": 0.35}
    valuation.compose_table("mine", death=death, **singles)
    tables = local_catalogue().resolve_decrements("mine")
    for role, single in (singles | {"active_mortality": death}).items():
        assert tables[role].rates("female", "middle", AGES).tolist() == rates(
            single, AGES, "female"
        )


def test_a_recipe_changes_one_causes_independent_rates():
    add("age,lx,deaths,retirements\n60,1000,100,300\n61,600,200,400")
    recipe = {"table": "mine", "cause": "death", "load": -0.1}
    first = valuation.decrement_table(recipe).query("age == 60").set_index("cause")
    expected = [0.9 * (1 - 0.6**0.25), 0, 0, 1 - 0.6**0.75]
    assert first["independent_rate"].tolist() == approx(expected)


def test_sensitivity_loads_the_deaths_of_a_composed_table(cases):
    def reserves(**tables):
        given = study({"basis.tables": {"mortality": "at-83", **tables}})
        outcomes = valuation.compare(cases / "participants.csv", given, sensitivity=True)
        return [outcome.summary.reserve for outcome in outcomes]

    valuation.compose_table("mine", death="at-49", invalidity="alvaro-vindas")
    apart = reserves(active_mortality="at-49", invalidity="alvaro-vindas")
    assert reserves(decrements="mine") == approx(apart, rel=1e-12)


def test_composing_with_a_retirement_age():
    valuation.compose_table("mine", death="sult", retirement=0.5, retirement_age=60)
    retiring = valuation.decrement_table("mine").query("cause == 'retirement'").set_index("age")
    assert retiring["independent_rate"][[20, 59, 60, 90]].tolist() == [0, 0, 0.5, 0.5]


@pytest.mark.parametrize(
    ("text", "options", "complaint"),
    [
        ("age,death,turnover\n60,0.1,0.2", {}, "dependent or independent"),
        ("age,death,turnover,leaving\n60,0.1,0.1,0.1", {}, "leaving is not a known cause"),
        ("age,death,turnover\n60,0.6,0.6", {"dependent": True}, "line 2.*over 1"),
        ("age,cause,dependent_rate\n60,death,0.1\n61,retirement,1", {}, "lacks one of the causes"),
    ],
)
def test_refusals(text, options, complaint):
    with pytest.raises(InputError, match=complaint):
        add(text, **options)


def test_a_study_gets_the_same_result_from_a_composed_table(cases, tmp_path):
    valuation.compose_table(
        "mine",
        death="br-ems-mt-2021",
        invalidity="light-media",
        exoneration="sarason-t2",
        retirement=0.35,
    )
    separate = r'(?m)^(active_mortality|invalidity|exoneration|retirement) = ["\d].*\n'
    study = re.sub(separate, "", (cases / "puc.toml").read_text())
    path = tmp_path / "study.toml"
    path.write_text(study.replace("[basis.tables]", '[basis.tables]\ndecrements = "mine"'))
    expected = json.loads((cases / "puc.expected.json").read_text())["summary"]["reserve"]
    found = valuation.value(cases / "participants.csv", path)
    assert found.summary.reserve == approx(expected, rel=1e-9)
