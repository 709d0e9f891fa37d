import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pandas as pd
import psutil
import pytest

import valuation
from tests.funds import CASES
from tests.service.servers import until
from valuation.errors import InputError


def reserve(name):
    return json.loads((CASES / f"{name}.expected.json").read_text())["summary"]["reserve"]


@pytest.fixture
def funds(tmp_path):
    folder = tmp_path / "funds"
    (folder / "own study").mkdir(parents=True)
    for name in ("own study/people.csv", "shared.csv", "beside.csv"):
        shutil.copy(CASES / "participants.csv", folder / name)
    shutil.copy(CASES / "puc.toml", folder / "own study" / "study.toml")
    shutil.copy(CASES / "ean.toml", folder / "beside.toml")
    (folder / "bad.csv").write_text(
        "id,status,sex,birth_date,amount\n1,retired,male,1950-02-31,1\n"
    )
    return folder


def test_a_bad_fund_fails_alone_and_a_rerun_does_only_what_changed(funds, tmp_path, run):
    out, shared = tmp_path / "out", CASES / "plan-rates.toml"
    done = run("batch", funds, "--study", shared, "--out", out, "--workers", 2, status=2)
    assert "bad.csv, line 2" in done.stderr
    table = pd.read_csv(out / "summary.csv").set_index("fund")
    expected = {
        "beside": reserve("ean"),
        "own study": reserve("puc"),
        "shared": reserve("plan-rates"),
    }
    assert dict(table.reserve.dropna()) == pytest.approx(expected, rel=1e-9)
    assert (table.status["bad"], (out / "bad").exists()) == ("failed", False)
    assert len(pd.read_csv(out / "shared" / "participants.csv")) == 13

    shutil.copy(CASES / "participants.csv", funds / "bad.csv")
    shutil.copy(CASES / "aggregate.toml", funds / "beside.toml")
    again = valuation.batch(funds, out, study=shared, workers=1)
    assert list(again.status) == ["valued", "valued", "unchanged", "unchanged"]
    assert again.reserve[1] == pytest.approx(reserve("aggregate"))


def test_a_rerun_trusts_neither_a_renamed_file_nor_a_replaced_result(tmp_path):
    city, out = tmp_path / "funds" / "city", tmp_path / "out"
    city.mkdir(parents=True)
    (city / "aposentados.csv").write_text("sex,birth_date,amount\nmale,1950-01-20,2000\n")

    def rerun():
        return valuation.batch(city.parent, out, study=CASES / "puc.toml", workers=1).iloc[0]

    retired = rerun()
    (city / "aposentados.csv").rename(city / "pensionistas.csv")
    assert rerun().reserve < retired.reserve  # a pensioner leaves no pension
    (out / "city" / "cash-flows.csv").write_text("from another study")
    assert rerun().status == "valued"


def test_odd_entries_in_a_folder_stop_no_batch(tmp_path):
    shutil.copy(CASES / "participants.csv", tmp_path / os.fsdecode(b"S\xe3o.csv"))
    (tmp_path / "loop").symlink_to("loop")
    table = valuation.batch(tmp_path, tmp_path / "out", study=CASES / "puc.toml", workers=1)
    assert dict(zip(table.fund, table.status, strict=True)) == {"S?o": "valued", "loop": "failed"}


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [("a,a.csv,own.toml", "might hold the studies"), ("a,a.csv,\na,,", "line 3.*empty")],
)
def test_no_cell_of_a_manifest_is_passed_over(tmp_path, rows, complaint):
    (tmp_path / "funds.csv").write_text(f"fund,participants,\n{rows}\n")
    with pytest.raises(InputError, match=complaint):
        valuation.batch(tmp_path / "funds.csv", tmp_path / "out", study=CASES / "puc.toml")


def test_a_manifest_may_give_a_fund_several_files(tmp_path):
    lines = (CASES / "participants.csv").read_text().splitlines(keepends=True)
    (tmp_path / "a.csv").write_text("".join(lines[:7]))
    (tmp_path / "b.csv").write_text("".join(lines[:1] + lines[7:]))
    manifest = tmp_path / "funds.csv"
    manifest.write_text(
        f"Fundo;Arquivo;Estudo\nItu;a.csv;{CASES / 'puc.toml'}\nItu;b.csv;\nJaú;a.csv;\n"
    )
    table = valuation.batch(manifest, tmp_path / "out", workers=1)
    assert table.reserve[0] == pytest.approx(reserve("puc"))
    assert "0 studies" in table.error[1]
    manifest.write_text("fund,participants\n../up,a.csv\n")
    with pytest.raises(InputError, match="cannot name a folder"):
        valuation.batch(manifest, tmp_path / "out")


def test_results_never_land_on_the_inputs(funds):
    with pytest.raises(InputError, match="another --out"):
        valuation.batch(funds, funds)


def test_no_file_is_passed_over_and_no_fund_takes_the_wrong_study(funds, tmp_path):
    (funds / "beside.toml").rename(funds / "BESIDE.TOML")
    (funds / "bad.csv").rename(funds / "odd.dat")
    shutil.copy(CASES / "puc.toml", funds / "orphan.toml")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "shared").touch()
    table = valuation.batch(funds, tmp_path / "out", study=CASES / "plan-rates.toml", workers=1)
    assert list(table.fund[table.status == "failed"]) == ["odd", "orphan", "shared"]
    assert table.reserve[0] == pytest.approx(reserve("ean"))
    manifest = tmp_path / "funds.csv"
    manifest.write_text("fund,participants,study_file\nSanta Bárbara d'Oeste,a.csv,a.toml\n")
    with pytest.raises(InputError, match="no study column"):
        valuation.batch(manifest, tmp_path / "out")


def test_a_script_needs_no_main_guard(funds, tmp_path):
    call = f"valuation.batch({str(funds)!r}, 'out', study={str(CASES / 'puc.toml')!r}, workers=1)"
    (tmp_path / "script.py").write_text(f"import valuation\nprint(*{call}.status)\n")
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True)
    assert (done.stdout.split(), done.stderr) == ([b"failed", *[b"valued"] * 3], b"")


@pytest.mark.parametrize(("kills", "status"), [(2, "valued"), (3, "failed")])
def test_a_fund_is_tried_on_three_workers_and_is_not_blamed_for_their_loss(tmp_path, kills, status):
    shutil.copy(CASES / "participants.csv", tmp_path)
    others, killed = set(psutil.Process().children()), set()

    def kill_a_worker():
        for child in set(psutil.Process().children()) - others - killed:
            with suppress(psutil.NoSuchProcess):
                if "popen_loky" in " ".join(child.cmdline()) and child.num_threads() > 1:
                    child.kill()
                    killed.add(child)
        return len(killed) == kills or running.done()

    with ThreadPoolExecutor() as pool:
        running = pool.submit(valuation.batch, tmp_path, tmp_path / "out", study=CASES / "puc.toml")
        until(kill_a_worker)
        [row] = running.result().itertuples()
    assert row.status == status
    assert row.error is None or ("worker process ended" in row.error and "large" not in row.error)


def test_doubts_about_a_fund_are_printed_and_saved_with_its_row(tmp_path, run):
    funds, people = tmp_path / "funds", (CASES / "participants.csv").read_bytes()
    (funds / "twice").mkdir(parents=True)
    for name, end in (("once.csv", b""), ("twice/a.csv", b""), ("twice/b.csv", b"\n")):
        (funds / name).write_bytes(people + end)
    done = run("batch", funds, "--study", CASES / "puc.toml", "--out", tmp_path / "out")
    doubts = pd.read_csv(tmp_path / "out/summary.csv").set_index("fund").doubts.fillna("")
    assert ["are valued twice" in doubts[fund] for fund in ("once", "twice")] == [False, True]
    assert f"twice: {doubts['twice']}" in done.stderr
