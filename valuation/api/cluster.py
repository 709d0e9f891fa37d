"""Running tasks on a Dask cluster, in the way that `valuation.workers.Worker` runs them here."""

import asyncio
import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeVar

from valuation.errors import refusal
from valuation.messages import current_language, tr, using_language
from valuation.workers import WorkerLostError

T = TypeVar("T")

_CONNECT_SECONDS = 10
_SILENT_SECONDS = 60  # after which a scheduler that has not answered counts as lost
_WATCH_SECONDS = 0.2


def require_dask() -> None:
    """Refuse to go on if Dask is not installed."""
    if not find_spec("distributed"):
        remedy = tr('Install it from the checkout: pip install ".[cluster]".')
        raise refusal(tr("Dask is not installed"), remedy, code="missing-extra", field="scheduler")


class Cluster:
    """A connection to the scheduler at `address`. Many threads may run tasks through it at once."""

    def __init__(self, address: str) -> None:
        require_dask()
        self._address = address
        self._client: Any = None
        self._question: Future[Any] | None = None  # the last one put to the scheduler
        self._asked = 0.0
        self.start()

    def start(self) -> None:
        """Connect, unless the connection is open."""
        if self._client is not None and self._is_connected():
            return
        self.stop()
        self._question = None
        try:
            self._client = _connected(self._address)
        except OSError:
            raise self._unreachable() from None
        except (ValueError, RuntimeError):
            message, remedy = tr("not a Dask scheduler's address"), tr("Write tcp://HOST:PORT.")
            where = {"field": "scheduler", "value": self._address}
            raise refusal(message, remedy, code="bad-scheduler", **where) from None

    def stop(self) -> None:
        """Close the connection. Tasks that were running raise ConnectionError."""
        if self._client is not None:
            _close(self._client)

    def run(self, task: Callable[[], T], watch: Callable[[], object] = lambda: None) -> T:
        """What `task()` returns or raises on a Dask worker, in the caller's language.

        `watch` is called here five times a second. If it raises, the task is abandoned.
        """
        from distributed import KilledWorker

        client, ended = self._client, threading.Event()
        try:
            future = client.submit(_in_language, current_language(), task, pure=False)
            future.add_done_callback(lambda _: ended.set())
            while not ended.wait(_WATCH_SECONDS) and self._is_connected():
                watch()
            if future.done():
                return future.result()  # type: ignore[no-any-return]
        except KilledWorker:
            raise WorkerLostError(tr("The task's Dask workers died.")) from None
        except CancelledError:
            pass
        except Exception:
            if client.status == "running":
                raise
        raise self._unreachable()

    def _is_connected(self) -> bool:
        """Dask does not notice a scheduler that falls silent, so this asks it something."""
        client, now = self._client, time.monotonic()
        if client.status != "running":
            return False
        if self._question is None or (self._question.done() and now > self._asked + 1):
            self._asked, asking = now, client.scheduler.ncores()
            self._question = asyncio.run_coroutine_threadsafe(asking, client.loop.asyncio_loop)
        return now < self._asked + _SILENT_SECONDS

    def _unreachable(self) -> ConnectionError:
        return ConnectionError(
            tr(
                "The Dask scheduler at {address} cannot be reached. Check that it is running, "
                "and try again.",
                address=self._address,
            )
        )


def _connected(address: str) -> Any:
    from distributed import Client

    for name in ("distributed.client", "distributed.batched"):  # after the import, which sets them
        logging.getLogger(name).setLevel(logging.CRITICAL)  # they log a loss with tracebacks

    class PromptClient(Client):
        """Dask's own timeout leaves out the handshake, which a frozen scheduler never answers."""

        def start(self, **options: Any) -> None:
            try:
                super().start(**options, callback_timeout=2 * _CONNECT_SECONDS)  # type: ignore[no-untyped-call]
            except TimeoutError:
                _close(self)
                raise

    return PromptClient(address, loop=_event_loop(), timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]


def _close(client: Any) -> None:
    with suppress(OSError, CancelledError):
        client.close(timeout=1)


@cache
def _event_loop() -> Any:
    """One for all connections. Dask would start one for each, and never stop those that fail."""
    from distributed.utils import LoopRunner

    runner: Any = LoopRunner()
    runner.start()
    return runner.loop


def _in_language(language: str, task: Callable[[], T]) -> T:
    with using_language(language):
        return task()
