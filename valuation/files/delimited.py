"""Delimited text as a sheet. polars reads what is well formed, and the csv module the rest."""

import csv
import io
import re
import uuid
from collections.abc import Iterator
from itertools import islice

import numpy as np
import polars as pl

from valuation.arrays import Ints
from valuation.errors import refusal
from valuation.files.limits import require_modest
from valuation.files.sheet import Sheet
from valuation.files.source import File, as_utf8

_SEPARATORS = ";\t|,"  # the comma comes last, as it may be a decimal mark
_QUOTE, _NEWLINE, _RETURN = b'"\n\r'
_BLOCK = 1 << 20  # bytes scanned at a time, so that the masks stay in cache
_LARGE = 1 << 21  # from this size, repetitive columns are worth storing as codes
_DATE = re.compile(r"\s*(\d+[-/.]\w+[-/.]\d+|\d{5}$)")


def read_delimited(file: File) -> Sheet:
    text = _plain_text(file)
    top = text[: 1 << 16].decode(errors="ignore")
    separator = _separator(top[:8000])
    sheet = _read_quickly(file.name, text, separator, top)
    return _read_carefully(file.name, text, separator) if sheet is None else sheet


def _plain_text(file: File) -> bytes:
    text = as_utf8(file.content).removesuffix(b"\x1a")
    if b"\0" in text:
        raise refusal(
            "this is not text, a workbook or Parquet, or it is damaged",
            "Save it again as CSV or xlsx.",
            file=file.name,
        )
    if b"\r" in text and re.search(rb"\r(?!\n)", text[:_BLOCK] + b"\n"):
        text = re.sub(rb"\r+\n|\r", b"\n", text)
    return text


def _separator(top: str) -> str:
    """The one that cuts the first lines into the most cells that hold no other."""
    lines = re.sub(r'"[^"\n]*"', "", top).split("\n")[:60]

    def cells(separator: str) -> int:
        split = (line.split(separator) for line in lines if separator in line)
        return sum(not (";" in c or "\t" in c.strip() or "|" in c) for row in split for c in row)

    present = [separator for separator in _SEPARATORS if separator in top]
    return max(present, key=cells) if len(present) > 1 else (present or [","])[0]


def _read_quickly(name: str, text: bytes, separator: str, top: str) -> Sheet | None:
    """None unless polars and a scan of the bytes agree on the rows."""
    shape = _shape(text, ord(separator))
    if shape is None:
        return None
    lines, widths = shape
    width = int(widths.max(initial=1))
    require_modest(name, len(text), len(lines), width)
    kinds = _kinds(top, separator, width) if len(text) > _LARGE else [pl.String()] * width
    try:
        cells = pl.read_csv(
            text,
            has_header=False,
            separator=separator,
            schema={f"column_{position}": kind for position, kind in enumerate(kinds)},
            missing_columns="insert",
        )
    except pl.exceptions.PolarsError:
        return None
    return Sheet(name, None, cells, lines, widths) if len(cells) == len(lines) else None


def _kinds(top: str, separator: str, width: int) -> list[pl.DataType]:
    """Store words and dates as codes, to be parsed once each. A wrong guess only costs time."""
    rows = list(islice(csv.reader(top.splitlines(), delimiter=separator), 500))

    def kind(position: int) -> pl.DataType:
        cells = [row[position] for row in rows if len(row) > position and row[position]]
        varied = {cell for cell in cells if not _DATE.match(cell)}
        if len(varied) > max(20, len(cells) // 3):
            return pl.String()
        return pl.Categorical(pl.Categories(uuid.uuid4().hex))

    return [kind(position) for position in range(width)]


def _shape(text: bytes, separator: int) -> tuple[Ints, Ints] | None:
    """Each row's first line and number of fields; None if a quote is out of place."""
    lines, widths, line = [np.empty(0, np.int32)], [np.empty(0, np.int32)], 1
    for block in _blocks(text):
        data = np.frombuffer(block, np.uint8)
        breaks = np.flatnonzero(data == _NEWLINE)
        cuts, ends = data == separator, np.arange(len(breaks))
        if _QUOTE in block:
            quotes = data == _QUOTE
            if not _well_quoted(data, np.flatnonzero(quotes), separator):
                return None
            outside = ~np.logical_xor.accumulate(quotes)
            cuts, ends = cuts & outside, ends[outside[breaks]]
        lines.append(np.append(line, line + ends[:-1] + 1).astype(np.int32))
        widths.append(
            np.add.reduceat(cuts, np.append(0, breaks[ends[:-1]] + 1), dtype=np.int32) + 1
        )
        line += len(breaks)
    return np.concatenate(lines), np.concatenate(widths)


def _blocks(text: bytes) -> Iterator[bytes]:
    """Runs of whole rows, each ending in a newline."""
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + _BLOCK) + 1 or len(text)
        quotes = text.count(b'"', start, end) if text.find(b'"', start, end) >= 0 else 0
        while quotes % 2 and end < min(len(text), start + 2 * _BLOCK):
            previous, end = end, text.find(b"\n", end) + 1 or len(text)
            quotes += text.count(b'"', previous, end)
        yield text[start:end] if text[end - 1] == _NEWLINE else text[start:end] + b"\n"
        start = end


def _well_quoted(data: np.ndarray, quotes: Ints, separator: int) -> bool:
    edge = np.zeros(256, bool)
    edge[[separator, _QUOTE, _NEWLINE, _RETURN]] = True
    before, after = data[quotes[::2] - 1], data[quotes[1::2] + 1]
    return len(quotes) % 2 == 0 and bool(edge[before].all() and edge[after].all())


def _read_carefully(name: str, text: bytes, separator: str) -> Sheet:
    padded = rf'" +(?=[{separator}\r\n]|$)'  # spaces after a closing quote
    stream = io.StringIO(re.sub(padded, '"', text.decode()), newline="")
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    rows, lines = [], [1]
    try:
        for row in reader:
            rows.append(row)
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise refusal(
            "a quotation mark opens a cell and does not close it",
            'Close or remove it. Inside a quoted cell, write "" for a quotation mark.',
            file=name,
            line=lines[-1],
        ) from None
    widths = np.array([len(row) or 1 for row in rows], np.int32)
    width = int(widths.max(initial=1))
    require_modest(name, len(text), len(rows), width)
    fields = pl.Series(rows, dtype=pl.List(pl.String))
    columns = {str(n): fields.list.get(n, null_on_oob=True).replace("", None) for n in range(width)}
    return Sheet(name, None, pl.DataFrame(columns), np.array(lines[:-1], np.int32), widths)
