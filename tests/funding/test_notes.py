"""An option that changes nothing, or a file that cannot be filed as it is, gets a note."""

import pytest

import valuation
from tests.funds import active, people, person, study
from valuation.files.source import File

FINAL = {"base": "final", "rate": 1.0}
REFUNDING = {
    "basis.tables.exoneration": 0.1,
    "plan.contributions.member": 0.1,
    "plan.leaving.refund": {"share": 1.0},
}
MILITARY = {"name": "police", "where": {"category": "military"}, "plan": {"preset": "military"}}
REFORMED = {"name": "women", "where": {"sex": "female"}, "plan": {"preset": "ec-103"}}
DATE = {"reform_date": "2022-01-01"}


def codes(changes, *rows):
    return valuation.value(people(*rows or [active(40, 10)]), study(changes)).summary.note_codes


@pytest.mark.parametrize(
    "changes",
    [
        {"basis.tables.exoneration": {"by": "tenure", "steps": [{"start": 0, "rate": 0}]}},
        {"plan.leaving.deferred": {"min_service": 0, "from_age": 65, "benefit": FINAL}},
        {"plan.contributions.member": 0.0},
    ],
)
def test_a_refund_that_nobody_can_get_is_noted(changes):
    assert "benefit-never-paid" in codes(REFUNDING | changes)


def test_a_benefit_that_is_paid_or_has_no_actives_to_pay_is_not_noted():
    assert "benefit-never-paid" not in codes(REFUNDING)
    assert "benefit-never-paid" not in codes(REFUNDING, person("retired", 70))
    assert "benefit-never-paid" not in codes({})


@pytest.mark.parametrize(
    ("plan", "groups", "noted"),
    [
        ({"preset": "pre-ec-103", **DATE}, [], True),
        ({"preset": "military", **DATE}, [], True),
        ({"preset": "ec-103"}, [MILITARY | {"plan": {"preset": "military", **DATE}}], True),
        ({"preset": "ec-103", **DATE}, [MILITARY], False),
        ({"preset": "pre-ec-103", **DATE}, [REFORMED], False),
        ({"preset": "pre-ec-103"}, [], False),
    ],
)
def test_a_reform_date_that_nothing_reads_is_noted(plan, groups, noted):
    assert ("reform-date-ignored" in codes({"plan": plan, "groups": groups})) == noted


def test_military_and_civil_members_in_one_flow_file_are_noted_and_on_the_checklist():
    changes = {"plan": {"preset": "ec-103"}, "groups": [MILITARY]}
    soldier, clerk = active(40, 10, category="military"), active(40, 10, category="general")
    assert "military-with-civil" in codes(changes, soldier, clerk)
    assert "military-with-civil" not in codes(changes, soldier)
    assert "military-with-civil" not in codes(changes, clerk)
    both = File("both.csv", people(soldier, clerk).to_csv(index=False).encode())
    items = {each.item: each.status for each in valuation.filing(both, study(changes)).checklist}
    assert items["Militares e civis no mesmo fluxo"] == "actuary"


def test_a_change_to_new_entrants_alone_says_why_it_moves_nothing():
    key, fund = "basis.new_entrants.replace", people(active(40, 2))
    start = study({"basis.new_entrants": {"replace": 1.0}})
    base, half = valuation.compare(fund, start, valuation.scenarios_from({key: [0.5]}))
    assert half.difference.balance == 0
    assert "entrants-apart" in set(half.summary.note_codes) - set(base.summary.note_codes)
    _, step = valuation.attribute(fund, start, study({key: 0.5}, start))
    assert [warning.code for warning in step.warnings] == ["entrants-apart"]
