"""What an earlier release stored still opens. The folders under stored/ are never edited.

Those that were served, with their databases, are tested in web/test_released.py.
"""

import json
import shutil
from pathlib import Path

import pytest

from grader.cli.main import run

FOLDERS = sorted((Path(__file__).parent / "stored").glob("format-*"))


def marks(path):
    students = json.loads(path.read_text("utf-8"))["students"]
    return [
        (
            one["id"],
            one["score"],
            [(a["status"], a["points"], a["mistake"]) for a in one["answers"]],
        )
        for one in students
    ]


@pytest.mark.parametrize("stored", FOLDERS, ids=lambda path: path.name)
def test_a_stored_assignment_gives_its_stored_marks(stored, tmp_path):
    folder = shutil.copytree(stored, tmp_path / "class")
    for arguments in (["sheets"], ["key"], ["grade", str(folder / "responses.csv")]):
        assert run([arguments[0], str(folder), *arguments[1:]]) == 0
    assert marks(folder / "results/results.json") == marks(stored / "results/results.json")
    assert (folder / "variants.jsonl").read_bytes() == (stored / "variants.jsonl").read_bytes()
