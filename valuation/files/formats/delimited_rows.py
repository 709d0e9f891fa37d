"""The rows of delimited text, found by scanning its bytes: polars pads short ones in silence."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from valuation.common.arrays import Ints

Shape: TypeAlias = tuple[Ints, Ints]  # each row's first line, and its number of fields

_QUOTE, _NEWLINE, _RETURN = b'"\n\r'
_BLOCK = 1 << 20  # bytes scanned at a time, so that the masks stay in cache


def even_shape(text: bytes, separator: int) -> Shape | None:
    """The shape of text with no quotes whose separators add up to rows as wide as the first.

    This only counts bytes. If some rows are narrower, others are wider, and polars refuses those.
    """
    if _QUOTE in text or not text:
        return None
    data, rows, cuts = np.frombuffer(text, np.uint8), int(text[-1] != _NEWLINE), 0
    for block in np.array_split(data, len(data) // (8 * _BLOCK) + 1):
        rows += int(np.count_nonzero(block == _NEWLINE))
        cuts += int(np.count_nonzero(block == separator))
    first = text.count(separator, 0, text.find(_NEWLINE) + 1 or None)
    if cuts != rows * first:
        return None
    return np.arange(1, rows + 1, dtype=np.int32), np.broadcast_to(np.int32(first + 1), rows)


def any_shape(text: bytes, separator: int) -> Shape | None:
    """The shape of any text, row by row. None if a quote is out of place."""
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
        starts = np.append(0, breaks[ends[:-1]] + 1)
        # Counting in bytes is several times quicker, and short rows cannot overflow one.
        kind = np.uint8 if (breaks[ends] - starts).max() < 256 else np.int32
        widths.append(np.add.reduceat(cuts.view(np.uint8), starts, dtype=kind) + np.int32(1))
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
