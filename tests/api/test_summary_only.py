"""A valuation that is asked only for its summary gives the same summary, and no tables."""

import pandas as pd
import pytest

import valuation
from tests.engine import chance
from tests.funds import CASES, EXAMPLES
from valuation.common.records import plain

PEOPLE, STUDY = CASES / "participants.csv", CASES / "ean.toml"


@pytest.mark.parametrize("method", ["plan-rates", "aggregate", "puc", "ean"])
@pytest.mark.parametrize("seed", range(4))
def test_no_digit_of_the_summary_changes_and_the_people_add_up_to_it(seed, method):
    study = chance.study(seed, "ec-103" if seed % 2 else None)
    study["funding"]["method"] = method
    study["basis"]["new_entrants"] = {"age": 30, "amount": 5000, "years": 3}
    people = pd.DataFrame(chance.lives(seed, 40))
    whole, brief = (valuation.value(people, study, summary_only=only) for only in (False, True))
    assert plain(brief.summary) == plain(whole.summary)
    assert whole.participants.reserve.sum() == pytest.approx(brief.summary.reserve, abs=1e-5)


def test_the_results_by_employer_and_the_flow_files_are_kept():
    fund = valuation.sample(60).assign(group=["hall", "school", "water"] * 20)
    whole, brief = (
        valuation.value(fund, EXAMPLES / "study.toml", flow_files=True, summary_only=only)
        for only in (False, True)
    )
    assert [employer.lives for employer in brief.summary.employers] == [20, 20, 20]
    assert plain(brief.summary) == plain(whole.summary)
    assert brief.flow_files == whole.flow_files != ()


@pytest.mark.parametrize("table", ["participants", "population", "cash_flows"])
def test_a_table_that_was_left_out_is_refused_rather_than_empty(table):
    result = valuation.value(PEOPLE, STUDY, summary_only=True)
    with pytest.raises(valuation.InputError, match="again without summary_only") as refused:
        getattr(result, table)
    assert refused.value.problems[0].code == "summary-only"
    assert list(result.files()) == ["summary.json"]
