"""Using a second core on large files. polars, numpy and hashlib all release the interpreter."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")

LARGE = 30_000  # rows, under which a thread costs more than it saves


def each(work: Callable[[A], B], items: Iterable[A], *, at_once: bool) -> list[B]:
    if not at_once:
        return list(map(work, items))
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, items))


def both(first: Callable[[], A], second: Callable[[], B], *, at_once: bool) -> tuple[A, B]:
    if not at_once:
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(second)
        return first(), other.result()
