"""Where free bodies stand in a solution, and where they never show."""

from pathlib import Path

import pytest

from grader.assignment.roster import Student
from grader.drawing.cache import Drawings
from grader.drawing.svg import FREE_BODY
from grader.exercise.load import load_exercise, parse_exercise
from grader.render.document import solution_document
from grader.render.html.pages import key_page, sheet_page
from grader.render.maths.notation import PLAIN
from grader.render.text.writer import solution_text

STUDENT = Student("1", "Student 1")
TWINS = """
devices = [{{ id = "short-shoe-brake", suffix = "1" }}, {{ id = "short-shoe-brake", suffix = "2" }}]
[given]
r = "150 mm"
a = "300 mm"
b = "200 mm"
h = "50 mm"
f = 0.3
F_1 = "400 N"
F_2 = "900 N"
sense_1 = "leading"
sense_2 = "{}"
[ask]
T_1 = {{}}
T_2 = {{}}
"""


def outline(exercise):
    """The steps by name, and the bodies by their titles."""
    passages = solution_document(exercise.stated, "en").passages
    return [one.caption.partition(":")[0] if one.drawing else one.name for one in passages]


def test_a_body_comes_just_before_its_step():
    shown = outline(load_exercise("drum-stop"))
    assert shown[1:3] == ["The shoe alone", "Shoe and crank together"]
    assert shown[shown.index("decel") - 1] == "The rotor"


def test_a_body_is_left_out_with_its_step():
    shown = outline(load_exercise("band-backstop"))
    assert shown[shown.index("self_locking") - 1] == "The lever alone"
    assert not any("drum" in title for title in shown)


def test_a_body_is_left_out_without_the_names_that_it_needs():
    assert "The pad alone" in outline(load_exercise("floating-pad-force"))
    assert "The pad alone" not in outline(load_exercise("floating-pad-stop"))


def test_working_backwards_a_body_comes_before_what_its_equation_gives():
    shown = outline(load_exercise("twin-shoe-force"))
    assert shown[1:5] == ["decel", "The rotor", "M_f", "The upper lever and its shoe"]
    shown = outline(load_exercise("band-wrap"))
    assert shown[-2:] == ["A short piece of the band", "theta"]


def test_an_equation_drops_a_torque_that_the_exercise_does_not_have():
    def equation(name):
        passages = solution_document(load_exercise(name).stated, "en", PLAIN).passages
        [row] = next(one for one in passages if one.caption.startswith("The motor side")).rows
        return "".join(row.terms).partition(" = ")[0]

    assert equation("hill-start") == "M − M_m"
    assert equation("flywheel-coupling") == "M"


@pytest.mark.parametrize(("sense", "count"), [("leading", 1), ("trailing", 2)])
def test_twins_repeat_a_body_only_where_it_differs(sense, count):
    shown = outline(parse_exercise(TWINS.format(sense), Path("twins.toml")))
    assert shown.count("The lever and its shoe") == count


@pytest.mark.parametrize(("name", "sign"), [("pad-stop", "−"), ("short-shoe-stop", "+")])
def test_text_has_the_equation_with_its_sign(name, sign):
    text = "\n".join(solution_text(load_exercise(name).stated, "en", str))
    assert f" {sign} T h = " in text
    assert "<svg" not in text


def test_only_a_solution_shows_them():
    variant = load_exercise("drum-stop").stated
    issued, title = [(STUDENT, [variant])], "<title>The shoe alone"
    assert title in "".join(key_page(issued, "en", solutions=True))
    assert title not in "".join(key_page(issued, "en"))
    assert title not in sheet_page(STUDENT, [variant], "en")


def test_a_drawing_is_shared_by_those_whose_arrows_point_the_same_way():
    def draw(s, v):
        s.force(s.polar((0, 0), 1, "up"), "up" if v["F"] > 0 else "down", "F")

    drawings = Drawings(draw, "A body", "en", FREE_BODY, {})
    up, also_up, down = (drawings.svg({"F": F}, drawings.strokes({"F": F})) for F in (1, 2, -1))
    assert up is also_up
    assert up != down


def test_a_view_is_drawn_once():
    drawn = []

    def draw(s, v):
        drawn.append(v)
        s.force((0, 0), v["way"], "F")

    def view(v):
        return {"way": "up" if v["F"] > 0 else "down"}

    drawings = Drawings(draw, "A body", "en", FREE_BODY, {}, view)
    for F in (1, 2, -1, 3):
        drawings.svg({"F": F}, drawings.strokes({"F": F}))
    assert drawn == [{"way": "up"}, {"way": "down"}]
