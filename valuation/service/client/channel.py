"""A connection to the service, over which any of its methods can be called."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import grpc
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from valuation.errors import refusal
from valuation.files.source import load
from valuation.messages import current_language, tr
from valuation.service.wire import headers
from valuation.service.wire.addresses import split_address
from valuation.service.wire.methods import METHODS
from valuation.service.wire.statuses import LARGE_STATUS, error_of

Pem: TypeAlias = str | os.PathLike[str] | None

_OPTIONS = {
    "grpc.max_receive_message_length": -1,
    "grpc.max_metadata_size": 2 * LARGE_STATUS,
    "grpc.enable_http_proxy": 0,
    "grpc.max_reconnect_backoff_ms": 2_000,  # gRPC's own grows to two minutes
    # A silent server gives no error, so a quiet connection is pinged, and dropped if no answer
    # comes. A server that is well pings first, every minute.
    "grpc.keepalive_time_ms": 90_000,
    "grpc.keepalive_timeout_ms": 30_000,
    "grpc.http2.ping_timeout_ms": 30_000,
    "grpc.http2.max_pings_without_data": 0,
}


class Channel:
    """Sends the token, the timeout and the current language with every call."""

    def __init__(
        self,
        address: str,
        token: str | None,
        credentials: grpc.ChannelCredentials | None,
        timeout: float | None,
    ) -> None:
        split_address(address, "server")
        self._address, self.timeout = address, timeout
        self.has_answered = False  # whether the service has ever been reached
        self._metadata = [(headers.ALL_PROBLEMS, "yes")]
        if token:
            if not (token.isascii() and token.isprintable()):
                remedy = tr("Give it as it was issued.")
                raise refusal(tr("not a token"), remedy, code="not-a-token", field="token")
            self._metadata.append((headers.TOKEN, f"Bearer {token}"))
        if credentials:
            self._channel: Any = grpc.secure_channel(address, credentials, [*_OPTIONS.items()])
        else:
            self._channel = grpc.insecure_channel(address, [*_OPTIONS.items()])

    def stream(self, name: str, requests: Iterable[Message]) -> Iterator[Any]:
        """The responses of the method with this name, as they come."""
        method = METHODS[name]
        path = f"/{method.containing_service.full_name}/{method.name}"
        # All is encoded first, as gRPC would hide an error raised while it sends.
        sent = [request.SerializeToString() for request in requests]
        own = {headers.MESSAGE_COUNT: str(len(sent)), headers.LANGUAGE: current_language()}
        metadata = [*self._metadata, *own.items()]
        options: dict[str, Any] = {"timeout": self.timeout, "metadata": metadata}
        call = (
            self._channel.unary_stream(path)(sent[0], **options)
            if len(sent) == 1
            else self._channel.stream_stream(path)(iter(sent), **options)
        )
        try:
            for content in call:
                self.has_answered = True
                yield GetMessageClass(method.output_type).FromString(content)
        except grpc.RpcError as error:
            raise error_of(error, self._address) from None
        finally:
            call.cancel()

    def ask(self, name: str, **fields: object) -> Any:
        """The response of a method that takes one request, which has these fields."""
        [response] = self.stream(name, [GetMessageClass(METHODS[name].input_type)(**fields)])
        return response

    def close(self) -> None:
        self._channel.close()


def tls_credentials(ca: Pem, certificate: Pem, key: Pem) -> grpc.ChannelCredentials:
    """Credentials from PEM files. With no CA, the public authorities are trusted."""
    if bool(certificate) != bool(key):
        message = tr("a client certificate needs its key")
        raise refusal(message, tr("Give both, or neither."), code="incomplete-tls")
    pems = (load(path).content if path else None for path in (ca, key, certificate))
    return grpc.ssl_channel_credentials(*pems)
