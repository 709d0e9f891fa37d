"""Fractional ages, payments within the year and guarantees, against sums, integrals and a book."""

import io
import json
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad
from typer.testing import CliRunner

import valuation
from tests.tables.helpers import add
from valuation.cli import application
from valuation.tables.catalogue import Catalogue

FIRST, SECOND = ("at-2012-basic", "male"), ("siape-1993-2014", "female")
STATUS = {
    "annuity": lambda x, y: x,
    "joint-life": lambda x, y: x * y,
    "last-survivor": lambda x, y: x + y - x * y,
    "reversionary": lambda x, y: y - x * y,
}
INSURED = {
    "insurance": "annuity",
    "endowment": "annuity",
    "joint-life-insurance": "joint-life",
    "last-survivor-insurance": "last-survivor",
}


@cache
def survivors(table, sex, age):
    rates = Catalogue().find(table).rates(sex, "middle", np.arange(age, age + 99))
    return np.cumprod([1, *(1 - rates)])


def alive(life, age, time):
    """With the survivors on a straight line between whole ages."""
    then, now = np.interp([age % 1 + time, age % 1], range(100), survivors(*life, int(age)))
    return then / now


def factor(kind, ages, interest, **options):
    if STATUS[INSURED.get(kind, kind)] is not STATUS["annuity"]:
        options |= {"second_table": SECOND[0], "second_sex": SECOND[1], "second_age": ages[1]}
    return valuation.factor(*FIRST, ages[0], interest, kind=kind, education="middle", **options)


def holds(kind, ages):
    status = STATUS[INSURED.get(kind, kind)]
    return lambda time: status(alive(FIRST, ages[0], time), alive(SECOND, ages[1], time))


def integral(function, year, ages):
    birthdays = [year + 1 - age % 1 for age in ages if age % 1]
    return quad(function, year, year + 1, points=birthdays or None, epsabs=1e-13)[0]


AGE = st.builds(float.__add__, st.sampled_from([0.0, 0.25, 0.5, 0.83]), st.integers(60, 122))
TERMS = {
    "ages": st.tuples(AGE, AGE),
    "interest": st.sampled_from([-0.02, 0, 0.04]),
    "growth": st.sampled_from([0, 0.04]),
    "frequency": st.sampled_from([1, 2, 12, None]),
    "deferral": st.integers(0, 12),
    "term": st.integers(0, 6),
}


@settings(max_examples=150)
@given(
    kind=st.sampled_from(list(STATUS)),
    late=st.booleans(),
    guarantee=st.integers(0, 4),
    fractional=st.sampled_from(["udd", "woolhouse"]),
    **TERMS,
)
def test_annuities(
    kind, ages, interest, growth, late, frequency, deferral, term, guarantee, fractional
):
    guarantee = 0 if kind == "reversionary" else min(guarantee, term)
    chance, expected = holds(kind, ages), 0
    for year in range(deferral, deferral + term):

        def worth(time, year=year):
            if year < deferral + guarantee:
                return chance(deferral) / (1 + interest) ** time
            if fractional == "udd":
                return chance(time) / (1 + interest) ** time
            ends = [chance(end) / (1 + interest) ** end for end in (year, year + 1)]
            return np.interp(time, [year, year + 1], ends)

        if frequency:
            paid = np.mean([worth(year + (n + late) / frequency) for n in range(frequency)])
        else:
            paid = integral(worth, year, ages)
        expected += paid * (1 + growth) ** (year - deferral)
    timing = ("arrears" if late else "advance") if frequency else "continuous"
    options = {"deferral": deferral, "term": term, "growth": growth, "guarantee": guarantee}
    found = factor(
        kind, ages, interest, timing=timing, frequency=frequency, fractional=fractional, **options
    )
    assert found == approx(expected, rel=1e-9, abs=1e-13)


@settings(max_examples=100)
@given(kind=st.sampled_from(list(INSURED)), timing=st.sampled_from(["advance", "arrears"]), **TERMS)
def test_insurances(kind, timing, ages, interest, growth, frequency, deferral, term):
    growth, chance, end = growth * (kind != "endowment"), holds(kind, ages), deferral + term
    expected = chance(end) / (1 + interest) ** end * (kind == "endowment")
    # To pay at the moment of death: 600 periods, which have a birthday only at their ends, each
    # paid at its middle.
    periods, wait = (frequency, 1) if frequency else (600, 0.5)
    times = deferral + np.arange(term * periods + 1) / periods
    x, y = (
        np.interp(age % 1 + times, range(100), survivors(*life, int(age)))
        / np.interp(age % 1, range(100), survivors(*life, int(age)))
        for life, age in zip((FIRST, SECOND), ages, strict=True)
    )
    dying = -np.diff(STATUS[INSURED[kind]](x, y))
    amounts = (1 + growth) ** (np.arange(len(dying)) // periods)
    expected += (dying * amounts / (1 + interest) ** (times[:-1] + wait / periods)).sum()
    options = {"deferral": deferral, "term": term, "growth": growth, "frequency": frequency}
    found = factor(kind, ages, interest, timing=timing if frequency else "continuous", **options)
    assert found == approx(expected, rel=1e-9 if frequency else 1e-6, abs=1e-13)


def test_the_standard_ultimate_table_at_five_percent():
    """Dickson, Hardy and Waters's A(65), ä(65), ä(75) and 10E(65), in their UDD formulas."""
    insurance, annuity, later, endowment = 0.35477, 13.5498, 10.3178, 0.55305
    i, d, delta = 0.05, 0.05 / 1.05, np.log(1.05)
    at_death = i / delta * insurance
    for expected, options in [
        (i / (12 * (1.05 ** (1 / 12) - 1)) * insurance, {"kind": "insurance", "frequency": 12}),
        (at_death, {"kind": "insurance", "timing": "continuous"}),
        ((1 - at_death) / delta, {"timing": "continuous", "fractional": "udd"}),
        (annuity - 0.5, {"timing": "continuous"}),
        ((1 - 1.05**-10) / d + endowment * later, {"guarantee": 10}),
    ]:
        assert valuation.factor("sult", "both", 65, i, **options) == approx(expected, rel=2e-5)


def test_a_fractional_age_by_hand():
    add("age,lx\n60,100\n61,80\n62,40\n63,0")  # so 90, 60 and 20 are alive at the half years
    assert valuation.factor("mine", "male", 60.5, 0) == approx((90 + 60 + 20) / 90)
    expectancies = valuation.factor(
        "mine", "male", 60.5, kind="life-expectancy", timing=["advance", "continuous"]
    )
    assert expectancies == approx([(60 + 20) / 90, (85 / 2 + 60 + 20) / 90])
    pure = valuation.factor("mine", "male", 60.5, 0.25, kind="pure-endowment", term=2)
    assert pure == approx(20 / 90 / 1.25**2)


@pytest.mark.parametrize(("table", "age"), [("at-83", 110), ("at-83", 149.5), ("sult", 0.5)])
def test_a_guarantee_outlasts_the_table(table, age):
    found = valuation.factor(table, "male", age, [0, 0.05], guarantee=150)
    assert found == approx([150, (1 - 1.05**-150) / (0.05 / 1.05)])


def test_mixed_requests_give_what_each_gives_alone():
    rows = pd.DataFrame(
        {
            "age": [60, 60.5, 70.25, 60.75, 61],
            "kind": ["annuity", "insurance", "annuity", "annuity", "endowment"],
            "timing": ["arrears", "arrears", "continuous", "advance", "continuous"],
            "frequency": [12, 12, 1, 12, 1],
            "guarantee": [5, 0, 10, 0, 0],
        }
    ).assign(table="at-83", sex="male", interest=0.05, fractional="udd", term=30)
    alone = [valuation.factor(**row) for row in rows.to_dict("records")]
    assert valuation.compute_factors(rows)["value"].tolist() == approx(alone, rel=1e-13)


def test_the_command_and_a_brazilian_file(tmp_path):
    def run(*arguments):
        return CliRunner().invoke(application(), ["factor", *map(str, arguments)]).stdout

    expected = approx(valuation.factor("at-83", "male", 62.125, 0.05, guarantee=10))
    options = "--table at-83 --sex male --interest 0.05 --guarantee 10 --format json --age"
    assert json.loads(run(*options.split(), 62.125))["value"] == expected
    assert type(json.loads(run(*options.split(), 62))["age"]) is int
    path = tmp_path / "pedidos.csv"
    path.write_text("tabua;sexo;idade;juros;garantia\nat-83;M;62,125;0,05;10\n")
    assert pd.read_csv(io.StringIO(run("--file", path, "--format", "csv")))["value"][0] == expected
