"""Calls are computed in worker processes, which are stopped and replaced."""

from concurrent.futures import ThreadPoolExecutor

import grpc
import psutil
import pytest

import valuation
from tests.service.servers import serving, until
from valuation.v1.jobs_pb2 import GetJobResultRequest

Code = grpc.StatusCode


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    options = ("--workers=0", "--max-running=1", "--metrics=127.0.0.1:0")
    with serving(*options, VALUATION_HOME=tmp_path_factory.mktemp("workers")) as server:
        yield server


def workers(server):
    children = psutil.Process(server.process.pid).children()
    alive = (child for child in children if child.status() != psutil.STATUS_ZOMBIE)
    return [child for child in alive if "resource_tracker" not in " ".join(child.cmdline())]


def frozen_worker(server):
    """The server's one worker, suspended as if it were deep in a long computation."""
    server.call("sample", {"lives": 1})
    [worker] = workers(server)
    worker.suspend()
    return worker


def has_no_idle_worker(server):
    return server.metrics()["valuation_idle_workers"] == 0


@pytest.mark.parametrize("name", ["sample", "sample_history", "check", "exposure", "rank"])
def test_a_call_stops_at_its_deadline_whatever_its_worker_is_doing(served, name):
    worker = frozen_worker(served)
    while worker.is_running():  # on a busy machine the deadline may pass before the work starts
        error = served.error(name, timeout=0.3, metadata=[("x-request-id", name)])
        assert error.code() == Code.DEADLINE_EXCEEDED
        until(lambda: served.metrics()["valuation_open_calls"] == 0)
    assert served.events("fault") == []


def test_cancelling_stops_work_that_reports_no_progress(served):
    served.call("sample", {"lives": 1})
    [worker] = workers(served)
    with grpc.insecure_channel(served.address) as channel:
        sample = channel.unary_stream("/valuation.v1.ValuationService/Sample")
        call = sample(b"\x08\xc0\x96\xb1\x02", metadata=[("x-request-id", "gone")])  # 5,000,000
        until(lambda: has_no_idle_worker(served))
        call.cancel()
    assert served.ended("gone") == "CANCELLED"
    assert not worker.is_running()


def test_a_worker_killed_in_a_call_gives_a_status_to_retry_and_is_replaced(served, fund):
    worker = frozen_worker(served)
    with valuation.connect(served.address) as client, ThreadPoolExecutor(1) as thread:
        call = thread.submit(client.value, *fund)
        until(lambda: has_no_idle_worker(served))
        worker.kill()
        with pytest.raises(ConnectionError, match="UNAVAILABLE") as lost:
            call.result()
        assert [problem.code for problem in lost.value.problems] == ["worker-lost"]
        assert client.value(*fund).summary == valuation.value(*fund).summary


def test_a_factor_waits_for_no_valuation(served, request_fields):
    worker = frozen_worker(served)
    with valuation.connect(served.address) as client, ThreadPoolExecutor(1) as thread:
        held = thread.submit(served.call, "value", request_fields)
        until(lambda: has_no_idle_worker(served))
        try:
            assert client.factor("at-83", "male", 68, 0.0575) == pytest.approx(10.4204388268748)
            assert not held.done()
        finally:
            worker.resume()
        assert held.result()[0].summary.reserve > 0


def test_a_caller_who_reads_nothing_holds_no_worker(served):
    """The 9 MB of this answer are more than the connection takes in before the caller reads."""
    with grpc.insecure_channel(served.address, [("grpc.http2.bdp_probe", 0)]) as channel:
        unread = channel.unary_stream("/valuation.v1.ValuationService/Sample")(b"\x08\xa0\x8d\x06")
        next(unread)
        assert served.call("sample", {"lives": 1})  # in the same lane, which is one wide
        assert served.metrics()["valuation_open_calls"] >= 1


def test_workers_are_ready_before_the_first_call():
    with serving("--workers=0", "--warm-workers=1", "--metrics=127.0.0.1:0") as server:
        until(lambda: server.metrics()["valuation_idle_workers"] == 1)
        [worker] = workers(server)
        server.call("list_tables")
        assert workers(server) == [worker]
        server.process.terminate()
        server.process.join()
        assert server.process.exitcode == 0
        assert not worker.is_running()


def test_a_caller_who_stops_reading_is_cancelled():
    with (
        serving("--workers=0", "--max-upload-seconds=1") as server,
        grpc.insecure_channel(server.address, [("grpc.http2.bdp_probe", 0)]) as channel,
    ):
        sample = channel.unary_stream("/valuation.v1.ValuationService/Sample")
        unread = sample(b"\x08\xa0\x8d\x06", metadata=[("x-request-id", "unread")])
        next(unread)
        assert server.ended("unread") == "CANCELLED"


def test_a_caller_who_stops_reading_a_stored_result_is_cancelled(fund):
    people = valuation.File("many.csv", valuation.sample(60_000).to_csv(index=False).encode())
    with (
        serving("--max-upload-seconds=3") as server,
        valuation.connect(server.address) as client,
        grpc.insecure_channel(server.address, [("grpc.http2.bdp_probe", 0)]) as channel,
    ):
        job = client.submit_job("value", people, fund[1])
        until(lambda: client.get_job(job.id).finished)
        unread = channel.unary_stream("/valuation.v1.JobService/GetJobResult")(
            GetJobResultRequest(id=job.id).SerializeToString(),
            metadata=[("x-request-id", "unread")],
        )
        next(unread)
        assert server.ended("unread") == "CANCELLED"


def test_large_calls_leave_a_ready_worker_to_the_lighter_ones():
    """Or else large calls that keep passing their deadlines would stop every worker in turn."""
    with serving("--workers=0", "--warm-workers=2", "--metrics=127.0.0.1:0") as server:
        until(lambda: server.metrics()["valuation_idle_workers"] == 2)
        first = workers(server)
        for worker in first:
            worker.suspend()  # so that each call keeps its worker
        with ThreadPoolExecutor(2) as threads:
            try:
                large = [threads.submit(server.call, "sample", {"lives": 1}) for _ in range(2)]
                until(lambda: len(workers(server)) == 3)
                assert server.metrics()["valuation_idle_workers"] >= 1
            finally:
                for worker in first:
                    worker.resume()
        assert all(call.result() for call in large)
