"""A guard against a less fair marker, on a small sample. docs/fairness.md has the large one."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.slow
def test_the_default_sample_meets_every_target():
    script = Path(__file__).parents[2] / "benchmarks" / "fairness.py"
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert "one slip, charged twice" in done.stdout
    assert done.returncode == 0, done.stdout
