import pytest

import valuation
from tests.funds import active, people, person, study

FUND = people(
    active(30, 5, fund="capitalised"),
    active(60, 30, amount=9000.0, fund="pay-as-you-go"),
    person("retired", 70, fund="pay-as-you-go"),
)
RULES = {
    "basis.interest": 0.05,
    "basis.tables.invalidity": 0.02,
    "basis.tables.active_mortality": 0.01,
    "basis.family.married": 1.0,
    "plan.contributions": {"member": 0.14, "employer": 0.2},
    "funding.regimes.pension": "terminal-funding",
}


@pytest.mark.parametrize("method", ["plan-rates", "aggregate", "puc"])
def test_a_scheme_is_the_sum_of_its_funds(method):
    def figures(balance):
        named = (balance.normal_cost, balance.balance_at_zero_interest, balance.reserve)
        return [*named, *(line.reserve for line in balance.to_grant.benefits)]

    found = valuation.value(FUND, study(RULES | {"funding.method": method})).summary
    one, other = map(figures, found.funds)
    added = [a + b for a, b in zip(one, other, strict=True)]
    assert figures(found) == pytest.approx(added, abs=1e-6)


def test_what_if_answers_say_that_they_pool_the_funds():
    assert "taken together" in str(valuation.risk(FUND, study(RULES), runs=2).warnings)


def test_costs_that_pass_the_contributions_are_noted():
    def notes(share):
        rules = study(RULES | {"funding.administration": share})
        return " ".join(valuation.value(FUND[:1], rules).summary.notes)

    assert "do not meet administration" in notes(0.4)
    assert "do not meet administration" not in notes(0.02)
