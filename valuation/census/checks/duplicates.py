"""Who each row is, and which rows may be the same person twice."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from valuation.census.findings import WARNING, Finding, Rule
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
    same_id = _repeats(keys + np.repeat(np.arange(len(sheets), dtype=np.uint64) << 8, sizes))
    if len(sheets) > 1:
        same_id |= _repeats(keys + _traits(sheets, _PERSON))
    cuts = np.cumsum(sizes)[:-1]
    rows, named = np.split(same_row, cuts), np.split(same_id & ~same_row, cuts)
    return [
        people.flag(_SAME_ROW, "id", rows[n]) + people.flag(_SAME_ID, "id", named[n])
        for n, people in enumerate(sheets)
    ]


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
