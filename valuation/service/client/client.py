"""A client of the service, with the library's functions and result objects."""

import inspect
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import wraps
from typing import Any, Self

from google.protobuf.message_factory import GetMessageClass

import valuation
from valuation.common.progress import Progress, unwatched
from valuation.errors import Problem, refusal, suggestion
from valuation.messages import tr
from valuation.service.client.channel import Channel, Pem, tls_credentials
from valuation.service.client.reconnecting import patiently, reconnecting
from valuation.service.client.requests import ParticipantSet, requests_for
from valuation.service.client.results import result_of
from valuation.service.wire import codec
from valuation.service.wire.addresses import is_loopback
from valuation.service.wire.methods import FUNCTIONS, METHODS, method_for
from valuation.v1 import jobs_pb2, storage_pb2


@dataclass(frozen=True)
class Failure:
    """Why a job failed.

    Attributes:
        code: The name of the gRPC status, such as "INVALID_ARGUMENT".
        problems: Each reason, in the language that the job was submitted in.
    """

    code: str
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class Job:
    """A piece of queued work, and how it stands.

    Attributes:
        id: The id that the service gave it.
        request_id: The id that it was submitted with, if any.
        kind: The function that it runs, such as "value".
        state: "queued", "running", "succeeded", "failed" or "cancelled".
        progress: The share done, from 0 to 1.
        attempts: How often a worker has started on it.
        created: When it was submitted.
        finished: When it ended, if it has.
        failure: Why it failed, if it did.
    """

    id: str
    request_id: str
    kind: str
    state: str
    progress: float
    attempts: int
    created: datetime
    finished: datetime | None
    failure: Failure | None


def connect(
    address: str,
    *,
    token: str | None = None,
    tls: bool | None = None,
    ca: Pem = None,
    certificate: Pem = None,
    key: Pem = None,
    timeout: float | None = None,
) -> "Client":
    """A client of a running service. It connects at its first call.

    Args:
        address: Where the service listens, as HOST:PORT.
        token: The tenant's token. By default, VALUATION_TOKEN.
        tls: Whether to encrypt. By default, VALUATION_TLS (yes or no). Without either, TLS is on
            unless the address is loopback and no CA or certificate is given.
        ca: A PEM file to trust in place of the public authorities. By default, VALUATION_CA.
        certificate: The client's certificate for mutual TLS. By default,
            VALUATION_CLIENT_CERTIFICATE.
        key: That certificate's key. By default, VALUATION_CLIENT_KEY.
        timeout: The seconds that each call may take. By default, there is no limit.

    Returns:
        A client with the library's functions, and with methods for jobs and stored participants.
        A refusal raises InputError, and any other failure OSError. Both have `problems`.

    Example:
        >>> with valuation.connect("127.0.0.1:50051", timeout=60) as client:
        ...     remote_value = client.value  # takes the arguments of valuation.value
        >>> remote_value.__name__
        'value'
    """
    ca = ca or os.environ.get("VALUATION_CA")
    certificate = certificate or os.environ.get("VALUATION_CLIENT_CERTIFICATE")
    key = key or os.environ.get("VALUATION_CLIENT_KEY")
    if tls is None:
        usual = bool(ca or certificate or key) or not is_loopback(address, "server")
        tls = {"yes": True, "no": False}.get(os.environ.get("VALUATION_TLS", ""), usual)
    credentials = tls_credentials(ca, certificate, key) if tls else None
    token = (token or os.environ.get("VALUATION_TOKEN", "")).strip()
    return Client(Channel(address, token, credentials, timeout))


class Client:
    """Has each of the library's functions, such as `value`, and these for jobs and stored data."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in (*FUNCTIONS, "factor"):
            raise AttributeError(f"the service has no function {name!r}")

        @wraps(getattr(valuation, name))
        def remote(*positional: Any, **keywords: Any) -> Any:
            arguments = _bound(name, positional, keywords)
            if name in ("factor", "compute_factors"):
                from valuation.service.client import factors

                return getattr(factors, name)(self._channel, arguments)
            method = method_for(name)
            return result_of(name, self._channel.stream(method, _requests(method, arguments)))

        return remote

    def batch(self, *positional: Any, **keywords: Any) -> Any:
        """As `valuation.batch`. The files are read and written here, and valued by the service."""
        from valuation.api.batch.run import batch_on_service

        with patiently(self._channel, self.value) as value:
            return batch_on_service(value, *positional, **keywords)

    def upload_participant_set(self, participants: Any, name: str = "") -> ParticipantSet:
        """Store participant files once, to value them many times."""
        given = {"participants": participants, "name": name}
        requests = requests_for(storage_pb2.UploadParticipantSetRequest, given)
        [response] = self._channel.stream("upload_participant_set", requests)
        return codec.read(response.participant_set, ParticipantSet)

    def list_participant_sets(self) -> list[ParticipantSet]:
        """The stored sets, oldest first."""
        return [codec.read(each, ParticipantSet) for each in self._listed("participant_sets")]

    def delete_participant_set(self, id: str) -> None:
        """Delete a stored set for good."""
        self._channel.ask("delete_participant_set", id=id)

    def delete_table(self, id: str) -> None:
        """Delete a saved table for good: one version with `id@hash`, and all with a bare id."""
        self._channel.ask("delete_table", id=id)

    def submit_job(self, kind: str, *positional: Any, request_id: str = "", **keywords: Any) -> Job:
        """Queue the function named `kind`, with its own arguments."""
        kinds = [f.name for f in jobs_pb2.SubmitJobRequest.DESCRIPTOR.oneofs_by_name["work"].fields]
        if kind not in kinds:
            message, remedy = tr("not a kind of job"), suggestion(kind, kinds)
            raise refusal(message, remedy, code="unknown-job-kind", value=kind)
        pieces = _requests(kind, _bound(kind, positional, keywords))
        requests = (jobs_pb2.SubmitJobRequest(request_id=request_id, **{kind: p}) for p in pieces)
        [response] = self._channel.stream("submit_job", requests)
        return codec.read(response.job, Job)

    def get_job(self, id: str) -> Job:
        """The job as it stands."""
        return codec.read(self._channel.ask("get_job", id=id).job, Job)

    def get_job_result(self, id: str, *, progress: Progress = unwatched) -> Any:
        """Wait for the job, and return or raise what its function would have.

        If the connection is lost or the service restarts, it connects again and goes on waiting.
        """
        for update in reconnecting(self._channel, "watch_job", jobs_pb2.WatchJobRequest(id=id)):
            progress(update.job.progress)
        job = codec.read(update.job, Job)
        request = jobs_pb2.GetJobResultRequest(id=id)
        if job.failure:  # its error is final, whatever its status
            pieces = self._channel.stream("get_job_result", [request])
        else:
            pieces = reconnecting(self._channel, "get_job_result", request, resume=True)
        return result_of(job.kind, (getattr(piece, job.kind) for piece in pieces))

    def get_job_report(self, id: str, *, language: str = "pt") -> Any:
        """The board's report on a valuation job that has succeeded."""
        requests = _requests("get_job_report", {"id": id, "language": language})
        pieces = self._channel.stream("get_job_report", requests)
        return result_of("report", (piece.report for piece in pieces))

    def cancel_job(self, id: str) -> Job:
        """Stop a job, unless it has finished."""
        return codec.read(self._channel.ask("cancel_job", id=id).job, Job)

    def list_jobs(self) -> list[Job]:
        """The tenant's jobs, oldest first."""
        return [codec.read(each, Job) for each in self._listed("jobs")]

    def delete_job(self, id: str) -> None:
        """Stop a job, and delete it for good with its input and its result."""
        self._channel.ask("delete_job", id=id)

    def close(self) -> None:
        """Close the connection."""
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _listed(self, things: str) -> Iterator[Any]:
        token = None
        while token != "":
            page = self._channel.ask(f"list_{things}", page_token=token)
            yield from getattr(page, things)
            token = page.next_page_token


def _bound(name: str, positional: tuple[Any, ...], keywords: Mapping[str, Any]) -> dict[str, Any]:
    arguments = inspect.signature(getattr(valuation, name)).bind(*positional, **keywords).arguments
    arguments.pop("progress", None)
    return arguments


def _requests(name: str, arguments: Mapping[str, Any]) -> Iterator[Any]:
    return requests_for(GetMessageClass(METHODS[name].input_type), arguments)
