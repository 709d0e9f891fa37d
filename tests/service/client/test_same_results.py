"""Each of the library's functions gives the same result, or refusal, through the service."""

import dataclasses
import json
import tomllib
from datetime import date
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import valuation
from tests.funds import EXAMPLES
from valuation.errors import InputError
from valuation.files.source import File
from valuation.messages import using_language
from valuation.scenarios.variants import Scenario

CASES = Path(__file__).parents[2] / "cases"
PEOPLE, STUDY = CASES / "participants.csv", CASES / "ean.toml"
PRIVATE = (EXAMPLES / "private" / "participants.csv", EXAMPLES / "private" / "study.toml")
DECADE = {"start": date(2015, 1, 1), "end": date(2024, 12, 31)}
RATES = File("mine.csv", b"age,male,female\n" + b"60,0.2,0.1\n61,0.5,0.4\n62,1,1\n")
FAULTY = File("faulty.csv", PEOPLE.read_bytes().replace(b"1990-03-15", b"1990-02-31"))
LIGHTER = {"table": "at-2000-basic", "load": -0.1, "blend": {"table": 0.01, "weight": 0.2}}


def study(**changes):
    return tomllib.loads(STUDY.read_text()) | changes


def amended():
    """A preset with lists emptied, a curve, a derived table, a zero and a bare number."""
    basis = {
        "interest": {"spot": [0.04, 0.05]},
        "salary_growth": 0,
        "tables": {"mortality": LIGHTER},
    }
    plan = {"preset": "ec-103", "pension": {"spouse_terms": []}, "compulsory": {"age": 70}}
    census = {"on_error": "exclude", "columns": {"sex": "sex", "amount": "amount", "id": "id"}}
    return study(basis=basis, plan=plan, census=census)


@cache
def history():
    return valuation.sample_history(8000, 1)


def segregated():
    return valuation.sample(60).assign(fund=["capitalised", "pay-as-you-go"] * 30).set_index("id")


def scenarios():
    changes = {
        "basis.interest": {"forward": [0.04, 0.05]},
        "basis.tables.mortality": LIGHTER,
        "basis.salary_growth": 0,
        "basis.capacity_factor": None,
        "plan.parity": False,
        "plan.retirement": [],
    }
    return [Scenario("changed", changes), Scenario("other", study=valuation.read_study(amended()))]


def plan(name, **changes):
    """A fund and a study with leavers' benefits, and a group that has rules of its own."""
    group = {"name": "women", "where": {"sex": "female"}, "basis": {"salary_growth": 0}}
    group["plan"] = {"contributions": {"member": 0.05}}
    written = tomllib.loads((CASES / "plans" / f"{name}.toml").read_text())
    return CASES / "plans" / "participants.csv", written | {"groups": [group]} | changes


@cache
def years():
    drawn = valuation.sample_year(PEOPLE, STUDY).files()
    exits = File("exits.csv", drawn["exits.csv"])
    now = File(
        "now.csv",
        drawn["participants.csv"] + b"".join(drawn["participants.csv"].splitlines(True)[-1:]),
    )
    return [now, exits], study(valuation_date=date(2026, 12, 31), assets=1), PEOPLE, STUDY


def flow_file():
    return File("fluxo.csv", valuation.value(PEOPLE, STUDY, flow_files=True).flow_files[0].content)


CALLS = {
    "value": lambda v: v.value(PEOPLE, STUDY, flow_files=True),
    "value summary": lambda v: v.value(PEOPLE, STUDY, flow_files=True, summary_only=True).files(),
    "value amended": lambda v: v.value(FAULTY, amended()),
    "value segregated": lambda v: v.value(File("f.csv", segregated().to_csv().encode()), STUDY),
    "value frame": lambda v: v.value(segregated(), valuation.read_study(STUDY)).participants,
    "value private": lambda v: v.value(*plan("private-ean")),
    "value with new entrants": lambda v: v.value(*plan("public-open"), flow_files=True),
    "value groups": lambda v: v.value(*PRIVATE),
    "value groups typed": lambda v: v.value(PRIVATE[0], valuation.read_study(PRIVATE[1])),
    "explain private": lambda v: v.explain(*PRIVATE, "M003") + v.explain(*PRIVATE, "M250"),
    "risk private": lambda v: v.risk(*PRIVATE, tables=["gam-94"], runs=5),
    "compare private": lambda v: tuple(
        v.compare(*PRIVATE, [Scenario("other", {"basis.tables.mortality": "gam-94"})])
    ),
    "compare": lambda v: tuple(v.compare(PEOPLE, STUDY, scenarios(), sensitivity=True)),
    "break_even": lambda v: v.break_even(PEOPLE, STUDY),
    "attribute": lambda v: v.attribute(PEOPLE, STUDY, CASES / "puc.toml"),
    "movement": lambda v: v.movement(
        *years(), inflation=0.045, receipts=0, payments=1, by_person=True
    ),
    "movement in brief": lambda v: v.movement(*years()),
    "sample_year": lambda v: v.sample_year(PEOPLE, STUDY, seed=2**40, inflation=0.03),
    "risk": lambda v: v.risk(PEOPLE, STUDY, tables=["at-83"], runs=20, seed=2**40),
    "explain": lambda v: v.explain(PEOPLE, STUDY, "A1") + v.explain(PEOPLE, STUDY, "R1"),
    "check": lambda v: v.check([FAULTY, File("faulty.csv", PEOPLE.read_bytes())], STUDY),
    "starter_study": lambda v: v.starter_study(CASES / "registers" / "coded.xlsx"),
    "starter_study alone": lambda v: v.starter_study(),
    "report": lambda v: v.report(PEOPLE, STUDY, language="en", tables=["at-83"]),
    "filing": lambda v: v.filing(PEOPLE, STUDY),
    "check_fluxo": lambda v: v.check_fluxo(flow_file(), 0.0),
    "sample": lambda v: v.sample(300, 2),
    "list_tables": lambda v: v.list_tables(),
    "list_tables of a kind": lambda v: v.list_tables("turnover"),
    "get_table": lambda v: v.get_table("rgps-invalid-1999-2002"),
    "life_table": lambda v: v.life_table(LIGHTER, sex="Feminino", interest=0.0),
    "decrement_table": lambda v: v.decrement_table(v.list_tables("multiple-decrement").id[0]),
    "compare_tables": lambda v: v.compare_tables(["at-83", LIGHTER], ages=[0, 60]),
    "export_table": lambda v: v.export_table("at-83", "xlsx"),
    "factor": lambda v: v.factor(LIGHTER, "male", 60, 0.0, term=0),
    "factor arrays": lambda v: v.factor("at-83", ["male", "female"], [[60], [70]], 0.05),
    "factor guaranteed": lambda v: v.factor(
        "at-83",
        "male",
        [60, 60.25],
        0.05,
        kind="joint-life",
        timing="continuous",
        guarantee=5,
        second_sex="female",
        second_age=[55.5, 58],
    ),
    "import_table abridged": lambda v: v.import_table(
        valuation.File("t.csv", b"age,qx\n60,0.1\n65,0.2\n70,0.3"), "abridged", part=1, expand=True
    ),
    "import_table by tenure": lambda v: v.import_table(
        valuation.File("t.csv", b"tenure,rate\n0,0.2\n1,0.1"), "by-tenure"
    ),
    "compute_factors": lambda v: v.compute_factors(CASES / "factors.csv"),
    "compute_factors frame": lambda v: v.compute_factors(pd.read_csv(CASES / "factors.csv")),
    "exposure": lambda v: v.exposure(history(), **DECADE),
    "fit": lambda v: v.fit("gompertz", history(), plot="png", **DECADE),
    "fit decrements": lambda v: v.fit("decrements", history(), sex="both", **DECADE),
    "fit credibility": lambda v: v.fit(
        "credibility", history(), base="siape-1993-2014", start="2015-01-01", end="2024-12-31"
    ),
    "rank": lambda v: v.rank(history(), sex="male", tables=["siape-1993-2014"], **DECADE),
    "sample_history": lambda v: v.sample_history(300, 2),
    "import_table": lambda v: v.import_table(RATES, "imported", title="Mine", unit="fraction"),
    "save_table": lambda v: v.save_table(LIGHTER, "lighter"),
    "save_table data": lambda v: v.save_table(v.get_table("at-83"), "copied"),
    "compose_table": lambda v: v.compose_table("composed", death="at-83", retirement_age=65),
}
REFUSED = {
    "row": lambda v: v.value(FAULTY, STUDY),
    "table left out": lambda v: v.value(PEOPLE, STUDY, summary_only=True).participants,
    "study file": lambda v: v.value(PEOPLE, File("s.toml", STUDY.read_bytes() + b"\nmethd = 1")),
    "study": lambda v: v.value(PEOPLE, study(assets=-1)),
    "scenario": lambda v: v.compare(PEOPLE, STUDY, [Scenario("a", {"basis.interest": 5})]),
    "path": lambda v: v.value("absent.csv", STUDY),
    "table": lambda v: v.life_table("at-200"),
    "factor": lambda v: v.factor("at-83", "male", [60, 200], 0.05),
    "model": lambda v: v.fit("gompers", history()),
}


def assert_same(remote, local):
    if isinstance(local, pd.DataFrame):
        # The unit of dates and the width of numbers may differ; what they hold may not.
        remote, local = (f.astype(object).where(f.notna(), None) for f in (remote, local))
        pd.testing.assert_frame_equal(remote, local, check_exact=True)
    elif dataclasses.is_dataclass(local):
        assert type(remote) is type(local)
        lazy = [name for name, m in vars(type(local)).items() if isinstance(m, cached_property)]
        for name in [f.name for f in dataclasses.fields(local) if f.name[0] != "_"] + lazy:
            assert_same(getattr(remote, name), getattr(local, name))
    elif isinstance(local, tuple | dict):
        assert type(remote) is type(local)
        pairs = (x.items() if isinstance(x, dict) else x for x in (remote, local))
        for pair in zip(*pairs, strict=True):
            assert_same(*pair)
    elif isinstance(local, str):
        assert isinstance(remote, str)
        assert str(remote) == str(local)  # a message is worded in the current language
    else:
        np.testing.assert_equal(remote, local)


def test_every_function_has_a_case():
    public = {name for name in valuation.__all__ if name.islower()}
    local = {"batch", "connect", "read_study", "scenarios_from"}
    assert {name.split()[0] for name in CALLS} | {"delete_table"} == public - local


@pytest.fixture
def in_portuguese(server):
    """The server's own language is English, so any text that it fails to translate will differ."""
    with using_language("pt"):  # not the default language, which cached tables would keep
        yield


@pytest.mark.parametrize("name", CALLS)
def test_the_result_is_the_same(client, name, in_portuguese):
    remote, local = CALLS[name](client), CALLS[name](valuation)
    if name.startswith(("import", "save", "compose")):
        client.delete_table(remote.id)
    assert_same(remote, local)


@pytest.mark.parametrize("name", REFUSED)
def test_the_refusal_is_the_same(client, name, in_portuguese):
    with pytest.raises(InputError) as local:
        REFUSED[name](valuation)
    with pytest.raises(InputError) as remote:
        REFUSED[name](client)
    assert_same(remote.value.problems, local.value.problems)
    assert str(remote.value) == str(local.value)


@pytest.mark.parametrize("case", ["aggregate", "ean", "ean-gradual", "plan-rates", "puc"])
def test_the_worked_cases(client, case):
    expected = json.loads((CASES / f"{case}.expected.json").read_text())
    typed = valuation.read_study(CASES / f"{case}.toml")
    result = client.value(PEOPLE, typed)
    assert result.summary.provenance.study_hash == typed.hash
    for name in ("reserve", "balance", "pv_salaries", "equilibrium_rate"):
        assert getattr(result.summary, name) == pytest.approx(expected["summary"][name], 1e-9, 1e-6)
    for row in result.participants.to_dict("records"):
        figures = expected["participants"][row["id"]]
        assert {name: row[name] for name in figures} == pytest.approx(figures, abs=1e-4)
