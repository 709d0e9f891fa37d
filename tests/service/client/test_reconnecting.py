"""A client that waits for a job, or runs a batch, outlasts its server."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import grpc
import psutil
import pytest

import valuation
from tests.service.servers import running, serving, until
from tests.store.postgres import free_port
from valuation.service.client import reconnecting


@pytest.mark.parametrize("stop", ["kill", "terminate"])
def test_waiting_goes_on_after_a_restart(fund, stop):
    address, is_waiting = f"127.0.0.1:{free_port()}", Event()
    serve = ["serve", "--listen", address]
    with valuation.connect(address) as client, ThreadPoolExecutor(1) as thread:
        with running([*serve, "--workers=0"]) as first:
            job = client.submit_job("value", *fund)
            result = thread.submit(
                client.get_job_result, job.id, progress=lambda _: is_waiting.set()
            )
            is_waiting.wait()
            getattr(first.process, stop)()
            first.process.join()
        with running([*serve, "--workers=1"]):
            assert result.result().summary == valuation.value(*fund).summary


def test_waiting_ends_if_the_service_was_never_there_or_stays_away(fund):
    with serving("--workers=0") as server:
        job = valuation.connect(server.address).submit_job("value", *fund)
        hurried = valuation.connect(server.address, timeout=2)
        hurried.get_job(job.id)
    for client in (valuation.connect(server.address), hurried):
        with pytest.raises(ConnectionError) as error:
            client.get_job_result(job.id)
        assert error.value.problems[0].code == "out-of-reach"


def test_waiting_outlasts_a_quiet_job_but_not_a_silent_service(fund, monkeypatch):
    monkeypatch.setattr(reconnecting, "_WATCH_SECONDS", 1)
    monkeypatch.setattr(reconnecting, "_PATIENCE_SECONDS", 3)
    with serving("--workers=0") as server, valuation.connect(server.address) as client:
        job, answers = client.submit_job("value", *fund), []

        def freeze_at_the_fifth(progress):
            answers.append(progress)
            if len(answers) == 5:
                psutil.Process(server.process.pid).suspend()

        with pytest.raises(TimeoutError):
            client.get_job_result(job.id, progress=freeze_at_the_fifth)
        assert len(answers) == 5


def test_a_batch_waits_for_a_busy_service_and_never_blames_its_funds(fund, tmp_path):
    (funds := tmp_path / "funds").mkdir()
    shutil.copy(fund[0], funds)
    arguments = {"funds": funds, "out": tmp_path / "out", "study": fund[1]}

    def stalled():
        released.wait()
        yield b""

    def refusals():
        return sum(call["code"] == "RESOURCE_EXHAUSTED" for call in server.events("call"))

    released = Event()
    with (
        serving("--workers=0", "--max-calls=1", "--metrics=127.0.0.1:0") as server,
        grpc.insecure_channel(server.address) as channel,
        ThreadPoolExecutor(1) as thread,
    ):
        held = channel.stream_stream("/valuation.v1.ValuationService/Value")(stalled())
        try:
            until(lambda: server.metrics()["valuation_open_calls"] == 1)
            with pytest.raises(ConnectionError, match="Try again later"):
                valuation.connect(server.address, timeout=1).batch(**arguments)
            before = refusals()
            table = thread.submit(valuation.connect(server.address).batch, **arguments)
            until(lambda: refusals() > before + 3)
        finally:
            held.cancel()
            released.set()
        assert list(table.result().status) == ["valued"]
