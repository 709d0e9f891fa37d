"""The six steps in Chromium, as someone with no terminal takes them."""

import io
import json
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect
from typer.testing import CliRunner

from tests.funds import CASES
from valuation.cli import application

REGISTER = CASES / "registers" / "coded.xlsx"
ANSWERS = {
    "tp_cargo": {"1": "general", "2": "teacher"},
    "tp_aposentadoria": {"1": "retired", "4": "invalid"},
    "tp_reajuste_benef": {"1": "no", "2": "yes"},
    "tp_pensao": {"1": "lifelong", "2": "temporary"},
}
# What the journey fills in, written out by hand for the command.
STUDY = """
valuation_date = 2025-12-31
assets = 250000.50
[basis]
interest = 0.0485
tables.mortality = "ibge-2024"
tables.invalid_mortality = "ibge-2024"
tables.invalidity = "alvaro-vindas"
tables.exoneration = 0.01
[plan]
preset = "ec-103"
contributions = { member = 0.14, employer = 0.22, beneficiary = 0.14 }
[census.columns]
tp_cargo = "category"
tp_aposentadoria = "benefit_type"
tp_reajuste_benef = "parity"
tp_pensao = "pension_term"
[[census.codes]]
column = "category"
values = { 1 = "general", 2 = "teacher" }
[[census.codes]]
column = "benefit_type"
values = { 1 = "retired", 4 = "invalid" }
[[census.codes]]
column = "parity"
values = { 1 = "no", 2 = "yes" }
[[census.codes]]
column = "pension_term"
values = { 1 = "lifelong", 2 = "temporary" }
"""


def reserve_by_command(study, folder):
    (folder / "study.toml").write_text(study, "utf-8")
    line = ["value", str(REGISTER), "--study", str(folder / "study.toml"), "--format", "json"]
    return json.loads(CliRunner().invoke(application(), line, catch_exceptions=False).stdout)[
        "reserve"
    ]


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def expect_chart(page):
    chart = page.locator("main img").first
    chart.scroll_into_view_if_needed()
    expect(chart).not_to_have_js_property("naturalWidth", 0)


def test_from_a_coded_register_to_the_filing(page, tmp_path):
    page.goto("/")
    page.get_by_label("Drop the register here").set_input_files(REGISTER)
    expect(page.get_by_text("4 questions below need your answer")).to_be_visible()
    for header, codes in ANSWERS.items():
        for code, word in codes.items():
            page.get_by_label(f"{header}, code {code}").select_option(word)
    press(page, "Save and read again")
    expect(page.get_by_text("The register can be valued: 7 of its 7 rows.")).to_be_visible()
    press(page, "Go on to the study")

    page.locator("#assets").fill("250,000.50")
    page.get_by_label("Employer's rate").first.fill("22%")
    interest = page.locator("[id='basis.interest']")
    interest.fill("0.5")
    press(page, "Save and see the results")
    expect(page.get_by_role("alert")).to_contain_text("0.5% or 50%?")
    expect(page.locator("#assets")).to_have_value("250,000.50")
    interest.fill("4.85%")
    press(page, "Save and see the results")

    reserve = reserve_by_command(STUDY, tmp_path)
    expect(page.locator("#reserve")).to_have_text(f"{reserve:,.0f}")
    for part in ("Members", "Cash flows"):
        follow(page, part)
        expect(page.get_by_role("link", name=part)).to_have_attribute("aria-current", "page")
        expect_chart(page)
    follow(page, "Legal checks")
    expect(page.get_by_role("cell", name="Met").first).to_be_visible()

    page.get_by_label("Mortality", exact=True).select_option("at-83")
    moved = reserve_by_command(STUDY.replace('"ibge-2024"', '"at-83"', 1), tmp_path)
    expect(page.locator("#reserve")).to_have_text(f"{moved:,.0f}")
    expect(page.locator("#headline")).to_contain_text(f"{moved - reserve:+,.0f} from the study's")
    follow(page, "Back to the study's values")
    expect(page.locator("#reserve")).to_have_text(f"{reserve:,.0f}")

    follow(page, "One person")
    page.get_by_label("Their id in the register").fill("2")
    press(page, "Follow")
    boy = page.locator("section", has_text="2 · Pensioner")
    expect(boy.locator("tbody tr")).to_have_count(8)  # born in November 2012, and paid until 21

    follow(page, "5 Tables")
    page.get_by_text("Import a table of your own").click()
    rates = "".join(f"{age},{min(1, 0.0003 * 1.075**age)}\n" for age in range(115))
    own = {"name": "own.csv", "mimeType": "text/csv", "buffer": f"age,qx\n{rates}".encode()}
    page.get_by_label("Its file").set_input_files(own)
    page.get_by_label("A short name").fill("own")
    press(page, "Import")
    expect(page.get_by_role("row", name="0 0.000300", exact=True)).to_be_visible()
    expect_chart(page)
    follow(page, "Back to all the tables")
    follow(page, "Rank them against")
    deaths = (f"{x},{round(20_000 * 0.0003 * 1.075**x)},20000\n" for x in range(30, 66))
    history = own | {"buffer": f"age,deaths,exposure\n{''.join(deaths)}".encode()}
    page.get_by_label("Drop the history here").set_input_files(history)
    press(page, "Rank the tables")
    expect(page.locator("tbody a").first).to_have_text("own")
    expect_chart(page)

    follow(page, "6 Documents")
    files = {}
    for part, button in (
        ("filing", "filing"),
        ("report", "board's report"),
        ("results", "full results"),
    ):
        press(page, f"Write the {button}")
        content = downloaded(page, page.locator(f"#{part}").get_by_text("Download them all"))
        archive = zipfile.ZipFile(io.BytesIO(content))
        files |= {name: archive.read(name) for name in archive.namelist()}
    assert {"relatorio.docx", "anexos.xlsx", "rreo.csv", "results.xlsx"} <= set(files)
    assert f"{reserve:,.0f}" in files["report.html"].decode()
    assert json.loads(files["summary.json"])["reserve"] == pytest.approx(reserve, rel=1e-12)

    follow(page, "3 Study")
    page.get_by_text("The study as a file").click()
    saved = downloaded(page, page.get_by_role("link", name="Download it")).decode()
    assert tomllib.loads(saved)["name"] == "coded"
    assert reserve_by_command(saved, tmp_path) == pytest.approx(reserve, rel=1e-12)


def tab_to(page, name):
    """Press Tab until the control with this text or label has the focus."""
    for _ in range(250):
        page.keyboard.press("Tab")
        said = "document.activeElement.labels?.[0]?.innerText ?? document.activeElement.innerText"
        if page.evaluate(said).strip() == name:
            return
    pytest.fail(f"Tab never reaches {name}")


def test_by_keyboard_on_a_narrow_window_in_portuguese(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto("/")
    for control, heading in (
        ("Português", "Avalie um fundo"),
        ("Começar pelo exemplo", "Como a base cadastral foi lida"),
        ("Seguir para o estudo", "O estudo"),
        ("Salvar e ver os resultados", "31/12/2025"),
    ):
        tab_to(page, control)
        page.keyboard.press("Enter")
        expect(page.locator("h1")).to_contain_text(heading)
        page.wait_for_load_state()
    before = page.locator("#reserve").inner_text()
    tab_to(page, "Taxa de juros")
    page.keyboard.type("4,5%\n")
    expect(page.locator("#reserve")).not_to_have_text(before)
    expect(page.get_by_label("Taxa de juros")).to_be_focused()
    tab_to(page, "Manter no estudo")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Manter no estudo")).to_have_count(0)
    expect(page.get_by_label("Taxa de juros")).to_have_value("4,5%")

    fund = page.url.partition("/results")[0]
    unlabelled = """[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
        .filter((each) => !each.labels.length && !each.ariaLabel).map((each) => each.name)"""
    steps = ("", "reading", "study", "results?part=legal", "results/person?id=000001", "tables")
    for step in (*steps, "tables/view?id=at-83", "tables/rank", "documents"):
        page.goto(f"{fund}/{step}")
        expect(page.locator("[aria-current=step]")).to_be_visible()
        page.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, step
        assert page.evaluate(unlabelled) == [], step


def test_long_work_shows_its_progress_and_can_be_cancelled(page, site):
    fund = site.new_fund(CASES / "participants.csv")
    page.goto(f"{fund}/documents")
    with site.workers_paused() as helpers:
        press(page, "Write the full results")
        expect(page.get_by_role("progressbar")).to_be_visible()
        assert "In progress: Writing the documents" in site.visit(f"{fund}/study").text
        press(page, "Cancel")
        expect(page.get_by_role("status")).to_contain_text("Cancelled")
        while all(helper.is_running() for helper in helpers):
            page.wait_for_timeout(50)  # until its worker has been ended
    follow(page, "6 Documents")
    press(page, "Write the full results")
    expect(page.get_by_role("link", name="results.xlsx")).to_be_visible()
