"""Running the commands on a small class, in a scratch folder."""

import csv
import json
import shlex
from pathlib import Path

from grader.assignment.folder import Assignment
from grader.cli.main import run
from tests.support.tables import delimited
from tests.support.work import AREA, SPEED

CLASS = [
    ["007", "Università One", "one@example.org"],
    ["012", "Student Two", "two@example.org"],
    ["345", "Student Three", "three@example.org"],
    ["678", "Student Four", "four@example.org"],
]


class Desk:
    """A teacher's folder, with an assignment `hw` of the exercise `area` once `assign` is run."""

    def __init__(self, folder, monkeypatch, capsys):
        monkeypatch.chdir(folder)
        self._capsys = capsys
        Path("area.toml").write_text(AREA)
        Path("speed.toml").write_text(SPEED)

    def run(self, line, code=0):
        status = run(shlex.split(line))
        said = "".join(self._capsys.readouterr())
        assert status == code, said
        return said

    def assign(self, students=CLASS, options="area.toml"):
        Path("roster.csv").write_bytes(delimited([["id", "name", "email"], *students]))
        return self.run(f"assign {options} --roster roster.csv --out hw --seed 1")

    def grade(self, content, options="", code=0):
        content = content if isinstance(content, bytes) else delimited(content)
        Path("responses.csv").write_bytes(content)
        return self.run(f"grade hw responses.csv {options}", code)


def answers(student, error=1):
    """A student's area and perimeter, worked here from their values; the area `error` times off."""
    given = Assignment.open(Path("hw")).issued[student, "area"]
    a, b = (float(given[side].split()[0]) for side in "ab")
    return [f"{a * b * error:g} m²", f"{2 * (a + b):g} m"]


def results(folder="hw/results"):
    return json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))


def scores(folder="hw/results"):
    return {student["id"]: student["score"] for student in results(folder)["students"]}


def table(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def edit(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), encoding="utf-8")
