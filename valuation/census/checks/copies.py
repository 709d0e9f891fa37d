"""Sheets that list the same people as another does, as a corrected copy of a register would."""

from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl
from numpy.typing import NDArray

from valuation.census.findings import DOUBT, Finding, Rule, about_sheet
from valuation.census.model import ACTIVE, PENSIONER
from valuation.census.read.people import SheetPeople
from valuation.messages import tr

_SAME_PEOPLE = Rule(
    DOUBT,
    "duplicate-sheet",
    tr("most of these people are also in another file or sheet, and are valued twice"),
    tr("If one is a corrected or an older copy of the other, remove that file or pass over it."),
)
_FEWEST_IN_A_COPY = 5  # fewer may well be people with two posts or benefits
_FOUR_YEARS = 1461  # in days


def find_copies(sheets: Sequence[SheetPeople]) -> list[list[Finding]]:
    """For each sheet, a doubt if at least half of its people are on other sheets too.

    Ids and amounts do not count, since they are what a correction most often changes. The start of
    a benefit tells people apart in large files, but only one copy may have it, so it is tried both
    with and without.
    """
    if len(sheets) < 2:
        return [[] for _ in sheets]
    traits = list(map(_traits, sheets))
    copied = zip(_copied(traits), _copied([each.drop("start") for each in traits]), strict=True)
    return [
        [about_sheet(people.table, _SAME_PEOPLE)] if any(either) else []
        for people, either in zip(sheets, copied, strict=True)
    ]


def _traits(people: SheetPeople) -> pl.DataFrame:
    status = people["status"]
    traits = {
        "sex": people["sex"],
        "born": people["birth_date"],
        "is_pensioner": status == PENSIONER,
        "hired": np.where(status == ACTIVE, people["hire_date"], 0),
        "start": people["benefit_start"],
    }
    return pl.DataFrame({name: values.astype(np.int64) for name, values in traits.items()})


def _copied(sheets: Sequence[pl.DataFrame]) -> Iterator[bool]:
    """Whether each sheet's traits are mostly on the others.

    In large files many people are alike by chance. That number is estimated by counting again with
    every birth four years later, and is taken off.
    """
    own = list(map(_distinct, sheets))
    everyone = np.sort(np.concatenate(own))
    for traits, here in zip(sheets, own, strict=True):
        alike, by_chance = (
            int(np.count_nonzero(_occurrences(sought, everyone) > _occurrences(sought, here)))
            for sought in (here, _distinct(traits.with_columns(pl.col("born") + _FOUR_YEARS)))
        )
        yield alike - by_chance >= max(len(here) / 2, _FEWEST_IN_A_COPY)


def _distinct(traits: pl.DataFrame) -> NDArray[np.uint64]:
    """A hash of each distinct row, in rising order."""
    return traits.hash_rows().unique().sort().to_numpy()


def _occurrences(sought: NDArray[np.uint64], ordered: NDArray[np.uint64]) -> NDArray[np.intp]:
    return np.searchsorted(ordered, sought, "right") - np.searchsorted(ordered, sought, "left")
