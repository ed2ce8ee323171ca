"""The options that are drawn for a choice, and the author's own."""

import math
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest

from grader import GraderError
from grader.authoring.lint import lint_source
from grader.exercise.asks.choices import as_choices, options_of
from grader.exercise.draw import draw_variants
from grader.exercise.load import parse_exercise
from tests.support.blind import printed, success
from tests.support.quiz import QUIZ, quiz

E = 'E = { answer = "choice"'


@pytest.fixture(scope="module")
def variants():
    return draw_variants(quiz(), 1000, "blind")


@pytest.mark.slow
@pytest.mark.parametrize(("name", "size"), [("E", 4), ("P", 4), ("fast", 2)])
def test_no_blind_strategy_beats_chance_by_five_points(variants, name, size):
    found = success(variants, name)
    assert {label: x for label, x in found.items() if x > 1 / size + 0.05} == {}


def test_the_strategies_do_find_a_key_among_its_multiples():
    variants = draw_variants(quiz(), 20)
    for one in variants:
        one.options = {
            **options_of(one),
            "E": [f"{one.key['E'] * x:.3g} J" for x in (2, 1, 0.5)],
            "P": [f"{one.key['P'] * x:.3g} W" for x in (1.3, 1, 0.7)],
        }
    found = success(variants, "E")
    assert found["middle of a family of factors"] == found["letter B"] == 1
    assert found["is another's option times a given"] > 0.45


def test_most_students_are_offered_the_known_mistake():
    offered = 0
    for one in draw_variants(quiz(), 60):
        energy = one.data["m"].number * one.data["v"].number ** 2 / 2
        numbers = printed(one, "E")
        assert numbers[one.asks["E"].type.right[0]] == pytest.approx(energy, rel=0.005)
        offered += any(x == pytest.approx(2 * energy, rel=0.005) for x in numbers)
    assert offered > 36


@pytest.mark.parametrize(
    ("step", "ask", "gap", "fits"),
    [
        ("x", 'tolerance = "20 %"', lambda a: 0.2 * a, lambda a: a > 0),
        ("x", 'tolerance = "3 m"', lambda _: 3, lambda _: True),
        ("x - x", 'tolerance = "0.1 m"', lambda _: 0.1, lambda _: True),
        ("-x", 'sign = "either"', lambda a: 0.01 * a, lambda a: a < 0),
        ("x * 1e-9", "", lambda a: 0.01 * a, lambda a: 0 < a < 1e-5),
        ("ceil(x / '10 m')", "", lambda _: 0.5, lambda a: a >= 0 and a % 1 == 0),
        ("1 - x / '300 m'", 'unit = "%"', lambda a: 0.01 * a, lambda a: 0 < a < 100),
        (
            "x * '1 deg/m'",
            'direction = true, unit = "deg"',
            lambda a: 0.01 * a,
            lambda a: 0 < a < 360,
        ),
    ],
)
def test_options_are_apart_and_could_each_be_the_answer(step, ask, gap, fits):
    source = f'given.x = {{ from = "5 m", to = "60 m", step = "0.5 m" }}\nsteps.y = "{step}"\n'
    exercise = as_choices(parse_exercise(f"{source}ask.y = {{ {ask} }}", Path("x.toml")))
    for variant in draw_variants(exercise, 25):
        numbers = printed(variant, "y")
        assert (len(numbers), len(variant.asks["y"].type.right)) == (4, 1)
        assert all(map(fits, numbers)), numbers
        assert all(abs(a - b) > gap(max(abs(a), abs(b))) for a, b in combinations(numbers, 2))


def test_none_of_these_is_last_and_right_as_often_as_any():
    exercise = quiz(E, f"{E}, none_of_these = true", '"The <b>weight</b>"', '"None of the above"')
    right = Counter()
    for variant in draw_variants(exercise, 120):
        choice = variant.asks["E"].type
        assert [one.value is None for one in choice.listed] == [False, False, False, True]
        assert variant.asks["kept"].type.listed[-1].text == "None of the above"
        right[choice.right] += 1
    assert sorted(right) == [(0,), (1,), (2,), (3,)]
    assert 18 < right[3,] < 42


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ((E, "E = { options = 5"), "ask.E: only a choice has `options`"),
        ((E, f"{E}, options = 1"), "ask.E.options: it must be greater than or equal to 2"),
        ((E, f"{E}, options = 11"), "ask.E.options: it must be less than or equal to 10"),
        ((E, f"{E}, several = true"), "`several` goes with a list"),
        ((E, f'{E}, options = ["a", "b"]'), "ask.E: its options come from the steps"),
        ((", right = true", "") * 2, "ask.kept: no option is right"),
        (('advice = "Not at such speeds."', "right = true", '  "The <b>weight</b>",', ""), "every"),
        (("The <b>weight</b>", "The mass"), "'The mass' is listed twice"),
        (('label = "Which grow with the speed?"', ""), "it needs its question"),
        (("right = true", "correct = true"), "ask.kept.options.1.correct: unknown key. .*right"),
    ],
)
def test_a_faulty_choice_is_refused(changes, message):
    with pytest.raises(GraderError, match=message):
        quiz(*changes)


def test_lint_takes_a_question_of_concept_alone_and_checks_its_texts():
    source = 'statement.en = "Think."\nstatement.it = "Pensa."\n' + QUIZ[QUIZ.index("[ask.kept]") :]
    assert lint_source(source, Path("x.toml")).faults == []
    source = source.replace('text = "The mass"', 'text = { en = "The mass" }')
    [fault] = lint_source(source, Path("x.toml")).faults
    assert fault.place == "ask.kept.options.3.text"


def test_lint_notes_a_key_that_has_no_room_below_it():
    source = QUIZ.replace('"E / t"', "\"ceil(t / '8 s')\"")
    said = [one.message for one in lint_source(source, Path("x.toml"), 60).findings]
    assert any("for want of room" in message for message in said)


@pytest.mark.slow
def test_a_bare_product_is_not_always_the_shortest_formula():
    exercise = quiz('"E / t"', '"m * v / t"', "P = { answer", 'P = { of = "formula", answer')
    assert max(success(draw_variants(exercise, 400), "P").values()) < 0.25 + 0.07


@pytest.mark.slow
def test_a_choice_of_formulas_has_one_right_and_often_the_known_mistake():
    variants = draw_variants(quiz(E, f'{E}, of = "formula"'), 400)
    offered = 0
    for variant in variants:
        choice = variant.asks["E"].type
        # As Python, and at a point of the test's own.
        texts = (text.replace("^", "**") for text in options_of(variant)["E"])
        values = [eval(text, {"m": 1.3, "v": 7.0, "pi": math.pi}) for text in texts]
        assert len({round(value, 6) for value in values}) == 4
        assert [values[place] for place in choice.right] == [pytest.approx(31.85)]
        offered += pytest.approx(63.7) in values
    assert offered > len(variants) / 3
    assert max(success(variants, "E").values()) < 0.25 + 0.07
