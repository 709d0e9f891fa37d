"""Errors, warnings, and what a study can do with faulty rows."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import valuation
from tests.census.funds import HEADER, TODAY, case_rows, codes, day, delimited, found, read
from valuation.census.model import ACTIVE
from valuation.census.summaries.listings import finding_rows, statistics
from valuation.common.arrays import NO_DATE
from valuation.errors import InputError

SOUND = {
    "id": "A",
    "status": "active",
    "sex": "female",
    "birth_date": "1980-05-20",
    "amount": "3000.50",
    "hire_date": "2010-05-20",
    "prior_service_years": "2",
}
RETIRED = {"status": "retired", "hire_date": ""}
PENSIONER = {"status": "pensioner", "hire_date": ""}


def person(**changes):
    cells = SOUND | changes
    return delimited([list(cells), list(cells.values())])


@pytest.mark.parametrize(
    ("column", "value", "code", "others"),
    [
        ("birth_date", "31/02/1980", "bad-date", {}),
        ("birth_date", "1980", "bad-date", {}),
        ("birth_date", "2026-01-01", "future-date", {}),
        ("birth_date", "1904-12-31", "too-old", RETIRED),
        ("birth_date", "01/01/1900", "missing", {}),
        ("hire_date", "1980-05-19", "before-birth", {}),
        ("hire_date", "2026-01-01", "future-date", {}),
        ("hire_date", "", "missing", {}),
        ("amount", "-1", "negative", {}),
        ("amount", "", "missing", {}),
        ("amount", "inf", "bad-number", {}),
        ("amount", "1e300", "bad-number", {}),
        ("status", "dead", "unknown-code", {}),
        ("sex", "", "missing", {}),
        ("prior_service_years", "730", "prior-service-too-long", {}),
        ("children", "1.5", "bad-number", {}),
        ("spouse_birth_date", "2030-01-01", "future-date", {}),
        ("benefit_start", "2026-06-01", "future-date", RETIRED),
        ("benefit_end", "2030-01-01", "end-without-pension", RETIRED),
        (
            "benefit_end",
            "2019-01-01",
            "ends-before-start",
            PENSIONER | {"benefit_start": "2020-01-01"},
        ),
    ],
)
def test_an_error_gives_its_file_line_column_value_and_remedy(column, value, code, others):
    reading = read(person(**others | {column: value}))
    assert found(reading) == {(code, column, 2)}
    with pytest.raises(InputError) as refused:
        reading.require_valid()
    (problem,) = refused.value.problems
    assert (problem.file, problem.line, problem.field) == ("fund.csv", 2, column)
    assert problem.value == (value or None)
    assert problem.remedy


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        ({"amount": "1518"}, set()),
        (RETIRED | {"birth_date": "1905-01-01"}, set()),
        (PENSIONER | {"amount": "700"}, set()),
        ({"amount": "1517.99"}, {"low-pay"}),
        ({"amount": "0"}, {"zero-amount"}),
        ({"amount": "300050"}, {"high-pay"}),
        ({"birth_date": "1950-12-31"}, {"past-compulsory-age"}),
        ({"birth_date": "1951-01-01"}, set()),
        ({"hire_date": "1990-01-01"}, {"hired-as-child"}),
        ({"prior_service_years": "20"}, {"long-prior-service"}),
        ({"prior_service_years": "0"}, {"scarce-prior-service"}),
        ({"spouse_birth_date": "01/01/1900"}, {"placeholder-date"}),
        ({"spouse_birth_date": "1980-01-01", "married": "no"}, {"unmarried-with-spouse"}),
        (PENSIONER | {"birth_date": "2015-01-01"}, {"lifelong-child"}),
        (PENSIONER | {"benefit_end": "2025-01-01"}, {"ended-pension"}),
    ],
)
def test_warnings_leave_the_row_valued(changes, expected):
    reading = read(person(**changes))
    assert (codes(reading), codes(reading, "warning")) == (set(), expected)
    assert len(reading.census) == 1


def test_duplicates_are_counted_and_valued():
    row = ",".join(SOUND.values()) + "\n"
    reading = read(HEADER + row * 3 + row.replace("3000", "4000"))
    assert found(reading, "warning") == {("duplicate-row", "id", 3, 4), ("duplicate-id", "id", 5)}
    assert "2 rows" in reading.quality.warnings[0].message
    assert len(reading.census) == 4


def test_prior_service_in_days_is_not_mended_row_by_row():
    rows = (f"{n},active,male,1980-01-01,2000,2010-01-01,{n}\n" for n in (30, 400, 800, 900))
    with pytest.raises(InputError, match="prior_service_days"):
        read(HEADER + "".join(rows), on_error="fill").require_valid()


def test_personal_data_is_not_echoed_from_a_shifted_row_or_a_wrong_cell():
    text = (
        "id,nome,status,sex,birth_date,amount\n1,Silva, Ana,retired,f,1950-01-01,2000\n"
        "2,Rui,retired,f,123.456.789-09,2000\n"
    )
    reading = read(text)
    assert found(reading) == {("uneven-row", None, 2), ("bad-date", "birth_date", 3)}
    report = finding_rows(reading.findings).write_csv()
    assert not [secret for secret in ("Ana", "Silva", "Rui", "456") if secret in report]


FAULTY = HEADER + (
    "A,active,female,1980-01-01,2000,2010-01-01,1\n"
    "B,active,female,1990-01-01,4000,2020-01-01,1\n"
    "C,active,male,1970-01-01,9000,2000-01-01,1\n"
    "D,active,female,1985-01-01,-5,2015-01-01,x\n"
    "E,active,male,31/02/1970,5000,2005-01-01,1\n"
    "F,who,male,1970-01-01,700,2000-01-01,1\n"
)


def test_faulty_rows_can_be_excluded():
    reading = read(FAULTY, on_error="exclude")
    reading.require_valid()
    assert reading.ids.to_list() == ["A", "B", "C"]
    quality = reading.quality
    assert (quality.rows_read, quality.rows_excluded, quality.pay_excluded) == (6, 3, 5700)
    listed = finding_rows(reading.findings).filter(action="excluded")
    assert set(listed["id"]) == {"D", "E", "F"}


def test_faulty_rows_can_be_filled_from_their_status_and_sex():
    reading = read(FAULTY, on_error="fill")
    reading.require_valid()
    census, quality = reading.census, reading.quality
    assert reading.ids.to_list() == ["A", "B", "C", "D", "E"]
    assert census.amount[3] == (2000 + 4000) / 2
    assert np.isnan(census.prior_service_years[3])
    assert census.birth_date[4] == day("2005-01-01") - (day("2000-01-01") - day("1970-01-01"))
    assert (quality.rows_filled, quality.pay_filled) == (2, 3000 + 5000)
    assert (quality.rows_excluded, quality.pay_excluded) == (1, 700)


@pytest.mark.parametrize("on_error", ["exclude", "fill"])
def test_mending_never_leaves_an_empty_fund(on_error):
    with pytest.raises(InputError, match="nobody is left"):
        read(person(amount=""), on_error=on_error).require_valid()


def test_statistics_are_by_status_and_sex():
    table = statistics(read(FAULTY).census, TODAY)
    women = table.filter(status="active", sex="female").row(0, named=True)
    assert (women["count"], women["mean_pay"]) == (2, 3000)
    assert women["mean_age"] == pytest.approx((46 + 36) / 2, abs=0.01)
    assert table.row(-1)[:3] == ("all", "all", 3)


CELLS = st.text(max_size=12) | st.sampled_from(
    [cell for row in case_rows()[:3] for cell in row]
    + ["1e308", "-0", "9999-12-31", "0", "1,5", "Total", "M", "H", "1.234", "01/01/20", "fund"]
)


@settings(max_examples=80)
@given(
    st.lists(st.tuples(st.integers(0, 13), st.integers(0, 13), CELLS), max_size=8),
    st.sampled_from(["refuse", "exclude", "fill"]),
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_any_cells_give_a_sound_census_or_a_refusal(edits, on_error):
    rows = case_rows()
    for line, position, cell in edits:
        rows[line][position] = cell
    with contextlib.suppress(InputError):
        reading = read(delimited(rows), on_error=on_error)
        assert len(finding_rows(reading.findings)) == sum(f.count for f in reading.findings)
        statistics(reading.census, TODAY)
        reading.require_valid()
        census = reading.census
        assert len(census) + reading.quality.rows_excluded == 13
        assert (census.status >= 0).all() and (census.sex >= 0).all() and (census.amount >= 0).all()
        assert (census.birth_date != NO_DATE).all()
        assert (census.hire_date >= census.birth_date)[census.status == ACTIVE].all()


def test_a_date_of_death_is_pointed_out_by_line(cases):
    rows = "retired,male,1950-01-01,2000,\nretired,male,1951-01-01,2000,03/04/2025\n"
    file = valuation.File("p.csv", f"status,sex,birth_date,amount,Data de Óbito\n{rows}".encode())
    findings = valuation.check(file, cases / "puc.toml").findings
    assert list(findings[findings.code == "has-left"].line) == [3]
