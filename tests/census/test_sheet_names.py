"""The names by which a study means one sheet, and not its namesakes."""

import tomllib
from dataclasses import replace

import pytest

import valuation
from tests.census.funds import codes, delimited, read, xlsx
from valuation.api.valuing.census import survey
from valuation.census.model import SEXES, STATUSES


def retiree(year):
    return [["sexo", "dt_nasc", "vlr_benef"], ["F", f"20/01/{year}", "2000"]]


def book(name, year, *sheets):
    return replace(xlsx({each: retiree(year + n) for n, each in enumerate(sheets)}), name=name)


@pytest.mark.parametrize(
    "files",
    [
        [book("a.xlsx", 1950, "Planilha1"), book("b.xlsx", 1951, "Planilha1")],
        [book("a.xlsx", 1950, "Lista"), book("b.xlsx", 1951, "Lista")],
        [book("a.xlsx", 1950, "Lista"), book("a.xlsm", 1951, "Lista")],
        [book("lista.xlsx", 1950, "Lista", "Outra")],
        [delimited(retiree(1950), name="lista.csv"), book("b.xlsx", 1951, "Lista")],
    ],
)
def test_each_sheet_has_a_name_of_its_own(files):
    first, second = (sheet.label for sheet in survey(files).sheets)
    reading = read(*files, statuses={first: "retired", second: "pensioner"})
    assert [STATUSES[code] for code in reading.census.status] == ["retired", "pensioner"]
    for ignored, kept in ((first, second), (second, first)):
        assert len(read(*files, ignore_sheets=[ignored], statuses={kept: "retired"}).census) == 1
    asked = tomllib.loads(valuation.starter_study(files))["census"]["statuses"]
    assert asked == {first: "?", second: "?"}


@pytest.mark.parametrize(
    ("options", "doubted"),
    [
        ({"statuses": {"Aposentados": "retired"}}, {"shared-name"}),
        ({"ignore_sheets": ["Aposentados"]}, {"shared-name"}),
        ({"statuses": {"Aposentados": "retired", "Pensionistas": "pensioner"}}, set()),
        ({"statuses": {"aposentados.xlsx": "retired"}}, set()),
        ({"statuses": {"aposentados.xlsx Aposentados": "invalid"}}, set()),
        ({"statuses": {"Inválidos": "invalid"}}, {"unknown-sheet"}),
        ({"ignore_sheets": ["2024.xlsx Pensionistas"]}, {"unknown-sheet"}),
        ({"codes": [{"column": "sex", "sheet": "Outra", "values": {}}]}, {"unknown-sheet"}),
    ],
)
def test_a_name_that_means_nothing_or_two_things_is_a_doubt(options, doubted):
    reading = read(book("aposentados.xlsx", 1950, "Aposentados", "Pensionistas"), **options)
    assert {each.code for each in reading.quality.doubts} == doubted


@pytest.mark.parametrize(
    ("files", "name"),
    [
        ([delimited(retiree(y), name="folha.csv") for y in (1950, 1951)], "folha.csv"),
        ([book("folha 12.xlsx", 1950, "A"), book("Folha_12.xlsx", 1951, "A")], "folha 12.xlsx A"),
        ([book("a.xlsx", 1950, "Lista"), book("lista.xlsx", 1951, "Pensionistas")], "Lista"),
    ],
)
def test_a_name_that_two_files_share_is_a_doubt(files, name):
    assert "shared-name" in codes(read(*files, statuses={name: "retired"}), "warning")


def test_the_first_study_passes_over_no_notes_that_a_list_of_people_shares_a_name_with():
    people, notes = [retiree(1950), retiree(1951)], [["Observações"]]
    sheets = ({"A": people[0], "B": notes}, {"A": notes, "B": people[1]})
    study = tomllib.loads(valuation.starter_study(list(map(xlsx, sheets))))
    assert "ignore_sheets" not in study["census"]


@pytest.mark.parametrize("order", [1, -1])
def test_the_codes_that_name_a_sheet_most_closely_win(order):
    rows = [["sexo", "dt_nasc", "vlr_benef"], ["1", "20/01/1950", "2000"]]
    entries = [
        {"column": "sex", "header": "sexo", "values": {"1": word}, **place}
        for word, place in (
            ("male", {}),
            ("male", {"sheet": "fund"}),
            ("female", {"sheet": "Inativos"}),
        )
    ]
    reading = read(xlsx({"Inativos": rows}), codes=entries[::order])
    assert [SEXES[code] for code in reading.census.sex] == ["female"]
