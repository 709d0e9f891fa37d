"""Grouping gives what sorting would, whichever way the range of the keys makes it take."""

import numpy as np
import pytest

from valuation.engine.vector.grouping import cells, in_order


@pytest.mark.parametrize("spread", [1, 100, 100_000])
def test_cells_and_order_agree_with_a_plain_sort(spread):
    columns = np.random.default_rng(1).integers(-4, 5, (3, 500)) * spread
    distinct, expected = np.unique(columns, axis=1, return_inverse=True)
    cell, one_of_each = cells(*columns)
    assert (cell == expected).all()
    assert (columns[:, one_of_each] == distinct).all()
    order, cuts = in_order(*columns)
    assert (order == np.lexsort(columns[::-1])).all()
    assert (cuts == np.flatnonzero(np.diff(expected[order], prepend=-1))).all()


@pytest.mark.parametrize("top", [127, 128, 255, 256, 32_767, 32_768])
def test_narrow_columns_do_not_overflow_their_keys(top):
    first = np.array([127, -128, 127, -128, 127], np.int8)
    second = np.array([top, 0, 0, top, top], np.min_scalar_type(-top - 1))
    assert cells(first, second)[0].tolist() == [3, 0, 2, 1, 3]
    assert cells(second, first)[0].tolist() == [3, 0, 1, 2, 3]
