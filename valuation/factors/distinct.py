"""Finding the distinct rows among many, so that each is computed once."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valuation.arrays import Ints
from valuation.errors import refusal

DENSE = 1 << 18  # up to this many combinations, a plain array serves as the index


def distinct_rows(columns: Iterable[Any], size: int) -> tuple[Ints, Ints]:
    """The first row of each kind, in order, and for every row the position of its kind."""
    key: Ints | None = None
    kinds = 1
    for column in columns:
        codes, count = _codes(column)
        if count > 1:
            key, kinds = codes if key is None else key * count + codes, kinds * count
        if kinds > DENSE:
            key, kinds = _hashed(key)
    if key is None:
        return np.arange(min(size, 1)), np.zeros(size, np.intp)
    first = np.full(kinds, size)
    first[key[::-1]] = np.arange(size - 1, -1, -1)  # the last write stays
    rows = np.sort(first[first < size])
    return rows, np.searchsorted(rows, first).take(key)


def _codes(column: Any) -> tuple[Ints, int]:
    """Small whole numbers that are equal where the cells are, and how many there may be."""
    if isinstance(column, np.ndarray) and len(column):
        if column.dtype.kind == "i":
            low, high = int(column.min()), int(column.max())
            if high - low < DENSE:
                return np.subtract(column, low, dtype=np.intp), high - low + 1
        if column.dtype.kind == "U":
            return _few_words(column)
    return _hashed(column)


def _few_words(column: NDArray[np.str_]) -> tuple[Ints, int]:
    """Comparing with each of a few words is far quicker than making a million Python strings."""
    words = np.unique(column[:: len(column) // 64 + 1])
    codes = np.zeros(len(column), np.int8)
    for code, word in enumerate(words[:4], 1):
        codes += (column == word).view(np.int8) * np.int8(code)
    return (codes.astype(np.intp), len(words) + 1) if codes.all() else _hashed(column)


def _hashed(column: Any) -> tuple[Ints, int]:
    try:
        codes, found = pd.factorize(column)
    except TypeError:
        raise refusal("a cell holds a list or a dict", "Give one value in each cell.") from None
    return codes + 1, len(found) + 1  # a blank's code is −1
