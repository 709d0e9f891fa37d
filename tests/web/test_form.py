"""The study's form: it covers the model, reads what people type, and never loses a key."""

import datetime
import tomllib
from operator import attrgetter
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from starlette.datastructures import ImmutableMultiDict

import valuation
from tests.conftest import ROOT
from valuation.api.inputs import study_with_tables
from valuation.census.columns import COLUMNS
from valuation.messages import Message, using_language
from valuation.tables.rate_table import KINDS
from valuation.web.form.answers import changed_items, changed_values, chosen, placed
from valuation.web.form.controls import ChoiceControl, Control, NumberControl
from valuation.web.form.editing import edited
from valuation.web.form.fields import study_form
from valuation.web.form.help import HELP
from valuation.web.pages.results import WHAT_IF
from valuation.web.pages.study import ESSENTIALS
from valuation.web.words import WORDS

FILES = [*ROOT.glob("examples/**/*.toml"), *ROOT.glob("tests/cases/**/*.toml")]
STUDIES = {str(path.relative_to(ROOT)): path.read_text("utf-8") for path in sorted(FILES)}
STUDIES["starter"] = valuation.starter_study()
SHORT = 'valuation_date = 2025-12-31\n[basis]\ninterest = 0.05\ntables.mortality = "ibge-2024"\n'


def submitted(text, typed=None):
    """The study after its form is sent with some inputs retyped, and the others as shown."""
    form = study_form(tomllib.loads(text))
    inputs = {field.name: field.texts for field in form.walk() if field.kind == "value"}
    inputs |= {name: (t,) if isinstance(t, str) else t for name, t in (typed or {}).items()}
    answers = ImmutableMultiDict([(name, t) for name, texts in inputs.items() for t in texts])
    return edited(edited(text, changed_values(form, answers)), changed_items(form, answers))


@pytest.fixture(scope="module")
def every_field():
    """The form of a study in which each list has an item."""
    text = ""
    while empty := [
        field
        for field in study_form(tomllib.loads(text)).walk()
        if field.kind == "list" and not field.children
    ]:
        text = edited(text, {(*field.path, 0): {} for field in empty})
    return [field for field in study_form(tomllib.loads(text)).walk() if field.source]


def test_every_field_has_a_translated_label_and_help_and_no_line_is_stale(every_field):
    assert {field.source for field in every_field} == set(HELP)
    assert all(isinstance(text, Message) for pair in HELP.values() for text in pair)


def test_every_key_of_the_model_is_in_the_form(every_field):
    def keys(annotation):
        if annotation.__class__ is valuation.Study.__class__ and annotation.__name__ != "Derived":
            for name, info in annotation.model_fields.items():
                yield f"{annotation.__name__}.{name}"
                yield from keys(info.annotation)
        for inner in get_args(annotation):
            yield from keys(inner)

    assert set(keys(valuation.Study)) <= {field.source for field in every_field}


def test_no_field_falls_back_on_toml_and_every_word_in_a_menu_has_a_name(every_field):
    values = [field for field in every_field if field.kind == "value"]
    assert [field.source for field in values if type(field.control) is Control] == []
    menus = (field.control for field in values if isinstance(field.control, ChoiceControl))
    words = {word for menu in menus for word in menu.options}
    words |= {*KINDS, *(word for column in COLUMNS.values() for word in column.words)}
    assert words - set(WORDS) == set()


def test_the_fields_that_pages_ask_for_exist():
    names = [*WHAT_IF, *(name for part in ESSENTIALS.values() for name in part)]
    assert [field.name for field in chosen(study_form({}), names)] == names


@pytest.mark.parametrize("language", ["en", "pt"])
def test_every_value_reads_back_as_it_is_shown_and_an_untouched_form_changes_nothing(language):
    with using_language(language):
        for name, text in STUDIES.items():
            assert submitted(text) == text, name
            for field in study_form(tomllib.loads(text)).walk():
                if field.kind == "value" and field.written:
                    read = field.control.read(field.texts)
                    assert read in (field.written, [field.written]), (name, field.key)


def test_a_change_keeps_every_other_key_and_every_comment():
    for name, text in STUDIES.items():
        typed = {"assets": "1.234.567,89", "basis.family.children": "2", "legal.size": "small"}
        expected = tomllib.loads(text) | {"assets": 1234567.89}
        expected["basis"].setdefault("family", {})["children"] = 2
        expected.setdefault("legal", {})["size"] = "small"
        saved = submitted(text, typed)
        assert tomllib.loads(saved) == expected, name
        assert saved.count("#") == text.count("#"), name


@pytest.mark.parametrize(
    ("unit", "typed", "meant"),
    [
        ("fraction", "4,85%", 0.0485),
        ("fraction", "4.85 %", 0.0485),
        ("fraction", "0,055", 0.055),
        ("fraction", "14,5", 0.145),
        ("fraction", "-10", -0.1),
        ("fraction", "0", 0),
        ("fraction", "1", "1% or 100%?"),
        ("fraction", "0,25", "0.25% or 25%?"),
        ("fraction", "2", "2% or 200%?"),
        ("fraction", "1 5%", "1 5%"),
        ("fraction", "-10%", -0.1),
        ("money", "R$ 8.157,41", 8157.41),
        ("money", "8,157.41", 8157.41),
        ("money", "8.157", 8157),
        ("money", "1,500", 1500),
        ("money", "500.000.000", 500_000_000),
        ("money", "1518,5", 1518.5),
        ("money", "8.524,49345", 8524.49345),
        ("money", "1.23.456", "1.23.456"),
        ("money", "14%", "14%"),
        ("money", "100000 110000", "100000 110000"),
        ("", "1.750", 1.75),
        ("", "1,75%", "1,75%"),
        ("", "five", "five"),
    ],
)
def test_numbers_are_read_as_people_type_them(unit, typed, meant):
    assert NumberControl(unit).parse(typed) == meant


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (("at-83", "-10%", ""), {"table": "at-83", "load": -0.1}),
        (("at-83", "", "1%"), "at-83"),
        (("=", "5%", "0,5%"), 0.005),
        (("=", "", '{ table = "at-83", shift = 2 }'), {"table": "at-83", "shift": 2}),
    ],
)
def test_a_table_is_a_name_with_a_load_or_a_rate_or_a_recipe(typed, expected):
    saved = tomllib.loads(submitted(SHORT, {"basis.tables.mortality": typed}))
    assert saved["basis"]["tables"] == {"mortality": expected}


@pytest.mark.parametrize("written", ["8524.49345", "524.493", "true", "[1]"])
def test_an_amount_is_read_as_one_whatever_its_field_held(written):
    text = f"assets = {written}\n{SHORT}"
    assert tomllib.loads(submitted(text, {"assets": "9.000"}))["assets"] == 9000
    [field] = chosen(study_form(tomllib.loads(text)), ["assets"])
    assert field.control.read(field.texts) in (field.written, written)


@pytest.mark.parametrize(("typed", "meant"), [("0,5%", 0.005), ("75", 75)])
def test_a_limit_of_ones_own_is_a_rate_or_a_number(typed, meant):
    saved = submitted(SHORT, {"legal.limits": ("exoneration", typed)})
    assert tomllib.loads(saved)["legal"]["limits"] == {"exoneration": meant}


def test_the_first_key_of_a_plan_does_not_switch_off_the_default_preset():
    saved = submitted(SHORT, {"plan.contributions.member": "11%"})
    assert tomllib.loads(saved)["plan"] == {"preset": "ec-103", "contributions": {"member": 0.11}}
    bare = submitted(saved, {"plan.contributions.member": "", "plan.preset": ""})
    assert valuation.read_study(tomllib.loads(bare)).plan.preset is None


def test_one_sex_can_be_changed_where_a_number_served_both():
    text = SHORT + "[plan]\ncompulsory.age = 75\n"
    saved = tomllib.loads(submitted(text, {"plan.compulsory.age.female": "70"}))
    assert saved["plan"]["compulsory"]["age"] == {"male": 75, "female": 70}


def test_a_curve_takes_the_place_of_a_rate_and_back():
    curved = submitted(SHORT, {"basis.interest.spot": "4%\r\n4,5%"})
    assert tomllib.loads(curved)["basis"]["interest"] == {"spot": [0.04, 0.045]}
    [rate] = chosen(study_form(tomllib.loads(curved)), ["basis.interest"])
    assert rate.given_as == "Interest curve"
    flat = submitted(curved, {"basis.interest": "5%", "basis.interest.spot": ""})
    assert tomllib.loads(flat) == tomllib.loads(SHORT)


@pytest.mark.parametrize("pasted", ["100\r\n200\r\n", "100\t200\r\n", "100; 200"])
def test_a_column_or_a_row_can_be_pasted(pasted):
    saved = tomllib.loads(submitted(SHORT, {"funding.instalments": pasted}))
    assert saved["funding"]["instalments"] == [100, 200]


@pytest.mark.parametrize(
    ("name", "typed", "remedy"),
    [
        ("funding.instalments", "100\n\n300", "no blank line"),
        ("funding.instalments", "\n\n300", "no blank line"),
        ("funding.instalments", "\t300", "no blank line"),
        ("funding.instalments", "2026\t1.000,00\n2027\t1.100,00", "no other column"),
        ("funding.instalments", "2026\t1.000,00\n", "no other column"),
        ("funding.instalments", "2026;100\n2027;110", "no other column"),
        ("funding.amortisation.payroll_rates", "1\n1,5", "percent sign"),
        ("funding.administration", "1", "percent sign"),
        ("basis.inflation", "0,5", "percent sign"),
        ("basis.tables.exoneration", ("=", "", "1"), "percent sign"),
        ("basis.tables.mortality", ("at-83", "0,5", ""), "percent sign"),
        ("funding.amortisation.lda_factor", "1,75%", "one number"),
    ],
)
def test_what_could_be_misread_is_refused_at_its_field_and_stays_there(name, typed, remedy):
    saved = submitted(SHORT, {name: typed})
    with pytest.raises(valuation.InputError) as refused:
        study_with_tables(valuation.File("study.toml", saved.encode()), None)
    [problem] = placed(study_form(tomllib.loads(saved)), refused.value.problems)[name]
    assert remedy in problem.remedy
    assert submitted(saved) == saved


@pytest.mark.parametrize(
    ("name", "key", "typed", "default"),
    [("plan.leaving.refund", "share", "80%", 1), ("basis.new_entrants", "years", "35", 75)],
)
def test_an_option_stays_on_with_its_defaults_until_it_is_taken_out(name, key, typed, default):
    def option(text):
        return attrgetter(name)(valuation.read_study(tomllib.loads(text)))

    [field] = chosen(study_form(tomllib.loads(SHORT)), [f"{name}.{key}"])
    assert field.default_texts == ("",)
    blanked = submitted(submitted(SHORT, {field.name: typed}), {field.name: ""})
    assert getattr(option(blanked), key) == default
    assert option(submitted(blanked, {f"remove {name}": ""})) is None
    assert option(submitted(SHORT, {f"add {name}": ""})) == option(blanked)
    assert getattr(option(submitted(SHORT, {f"add {name}": "", field.name: typed})), key) != default


def test_a_presets_route_can_be_amended_and_the_amendment_removed():
    added = submitted(SHORT, {"add plan.retirement": "permanent"})
    [age] = chosen(study_form(tomllib.loads(added)), ["plan.retirement.0.min_age.female"])
    assert age.default_texts == ("62",)
    amended = submitted(added, {age.name: "60"})
    route = valuation.read_study(tomllib.loads(amended)).plan.retirement[0]
    assert (route.name, route.min_age.female, route.min_age.male) == ("permanent", 60, 65)
    removed = submitted(amended, {"remove plan.retirement.0": ""})
    assert valuation.read_study(tomllib.loads(removed)) == valuation.read_study(
        tomllib.loads(SHORT)
    )


def test_a_group_shows_the_funds_values_as_defaults_and_saves_only_what_differs():
    added = submitted(SHORT, {"add groups": ""})
    typed = {"groups.0.name": "teachers", "groups.0.where.category": ("", "teacher")}
    saved = tomllib.loads(submitted(added, typed | {"groups.0.basis.benefit_growth": "1%"}))
    where, basis = {"category": ["teacher"]}, {"benefit_growth": 0.01}
    assert saved["groups"] == [{"name": "teachers", "where": where, "basis": basis}]
    names = ["groups.0.basis.tables.mortality", "groups.0.basis.interest"]
    assert [field.default for field in chosen(study_form(saved), names)] == ["ibge-2024"]


def test_what_the_form_cannot_understand_is_kept_and_its_problem_is_placed():
    text = SHORT + 'family = "large"\n[funding]\nmetod = "puc"\n[[plan.retirement]]\nname = "a.b"\n'
    saved = tomllib.loads(submitted(text, {"assets": "lots"}))
    assert saved == tomllib.loads(text) | {"assets": "lots"}
    with pytest.raises(valuation.InputError) as refused:
        valuation.read_study(saved)
    places = {"assets", "basis.family", "funding", "plan.retirement.0.benefit"}
    assert set(placed(study_form(saved), refused.value.problems)) == places


KEYS = st.sampled_from(["basis", "tables", "interest", "plan", "pension", "a.b", "male", "é"])
VALUES = st.none() | st.integers(0, 9) | st.text(max_size=3) | st.just(datetime.date(2025, 1, 1))


@settings(max_examples=60)
@given(st.sampled_from(list(STUDIES.values())), st.lists(KEYS, min_size=1, max_size=3), VALUES)
def test_any_edit_gives_valid_toml_that_still_has_a_form(text, path, value):
    found = saved = tomllib.loads(edited(text, {tuple(path): value}))
    for key in path:
        found = found.get(key) if isinstance(found, dict) else None
    assert found == value
    assert saved["valuation_date"] == tomllib.loads(text)["valuation_date"]
    assert study_form(saved).children
