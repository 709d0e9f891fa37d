"""A page that was opened before the study changed, in another tab or behind Back, in Chromium."""

import tomllib

import pytest
from playwright.sync_api import expect

from tests.funds import CASES

STUDY = """valuation_date = 2025-12-31
[basis]
interest = 0.05
tables.mortality = "at-83"
[[groups]]
name = "police"
where.category = ["police"]
[[groups]]
name = "teacher"
where.category = ["teacher"]
[[groups]]
name = "general"
where.category = ["general"]
"""


@pytest.fixture
def fund(site):
    return site.new_fund(CASES / "participants.csv", ("study.toml", STUDY.encode()))


def saved(site, fund):
    return tomllib.loads(site.ask(f"{fund}/study.toml").content.decode())


def meanwhile(site, fund, answers):
    """Save the study's form from another window."""
    assert site.ask(f"{fund}/study", {"shown": STUDY, **answers}).status == 303


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def test_the_study_page_saves_only_what_was_changed_on_it(page, site, fund):
    page.goto(f"{fund}/study")
    meanwhile(site, fund, {"assets": "100"})
    page.locator("[id='basis.interest']").fill("4%")
    press(page, "Save")
    study = saved(site, fund)
    assert (study["assets"], study["basis"]["interest"]) == (100, 0.04)


def test_the_reading_page_does_not_bring_back_its_date(page, site, fund):
    page.goto(f"{fund}/reading")
    expect(page.locator("#valuation_date")).to_have_value("2025-12-31")
    meanwhile(site, fund, {"valuation_date": "2026-12-31"})
    press(page, "Go on to the study")
    assert str(saved(site, fund)["valuation_date"]) == "2026-12-31"


def test_an_edit_never_lands_on_the_group_that_took_anothers_place(page, site, fund):
    page.goto(f"{fund}/study?open=groups.1.basis")
    meanwhile(site, fund, {"remove groups.0": ""})
    before = saved(site, fund)
    page.locator("[id='groups.1.basis.salary_growth']").fill("3%")
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was saved")
    assert saved(site, fund) == before
    teacher = tomllib.loads(page.get_by_label("Or edit the text").input_value())["groups"][1]
    assert (teacher["name"], teacher["basis"]) == ("teacher", {"salary_growth": 0.03})


def test_a_double_click_removes_one_group(site, fund):
    for _ in range(2):
        meanwhile(site, fund, {"remove groups.0": ""})
    assert [group["name"] for group in saved(site, fund)["groups"]] == ["teacher", "general"]


@pytest.mark.parametrize("kept", [False, True])
def test_a_what_if_on_an_earlier_study_is_dropped(page, site, fund, kept):
    page.goto(f"{fund}/results")
    mortality = page.get_by_label("Mortality", exact=True)
    expect(mortality).to_have_value("at-83")
    if kept:
        mortality.select_option("at-49")
        expect(page.locator("#headline")).to_contain_text("from the study's")
    meanwhile(site, fund, {"basis.interest": "4%"})
    press(page, "Keep it in the study") if kept else mortality.select_option("at-49")
    expect(page.locator("#headline")).to_contain_text("its what-if was dropped")
    expect(page.locator("[id='basis.interest']")).to_have_value("4%")
    assert saved(site, fund)["basis"] == {"interest": 0.04, "tables": {"mortality": "at-83"}}


@pytest.mark.parametrize("step", ["study", "results"])
def test_going_back_shows_the_study_as_it_is_and_not_what_was_chosen(page, site, fund, step):
    page.goto(f"{fund}/{step}")
    page.route("**/results?*", lambda route: None)  # the figures of a what-if never come
    page.on("dialog", lambda question: question.accept())
    mortality = page.locator("[id='basis.tables.mortality']")
    mortality.select_option("at-49")
    page.get_by_role("link", name="5 Tables").click()
    expect(page.get_by_text("Import a table of your own")).to_be_visible()
    page.go_back()
    assert mortality.input_value() == "at-83"
