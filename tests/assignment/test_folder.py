import json
from itertools import count

import pytest

from grader._errors import GraderError
from grader.assignment.folder import Assignment, assign
from grader.assignment.roster import Student
from grader.files.folders import replacing_folder
from tests.support.kills import contents, needs_fork, start, was_killed
from tests.support.work import AREA, area, speed

CLASS = [Student(f"{n:03}", f"Student {n}", f"s{n}@example.org") for n in range(1, 7)]


def record(folder):
    return (folder / "variants.jsonl").read_text()


def test_a_late_student_changes_nobody(tmp_path):
    assign(tmp_path, [area(), speed()], CLASS[1:], seed="x")
    before = record(tmp_path)
    assignment = assign(tmp_path, [area(), speed()], CLASS)
    assert record(tmp_path).startswith(before)
    assert assignment.students == (*CLASS[1:], CLASS[0])
    assert len(record(tmp_path).splitlines()) == 12


def test_a_later_roster_corrects_details_and_makes_nobody_twice(tmp_path):
    assign(tmp_path, [area()], CLASS[:4])
    before, told = record(tmp_path), []
    roster = [Student("001", "Renamed"), Student("2"), Student("x3", email="S3@example.org")]
    students = assign(tmp_path, [area()], roster, tell=told.append).students
    assert record(tmp_path) == before
    assert [student.id for student in students] == ["001", "002", "003", "004"]
    assert students[0] == Student("001", "Renamed", "s1@example.org")
    assert students[2].aliases == {"id": "x3"}
    assert "kept in the class: '004'" in told[-1]


@pytest.mark.parametrize(
    ("exercise", "options", "message"),
    [
        (speed, {}, "not of 'speed'"),
        (area, {"seed": "y"}, "seed 'x'"),
        (area, {"lang": "it"}, "lang"),
    ],
)
def test_other_settings_are_refused(tmp_path, exercise, options, message):
    assign(tmp_path, [area()], CLASS[:2], seed="x")
    before = contents(tmp_path)
    with pytest.raises(GraderError, match=message):
        assign(tmp_path, [exercise()], CLASS, **options)
    assert contents(tmp_path) == before


def test_the_current_folder_can_be_an_assignment_and_hold_results(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "exercises").mkdir()
    (tmp_path / "exercises/area.toml").write_text(AREA)
    (tmp_path / "exercises/mine.toml").write_text("mine")
    assign(tmp_path, [area()], CLASS)
    with replacing_folder(tmp_path) as staging:
        (staging / "grades.csv").write_text("")
    assert sorted(contents(tmp_path)) == [
        *("assignment.toml", "exercises/area.toml", "exercises/mine.toml"),
        *("grades.csv", "variants.jsonl"),
    ]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("assignment.toml", "format = 2", "newer release"),
        ("assignment.toml", 'format = 1\nseed = "x"\nexercises = ["../a"]', "`exercises` must"),
        ("variants.jsonl", '{"format": 1, "stud', "line 1: it is damaged"),
        ("variants.jsonl", json.dumps({"format": 1, "student": "a"}), "'exercise' is missing"),
    ],
)
def test_a_damaged_folder(tmp_path, name, text, message):
    assign(tmp_path, [area()], CLASS)
    (tmp_path / name).write_text(text)
    with pytest.raises(GraderError, match=f"{name}.*{message}"):
        Assignment.open(tmp_path)


@needs_fork
@pytest.mark.parametrize("already", [0, 3])
def test_killed_at_every_step(tmp_path, already):
    exercises = [area(), speed()]

    def prepared(name):
        if already:
            assign(tmp_path / name, exercises, CLASS[:already], seed="x")
        return tmp_path / name

    old = contents(prepared("old"))
    new = contents(assign(prepared("new"), exercises, CLASS, seed="x").folder)
    seen = []
    for step in count(1):
        out = prepared(str(step))
        if not was_killed(start(lambda out=out: assign(out, exercises, CLASS, seed="x"), step)):
            break
        seen.append((old, new).index(contents(out)))
        assert contents(assign(out, exercises, CLASS, seed="x").folder) == new
    assert set(seen) == {0, 1}


@needs_fork
def test_several_at_once_lose_no_line(tmp_path):
    children = [start(lambda one=one: assign(tmp_path / "hw", [area()], [one])) for one in CLASS]
    assert sum(map(was_killed, children)) == 0
    assert set(Assignment.open(tmp_path / "hw").students) == set(CLASS)
    assert len(record(tmp_path / "hw").splitlines()) == len(CLASS)
