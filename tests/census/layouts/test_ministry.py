"""The Ministry's layout against the same people in ours."""

import csv
from collections import defaultdict

import pytest

from tests.census.funds import assert_same, codes, day, delimited, found, read, xlsx
from valuation.census.layouts.ministry_columns import kind_of
from valuation.common.arrays import NO_DATE
from valuation.files.reading import read_table

ACTIVES = """CO_COMP_MASSA;CO_TIPO_FUNDO;CO_TIPO_CARGO;CO_CRITERIO_ELEGIBILIDADE;\
ID_SERVIDOR_MATRICULA;ID_SERVIDOR_CPF;CO_SEXO_SERVIDOR;CO_EST_CIVIL_SERVIDOR;DT_NASC_SERVIDOR;\
DT_ING_SERV_PUB;DT_ING_ENTE;DT_ING_CARREIRA;DT_ING_CARGO;VL_BASE_CALCULO;VL_REMUNERACAO;\
NU_TEMPO_RGPS;NU_TEMPO_RPPS_MUN;NU_TEMPO_RPPS_EST;NU_TEMPO_RPPS_FED;IN_PREV_COMP
1;1;2;1;001;011.111.111-11;1;1;20/05/1980;01/02/2005;01/02/2010;01/03/2010;01/04/2012;3.000,50;9;1.000;461;;;2
1;1;7;1;002;222.222.222-22;2;6;15/06/1970;;01/02/2000;;;9.000,00;9;;;;;1
"""
RETIREES = """CO_COMP_MASSA;CO_TIPO_FUNDO;CO_TIPO_APOSENTADORIA;ID_APOSENTADO_MATRICULA;\
ID_APOSENTADO_CPF;CO_SEXO_APOSENTADO;CO_EST_CIVIL_APOSENTADO;DT_NASC_APOSENTADO;\
DT_INICIO_APOSENTADORIA;VL_APOSENTADORIA;VL_COMPENS_PREVID;IN_PARID_SERV;CO_CONDICAO_APOSENTADO
1;1;2;001;333.333.333-33;2;3;20/01/1950;01/06/2012;5.000,00;120,50;1;
1;1;4;004;444.444.444-44;1;1;20/01/1965;01/06/2020;2.000,00;;2;
"""
PENSIONERS = """CO_COMP_MASSA;CO_TIPO_FUNDO;CO_SEXO_INSTITUIDOR;ID_PENSIONISTA_MATRICULA;\
CO_SEXO_PENSIONISTA;DT_NASC_PENSIONISTA;CO_TIPO_RELACAO;DT_INICIO_PENSAO;VL_BENEF_PENSAO;\
VL_COMPENS_PREVID;IN_PARID_SERV;CO_CONDICAO;CO_DURACAO;NU_TEMPO_DURACAO
1;1;1;P1;2;14/09/2014;2;01/05/2022;800,00;;2;1;2;3
1;1;2;P2;1;25/01/1990;1;01/03/2020;1.600,00;;2;1;2;15
1;1;2;P3;1;25/01/1950;1;01/03/2020;1.700,00;;2;2;1;0
"""
DEPENDANTS = """ID_SEGURADO_MATRICULA;ID_SEGURADO_CPF;CO_SEXO_SEGURADO;DT_NASC_DEPENDENTE;\
CO_SEXO_DEPENDENTE;CO_TIPO_DEPENDECIA
1;1111111111;1;13/03/1978;2;1
1;1111111111;1;13/03/2015;2;3
1;1111111111;1;13/03/1999;2;3
1;;2;14/04/1955;1;2
2;;2;not a date;1;5
"""
OURS = """id,status,sex,birth_date,amount,hire_date,prior_service_years,capped,benefit_start,\
benefit_end,married,spouse_birth_date,spouse_sex,category,public_service_date,career_date,\
post_date,parity,disabled,comprev,children,youngest_child_birth_date
001,active,female,1980-05-20,3000.5,2010-02-01,4,no,,,yes,1978-03-13,male,teacher,2005-02-01,2010-03-01,2012-04-01,,,,1,2015-03-13
002,active,male,1970-06-15,9000,2000-02-01,,yes,,,yes,,,,,,,,,,,
001,retired,male,1950-01-20,5000,,,,2012-06-01,,yes,1955-04-14,female,,,,,yes,,120.5,,
004,invalid,female,1965-01-20,2000,,,,2020-06-01,,,,,,,,,no,,,,
P1,pensioner,male,2014-09-14,800,,,,2022-05-01,2035-09-14,,,,,,,,no,no,,,
P2,pensioner,female,1990-01-25,1600,,,,2020-03-01,2035-03-01,,,,,,,,no,no,,,
P3,pensioner,female,1950-01-25,1700,,,,2020-03-01,,,,,,,,,no,yes,,,
"""
EXITS = ACTIVES.replace("VL_REMUNERACAO", "DT_SITUACAO")


def test_a_file_a_sheet_gives_the_same_census_as_our_layout():
    reading = read(DEPENDANTS, ACTIVES, RETIREES, EXITS, PENSIONERS)
    assert_same(reading, read(OURS))
    assert codes(reading, "warning") == {"exit-sheet", "pension-term"}


def test_a_workbook_is_known_by_its_columns_and_not_its_names():
    texts = {"a": ACTIVES, "Ativos": RETIREES, "c": PENSIONERS, "d": DEPENDANTS, "e": EXITS}
    book = xlsx({n: [row.split(";") for row in text.splitlines()] for n, text in texts.items()})
    assert_same(read(book), read(OURS))


def test_each_of_the_seven_published_sheets_is_recognised(reference_data):
    headers = defaultdict(list)
    with (reference_data / "ministry-layout.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            headers[row["sheet"]].append(row["column"])
    files = [delimited([header]) for header in headers.values()]
    kinds = [kind_of(read_table(file)) for file in files]
    assert kinds == ["actives", "retirees", "pensioners", "dependants", "exits", "exits", "exits"]
    assert codes(read(*files)) == {"no-participants"}
    assert codes(read(*files), "warning") == {"exit-sheet", "empty-sheet"}


@pytest.mark.parametrize("text", [EXITS, DEPENDANTS])
def test_exits_or_dependants_alone_are_no_fund(text):
    assert codes(read(text)) == {"no-participants"}


@pytest.mark.parametrize(
    ("start", "option"), [("2;1", {"include_military": True}), ("1;3", {"include_treasury": True})]
)
def test_military_and_treasury_members_are_set_apart_with_their_faults(start, option):
    text = ACTIVES.replace("1;1;7;1;002", f"{start};7;1;002")
    reading = read(text.replace("15/06/1970", "31/02/1970"))
    reading.require_valid()
    assert reading.ids.to_list() == ["001"]
    assert (reading.quality.rows_set_apart, reading.quality.pay_set_apart) == (1, 9000)
    assert read(text, **option).ids.to_list() == ["001", "002"]


def test_a_study_can_keep_one_fund():
    text = ACTIVES.replace("1;1;7;1;002", "1;2;7;1;002")
    assert read(text).census.fund.tolist() == [0, 1]
    assert "both-funds" in codes(read(text), "warning")
    assert read(text, fund="capitalised").ids.to_list() == ["001"]
    assert read(text, fund="pay-as-you-go").ids.to_list() == ["002"]
    assert codes(read(text.replace("1;2;7", "1;x;7"), fund="pay-as-you-go")) == {"unknown-code"}


def test_a_shared_number_is_settled_by_cpf_or_reported():
    retirees = RETIREES.replace("004;", "001;")
    spouse = DEPENDANTS.splitlines()[0] + "\n1;{};1;13/03/1978;2;1\n9;;1;13/03/1978;2;1\n"
    settled = read(ACTIVES, retirees, spouse.format("44444444444"))
    assert settled.census.spouse_birth_date.tolist() == [NO_DATE] * 3 + [day("1978-03-13")]
    unsettled = read(ACTIVES, retirees, spouse.format(""))
    assert set(unsettled.census.spouse_birth_date) == {NO_DATE}
    column = "ID_SEGURADO_MATRICULA"
    assert found(unsettled, "warning") >= {
        ("ambiguous-link", column, 2),
        ("unlinked-dependant", column, 3),
    }


def test_both_posts_of_one_person_get_the_spouse():
    actives = ACTIVES + ACTIVES.splitlines()[1].replace("3.000,50", "2.000,00")
    born = read(actives, DEPENDANTS).census.spouse_birth_date
    assert born.tolist() == [day("1978-03-13"), NO_DATE, day("1978-03-13")]


@pytest.mark.parametrize(
    ("term", "end"), [("3", "2028-12-31"), ("30/06/2031", "2031-06-30"), ("", None)]
)
def test_a_pensions_term_may_be_years_left_a_date_or_unknown(term, end):
    reading = read(PENSIONERS.replace(";2;15", f";2;{term}"))
    assert reading.census.benefit_end[1] == (day(end) if end else NO_DATE)
    assert found(reading, "warning") == {("pension-term", "NU_TEMPO_DURACAO", 3)}


def test_an_unknown_code_and_a_missing_column_are_named_as_in_the_file():
    assert found(read(RETIREES.replace("1;1;4;", "1;1;8;"))) == {
        ("unknown-code", "CO_TIPO_APOSENTADORIA", 3)
    }
    lacking = ACTIVES.replace("VL_BASE_CALCULO", "X")
    assert codes(read(lacking)) == {"missing-column"}
    assert read(lacking, columns={"VL_REMUNERACAO": "amount"}).census.amount.tolist() == [9, 9]


def test_military_members_get_their_category_only_under_military_rules():
    text = ACTIVES.replace("1;1;7;1;002", "2;1;7;1;002")
    assert read(text, military_rules=True).census.category.tolist() == [1, 4]
    assert read(text, include_military=True).census.category.tolist() == [1, 0]


def test_an_invalid_child_is_an_invalid_dependant_and_not_among_the_children():
    census = read(ACTIVES, DEPENDANTS + "1;1111111111;1;13/03/2020;2;4\n").census
    assert census.invalid_dependant_birth_date.tolist() == [day("2020-03-13"), NO_DATE]
    assert (census.children[0], census.youngest_child_birth_date[0]) == (1, day("2015-03-13"))


def test_the_organ_is_the_group_and_a_pension_names_its_deceased_member():
    text = PENSIONERS.replace("\n1;1;", "\nFundo;77;1;1;").replace(
        "CO_COMP", "NO_ORGAO;ID_INSTITUIDOR_MATRICULA;CO_COMP"
    )
    reading = read(RETIREES, text)
    assert reading.deceased_ids.to_list() == [None, None, "77", "77", "77"]
    assert (reading.census.group.tolist(), reading.census.group_names) == (
        [-1, -1, 0, 0, 0],
        ("Fundo",),
    )


@pytest.mark.parametrize(
    ("entry", "doubted"),
    [
        ({"values": {"1": "male", "2": "female"}}, True),
        ({"values": {"1": "female", "9": "male"}}, False),
        ({"values": {"1": "male", "2": "female"}, "sheet": "fund"}, False),
    ],
)
def test_codes_for_every_sheet_that_contradict_the_ministrys_are_a_doubt(entry, doubted):
    reading = read(RETIREES, codes=[{"column": "sex", **entry}])
    assert ("codes-against-layout" in codes(reading, "warning")) == doubted
