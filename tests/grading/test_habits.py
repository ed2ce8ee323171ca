"""What teachers, students and other programs do that the manual does not ask for."""

import json
import os
from contextlib import contextmanager
from pathlib import Path

import pytest

from grader.files import folders
from tests.support.commands import CLASS, answers, edit, results, scores


def test_an_italian_heading_does_not_hide_american_dates(desk):
    desk.assign()
    rows = [["Informazioni cronologiche", "id", "A", "p"]]
    rows += [["2/16/2026 7:37:57", "007", *answers("007")], ["2/3/2026", "012", *answers("012")]]
    desk.grade(rows, "--due 2026-02-15 --late-penalty 50%")
    assert (scores()["007"], scores()["012"]) == (2, 4)


def test_a_time_that_cannot_be_read_is_named(desk):
    desk.assign()
    said = desk.grade([["Timestamp", "id", "A", "p"], ["16 févr. 2026", "007", *answers("007")]])
    assert "'16 févr. 2026' in row 2 cannot be read" in said


@pytest.mark.parametrize("between", [", ", "; ", ",", "\t"])
def test_several_answers_on_one_line(desk, between):
    desk.assign()
    area, perimeter = answers("007")
    Path("in").mkdir()
    text = f"A = {area.replace(' ', ',0 ')}{between}p = {perimeter}  # or, p = 1 m"
    Path("in/007.txt").write_text(text, encoding="utf-8")
    desk.run("grade hw in")
    assert scores()["007"] == 4


@pytest.mark.parametrize("headings", [["A/m²", "p/m"], ["A, m^2", "p, m"]])
def test_a_unit_after_a_slash_or_comma(desk, headings):
    desk.assign()
    numbers = [answer.split()[0] for answer in answers("007")]
    desk.grade([["id", *headings, "p/A"], ["007", *numbers, "1"]])
    assert scores()["007"] == 4


def test_an_ask_without_a_column_comes_with_the_fix(desk):
    desk.assign()
    assert "--column 'HEADING=p'" in desk.grade([["id", "A", "Edge"], ["007", *answers("007")]])


def test_a_count_under_the_roster_is_no_student(desk):
    said = desk.assign([*CLASS, ["Total", "4", ""], ["Media", "Student Five", ""]])
    assert "to 5 students" in said
    assert "'Total', was taken for a footer" in said


def test_a_column_that_lost_its_zeros_is_one_notice(desk):
    desk.assign([[f"{n:04d}", "", ""] for n in range(1, 21)])
    rows = [[str(n), "1 m²", ""] for n in range(1, 20)]
    desk.grade([["id", "A", "p"], *rows, ["20.0", "1 m²", ""]])
    odd, zeros = (notice["message"] for notice in results()["notices"])
    assert "'20.0'" in odd
    assert "18 more ids" in zeros


@pytest.mark.parametrize("written", ["7", "ONE@example.org"])
def test_an_override_knows_a_student_as_grading_does(desk, written):
    desk.assign()
    desk.run(f"override hw {written} total 3 --reason oral")
    desk.grade([["id", "A", "p"], ["007", "1 m", "1 s"]])
    assert scores()["007"] == 3


def test_an_edit_to_the_original_is_pointed_out(desk):
    desk.assign()
    rows = [["id", "A", "p"], ["007", *answers("007", error=1.03)]]
    assert "has been edited" not in desk.grade(rows)
    edit("area.toml", '"1 %"', '"5 %"')
    assert "area.toml has been edited" in desk.grade(rows)
    assert scores()["007"] == 3
    os.utime("area.toml", (0, 0))
    edit("hw/exercises/area.toml", '"1 %"', '"4 %"')
    assert "has been edited" not in desk.grade(rows)
    Path("area.toml").unlink()
    assert "has been edited" not in desk.grade(rows)


def test_a_folder_that_another_program_made(desk):
    Path("hw/exercises").mkdir(parents=True)
    Path("area.toml").rename("hw/exercises/area.toml")
    Path("hw/assignment.toml").write_text("format = 1\n")
    line = {"format": 1, "student": "007", "exercise": "area", "given": {"a": "2 m", "b": "5 m"}}
    Path("hw/variants.jsonl").write_text(json.dumps(line))
    desk.run("key hw")
    desk.run("sheets hw")
    desk.grade([["id", "A", "p"], ["007", "10 m²", "14 m"]])
    assert scores() == {"007": 4}
    assert "seed =" in desk.run("assign hw/exercises/area.toml --roster responses.csv --out hw", 2)


@pytest.mark.parametrize("out", ["hw/results", "hw"])
def test_options_are_saved_before_the_results(desk, monkeypatch, out):
    desk.assign()
    seen = []
    replacing = folders.replacing_folder

    def watched(folder):
        with replacing(folder) as staging:
            yield staging
            seen.append(Path("hw/grading.json").read_text())

    monkeypatch.setattr("grader.grading.results_folder.replacing_folder", contextmanager(watched))
    desk.grade([["id", "A", "p"], ["007", *answers("007")]], f"--attempts best --out {out}")
    assert '"best"' in seen[0]
    assert Path("hw/grading.json").read_text() == seen[0]


def test_swapped_arguments_are_put_right(desk):
    desk.assign()
    assert "grader grade hw RESPONSES" in desk.run("grade roster.csv hw", 2)


def test_assign_warns_of_sheets_that_cannot_be_solved(desk):
    assert "grader lint" not in desk.assign()
    edit("speed.toml", " in {t}", "")
    assert "never shown" in desk.run("assign speed.toml --roster roster.csv --out other")


def test_joined_tables_must_keep_one_order(desk):
    desk.assign()
    first, second = [["id", "A", "p"], ["007", *answers("007")]], ["012", *answers("012")]
    assert "row 3 has headings again" in desk.grade([*first, ["id", "p", "A"], second], code=2)
    desk.grade([*first, first[0], second])
    assert scores()["012"] == 4


def test_a_due_date_at_the_end_of_the_calendar_is_refused(desk):
    desk.assign()
    assert "--due" in desk.grade([["id", "A", "p"], ["007", "1", "1"]], "--due 0001-01-01", 2)
