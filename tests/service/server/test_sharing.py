"""No tenant, and no crowd that waits for jobs, locks the others out."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import grpc
import pytest

import valuation
from tests.service.servers import serving, until
from valuation.service.server.config import Config
from valuation.service.server.limits import MEBIBYTE, Limits
from valuation.service.server.pool import Lane
from valuation.service.wire.failures import CallError
from valuation.store import tokens
from valuation.store.database import Database
from valuation.v1.jobs_pb2 import WatchJobRequest, WatchJobResponse


@pytest.fixture
def two_tenants(home):
    database = Database(str(home / "store.sqlite"))
    return [tokens.issue(database, name)[1] for name in ("greedy", "modest")]


def test_128_callers_who_wait_for_a_job_lock_nobody_out(two_tenants, fund):
    with serving("--workers=0") as server, grpc.insecure_channel(server.address) as channel:
        greedy, modest = (valuation.connect(server.address, token=each) for each in two_tenants)
        job, other = (client.submit_job("value", *fund) for client in (greedy, modest))
        path, header = "/valuation.v1.JobService/WatchJob", f"Bearer {two_tenants[0]}"
        watch = channel.unary_stream(path, response_deserializer=WatchJobResponse.FromString)
        request = WatchJobRequest(id=job.id).SerializeToString()
        waiting = [watch(request, metadata=[("authorization", header)]) for _ in range(128)]
        assert {next(call).job.id for call in waiting} == {job.id}

        refused = server.error("watch_job", {"id": job.id}, token=two_tenants[0])
        assert refused.code() == grpc.StatusCode.RESOURCE_EXHAUSTED
        assert next(server.stream("watch_job", [{"id": other.id}], token=two_tenants[1])).job.id
        assert (len(greedy.list_jobs()), len(modest.list_jobs())) == (1, 1)
        assert greedy.cancel_job(job.id).state == "cancelled"
        assert all(next(call).job.HasField("finished") for call in waiting)


def test_a_tenant_that_takes_every_call_and_worker_leaves_another_its_share(
    two_tenants, request_fields, fund
):
    endless = request_fields | {"scenarios": [{"name": "same"}] * 10_000}
    with serving("--workers=0", "--max-calls=1", "--max-running=1") as server:
        greedy, modest = (valuation.connect(server.address, token=each) for each in two_tenants)
        responses = server.stream("compare", [endless], token=two_tenants[0])
        next(responses)
        with pytest.raises(OSError) as refused:
            greedy.list_jobs()
        assert [(p.code, p.values) for p in refused.value.problems] == [
            ("too-many-calls", {"most": "1"})
        ]
        assert server.error("cancel_job", token=two_tenants[0]).code() == grpc.StatusCode.NOT_FOUND
        assert [outcome.name for outcome in modest.compare(*fund)] == ["base"]  # in the same lane
        assert next(responses).outcome.name == "same"


def test_a_tenant_that_fills_the_memory_leaves_another_its_share():
    limits = Limits(Config(max_upload_mib=4))  # so 16 MiB in all, and a share of 1
    with ExitStack() as calls:

        def upload(tenant, size):
            limits.receive([bytes(size)], calls.enter_context(limits.admit(tenant, "Value")))

        for _ in range(4):
            upload("greedy", 4 * MEBIBYTE)
        with pytest.raises(CallError, match="16 MiB of requests"):
            upload("greedy", MEBIBYTE)
        upload("modest", MEBIBYTE)
        upload("greedy", 100)
    with limits.admit("greedy", "Value") as memory:
        memory.hold(16 * MEBIBYTE)  # all was given back


def test_a_tenants_unread_responses_never_use_up_the_reserve():
    limits = Limits(Config(max_upload_mib=4))  # so 16 MiB in all, a reserve of 2 and a share of 1
    with ExitStack() as calls:
        memory = {name: calls.enter_context(limits.admit(name, "Sample")) for name in "abcd"}
        memory["a"].hold(100 * MEBIBYTE, force=True)
        memory["b"].hold(MEBIBYTE)
        memory["c"].hold(MEBIBYTE)
        for name in "abd":  # over its share, at its share, and too late for the reserve
            with pytest.raises(CallError, match="16 MiB of requests"):
                memory[name].hold(1)


def test_tenants_take_turns_in_a_lane():
    lane, order = Lane(1), []

    def compute(tenant, in_line):
        with lane.turn(tenant, in_line.set):
            order.append(tenant)

    with ThreadPoolExecutor(5) as threads, lane.turn("first", int):
        with lane.turn("second", int):  # takes the spare place, so that all others wait
            for tenant in "aaabb":
                threads.submit(compute, tenant, in_line := threading.Event())
                in_line.wait()
        until(lambda: len(order) == 5)
    assert "".join(order) == "ababa"
