"""What every call goes through: its language, its token, the limits, its errors and the log."""

import contextvars
import os
import re
import threading
import time
import uuid
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import grpc
from google.protobuf.descriptor import MethodDescriptor
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from valuation.messages import accepted_language, default_language, tr, using_language
from valuation.service.server import telemetry
from valuation.service.server.access import authenticate
from valuation.service.server.config import Config
from valuation.service.server.faults import failure_of
from valuation.service.server.limits import CallMemory, Limits
from valuation.service.server.pool import WorkerPool
from valuation.service.wire import headers
from valuation.service.wire.failures import CallError, Code
from valuation.service.wire.first_client import is_first_client, without_later_values
from valuation.service.wire.statuses import LARGE_STATUS, SMALL_STATUS, status_of
from valuation.service.wire.streams import joined
from valuation.store.database import Database
from valuation.store.deadline import waiting_until
from valuation.store.tenant import Tenant

_STORING = ("UploadParticipantSet", "SubmitJob", "Fit")
_NO_DEADLINE = 1e8  # seconds; gRPC shows a call without a deadline as having centuries left
_POLLS_A_SECOND = 100  # of the store, by all the callers who wait for jobs


@dataclass(frozen=True)
class Resources:
    """What a server's calls share."""

    config: Config
    database: Database
    limits: Limits
    pool: WorkerPool
    draining: threading.Event


@dataclass(frozen=True)
class Call:
    """What a handler is given besides its request."""

    tenant: Tenant
    server: Resources
    memory: CallMemory
    context: grpc.ServicerContext
    facts: dict[str, str]  # what the log says of it

    @property
    def config(self) -> Config:
        return self.server.config

    def require_active(self) -> None:
        """Raise if the deadline has passed, or the caller has cancelled or gone."""
        if not self.context.is_active():
            raise CallError(Code.CANCELLED, tr("the call was stopped"), code="stopped")

    def pause(self) -> None:
        """Wait before looking at a job again. The more callers wait, the longer each one pauses."""
        seconds = max(self.server.limits.open_calls("WatchJob") / _POLLS_A_SECOND, 0.1)
        if self.server.draining.wait(seconds):
            message, remedy = tr("the server is stopping"), tr("Watch the job again.")
            raise CallError(Code.UNAVAILABLE, message, remedy, code="server-stopping")
        self.require_active()


# From the encoded messages of a request to those of its response.
Handler: TypeAlias = Callable[[list[bytes], Call], Generator[bytes, None, None]]


def decoding(
    method: MethodDescriptor, function: Callable[[Any, Call], Iterator[Message]]
) -> Handler:
    """The handler for a function that takes a whole request and yields response messages."""

    def handler(pieces: list[bytes], call: Call) -> Generator[bytes, None, None]:
        request = joined(GetMessageClass(method.input_type), pieces, call.config.max_rows)
        for response in function(request, call):
            yield response.SerializeToString()

    return handler


def guarded(
    server: Resources, method: MethodDescriptor, handler: Handler
) -> "grpc.RpcMethodHandler[bytes, bytes]":
    """On the wire a single message is a stream of one, so one shape serves all methods."""

    def behaviour(messages: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        # The call's language and deadline are context variables. They get a context of their own,
        # so that they cannot outlast the call in gRPC's thread, however the stream ends.
        own = contextvars.Context()
        responses = _responses(server, method, handler, messages, context)
        try:
            while (response := own.run(next, responses, None)) is not None:
                with _cancelled_if_stalled(context, server.config):  # until the caller takes it
                    yield response
        finally:
            own.run(responses.close)

    return grpc.stream_stream_rpc_method_handler(behaviour)


def _responses(
    server: Resources,
    method: MethodDescriptor,
    handler: Handler,
    messages: Iterator[bytes],
    context: grpc.ServicerContext,
) -> Generator[bytes, None, None]:
    sent = {key: str(value) for key, value in context.invocation_metadata()}
    facts = {"request_id": _request_id(sent), "method": method.name}
    start, left, code = time.monotonic(), context.time_remaining(), None
    # The store waits a little past the deadline, so that the caller sees the deadline pass first.
    deadline = start + left + 0.1 if left < _NO_DEADLINE else None
    with using_language(_language(sent)), waiting_until(deadline):
        try:
            context.send_initial_metadata(((headers.REQUEST_ID, facts["request_id"]),))
            token, config = sent.get(headers.TOKEN), server.config
            name = authenticate(server.database, token, config.needs_tokens).name
            tenant = Tenant(server.database, name, config.max_stored_mib)
            facts["tenant"] = tenant.name
            with (
                server.limits.admit(tenant.name, method.name) as memory,
                telemetry.OPEN_CALLS.track_inprogress(),
            ):
                call = Call(tenant, server, memory, context, facts)
                with closing(handler(_request(messages, sent, call), call)) as responses:
                    adapt = partial(without_later_values, method)
                    yield from map(adapt, responses) if is_first_client(sent) else responses
            code = Code.OK
        except grpc.RpcError:
            pass  # the caller has gone
        except GeneratorExit:
            raise
        except BaseException as error:  # a panic in a Rust library is no Exception
            failure = failure_of(error, **facts)
            code = Code(failure.code) if context.is_active() else None
            room = LARGE_STATUS if headers.ALL_PROBLEMS in sent else SMALL_STATUS
            context.abort_with_status(status_of(failure, room))
        finally:
            stopped = Code.CANCELLED if context.time_remaining() else Code.DEADLINE_EXCEEDED
            telemetry.record_call(code or stopped, time.monotonic() - start, **facts)


@contextmanager
def _cancelled_if_stalled(context: grpc.ServicerContext, config: Config) -> Iterator[None]:
    """A caller who stops sending or reading would otherwise hold a place and memory for ever."""
    stall = threading.Timer(config.max_upload_seconds, context.cancel)
    stall.start()
    try:
        yield
    finally:
        stall.cancel()


def _request_id(sent: dict[str, str]) -> str:
    given = sent.get(headers.REQUEST_ID, "")
    return given if re.fullmatch(r"[\w.:-]{1,64}", given) else uuid.uuid4().hex


def _language(sent: dict[str, str]) -> str:
    """The language asked for, or else the operator's choice. The machine's own has no say."""
    usual = default_language() if os.environ.get("VALUATION_LANGUAGE") else "en"
    return accepted_language(sent.get(headers.LANGUAGE, "")) or usual


def _request(messages: Iterator[bytes], sent: dict[str, str], call: Call) -> list[bytes]:
    """All of the request's messages. A request that stalls, or is cut off, is cancelled."""
    with _cancelled_if_stalled(call.context, call.config):
        pieces = call.server.limits.receive(messages, call.memory)
    if headers.MESSAGE_COUNT not in sent and call.facts["method"] in _STORING:
        time.sleep(0.1)  # gRPC shows a stream that was cut off as ended, and only then as cancelled
    if sent.get(headers.MESSAGE_COUNT) not in (None, str(len(pieces))):
        raise CallError(Code.CANCELLED, tr("the request was cut off"), code="cut-off")
    call.require_active()
    return pieces
