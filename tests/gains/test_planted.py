"""One change at a time in a tiny fund, whose figures can be worked out by hand.

Under BARE a tenth of those in receipt die each year, there is no interest, and a benefit of 1,000
is paid once a year in advance. So it is worth 10,000 at any age, and a year on the expected deaths
release 1,000 of that.
"""

import json
from datetime import date

import pandas as pd
import pytest
from typer.testing import CliRunner

import valuation
from tests.funds import EXAMPLES, active, people, person, study
from valuation.cli import application
from valuation.errors import InputError
from valuation.files.source import File
from valuation.messages import using_language

NEXT = date(2026, 12, 31)
RETIREES = people(*(person("retired", age) for age in (50, 51, 52)))
EXIT_HEADER = "ID_SERVIDOR_MATRICULA;CO_SEXO_SERVIDOR;DT_NASC_SERVIDOR;CO_SITUACAO;DT_SITUACAO\n"


def moved(before, now, rules=None, changes=None, **options):
    new = study({"valuation_date": NEXT} | (changes or {}), study(rules))
    found = valuation.movement(now, new, before, study(rules), by_person=True, **options)
    assert found.opening + sum(found.sources.values()) == pytest.approx(found.closing)
    assert dict(found.people[list(found.sources)].sum()) == pytest.approx(found.sources, abs=1e-6)
    return found


def assert_sources(found, **expected):
    assert found.sources == pytest.approx(dict.fromkeys(found.sources, 0) | expected, abs=2)


def events(found):
    return dict(zip(found.people.id, found.people.event, strict=True))


def codes(found):
    return {warning.code for warning in found.warnings}


def test_a_year_without_deaths_is_a_loss():
    found = moved(RETIREES, RETIREES)
    assert_sources(found, benefits=-3000, deaths=3000)
    deaths = found.counts[1]
    assert (deaths.cause, deaths.actual) == ("beneficiary-deaths", 0)
    assert deaths.expected == pytest.approx(0.3)


def test_interest_and_inflation_are_on_what_the_payments_leave():
    worth = 1000 / (1 - 0.9 / 1.05)
    now = RETIREES[:1].assign(amount=1040)
    found = moved(RETIREES[:1], now, {"basis.interest": 0.05}, inflation=0.04)
    expected = {"interest": 0.05 * (worth - 1000), "inflation": 0.04 * 1.05 * (worth - 1000)}
    assert_sources(found, benefits=-1000, deaths=0.1 * 1.04 * worth, **expected)


def test_a_death_a_raise_and_a_newcomer():
    now = pd.concat([RETIREES[1:].assign(amount=[1100, 1000]), people(person("retired", 40, 500))])
    found = moved(RETIREES, now.replace({"P0": "N"}))
    assert_sources(found, benefits=-3000, deaths=3000 - 10_000, amounts=1000, new_members=5000)
    assert events(found) == {"P0": "died", "P1": "stayed", "P2": "stayed", "N": "new"}
    assert found.unmatched[["id", "year"]].to_numpy().tolist() == [
        ["P0", "previous"],
        ["N", "current"],
    ]


def test_a_corrected_row_is_data_and_not_a_death():
    now = RETIREES.assign(married=["yes", None, None], amount=[2000, 1000, 1000])
    now.loc[0, "birth_date"] = date(1975, 1, 2)
    reversion = 2000 * (10 - 1 / 0.19)  # the spouse's annuity, less that while both live
    assert_sources(
        moved(RETIREES, now), benefits=-3000, deaths=3000, amounts=10_000, data=reversion
    )


def test_a_spouses_death_counts_against_its_chance():
    before, reversion = people(person("retired", 50, married="yes")), 1000 * (10 - 1 / 0.19)
    found = moved(before, before.assign(married="no"))
    if_member_dies = 0.1 * (0.9 * 10_000 - (10_000 + reversion))
    if_spouse_dies = 0.9 * 0.1 * -reversion
    assert_sources(found, benefits=-1000, deaths=-reversion - if_member_dies - if_spouse_dies)
    assert (found.counts[2].actual, found.counts[2].expected) == (1, pytest.approx(0.09))


@pytest.mark.parametrize(
    ("widow", "event"),
    [
        ({"birth_date": date(1980, 5, 5)}, "new-pension"),
        ({"deceased_id": "P0"}, "new-pension"),
        ({"id": "P0"}, "new-pension"),
        ({}, "unlinked-pension"),
    ],
)
def test_a_pension_belongs_to_the_death_that_it_can_be_linked_to(widow, event):
    before = people(person("retired", 50, spouse_birth_date=date(1980, 5, 5)))
    now = people({"id": "W"} | person("pensioner", 48, sex="female") | widow)
    found, linked = moved(before, now), event == "new-pension"
    part = found.people.iloc[1]
    assert part.event == event
    assert (part.deaths, part.new_members) == pytest.approx(
        (1e4 * linked, 1e4 * (not linked)), abs=2
    )
    assert ("unlinked-pensions" in codes(found)) != linked


def test_a_pension_that_was_due_to_end_is_no_death():
    before = people(person("pensioner", 20, benefit_end="2026-12-31"), person("retired", 50))
    found = moved(before, before[1:])
    assert_sources(found, benefits=-2000, deaths=1000)
    assert (events(found)["P0"], found.counts[1].actual) == ("pension-ended", 0)


def test_an_active_who_is_gone_was_exonerated_unless_an_exit_sheet_says_otherwise():
    before = people(active(40, 10), active(41, 10), active(42, 10))
    [gone] = valuation.value(before[:1], study({"valuation_date": NEXT})).participants.reserve
    silent = moved(before, before[1:])
    assert (silent.sources["exonerations"], silent.sources["deaths"]) == pytest.approx((-gone, 0))
    assert "presumed-exonerated" in codes(silent)
    sheet = File("exits.csv", f"{EXIT_HEADER}P0;2;31/12/1985;13;05/06/2026\n".encode())
    told = moved(before, [before[1:], sheet])
    assert (told.sources["exonerations"], told.sources["deaths"]) == pytest.approx((0, -gone))
    assert not codes(told) & {"presumed-exonerated", "exit-sheet"}


@pytest.mark.parametrize(
    ("status", "source"), [("retired", "retirements"), ("invalid", "invalidities")]
)
def test_an_exit_that_was_not_expected_costs_its_reserve_less_the_actives(status, source):
    before = people(active(40, 10))
    [stayed] = valuation.value(before, study({"valuation_date": NEXT})).participants.reserve
    found = moved(before, people(person(status, 40, 700)))
    assert_sources(found, **{source: 7000 - stayed})


def test_a_retirement_that_was_expected_and_put_off_is_a_gain():
    rules = {"plan.compulsory.benefit": {"base": "final", "rate": 1.0}}
    before = people(active(75, 30))
    found = moved(before, before, rules)
    # The year's benefit was not paid, and the expected death did not come.
    assert found.sources["benefits"] == -1000
    assert found.sources["deaths"] == pytest.approx(1000, rel=0.01)
    assert (found.counts[-1].actual, found.counts[-1].expected) == (0, pytest.approx(0.9))


def test_comprev_that_was_assumed_and_is_not_granted_is_a_loss_on_the_retirement():
    rules = {
        "plan.compulsory.benefit": {"base": "final", "rate": 1.0},
        "funding.comprev.to_grant": 0.05,
    }
    found = moved(people(active(75, 30)), people(person("retired", 75)), rules)
    assert found.sources["other"] == pytest.approx(0, abs=0.01)
    # Had they stayed, 9,500. The retirement adds 500, and the expected deaths released 950.
    assert (found.sources["retirements"], found.sources["deaths"]) == pytest.approx(
        (500, 950), rel=0.02
    )
    [told] = (str(each) for each in found.warnings if each.code == "comprev-rates-differ")
    assert float(told.split()[0]) == pytest.approx(500, rel=0.02)


@pytest.mark.parametrize("in_a_group", [False, True])
def test_a_delay_that_starts_afresh_is_a_gain_on_retirements(in_a_group):
    route = {"min_age": 60, "benefit": {"base": "final", "rate": 1.0}}
    before = people(active(62, 30), active(59, 30))

    def rules(delay):
        group = {"name": "men", "where": {"sex": "male"}, "basis": {"retirement_delay": delay}}
        own = {"groups": [group]} if in_a_group else {"basis.retirement_delay": delay}
        return {"plan.retirement": [route], "basis.interest": 0.05} | own

    expected, valued = (
        valuation.value(before[:1], study(rules(delay) | {"valuation_date": NEXT})).summary.reserve
        for delay in (1, 2)
    )
    found = moved(before, before, rules(2))
    assert valued < expected
    assert list(found.people.retirements) == pytest.approx([valued - expected, 0])
    assert found.sources["other"] == pytest.approx(0, abs=0.01)


def test_past_pay_that_is_estimated_anew_is_named_as_a_cause():
    rules = {"plan.compulsory.benefit": {"base": "average", "rate": 1.0}}
    before = people(active(70, 30))
    found = moved(before, before, rules | {"basis.past_salary_growth": 0.05})
    [told] = (str(each) for each in found.warnings if each.code == "large-unexplained")
    assert "past_salary_growth" in told


def test_a_file_forgotten_in_either_year_is_warned_of():
    retirees = people(*(person("retired", 50 + n) for n in range(12)))
    actives = people(active(40, 10, id="A"))
    assert "unlikely-deaths" in codes(moved([actives, retirees], actives))
    assert "unlikely-deaths" not in codes(moved(retirees, retirees[3:]))
    assert "missing-last-year" in codes(moved(actives, [actives, retirees]))
    assert "missing-last-year" in codes(moved(retirees, [actives, retirees]))
    hired = actives.assign(hire_date=date(2025, 11, 3))  # after last year's files were drawn
    assert "missing-last-year" not in codes(moved(retirees, [hired, retirees]))


def test_a_retirement_just_before_last_years_date_is_followed_under_its_new_id():
    now = people(person("retired", 60, id="R", benefit_start=date(2025, 11, 1)))
    assert events(moved(people(active(60, 30)), now)) == {"R": "retired"}


@pytest.mark.parametrize(
    "stranger",
    [
        {"benefit_start": date(2026, 4, 1)},
        {"benefit_start": date(2015, 4, 1), "sex": "female"},
        {"status": "active", "hire_date": date(2015, 4, 1)},
    ],
)
def test_a_dead_retirees_id_that_passes_to_a_stranger_is_no_correction(stranger):
    before = RETIREES.assign(benefit_start=date(2020, 1, 1))
    now = [before[1:], people(person("retired", 61, id="P0") | stranger)]
    assert list(moved(before, now).people.event) == ["died", "stayed", "stayed", "new"]


@pytest.mark.parametrize("ids", [["P2", "P0", "P1"], ["X", "Y", "Z"], ["1", "1", "1"]])
def test_people_are_followed_through_new_or_repeated_ids(ids):
    found = moved(RETIREES, RETIREES.assign(id=ids))
    assert_sources(found, benefits=-3000, deaths=3000)
    assert list(found.people.id) == ids


def test_a_number_that_passes_to_the_next_person_matches_nobody():
    now = people(person("retired", 51), person("retired", 52), person("retired", 30))
    assert list(moved(RETIREES, now).people.event) == ["died", "stayed", "stayed", "new"]


def test_twins_without_lasting_ids_are_listed_and_not_guessed():
    before = people(person("retired", 50), person("retired", 50, 3000), person("retired", 60))
    found = moved(before, before[1:].assign(id=["A", "B"]))
    assert list(found.unmatched.event) == ["ambiguous"] * 3
    assert_sources(found, benefits=-5000, deaths=1000, other=30_000 - 36_000)
    assert {"ambiguous-people", "large-unexplained"} <= codes(found)


def test_a_row_excluded_this_year_is_no_death():
    found = moved(
        RETIREES, RETIREES.assign(amount=[-1, 1000, 1000]), {"census.on_error": "exclude"}
    )
    assert_sources(found, benefits=-3000, deaths=3000, data=-10_000)
    assert events(found)["P0"] == "left-out"


def test_a_benefit_stopped_by_a_decision_is_no_death():
    header = EXIT_HEADER.replace("SERVIDOR", "APOSENTADO")
    sheet = File("exits.csv", f"{header}P0;2;31/12/1975;13;05/06/2026\n".encode())
    found = moved(RETIREES, [RETIREES[1:], sheet])
    assert_sources(found, benefits=-3000, deaths=3000, data=-10_000)


def test_a_deferred_pension_that_the_plan_has_just_gained_is_a_change_of_study():
    deferred = {"min_service": 1, "from_age": 42, "benefit": {"base": "final", "rate": 0.5}}
    before, now = people(active(40, 10)), people(person("deferred", 40, 500))
    found = moved(before, now, changes={"plan.leaving.deferred": deferred})
    assert found.sources["study"] == pytest.approx(0.9 * 5000, abs=2)  # it starts in a year
    assert found.sources["exonerations"] == pytest.approx(-found.opening)


def test_the_funds_of_a_segregated_scheme_keep_their_own_aggregate_rates():
    rules = {"funding.method": "aggregate", "assets": 3000, "funding.pay_as_you_go_assets": 500}
    fund = people(active(60, 20), active(50, 9, fund="pay-as-you-go"), person("retired", 60))
    found = moved(fund, fund, rules)
    assert found.sources["other"] == pytest.approx(0, abs=0.1)
    assert [step.keys for step in found.study_changes] == [("equilibrium_rate",)]
    assert found.study_changes[0].change == pytest.approx(found.sources["study"])


def test_the_change_of_study_is_split_by_key():
    changes = {"basis.interest": 0.05, "basis.tables.mortality": 0.2, "legal.size": "small"}
    found = moved(RETIREES[:1], RETIREES[:1], changes=changes)
    at_interest, at_both = (1000 / (1 - p / 1.05) for p in (0.9, 0.8))
    assert {step.keys: step.change for step in found.study_changes} == pytest.approx(
        {
            ("basis.interest",): at_interest - 10_000,
            ("basis.tables.mortality",): at_both - at_interest,
        },
        abs=1,
    )
    assert_sources(found, benefits=-1000, deaths=1000, study=at_both - 10_000)


def test_the_legal_amounts_move_on_with_inflation():
    rules = {"plan.contributions": {"beneficiary": 0.1, "beneficiary_exempt": 500}}
    now, key = RETIREES[:1].assign(amount=1100), "plan.contributions.beneficiary_exempt"
    kept_up = moved(RETIREES[:1], now, rules, {key: 550}, inflation=0.1)
    assert kept_up.sources["study"] == pytest.approx(0, abs=1e-6)
    [frozen] = moved(RETIREES[:1], now, rules, inflation=0.1).study_changes
    assert (frozen.keys, frozen.change) == ((key,), pytest.approx(-10 * 0.1 * 50, abs=0.1))


def test_the_assets_gain_completes_the_change_in_the_balance():
    rules, year = {"basis.interest": 0.05, "assets": 23_000}, {"receipts": 100, "payments": 2900}
    found = moved(RETIREES, RETIREES, rules, {"assets": 22_000}, **year)
    assert list(vars(found.assets).values()) == pytest.approx(
        [23_000, -3000, 0.05 * 20_000, 1000, 200, 800, 22_000]
    )
    change = -1000 - sum(found.sources.values())
    assert found.closing_balance - found.opening_balance == pytest.approx(change)


@pytest.mark.parametrize(
    ("changes", "options", "told"),
    [
        ({"valuation_date": "2025-12-31"}, {}, "not a year later"),
        ({"valuation_date": "2027-12-31"}, {}, "not a year later"),
        ({}, {"inflation": 4.5}, "id you mean 0.045"),
        ({}, {"receipts": 10}, "payments: missing"),
    ],
)
def test_refusals(changes, options, told):
    with pytest.raises(InputError, match=told):
        moved(RETIREES, RETIREES, changes=changes, **options)


def test_the_command_on_the_examples(tmp_path):
    now = (
        EXAMPLES / "participants.csv",
        EXAMPLES / "exits.csv",
        "--study",
        EXAMPLES / "study.toml",
    )
    then = EXAMPLES / "previous"
    before = ("--previous", then / "participants.csv", "--previous-study", then / "study.toml")
    line = [*map(str, ("movement", *now, *before, "--inflation", 0.045))]
    found = json.loads(
        CliRunner().invoke(application(), [*line, "--format", "json", "--out", tmp_path]).stdout
    )
    assert found["closing"] == valuation.value(now[0], now[-1]).summary.reserve
    assert abs(found["sources"]["other"]) < 0.001 * found["closing"]
    each = pd.read_csv(tmp_path / "movement-people.csv")
    assert dict(each[list(found["sources"])].sum()) == pytest.approx(found["sources"])
    with using_language("pt"):
        text = CliRunner().invoke(application(), line).stdout
    assert "Provisão em 31/12/2025" in text
    assert f"{found['closing']:,.0f}".replace(",", ".") in text
