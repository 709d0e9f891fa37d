"""What the pages' script adds, in Chromium."""

from playwright.sync_api import expect

from tests.funds import CASES

FUND = (CASES / "participants.csv", CASES / "plan-rates.toml")


def test_a_page_answers_at_once_though_its_script_is_slow_to_arrive(page):
    def late(route):
        page.wait_for_timeout(500)
        route.continue_()

    page.route("**/workbench.js", late)
    page.goto("/", wait_until="commit")
    page.get_by_label("Drop the register here").set_input_files(CASES / "participants.csv")
    expect(page.get_by_text("The register can be valued")).to_be_visible()


def test_a_slow_what_if_shows_its_progress_and_gives_the_keyboard_back(page, site):
    page.goto(site.new_fund(*FUND) + "/results")
    interest = page.locator("[id='basis.interest']")
    interest.fill("4%")
    with site.workers_paused():
        interest.press("Enter")
        expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.locator("#headline")).to_contain_text("from the study's")
    expect(interest).to_be_focused()


def test_only_unsaved_changes_bring_a_question_on_leaving(page, site):
    page.goto(site.new_fund(*FUND) + "/study")
    page.locator("#assets").click()
    page.locator("#assets").fill("1000")
    page.once("dialog", lambda question: question.dismiss())
    with page.expect_event("dialog"):
        page.get_by_role("link", name="5 Tables").click(no_wait_after=True)
    expect(page.locator("#assets")).to_have_value("1000")

    questions = []
    page.on("dialog", lambda question: (questions.append(question.type), question.accept()))
    page.get_by_role("button", name="Save and see the results").click()
    expect(page.locator("#reserve")).to_be_visible()
    assert questions == []


def test_tables_are_found_whatever_the_case_and_accents(page):
    page.goto("/tables")
    page.get_by_label("Find a table").fill("ÁLVARO VINDAS")
    expect(page.locator("#catalogue li:visible")).to_have_count(1)
    expect(page.locator("#catalogue li:visible")).to_contain_text("alvaro-vindas")


def test_a_refusal_leads_back_to_the_page_that_asked(page):
    page.goto("/tables")
    page.goto("/tables/view?id=no-such-table")
    page.get_by_role("button", name="Go back").click()
    expect(page.get_by_label("Find a table")).to_be_visible()
