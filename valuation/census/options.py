"""The study's `[census]` table, and all else that reading participants takes from a study."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import PurePath
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, model_validator

from valuation.census.columns import COLUMNS, STATUSES, WORDS
from valuation.census.model import BLANK, Census
from valuation.common.arrays import Ints
from valuation.common.settings import Settings, mistake
from valuation.errors import suggestion
from valuation.files.words import key
from valuation.messages import tr

if TYPE_CHECKING:
    from valuation.files.parse.column import Column
    from valuation.files.sheets.sheet import Sheet

UNANSWERED = "?"  # what `valuation init --from` writes where only the user knows
UNKNOWN = "unknown"  # a code that says nothing, and counts as a blank


class Codes(Settings):
    """A file's own codes for one column: `{ column = "sex", values = { 1 = "male" } }`.

    With a `header`, the file's column of that name is read as `column`, and only it has these
    codes. With a `sheet`, they hold only on that sheet or in that file.
    """

    column: str
    values: dict[str, str]
    header: str | None = None
    sheet: str | None = None

    @model_validator(mode="after")
    def _known(self) -> Self:
        if self.column not in WORDS:
            remedy = suggestion(self.column, WORDS)
            raise mistake(tr("not a coded column"), remedy, "column", code="not-coded")
        _require_words(self.values, (*WORDS[self.column], UNKNOWN), "values")
        return self

    def holds_on(self, file: str, sheet: str | None) -> bool:
        return self.sheet is None or key(self.sheet) in names_of(file, sheet)

    def precedence(self, column: "Column") -> tuple[int, bool]:
        """Of two entries that hold on a column, the one that names it more closely is greater."""
        widest_first = names_of(column.file, column.sheet)[::-1]
        named = (n for n, name in enumerate(widest_first) if self.sheet and name == key(self.sheet))
        return max(named, default=-1), bool(self.header)


class CensusOptions(Settings):
    """How to read the participant files, and whom to value."""

    on_error: Literal["refuse", "exclude", "fill"] = "refuse"
    columns: dict[str, str] = Field(default_factory=dict)  # a file's header to our name
    codes: tuple[Codes, ...] = ()
    statuses: dict[str, str] = Field(default_factory=dict)  # a sheet or file to its people's status
    ignore_columns: tuple[str, ...] = ()
    ignore_sheets: tuple[str, ...] = ()
    decimal: Literal[".", ","] | None = None
    date_order: Literal["day-first", "month-first"] | None = None
    century_start: int | None = Field(default=None, ge=1850, le=2100)
    fund: Literal["capitalised", "pay-as-you-go"] | None = None
    include_military: bool = False
    include_treasury: bool = False

    @model_validator(mode="after")
    def _known(self) -> Self:
        for header, name in self.columns.items():
            if name not in (*COLUMNS, UNANSWERED) and header in COLUMNS:
                raise mistake(
                    tr("the two names are the wrong way round"),
                    tr(
                        'Put the file\'s header first: "{header}" = "{name}".',
                        header=name,
                        name=header,
                    ),
                    f"columns.{header}",
                    code="swapped-names",
                )
        _require_words(self.columns, COLUMNS, "columns")
        _require_words(self.statuses, STATUSES, "statuses")
        return self

    def stated_columns(self, sheet: "Sheet") -> dict[str, str]:
        """Our name for each header that the study names on this sheet, by the header's key."""
        codes = (each for each in self.codes if each.holds_on(sheet.file, sheet.name))
        stated = self.columns | {each.header: each.column for each in codes if each.header}
        return {key(header): name for header, name in stated.items()}

    def stated_codes(self, name: str, column: "Column") -> dict[str, int]:
        """What the study says of this column's codes, as positions among the words of `name`."""
        words = dict(map(reversed, enumerate(WORDS[name]))) | {UNKNOWN: BLANK}  # type: ignore[arg-type]
        return {
            code_key(code): words[word]
            for each in sorted(self.codes, key=lambda each: each.precedence(column))
            if each.column == name and each.holds_on(column.file, column.sheet)
            if each.header is None or key(each.header) in map(key, column.name.split(" + "))
            for code, word in each.values.items()
        }

    def ignores_column(self, header_key: str) -> bool:
        return header_key in map(key, self.ignore_columns)

    def ignores_sheet(self, sheet: "Sheet") -> bool:
        return not set(names_of(sheet.file, sheet.name)).isdisjoint(map(key, self.ignore_sheets))


@dataclass(frozen=True)
class ReadingTerms:
    """All that reading takes from a study. Two studies with equal terms read the same census."""

    valuation_date: date
    options: CensusOptions
    minimum_wage: float | None
    compulsory_age: int
    children_until: int = 0  # the age at which a child's pension ends; 0 if the plan has none
    children_until_by_group: Callable[[Census], Ints] | None = None  # each person's, if they differ
    military_rules: bool = False  # whether the study has rules for military members
    refunds: bool = False  # whether the plan refunds contributions, and so needs their balance
    usual_prior_service: bool = True  # whether most members have some, so that zeros are suspect


def names_of(file: str, sheet: str | None) -> list[str]:
    """The keys by which a study may call a sheet, the most particular first."""
    own = (f"{file} {sheet}", sheet) if sheet else (file,)
    return [key(name) for name in (*own, PurePath(file).stem, file)]


def code_key(code: str) -> str:
    """A code as it is looked up: 01 and 1.0 are 1, and case and accents do not count."""
    number = re.fullmatch(r"\s*(-?)0*(\d+)([.,]0{1,2})?\s*", code)
    return number[1] + number[2] if number else key(code)


def _require_words(given: Mapping[str, str], words: Iterable[str], place: str) -> None:
    words = list(words)
    for code, word in given.items():
        if word == UNANSWERED:
            remedy = tr('In place of each "?", write one of: {choices}.', choices=words)
            message = tr("this question is not answered yet")
            raise mistake(message, remedy, f"{place}.{code}", code="unanswered")
        if word not in words:
            message = tr("unknown word {word!r}", word=word)
            raise mistake(message, suggestion(word, words), f"{place}.{code}", code="unknown-word")
