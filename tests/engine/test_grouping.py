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
