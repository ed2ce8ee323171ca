"""Overrides and regrading, through the commands."""

import json
from pathlib import Path

import pytest

from grader.assignment.folder import Assignment
from tests.support.commands import answers, edit, results, scores, table
from tests.support.kills import contents


@pytest.fixture
def rows(desk):
    desk.assign()
    rows = [
        ["id", "submitted", "A", "p"],
        ["007", "2026-03-01 10:00", *answers("007")],
        ["012", "2026-03-09 10:00", *answers("012", 1.03)],
    ]
    desk.grade(rows)
    return rows


def changes():
    return [(row[0], *row[2:]) for row in table("hw/results/changes.csv")[1:]]


def test_grading_again_changes_no_file(desk, rows):
    before = contents(Path("hw"))
    assert "No mark changed" in desk.grade(rows)
    assert contents(Path("hw")) == before


def test_a_corrected_tolerance(desk, rows):
    edit("hw/exercises/area.toml", '"1 %"', '"5 %"')
    why = "A 0 → 1 (now correct: tolerance 1 % → 5 %)"
    assert f"012 (Student Two): 3 → 4. {why}" in desk.grade(rows)
    assert changes() == [("012", "3", "4", why)]
    edit("hw/exercises/area.toml", '"a * b"', '"7.7 * a * b"')
    desk.grade(rows)
    assert changes()[0] == ("007", "4", "3", "A 1 → 0 (now incorrect: the exercise was edited)")
    assert [scores(f"hw/results/earlier/{n}")["012"] for n in (1, 2)] == [3, 4]


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ("--weight area=2", "weight of area 1 → 2"),
        ("--due 2026-03-05 --late-penalty 10%", "late penalty 0 % → 10 %"),
    ],
)
def test_a_changed_rule(desk, rows, options, why):
    desk.grade(rows, options)
    assert changes()[-1][3] == why


def test_a_later_attempt(desk, rows):
    desk.grade([*rows, ["012", "", *answers("012")], ["345", "", *answers("345")]])
    assert changes()[0][3].startswith("row 4 counts now, by the policy 'last'; A 0 → 1 (the answer")
    assert changes()[1] == ("345", "0", "4", "handed in now")


def test_an_override_survives_regrading_until_it_is_removed(desk, rows):
    desk.run("override hw 012 A 0,5 --reason 'Right method'")
    desk.grade(rows)
    assert changes() == [("012", "3", "3.5", "A 0 → 0.5 (override: Right method)")]
    assert "Right method" in Path("hw/results/feedback/012.html").read_text(encoding="utf-8")
    assert "area.A  0.5    Right method" in desk.run("override hw")
    rows[2][2] = "1 m²"
    assert "still applies to the new answer '1 m²'" in desk.grade(rows)
    assert (scores()["012"], results()["students"][1]["answers"][0]["review"]) == (3.5, True)
    desk.run("override hw 012 A --remove")
    desk.grade(rows)
    assert changes() == [("012", "3.5", "3", "A 0.5 → 0 (override removed)")]


def test_a_total_and_an_extension(desk, rows):
    desk.run("override hw 678 total 2 --reason 'On paper'")
    desk.run("override hw 012 due 2026-03-09 --reason Ill")
    desk.grade(rows, "--due 2026-03-05 --late-penalty 100%")
    assert changes() == [("678", "0", "2", "absent before, graded now; total overridden: On paper")]


@pytest.mark.parametrize(
    "words", ["012 A 1", "012 A --reason x", "012 A 9 --reason x", "9 A --remove"]
)
def test_a_bad_override_is_not_kept(desk, rows, words):
    desk.run(f"override hw {words}", code=2)
    assert "no overrides" in desk.run("override hw")


def test_results_of_a_newer_release_are_left_alone(desk, rows):
    edit("hw/results/results.json", '"format": 1', '"format": 2')
    before = contents(Path("hw"))
    assert "newer release" in desk.grade(rows, code=2)
    assert contents(Path("hw")) == before


@pytest.mark.parametrize(
    ("student", "status", "why"),
    [
        (0, "unreadable", "A 0 → 1 (unreadable → correct: now read as '{A}', and the key is "),
        (1, "correct", "A 1 → 0 (correct → incorrect: now read as "),
    ],
)
def test_a_release_that_reads_an_answer_otherwise_says_how(desk, rows, student, status, why):
    stored = results()
    stored["students"][student]["answers"][0] |= {"status": status, "points": student}
    Path("hw/results/results.json").write_text(json.dumps(stored))
    said, why = desk.grade(rows), why.format(A=rows[1][2])
    assert changes()[0][3].replace("\xa0", " ").startswith(why)
    assert why in said.replace("\xa0", " ")


def test_a_release_that_follows_a_slip_further_says_from_what(desk):
    edit("area.toml", '"2 * (a + b)"', '"A / a"')
    desk.assign()
    side = float(answers("007")[0].split()[0]) / given_side("007")
    rows = [["id", "A", "p"], ["007", answers("007", 1.7)[0], f"{1.7 * side} m"]]
    desk.grade(rows)
    stored = results()
    stored["students"][0]["answers"][1] |= {"status": "incorrect", "points": 0}
    Path("hw/results/results.json").write_text(json.dumps(stored))
    desk.grade(rows)
    assert changes()[0][3] == "p 0 → 3 (incorrect → follow-through: now follows from A)"


def given_side(student):
    return float(Assignment.open(Path("hw")).issued[student, "area"]["a"].split()[0])
