"""Cells: the few distinct combinations of age, sex and the like that many lives share."""

import math

import numpy as np

from valuation.common.arrays import Bools, Floats, Ints


def cells(*columns: Ints | Bools) -> tuple[Ints, Ints]:
    """Group lives that agree in every column. The cells are sorted by the columns.

    Returns each life's cell, shape (lives,), and one life of each cell, shape (cells,). So
    `age[one_of_each]` is each cell's age, and `by_cell[cell]` spreads a result back over the lives.
    """
    key: Ints = np.zeros(len(columns[0]), np.int16)
    size = 1  # how many keys are possible
    for column in columns:
        low = int(column.min())
        if (values := int(column.max()) - low + 1) > 1:
            if size > 1 and size * values > _most_keys(key):
                key, one_of_each = _numbered(key, size)
                size = len(one_of_each)
            size *= values
            wide_enough = np.result_type(key, column, np.min_scalar_type(-size - 1))
            key = key.astype(wide_enough, copy=False)
            key *= values
            key += column
            key -= low
    return _numbered(key, size)


def in_order(*columns: Ints | Bools) -> tuple[Ints, Ints]:
    """The lives sorted by the columns, and the place in that order where each cell begins."""
    cell, one_of_each = cells(*columns)
    small = cell.astype(np.min_scalar_type(len(one_of_each)))  # numpy sorts those by counting
    sizes = np.bincount(cell)
    return np.argsort(small, kind="stable"), np.cumsum(sizes) - sizes


def _numbered(key: Ints, size: int) -> tuple[Ints, Ints]:
    """Each life's rank among the keys that occur, and one life of each key."""
    if size > _most_keys(key):
        _, one_of_each, cell = np.unique(key, return_index=True, return_inverse=True)
        return cell, one_of_each
    key = key.astype(np.int64, copy=False)  # as indexing would, twice
    by_key: Ints = np.full(size, -1, np.int32)
    by_key[key] = np.arange(len(key), dtype=np.int32)
    used = np.flatnonzero(by_key >= 0)
    one_of_each = by_key[used]
    by_key[used] = np.arange(len(used))
    return by_key.take(key), one_of_each


def _most_keys(key: Ints) -> int:
    """Up to this many possible keys, a table of them all is quicker than sorting."""
    return max(8 * len(key), 50_000)


def add_up(positions: Ints, amounts: Floats, shape: tuple[int, ...]) -> Floats:
    """An array of this shape that holds the sum of the amounts at each flat position."""
    totals = np.bincount(positions.ravel(), amounts.ravel(), math.prod(shape))
    return np.asarray(totals, np.float64).reshape(shape)
