"""Marking choices, alone and beside typed answers."""

from itertools import product

import pytest

from grader.marking.mark import mark_variant
from tests.support.quiz import issued, quiz


def marked(variant=None, **answers):
    marks = mark_variant(variant or issued(), answers).marks
    return [(one.status, one.points, one.mistake) for one in marks if one.ask.name in answers]


def test_a_wrong_option_names_its_mistake_or_its_slip():
    assert [marked(E=letter)[0] for letter in "ABCD"] == [
        ("incorrect", 0, "no-half"),
        ("correct", 1, None),
        ("incorrect", 0, None),
        ("incorrect", 0, "power-of-ten"),
    ]


def test_options_that_line_up_earn_nothing_from_each_other():
    assert marked(E="A", P="B") == [("incorrect", 0, "no-half")] * 2
    scores = [mark_variant(issued(), {"E": e, "P": p}).score for e, p in product("ABCD", "ABCD")]
    assert sum(scores) / len(scores) == 2 / 4


def test_a_typed_answer_follows_from_a_choice():
    variant = issued(quiz('P = { answer = "choice" }', "P = {}"))
    assert marked(variant, E="C", P="16.42 W") == [
        ("incorrect", 0, None),
        ("follow-through", 1, None),
    ]


def test_a_choice_follows_from_a_typed_answer():
    variant = issued(quiz('E = { answer = "choice" }', "E = {}"))
    assert marked(variant, E="99.94 J", P="B") == [
        ("incorrect", 0, "no-half"),
        ("follow-through", 1, None),
    ]
    assert marked(variant, E="99.94 J", P="A")[1] == ("incorrect", 0, None)


@pytest.mark.parametrize(
    ("typed", "points"), [("A, B", 1), ("A", 0.5), ("ABC", 0.5), ("A, D", 0), ("ABCD", 0), ("C", 0)]
)
def test_several_right_options_share_the_points(typed, points):
    [(status, earned, mistake)] = marked(kept=typed)
    assert (earned, status == "correct") == (points, points == 1)
    assert mistake == ("kept-3" if "C" in typed else None)


def test_a_penalty_falls_on_a_wrong_choice_alone():
    variant = issued(quiz('E = { answer = "choice"', 'E = { answer = "choice", penalty = 0.25'))
    texts = ["B", "A", "", "no idea", "A, B"]
    assert [marked(variant, E=typed)[0][1] for typed in texts] == [1, -0.25, 0, 0, 0]


def test_none_of_these_is_right_when_no_other_is():
    assert marked(issued(E=["99.9 J", "31.2 J", None]), E="none of these")[0][0] == "correct"
    assert marked(issued(E=["99.9 J", "50.0 J", None]), E="C")[0][0] == "incorrect"


def test_a_choice_of_formulas_names_mistakes_and_takes_any_form_of_an_option():
    exercise = quiz('E = { answer = "choice"', 'E = { answer = "choice", of = "formula"')
    variant = issued(exercise, E=["m*v^2", "m*v^2/2", "m*v^2/3"])
    assert [marked(variant, E=typed)[0] for typed in ("a", "½ m v²", "C")] == [
        ("incorrect", 0, "no-half"),
        ("correct", 1, None),
        ("incorrect", 0, "constant-factor"),
    ]
