"""Step 2's answers in Chromium: each reaches its own sheet, and can be taken back."""

import tomllib

from playwright.sync_api import expect

import valuation
from tests.census.funds import xlsx

POSTS = "id;situacao;sexo;dt_nasc;salario;dt_admissao;Cargo\n" + "".join(
    f"{n};ativo;F;20/01/198{n};3000;01/02/2010;{post}\n"
    for n, post in enumerate(["Professor", "Monitor de creche", "Motorista"])
)


def book(name, year, *more_columns):
    head, row = ["sexo", "dt_nasc", "vlr_benef"], ["F", f"20/01/{year}", "2000"]
    for header, cell in more_columns:
        head, row = [*head, header], [*row, cell]
    return name, xlsx({"Lista": [head, row]}).content


def press(page, name="Save and read again"):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()
    expect(page.locator("[aria-current=step]")).to_be_visible()


def sheet_menus(page):
    expect(page.get_by_role("button", name="Go on to the study")).to_be_visible()
    return [menu.input_value() for menu in page.get_by_label("Who is on this sheet").all()]


def test_an_answer_reaches_one_sheet_though_a_later_file_has_its_namesake(page, site):
    fund = site.new_fund(book("a.xlsx", 1950))
    page.goto(f"{fund}/reading")
    page.locator("#sheet-1").select_option("retired")
    press(page)
    site.ask(f"{fund}/register", files=[("files", *book("b.xlsx", 1951))])
    page.reload()
    assert sheet_menus(page) == ["retired", ""]
    for sheet, answer, expected in (
        (2, "pensioner", ["retired", "pensioner"]),
        (1, "-", ["-", "pensioner"]),
        (1, "", ["", "pensioner"]),
    ):
        page.locator(f"#sheet-{sheet}").select_option(answer)
        press(page)
        assert sheet_menus(page) == expected


def test_an_answer_for_one_of_the_sheets_that_a_study_named_together_leaves_the_others(page, site):
    study = valuation.starter_study() + '[census]\nignore_sheets = ["Lista", "Antiga"]\n'
    fund = site.new_fund(book("a.xlsx", 1950), book("b.xlsx", 1951), ("s.toml", study.encode()))
    page.goto(f"{fund}/reading")
    page.locator("#sheet-2").select_option("retired")
    press(page, "Forget my answers about this sheet")
    assert tomllib.loads(site.ask(f"{fund}/study.toml").content.decode())["census"] == {
        "ignore_sheets": ["a.xlsx Lista"],
        "statuses": {"b.xlsx Lista": "retired"},
    }


def test_answers_that_a_corrected_file_has_outdated_can_be_taken_back(page, site):
    fund = site.new_fund(book("a.xlsx", 1950, ("xyz", "7")))
    page.goto(f"{fund}/reading")
    page.locator("#sheet-1").select_option("retired")
    page.get_by_label("xyz").select_option("id")
    press(page)
    site.ask(
        f"{fund}/register", files=[("files", *book("a.xlsx", 1950, ("situacao", "aposentado")))]
    )
    page.reload()
    page.locator("#sheet-1").select_option("")
    press(page, "Forget my answers about this column")
    expect(page.get_by_text("The register can be valued")).to_be_visible()


def test_an_older_tab_does_not_undo_the_meaning_of_a_code(page, site):
    fund, older = site.new_fund(("posts.csv", POSTS.encode())), page.context.new_page()
    untouched = page.context.new_page()
    for tab in (older, untouched, page):
        tab.goto(f"{fund}/reading")
        expect(tab.get_by_label("Cargo, code Motorista")).to_have_value("general")
    page.get_by_label("Cargo, code Monitor de creche").select_option("teacher")
    press(page)
    older.get_by_label("Cargo, code Motorista").select_option("police")
    press(older)
    press(untouched)
    [codes] = tomllib.loads(site.ask(f"{fund}/study.toml").content.decode())["census"]["codes"]
    meant = {"Professor": "teacher", "Monitor de creche": "teacher", "Motorista": "police"}
    assert codes["values"] == meant


def test_saving_accepts_the_meanings_that_were_proposed(page, site):
    page.goto(site.new_fund(("posts.csv", POSTS.encode())) + "/reading")
    expect(page.get_by_text("1 question below needs your answer")).to_be_visible()
    press(page)
    expect(page.get_by_text("The register can be valued")).to_be_visible()
