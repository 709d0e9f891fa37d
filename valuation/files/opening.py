"""A source's sheets together with the hash of its content, read now or ahead of need."""

import hashlib
import os
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeAlias

from valuation.files.reading import read_sheets
from valuation.files.sheet import Sheet
from valuation.files.source import File, Source, load
from valuation.files.threads import LARGE, both

Opened: TypeAlias = tuple[list[Sheet], str]


class Ahead:
    """A file that is read on another core while the program loads the rest of itself."""

    def __init__(self, reading: Future[Opened]) -> None:
        self._reading = [reading]

    def take(self) -> Opened:
        """Once only, so that the cells are freed as soon as they have been parsed."""
        return self._reading.pop().result()


def read_ahead(sources: Sequence[Source]) -> list[Ahead]:
    reader = ThreadPoolExecutor(1)
    files = [Ahead(reader.submit(opened, source)) for source in sources]
    reader.shutdown(wait=False)
    return files


def opened(source: Source | Ahead) -> Opened:
    if isinstance(source, Ahead):
        return source.take()
    if not isinstance(source, str | os.PathLike | File):
        sheets = read_sheets(source)
        return sheets, digest(sheets[0].cells.write_csv().encode())
    file = load(source)
    large = len(file.content) > LARGE * 100
    return both(lambda: read_sheets(file), lambda: digest(file.content), at_once=large)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
