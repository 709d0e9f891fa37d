"""The names by which a study means one sheet, and not its namesakes."""

import tomllib
from dataclasses import replace

import pytest

import valuation
from tests.census.funds import codes, delimited, read, xlsx
from valuation.api.valuing.census import survey
from valuation.census.model import STATUSES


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


def test_an_answer_about_a_sheet_with_no_name_of_its_own_does_not_reach_a_later_file():
    assert [sheet.label for sheet in survey(book("a.xlsx", 1950, "Plan1")).sheets] == ["a Plan1"]


@pytest.mark.parametrize(
    ("options", "doubted"),
    [
        ({"statuses": {"Aposentados": "retired"}}, True),
        ({"ignore_sheets": ["Aposentados"]}, True),
        ({"statuses": {"Aposentados": "retired", "Pensionistas": "pensioner"}}, False),
        ({"statuses": {"aposentados.xlsx": "retired"}}, False),
        ({"statuses": {"aposentados Aposentados": "retired"}}, False),
    ],
)
def test_a_name_that_is_both_a_sheets_and_its_files_is_a_doubt(options, doubted):
    reading = read(book("aposentados.xlsx", 1950, "Aposentados", "Pensionistas"), **options)
    assert ("sheet-or-file" in codes(reading, "warning")) == doubted
