"""Who each row is, and which rows may be the same person twice."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from valuation.census.findings import DOUBT, WARNING, Finding, Rule, about_sheet
from valuation.census.read.people import SheetPeople
from valuation.common.arrays import Bools
from valuation.messages import tr

_Hashes: TypeAlias = NDArray[np.uint64]

_PERSON = ("sex", "birth_date")
_ROW = (*_PERSON, "status", "hire_date", "benefit_start", "amount")
_SAME_ROW = Rule(
    WARNING,
    "duplicate-row",
    tr("the row repeats an earlier one, and both are valued"),
    tr("Delete it, unless it is another person or post."),
)
_SAME_ID = Rule(
    WARNING,
    "duplicate-id",
    tr("an earlier row has the same id, and both are valued"),
    tr("Delete one, unless they are two posts or benefits."),
)
_SAME_PEOPLE = Rule(
    DOUBT,
    "duplicate-sheet",
    tr("most of these people are also in another file or sheet, and are valued twice"),
    tr("If one is a corrected or an older copy of the other, remove that file or pass over it."),
)
_FEWEST_IN_A_COPY = 5  # fewer may well be people with two posts or benefits


def ids_of(people: SheetPeople, *, alone: bool) -> pl.Series:
    """The ids as typed. A row without one is named by its line, and its sheet if there are more."""
    ids = people.texts.get("id")
    if ids is not None and not ids.has_nulls():
        return ids
    sheet = people.table.sheet
    place = " ".join(filter(None, () if alone else (sheet.file, sheet.name)))
    lines = f"{place} line ".lstrip() + pl.Series(people.table.lines).cast(pl.String)
    return (lines if ids is None else ids.fill_null(lines)).alias("id")


def find_duplicates(sheets: Sequence[SheetPeople], ids: Sequence[pl.Series]) -> list[list[Finding]]:
    """Each sheet's warnings on the rows that repeat an earlier one.

    Ids may restart on each sheet, so one that is on another sheet counts only with the same sex
    and birth date.
    """
    if len(sheets) == 1 and "id" in sheets[0].texts and (ids[0][1:] > ids[0][:-1]).all():
        return [[]]  # a register in the order of its ids needs no sorting
    if not sheets or _all_distinct(_identities(sheets, ids)):
        return [[] for _ in sheets]
    keys, sizes = _identities(sheets, ids), list(map(len, sheets))
    same_row = _repeats(keys + _traits(sheets, _ROW))
    on_its_sheet = _repeats(keys + np.repeat(np.arange(len(sheets), dtype=np.uint64) << 8, sizes))
    on_another = np.zeros_like(on_its_sheet)
    if len(sheets) > 1:
        on_another = _repeats(keys + _traits(sheets, _PERSON)) & ~on_its_sheet
    same_id, cuts = (on_its_sheet | on_another) & ~same_row, np.cumsum(sizes)[:-1]
    marks = (np.split(each, cuts) for each in (same_row, same_id, on_another))
    return list(map(_findings, sheets, *marks))


def _findings(people: SheetPeople, same_row: Bools, same_id: Bools, copied: Bools) -> list[Finding]:
    found = people.flag(_SAME_ROW, "id", same_row) + people.flag(_SAME_ID, "id", same_id)
    if copied.sum() >= max(len(people) / 2, _FEWEST_IN_A_COPY):
        found.insert(0, about_sheet(people.table, _SAME_PEOPLE))
    return found


def _identities(sheets: Sequence[SheetPeople], ids: Sequence[pl.Series]) -> _Hashes:
    def of(people: SheetPeople, ids: pl.Series) -> _Hashes:
        if "id" not in people.columns:
            return _traits([people], _ROW)
        hashes: _Hashes = ids.hash().to_numpy()
        # In the Ministry's layout, one person may rightly be both an active and a retiree.
        return hashes + people["status"].astype(np.uint64) if people.official else hashes

    return np.concatenate(list(map(of, sheets, ids)))


def _traits(sheets: Sequence[SheetPeople], names: Sequence[str]) -> _Hashes:
    frames = (pl.DataFrame({name: np.array(people[name]) for name in names}) for people in sheets)
    return np.concatenate([frame.hash_rows().to_numpy() for frame in frames])


def _all_distinct(keys: _Hashes) -> bool:
    keys.sort()
    return not (keys[1:] == keys[:-1]).any()


def _repeats(keys: _Hashes) -> Bools:
    return ~pl.Series(keys).is_first_distinct().to_numpy()
