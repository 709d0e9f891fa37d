"""Starting a server, and stopping it without losing the work in hand."""

import signal
import socket
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

import grpc
import prometheus_client
from google.protobuf.descriptor import MethodDescriptor
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from valuation.messages import tr
from valuation.service.jobs import calls as jobs
from valuation.service.jobs.runner import Runner
from valuation.service.server import access, stored, telemetry
from valuation.service.server.calls import Handler, Resources, decoding, guarded
from valuation.service.server.computing import computed
from valuation.service.server.config import Config
from valuation.service.server.limits import MAX_MESSAGE, Limits
from valuation.service.server.log_relay import relaying_log
from valuation.service.server.pool import WorkerPool
from valuation.service.wire.addresses import split_address
from valuation.service.wire.methods import FUNCTIONS, SERVICES, function_of, python_name
from valuation.store.database import Database, open_database
from valuation.store.location import database_address
from valuation.version import VERSION

_STOP_SIGNALS = ("SIGTERM", "SIGINT", "SIGBREAK")  # the last is Ctrl-Break, on Windows only
_SPARE_THREADS = 32  # for health checks and refusals, when every call that is allowed is open
_OPTIONS = (
    ("grpc.max_receive_message_length", MAX_MESSAGE),
    ("grpc.so_reuseport", 0),  # or a second server would silently share the port
    ("grpc.keepalive_time_ms", 60_000),
    ("grpc.http2.min_ping_interval_without_data_ms", 1_000),  # so that clients may ping too
)


def serve(config: Config) -> None:
    """Serve until SIGTERM, Ctrl-C or Ctrl-Break, and then let the work in hand finish."""
    with _stop_signals() as wait_for_stop, relaying_log():
        database, draining = open_database(database_address()), threading.Event()
        access.require_safe(config, database)
        database.empty_log()
        shared = Resources(config, database, Limits(config), WorkerPool(config), draining)
        threads = ThreadPoolExecutor(shared.limits.most_calls + _SPARE_THREADS)
        server = grpc.server(threads, options=_OPTIONS)
        checks = _add_services(server, shared)
        addresses = {"address": _listen(server, config.listen, "--listen", _credentials(config))}
        probes = grpc.server(ThreadPoolExecutor(2), options=_OPTIONS)
        if config.health:
            health_pb2_grpc.add_HealthServicer_to_server(checks, probes)
            addresses["health"] = _listen(probes, config.health, "--health", None)
            probes.start()
        if config.metrics:
            addresses["metrics"] = _serve_metrics(config.metrics, database)
        runner = Runner(config, database, draining)
        server.start()
        telemetry.log("listening", **addresses, version=VERSION)
        shared.pool.fill()

        wait_for_stop()
        telemetry.log("draining")
        deadline = time.monotonic() + config.drain_seconds
        draining.set()
        checks.enter_graceful_shutdown()
        stopped = server.stop(config.drain_seconds)
        runner.drain(deadline)
        stopped.wait()
        threads.shutdown()  # so that the last calls are in the log
        shared.pool.close()
        telemetry.log("stopped")


@contextmanager
def _stop_signals() -> Iterator[Callable[[], object]]:
    """A way to wait for a signal, whichever thread it comes to. On Windows it takes a socket."""
    readable, writable = socket.socketpair()
    with readable, writable:
        writable.setblocking(False)
        earlier = signal.set_wakeup_fd(writable.fileno())
        for name in _STOP_SIGNALS:
            if number := getattr(signal, name, None):
                signal.signal(number, lambda *_: None)
        try:
            yield partial(readable.recv, 1)
        finally:
            signal.set_wakeup_fd(earlier)


def _add_services(server: grpc.Server, shared: Resources) -> health.HealthServicer:
    checks = health.HealthServicer()
    health_pb2_grpc.add_HealthServicer_to_server(checks, server)
    for service in SERVICES:
        handlers = {m.name: guarded(shared, m, _handler(m)) for m in service.methods}
        generic = grpc.method_handlers_generic_handler(service.full_name, handlers)
        server.add_generic_rpc_handlers([generic])
        checks.set(service.full_name, health_pb2.HealthCheckResponse.SERVING)
    names = [service.full_name for service in SERVICES]
    reflection.enable_server_reflection(
        [*names, health.SERVICE_NAME, reflection.SERVICE_NAME], server
    )
    return checks


def _handler(method: MethodDescriptor) -> Handler:
    """The library's functions run in workers. The calls on jobs and stored data run here."""
    name = python_name(method)
    if function_of(name) in FUNCTIONS:
        return partial(computed, name)
    return decoding(method, getattr(jobs if "job" in name else stored, name))


def _credentials(config: Config) -> grpc.ServerCredentials | None:
    if not (access.has_tls(config) and config.key and config.certificate):
        return None
    return grpc.ssl_server_credentials(
        [(config.key.read_bytes(), config.certificate.read_bytes())],
        config.client_ca.read_bytes() if config.client_ca else None,
        require_client_auth=bool(config.client_ca),
    )


def _listen(
    server: grpc.Server, address: str, option: str, credentials: grpc.ServerCredentials | None
) -> str:
    """Open the port, and return the address with the port that it got."""
    split_address(address, option)
    try:
        if credentials:
            port = server.add_secure_port(address, credentials)
        else:
            port = server.add_insecure_port(address)
    except RuntimeError:
        raise _cannot_listen(address) from None
    return f"{address.rpartition(':')[0]}:{port}"


def _serve_metrics(address: str, database: Database) -> str:
    host, port = split_address(address, "--metrics")
    prometheus_client.REGISTRY.register(telemetry.StoreMetrics(database))
    try:
        listener, _ = prometheus_client.start_http_server(port, host)
    except OSError:
        raise _cannot_listen(address) from None
    return f"{host}:{listener.server_port}"


def _cannot_listen(address: str) -> OSError:
    return OSError(
        tr(
            "Cannot listen on {address}: the port is in use, or the address is not this machine's.",
            address=address,
        )
    )
