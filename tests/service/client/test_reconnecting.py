"""A client that waits for a job, or runs a batch, outlasts its server."""

import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from functools import partial
from threading import Event
from types import SimpleNamespace

import grpc
import psutil
import pytest

import valuation
from tests.service.servers import running, serving, until
from tests.store.postgres import free_port
from valuation.service.client import channel, reconnecting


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
    for option, ms in (
        ("keepalive_time", 1500),
        ("keepalive_timeout", 4000),
        ("http2.ping_timeout", 4000),
    ):
        monkeypatch.setitem(channel._OPTIONS, f"grpc.{option}_ms", ms)
    monkeypatch.setattr(reconnecting, "_PATIENCE_SECONDS", -1)  # so that the first loss shows
    with (
        serving("--workers=0") as server,
        ThreadPoolExecutor(1) as thread,
        valuation.connect(server.address) as client,
    ):
        result = thread.submit(client.get_job_result, client.submit_job("value", *fund).id)
        assert not wait([result], 7).done  # gRPC's own limit on pings would end it at the third
        psutil.Process(server.process.pid).suspend()
        assert isinstance(result.exception(90), ConnectionError)


@pytest.mark.parametrize("away", [signal.SIGKILL, signal.SIGSTOP])
def test_ctrl_c_ends_a_batch_whose_service_is_away(fund, tmp_path, away):
    (funds := tmp_path / "funds").mkdir()
    for number in range(500):
        shutil.copy(fund[0], funds / f"{number}.csv")
    with serving("--workers=0") as server:
        line = [sys.executable, "-m", "valuation", "batch", funds, "--out", tmp_path / "out"]
        line += ["--study", fund[1], "--server", server.address]
        as_in_a_terminal = partial(signal.signal, signal.SIGINT, signal.default_int_handler)
        with subprocess.Popen(line, preexec_fn=as_in_a_terminal) as batch:
            try:
                until(lambda: len(list(tmp_path.glob("out/*/summary.json"))) > 30)
                os.kill(server.process.pid, away)
                time.sleep(1)  # until it has nothing left to do but wait
                batch.send_signal(signal.SIGINT)
                assert batch.wait(60) == 130  # its patience would last five minutes
            finally:
                batch.kill()


def test_a_refusal_renews_a_batchs_patience_and_its_end_stops_the_calls():
    outcomes = iter([ConnectionError(), valuation.InputError(), ConnectionError(), None])

    def call():
        if error := next(outcomes):
            raise error
        return "valued"

    with reconnecting.patiently(SimpleNamespace(timeout=0.4, has_answered=True), call) as patient:
        with pytest.raises(valuation.InputError):
            patient()  # after a pause of half a second, which is more than all its patience
        assert patient() == "valued"
    with pytest.raises(CancelledError):
        patient()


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
        grpc.insecure_channel(server.address) as raw,
        ThreadPoolExecutor(1) as thread,
    ):
        held = raw.stream_stream("/valuation.v1.ValuationService/Value")(stalled())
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
