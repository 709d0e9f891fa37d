"""The worker's side of one attempt at a job, in a local process or on a Dask worker."""

import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager

from valuation.common.progress import Progress
from valuation.service.functions.compute import compute, stored_request
from valuation.service.server.config import Config
from valuation.service.server.faults import failure_of
from valuation.store import jobs
from valuation.store.database import Database, StoreError, open_database
from valuation.store.jobs import Attempt
from valuation.store.tenant import Tenant

SUPERSEDED = "superseded"
_REPORT_SECONDS = 0.2
_MOST_PROBLEMS = 1000


class SupersededError(Exception):
    """The job was cancelled or deleted, or another attempt has it."""


def perform(address: str, attempt: Attempt, config: Config) -> str:
    """Read the request from the store at `address`, compute it, and store its result or failure."""
    database = open_database(address)
    tenant = Tenant(database, attempt.tenant, config.max_stored_mib)
    if not attempt.begin(database):
        return SUPERSEDED
    try:
        request = stored_request(tenant, attempt.job, attempt.kind)
        with _other_workers(config) as executor:
            progress = _reporter(database, attempt)
            messages = compute(request, tenant, config.max_rows, progress, executor)
            result = [message.SerializeToString() for message in messages]
        return jobs.SUCCEEDED if attempt.succeed(tenant, result) else SUPERSEDED
    except SupersededError:
        return SUPERSEDED
    except (StoreError, ChildProcessError, ConnectionError, CancelledError):
        raise  # the store, a workbook's reader or the cluster failed: the job is tried again
    except Exception as error:
        failure = failure_of(error, job=attempt.job)
        del failure.problems[_MOST_PROBLEMS:]
        return jobs.FAILED if attempt.fail(database, failure.SerializeToString()) else SUPERSEDED


def _reporter(database: Database, attempt: Attempt) -> Progress:
    """Stores the job's progress five times a second, and stops work that is no longer wanted."""
    due = 0.0

    def progress(done: float) -> None:
        nonlocal due
        if done >= 1 or time.monotonic() >= due:
            if not attempt.update(database, progress=float(done)):
                raise SupersededError
            due = time.monotonic() + _REPORT_SECONDS

    return progress


@contextmanager
def _other_workers(config: Config) -> Iterator[Executor | None]:
    """On a cluster, an executor through which the other workers share a very large fund.

    Dask raises errors of many kinds when it loses its scheduler. All become ConnectionError, so
    that the job is not blamed for them.
    """
    if config.scheduler is None:
        yield None
        return
    from distributed import KilledWorker, worker_client

    the_jobs_own = None
    try:
        with worker_client() as client:  # gives up this task's thread, so that its parts can run
            try:
                yield client.get_executor(pure=False)
            except Exception as error:
                the_jobs_own = error if client.status == "running" else None
                raise
    except KilledWorker as error:
        raise ChildProcessError from error
    except Exception as error:
        if error is the_jobs_own:
            raise
        raise ConnectionError from error
