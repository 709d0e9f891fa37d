"""Both languages word everything, and no English is left in the Portuguese."""

from typing import get_args
from xml.etree import ElementTree

import pytest

from tests.reports.report_reading import ACTIVE, PENSIONER, RETIREE, Reading, people, study
from valuation.common.settings import Settings
from valuation.reports.board.study.assumptions import CONDITIONS, route_name
from valuation.reports.board.study.describing import PHRASES, described
from valuation.reports.board.study.labels import KEYS, WORDS
from valuation.reports.document import charts
from valuation.reports.document.formats import money, show, writing
from valuation.reports.document.model import Chart
from valuation.study.presets import PRESETS, brazil
from valuation.study.sections import basis, funding, plan, routes
from valuation.study.sections.quantities import BySex

COMMON = (
    "the of and by in is not with for from on or to met rate year years age fund plan pay rule "
    "male female active retired study table default funded average teacher points toll "
    "excluded filled mortality interest salary benefit level lightened none yes true false"
)


def test_every_route_of_the_presets_is_worded():
    names = {route["name"] for preset in PRESETS for route in brazil(preset)["retirement"]}
    assert {name for name in names if route_name(name, plan.Plan(preset="ec-103")) == name} == set()


def keys(model, prefix):
    """Each dotted key that the report gives a row to, with the words that it takes."""
    for name, field in model.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        parts = [k for k in kinds if isinstance(k, type) and issubclass(k, Settings)]
        if f"{prefix}.{name}" in ("basis.tables", "plan.retirement", "plan.invalidity.routes"):
            continue
        if parts and parts[0] not in (*PHRASES, BySex):
            yield from keys(parts[0], f"{prefix}.{name}")
        else:
            yield f"{prefix}.{name}", [word for word in kinds if isinstance(word, str)]


def test_every_key_of_a_study_is_worded():
    models = (basis.Basis, plan.Plan, funding.Funding)
    found = dict(pair for model in models for pair in keys(model, model.__name__.lower()))
    assert found.keys() - KEYS.keys() == set()
    assert {word for words in found.values() for word in words} - WORDS.keys() == set()
    for model, phrases in PHRASES.items():
        assert model.model_fields.keys() == phrases.keys(), model
    others = {"name", "benefit", "parity", "pension_parity", "enabled", "source"}
    assert routes.Route.model_fields.keys() - CONDITIONS.keys() == others


@pytest.mark.parametrize(
    "more",
    [
        {"funding": {"method": "aggregate"}, "legal": {"limits": {"comprev": 0.1}}},
        {
            "plan": {"preset": "pre-ec-103", "contributions": {"progressive": True}},
            "funding": {"method": "ean", "amortisation": {"payments": [9000, 9000], "term": 5}},
            "legal": {"scheme": "efpc"},
        },
    ],
)
def test_no_english_is_left_in_the_portuguese(more):
    tables = {
        "mortality": {"table": "siape-1993-2014", "load": -0.1, "shift": 1},
        "active_mortality": 0.002,
    }
    scale = {"by": "service", "steps": [{"start": 0, "rate": 0.01}]}
    assumed = {"tables": tables, "salary_scale": scale, "inflation": 0.04}
    fund = people(ACTIVE, RETIREE, PENSIONER, "x,retired,male,1955-12-31,-1,,,\n", name="base.csv")
    read = Reading(fund, study(assumed, census={"on_error": "fill"}, **more), "pt", ["gam-94"])
    assert read.words() & set(COMMON.split()) == set()
    assert "siape-1993-2014, com deslocamento de idade de 1, com as taxas alteradas em −10%" in (
        read.text
    )


@pytest.mark.parametrize(
    ("amount", "portuguese", "english"),
    [
        (-999.4, "R$ 999", "R$ 999"),
        (999_499, "R$ 999.499", "R$ 999,499"),
        (1_994_000, "R$ 1,99 milhão", "R$ 1.99 million"),
        (1_996_000, "R$ 2,00 milhões", "R$ 2.00 million"),
        (999_960_000, "R$ 1,00 bilhão", "R$ 1.00 billion"),
        (42_780_000_000, "R$ 42,8 bilhões", "R$ 42.8 billion"),
    ],
)
def test_money_in_a_sentence(amount, portuguese, english):
    for language, expected in (("pt", portuguese), ("en", english)):
        with writing(language, None):
            assert money(amount).replace("\xa0", " ") == expected


def test_a_fund_in_another_currency_never_mentions_reais():
    read = Reading(people(ACTIVE, RETIREE), study(currency="£", assets=5_000_000))
    texts = [read.text, *(str(cell.value) for cell in read.cells), *map(str, read.charts)]
    assert "assets of £ 5.00 million" in read.text
    assert "R$" not in " ".join(texts)


def test_a_chart_label_is_neither_markup_nor_a_formula():
    chart = Chart("", lambda: charts.results([("$x^$", 1.0), ("<script>&\x00", -1.0)]))
    svg = charts.picture(chart, "svg")
    labels = {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}
    assert {"$x^$", "<script>& "} <= labels


@pytest.mark.parametrize(
    ("key", "shown"), [("months", "1.5"), ("salary_growth", "150%"), ("ceiling", "1.50")]
)
def test_a_number_is_a_percentage_only_if_its_key_is_a_rate(key, shown):
    with writing("en", "R$"):
        assert show(described(key, 1.5)) == shown
