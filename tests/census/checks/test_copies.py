"""A register given twice, as when its corrected copy is added beside it."""

import numpy as np
import pandas as pd
import pytest

import valuation
from tests.census.funds import read

FUND = valuation.sample(300, 1)


def doubted(**registers):
    files = [valuation.File(n, rows.to_csv(index=False).encode()) for n, rows in registers.items()]
    return [each.file for each in read(*files).findings if each.rule.code == "duplicate-sheet"]


@pytest.mark.parametrize(
    "copy",
    [
        FUND.assign(amount=FUND.amount + 100),
        FUND.assign(amount=FUND.amount + 100).drop(columns="id"),
        FUND.assign(id=np.arange(len(FUND)) + 5000),
    ],
)
def test_a_copy_is_told_whatever_became_of_its_ids_and_amounts(copy):
    assert doubted(old=FUND, new=copy) == ["old", "new"]


def test_a_copy_that_adds_the_start_of_benefits_and_tells_the_invalids_is_told():
    old = FUND[FUND.status == "retired"][["status", "sex", "birth_date", "amount"]]
    new = old.assign(status="invalid", benefit_start="2020-01-01")
    assert doubted(old=old, new=new) == ["old", "new"]


def test_a_part_that_is_repeated_is_told_in_either_order():
    assert doubted(part=FUND[:30], whole=FUND) == doubted(whole=FUND, part=FUND[:30]) == ["part"]


def test_a_few_people_with_two_posts_are_no_copy():
    assert doubted(hall=FUND[:170], school=FUND[130:]) == []
    assert doubted(hall=FUND, school=FUND[:4]) == []


@pytest.mark.parametrize("only_the_year", [False, True])
def test_large_files_of_people_who_are_alike_by_chance_are_no_copy(only_the_year):
    def retirees(seed):
        born = np.datetime64("1940-01-01") + np.random.default_rng(seed).integers(0, 9000, 20_000)
        born = born.astype("datetime64[Y]").astype("datetime64[D]") if only_the_year else born
        return pd.DataFrame(
            {"status": "retired", "sex": "female", "birth_date": born.astype(str), "amount": 3000}
        )

    assert doubted(north=retirees(1), south=retirees(2)) == []
