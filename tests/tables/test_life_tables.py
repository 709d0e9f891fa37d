from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import valuation
from tests.tables.helpers import add
from valuation.errors import InputError

PRINTED = Path(__file__).parent / "printed"


def test_the_life_table_printed_by_silva():
    printed = pd.read_csv(PRINTED / "rppsp-98-life-table.csv").set_index(["sex", "age"])
    ours = valuation.life_table("rppsp-98").set_index(["sex", "age"]).loc[printed.index]
    for column, name, tolerance in [
        ("lx", "lx", 1.5),
        ("dx", "dx", 1),
        ("Lx", "person_years", 1.5),
        ("Tx", "person_years_left", 50),
        ("ex", "ex", 0.008),
    ]:
        assert ours[name].to_numpy() == approx(printed[column].to_numpy(), abs=tolerance), column


def test_the_expectancies_printed_by_ribeiro():
    for sex, age, printed in pd.read_csv(PRINTED / "rgps-invalid-expectancies.csv").values:
        life = valuation.life_table("rgps-invalid-1999-2002", sex=sex, entry_age=age)
        assert (life["age"][0], life["ex"][0]) == approx((age, printed), abs=0.01)


def test_the_printed_expectancies_of_market_tables():
    for row in pd.read_csv(PRINTED / "market-expectancies.csv").itertuples():
        ours = valuation.compare_tables([row.table], ages=[row.age], sex=row.sex)
        assert ours["ex"].item() == approx(row.published_ex, abs=row.tolerance), row


def test_every_column_by_hand():
    add("age,qx\n100,0.2\n101,0.5")  # those who reach 102 die there
    life = valuation.life_table("mine", interest=0.25)
    v = 0.8
    d = 100_000 * v**100 * np.array([1, 0.8 * v, 0.4 * v**2])
    c = d * np.array([0.2, 0.5, 1]) * v
    assert life.iloc[0, 2:-1].to_dict() == approx(
        {
            "age": 100,
            "qx": 0.2,
            "lx": 100_000,
            "ex": 1.7,
            "dx": 20_000,
            "mx": 20_000 / 90_000,
            "curtate_ex": 1.2,
            "person_years": 90_000,
            "person_years_left": 90_000 + 60_000 + 20_000,
            "commutation_d": d[0],
            "commutation_n": d.sum(),
            "commutation_s": d @ [1, 2, 3],
            "commutation_c": c[0],
            "commutation_m": c.sum(),
            "commutation_r": c @ [1, 2, 3],
        },
        rel=1e-12,
        abs=0,
    )


def test_without_a_sex_or_education_every_part_is_shown():
    life = valuation.life_table("siape-1993-2014")
    assert len(life.groupby(["sex", "education"])) == 4


@pytest.mark.parametrize("table", ["muller-disabled", "alvaro-vindas", "scale-aa"])
def test_only_a_closed_mortality_table_has_expectancies(table):
    life = valuation.life_table(table, interest=0.05)
    assert life["qx"].notna().all()
    assert life[["ex", "commutation_n"]].isna().all(axis=None)


def test_side_by_side():
    lighter = {"table": "sult", "load": -0.1}
    both = valuation.compare_tables(["sult", lighter, "at-83"], ages=[65], interest=0.05)
    assert both["sex"].tolist() == ["male"] * 3 + ["female"] * 3
    assert both["ratio"][:2].tolist() == approx([1, 0.9])
    assert both.loc[0, ["annuity", "ex"]].tolist() == approx([13.5497900377431, 22.7420839571969])


@pytest.mark.parametrize(
    "options",
    [{"interest": 5}, {"entry_age": -1}, {"sex": "x"}, {"education": "x"}, {"birth_year": 10**20}],
)
def test_bad_options(options):
    with pytest.raises(InputError) as refused:
        valuation.life_table("at-83", **options)
    assert refused.value.problems[0].field == next(iter(options))
