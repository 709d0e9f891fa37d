"""Cells: the few distinct combinations of age, sex and the like that many lives share."""

import math

import numpy as np

from valuation.arrays import Floats, Ints


def cells(*columns: Ints) -> tuple[Ints, tuple[Ints, ...]]:
    """Each life's cell, and each column's value by cell. Cells are sorted by the columns."""
    lows = [int(column.min()) for column in columns]
    sizes = [int(column.max()) - low + 1 for column, low in zip(columns, lows, strict=True)]
    key = np.zeros(len(columns[0]), np.intp)
    for column, low, size in zip(columns, lows, sizes, strict=True):
        if size > 1:
            key *= size
            key += column
            key -= low
    if math.prod(sizes) > max(4 * len(key), 50_000):
        occupied, cell = np.unique(key, return_inverse=True)
    else:  # no sort is needed
        numbers = np.zeros(math.prod(sizes), np.intp)
        numbers[key] = 1
        occupied = np.flatnonzero(numbers)
        numbers[occupied] = np.arange(len(occupied))
        cell = numbers.take(key)
    values = np.unravel_index(occupied, sizes)
    return cell, tuple(value + low for value, low in zip(values, lows, strict=True))


def add_up(positions: Ints, amounts: Floats, shape: tuple[int, ...]) -> Floats:
    """An array that holds the sum of the amounts at each flat position."""
    totals = np.bincount(positions.ravel(), amounts.ravel(), math.prod(shape))
    return np.asarray(totals, np.float64).reshape(shape)


def survival(rates: Floats) -> Floats:
    """The chance of reaching each step of the last axis from its first."""
    alive = np.ones_like(rates)
    np.cumprod(1 - rates[..., :-1], axis=-1, out=alive[..., 1:])
    return alive
