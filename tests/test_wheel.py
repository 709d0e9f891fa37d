"""What gets installed values the sample with no checkout in sight."""

import os
import shutil
import site
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_wheel_holds_every_file_and_values_the_sample(tmp_path):
    source, target = tmp_path / "source", tmp_path / "installed"
    litter = shutil.ignore_patterns("__pycache__")
    for folder in ("valuation", "tables"):
        shutil.copytree(ROOT / folder, source / folder, ignore=litter)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    wanted = {p.relative_to(source).as_posix() for p in source.glob("*/**/*") if p.is_file()}
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", *offline, "--target", target, source],
        check=True,
    )
    found = {p.relative_to(target).as_posix() for p in target.glob("valuation/**/*") if p.is_file()}
    assert found == {f"valuation/data/{n[7:]}" if n.startswith("tables/") else n for n in wanted}
    assert not (target / "tables").exists()

    # Without site's start-up (-S), the environment's link to the checkout is not followed.
    paths = os.pathsep.join([str(target), *site.getsitepackages()])
    examples = (ROOT / "examples" / "participants.csv", "--study", ROOT / "examples" / "study.toml")
    line = [sys.executable, "-S", "-m", "valuation", "value", *examples]
    done = subprocess.run(
        line, capture_output=True, text=True, cwd=tmp_path, env=os.environ | {"PYTHONPATH": paths}
    )
    assert "DEFICIT" in done.stdout, done.stderr
