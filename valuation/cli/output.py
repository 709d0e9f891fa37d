"""Results to standard output; warnings and progress to standard error."""

import json
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from valuation.cli.options import Format
from valuation.progress import Progress, unwatched
from valuation.records import plain

if TYPE_CHECKING:
    import pandas as pd


def print_json(result: Any) -> None:
    print(json.dumps(plain(result), indent=2, ensure_ascii=False, allow_nan=False))


def print_frame(
    frame: "pd.DataFrame", style: Format, formats: Mapping[str, str] | None = None
) -> None:
    """Print rows. `formats` gives the format spec of some columns in text, such as ",.2f"."""
    if style is Format.JSON:
        print_json(frame)
    elif style is Format.CSV:
        from valuation.files.writing import csv_bytes

        sys.stdout.flush()
        sys.stdout.buffer.write(csv_bytes(frame))
    else:
        from valuation.reports.grid import grid

        print(grid(plain(frame), formats or {}))


def warn(message: object) -> None:
    print(f"Warning: {message}", file=sys.stderr)


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """A bar that shows on a terminal while the work runs, and nowhere else."""
    if not sys.stderr.isatty():
        yield unwatched
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=1)
        yield lambda done: bar.update(task, completed=done)
