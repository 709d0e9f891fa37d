"""Years drawn from a study's own assumptions, in which nothing but chance is a gain or a loss."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import valuation
from tests.engine import chance
from tests.funds import CASES, EXAMPLES
from valuation.api.inputs import study_with_tables, valid_participants
from valuation.cli import application
from valuation.engine.first_year import first_year
from valuation.engine.projection import project
from valuation.files.source import File
from valuation.study.changes import changed

EXITS = ("deaths", "invalidities", "exonerations", "retirements")
# New benefits then keep the COMPREV that was assumed for them.
EXAMPLE = changed(
    valuation.read_study(EXAMPLES / "study.toml"), {"funding.comprev.from_file": True}
)
LEAVING = {
    "deferred": {"min_service": 10, "from_age": 60, "benefit": {"base": "final", "per_year": 0.02}},
    "refund": {"share": 1.0, "interest": 0.02},
}
TEACHERS = {
    "name": "teachers",
    "where": {"category": "teacher"},
    "basis": {"benefit_growth": 0.01, "tables": {"mortality": "at-2000-basic"}},
    "plan": {"minimum_benefit": 2000},
}
STUDIES = {
    "plan-rates": {"basis.salary_scale": {"by": "service", "steps": [{"start": 9, "rate": 0.005}]}},
    "puc with leaving benefits": {"funding.method": "puc", "plan.leaving": LEAVING},
    "ean with groups": {"funding.method": "ean", "groups": [TEACHERS]},
    "aggregate on a curve": {
        "funding.method": "aggregate",
        "assets": 2.5e9,
        "basis.interest": {"spot": [0.03, 0.04, 0.05]},
    },
    "old rules and regimes": {
        "plan.preset": "pre-ec-103",
        "plan.contributions.progressive": True,
        "basis.tables.retirement": 0.4,
        "basis.family.children": 1,
        "funding.regimes.pension": "terminal-funding",
    },
}


@cache
def fund(lives):
    """Everyone's spouse is stated, as one who is only assumed never dies."""
    people = valuation.sample(lives, 3)
    members = people.status != "pensioner"
    people.loc[members, "married"] = people.married[members].fillna("yes")
    return File("fund.csv", people.to_csv(index=False).encode())


def drawn_movement(people, study, seed, inflation):
    drawn = valuation.sample_year(people, study, seed=seed, inflation=inflation)
    *files, later = (File(*each) for each in drawn.files().items())
    return valuation.movement(files, later, people, study, inflation=inflation, by_person=True)


@pytest.mark.parametrize("name", STUDIES)
def test_experience_is_within_sampling_error_and_little_is_unexplained(name):
    found = drawn_movement(fund(8000), changed(EXAMPLE, STUDIES[name]), 1, 0.04)
    assert abs(found.sources["other"]) < 0.001 * found.closing
    people = found.people
    # A pension is part of the draw of the member who left it.
    by_member = people.groupby(people.id.str.partition("-")[0])[list(EXITS)].sum()
    for source in EXITS:  # each member's part has a mean of zero, so its square is its variance
        assert abs(found.sources[source]) <= 3.5 * np.sqrt((by_member[source] ** 2).sum()), source
    for count in found.counts:
        assert abs(count.actual - count.expected) < 3.5 * np.sqrt(count.expected), count
    quiet = ["amounts", "data", "new_members"] + ["study"] * ("aggregate" not in name)
    assert all(abs(found.sources[source]) < 1e-6 * found.closing for source in quiet), found.sources
    assert sum(step.change for step in found.study_changes) == pytest.approx(
        found.sources["study"], abs=0.01
    )
    assert found.assets.gain == pytest.approx(0, abs=0.01)
    assert not {"presumed-exonerated", "unlinked-pension", "ambiguous"} & set(people.event)


@pytest.mark.parametrize("seed", range(6))
def test_each_persons_first_year_adds_up_to_the_projections(seed):
    study, tables = study_with_tables(chance.study(seed, [None, "ec-103"][seed % 2]), None)
    census = valid_participants(pd.DataFrame(chance.lives(seed, 40)), study).census
    projection = project(census, study, tables)
    year, flows = (
        first_year(census, study, tables, projection.people.normal_cost),
        projection.totals.flows,
    )
    assert year.benefits.sum(axis=1) == pytest.approx(flows.net()[:, 0])
    assert year.payroll.sum(axis=1) == pytest.approx(flows.total("salaries")[:, 0])


def test_a_drawn_study_with_an_amount_of_three_decimals_reads_back():
    plans = CASES / "plans"  # its floor of 500 grows by 0.5% and 3% to 517.575
    found = drawn_movement(plans / "participants.csv", plans / "private-puc.toml", 1, 0.03)
    assert found.study_changes == ()


def test_sample_writes_a_year_that_movement_reads(tmp_path):
    def run(*words):
        done = CliRunner().invoke(application(), [*map(str, words)], catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout

    people, study = CASES / "participants.csv", CASES / "puc.toml"
    run("sample", "--after", people, "--study", study, "--seed", 2, "--out", tmp_path)
    files = (tmp_path / "participants.csv", tmp_path / "exits.csv")
    before = ("--previous", people, "--previous-study", study)
    text = run("movement", *files, "--study", tmp_path / "study.toml", *before)
    assert "from 2025-12-31 to 2026-12-31" in text
    assert files[0].read_bytes() == valuation.sample_year(people, study, seed=2).participants
