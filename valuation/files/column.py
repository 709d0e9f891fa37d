"""A column of text cells, read as numbers, dates or words under one convention for them all."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from valuation.arrays import Bools, Ints
from valuation.errors import InputError, Problem
from valuation.files.dates import DateStyle, is_month_first, parse_dates
from valuation.files.faults import Fault
from valuation.files.frames import EXACT
from valuation.files.numbers import parse_numbers
from valuation.files.words import BLANKS, key

MOST_PROBLEMS = 20  # in one refusal
_MOST_WORDS = 1000  # a column with more distinct words than this is not a coded one


@dataclass(frozen=True)
class Parsed:
    """A value for each row: NaN, NO_DATE or -1 where the cell is blank or faulty."""

    column: "Column"
    values: NDArray[Any]
    faults: tuple[Fault, ...]

    def require(self, *, blanks: bool = False) -> NDArray[Any]:
        """The values, unless a cell is faulty or, without `blanks`, empty."""
        problems = [
            problem
            for fault in self.faults
            for problem in self.column.problems(fault.rows, fault.message, fault.remedy)
        ]
        if not blanks:
            empty = np.flatnonzero(~self.column.filled())
            problems += self.column.problems(empty, "the cell is empty", "Fill it in.")
        if problems:
            raise InputError(*sorted(problems, key=lambda p: p.line or 0)[:MOST_PROBLEMS])
        return self.values


@dataclass(frozen=True)
class Column:
    file: str
    sheet: str | None
    name: str
    cells: pl.Series
    lines: Ints
    typed: bool = False  # whether its file tells numbers from text

    def __len__(self) -> int:
        return len(self.lines)

    def numbers(self, decimal: str | None = None, *, thousands: bool | None = None) -> Parsed:
        """Floats. `decimal` is "." or ","; without it the column must show which.

        Where it does not (1.234 alone), `thousands` says whether that mark groups thousands.
        """
        return self._parse(lambda texts: parse_numbers(texts, decimal, thousands))

    def dates(self, style: DateStyle | None = None) -> Parsed:
        """Days since 1970-01-01, as int32; `.astype("datetime64[D]")` makes them dates."""
        return self._parse(lambda texts: parse_dates(texts, style or DateStyle()))

    def is_month_first(self) -> bool:
        """Whether its dates prove that the month comes first."""
        return is_month_first(self.cells if self.cells.dtype == pl.String else self._distinct[0])

    def words(self, meanings: Mapping[str, int], remedy: str = "") -> Parsed:
        """Each cell's code, as int8. `meanings` is keyed by `words.key` of each spelling."""
        texts, codes = self._coded
        found = [_meaning(text, meanings) for text in texts[:_MOST_WORDS]]
        values = np.full(len(texts) + 1, -2, np.int8)
        values[: len(found)], values[-1] = found, -1
        remedy = remedy or f"Use one of: {', '.join(meanings)}."
        unknown = Fault("unknown-code", "unknown code", remedy, np.flatnonzero(values == -2))
        return self._spread(np.maximum(values, -1), [unknown], codes)

    def vocabulary(self) -> set[str]:
        """The keys of the words that the column uses."""
        return {key(text) for text in self._coded[0][:_MOST_WORDS] if not _is_blank(text)}

    def texts(self, rows: Ints | None = None) -> pl.Series:
        """Trimmed text, null where there is none."""
        texts = (self.cells if rows is None else self.cells[rows]).cast(pl.String).str.strip_chars()
        if self.typed and texts.str.ends_with(EXACT).any():
            texts = texts.str.replace(rf"^(-?[0-9]+\.[0-9]+){EXACT}$", "$1")
        return texts.replace("", None) if (texts == "").any() else texts

    def filled(self) -> Bools:
        """Which cells hold something other than a blank, a dash or a word such as NULL."""
        return self._test(lambda t: ~t.str.strip_chars().str.to_lowercase().is_in(BLANKS), False)

    def matches(self, pattern: str, *, blank: bool = False) -> Bools:
        return self._test(lambda texts: texts.str.contains(pattern), blank)

    def problems(self, rows: Ints, message: str, remedy: str) -> list[Problem]:
        """What is wrong with the first few of these rows, each with its line and value."""
        rows = rows[:MOST_PROBLEMS]
        return [
            Problem(
                message, remedy, self.file, self.sheet, int(line), self.name, text and text[:80]
            )
            for line, text in zip(self.lines[rows], self.texts(rows), strict=True)
        ]

    def refuse(self, wrong: Bools, message: str, remedy: str) -> None:
        """Raise InputError if any row is wrong."""
        if wrong.any():
            raise InputError(*self.problems(np.flatnonzero(wrong), message, remedy))

    @cached_property
    def _distinct(self) -> tuple[pl.Series, Ints]:
        """The distinct texts, and each row's position among them; one past the end if null."""
        cells = self.cells
        if isinstance(cells.dtype, pl.Categorical):
            texts = cells.dtype.categories.to_series()
        else:
            texts = cells.unique(maintain_order=True).drop_nulls()
            cells = cells.cast(pl.Enum(texts))
        codes = cells.to_physical().cast(pl.Int32).fill_null(len(texts)).to_numpy()
        if isinstance(self.cells.dtype, pl.Categorical):  # the sheet's other rows must have no say
            used = np.zeros(len(texts) + 1, bool)
            used[codes] = True
            texts = texts.scatter(np.flatnonzero(~used[:-1]), None)
        return texts, codes

    @cached_property
    def _coded(self) -> tuple[list[str], Ints]:
        texts, codes = self._distinct
        return [text or "" for text in texts.to_list()], codes

    def _test(self, test: Callable[[pl.Series], pl.Series], blank: bool) -> Bools:
        if self.cells.dtype == pl.String:
            return test(self.cells).fill_null(blank).to_numpy(writable=True)
        texts, codes = self._distinct
        return np.append(test(texts).fill_null(blank).to_numpy(), blank).take(codes)

    def _parse(self, parse: Callable[[pl.Series], tuple[NDArray[Any], list[Fault]]]) -> Parsed:
        if self.cells.dtype == pl.String:
            values, faults = parse(self.cells)
            return Parsed(self, values, tuple(fault for fault in faults if len(fault.rows)))
        texts, codes = self._distinct
        return self._spread(*parse(texts.clone().extend_constant(None, 1)), codes)

    def _spread(self, values: NDArray[Any], faults: list[Fault], codes: Ints) -> Parsed:
        """From the distinct texts to the rows."""
        spread = (
            replace(fault, rows=np.flatnonzero(np.isin(codes, fault.rows, kind="table")))
            for fault in faults
            if len(fault.rows)
        )
        return Parsed(self, values.take(codes), tuple(spread))


def _is_blank(text: str) -> bool:
    return text.strip().lower() in BLANKS


def _meaning(text: str, meanings: Mapping[str, int]) -> int:
    if text in meanings:
        return meanings[text]
    # A code is the same number however it is padded: 01, 1.0 and 1,00 are 1, but -1 is not.
    if number := re.fullmatch(rf"\s*(-?)0*(\d+)([.,]0{{1,2}}({EXACT})?)?\s*", text):
        return meanings.get(number[1] + number[2], -2)
    return meanings.get(key(text), -1 if _is_blank(text) else -2)
