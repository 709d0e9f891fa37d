from datetime import date

import numpy as np
import pandas as pd

from valuation.files.source import File

WINDOW = {"start": date(2015, 1, 1), "end": date(2024, 12, 31)}


def text(*lines, name="data.csv"):
    return File(name, "\n".join(lines).encode())


def grouped(ages, rates, lives, seed=None):
    """The deaths of so many lives at each age: those expected, or with a seed, a draw."""
    deaths = lives * rates if seed is None else np.random.default_rng(seed).binomial(lives, rates)
    return pd.DataFrame({"age": ages, "deaths": deaths, "exposure": lives - deaths / 2})


def gompertz(ages=range(40, 91), years=10_000):
    """Expected deaths under a force of 0.00003 × 1.1^x, read in the middle of each age."""
    ages = np.array(ages)
    return pd.DataFrame(
        {"age": ages, "deaths": years * 3e-5 * 1.1 ** (ages + 0.5), "exposure": float(years)}
    )


def warnings_of(result):
    return "\n".join(map(str, result.warnings))
