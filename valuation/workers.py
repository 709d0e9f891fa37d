"""Worker processes on this machine: the one way in which the package shares out its calculations.

loky starts them, so they work on every system and the caller's script needs no `__main__` guard.
Each has a pipe of its own rather than a share in a pool's queues, so a worker that dies or is
stopped affects its own task only. A worker keeps to one thread, and ends when its parent does.
"""

import gc
import importlib
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

from valuation.messages import current_language, tr, using_language

T = TypeVar("T")
Job = TypeVar("Job")

_WATCH_SECONDS = 0.05
_MOST_CORES = 4  # that one valuation can keep busy
_THREAD_LIMITS = ("POLARS_MAX_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")
_ENVIRONMENT = dict.fromkeys((*_THREAD_LIMITS, "PYDANTIC_DISABLE_PLUGINS", "PYTHONSAFEPATH"), "1")


class WorkerLostError(ChildProcessError):
    """A worker's process ended before it answered. The same work may succeed if tried again."""


def core_count() -> int:
    """The cores that this process may use, within a container's limit if it has one."""
    from loky import cpu_count

    return int(cpu_count())


class Worker:
    """One process that runs one task at a time, in the caller's language.

    It starts at once, and imports the `preload` modules while the caller does something else. If it
    dies or is stopped, the next task starts a new process. Tasks and results travel by pickle.
    """

    def __init__(self, preload: Sequence[str] = ()) -> None:
        self._preload = tuple(preload)
        self._process: Any = None
        self.start()

    def start(self) -> None:
        """Start a process, unless one is alive. This does not wait for its imports."""
        from loky.backend import get_context

        if self._process is None or not self._process.is_alive():
            context = get_context("loky")
            self._pipe, theirs = context.Pipe()
            process = context.Process(
                target=_serve, args=(theirs, self._preload), env=_ENVIRONMENT, daemon=True
            )
            with theirs:
                process.start()
            self._process = process

    def stop(self) -> None:
        """Kill the process, from any thread. A task that it was running raises WorkerLostError."""
        process = self._process
        if process.is_alive():
            _kill(process.pid)
        process.join()

    def run(self, task: Callable[[], T], watch: Callable[[], object] = lambda: None) -> T:
        """What `task()` returns or raises in the worker.

        `watch` is called here every 50 ms while the task runs. If it raises, the worker is stopped.
        """
        (result,) = self.stream(partial(_as_stream, task), watch)
        return result

    def stream(
        self, task: Callable[[], Iterable[T]], watch: Callable[[], object] = lambda: None
    ) -> Iterator[T]:
        """As `run`, for a task that yields. Closing the iterator early stops the worker."""
        request = pickle.dumps((current_language(), task), pickle.HIGHEST_PROTOCOL)
        self.start()
        try:
            with self._noticing_loss():
                self._pipe.send_bytes(request)
            del request  # it may be very large
            while (reply := self._receive(watch))[0] == "item":
                yield reply[1]
        except BaseException:
            self.stop()
            raise
        if reply[0] == "error":
            raise reply[1]

    def _receive(self, watch: Callable[[], object]) -> tuple[str, Any]:
        while True:
            with self._noticing_loss():
                if self._pipe.poll(_WATCH_SECONDS):
                    reply = self._pipe.recv_bytes()
                    break
            watch()
        return pickle.loads(reply)  # type: ignore[no-any-return]

    @contextmanager
    def _noticing_loss(self) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError):
            self._process.join(1)
            status = self._process.exitcode
            message = tr(
                "The worker process ended with status {status}. The system's log may say why.",
                status=status,
            )
            raise WorkerLostError(message) from None


class Workers(ThreadPoolExecutor):
    """An executor of `count` workers, by default one a core, which start at once.

    A task whose worker dies raises WorkerLostError, and the other tasks go on. Leaving the `with`
    block stops the workers, and abandons the tasks that have not finished.
    """

    def __init__(self, count: int | None = None, preload: Sequence[str] = ()) -> None:
        self._workers = [Worker(preload) for _ in range(count or core_count())]
        self._idle = queue.SimpleQueue[Worker]()
        for worker in self._workers:
            self._idle.put(worker)
        super().__init__(len(self._workers))

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return super().submit(self._run, current_language(), partial(function, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        super().shutdown(wait=False, cancel_futures=True)
        super().shutdown()  # each running task sees the flag within 50 ms, and stops its worker
        for worker in self._workers:
            worker.stop()

    def _run(self, language: str, task: Callable[[], T]) -> T:
        worker = self._idle.get()
        try:
            with using_language(language):
                return worker.run(task, self._require_open)
        finally:
            self._idle.put(worker)

    def _require_open(self) -> None:
        if self._shutdown:
            raise WorkerLostError(tr("The workers were stopped."))


def _kill(worker: int) -> None:
    """Kill a worker. On Unix, what it started goes too, such as the reader of a workbook."""
    if sys.platform != "win32":
        with suppress(OSError):  # it has no group until it has started
            os.killpg(worker, signal.SIGKILL)
    with suppress(OSError):  # it may have just ended
        os.kill(worker, getattr(signal, "SIGKILL", signal.SIGTERM))


_helpers: ContextVar[Workers | None] = ContextVar("helpers", default=None)


@contextmanager
def other_cores(preload: Sequence[str]) -> Iterator[None]:
    """Start a worker on each other core, for `shared_out` to use within the block.

    Only whoever owns the process knows that the cores are free: the command, and never the library.
    """
    count = min(core_count(), _MOST_CORES) - 1
    with Workers(count, preload) if count else nullcontext() as workers:
        token = _helpers.set(workers)
        try:
            yield
        finally:
            _helpers.reset(token)


def shared_out(work: Callable[[Job], T], jobs: Sequence[Job]) -> Iterator[tuple[int, T]]:
    """Each job's position and result. Within `other_cores` the workers take some, out of order."""
    helpers = _helpers.get()
    offered = {n: helpers.submit(work, job) for n, job in enumerate(jobs) if helpers and n}
    for position, job in enumerate(jobs):
        if position not in offered or offered[position].cancel():  # no worker has begun it
            yield position, work(job)
    yield from ((n, future.result()) for n, future in offered.items() if not future.cancelled())


def _as_stream(task: Callable[[], T]) -> Iterator[T]:
    yield task()


def _serve(pipe: Any, preload: Sequence[str]) -> None:
    """The worker's own life: answer each task with its items, and then its end or its error."""
    for interrupt in (signal.SIGINT, getattr(signal, "SIGBREAK", signal.SIGINT)):
        signal.signal(interrupt, signal.SIG_IGN)  # at Ctrl-C or Ctrl-Break the parent decides
    if sys.platform != "win32":
        os.setpgrp()
    gc.set_threshold(200_000)  # imports make many objects, and no garbage
    requests = queue.SimpleQueue[bytes]()
    threading.Thread(target=_listen, args=(pipe, requests), daemon=True).start()
    for module in preload:
        importlib.import_module(module)
    while True:
        _answer(pipe, requests.get())


def _listen(pipe: Any, requests: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes when the parent ends, however it ends, and then so does the worker."""
    try:
        while True:
            requests.put(pipe.recv_bytes())
    finally:
        _kill(os.getpid())


def _answer(pipe: Any, request: bytes) -> None:
    def send(kind: str, content: object) -> None:
        reply = pickle.dumps((kind, content), pickle.HIGHEST_PROTOCOL)
        try:
            pipe.send_bytes(reply)
        except OSError:  # the parent has gone
            _kill(os.getpid())

    try:
        language, task = pickle.loads(request)
        del request
        with using_language(language):
            for item in task():
                send("item", item)
        send("end", None)
    except BaseException as error:  # polars' panics are not Exceptions
        send("error", _portable(error))


def _portable(error: BaseException) -> BaseException:
    """A copy that survives pickling, with a note of where it was raised."""
    try:
        copy: BaseException = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = RuntimeError(f"{type(error).__name__}: {error}")
    copy.add_note("".join(traceback.format_tb(error.__traceback__)))
    return copy
