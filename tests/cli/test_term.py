"""A term on the command line, and the slips that must cost no mark and no key."""

import csv
import json
import os
import re
import shutil
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from grader.assignment.policy import read_rules
from tests.support.commands import CLASS, answers, edit, results, scores, table
from tests.support.tables import delimited, xlsx

JOINER = ["900", "Student Nine", "nine@example.org"]


def given(folder, student):
    """From the record of values, and with none of the grader's code."""
    lines = map(json.loads, Path(folder, "variants.jsonl").read_text("utf-8").splitlines())
    (line,) = (line for line in lines if line["student"] == student)
    return {name: float(text.split()[0]) for name, text in line["given"].items()}


def plate(folder, student, area=1, perimeter=1):
    a, b = given(folder, student).values()
    return [f"{area * a * b} m²", f"{perimeter * 2 * (a + b)} m"]


def write(name, rows):
    Path(name).write_bytes(delimited(rows))


def feedback(student):
    return Path(f"hw/results/feedback/{student}.html").read_text("utf-8")


def totals(desk, options=""):
    said = desk.run(f"totals hw1 hw2 hw3 hw4 --out totals.csv {options}")
    with Path("totals.csv").open(encoding="utf-8", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}, said


def test_a_term(desk):
    head, rules = ["id", "time", "A", "p"], "--late-penalty 50% --roster roster.csv --seed 1"

    # Week 1: 345 has an extension, and 678 hands in nothing.
    write("roster.csv", [["id", "name", "email"], *CLASS])
    desk.run(f"assign area.toml --out hw1 --due '2026-03-28 18:00 Europe/Rome' {rules}")
    desk.run("override hw1 345 due '2026-03-30 18:00' --reason Ill")
    work = [
        ["007", "2026-03-28 16:59 UTC", *plate("hw1", "007")],
        ["012", "2026-03-28 17:01 UTC", *plate("hw1", "012")],
        ["345", "2026-03-30 15:59 UTC", *plate("hw1", "345", area=7)],
    ]
    write("1.csv", [head, *work])
    desk.run("grade hw1 1.csv")

    # Week 2: 900 joins, 012 is excused, and the key is wrong until it is corrected.
    edit("speed.toml", '"d / t"', '"3 * d / t"')
    desk.run(f"assign speed.toml --out hw2 {rules}")
    write("roster.csv", [["id", "name", "email"], *CLASS, JOINER])
    desk.run("assign speed.toml --out hw2 --roster roster.csv")
    desk.run("key hw2")
    speeds = {id_: given("hw2", id_)["d"] / 2 for id_ in ("007", "678", "900")}
    write(
        "2.csv", [["id", "v"], *([id_, f"{v} m/s"] for id_, v in speeds.items()), ["345", "1 km/s"]]
    )
    desk.run("grade hw2 2.csv")
    assert set(scores("hw2/results").values()) == {0}
    edit("hw2/exercises/speed.toml", "3 * d", "d")
    desk.run("override hw2 012 excused --reason Away")
    desk.run("grade hw2 2.csv")
    assert float(table("hw2/key.csv")[1][3]) == speeds["007"]

    # Week 3: 678 has left, the roster has lost its zeros, and two students hand in again, late.
    stayers = [[row[0].lstrip("0"), *row[1:]] for row in (*CLASS[:3], JOINER)]
    write("roster.csv", [["id", "name", "email"], *stayers])
    desk.run(f"assign area.toml --out hw3 --due 2026-04-20 {rules}")
    on_time = {"7": (7, 1), "12": (1, 7), "900": (1, 1)}
    write("3.csv", [head, *([s, "2026-04-19", *plate("hw3", s, *e)] for s, e in on_time.items())])
    write("again.csv", [head, *([s, "2026-04-22", *plate("hw3", s)] for s in ("7", "12"))])
    desk.run("grade hw3 3.csv")
    assert "new answers from '12', who may have seen" in desk.run("grade hw3 3.csv again.csv")
    desk.run(f"assign speed.toml --out hw4 {rules}")

    most = {"hw1": 4, "hw2": 1, "hw3": 4}
    marks = {
        "7": {"hw1": 4, "hw2": 1, "hw3": 3},
        "12": {"hw1": 2, "hw3": 2},
        "345": {"hw1": 3, "hw2": 0, "hw3": 0},
        "678": {"hw1": 0, "hw2": 1},
        "900": {"hw2": 1, "hw3": 4},
    }
    rows, said = totals(desk)
    assert "hw4 has no results yet" in said
    assert "has changed" not in said
    assert {s: {n: float(row[n]) for n in most if row[n]} for s, row in rows.items()} == marks
    assert rows["12"]["notes"] == "excused: hw2; ungraded: hw4"
    shares = "--weight hw1=20% --weight hw2=30% --weight hw3=40% --weight hw4=10%"
    for options, weights, drop in [
        ("", {}, 0),
        ("--weight hw2=4 --weight hw3/=2", {"hw2": 4, "hw3": 2}, 0),
        (shares, {"hw1": 5, "hw2": 30, "hw3": 10}, 0),
        ("--drop-lowest 1", {}, 1),
    ]:
        rows, _ = totals(desk, f"{options} --out-of 30")
        for student, own in marks.items():
            kept = sorted(own, key=lambda name: (own[name] / most[name], -most[name]))[drop:]
            score, worth = (sum(x[n] * weights.get(n, 1) for n in kept) for x in (own, most))
            found = [float(rows[student][name]) for name in ("total", "max", "out of 30")]
            assert found == pytest.approx([score, worth, 30 * score / worth], abs=0.005)

    desk.run("override hw1 678 total 1 --reason 'On paper'")
    assert "hw1 has changed since it was graded" in desk.run("totals hw1 hw2 --out totals.xlsx")
    first = list(openpyxl.load_workbook("totals.xlsx").active.values)[1]
    assert first[:7] == (*CLASS[0], 4, 1, 5, 5)


@pytest.fixture
def rows(desk):
    desk.assign(options="area.toml --due 2026-03-05")
    rows = [["id", "A", "p"], ["007", *answers("007")], ["012", *answers("012", 1.03)]]
    desk.grade(rows)
    return rows


def test_a_due_date_that_is_past_is_warned_of(desk):
    assert "is already past" in desk.assign(options="area.toml --due 2016-03-05")
    assert "is already past" not in desk.assign(options="area.toml --due 2999-03-05")
    assert "their due date has not passed" in desk.grade([["id", "A"], ["007", "1 m2"]])


def test_assigning_a_late_joiner_undoes_no_later_rule(desk):
    options = "area.toml --due '2999-03-05 Europe/Rome' --opens '2999-01-01 UTC' --late-penalty 20%"
    desk.assign(options=options)
    desk.grade([["id", "A"], ["007", "1 m2"]], "--due 2999-03-09 --late-penalty 20%/day")
    said = desk.assign([*CLASS, JOINER], options)
    rules = read_rules(Path("hw"))
    assert (rules.due.day, rules.per_day) == (9, True)
    assert re.findall(r"(\S+) is not applied", said) == ["--due", "--late-penalty"]
    assert "is now earlier" in desk.assign(options="area.toml --due 2999-03-06")
    assert read_rules(Path("hw")).due.day == 6


def test_work_that_is_due_before_it_opens_is_warned_of(desk):
    assert "opens only" not in desk.assign(options="area.toml --opens 2999-03-05 --due 2999-03-05")
    assert "opens only on 2999-03-06" in desk.assign(options="area.toml --opens 2999-03-06")


def test_an_emptied_folder_takes_the_same_rules_again(desk):
    desk.assign(options="area.toml --due 2999-03-05")
    for path in Path("hw").glob("[!.]*"):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    desk.assign(options="area.toml --due 2999-03-05")
    assert read_rules(Path("hw")).due.day == 5


def test_grading_with_an_earlier_due_date_is_warned_of(desk):
    desk.assign(options="area.toml --due '2999-03-09 18:00 Europe/Rome'")
    rows = [["id", "A"], ["007", "1 m2"]]
    assert "with --due '2999-03-09 18:00 Europe/Rome'" in desk.grade(rows, "--due 2999-03-05")
    assert "is now earlier" not in desk.grade(rows, "--due 2999-03-05")


def test_the_absent_are_not_shown_their_key(desk, rows):
    assert ["Worked solution" in feedback(id_) for id_ in ("007", "345")] == [True, False]
    assert answers("345")[0].split()[0] + "\xa0m" not in feedback("345").replace(" ", "\xa0")
    assert "seen the key" not in desk.run("override hw 345 due 2026-03-09 --reason Ill")
    desk.grade(rows, "--absent-key")
    assert "Worked solution" in feedback("345")
    assert "seen the key" in desk.run("override hw 345 due 2026-03-10 --reason Ill")


def test_reopening_work_names_those_who_had_their_key(desk, rows):
    warning = "more time to '007', '012', who may have seen the key"
    assert warning in desk.grade(rows, "--due 2026-03-06")
    assert warning in desk.assign(options="area.toml --due none")
    assert "seen the key" not in desk.grade(rows, "--due 2026-03-01")
    rows[2][1] = answers("012")[0]
    assert "new answers from '012', who" in desk.grade([*rows, ["345", *answers("345")]])


def test_another_of_the_same_attempts_is_no_new_work(desk):
    desk.assign()
    rows = [["id", "A", "p"], ["007", *answers("007")], ["007", *answers("007", 7)]]
    desk.grade(rows)
    said = desk.grade(rows, "--attempts best")
    assert "3 → 4" in said
    assert "seen the key" not in said


def test_an_excused_student_is_in_no_statistic_or_gradebook(desk, rows):
    desk.run("override hw 012 excused --reason Ill")
    said = desk.grade(rows)
    assert "012 (Student Two): 3 → none. excused" in said
    assert "mean 4, median 4" in said
    assert table("hw/results/grades.csv")[2][3:7] == ["", "4", "", "excused"]
    assert "two@" not in "".join(
        p.read_text("utf-8") for p in Path("hw/results/gradebook").iterdir()
    )
    assert "You are excused" in feedback("012")
    assert json.loads(Path("hw/overrides.json").read_bytes())["needs"] == ["excused"]
    desk.run("override hw 012 excused --remove")
    assert "none → 3. no longer excused" in desk.grade(rows)


def test_overrides_from_a_table_are_kept_all_or_none(desk, rows):
    decided = [
        ["Email", "Ask", "Points", "Reason"],
        ["two@example.org", "A", 0.5, "Right method"],
        ["three@example.org", "excused", "", ""],
        ["four@example.org", "due", date(2026, 3, 9), ""],
    ]
    Path("o.xlsx").write_bytes(xlsx([*decided, ["one@example.org", "p", 9, ""]]))
    assert "o.xlsx, row 5: the points" in desk.run("override hw --from o.xlsx --reason R", code=2)
    assert "no overrides" in desk.run("override hw")
    Path("o.xlsx").write_bytes(xlsx(decided))
    assert "Set 3 overrides" in desk.run("override hw --from o.xlsx --reason R")
    assert "2026-03-09 23:59:59" in desk.run("override hw 678")
    desk.grade(rows)
    assert (scores()["012"], results()["students"][2]["state"]) == (3.5, "excused")


def test_full_marks_for_the_class(desk, rows):
    desk.run("override hw all A 0.5 --reason Unclear", code=2)
    desk.run("override hw all A full --reason Unclear")
    assert "A 0 → 1 (override: Unclear)" in desk.grade(rows)
    assert scores() == {"007": 4, "012": 4, "345": 0, "678": 0}
    desk.run("override hw all A --remove")
    desk.grade(rows)
    assert (scores()["012"], json.loads(Path("hw/grading.json").read_bytes())["format"]) == (3, 1)


@pytest.mark.parametrize("is_afterthought", [False, True])
def test_a_regrade_that_keeps_the_higher_mark(desk, rows, is_afterthought):
    edit("hw/exercises/area.toml", '"a * b"', '"1.03 * a * b"')
    if is_afterthought:
        desk.grade(rows)
        assert scores()["007"] == 3
    assert "Kept the higher mark of 1 student" in desk.grade(rows, "--keep-higher")
    desk.grade(rows)
    assert (scores()["007"], scores()["012"]) == (4, 4)
    assert "kept at this higher mark" in feedback("007")


def test_handouts_after_a_correction(desk, rows):
    desk.run("sheets hw")
    desk.run("key hw")
    assert "out of date" not in desk.grade(rows)
    for path in (*Path("hw").glob("key.*"), *Path("hw/sheets").iterdir()):
        os.utime(path, (1e9, 1e9))
    edit("hw/exercises/area.toml", '"a * b"', '"2 * a * b"')
    said = desk.grade(rows)
    assert float(table("hw/key.csv")[1][3]) == float(answers("007", 2)[0].split()[0])
    assert "sheets: out of date" in said
    assert "warning: key.html: out of date" in said
    desk.run("sheets hw")
    assert "out of date" not in desk.run("key hw")
    assert "since the new students joined" in desk.assign([*CLASS, JOINER])


def test_gradebooks_out_of_another_maximum(desk, rows):
    desk.grade(rows, "--out-of 30")
    assert [row[-2:] for row in table("hw/results/gradebook/moodle.csv")[1:]] == [
        *(["30", "100"], ["22.5", "75"])
    ]
    assert [row[-1] for row in table("hw/results/gradebook/canvas.csv")[1:]] == ["30", "30", "22.5"]
    assert scores()["012"] == 3
    desk.grade(rows, "--out-of 0", code=2)


@pytest.mark.parametrize(
    ("second", "advice"),
    [
        (["012", "Two", ""], "map 'ID number' to the user: 'Email address' has blanks"),
        (["", "Two", "two@example.org"], "map 'Email address' to the user: 'ID number' has blanks"),
    ],
)
def test_the_complete_column_of_moodles_file_is_named(desk, second, advice):
    desk.assign([CLASS[0], second])
    assert advice in desk.grade([["id", "A"], ["007", "1"], [second[0] or second[2], "1"]])
