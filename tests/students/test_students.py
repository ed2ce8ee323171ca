import ast
from functools import cache
from pathlib import Path

import pytest

from grader.answers.quantity import Quantity
from grader.answers.word import Word
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.marking.mark import mark_variant
from tests.students.bank import PROBLEMS, sheet_of
from tests.students.roads import GENERAL_CAUSES, Problem
from tests.students.student import Sheet, Slip, Student
from tests.students.units import UNITS

CART = Problem(
    "cart",
    "accel m/s², v km/h, F_2 N",
    roads={"dynamics": "accel = F/m; gain = accel*t; v = gain; F_2 = 2*F"},
    slips="""
        accel = m/F  # inverted-ratio
        v: m/s as km/h  # wrong-unit
        accel = v/t  # sign
    """,
)
ROAD = CART.roads["dynamics"]
SHEET = Sheet({"F": 140.0, "m": 30.0, "t": 20.0}, dict.fromkeys("Fmt", UNITS[""]))


@cache
def variants(exercise):
    loaded = load_exercise(exercise)
    return [loaded.stated, *draw_variants(loaded, 3, "students")]


@pytest.mark.parametrize("exercise", PROBLEMS)
def test_honest_students_earn_everything_on_every_road(exercise):
    problem = PROBLEMS[exercise]
    assert len(problem.roads) >= 2
    for variant in variants(exercise):
        plain = {n for n, ask in variant.asks.items() if isinstance(ask.type, Quantity | Word)}
        for road, lines in problem.roads.items():
            for student in (Student(3), Student(4, "four figures"), Student(5, "as written")):
                typed = student.work(problem, lines, sheet_of(variant)).typed
                assert typed.keys() == plain
                marks = mark_variant(variant, typed, "en").marks
                statuses = {mark.status for mark in marks if mark.ask.name in plain}
                assert statuses == {"correct"}, (road, typed)


@pytest.mark.slow
def test_each_typical_slip_fits_a_road_and_has_real_causes():
    mistakes = {id_ for exercise in PROBLEMS for id_ in variants(exercise)[0].mistakes}
    for exercise, problem in PROBLEMS.items():
        givens = sheet_of(variants(exercise)[0]).givens
        for slip in problem.slips:
            assert any(slip.rewrite(road, givens) for road in problem.roads.values()), slip.text
            assert slip.causes, slip.text
            assert slip.causes <= GENERAL_CAUSES | mistakes | {"unnamed"}, slip.text


def test_the_students_import_nothing_of_the_product():
    for path in set(Path(__file__).parent.rglob("*.py")) - {*Path(__file__).parent.glob("test_*")}:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert "grader" not in ast.unparse(node), path


@pytest.mark.parametrize(
    ("student", "slips", "typed"),
    [
        (Student(4), [], ["4.667 m/s²", "336.0 km/h", "280.0 N"]),
        (Student(2, "as written"), [], ["4.7 m/s²", "340 km/h", "280 N"]),
        (Student(5, "four figures"), [], ["4.6667 m/s²", "336.02 km/h", "280.00 N"]),
        (Student(3), [Slip("accel", 2)], ["9.33 m/s²", "672 km/h", "280 N"]),
        (Student(3), [Slip("gain", 2)], ["4.67 m/s²", "672 km/h", "280 N"]),
        (Student(3), [Slip("F", 2)], ["9.33 m/s²", "672 km/h", "560 N"]),
        (Student(3), [Slip("F", 2, start=3)], ["4.67 m/s²", "336 km/h", "560 N"]),
        (Student(3), [Slip("F_2", 2, transposed=True)], ["4.67 m/s²", "336 km/h", "820 N"]),
    ],
)
def test_rounding_and_slips_are_carried(student, slips, typed):
    assert list(student.work(CART, ROAD, SHEET, slips).typed.values()) == typed


def test_a_typical_slip_rewrites_a_line_or_a_label():
    inverted, mislabelled, too_early = CART.slips
    road = inverted.rewrite(ROAD, SHEET.givens)
    assert Student(3).work(CART, road, SHEET).typed["v"] == "15.4 km/h"
    assert Student(3).work(CART, ROAD, SHEET, labels=mislabelled.labels).typed["v"] == "93.3 km/h"
    assert too_early.rewrite(ROAD, SHEET.givens) is None
