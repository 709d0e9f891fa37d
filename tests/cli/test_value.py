import json
import resource
import shutil
import subprocess
import sys

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from tests.funds import CASES, EXAMPLES
from valuation.cli import application

SAMPLE = (EXAMPLES / "participants.csv", "--study", EXAMPLES / "study.toml")


def test_the_readme_shows_what_the_demo_prints(run):
    printed = run("value", *SAMPLE).stdout
    assert "DEFICIT" in printed
    assert printed.partition("\n\nLegal limits")[0] in (EXAMPLES.parent / "README.md").read_text()


def test_aggregate_says_that_it_balances_by_construction(run):
    printed = run("value", CASES / "participants.csv", "--study", CASES / "aggregate.toml").stdout
    assert "by construction" in printed
    assert "at the plan's rates" in printed


def test_a_bad_row_is_refused_and_nothing_is_written(run, tmp_path):
    bad = tmp_path / "bad.csv"
    bad.write_text((CASES / "participants.csv").read_text().replace("1955-05-20", "1955-02-31"))
    done = run("value", bad, *SAMPLE[1:], "--out", tmp_path / "out", status=2)
    assert "bad.csv, line 8, birth_date" in done.stderr
    assert "1955-02-31" in done.stderr
    assert (done.stdout, (tmp_path / "out").exists()) == ("", False)


def test_results_never_overwrite_the_participant_file(run, tmp_path):
    own = shutil.copy(CASES / "participants.csv", tmp_path)
    assert "overwrite" in run("value", own, *SAMPLE[1:], "--out", tmp_path, status=2).stderr
    assert (tmp_path / "participants.csv").read_text() == (CASES / "participants.csv").read_text()


def test_a_full_disk_leaves_the_last_results_whole(run, tmp_path):
    (tmp_path / "summary.json").write_text("earlier")

    def fill_up():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    done = run("value", *SAMPLE, "--out", tmp_path, status=1, preexec_fn=fill_up)
    assert "participants.csv" in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "summary.json": "earlier"
    }


def test_init_never_overwrites_a_study(run, tmp_path):
    run("init", cwd=tmp_path)
    assert "ec-103" in (tmp_path / "study.toml").read_text()
    assert "already there" in run("init", cwd=tmp_path, status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy", "polars", "pydantic", "rich"}),
        (["value", *SAMPLE], {"pandas", "pyarrow", "scipy", "sqlalchemy", "rich", "grpc"}),
    ],
)
def test_commands_import_only_what_they_use(arguments, unwanted):
    line = [sys.executable, "-X", "importtime", "-m", "valuation", *arguments]
    log = subprocess.run(line, capture_output=True, text=True, check=True).stderr
    imported = {entry.rpartition("|")[2].strip() for entry in log.splitlines()}
    assert "typer" in imported
    assert not imported & unwanted


def save_to(folder, participants, *options):
    line = ["value", participants, "--study", CASES / "puc.toml", "--out", folder, *options]
    return CliRunner().invoke(application(), list(map(str, line)), catch_exceptions=False)


def test_the_workbook_holds_the_same_results_and_text_stays_text(tmp_path):
    people = pd.read_csv(CASES / "participants.csv", dtype=str)
    people.loc[:2, "id"] = ["João Conceição", "=1+1", "007"]
    people.to_csv(tmp_path / "people.csv", index=False)
    save_to(tmp_path / "out", tmp_path / "people.csv")
    book = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx")
    ids = [(cell.value, cell.data_type) for cell in book["participants"]["A"][1:4]]
    assert ids == [("João Conceição", "s"), ("=1+1", "s"), ("007", "s")]
    figures = {key: number for key, number, _ in book["summary"].values}
    expected = json.loads((CASES / "puc.expected.json").read_text())["summary"]
    assert figures["to_grant.reserve"] == pytest.approx(expected["to_grant"]["reserve"], rel=1e-9)
    for name in book.sheetnames[1:]:
        sheet = pd.read_excel(tmp_path / "out" / "results.xlsx", name)
        table = pd.read_csv(tmp_path / "out" / f"{name}.csv")
        assert (list(sheet), len(sheet)) == (list(table), len(table))
        for column in table.select_dtypes(float):
            assert list(sheet[column]) == pytest.approx(list(table[column]), nan_ok=True)


def test_a_large_fund_gets_a_workbook_on_request_and_never_keeps_a_stale_one(tmp_path, monkeypatch):
    monkeypatch.setattr("valuation.cli.output._SMALL_FUND", 5)
    people, book = CASES / "participants.csv", tmp_path / "results.xlsx"
    save_to(tmp_path, people)
    assert not book.exists()
    save_to(tmp_path, people, "--workbook")
    written = book.read_bytes()
    book.write_text("earlier")
    assert "left from an earlier run" in save_to(tmp_path, people, "--no-workbook").stderr
    save_to(tmp_path, people)
    assert book.read_bytes() == written
