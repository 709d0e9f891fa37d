"""`make bench` runs every bench_*.py here; `make bench ONLY="value factors"` runs some."""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path


def describe(ratio):
    times = ratio.cost.seconds / ratio.baseline_cost.seconds
    if ratio.at_least:
        met = 1 / times >= ratio.at_least
        found = f"{1 / times:,.1f} times as fast as {ratio.baseline} (at least {ratio.at_least:,})"
    else:
        met = ratio.at_most is None or times <= ratio.at_most
        target = f" (at most {ratio.at_most})" if ratio.at_most else ""
        found = f"{times:,.2f} times {ratio.baseline}{target}"
    found += f"; {ratio.cost.seconds:.4g} s against {ratio.baseline_cost.seconds:.4g} s"
    if ratio.within_mebibytes:
        met &= ratio.cost.mebibytes <= ratio.within_mebibytes
        found += f"; {ratio.cost.mebibytes:,.0f} MiB (within {ratio.within_mebibytes:,})"
    return f"{'met   ' if met else 'MISSED'} {ratio.work}: {found}. {ratio.note}".rstrip()


def run(name, folder):
    for ratio in importlib.import_module(f"{__package__}.{name}").measure(Path(folder)):
        print(describe(ratio), flush=True)


def main():
    found = sorted(path.stem for path in Path(__file__).parent.glob("bench_*.py"))
    with tempfile.TemporaryDirectory() as folder:
        os.environ["VALUATION_HOME"] = str(Path(folder, "home"))
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
        for name in [f"bench_{name}" for name in sys.argv[1:]] or found:
            # Each in a fresh process, since a child's peak memory starts from its parent's.
            code = f"from {__spec__.name} import run; run({name!r}, {folder!r})"
            subprocess.run([sys.executable, "-c", code], check=True)


if __name__ == "__main__":
    main()
