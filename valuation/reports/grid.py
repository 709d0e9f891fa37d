"""Rows as aligned columns of plain text."""

from collections.abc import Mapping, Sequence
from typing import Any


def grid(rows: Sequence[Mapping[str, Any]], formats: Mapping[str, str]) -> str:
    """A header and a line per row. Numbers go to the right, in their column's format spec."""
    columns = []
    for name in rows[0] if rows else ():
        values = [row[name] for row in rows]
        cells = [name, *(_cell(value, formats.get(name)) for value in values)]
        width = max(map(len, cells))
        numeric = name in formats or any(isinstance(value, int | float) for value in values)
        columns.append([cell.rjust(width) if numeric else cell.ljust(width) for cell in cells])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def _cell(value: Any, spec: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return format(value, spec or (".6g" if isinstance(value, float) else ""))
    return printable(str(value))


def printable(text: str) -> str:
    """Users' text must not reach the terminal as control codes."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
