"""The document as a workbook: a sheet for each section, and every figure a real number."""

import io
import math
from collections.abc import Container
from datetime import date, datetime
from functools import cache
from typing import Any

import xlsxwriter

from valuation.reports.board.document import Block, Cell, Document, Figure, Row, Table, row
from valuation.reports.board.wording import Wording

# A spreadsheet shows these with its reader's own decimal and thousands marks.
_NUMBERS = {
    "whole": "#,##0",
    "hundredths": "#,##0.00",
    "change": "+#,##0;-#,##0;0",
    "percent": "0.00%",
    "plain": "General",
}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13, "font_color": "#14405F", "text_wrap": False},
    "head": {"bold": True, "bottom": 1, "bg_color": "#E8EDF1"},
    "total": {"bold": True},
    "alert": {"bg_color": "#FDF0E6"},
    "part": {"font_color": "#55616C"},
}
_NARROWEST, _WIDEST = 18, 60
_LINE = 15  # a line's height, in points


def workbook(document: Document, say: Wording) -> bytes:
    highlights = Table("", (), tuple(row(*pair) for pair in document.highlights))
    opening = (document.subtitle, document.headline, highlights, *document.opening)
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # same data, same bytes
        _Sheet(book, say("sheet.opening"), say).write(document.title, opening)
        for section in document.sections:
            title = say(f"section.{section.key}")
            _Sheet(book, say(f"sheet.{section.key}"), say).write(title, section.blocks)
    return buffer.getvalue()


class _Sheet:
    def __init__(self, book: Any, name: str, say: Wording) -> None:
        self._sheet, self._say, self._line = book.add_worksheet(name), say, 0
        self._format = cache(lambda **look: book.add_format(look))
        self._sheet.set_paper(9)  # A4
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)

    def write(self, title: str, blocks: tuple[Block, ...]) -> None:
        widths = self._widths([r for b in blocks if isinstance(b, Table) for r in b.rows])
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._row((title,), "title")
        for block in blocks:
            if isinstance(block, str):
                self._paragraph(block, widths)
            elif isinstance(block, Table) and block.rows:
                self._table(block)

    def _widths(self, rows: list[Row]) -> list[int]:
        widths = [_NARROWEST] * max([4, *(len(each.cells) for each in rows)])
        for each in rows:
            for n, cell in enumerate(each.cells):
                widths[n] = min(_WIDEST, max(widths[n], len(self._say.show(cell)) + 3))
        return widths

    def _paragraph(self, text: str, widths: list[int]) -> None:
        """A merged row does not grow to fit its text, so its height is set."""
        self._sheet.merge_range(self._line, 0, self._line, len(widths) - 1, "", self._format())
        self._sheet.set_row(self._line, _LINE * math.ceil(1.05 * len(text) / sum(widths)) + 4)
        self._row((text,), "")

    def _table(self, table: Table) -> None:
        self._line += 1
        if table.title:
            self._row((table.title,), "title")
        if any(table.head):
            self._row(table.head, "head", table.numeric_columns)
        for each in table.rows:
            self._row(each.cells, each.style, table.numeric_columns)
        self._line += 1

    def _row(self, cells: tuple[Cell, ...], style: str, numeric: Container[int] = ()) -> None:
        for n, cell in enumerate(cells):
            align = "right" if n and n in numeric else "left"
            look = {"valign": "top", "text_wrap": True, "align": align} | _LOOKS.get(style, {})
            self._cell(n, cell, look | {"indent": int(style == "part" and n == 0)})
        self._line += 1

    def _cell(self, column: int, cell: Cell, look: dict[str, Any]) -> None:
        sheet, place = self._sheet, (self._line, column)
        if isinstance(cell, Figure):
            shown = self._format(**look, num_format=_NUMBERS[cell.unit])
            sheet.write_number(*place, cell.value + 0.0, shown)
        elif isinstance(cell, date):
            shown = self._format(**look, num_format=self._say("format.workbook_date"))
            sheet.write_datetime(*place, cell, shown)
        elif text := self._say.show(cell):
            # The writer takes "<r>...</r>" as its own markup, and would not escape it.
            sheet.write_string(*place, text + " " * text.endswith("</r>"), self._format(**look))
        else:
            sheet.write_blank(*place, None, self._format(**look))
