"""Computing a call in a worker process.

The server passes the request to a worker undecoded, and the worker's messages back as they come. A
call that passes its deadline or is cancelled has its worker stopped, so every function stops alike,
whether or not it reports progress.
"""

import contextvars
import queue
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from google.protobuf.message import DecodeError, Message
from google.protobuf.message_factory import GetMessageClass

from valuation.common.progress import unwatched
from valuation.errors import InputError
from valuation.service.functions.compute import compute
from valuation.service.server.calls import Call
from valuation.service.server.config import Config
from valuation.service.server.faults import failure_of
from valuation.service.server.limits import MEBIBYTE, SMALL_REQUEST
from valuation.service.server.pool import Weight
from valuation.service.wire.failures import CallError, Code, problems_in
from valuation.service.wire.methods import METHODS, name_for
from valuation.service.wire.streams import joined
from valuation.store.database import open_database
from valuation.store.tenant import Tenant
from valuation.v1.common_pb2 import Failure

_LOOKUPS = ("compute_factors", "life_table", "decrement_table", "list_tables", "get_table")
_ONE_PASS = ("value", "check", "explain", "check_fluxo", "exposure")
# How long work may go on once its caller has gone. Light work ends sooner than a new worker starts.
_GRACE_SECONDS = {Weight.LOOKUP: 1, Weight.SMALL: 1, Weight.LARGE: 0}
# Bytes of request and response. A worker would keep about half of the memory that such a call took.
_HEAVY_CALL = 64 * MEBIBYTE


def answer(request: Message, call: Call) -> Iterator[Any]:
    """The decoded responses to a request that a handler makes itself. It counts as large."""
    name = name_for(request)
    encoded = computed(name, [request.SerializeToString()], call, Weight.LARGE)
    return map(GetMessageClass(METHODS[name].output_type).FromString, encoded)


def computed(
    name: str, pieces: list[bytes], call: Call, weight: Weight | None = None
) -> Generator[bytes, None, None]:
    """The encoded responses to the encoded request of the method `name`.

    Another thread takes them from the worker, so that a caller who reads slowly holds no worker.
    """
    ready = queue.SimpleQueue[bytes | BaseException | None]()

    def collect() -> None:
        try:
            for content in _from_worker(name, pieces, call, weight or _weight(name, pieces)):
                call.memory.hold(len(content), force=True)
                ready.put(content)
        except BaseException as error:
            ready.put(error)
        ready.put(None)

    collector = threading.Thread(target=contextvars.copy_context().run, args=[collect], daemon=True)
    collector.start()
    try:
        while (item := ready.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            yield item
            call.memory.release(len(item))
    finally:
        collector.join()


def _weight(name: str, pieces: list[bytes]) -> Weight:
    size, method = sum(map(len, pieces)), METHODS[name]
    if name in _LOOKUPS and size <= SMALL_REQUEST:
        return Weight.LOOKUP
    if size > MEBIBYTE or not (
        name in _ONE_PASS or method.containing_service.name == "TableService"
    ):
        return Weight.LARGE
    with suppress(DecodeError):  # which the worker will refuse
        request = GetMessageClass(method.input_type).FromString(b"".join(pieces))
        if getattr(request, "participants_set_id", ""):
            return Weight.LARGE
    return Weight.SMALL


def _from_worker(name: str, pieces: list[bytes], call: Call, weight: Weight) -> Iterator[bytes]:
    pool, tenant, last_active = call.server.pool, call.tenant, time.monotonic()

    def watch() -> None:
        nonlocal last_active
        if call.context.is_active():
            last_active = time.monotonic()
        elif time.monotonic() - last_active >= _GRACE_SECONDS[weight]:
            call.require_active()

    task = partial(
        _in_worker, name, pieces, tenant.name, tenant.database.address, call.config, call.facts
    )
    failure, size = None, sum(map(len, pieces))
    with pool.lanes[weight].turn(tenant.name, call.require_active):
        call.require_active()
        if weight is Weight.LARGE:
            call.memory.hold(0)  # refuses the call while unread responses fill the memory
        with pool.worker(weight, call.require_active, lambda: size < _HEAVY_CALL) as worker:
            last_active = time.monotonic()
            for item in worker.stream(task, watch):
                if isinstance(item, Failure):
                    failure = item
                else:
                    watch()
                    size += len(item)
                    yield item
    if failure and failure.code == Code.INVALID_ARGUMENT:
        raise InputError(*problems_in(failure))
    if failure:
        raise CallError.again(failure)


def _in_worker(
    name: str,
    pieces: list[bytes],
    tenant_name: str,
    store: str,
    config: Config,
    facts: dict[str, str],
) -> Iterator[bytes | Failure]:
    """Each encoded response, and then the failure if there is one."""
    try:
        tenant = Tenant(open_database(store), tenant_name, config.max_stored_mib)
        request = joined(GetMessageClass(METHODS[name].input_type), pieces, config.max_rows)
        pieces.clear()
        for response in compute(request, tenant, config.max_rows, unwatched):
            yield response.SerializeToString()
    except (GeneratorExit, SystemExit):
        raise
    except BaseException as error:  # a panic in a Rust library is no Exception
        yield failure_of(error, **facts)
