"""`check` and `sample`, from Python and from the command line."""

import io
import json

import openpyxl
import pandas as pd
import pytest

import valuation
from tests.census.funds import CASE, assert_same, read
from valuation.errors import InputError


@pytest.fixture
def faulty(tmp_path):
    path = tmp_path / "fund.csv"
    path.write_text(CASE.read_text().replace("1990-03-15", "=1+1").replace("3200.00", "320"))
    return path


def test_check_prints_every_finding_saves_them_and_exits_with_2(run, cases, faulty, tmp_path):
    out = tmp_path / "findings.xlsx"
    done = run("check", faulty, "--study", cases / "puc.toml", "--out", out, status=2)
    assert "line 2, id A1: =1+1" in done.stdout
    assert "line 3, id A2: 320" in done.stdout
    cell = openpyxl.load_workbook(out)["Findings"]["H2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_check_of_a_clean_file_as_json(run, cases):
    report = json.loads(
        run("check", CASE, "--study", cases / "puc.toml", "--format", "json").stdout
    )
    assert (report["valid"], report["findings"]) == (True, [])
    assert report["statistics"][-1]["total_pay"] == 96_918


def test_check_returns_findings_rather_than_raising(cases, faulty):
    report = valuation.check(faulty, cases / "puc.toml")
    assert (report.valid, report.errors, report.warnings) == (False, 1, 1)
    rows = report.findings[["severity", "line", "column"]].to_numpy().tolist()
    assert rows == [["error", 2, "birth_date"], ["warning", 3, "amount"]]


def test_the_sample_command_and_function_give_the_same_valid_fund(run):
    text = run("sample", "--lives", 500, "--seed", 7).stdout
    assert len(pd.read_csv(io.StringIO(text))) == 500
    assert_same(read(valuation.sample(500, 7)), read(text))
    assert not valuation.sample(500, 8).equals(valuation.sample(500, 7))


def test_the_sample_looks_real_and_has_nothing_to_mend():
    people = valuation.sample(20_000, 1)
    assert read(people).findings == ()
    age = (pd.Timestamp("2025-12-31") - pd.to_datetime(people.birth_date)).dt.days / 365.25
    means = age.groupby(people.status).mean()
    assert 40 < means["active"] < 50 < means["invalid"] < 65 < means["retired"] < 75
    assert people.amount.median() < people.amount.mean() < 6000


@pytest.mark.parametrize(("lives", "seed"), [(-1, 0), (10**12, 0), (1, -1)])
def test_an_impossible_sample_is_refused(lives, seed):
    with pytest.raises(InputError):
        valuation.sample(lives, seed)
