"""A group's own keys, where files are read and where a study is varied."""

import pytest

import valuation
from tests.funds import active, people, person, study

FACTORY = {"name": "factory", "where": {"group": "Factory"}}
MINISTRY = b"""CO_COMP_MASSA;CO_TIPO_FUNDO;CO_SEXO_INSTITUIDOR;ID_PENSIONISTA_MATRICULA;\
CO_SEXO_PENSIONISTA;DT_NASC_PENSIONISTA;CO_TIPO_RELACAO;DT_INICIO_PENSAO;VL_BENEF_PENSAO;CO_DURACAO
1;1;1;P1;2;31/12/2010;2;01/05/2022;1.000,00;2
1;1;1;P2;1;31/12/2010;2;01/05/2022;1.000,00;2
"""


def payments(age, until):
    """1,000 at the start of each year to that age, to someone who dies with the chance 0.1."""
    return sum(1000 * 0.9**year for year in range(until - age))


@pytest.mark.parametrize(("own", "others"), [(24, 21), (18, 21), (24, 0)])
def test_a_childs_pension_in_payment_ends_at_the_age_of_the_childs_group(own, others):
    group = FACTORY | {"plan": {"pension": {"children_until": own}}}
    rules = study({"plan.pension.children_until": others, "groups": [group]})
    children = [person("pensioner", 15, group=name) for name in ("Factory", "Office")]
    inside, outside = valuation.value(people(*children), rules).participants.reserve
    assert inside == pytest.approx(payments(15, own))
    assert outside == pytest.approx(payments(15, others or 150), rel=1e-4)


def test_a_student_past_the_studys_age_is_not_paid_for_life():
    group = FACTORY | {"plan": {"pension": {"children_until": 24}}}
    rules = study({"plan.pension.children_until": 21, "groups": [group]})
    found = valuation.value(people(person("pensioner", 22, group="Factory")), rules)
    assert found.summary.reserve == pytest.approx(payments(22, 24))


def test_the_ministrys_minors_follow_their_group_too():
    boys = {"name": "boys", "where": {"sex": "male"}, "plan": {"pension": {"children_until": 24}}}
    rules = study({"plan.pension.children_until": 21, "groups": [boys]})
    found = valuation.value(valuation.File("pensionistas.csv", MINISTRY), rules)
    assert list(found.participants.reserve) == pytest.approx([payments(15, 24), payments(15, 21)])


STAFF = people(active(40, 10, group="Factory"), active(40, 10, group="Office"))
OWN = {
    "basis": {"salary_growth": 0.02, "tables": {"mortality": 0.2}},
    "plan": {"retirement": [{"name": "normal", "min_age": 60}]},
}
ROUTE = {"name": "normal", "min_age": 65, "benefit": {"base": "final", "rate": 1.0}}
GROUPED = study({"plan.retirement": [ROUTE], "groups": [FACTORY | OWN]})


@pytest.mark.parametrize(
    ("changes", "noted"),
    [
        ({"basis.salary_growth": 0.01}, True),
        ({"basis.tables.mortality": "at-83"}, True),
        ({"basis.tables.mortality.load": 0.1}, True),
        ({"plan.retirement.normal.min_age": 67}, True),
        ({"plan.retirement.normal.min_service": 35}, False),
        ({"basis.benefit_growth": 0.01}, False),
        ({"basis.salary_growth": 0.01, "groups.factory.basis.salary_growth": 0.03}, False),
    ],
)
def test_a_scenario_says_when_a_group_keeps_its_own_value(changes, noted):
    base, outcome = valuation.compare(STAFF, GROUPED, [valuation.Scenario("changed", changes)])
    assert "group-keeps-its-own" not in base.summary.note_codes
    assert ("group-keeps-its-own" in outcome.summary.note_codes) == noted
    assert (outcome.summary.groups[0].reserve == base.summary.groups[0].reserve) == noted


def test_a_scenario_says_when_members_in_service_keep_their_own_mortality():
    tables = {"mortality": "at-49", "active_mortality": "at-49"}
    study = {"valuation_date": "2025-12-31", "basis": {"interest": 0.05, "tables": tables}}
    general = {"basis.tables.mortality": "at-83"}
    both = general | {"basis.tables.active_mortality": "at-83"}
    scenarios = [valuation.Scenario("general", general), valuation.Scenario("both", both)]
    outcomes = valuation.compare(valuation.sample(20), study, scenarios, sensitivity=True)
    noted = [each.name for each in outcomes if "actives-keep-their-own" in each.summary.note_codes]
    assert noted == ["general"]


def test_the_sensitivities_reach_every_group():
    outcomes = valuation.compare(STAFF, GROUPED, sensitivity=True)
    assert not any("group-keeps-its-own" in each.summary.note_codes for each in outcomes)


def test_risk_and_the_report_say_once_that_a_group_keeps_its_table():
    tables, said = ["at-83", "at-49"], "The group factory has its own basis.tables.mortality"
    warnings = valuation.risk(STAFF, GROUPED, tables=tables, runs=5).warnings
    assert sum(said in str(warning) for warning in warnings) == 1
    page = valuation.report(STAFF, GROUPED, language="en", tables=tables).html.decode()
    assert page.count(said) == 1


@pytest.mark.parametrize(("second", "noted"), [("Ofice", True), ("OFFICE", False)])
def test_a_misspelt_value_among_good_ones_is_noted(second, noted):
    rules = study({"groups": [{"name": "both", "where": {"group": ["Factory", second]}}]})
    assert ("missing-group-value" in valuation.value(STAFF, rules).summary.note_codes) == noted


def test_case_does_not_count_in_a_coded_column():
    rules = study({"groups": [{"name": "troops", "where": {"category": "Military"}}]})
    found = valuation.value(people(active(40, 10, category="military")), rules).summary
    assert found.groups[0].to_grant.lives == 1
