"""Waiting out a service that is busy, restarting or silent, for work that is safe to repeat."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from itertools import islice
from typing import Any, ParamSpec, TypeVar

from google.protobuf.message import Message

from valuation.errors import InputError
from valuation.service.client.channel import Channel
from valuation.service.wire.failures import TEMPORARY

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_PATIENCE_SECONDS = 300
_PAUSE_SECONDS = 0.5


class _Patience:
    """Lasts until nothing has come for five minutes, or for the client's timeout.

    A service that has never answered is not waited for, as its address may be wrong.
    """

    def __init__(self, channel: Channel) -> None:
        self._channel, self.lost_since = channel, 0.0

    def waits_out(self, error: OSError) -> bool:
        """Whether to try again after this error. If so, it has already paused."""
        channel, codes = self._channel, _codes(error)
        is_away = isinstance(error, ConnectionError) and "worker-lost" not in codes
        if not (codes.intersection(TEMPORARY) or (is_away and channel.has_answered)):
            return False
        self.lost_since = self.lost_since or time.monotonic()
        if time.monotonic() - self.lost_since > (channel.timeout or _PATIENCE_SECONDS):
            return False
        time.sleep(_PAUSE_SECONDS)
        return True


def reconnecting(
    channel: Channel, method: str, request: Message, *, resume: bool = False
) -> Iterator[Any]:
    """The responses to a call, which is made again while the service is away or busy.

    With `resume`, the responses are the same each time, and those that have come already are
    skipped. Without it the call is a watch, which answers at once whenever it is made.
    """
    received, patience = 0, _Patience(channel)
    while True:
        try:
            responses = channel.stream(method, [request])
            for response in islice(responses, resume * received, None):
                received, patience.lost_since = received + 1, 0.0
                yield response
            return
        except OSError as error:
            if not patience.waits_out(error):
                raise


@contextmanager
def patiently(
    channel: Channel, call: Callable[Arguments, Result]
) -> Iterator[Callable[Arguments, Result]]:
    """The same call, made again while the service is away or busy, until the block ends.

    Its callers share one patience. When that ends they get ConnectionError, even if the service is
    only busy, since the fault is not in what they sent.
    """
    patience, is_wanted = _Patience(channel), True

    def patient(*positional: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        while is_wanted:
            try:
                result = call(*positional, **keywords)
            except InputError:
                patience.lost_since = 0.0  # a refusal is an answer too
                raise
            except OSError as error:
                if patience.waits_out(error):
                    continue
                if _codes(error).intersection(TEMPORARY):
                    raise ConnectionError(*error.args) from None
                raise
            patience.lost_since = 0.0
            return result
        raise CancelledError

    try:
        yield patient
    finally:
        is_wanted = False


def _codes(error: OSError) -> set[str]:
    return {problem.code for problem in getattr(error, "problems", ())}
