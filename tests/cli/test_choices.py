"""A test by multiple choice, from the roster to a regrade."""

import json
import re
from pathlib import Path

import pytest

from tests.support.commands import CLASS, edit, results, scores, table
from tests.support.quiz import QUIZ

RECORD, COPY = Path("hw/variants.jsonl"), "hw/exercises/quiz.toml"


def lines():
    return [json.loads(line) for line in RECORD.read_text("utf-8").splitlines()]


def key_rows(desk):
    desk.run("key hw")
    keys = {}
    for student, _, ask, value, unit in table("hw/key.csv")[1:]:
        assert unit == ""
        keys.setdefault(student, {})[ask] = value
    return [["id", *keys["007"]], *([id_, *own.values()] for id_, own in keys.items())]


@pytest.fixture
def rows(desk):
    Path("quiz.toml").write_text(QUIZ)
    desk.assign(options="quiz.toml")
    return key_rows(desk)


def test_any_exercise_becomes_a_test_with_the_same_givens(desk):
    desk.assign(CLASS[:3], "area.toml --as choice")
    before = RECORD.read_text("utf-8")
    desk.assign()
    assert RECORD.read_text("utf-8").startswith(before)
    assert [(one["format"], one["needs"]) for one in lines()] == [(2, ["options"])] * 4
    desk.run("assign area.toml --roster roster.csv --out plain --seed 1")
    plain = list(map(json.loads, Path("plain/variants.jsonl").read_text("utf-8").splitlines()))
    assert [one["given"] for one in plain] == [one["given"] for one in lines()]
    assert list(plain[0]) == ["format", "student", "exercise", "given", "name", "email", "aliases"]
    rows = key_rows(desk)
    for line, (_, letter, _) in zip(lines(), rows[1:], strict=True):
        a, b = (float(line["given"][side].split()[0]) for side in "ab")
        option = line["options"]["A"]["ABCD".index(letter)]
        assert float(option.split()[0]) == pytest.approx(a * b, rel=0.005)
    desk.grade(rows)
    assert set(scores().values()) == {4}
    said = desk.run("assign area.toml --roster roster.csv --out plain --as choice", 2)
    assert "it was not assigned as a test" in said


def test_the_sheet_lists_the_recorded_options_and_the_report_counts_a_mistake(desk, rows):
    desk.run("sheets hw")
    sheet, options = Path("hw/sheets/007.html").read_text("utf-8"), lines()[0]["options"]
    shown = re.findall("<span>([0-9.]+) W</span>", sheet.replace("\u202f", ""))
    assert list(map(float, shown)) == [float(text.split()[0]) for text in options["P"]]
    assert "The &lt;b&gt;weight&lt;/b&gt;" in sheet
    assert "Both hold" not in sheet
    rows[1][4] = "The mass"
    desk.grade(rows)
    assert results()["students"][0]["answers"][3]["mistake"] == "kept-3"
    for page in ("feedback/007.html", "report.html"):
        assert "Not at such speeds." in Path("hw/results", page).read_text("utf-8")


def test_a_correction_moves_the_key_and_never_the_options(desk, rows):
    before = RECORD.read_bytes()
    edit(COPY, "v > '10 m/s'", "v < '10 m/s'")
    edit(COPY, "$m v$', right = true", "$m v$, reworded'")
    edit(COPY, "solution =", "several = true\nsolution =")
    for old, new in zip(rows[1:], key_rows(desk)[1:], strict=True):
        assert (old[:3], {old[3], new[3]}) == (new[:3], {"A", "B"})
        assert new[4] in old[4].split(", ")
    desk.run("sheets hw")
    assert "reworded" not in Path("hw/sheets/007.html").read_text("utf-8")
    assert RECORD.read_bytes() == before


def test_where_a_correction_leaves_no_right_option_nobody_loses(desk, rows):
    edit(COPY, '"E / t"', '"E / t * 12345"')
    rows[2][2] = ""
    said = desk.grade(rows[:-1])
    assert "the key of P is now none of the options issued" in " ".join(said.split())
    assert scores() == {"007": 4, "012": 4, "345": 4, "678": 0}
    desk.run("export moodle hw --out quiz.xml")


def test_an_ask_cannot_stop_being_a_choice(desk, rows):
    edit(COPY, 'P = { answer = "choice" }', "P = {}")
    assert "'P' was issued with options" in desk.grade(rows, code=2)


def test_damaged_options_are_named(desk, rows):
    edit(RECORD, '"P": [', '"P": [{}, ')
    assert "the options of P" in desk.run("key hw", 2)


def test_penalties_never_take_a_total_below_zero(desk, rows):
    edit(COPY, 'fast = { answer = "choice"', 'fast = { answer = "choice", penalty = 1')
    other = {"A": "B", "B": "A"}
    rows[1][1:] = ["", "", other[rows[1][3]], ""]
    rows[2][3] = other[rows[2][3]]
    desk.grade(rows)
    assert scores() == {"007": 0, "012": 2, "345": 4, "678": 4}
