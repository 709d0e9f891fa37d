"""The limits on work in progress, shared by all of a server's calls."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import grpc

from valuation.progress import Progress
from valuation.service.config import Config
from valuation.service.failures import CallError

MEBIBYTE = 1 << 20
MAX_MESSAGE = 64 * MEBIBYTE
_UPLOADS_IN_MEMORY = 4
_MAX_EMPTY_MESSAGES = 1000


def exceeded(what: str, remedy: str) -> CallError:
    return CallError(grpc.StatusCode.RESOURCE_EXHAUSTED, what, remedy)


class _Budget:
    """An amount that calls borrow from, refusing at once when it is spent."""

    def __init__(self, amount: int, what: str) -> None:
        self._left, self._what, self._lock = amount, what, threading.Lock()

    def borrow(self, amount: int) -> None:
        with self._lock:
            if amount > self._left:
                raise exceeded(f"the service is at its limit of {self._what}", "Try again later.")
            self._left -= amount

    def repay(self, amount: int) -> None:
        with self._lock:
            self._left += amount


class Limits:
    def __init__(self, config: Config) -> None:
        self._config = config
        self._calls = _Budget(config.max_calls, f"{config.max_calls} calls at once")
        held = config.max_upload_mib * _UPLOADS_IN_MEMORY
        self._memory = _Budget(held * MEBIBYTE, f"{held} MiB of requests at once")
        self._lanes = [threading.Semaphore(config.max_running) for _ in ("small", "large")]

    @contextmanager
    def admit(
        self, messages: Iterable[bytes], context: grpc.ServicerContext
    ) -> Iterator[list[bytes]]:
        """Take in a call's whole request, which counts against the limits until the call ends."""
        self._calls.borrow(1)
        received: list[bytes] = []
        stall = threading.Timer(self._config.max_upload_seconds, context.cancel)
        try:
            stall.start()
            self._receive(messages, received)
            stall.cancel()
            yield received
        finally:
            stall.cancel()
            self._memory.repay(sum(map(len, received)))
            self._calls.repay(1)
            received.clear()

    def _receive(self, messages: Iterable[bytes], received: list[bytes]) -> None:
        size, empty, most = 0, 0, self._config.max_upload_mib
        for message in messages:
            size, empty = size + len(message), empty + (not message)
            if size > most * MEBIBYTE or len(received) > self._config.max_rows:
                what = (
                    f"the request passes the limit of {most} MiB or {self._config.max_rows:,} rows"
                )
                raise exceeded(what, "Send less, or ask the operator to raise the limit.")
            if empty > _MAX_EMPTY_MESSAGES:
                raise exceeded("the request has too many empty messages", "Close the stream.")
            self._memory.borrow(len(message))
            received.append(message)

    @contextmanager
    def turn(self, large: bool, progress: Progress) -> Iterator[None]:
        """Wait to compute. Small requests have a lane of their own, never behind large ones."""
        lane = self._lanes[large]
        while not lane.acquire(timeout=0.1):
            progress(0)
        try:
            progress(0)
            yield
        finally:
            lane.release()
