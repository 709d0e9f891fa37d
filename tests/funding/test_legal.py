import pytest

import valuation
from tests.funds import CASES
from valuation.study.changes import changed

LAWFUL = changed(
    valuation.read_study(CASES / "plan-rates.toml"),
    {"basis.tables.mortality": "ibge-2024", "legal.interest_limit": 0.05},
)


def verdicts(changes):
    checks = valuation.value(CASES / "participants.csv", changed(LAWFUL, changes)).summary.legal
    assert all(check.source and check.certainty in "LRM" for check in checks)
    return {(check.rule, check.status) for check in checks if check.status != "met"}


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"basis.tables.mortality.load": 0.01}, "mortality"),
        ({"basis.tables.active_mortality": "at-49"}, "mortality"),
        ({"basis.tables.invalidity.load": -0.01}, "invalidity"),
        ({"basis.tables.exoneration": 0.011}, "exoneration"),
        ({"basis.salary_growth": 0.009}, "salary_growth"),
        ({"basis.first_job_age": 26}, "first_job_age"),
        ({"basis.interest": 0.0501}, "interest"),
        ({"basis.interest": 0.0561, "legal.targets_met": 5}, "interest"),
        ({"basis.interest": 0.062, "legal.interest_limit": None}, "interest"),
        ({"plan.contributions.member": 0.139}, "member_rate"),
        ({"plan.contributions.employer": 0.139}, "employer_minimum"),
        ({"plan.contributions.employer": 0.281}, "employer_maximum"),
        ({"funding.comprev.to_grant": 0.051}, "comprev"),
        ({"funding.administration": 0.025, "legal.size": "large"}, "administration"),
        ({"legal.limits.salary_growth": 0.02}, "salary_growth"),
    ],
)
def test_just_past_a_limit_fails_that_rule_alone(changes, rule):
    assert verdicts(changes) == {(rule, "not met")}


def test_on_the_limits_every_rule_is_met():
    edge = {"plan.contributions.employer": 0.28, "basis.interest": 0.056, "legal.targets_met": 4}
    assert verdicts(edge | {"funding.administration": 0.036, "legal.size": "small"}) == set()


def test_an_unknown_limit_is_not_called_met():
    assert verdicts({"legal.interest_limit": None}) == {("interest", "not checked")}
    assert verdicts({"funding.administration": 0.025}) == {("administration", "not checked")}


def test_the_interest_limit_is_read_from_a_table_by_duration():
    table = [{"duration": d, "rate": r} for d, r in ((1, 0.04), (8, 0.05), (40, 0.04))]
    assert verdicts({"legal.interest_limit": None, "legal.interest_limits": table}) == set()


def test_closed_funds_have_their_own_limits():
    def found(assets):
        return verdicts(
            {"legal.scheme": "efpc", "basis.tables.mortality": "at-83", "assets": assets}
        )

    summary = valuation.value(
        CASES / "participants.csv", changed(LAWFUL, {"basis.tables.mortality": "at-83"})
    ).summary
    least = summary.reserve * (1 - 0.01 * (summary.duration - 4))
    most = summary.reserve * (1 + min(0.25, 0.1 + 0.01 * summary.duration))
    assert found(least + 1) == found(most - 1) == set()
    assert found(least - 1) == {("deficit", "not met")}
    assert found(most + 1) == {("surplus", "not met")}
