"""Two workbooks in the shapes that funds keep, from the first run to the answered study."""

import re
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import valuation
from tests.census.funds import HEADER, codes, day, found, read, xlsx
from valuation.api.valuing.census import survey
from valuation.census import model
from valuation.census.summaries.quality import brief_warnings
from valuation.cli import application
from valuation.common.arrays import NO_DATE
from valuation.messages import using_language

FOLDER = Path(__file__).parent.parent / "cases" / "registers"
PLAIN, CODED = FOLDER / "plain.xlsx", FOLDER / "coded.xlsx"
BARE = """valuation_date = 2025-12-31
basis = { interest = 0.05, tables = { mortality = "ibge-2024", invalidity = "alvaro-vindas" } }
"""
STUDY = tomllib.loads(BARE)
# coded.xlsx, typed in our own layout with its owner's answers. The boy is 21 on 2033-11-23.
TYPED = b"""id,status,sex,birth_date,amount,hire_date,category,benefit_start,benefit_end,parity
1,active,female,1979-02-11,4310.5,2006-08-01,teacher,,,
2,active,male,1984-09-30,2875,2012-03-05,,,,
3,active,female,1973-06-17,5120.9,2001-02-01,teacher,,,
1,retired,male,1952-04-03,3900,,,2013-05-01,,no
2,invalid,female,1967-12-08,2210.4,,,2021-10-01,,yes
1,pensioner,female,1950-01-19,1830,,,2019-07-01,,
2,pensioner,male,2012-11-23,1518,,,2022-02-01,2033-11-23,
"""
ANSWERS = "general teacher retired invalid no yes lifelong temporary"


def answered(text, answers):
    words = iter(answers.split())
    text = re.sub(r'= "\?"', lambda _: f'= "{next(words)}"', text)
    assert next(words, None) is None
    return text


def as_file(text):
    return valuation.File("study.toml", text.encode())


def test_the_plain_register_is_valued_untouched():
    result = valuation.value(PLAIN, STUDY)
    assert list(result.participants.id) == ["A-1", "A-2", "B-1", "C-1"]
    assert result.summary.quality.doubts == ()
    census = read(PLAIN).census
    assert census.amount.tolist() == [9800, 6100, 5400, 2100]
    assert census.refund_balance[:2].tolist() == [152_000, 31_000]


def test_the_coded_register_has_its_doubts_beside_the_result(tmp_path):
    (study := tmp_path / "bare.toml").write_text(BARE)
    done = CliRunner().invoke(application(), ["value", str(CODED), "--study", str(study)])
    assert re.search(r"tp_cargo: .*teacher.*3 people, monthly pay of 12,306\.40", done.stdout)
    assert "tp_cargo" not in done.stderr and "same id" not in done.stderr
    doubts = valuation.value(CODED, STUDY).summary.quality.doubts
    expected = ["tp_cargo", "tp_aposentadoria", "tp_reajuste_benef", "tp_pensao"]
    assert [doubt.field for doubt in doubts] == expected


def test_init_asks_for_the_codes_and_the_answers_give_the_typed_funds_result(tmp_path):
    path = tmp_path / "study.toml"
    done = CliRunner().invoke(application(), ["init", str(path), "--from", str(CODED)])
    assert "8 questions" in done.stderr
    text = path.read_text("utf-8")
    assert 'values.1 = "?"  # 1 row\nvalues.2 = "?"  # 2 rows' in text
    with pytest.raises(valuation.InputError, match="not answered") as refused:
        valuation.value(CODED, path)
    assert text.splitlines()[refused.value.problems[0].line - 1] == 'values.1 = "?"  # 1 row'
    ours = valuation.value(CODED, as_file(answered(text, ANSWERS)))
    typed = valuation.value(valuation.File("t.csv", TYPED), as_file(valuation.starter_study()))
    assert list(ours.participants.reserve) == list(typed.participants.reserve)
    assert {w.code for w in ours.summary.quality.warnings} == {
        "scarce-prior-service",
        "child-pension",
    }
    assert not ours.participants.duplicated(["sheet", "id"]).any()


def test_init_takes_several_files_before_or_after_the_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for arguments in (["a.toml", "--from", PLAIN, CODED], ["--from", PLAIN, CODED, "b.toml"]):
        assert CliRunner().invoke(application(), ["init", *map(str, arguments)]).exit_code == 0
    text = Path("a.toml").read_text("utf-8")
    assert text == Path("b.toml").read_text("utf-8")
    study = as_file(answered(text, ANSWERS))
    assert valuation.check([PLAIN, CODED], study).quality.rows_valued == 11


def test_the_starter_has_the_same_settings_in_both_languages():
    with using_language("pt"):
        portuguese = tomllib.loads(valuation.starter_study(CODED))
    assert portuguese | {"name": "My fund"} == tomllib.loads(valuation.starter_study(CODED))


def test_one_header_may_have_other_codes_on_each_sheet_and_any_text_stays_text():
    head, born = ["Tipo", "sexo", "nasc", "valor", 'a"\n[basis]'], "20/01/1950"
    book = xlsx(
        {
            "Inativos": [head, [1, 1, born, 2000, "x"], [2, 2, born, 2000, "x"]],
            "Pensões": [head, [1, "02", born, 2000, "x"]],
            "Plan3": [head[1:], ['"\\', born, 2000, "x"]],
        }
    )
    text = valuation.starter_study(book)
    text = answered(text, "retired retired invalid lifelong male female male")
    assert valuation.check(book, as_file(text)).statistics["count"].tolist()[-1] == 4
    census = read(book, **tomllib.loads(text)["census"]).census
    assert (census.status.tolist(), census.sex.tolist()) == ([1, 2, 3, 1], [0, 1, 1, 0])


def test_only_the_titles_that_hint_at_a_category_are_asked_about():
    rows = (f"Ativo;F;20/01/1980;20/01/2010;3000;{t}\n" for t in ("Motorista", "PROF. I", "Prof I"))
    file = valuation.File("f.csv", f"sit;sexo;nasc;adm;salario;cargo\n{''.join(rows)}".encode())
    titles = survey(file).sheets[0].columns[-1].codes
    assert [(t.code, t.rows, t.meaning) for t in titles] == [
        ("Motorista", 1, "general"),
        ("PROF. I", 2, None),
    ]


def test_warnings_are_ordered_by_pay_and_the_rest_are_counted():
    rows = (f"id,status,sex,birth_date,amount\n{n},retired,f,1950-01-01,{n}\n" for n in range(1, 9))
    quality = read(*rows).quality
    assert [warning.value for warning in quality.warnings] == list("87654321")
    *shown, rest = brief_warnings(quality)
    assert (len(shown), rest.message) == (5, "and 3 more warnings")


@pytest.mark.parametrize(
    ("birth", "more", "end", "warning"),
    [
        ("2005-01-01", ",", "2026-01-01", "child-pension"),
        ("2005-01-01", ",lifelong", "2026-01-01", "child-pension"),
        ("2005-01-01", "yes,", None, None),
        ("2004-12-31", ",", None, None),
        ("2004-12-31", ",temporary", None, "pension-term"),
    ],
)
def test_a_child_with_no_end_date_is_paid_to_the_plans_age(birth, more, end, warning):
    text = f"status,sex,amount,birth_date,disabled,pension_term\npensioner,f,900,{birth},{more}\n"
    reading = read(text, children_until=21)
    assert reading.census.benefit_end[0] == (day(end) if end else NO_DATE)
    assert codes(reading, "warning") == {warning} - {None}
    assert len(reading.quality.doubts) == (more[-1] in "gy")  # lifelong or temporary


def test_an_id_on_another_sheet_is_a_duplicate_only_for_the_same_person():
    head = ["id", "sexo", "nasc", "valor"]
    one, other = [1, "F", "20/01/1950", 2000], [1, "F", "20/01/1951", 2000]
    for second, expected in ((other, set()), (one, {("duplicate-id", "id", 2)})):
        book = xlsx({"A": [head, one], "B": [head, second]})
        reading = read(book, statuses={"A": "retired", "B": "pensioner"})
        assert (found(reading, "warning"), reading.sheets.to_list()) == (expected, ["A", "B"])


@pytest.mark.parametrize("function", [valuation.value, valuation.report, valuation.break_even])
def test_a_file_with_nobody_in_it_is_refused(function):
    with pytest.raises(valuation.InputError, match="nobody to value"):
        function(valuation.File("f.csv", HEADER.encode()), STUDY)


def test_groups_are_codes_and_names_and_the_employer_comes_before_the_workplace():
    rows = ("Sede;Câmara", "Sede;-", "Sede; Autarquia ", "Sede;Câmara")
    text = "status;sex;birth_date;amount;Lotação;Órgão\n"
    text += "".join(f"BPD;F;20/01/197{n};900;{row}\n" for n, row in enumerate(rows))
    reading = read(text)
    census = reading.census.take(slice(4))
    assert (census.group.tolist(), census.group_names) == ([1, -1, 0, 1], ("Autarquia", "Câmara"))
    assert set(census.status) == {model.DEFERRED} and not codes(reading)


def test_a_faulty_balance_stops_only_a_plan_that_refunds():
    text = f"{HEADER.strip()},refund_balance\nA,active,f,1980-01-01,3000,2010-01-01,1,-5\n"
    assert (codes(read(text)), codes(read(text), "warning")) == (set(), {"negative"})
    assert codes(read(text, refunds=True)) == {"negative"}
