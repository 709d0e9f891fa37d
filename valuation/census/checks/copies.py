"""Sheets that list the same people as another does, as a corrected copy of a register would."""

from collections.abc import Sequence

import numpy as np
import polars as pl
from numpy.typing import NDArray

from valuation.census.findings import DOUBT, Finding, Rule, about_sheet
from valuation.census.read.people import SheetPeople
from valuation.messages import tr

_SAME_PEOPLE = Rule(
    DOUBT,
    "duplicate-sheet",
    tr("most of these people are also in another file or sheet, and are valued twice"),
    tr("If one is a corrected or an older copy of the other, remove that file or pass over it."),
)
# Ids and amounts are left out, since they are what a correction most often changes.
_TRAITS = ("sex", "birth_date", "status", "hire_date", "benefit_start")
_FEWEST_IN_A_COPY = 5  # fewer may well be people with two posts or benefits
_FOUR_YEARS = 1461  # in days


def find_copies(sheets: Sequence[SheetPeople]) -> list[list[Finding]]:
    """For each sheet, a doubt if at least half of its people are on other sheets too.

    In large files many people are alike by chance. That number is estimated by counting again with
    every birth four years later, and is taken off.
    """
    if len(sheets) < 2:
        return [[] for _ in sheets]
    own = [_people(people) for people in sheets]
    everyone, found = np.sort(np.concatenate(own)), []
    for people, here in zip(sheets, own, strict=True):
        alike, by_chance = (
            np.count_nonzero(_occurrences(sought, everyone) > _occurrences(sought, here))
            for sought in (here, _people(people, born_later=_FOUR_YEARS))
        )
        is_a_copy = alike - by_chance >= max(len(here) / 2, _FEWEST_IN_A_COPY)
        found.append([about_sheet(people.table, _SAME_PEOPLE)] if is_a_copy else [])
    return found


def _people(people: SheetPeople, born_later: int = 0) -> NDArray[np.uint64]:
    """A hash of each distinct set of traits on a sheet, in rising order."""
    traits = {name: people[name].astype(np.int64) for name in _TRAITS}
    traits["birth_date"] += born_later
    return pl.DataFrame(traits).hash_rows().unique().sort().to_numpy()


def _occurrences(sought: NDArray[np.uint64], ordered: NDArray[np.uint64]) -> NDArray[np.intp]:
    return np.searchsorted(ordered, sought, "right") - np.searchsorted(ordered, sought, "left")
