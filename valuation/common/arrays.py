"""The kinds of array that the packages pass around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Bools: TypeAlias = NDArray[np.bool_]

# An array of dates holds days since 1970-01-01, as int32, in the years 1850 to 2249.
NO_DATE = np.iinfo(np.int32).min


def raise_to(amounts: Floats, floor: float) -> Floats:
    """Lift the amounts that are below a floor, in place. It is twice as quick as `np.maximum`."""
    return amounts.clip(floor, np.inf, out=amounts)
