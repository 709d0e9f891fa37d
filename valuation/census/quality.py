"""What a valuation's summary says of its data."""

from dataclasses import dataclass

from valuation.errors import Problem


@dataclass(frozen=True)
class DataQuality:
    """Pay is the sum of monthly salaries and benefits, where the rows state them."""

    rows_read: int
    rows_valued: int
    rows_excluded: int
    pay_excluded: float
    rows_filled: int  # among those valued
    pay_filled: float  # after filling
    rows_set_apart: int  # military, paid by the Treasury, or in the other fund
    pay_set_apart: float
    warnings: tuple[Problem, ...]  # the first row of each kind, with a count
