import numpy as np
import pandas as pd
import pytest

import valuation
from tests.engine.chance import METHODS
from tests.funds import CASES, EXAMPLES, active, people, person, study
from valuation.study.changes import changed

FUND = CASES / "participants.csv"
ANNUITY = (1 - 0.9**150) / 0.1

# One more year at work, in which a tenth become invalid; the rest retire. Both get 1,000.
LAST_YEAR = {
    "basis.tables.invalidity": 0.1,
    "plan.compulsory.benefit": {"base": "final", "rate": 1.0},
    "plan.invalidity.benefit": {"base": "final", "rate": 1.0},
    "plan.contributions": {"member": 0.1, "employer": 0.2},
}
LATER = 1000 * (1 - 0.9**149) / 0.1


def case(name, changes):
    return valuation.value(FUND, changed(valuation.read_study(CASES / f"{name}.toml"), changes))


def costs(summary):
    return {cost.item: cost.amount for cost in summary.costs}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("regime", ["funded", "terminal-funding", "pay-as-you-go"])
def test_people_and_benefits_add_up_to_the_groups(method, regime):
    funding = {"method": method, "administration": 0.02, "regimes": {"invalidity": regime}}
    result = case("puc", {"funding": funding | {"comprev": {"granted": 0.1, "to_grant": 0.05}}})
    actives = result.participants.status == "active"
    for group, rows in ((result.summary.to_grant, actives), (result.summary.granted, ~actives)):
        sums = result.participants[rows][["pv_benefits", "reserve"]].sum()
        assert (group.pv_benefits, group.reserve) == pytest.approx(tuple(sums))
        assert group.reserve == pytest.approx(
            group.pv_benefits - group.pv_contributions - group.pv_comprev
        )


def test_normal_cost_under_each_method():
    def cost(method, **more):
        rules = study(LAST_YEAR | {"funding.method": method} | more)
        return valuation.value(people(active(74, 3)), rules).summary

    assert cost("plan-rates").normal_cost_rate == pytest.approx(0.3)
    assert costs(cost("plan-rates"))["invalidity"] == pytest.approx(30)
    assert cost("puc").normal_cost == pytest.approx(LATER / 4)  # the fourth of four years
    assert cost("aggregate", assets=4000).normal_cost == pytest.approx(LATER - 4000)
    assert cost("aggregate", assets=4000).balance_at_plan_rates == pytest.approx(4300 - LATER)
    level = cost("ean", **{"basis.tables.invalidity": 0.0})
    assert level.normal_cost == pytest.approx(LATER / 4)  # four equal salaries pay for it


def test_terminal_funding_costs_what_starts_and_reserves_nothing_before():
    rules = LAST_YEAR | {
        "funding": {"method": "puc", "regimes": {"invalidity": "terminal-funding"}}
    }
    found = valuation.value(people(active(74, 3), person("invalid", 60)), study(rules)).summary
    assert costs(found)["invalidity"] == pytest.approx(0.1 * LATER)
    assert found.to_grant.reserve == pytest.approx(0.9 * LATER * 3 / 4)
    assert found.granted.reserve == pytest.approx(1000 * ANNUITY)


def test_pay_as_you_go_and_administration_come_out_of_the_contributions():
    funding = {"administration": 0.02, "regimes": {"pension": "pay-as-you-go"}}
    fund = people(active(74, 3), person("pensioner", 60, 50.0))
    found = valuation.value(fund, study(LAST_YEAR | {"funding": funding})).summary
    assert found.granted.reserve == 0
    assert (costs(found)["pension"], costs(found)["administration"]) == pytest.approx((50, 20))
    assert found.to_grant.pv_contributions == pytest.approx(300 - 50 - 20)


def test_comprev_comes_from_the_file_or_from_a_share():
    fund = people(person("retired", 70, comprev=250.0), person("retired", 70), active(74, 3))
    comprev = {"from_file": True, "granted": 0.1, "to_grant": 0.05}
    result = valuation.value(fund, study(LAST_YEAR | {"funding.comprev": comprev}))
    assert result.summary.granted.pv_comprev == pytest.approx(350 * ANNUITY)
    assert result.summary.to_grant.pv_comprev == pytest.approx(0.05 * LATER)
    assert result.cash_flows.comprev[0] == pytest.approx(350)


def test_assets_run_down_year_by_year():
    rules = study({"assets": 2500, "basis.interest": 0.1, "funding.instalments": [1200]})
    result = valuation.value(people(person("pensioner", 70)), rules)
    years = result.financial_balance
    # 1,000, 900, 810… are paid at each year's start, and 1,200 comes in at the first one's end.
    assert list(years.assets[:5]) == pytest.approx([2850, 2145, 1468.5, 813.45, 173.085])
    assert years.uncovered[5] == pytest.approx(590.49 - 173.085)
    assert (result.summary.first_shortfall_year, result.summary.depletion_year) == (2027, 2031)


def test_a_solvent_funds_last_assets_are_its_surplus_with_interest():
    plan = {"funding.amortisation.payments": [1e5] * 5, "funding.administration": 0.02}
    result = case("plan-rates", plan | {"assets": 2e7})
    final = result.financial_balance.assets.iloc[-1]
    assert final / 1.05**150 == pytest.approx(result.summary.balance_with_plan)
    assert result.summary.depletion_year is None


def test_the_result_at_zero_interest_is_that_of_a_study_at_zero():
    zero = case("plan-rates", {"basis.interest": 0.0}).summary.balance
    assert case("plan-rates", {}).summary.balance_at_zero_interest == pytest.approx(zero)


def test_accounts_roll_the_reserves_to_where_next_years_valuation_would_find_them():
    rules = study(LAST_YEAR | {"basis.interest": 0.05, "funding.method": "puc"})
    found = valuation.value(people(person("retired", 70), active(74, 3)), rules).summary
    granted, to_grant, _ = found.accounts
    annuity = 1000 / (1 - 0.9 / 1.05)
    assert (granted.code, to_grant.code) == ("2.2.7.2.1.03", "2.2.7.2.1.04")
    assert (granted.opening, granted.months[5], granted.months[11]) == pytest.approx(
        (annuity, 0.95 * annuity, 0.9 * annuity)
    )
    assert to_grant.months[11] == pytest.approx(annuity)


@pytest.mark.parametrize("regime", ["pay-as-you-go", "terminal-funding"])
def test_contributions_make_no_surplus_where_retirement_is_not_funded(regime):
    regimes = {"funding.regimes": {"retirement": regime, "invalidity": regime}}
    found = valuation.value(people(active(60, 3)), study(LAST_YEAR | regimes)).summary
    assert found.reserve == pytest.approx(0, abs=1e-9)
    assert costs(found)["retirement"] == 0
    assert "not funded" in str(found.notes)


@pytest.mark.parametrize(
    "funding", [{"method": "aggregate"}, {"regimes": {"pension": "pay-as-you-go"}}]
)
def test_each_fund_of_a_segregated_scheme_is_as_if_valued_alone(funding):
    frame = pd.read_csv(EXAMPLES / "participants.csv", dtype=str)[:300]
    frame["fund"] = np.where(frame.birth_date < "1965", "pay-as-you-go", "capitalised")
    plan = {"funding": funding | {"amortisation": {"payroll_rates": [0.1] * 20}}}
    rules = changed(valuation.read_study(EXAMPLES / "study.toml"), plan)
    result = valuation.value(
        frame, changed(rules, {"assets": 3e6, "funding.pay_as_you_go_assets": 1e6}), flow_files=True
    )
    for found, assets in zip(result.summary.funds, (2e6, 1e6), strict=True):
        members = frame[frame.fund == found.fund].drop(columns="fund")
        alone = valuation.value(members, changed(rules, {"assets": assets})).summary
        assert (found.balance, found.duration) == pytest.approx((alone.balance, alone.duration))
        only = {"assets": 3e6, "funding.pay_as_you_go_assets": 1e6, "census.fund": found.fund}
        assert valuation.value(frame, changed(rules, only)).summary.balance == pytest.approx(
            alone.balance
        )
    assert sum(fund.reserve for fund in result.summary.funds) == pytest.approx(
        result.summary.reserve
    )
    assert result.participants.reserve.sum() == pytest.approx(result.summary.reserve)
    assert not result.summary.funds[1].amortisation
    assert result.summary.pv_amortisation == result.summary.funds[0].pv_amortisation > 0
    assert {"fluxo-capitalised.csv", "fluxo-pay-as-you-go.csv"} < result.files().keys()


def test_the_capacity_factor_of_a_years_inflation():
    basis = valuation.read_study(study({"basis.inflation": 0.0496})).basis
    assert basis.capacity == pytest.approx(0.97815, abs=5e-6)


def test_filed_balances_follow_our_formulas(reference_data):
    filed = pd.read_csv(reference_data / "outside" / "draa-2019-commitments.csv")
    for row in filed.query("assets > 0 and provision_granted + provision_to_grant > 0")[
        ::100
    ].itertuples():
        reserve = row.provision_granted + row.provision_to_grant
        count = int(reserve // 1e7) + 1  # pensioners who, paid for one year, make up that reserve
        fund = people(*[person("pensioner", 70, reserve / count / 10)] * count)
        rules = {
            "assets": row.assets,
            "basis.tables.mortality": 1.0,
            "plan.payments_per_year": 10,
            "funding.amortisation.payments": [row.amortisation_plan],
            "funding.instalments": [row.debt_instalments],
        }
        found = valuation.value(fund, study(rules)).summary
        assert found.balance_with_plan == pytest.approx(row.result, abs=0.02)
