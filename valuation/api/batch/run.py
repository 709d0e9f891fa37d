"""Running a batch: each fund is valued and saved, or skipped if unchanged, or fails alone."""

import json
import os
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, nullcontext
from contextvars import copy_context
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from valuation.api.batch import valuers
from valuation.api.batch.funds import FundFiles, find_funds
from valuation.api.batch.saved import save_results, saved_summary
from valuation.common.progress import Progress, unwatched
from valuation.errors import InputError, refusal, trouble
from valuation.files.source import File, encodable, load
from valuation.files.writing import csv_bytes, write_files
from valuation.messages import tr
from valuation.workers import core_count

if TYPE_CHECKING:
    import pandas as pd

T = TypeVar("T")
AnyPath: TypeAlias = str | os.PathLike[str]

_TRIES = 3
_CALLS_AT_ONCE = 4
_WATCH_SECONDS = 0.2
_FIGURES = (
    *("method", "reserve", "assets", "balance", "balance_at_plan_rates", "balance_with_plan"),
    *("funded_ratio", "equilibrium_rate", "duration"),
)
_COUNTS = ("rows_valued", "rows_excluded", "rows_filled", "rows_set_apart")
_COLUMNS = ("fund", "status", *_FIGURES, *_COUNTS, "notes", "error", "doubts")


def batch(
    funds: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    study: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = unwatched,
) -> "pd.DataFrame":
    """Value many funds, and save each one's results in a folder of its own.

    A fund that fails stops no other. A second run skips the funds that have not changed.

    Args:
        funds: A folder with a file or a subfolder for each fund. Or a manifest: a table with the
            columns `fund`, `participants` and `study`.
        out: The folder for the results.
        study: The study of the funds that have none of their own.
        workers: How many processes value funds. By default, one for each core.
        scheduler: The address of a Dask cluster, to value the funds there.
        progress: Called with the share of the funds that are done, from 0 to 1.

    Returns:
        The table that is saved as `summary.csv`. Each fund has a row with its main figures, its
        `status` ("valued", "unchanged" or "failed"), any `error`, and any `doubts` about its files.

    Example:
        >>> from pathlib import Path
        >>> Path("funds").mkdir()
        >>> valuation.sample(50).to_csv("funds/north.csv", index=False)
        >>> table = valuation.batch("funds", "results", study="examples/study.toml")
        >>> table[["fund", "status"]].values.tolist()
        [['north', 'valued']]
    """
    found = _find(funds, out, study, workers)
    if scheduler is not None:
        return _run(found, Path(out), valuers.on_cluster(scheduler), progress)
    count = min(workers or core_count(), len(found))
    return _run(found, Path(out), valuers.on_local_workers(count), progress)


def batch_on_service(
    value: Callable[[list[File], File], Any],
    funds: AnyPath,
    out: AnyPath,
    *,
    study: AnyPath | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = unwatched,
) -> "pd.DataFrame":
    """As `batch`, with a client's `value` doing the work for `workers` funds at a time."""
    if scheduler is not None:
        message, remedy = tr("cannot be used with a server"), tr("Leave it out.")
        raise refusal(message, remedy, code="scheduler-with-server", field="scheduler")
    valuer = valuers.ServiceValuer(value, workers or _CALLS_AT_ONCE)
    return _run(_find(funds, out, study, workers), Path(out), nullcontext(valuer), progress)


def _find(
    funds: AnyPath, out: AnyPath, study: AnyPath | None, workers: int | None
) -> list[FundFiles]:
    if workers is not None and workers < 1:
        message, remedy = tr("must be at least 1"), tr("Leave it out to use every core.")
        raise refusal(message, remedy, code="too-few-workers", field="workers")
    return find_funds(Path(funds), None if study is None else Path(study), Path(out))


def _run(
    funds: list[FundFiles],
    out: Path,
    place: AbstractContextManager[valuers.Valuer],
    progress: Progress,
) -> "pd.DataFrame":
    with place as valuer:
        threads = ThreadPoolExecutor(valuer.at_once)
        try:
            rows = [threads.submit(copy_context().run, _row, f, out, valuer) for f in funds]
            import pandas as pd  # while the workers start

            pending = set(rows)
            while pending:  # in spells: on Windows, or with polars, Ctrl-C cannot end a plain wait
                done, pending = wait(pending, _WATCH_SECONDS, FIRST_EXCEPTION)
                for row in done:
                    row.result()
                progress(1 - len(pending) / len(funds))
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
    table = pd.DataFrame([dict.fromkeys(_COLUMNS) | row.result() for row in rows])
    table = table.astype(dict.fromkeys(_COUNTS, "Int64"))
    write_files({out / "summary.csv": csv_bytes(table)})
    return table


def _row(fund: FundFiles, out: Path, valuer: valuers.Valuer) -> dict[str, Any]:
    """Bring one fund's results up to date, and return its row of the summary."""
    name = encodable(fund.name)
    try:
        status, summary = _update(fund, out / fund.name, valuer)
    except BaseException as error:  # polars' panics are not Exceptions
        if _would_fail_every_fund(error):
            raise
        return {"fund": name, "status": "failed", "error": encodable(_reason(error))}
    figures = {n: summary[n] for n in _FIGURES} | {n: summary["quality"][n] for n in _COUNTS}
    doubts = (
        ": ".join(filter(None, (each["file"], each["sheet"], each["field"], each["message"])))
        for each in summary["quality"].get("doubts", ())
    )
    words = {"notes": " ".join(summary["notes"]) or None, "doubts": "; ".join(doubts) or None}
    return {"fund": name, "status": status, **figures, **words}


def _would_fail_every_fund(error: BaseException) -> bool:
    """Whether the scheduler or the service is lost, or the service refuses the token."""
    if any(problem.code == "worker-lost" for problem in getattr(error, "problems", ())):
        return False
    return isinstance(error, ConnectionError | PermissionError) and not error.filename


def _reason(error: BaseException) -> str:
    if isinstance(error, OSError | MemoryError):
        return str(trouble(error))
    return str(error) if isinstance(error, InputError) else repr(error)


def _update(fund: FundFiles, folder: Path, valuer: valuers.Valuer) -> tuple[str, Any]:
    study, participants = fund.load_study(), [load(path) for path in fund.participants]
    if saved := saved_summary(folder, participants):
        summary, edition = json.loads(saved), _retried(valuer.edition, participants, study)
        if valuers.edition_of(summary["provenance"]) == edition:
            return "unchanged", summary
    results = _retried(valuer.results, participants, study)
    save_results(folder, participants, results)
    return "valued", json.loads(results["summary.json"])


def _retried(work: Callable[[list[File], File], T], participants: list[File], study: File) -> T:
    """A worker, a workbook's reader or a connection may be lost through no fault of the fund's."""
    for _ in range(_TRIES - 1):
        try:
            return work(participants, study)
        except (ChildProcessError, ConnectionError):
            time.sleep(0.5)
    return work(participants, study)
