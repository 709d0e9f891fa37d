"""A fund of 3,000 lives on a warm service, alone and among 32 clients."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import psutil
from grpc_health.v1 import health_pb2, health_pb2_grpc

from tests.benchmarks.measure import Cost, Ratio
from tests.service.servers import serving
from valuation.v1.valuation_pb2 import ValueRequest, ValueResponse

EXAMPLES = Path(__file__).parents[2] / "examples"
CLIENTS, CALLS_EACH = 32, 5


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def valuing(channel, study, **options):
    """A call that sends the participant file, and takes every message of the answer."""
    path = "/valuation.v1.ValuationService/Value"
    method = channel.stream_stream(path, ValueRequest.SerializeToString, ValueResponse.FromString)
    people = {"content": (EXAMPLES / "participants.csv").read_bytes()}
    request = ValueRequest(study_file={"content": study}, participants_file=[people], **options)
    return lambda: list(method(iter([request])))


def measure(folder):
    preset = (EXAMPLES / "study.toml").read_bytes()
    plain = (EXAMPLES.parent / "tests/cases/plan-rates.toml").read_bytes()
    with serving() as server, grpc.insecure_channel(server.address) as channel:
        check = health_pb2_grpc.HealthStub(channel).Check

        def health():
            return timed(lambda: check(health_pb2.HealthCheckRequest()))

        for name, call in (
            ("a plain plan", valuing(channel, plain)),
            ("the EC 103 preset", valuing(channel, preset)),
        ):
            rounds = [
                (timed(call), statistics.median(health() for _ in range(40))) for _ in range(25)
            ]
            cost, baseline = (Cost(statistics.median(each)) for each in zip(*rounds, strict=True))
            work = f"3,000 lives under {name} on a warm service, with each one's results"
            yield Ratio(work, cost, "an empty health call", baseline, at_most=200)
        yield under_load(server, preset, cost)


def under_load(server, study, alone):
    """Any error stops the benchmark."""
    process = psutil.Process(server.process.pid)

    def client(_):
        with grpc.insecure_channel(server.address, [("grpc.use_local_subchannel_pool", 1)]) as own:
            call = valuing(own, study)
            return [timed(call) for _ in range(CALLS_EACH)]

    def wave():
        with ThreadPoolExecutor(CLIENTS) as pool:
            seconds = [each for calls in pool.map(client, range(CLIENTS)) for each in calls]
        return seconds, process.memory_info().rss / 2**20

    _, warm = wave()
    start = time.perf_counter()
    seconds, memory = wave()
    each = (time.perf_counter() - start) / len(seconds)
    cuts = statistics.quantiles(seconds, n=100)
    note = (
        f"{1 / each:.1f} calls a second, p50 {cuts[49]:.2f} s, p99 {cuts[98]:.2f} s, no errors; "
        f"{warm:.0f} MiB after {len(seconds)} calls and {memory:.0f} after as many more."
    )
    work, steady = f"the same for {CLIENTS} clients at once, a call", round(1.2 * warm)
    return Ratio(work, Cost(each, memory), "one client", alone, within_mebibytes=steady, note=note)
