"""The limits on open calls and on the memory that they hold, and each tenant's share of them."""

import threading
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from valuation.messages import tr
from valuation.service.server.config import Config
from valuation.service.wire.failures import busy, exceeded

MEBIBYTE = 1 << 20
MAX_MESSAGE = 32 * MEBIBYTE
SMALL_REQUEST = 64 << 10  # bytes; one of this size is never refused for want of memory
_UPLOADS_IN_MEMORY = 4
_MAX_EMPTY_MESSAGES = 1000
# These methods each count apart, so that neither locks out the other or the rest.
_COUNTED_APART = ("WatchJob", "CancelJob")


class Allowance:
    """An amount that tenants borrow from, in which none can leave the others without.

    Any tenant may borrow until `limit` is spent. A `reserve` beyond that is lent only to tenants
    who would then hold no more than their `share`. What larger holders are lent by force never
    comes out of the reserve.
    """

    def __init__(self, limit: int, *, share: int, reserve: int) -> None:
        self.limit, self.most, self._share = limit, limit + reserve, share
        self.held = Counter[str]()
        self.lent = 0
        self._lock = threading.Lock()

    def allows(self, tenant: str, amount: int) -> bool:
        if self.lent + amount <= self.limit:
            return True
        modest = sum(held for held in self.held.values() if held <= self._share)
        counted = modest + min(self.lent - modest, self.limit)
        return self.held[tenant] + amount <= self._share and counted + amount <= self.most

    def borrow(self, tenant: str, amount: int, *, force: bool = False) -> bool:
        """Whether the amount was lent."""
        with self._lock:
            if granted := force or self.allows(tenant, amount):
                self.held[tenant] += amount
                self.lent += amount
        return granted

    def repay(self, tenant: str, amount: int) -> None:
        self.borrow(tenant, -amount, force=True)


class CallMemory:
    """The bytes of request and response that one call holds in the server."""

    def __init__(self, allowance: Allowance, tenant: str) -> None:
        self._allowance, self._tenant = allowance, tenant
        self.size, self._lock = 0, threading.Lock()

    def hold(self, size: int, *, force: bool = False) -> None:
        """Count more bytes, or refuse the call if there is no room for them."""
        if not self._allowance.borrow(self._tenant, size, force=force):
            most = self._allowance.limit // MEBIBYTE
            message = tr("the service is at its limit of {most} MiB of requests at once", most=most)
            raise busy(message, code="memory-in-use")
        with self._lock:
            self.size += size

    def release(self, size: int) -> None:
        self.hold(-size, force=True)


class Limits:
    """What all of a server's calls count against."""

    def __init__(self, config: Config) -> None:
        self._config = config
        calls, memory = config.max_calls, config.max_upload_mib * _UPLOADS_IN_MEMORY * MEBIBYTE
        self._memory = Allowance(memory, share=memory // 16, reserve=memory // 8)
        share, reserve = max(calls // 16, 1), max(calls // 2, 1)
        apart = {name: Allowance(calls, share=share, reserve=reserve) for name in _COUNTED_APART}
        others = Allowance(calls, share=share, reserve=reserve)
        self._calls = defaultdict(lambda: others, apart)
        self.most_calls = others.most * (len(apart) + 1)

    def open_calls(self, method: str) -> int:
        """How many calls are open among those that this method counts with."""
        return self._calls[method].lent

    @contextmanager
    def admit(self, tenant: str, method: str) -> Iterator[CallMemory]:
        """Count a call for as long as it is open, or refuse it at once."""
        calls, memory = self._calls[method], CallMemory(self._memory, tenant)
        if not calls.borrow(tenant, 1):
            message = tr("the service is at its limit of {most} calls at once", most=calls.limit)
            raise busy(message, code="too-many-calls")
        try:
            yield memory
        finally:
            memory.release(memory.size)
            calls.repay(tenant, 1)

    def receive(self, messages: Iterable[bytes], memory: CallMemory) -> list[bytes]:
        """A request's messages, refused as soon as they pass a limit."""
        mebibytes, rows = self._config.max_upload_mib, self._config.max_rows
        received, empty = list[bytes](), 0
        for message in messages:
            size, empty = memory.size + len(message), empty + (not message)
            if size > mebibytes * MEBIBYTE or len(received) > rows:
                what = tr(
                    "the request passes the limit of {mebibytes} MiB or {rows:,} rows",
                    mebibytes=mebibytes,
                    rows=rows,
                )
                raise exceeded(what, code="request-too-large")
            if empty > _MAX_EMPTY_MESSAGES:
                what = tr("the request has too many empty messages")
                raise exceeded(what, tr("Close the stream."), code="empty-messages")
            memory.hold(len(message), force=size <= SMALL_REQUEST)
            received.append(message)
        return received
