"""The marker meets its targets on the simulated students. See docs/fairness.md."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.slow
def test_every_figure_meets_its_target():
    script = Path(__file__).parents[2] / "benchmarks" / "fairness.py"
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert "one slip, charged twice" in done.stdout
    assert done.returncode == 0, done.stdout
