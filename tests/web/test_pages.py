"""What the pages do with faulty input, with users' text, and with work that has gone stale."""

import html
import io
import json
import re
import tomllib

import openpyxl
import pytest

from tests.funds import CASES

PEOPLE = CASES / "participants.csv"
MARKUP = '<img src=x onerror="alert(1)">'


def study_of(site, fund):
    return site.ask(f"{fund}/study.toml").content.decode()


def menu(page, *about):
    """The name of the menu on the reading page that starts with these words."""
    names = map(html.unescape, re.findall(r'<select [^>]*?name="(\[.*?\])"', page.content.decode()))
    return next(name for name in names if json.loads(name)[: len(about)] == list(about))


def test_a_faulty_row_is_shown_with_its_remedy_and_can_be_left_out(site):
    fund = site.new_fund(("bad.csv", PEOPLE.read_bytes().replace(b"1955-05-20", b"1955-02-31")))
    page = site.visit(f"{fund}/reading")
    assert "Some faults stop the valuation" in page.text
    assert re.search(r"\b8 \S+ 1955-02-31", page.text)
    listed = openpyxl.load_workbook(io.BytesIO(site.visit(f"{fund}/reading/findings").content))
    head, first, *_ = listed.active.values
    assert dict(zip(head, first, strict=True))["remedy"] in page.text
    refused = site.visit(f"{fund}/results")
    assert (refused.status, "bad.csv, line 8, birth_date" in refused.text) == (422, True)
    page = site.visit(f"{fund}/reading", {"census.on_error": "exclude"})
    assert "The register can be valued: 12 of its 13 rows." in page.text
    assert "Rows excluded as faulty: 1 of 13" in site.visit(f"{fund}/results").text


def test_menus_name_a_sheet_and_a_column_and_can_be_undone(site):
    fund = site.new_fund(("lista.csv", b"sexo;dt_nasc;xyz;uf\nF;20/01/1950;2000;SP\n"))
    starter, page = study_of(site, fund), site.visit(f"{fund}/reading")
    assert "Choose the column that gives" in page.text
    answers = {("sheet",): "retired", ("column", "xyz"): "amount", ("column", "uf"): "-"}
    page = site.visit(f"{fund}/reading", {menu(page, *k): v for k, v in answers.items()})
    assert "The register can be valued" in page.text
    assert tomllib.loads(study_of(site, fund))["census"] == {
        "statuses": {"lista.csv": "retired"},
        "columns": {"xyz": "amount"},
        "ignore_columns": ["uf"],
    }
    site.visit(f"{fund}/reading", {menu(page, *about): "" for about in answers})
    assert tomllib.loads(study_of(site, fund)) == tomllib.loads(starter)


def test_users_text_stays_text(site):
    rows = PEOPLE.read_text().splitlines()
    rows[0] += "," + MARKUP.replace('"', "")
    rows[1:] = [f"{row}," for row in rows[1:]]
    rows[1] = "<i>7</i>," + rows[1].partition(",")[2] + "x"
    fund = site.new_fund(("<b onclick=x>.csv", "\n".join(rows).encode()))
    typed = {
        "shown": study_of(site, fund),
        "name": MARKUP,
        "filing.opinion": f"</textarea>{MARKUP}",
    }
    site.visit(f"{fund}/study", typed)
    steps = ("", "reading", "study", "results?part=person", "results/person?id=%3Ci%3E7%3C/i%3E")
    for path in ("/", *(f"{fund}/{step}" for step in steps)):
        page = site.visit(path)
        assert (page.status, MARKUP in page.text) == (200, True), path
        assert not re.search(rb"<img src=x|<b onclick|<i>", page.content), path
    assert "<i>7</i> · Active" in page.text


def test_text_that_is_not_toml_changes_nothing_and_is_given_back(site):
    fund = site.new_fund(PEOPLE, CASES / "puc.toml")
    page = site.visit(f"{fund}/study/text", {"text": "name = 'x'\r\nassets = 1.000,00"})
    assert (page.status, "line 2" in page.text, "assets = 1.000,00" in page.text) == (
        422,
        True,
        True,
    )
    assert study_of(site, fund) == (CASES / "puc.toml").read_text()


def test_a_study_dropped_by_mistake_can_be_put_back(site):
    fund = site.new_fund(PEOPLE, CASES / "puc.toml")
    dropped = [("files", "old.toml", (CASES / "ean.toml").read_bytes())]
    assert "Put the previous one back" in site.visit(f"{fund}/register", files=dropped).text
    assert study_of(site, fund) == (CASES / "ean.toml").read_text()
    site.visit(f"{fund}/study/restore", {})
    assert study_of(site, fund) == (CASES / "puc.toml").read_text()
    site.visit(f"{fund}/study/restore", {})
    assert study_of(site, fund) == (CASES / "ean.toml").read_text()


def test_an_unclear_rate_gets_the_forms_remedy_on_every_step(site):
    fund = site.new_fund(PEOPLE)
    site.ask(f"{fund}/study", {"basis.salary_growth": "1"})
    for step in ("reading", "study", "results"):
        assert "with its percent sign" in site.visit(f"{fund}/{step}").text


def test_a_table_is_replaced_only_on_request(site):
    def imported(rate, **form):
        table = [("files", "t.csv", f"age,qx\n99,{rate}\n100,1".encode())]
        return site.visit("/tables", {"id": "twice", **form}, table).text

    assert "0.300000" in imported(0.3)
    assert "you already have a table of this name" in imported(0.4)
    assert "0.300000" in site.visit("/tables/view?id=twice").text
    assert "0.400000" in imported(0.4, replace="on")


def test_a_what_if_names_those_who_keep_their_own_table(site):
    study = """valuation_date = 2025-12-31
    [basis]
    interest = 0.05
    tables = { mortality = "at-49", active_mortality = "at-49" }
    [[groups]]
    name = "women"
    where.sex = "female"
    basis.tables.mortality = "at-49"
    """
    fund = site.new_fund(PEOPLE, ("study.toml", study.encode()))
    warnings = ("The group women has its own", "Members in service who have their own")
    for query, warned in (("basis.tables.mortality=at-83", True), ("basis.interest=0.04", False)):
        page = site.visit(f"{fund}/results?{query}")
        assert [each in page.text for each in warnings] == [warned, warned]


def test_a_group_shows_the_tables_that_it_inherits_however_they_are_given(site):
    study = """valuation_date = 2025-12-31
    [basis]
    interest = 0.05
    tables.mortality = { table = "at-83", load = -0.1 }
    tables.invalid_mortality = { table = "at-49", shift = 2 }
    tables.exoneration = 0.015
    [[groups]]
    name = "women"
    where.sex = "female"
    """
    page = site.visit(f"{site.new_fund(PEOPLE, ('study.toml', study.encode()))}/study")
    for shown in ("at-83 -10%", '{table = "at-49", shift = 2}', "1.5%"):
        assert f"Default: {shown}" in page.text


def test_a_refused_what_if_shows_the_saved_figures_and_says_so(site):
    fund = site.new_fund(PEOPLE, CASES / "puc.toml")
    page = site.visit(f"{fund}/results?basis.interest=1")
    expected = json.loads((CASES / "puc.expected.json").read_text())["summary"]["reserve"]
    for words in ("percent sign", "those of the study as it is saved", f"{expected:,.0f}"):
        assert words in page.text


def test_a_document_is_never_served_once_what_it_was_made_from_has_changed(site):
    fund = site.new_fund(PEOPLE)
    table = [("files", "flat.csv", b"age,qx\n99,0.3\n100,1")]
    for change in (
        lambda: site.visit(f"{fund}/results", {"basis.interest": "4%"}),
        lambda: site.visit("/tables", {"id": "flat"}, table),
    ):
        site.visit(f"{fund}/documents/results", {})
        assert site.ask(f"{fund}/documents/results?name=summary.json").status == 200
        assert change().status == 200
        assert site.ask(f"{fund}/documents/results?name=summary.json").status == 303


def test_two_files_of_one_name_are_refused_and_not_made_one(site):
    fund, files = site.new_fund(PEOPLE), [("files", f"{f}/ativos.csv", f.encode()) for f in "ab"]
    for path in ("/funds", f"{fund}/register", f"{fund}/inputs/previous"):
        assert "ativos.csv: two files have this name" in site.visit(path, files=files).text


def test_a_deleted_fund_is_gone(site):
    fund = site.new_fund(("to-delete.csv", PEOPLE.read_bytes()))
    assert "to-delete" in site.visit("/").text
    assert "to-delete" not in site.visit(f"{fund}/delete", {}).text
    assert site.visit(f"{fund}/results").status == 404


@pytest.mark.parametrize(
    ("path", "form", "status"),
    [
        ("/nowhere", None, 404),
        ("/funds/%00/", None, 404),
        ("/funds", {}, 422),
        ("/tables/view", None, 422),
        ("/tables/view?id=no-such", None, 422),
        ("/tasks/gone/progress", None, 404),
        ("{fund}/results/person?id=nobody", None, 422),
        ("{fund}/results/chart/99", None, 404),
        ("{fund}/documents/other", None, 404),
        ("{fund}/inputs/study", {}, 404),
        ("{fund}/study", {"shown": "= ="}, 422),
    ],
)
def test_a_wrong_request_gets_a_page_and_no_fault(site, path, form, status):
    fund = site.new_fund(PEOPLE) if "{fund}" in path else ""
    assert site.visit(path.format(fund=fund), form).status == status


@pytest.mark.parametrize("content", [b"", b"\x00\x01\xff" * 99, b"PK\x03\x04 cut", b"id;sexo\n"])
def test_a_file_that_is_no_register_is_refused_by_name(site, content):
    page = site.visit(f"{site.new_fund(('odd.xlsx', content))}/reading")
    assert page.status in (200, 422)
    assert "odd.xlsx" in page.text
    assert "can be valued" not in page.text


def test_last_years_files_and_the_inflation_reach_the_filing(site):
    fund = site.new_fund(PEOPLE, CASES / "puc.toml")
    assert "Inflation since" not in site.visit(f"{fund}/documents").text
    earlier = (CASES / "puc.toml").read_bytes().replace(b"2025-12-31", b"2023-12-31")
    site.ask(f"{fund}/inputs/previous", files=[("files", "2024.csv", PEOPLE.read_bytes())])
    site.ask(f"{fund}/inputs/previous-study", files=[("files", "2023.toml", earlier)])
    assert "inflation" in site.visit(f"{fund}/documents/filing", {"inflation": "450%"}).text
    assert "1% or 100%?" in site.visit(f"{fund}/documents/filing", {"inflation": "1"}).text
    assert "2023-12-31" in site.visit(f"{fund}/documents/filing", {"inflation": "4,5%"}).text
    site.visit(f"{fund}/documents/filing", {"shown": "", "inflation": ""})  # from an older tab
    page = site.visit(f"{fund}/documents")
    assert ("2024.csv" in page.text, b'value="4,5%"' in page.content) == (True, True)


@pytest.mark.parametrize("case", ["aggregate", "plans/private-ean", "plans/public-open"])
def test_every_part_of_the_results_shows_for_other_kinds_of_plan(site, case):
    study = CASES / f"{case}.toml"
    fund = site.new_fund(study.with_name("participants.csv"), study)
    expected = json.loads(study.with_suffix(".expected.json").read_text())["summary"]["reserve"]
    page = site.visit(f"{fund}/results")
    assert f"{expected:,.0f}" in page.text
    for part in re.findall(r'href="\?part=([\w-]+)', page.content.decode()):
        assert site.visit(f"{fund}/results?part={part}").status == 200
    assert site.visit(f"{fund}/study").status == 200
