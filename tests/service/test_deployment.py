"""The commands that deploy/ runs, moved to loopback; a real Dask cluster; and the Node client."""

import gc
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import grpc
import psutil
import pytest
import yaml
from dask.utils import parse_bytes
from distributed import Client, get_client
from grpc_health.v1 import health_pb2, health_pb2_grpc

import valuation
from tests.service.certificates import issue_certificates
from tests.service.servers import running, serving, until
from tests.store.postgres import free_port, missing
from valuation.api.cluster import Cluster
from valuation.scenarios.variants import Scenario
from valuation.service.jobs.worker import _other_workers
from valuation.service.server.config import Config
from valuation.store import tokens
from valuation.store.database import Database

ROOT = Path(__file__).parents[2]
DOCKERFILE = (ROOT / "deploy/Dockerfile").read_text()
COMPOSE = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
POD = next(yaml.safe_load_all((ROOT / "deploy/kubernetes.yaml").read_text()))["spec"]["template"]
[CONTAINER] = POD["spec"]["containers"]
UNIT = (ROOT / "deploy/valuation.service").read_text()
COMMANDS = {
    "docker": json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.M)[1]),
    "kubernetes": CONTAINER["command"],
    "systemd": shlex.split(re.search(r"^ExecStart=(.*)", UNIT, re.M)[1]),
}


def here(command, tls="", port=0):
    """A command's arguments, on loopback. `port` is the scheduler's."""
    moves = {
        r"(0\.0\.0\.0|127\.0\.0\.1):\d+": "127.0.0.1:0",
        r"0\.0\.0\.0|(?<=tcp://)scheduler": "127.0.0.1",
        r"(?<=[:=])8786": str(port),
        r"/tls(?=/)": str(tls),
    }
    line = shlex.join(command[1:])
    for old, new in moves.items():
        line = re.sub(old, new, line)
    return shlex.split(line)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_deployment_serves(name, home, tmp_path):
    ca = issue_certificates(tmp_path / "tls")["ca"]
    _, token = tokens.issue(Database(str(home / "store.sqlite")), "fund")
    with running(here(COMMANDS[name], ca.parent)) as server:
        client = valuation.connect(server.address, token=token, ca=name != "systemd" and ca)
        assert client.list_jobs() == []
        if name == "kubernetes":
            probes = {CONTAINER[key]["grpc"]["port"] for key in CONTAINER if key.endswith("Probe")}
            assert f"--health=0.0.0.0:{probes.pop()}" in COMMANDS[name] and not probes
            with grpc.insecure_channel(server.listening["health"]) as channel:
                check = health_pb2_grpc.HealthStub(channel).Check
                assert check(health_pb2.HealthCheckRequest()).status == 1


def test_the_image_holds_what_the_build_needs_and_is_not_root():
    copied = " ".join(re.findall(r"^COPY (?!--from)(.*) \S+$", DOCKERFILE, re.M)).split()
    assert {"pyproject.toml", "README.md", "tables", "valuation"} <= set(copied)
    assert all((ROOT / name).exists() for name in copied)
    assert int(re.search(r"^USER (.*)", DOCKERFILE, re.M)[1]) > 0


def option(command, name):
    """The value that a command gives to an option of `serve`, or else its default."""
    found = re.search(rf"--{name.replace('_', '-')}=(\d+)", " ".join(command))
    return int(found[1]) if found else getattr(Config, name)


def computing_mib(command):
    """One large call or job at the limits, by the table under "Memory" in docs/operations.md."""
    return 170 + 815 * option(command, "max_rows") / 1e6 + option(command, "max_upload_mib")


def test_the_limits_fit_the_memory_that_each_deployment_gives():
    pod = COMMANDS["kubernetes"]
    large, light = option(pod, "max_running") + 1, 2 * (option(pod, "max_running") + 1)
    worst = 150 + 4.5 * option(pod, "max_upload_mib") + 230 * light
    worst += (large + option(pod, "workers")) * computing_mib(pod)
    assert worst <= parse_bytes(CONTAINER["resources"]["limits"]["memory"]) / 2**20
    worker = COMPOSE["worker"]
    limit = parse_bytes(re.search(r"--memory-limit=(\S+)", " ".join(worker["command"]))[1])
    assert computing_mib(COMPOSE["service"]["command"]) <= 0.8 * limit / 2**20  # Dask pauses there
    assert limit < parse_bytes(worker["deploy"]["resources"]["limits"]["memory"])
    assert "\nOOMPolicy=continue\n" in UNIT


@contextmanager
def dask(name, port, folder):
    """The compose file's scheduler or worker, which is killed at the end."""
    line = [Path(sys.executable).with_name("dask"), *here(COMPOSE[name]["command"], port=port)]
    line += ["--host=127.0.0.1", "--dashboard-address=127.0.0.1:0"]
    environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(folder)}
    with subprocess.Popen(line, stderr=subprocess.DEVNULL, env=environment) as process:
        try:
            yield psutil.Process(process.pid)
        finally:
            for each in (*psutil.Process(process.pid).children(recursive=True), process):
                with suppress(psutil.NoSuchProcess):
                    each.kill()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """The compose file's scheduler and two workers, and a client to watch them."""
    port, folder = free_port(), tmp_path_factory.mktemp("dask")
    with ExitStack() as stack:
        for name in ("scheduler", "worker", "worker"):
            stack.enter_context(dask(name, port, folder))
        with Client(f"tcp://127.0.0.1:{port}", timeout=90, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
            yield client


def kill_a_busy_worker(cluster):
    pids = cluster.run(os.getpid)
    busy = until(lambda: [worker for worker, keys in cluster.processing().items() if keys])
    psutil.Process(pids[busy[0]]).kill()


def test_a_batch_that_loses_a_dask_worker_equals_a_local_one(cluster, fund, tmp_path):
    (funds := tmp_path / "funds").mkdir()
    for seed in range(12):
        valuation.sample(200, seed).to_csv(funds / f"{seed}.csv", index=False)
    with ThreadPoolExecutor() as pool:
        options = {"study": fund[1], "scheduler": cluster.scheduler.address}
        remote = pool.submit(valuation.batch, funds, tmp_path / "remote", **options)
        kill_a_busy_worker(cluster)
        assert set(remote.result()["status"]) == {"valued"}
    for path in funds.iterdir():
        for name, content in valuation.value(path, fund[1]).files().items():
            assert (tmp_path / "remote" / path.stem / name).read_bytes() == content


def test_the_compose_service_runs_jobs_on_dask_and_postgresql(cluster, postgres, fund, tmp_path):
    database, ca = f"{postgres}/postgres", issue_certificates(tmp_path / "tls")["ca"]
    _, token = tokens.issue(Database(database), "fund")
    port = cluster.scheduler.address.rpartition(":")[2]
    cluster.wait_for_workers(2, timeout=90)
    line = here(COMPOSE["service"]["command"], ca.parent, port)
    with running(line, VALUATION_DATABASE=database) as server:
        client = valuation.connect(server.address, token=token, ca=ca)
        job = client.submit_job("compare", *fund, [Scenario("same")] * 20)
        kill_a_busy_worker(cluster)
        summaries = [outcome.summary for outcome in client.get_job_result(job.id)]
        assert summaries == [valuation.value(*fund).summary] * 21


def test_a_very_large_fund_is_split_over_the_cluster(cluster, fund, request_fields):
    header, row = b"status,sex,birth_date,amount\n", b"retired,male,1957-12-31,1000\n"
    one = valuation.value(valuation.File("one.csv", header + row), fund[1]).summary.reserve
    vast = {"participants_file": [{"content": header + row * 1_000_001}], "summary_only": True}
    with serving("--scheduler", cluster.scheduler.address) as server:
        [answer] = server.call("submit_job", {"value": request_fields | vast})
        result = valuation.connect(server.address).get_job_result(answer.job.id)
    assert result.summary.reserve == pytest.approx(1_000_001 * one, rel=1e-9)
    tasks = cluster.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.task_prefixes))
    assert any("project" in name for name in tasks)


def test_a_lost_scheduler_is_told_plainly_and_jobs_wait_for_it(fund, tmp_path, run):
    """With no workers, the work is still waiting when the scheduler dies."""
    address = f"tcp://127.0.0.1:{(port := free_port())}"
    shutil.copy(fund[0], tmp_path)

    def fail_in_a_job(cut_off):
        with _other_workers(Config(scheduler=address)) as executor:
            if cut_off:
                get_client().close()
            executor.submit(int, "not a number").result()

    batch = (
        "batch",
        tmp_path,
        "--out",
        tmp_path / "out",
        "--study",
        fund[1],
        "--scheduler",
        address,
    )
    with ThreadPoolExecutor() as pool, serving("--scheduler", address) as server:
        client = valuation.connect(server.address)
        with dask("scheduler", port, tmp_path / ".dask"):
            job, done = client.submit_job("value", *fund), pool.submit(run, *batch, status=1)
            with Client(address, timeout=90, set_as_default=False) as watcher:
                until(
                    lambda: (
                        watcher.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
                        == 2
                    )
                )
        until(lambda: server.events("job"))
        [line] = done.result().stderr.splitlines()
        assert line.startswith(f"The Dask scheduler at {address} cannot be reached.")
        with dask("scheduler", port, tmp_path / ".dask"), dask("worker", port, tmp_path / ".dask"):
            assert client.get_job_result(job.id).summary.reserve > 0
            with Client(address, timeout=90, set_as_default=False) as other:
                assert type(other.submit(fail_in_a_job, cut_off=False).exception()) is ValueError
                assert (
                    type(other.submit(fail_in_a_job, cut_off=True).exception()) is ConnectionError
                )
        assert "Traceback" not in server.log.read_text()


def test_a_scheduler_that_falls_silent_counts_as_lost(tmp_path, monkeypatch):
    monkeypatch.setattr("valuation.api.cluster._SILENT_SECONDS", 3)
    with dask("scheduler", port := free_port(), tmp_path) as scheduler:
        Client(f"tcp://127.0.0.1:{port}", timeout=90, set_as_default=False).close()
        connected, watched = Cluster(f"tcp://127.0.0.1:{port}"), []

        def freeze_after_four_seconds():
            watched.append(None)
            if len(watched) == 20:
                scheduler.suspend()

        with pytest.raises(ConnectionError, match="cannot be reached"):
            connected.run(int, freeze_after_four_seconds)  # no worker ever takes it
        assert len(watched) >= 20
        scheduler.resume()
        connected.stop()


@pytest.mark.parametrize("is_listening", [False, True])
def test_trying_a_scheduler_that_is_away_leaves_nothing_open(is_listening, monkeypatch):
    monkeypatch.setattr("valuation.api.cluster._CONNECT_SECONDS", 0.2)

    def open_after(tries):
        for _ in range(tries):
            with pytest.raises(ConnectionError):
                Cluster(f"tcp://127.0.0.1:{away.getsockname()[1]}")
        gc.collect()
        return psutil.Process().num_fds()

    with socket.socket() as away:
        away.bind(("127.0.0.1", 0))
        if is_listening:
            away.listen()
        assert open_after(1) + 6 > open_after(6)  # less than one file for each try


def test_the_node_client_values_the_worked_case(server, fund, cases):
    example = ROOT / "examples/node"
    if not (shutil.which("node") and shutil.which("npm")):
        missing("node and npm")
    if not (example / "node_modules").is_dir():
        install = ["npm", "ci", "--ignore-scripts", "--no-audit"]
        if subprocess.run(install, cwd=example, capture_output=True, timeout=300).returncode:
            missing("the Node example's packages: `npm ci` failed in examples/node")
    line = ["node", example / "value.js", server.address, *fund]
    printed = subprocess.run(line, capture_output=True, text=True, check=True, timeout=90).stdout
    found = {name: float(figure) for name, figure in map(str.split, printed.splitlines())}
    expected = json.loads((cases / "ean.expected.json").read_text())
    figures = {name: expected["summary"][name] for name in ("reserve", "balance")}
    figures |= {id: person["reserve"] for id, person in expected["participants"].items()}
    assert found == pytest.approx(figures, rel=1e-9, abs=1e-4)
