"""What an earlier release stored still opens. The folders under stored/ are never edited.

Those that were served, with their databases, are tested in web/test_released.py.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

from grader.cli.main import run

FOLDERS = sorted((Path(__file__).parent / "stored").glob("format-*"))

# Each stored mark that a correction has changed since, as (status, points, mistake) before and now.
CORRECTED = {
    # ("format-1", "s001", "drum-stop.T_A"): (("incorrect", 0, None), ("follow-through", 1, None)),
}
# Each total that has changed, as (before, now).
CORRECTED_TOTALS = {}


def marks(folder):
    students = json.loads((folder / "results/results.json").read_text("utf-8"))["students"]
    answers = {
        (one["id"], f"{a['exercise']}.{a['ask']}"): (a["status"], a["points"], a["mistake"])
        for one in students
        for a in one["answers"]
    }
    return answers, {(one["id"],): one["score"] for one in students}


@pytest.mark.parametrize("stored", FOLDERS, ids=lambda path: path.name)
def test_a_stored_assignment_gives_its_stored_marks(stored, tmp_path):
    folder = shutil.copytree(stored, tmp_path / "class")
    responses = sorted(map(str, folder.glob("responses*.csv")))
    for command, *arguments in (["sheets"], ["key"], ["grade", *responses]):
        assert run([command, str(folder), *arguments]) == 0
    assert (folder / "variants.jsonl").read_bytes() == (stored / "variants.jsonl").read_bytes()
    for old, new, listed in zip(
        marks(stored), marks(folder), (CORRECTED, CORRECTED_TOTALS), strict=True
    ):
        assert old.keys() == new.keys()
        changed = {(stored.name, *at): (old[at], new[at]) for at in old if old[at] != new[at]}
        assert changed == {at: change for at, change in listed.items() if at[0] == stored.name}

    # The teacher is told of every answer whose points changed, with its status before and after.
    told = folder / "results/changes.csv"
    rows = csv.DictReader(told.read_text("utf-8").splitlines()) if told.exists() else ()
    why = {row["id"]: row["why"] for row in rows}
    for (name, student, ask), (before, now) in CORRECTED.items():
        if name == stored.name and before[1] != now[1]:
            assert f"{ask} {before[1]:g} → {now[1]:g} ({before[0]} → {now[0]}: " in why[student]


def test_results_from_before_the_record_of_keys_showed_them_to_everyone(tmp_path, capsys):
    folder = shutil.copytree(FOLDERS[0], tmp_path / "class")
    assert run(["override", str(folder), "s002", "due", "2026-04-01", "--reason", "Ill"]) == 0
    assert "'s002', who may have seen the key" in capsys.readouterr().err


def test_a_stored_folder_keeps_its_zone_its_excuses_and_its_record_of_keys(tmp_path, capsys):
    (stored,) = (path for path in FOLDERS if path.name == "format-2")
    folder, out = shutil.copytree(stored, tmp_path / "class"), tmp_path / "totals.csv"
    assert run(["totals", str(folder), "--out", str(out)]) == 0
    rows = csv.DictReader(out.read_text("utf-8").splitlines())
    assert [row["total"] for row in rows] == ["4", "4", "3.2", "", "0"]
    assert run(["override", str(folder), "s1", "due", "2026-07-01", "--reason", "Ill"]) == 0
    said = capsys.readouterr()
    assert "2026-07-01 23:59:59 Europe/Rome" in said.out
    assert "'s1', who may have seen the key" in said.err
    assert "has changed" not in said.err
