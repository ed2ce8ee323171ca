"""The wheel holds what it should, and works away from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def files(bank):
    return {path.relative_to(bank) for path in bank.glob("*/*")}


def test_the_wheel_has_three_packages_and_each_library_its_bank(unpacked):
    tops = {path.name for path in unpacked.iterdir() if path.suffix != ".dist-info"}
    assert tops == {"grader", "grader_friction", "grader_machines"}
    friction, machines = (files(unpacked / top / "bank") for top in sorted(tops - {"grader"}))
    assert friction | machines == files(ROOT / "exercises")
    assert {path.parent.name for path in machines} == {"drives", "lifting", "dynamics", "elements"}
    assert not friction & machines


def test_the_demo_runs_from_the_wheel(unpacked, tmp_path):
    script = (
        "import grader.cli.main as cli, grader_friction as plugin;"
        "print(cli.__file__, plugin.grader_exercises()[0]); cli.main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "demo", "--lang", "it"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(unpacked)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.splitlines()[0].count(str(unpacked)) == 2
    assert "Svolgimento" in (tmp_path / "demo/results/feedback/s002.html").read_text("utf-8")
