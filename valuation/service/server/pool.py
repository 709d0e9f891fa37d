"""The warm worker processes in which calls are computed, and the lanes that lead to them."""

import threading
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import Enum

from valuation.service.server import telemetry
from valuation.service.server.config import Config
from valuation.service.server.limits import Allowance
from valuation.workers import Worker

_PRELOAD = ("valuation.service.server.computing", "valuation.api.valuing.value")
_PRELOAD_AHEAD = (*_PRELOAD, "valuation.api.rates.factors", "valuation.api.rates.tables")
_WATCH_SECONDS = 0.1


class Weight(Enum):
    """How long a call is likely to take. Each weight has its lane, so none waits for a heavier."""

    LOOKUP = "a factor or a table"
    SMALL = "one pass over a small file"
    LARGE = "anything else"


class Lane:
    """Lets `width` calls compute at once, and one more if its tenant has none computing.

    A tenant's calls go in order. The tenant with the fewest computing goes next, and tenants with
    equally few take turns.
    """

    def __init__(self, width: int) -> None:
        self._places = Allowance(width, share=1, reserve=1)
        self._waiting: dict[str, deque[threading.Event]] = {}
        self._lock = threading.Lock()

    @contextmanager
    def turn(self, tenant: str, watch: Callable[[], None]) -> Iterator[None]:
        """Wait for a place. If `watch` raises meanwhile, the call leaves the line."""
        called = threading.Event()
        with self._lock:
            self._waiting.setdefault(tenant, deque()).append(called)
            self._call_next()
        try:
            while not called.wait(_WATCH_SECONDS):
                watch()
            yield
        finally:
            with self._lock:
                if called.is_set():
                    self._places.repay(tenant, 1)
                else:
                    self._waiting[tenant].remove(called)
                self._call_next()

    def _call_next(self) -> None:
        places, waiting = self._places, self._waiting
        while ready := [name for name, line in waiting.items() if line and places.allows(name, 1)]:
            tenant = min(ready, key=places.held.__getitem__)
            places.borrow(tenant, 1)
            waiting[tenant] = waiting.pop(tenant)  # to the back of the tenants
            waiting[tenant].popleft().set()


class WorkerPool:
    """Workers that have done their imports. It starts another whenever a call would lack one.

    No call is given a worker that is still starting. Otherwise calls with short deadlines would
    stop each new worker before it was ready. For the same reason, large calls leave one ready
    worker to the lighter ones.
    """

    def __init__(self, config: Config) -> None:
        usual = config.max_running + 1  # a full lane, and one for a look-up meanwhile
        self._warm = usual if config.warm_workers is None else config.warm_workers
        self._most_idle = max(self._warm, usual)
        self.lanes = {weight: Lane(config.max_running) for weight in Weight}
        self._changed = threading.Condition()
        self._workers: set[Worker] = set()  # starting, idle or busy
        self._idle: list[Worker] = []
        self._spare = int(self._warm > 1)  # how many ready workers large calls must leave
        self._wanted = Counter[Weight]()  # the calls that have a worker, or wait for one
        self._lent = Counter[Weight]()  # those that have one
        self._is_open = True
        telemetry.IDLE_WORKERS.set_function(lambda: len(self._idle))

    def fill(self) -> None:
        """Start the workers that are lacking. This does not wait for their imports."""
        with self._changed:
            needed = max(self._warm, self._wanted.total(), self._wanted[Weight.LARGE] + self._spare)
            while self._is_open and len(self._workers) < needed:
                self._workers.add(worker := Worker(_PRELOAD_AHEAD if self._warm else _PRELOAD))
                threading.Thread(target=self._await_imports, args=[worker], daemon=True).start()

    def close(self) -> None:
        """Stop every worker."""
        with self._changed:
            self._is_open = False
            for worker in self._workers:
                worker.stop()

    @contextmanager
    def worker(
        self, weight: Weight, watch: Callable[[], None], keep: Callable[[], bool]
    ) -> Iterator[Worker]:
        """Borrow a worker. It is replaced if the block raises, or if `keep()` is false after it."""
        worker, is_sound = None, False
        try:
            with self._changed:
                self._wanted[weight] += 1
                while not self._has_one_for(weight):
                    self.fill()
                    self._changed.wait(_WATCH_SECONDS)
                    watch()
                worker = self._idle.pop()  # the last one used has the most in its caches
                self._lent[weight] += 1
            yield worker
            is_sound = keep()
        finally:
            with self._changed:
                self._wanted[weight] -= 1
                self._lent[weight] -= worker is not None
            if worker:
                self._put_back(worker, is_sound)

    def _has_one_for(self, weight: Weight) -> bool:
        ready = len(self._idle) + self._lent[Weight.LOOKUP] + self._lent[Weight.SMALL]
        return bool(self._idle) and (weight is not Weight.LARGE or ready > self._spare)

    def _await_imports(self, worker: Worker) -> None:
        with suppress(OSError):  # it died: the next call starts it again, or reports that it cannot
            worker.run(int)
        self._put_back(worker, True)

    def _put_back(self, worker: Worker, is_sound: bool) -> None:
        with self._changed:
            if is_sound and len(self._idle) < self._most_idle:
                self._idle.append(worker)
                self._changed.notify_all()
                return
            self._workers.remove(worker)
        worker.stop()
        self.fill()
