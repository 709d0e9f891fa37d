"""How each kind of value is shown in a form's inputs, and read back from them.

A control never refuses. What it cannot read stays as text, and the study's model says what is
wrong with it, so the form and a TOML file are held to the same rules.
"""

import datetime
import re
import tomllib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar, TypeAlias

from valuation.messages import local, tr
from valuation.web.form.editing import inline_toml

Texts: TypeAlias = tuple[str, ...]  # one for each of a control's inputs

# A rate with no % sign is a fraction below these, and a percentage above. Within, it may be either.
_UNCLEAR_RATES = (Decimal("0.1"), Decimal(2))


class Control:
    """Any value, written as in TOML. It is the base of the controls that know their kind."""

    widget: ClassVar[str] = "text"  # the macro in fields.html that draws it

    def show(self, value: Any) -> Texts | None:
        """The inputs' texts for a value, or None if this control cannot show it."""
        return (value if isinstance(value, str) and _guess(value) == value else inline_toml(value),)

    def read(self, texts: Sequence[str]) -> Any:
        """The value that the inputs hold, or None if they are blank."""
        return self.parse(texts[0].strip()) if texts[0].strip() else None

    def parse(self, text: str) -> Any:
        return _guess(text)

    def remedy(self, value: Any) -> str | None:
        """How to type the value in these inputs, if it holds text that they could not read."""
        return None


class TextControl(Control):
    def show(self, value: Any) -> Texts | None:
        return (value,) if isinstance(value, str) and value.isprintable() else None

    def parse(self, text: str) -> Any:
        return text


class ProseControl(Control):
    """Text of several paragraphs."""

    widget = "prose"

    def show(self, value: Any) -> Texts | None:
        return (value,) if isinstance(value, str) else None

    def parse(self, text: str) -> Any:
        return text


class DateControl(Control):
    widget = "date"

    def show(self, value: Any) -> Texts | None:
        return (value.isoformat(),) if type(value) is datetime.date else None

    def parse(self, text: str) -> Any:
        with suppress(ValueError):
            return datetime.date.fromisoformat(text)
        return text


@dataclass(frozen=True)
class NumberControl(Control):
    """A number with either decimal mark. A fraction shows as "5%", and reads from 5 or 0.05 too."""

    widget = "number"
    unit: str = ""  # "fraction", "money" or none

    def show(self, value: Any) -> Texts:
        if type(value) not in (int, float):
            return (value if isinstance(value, str) else inline_toml(value),)
        exact = Decimal(repr(value))
        if self.unit == "money":  # never with three decimals, which would read as thousands
            cents, mills = (round(value, digits) == value for digits in (2, 3))
            return (local(exact, ",.2f" if cents else ",.4f" if mills else ",f"),)
        if self.unit == "fraction":
            return (local((100 * exact).normalize(), "f") + "%",)
        return (local(exact.normalize(), "f"),)

    def parse(self, text: str) -> Any:
        digits = text.strip()
        if self.unit == "money":
            digits = digits.removeprefix("R$").removeprefix("$").lstrip()
            # Amounts never have three decimals, so a mark before three digits is for thousands.
            if found := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", digits):
                digits = digits.replace(found[1], "")
        elif self.unit == "fraction":
            digits = digits.removesuffix("%").rstrip()
        if not re.fullmatch(r"[-+]?[0-9]{0,16}[.,]?[0-9]{1,20}", digits):
            return text
        exact = Decimal(digits.replace(",", "."))
        if self.unit == "fraction":
            if "%" in text or abs(exact) > _UNCLEAR_RATES[1]:
                exact /= 100
            elif abs(exact) >= _UNCLEAR_RATES[0]:
                small, large = (local(each.normalize(), "f") for each in (exact, 100 * exact))
                return str(tr("{small}% or {large}%?", small=small, large=large))
        return int(exact) if exact == int(exact) and abs(exact) < 2**53 else float(exact)

    def remedy(self, value: Any) -> str | None:
        examples = {
            "fraction": tr("Write one rate with its percent sign, such as 4.5%."),
            "money": tr("Write one amount, such as 1,234.56."),
            "": tr("Write one number, with no sign or word after it."),
        }
        return examples[self.unit] if isinstance(value, str) else None


@dataclass(frozen=True)
class ChoiceControl(Control):
    """A menu of words, or of true and false."""

    widget = "choice"
    choices: tuple[Any, ...]

    @property
    def options(self) -> Texts:
        return tuple(map(_word, self.choices))

    def show(self, value: Any) -> Texts | None:
        known = any(type(value) is type(each) and value == each for each in self.choices)
        return (_word(value),) if known else None

    def parse(self, text: str) -> Any:
        return dict(zip(self.options, self.choices, strict=True)).get(text, text)


class TicksControl(ChoiceControl):
    """A box to tick for each word."""

    widget = "ticks"

    def show(self, value: Any) -> Texts | None:
        value = [value] if isinstance(value, str) else value
        known = isinstance(value, list | tuple) and all(each in self.choices for each in value)
        return ("", *(each for each in self.options if each in value)) if known else None

    def read(self, texts: Sequence[str]) -> Any:
        return list(filter(None, texts)) or None


@dataclass(frozen=True)
class SeriesControl(Control):
    """Several values, one to a line, so that a spreadsheet's column can be pasted."""

    widget = "series"
    item: Control

    def show(self, value: Any) -> Texts | None:
        value = [value] if isinstance(value, str) else value
        shown = list(map(self.item.show, value)) if isinstance(value, list | tuple) else [None]
        lines = [texts[0] for texts in shown if texts]
        return ("\n".join(lines),) if len(lines) == len(shown) else None

    def read(self, texts: Sequence[str]) -> Any:
        if not (text := texts[0].rstrip()):
            return None
        if isinstance(self.item, NumberControl):
            # A blank cell is kept, and refused: dropping it would move later amounts a year
            # earlier. So is a second column, which may hold the years.
            is_a_row = "\n" not in text and not re.match(r"20\d\d[;\t]", text)
            cells = re.split(r"[;\t]" if is_a_row else r"\n", text)
        else:
            cells = re.split(r"\n+", text.lstrip())
        return [self.item.parse(cell.strip()) for cell in cells]

    def remedy(self, value: Any) -> str | None:
        if isinstance(value, list) and any(map(self.item.remedy, value)):
            return tr(
                "Write one value to a line, with no blank line and no other column. Give each "
                "rate its percent sign."
            )
        return None


@dataclass(frozen=True)
class TableControl(Control):
    """A menu of tables with a load, or else a constant rate or a recipe typed beside it."""

    widget = "table"
    OTHER: ClassVar[str] = "="  # the menu's value for what is typed
    role: str

    def show(self, value: Any) -> Texts | None:
        recipe = {"table": value} if isinstance(value, str) else value
        if isinstance(recipe, dict) and recipe.keys() <= {"table", "load"}:
            name, load = recipe.get("table"), _FRACTION.show(recipe.get("load", ""))
            if isinstance(name, str) and name not in ("", self.OTHER) and "%" not in name:
                return name, *load, ""
        return self.OTHER, "", *_FRACTION.show(value)

    def read(self, texts: Sequence[str]) -> Any:
        name, load, other, *_ = (text.strip() for text in (*texts, "", ""))
        if name == self.OTHER:
            return (_guess if other.startswith("{") else _FRACTION.parse)(other) if other else None
        return {"table": name, "load": _FRACTION.parse(load)} if name and load else name or None

    def remedy(self, value: Any) -> str | None:
        if isinstance(value, dict):
            return _FRACTION.remedy(value.get("load"))
        return _FRACTION.remedy(value) if "%" in str(value) else None


_FRACTION = NumberControl("fraction")


def _word(choice: Any) -> str:
    return str(choice).lower() if isinstance(choice, bool) else str(choice)


def _guess(text: str) -> Any:
    """A number as people type it, any value as TOML writes it, or else the text itself."""
    if not isinstance(number := NumberControl("fraction" * ("%" in text)).parse(text), str):
        return number
    with suppress(ValueError, RecursionError):
        return tomllib.loads(f"value = {text}")["value"]
    return text
