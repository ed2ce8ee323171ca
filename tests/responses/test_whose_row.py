"""A row with somebody else's id, and several files of responses."""

import re
from pathlib import Path

import pytest

from tests.support.commands import answers, results, scores
from tests.support.tables import delimited

CLASS = [
    ["007", "Anna Maria D'Università", ""],
    ["012", "Student Due", ""],
    ["345", "Student Dua", ""],
    ["678", "Learner Four", ""],
]
HEAD = ["id", "name", "A", "p"]


@pytest.mark.parametrize("name", ["Learner Four", "FOUR, learner", "Lerner Four", "Nickname"])
@pytest.mark.parametrize("match", [None, "--match 007=678"])
def test_a_borrowed_id_replaces_nobodys_answers(desk, name, match):
    desk.assign(CLASS)
    rows = [HEAD, [*CLASS[0][:2], *answers("007")], ["007", name, *answers("678")]]
    said = desk.grade(rows)
    assert (scores()["007"], scores()["678"], len(results()["unknown"])) == (4, 0, 1)
    assert "The answers fit the key of 678" in said
    desk.grade(rows, match or re.search("--match '.*'", said)[0])
    assert (scores()["007"], scores()["678"], results()["unknown"]) == (4, 4, [])


@pytest.mark.parametrize(
    "name",
    [
        "d'universita anna",
        "A. M. DUniversità",
        "Anna Maria Duniversita",
        "Ana D Univresità",
        "",
        "Mimi",
    ],
)
def test_a_spelling_of_a_name_is_no_conflict(desk, name):
    desk.assign(CLASS)
    desk.grade([HEAD, ["007", name, "1 mm2", "1 mm"]])
    assert (results()["students"][0]["state"], results()["unknown"]) == ("graded", [])


@pytest.mark.parametrize(("sheet", "score"), [("012", 4), ("345", 0)])
def test_the_key_settles_a_name_that_is_one_letter_from_a_classmates(desk, sheet, score):
    desk.assign(CLASS)
    desk.grade([HEAD, ["012", "Student Dua", *answers(sheet)]])
    assert (scores()["012"], len(results()["unknown"])) == (score, score == 0)


@pytest.mark.parametrize(("sheet", "held"), [("012", 0), ("345", 1)])
def test_the_key_settles_a_name_that_classmates_share(desk, sheet, held):
    desk.assign(CLASS)
    desk.grade([HEAD, [*CLASS[1][:2], *answers("012")], ["012", "Student", *answers(sheet)]])
    assert (scores()["012"], len(results()["unknown"])) == (4, held)


@pytest.mark.parametrize(("sheet", "is_told"), [("012", False), ("345", True)])
def test_a_second_row_with_no_name_is_told_by_its_key(desk, sheet, is_told):
    desk.assign(CLASS)
    said = desk.grade([["id", "A", "p"], ["012", *answers("012")], ["012", *answers(sheet)]])
    assert ("in row 3, has answers that fit the key of 345" in said) == is_told


def test_a_file_that_lacks_some_asks_is_named(desk):
    desk.assign(CLASS)
    Path("all.csv").write_bytes(delimited([["id", "A", "p"], ["007", *answers("007")]]))
    Path("some.csv").write_bytes(delimited([["id", "A"], ["007", answers("007")[0]]]))
    said = desk.run("grade hw all.csv some.csv")
    assert "some.csv has nothing for 'p'" in said
    assert "all.csv has nothing" not in said


def test_an_unknown_id_is_told_by_its_key(desk):
    desk.assign(CLASS)
    assert "--match '999=345'" in desk.grade([HEAD, ["999", "", *answers("345")]])


def test_several_files_are_attempts_like_any_other(desk):
    desk.assign(CLASS)
    first = [
        ["id", "attempt", "time", "Q1", "p"],
        ["007", 2, "2026-03-01 10:00", *answers("007", 2)],
        ["012", 1, "2026-03-01 11:00", *answers("012")],
    ]
    again = [["id", "attempt", "time", "A", "p"], ["007", 1, "2026-03-02 10:00", *answers("007")]]
    for name, rows in {"first.csv": first, "copy.csv": first, "again.csv": again}.items():
        Path(name).write_bytes(delimited(rows))
    said = desk.run("grade hw again.csv first.csv copy.csv --column Q1=A")
    assert (scores()["007"], scores()["012"]) == (4, 4)
    assert "Counted: row 2 of again.csv" in said
    assert [one["attempts"] for one in results()["students"]] == [2, 1, 0, 0]
    assert "none of the files" in desk.run("grade hw again.csv first.csv --column Q9=A", code=2)
    assert "the earlier work of '012'" in desk.run("grade hw again.csv")
