import re
import unicodedata

import pytest

from grader.exercise.load import load_exercise
from tests.export.targets import read_moodle, shown
from tests.export.work import ODD, ODD_MATHS, accepts, edges, exported, odd

MATHS = rf"\({ODD_MATHS.strip('$')}\)"


@pytest.fixture(scope="module")
def boxes():
    questions = read_moodle(exported("moodle", edges(), form="numerical").data)
    return {question.name.split()[-1]: question.boxes[0] for question in questions}


@pytest.mark.parametrize(
    ("ask", "typed", "share"),
    [
        ("torque", "4.35 N m", 1),
        ("torque", "4.35 N*m", 1),
        ("torque", "-4350 N·mm", 1),
        ("torque", "0.0043 kNm", 1),
        ("torque", "4.3 N.m", 1),
        ("torque", "4.303 Nm", 0),  # between the rounded key and the band
        ("torque", "4.4 Nm", 0),
        ("torque", "4.35 kN·m", 0),
        ("torque", "4.35 N", 0),
        ("torque", "4.35", 0),
        ("pull", "-946 newton", 1),
        ("pull", "-0.948 kN", 1),
        ("pull", "-0.9481 kN", 0),
        ("pull", "946 N", 0),
        ("gap", "1.3e-5 mm", 1),
        ("halfway", "1.2 m", 1),
        ("halfway", "130 cm", 1),
        ("spin", "1300 rpm", 1),
        ("spin", "1300 giri/min", 1),
        ("spin", "130 rad/s", 1),
        ("spin", "130.1 rad/s", 0),
        ("warm", "20 degC", 1),
        ("warm", "20 K", 0),
        ("decay", "5 s^-1", 1),
        ("nothing", "0 N", 1),
        ("ratio", "0.33", 1),
        ("ratio", "0.331", 0),
        ("far", "yes", 1),
    ],
)
def test_numerical_questions(boxes, ask, typed, share):
    assert boxes[ask].mark(typed)[0] == share


def test_every_listed_spelling_is_one_that_grader_takes(boxes):
    exercise = edges()
    for name, ask in exercise.asks.items():
        for spelling, size in boxes[name].units.items():
            typed = f"{ask.type.unit.from_si(exercise.stated.key[name]) * size:.6g} {spelling}"
            spaced = re.sub(r"\b(rad|rev)(?=[sm])", r"\1 ", typed)  # Moodle removes spaces
            assert accepts(exercise.stated, ask, spaced), spaced


def test_no_two_units_are_the_same_to_mysql(boxes):
    for box in boxes.values():
        folded = {unicodedata.normalize("NFKC", name).casefold() for name in box.units}
        assert len(folded) == len(box.units)


def test_postgresql_can_have_them_all():
    questions = read_moodle(
        exported("moodle", edges(), form="numerical", database="postgresql").data
    )
    units = {name for question in questions for name in question.boxes[0].units}
    assert units >= {"kN", "KN", "m²", "m2", "rpm", "RPM"}


def test_a_known_mistake_earns_nothing_and_gets_its_advice(boxes):
    assert boxes["torque"].mark("2.17 Nm") == (0, "That is half the arm.")
    assert boxes["far"].mark("no") == (0, "That is half the arm.")
    [cloze] = read_moodle(exported("moodle", edges()).data)
    assert cloze.boxes[0].mark("-2.2") == (0, "That is half the arm.")


def test_fractional_points_keep_their_proportions_and_the_teacher_is_told():
    written = exported("moodle", edges())
    [cloze] = read_moodle(written.data)
    assert [box.weight for box in cloze.boxes][:2] == [6, 4]
    assert "Set its mark in the quiz to 10.75." in " ".join(written.notes)


@pytest.mark.parametrize("form", ["cloze", "numerical"])
def test_an_authors_text_stays_text(form):
    questions = read_moodle(exported("moodle", odd(), form=form, category="A/B").data)
    number, choice = (box for question in questions for box in question.boxes)
    first = questions[0]
    assert shown(first.text).text.count(ODD) == 2
    assert MATHS in shown(first.text).text
    assert ODD in shown(first.solution).text
    assert "b" not in shown(first.text + first.solution).tags
    share, advice = number.mark("2 m" if form == "numerical" else "2")
    assert (share, advice[: len(ODD)]) == (0, ODD)
    assert (MATHS if form == "numerical" else "{x<2") in advice
    assert (choice.mark(f"={ODD}")[0], choice.mark("%100%near")[0]) == (1, 0)
    path = first.category.replace("//", "|").split("/")
    assert path[:4] == ["$course$", "top", "A", "B"]
    assert len(path) == (5 if form == "cloze" else 6)


def test_a_question_has_its_figure_and_its_solution_in_the_students_language():
    [question] = read_moodle(exported("moodle", load_exercise("drum-stop"), 1, "it").data)
    assert "Un tamburo" in question.text
    assert "Scrivi solo il numero" in question.text
    assert "img" in shown(question.text).tags
    assert r"\frac{M_{f}}{J}" in question.solution
