"""Refusals of bad input, each saying where, what and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input. `field` is a column, a study's dotted key or an argument."""

    message: str
    remedy: str = ""
    file: str | None = None
    sheet: str | None = None
    line: int | None = None
    field: str | None = None
    value: str | None = None

    def __str__(self) -> str:
        places = (
            self.file,
            self.sheet and f"sheet {self.sheet}",
            self.line and f"line {self.line}",
            self.field,
        )
        where = ", ".join(str(place) for place in places if place)
        found = "" if self.value is None else f" (found {self.value!r})"
        remedy = self.remedy[:1].upper() + self.remedy[1:]
        return f"{where}{': ' if where else ''}{self.message}{found}. {remedy}".rstrip()


class InputError(ValueError):
    """The input was refused. `problems` lists why."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(message: str, remedy: str = "", **where: Any) -> InputError:
    """An error with one problem; `where` takes the other fields of `Problem`."""
    return InputError(Problem(message, remedy, **where))


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for a word that is not among those known: the nearest ones, or all of them."""
    choices = list(known)
    near = get_close_matches(word[:100].lower(), choices, n=3)
    return f"Did you mean {' or '.join(near)}?" if near else f"Use one of: {', '.join(choices)}."
