"""Timing work beside its baseline. A benchmark module yields `Ratio`s from `measure(folder)`."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("valuation"))


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float = 0.0


@dataclass(frozen=True)
class Ratio:
    work: str
    cost: Cost
    baseline: str
    baseline_cost: Cost
    at_most: float | None = None  # times the baseline's time
    at_least: float | None = None  # times the baseline's speed
    within_mebibytes: float | None = None
    note: str = ""


def process(*line):
    """The wall time and peak memory of one whole process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        list(map(str, line)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    errors = child.stderr.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{line} failed: {errors.decode()}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def side_by_side(*lines, rounds=5):
    """Each process's median run. They take turns, so that a busy spell slows all alike."""
    runs = zip(*([process(*line) for line in lines] for _ in range(rounds)), strict=True)
    return [sorted(costs, key=lambda cost: cost.seconds)[rounds // 2] for costs in runs]


def bare_read(path):
    return sys.executable, "-c", f"import polars; polars.read_csv({str(path)!r})"


def sample_file(folder, lives):
    """Made by the command, as a child's peak memory starts from this process's."""
    path = folder / f"sample-{lives}.csv"
    if not path.exists():
        process(COMMAND, "sample", "--lives", lives, "--seed", 1, "--out", path)
    return path
