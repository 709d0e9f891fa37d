"""A million annuity factors at mixed ages, beside two peers. Each side's best time counts."""

import timeit

import numpy as np

import valuation
from tests.benchmarks import peers
from tests.benchmarks.measure import Cost, Ratio

LIVES, SAMPLE, INTEREST, TABLE = 1_000_000, 300, 0.05, "at-2000-basic"

# The peers' tables are made before the clock starts; ours are read and checked within it.
PEER = """
import json, sys, timeit
given = json.load(sys.stdin)
ages, others, interest = given["ages"], given["others"], given["interest"]
{}
print(json.dumps([min(timeit.repeat(work, number=1, repeat=5)), work()[:100]]))
"""
ONE_LIFE = """
from pyliferisk import Actuarial, aax
table = Actuarial(lx=[], qx=[1000 * rate for rate in given["male"]], i=interest)
work = lambda: [aax(table, age) for age in ages]
"""
TWO_LIVES = """
from pylifecontingencies import ActuarialTable, LifeTable, axyn
men, women = (ActuarialTable(LifeTable.from_qx(given[s]), interest) for s in ("male", "female"))
work = lambda: [axyn(men, women, x, y) for x, y in zip(ages, others)]
"""


def measure(folder):
    ages, others = np.random.default_rng(1).integers(20, 91, (2, LIVES))
    couples = {"kind": "joint-life", "second_sex": "female", "second_age": others}
    ours, theirs = _side_by_side(ONE_LIFE, ages, others, LIVES, {})
    yield Ratio("a million factors on one life", ours, "pyliferisk", theirs, at_least=5)
    ours, theirs = _side_by_side(TWO_LIVES, ages, others, SAMPLE, couples)
    yield Ratio(
        "a million factors on two lives",
        ours,
        "pylifecontingencies",
        theirs,
        at_least=10_000,
        note=f"The peer is timed on {SAMPLE:,} of them.",
    )


def _side_by_side(script, ages, others, sample, options):
    given = {"ages": ages[:sample].tolist(), "others": others[:sample].tolist()}
    for sex in ("male", "female"):
        given[sex] = valuation.life_table(TABLE, sex=sex)["qx"].tolist()
    seconds, expected = peers.run(PEER.format(script), given | {"interest": INTEREST})

    def work():
        return valuation.factor(TABLE, "male", ages, INTEREST, **options)

    np.testing.assert_allclose(work()[:100], expected, rtol=1e-9)
    return Cost(min(timeit.repeat(work, number=1, repeat=5))), Cost(seconds * LIVES / sample)
