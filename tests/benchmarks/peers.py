"""Other actuarial libraries, in an environment of their own. They are never dependencies."""

import hashlib
import json
import subprocess
import sys
from pathlib import Path

PINS = (
    "lifelib==0.17.2",
    "modelx==0.33.0",
    "numpy==2.4.6",
    "openpyxl==3.1.5",
    "pandas==3.1.2",
    "pylifecontingencies==0.5.0",
    "pyliferisk==1.12.0",
)
FOLDER = Path(__file__).parents[2] / "build" / "peers"


def python():
    """The peers' interpreter. They are installed on first use, and again when a pin changes."""
    interpreter = FOLDER / "bin" / "python"
    ready = FOLDER / hashlib.sha256(" ".join(PINS).encode()).hexdigest()[:16]
    if not ready.exists():
        print(f"Installing the peers into {FOLDER}, once.", file=sys.stderr)
        subprocess.run([sys.executable, "-m", "venv", "--clear", FOLDER], check=True)
        subprocess.run([interpreter, "-m", "pip", "install", "--quiet", *PINS], check=True)
        ready.touch()
    return interpreter


def run(script, given=None, folder=None):
    """Run Python source among the peers. It reads `given` as JSON on stdin, and prints JSON."""
    done = subprocess.run(
        [python(), "-c", script],
        input=json.dumps(given),
        stdout=subprocess.PIPE,
        text=True,
        cwd=folder,
        check=True,
    )
    return json.loads(done.stdout.splitlines()[-1])
