"""A paper is explained by its fewest slips, whichever road the student took."""

from functools import cache
from itertools import permutations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader._host import host
from grader.exercise.load import load_exercise, parse_exercise
from grader.marking._batch import Batch
from grader.marking._working import MAX_OPERATIONS
from grader.marking.mark import mark_variant
from grader.render.wording import reasons
from tests.marking.test_mark import LETTERS, marked, summary

loaded = cache(load_exercise)

SHARED_STEP = """
given = { a = "2 m", b = "3 m", F = "7 N" }
steps = { L = "2 * a", x = "L + b", M = "F * L", W = "M * x" }
"""
RAMP = """
given = { m = "12 kg", theta = "25 deg", f = 0.27, d = "1.8 m", h = "350 mm", n = "1450 rpm" }
constants = { g = "9.81 m/s^2" }
[steps]
a = "g * (sin(theta) - f * cos(theta))"
v = "sqrt(2 * a * d)"
E = "m * v**2 / 2 + m * g * h"
n_out = { formula = "n * h / d", unit = "rpm" }
[ask]
a = {}
v = {}
E = {}
n_out = {}
"""


def letters(marks):
    return "".join(LETTERS[mark.status] for mark in marks if mark.typed)


@pytest.mark.parametrize(
    ("exercise", "answers", "verdicts"),
    [
        ("floating-pad-force", {"N": "330 N", "F": "399.3 N"}, "xF"),
        ("band-differential", {"T_tight": "1400 lbf", "T_slack": "650 lbf", "F": "82.69 lbf"}, "F"),
        ("clutch-best-ratio", {"ratio": "0.5774", "F": "6 kN", "M": "331.2 N·m"}, "CxF"),
        ("loaded-divider", {"R_p": "467.9 Ω", "I": "14 mA", "V_L": "6.551 V"}, "CxF"),
        ("hill-start", {"t_slip": "1.1 s", "n_lock": "1475 rpm"}, "xF"),
        ("band-stop", {"T_slack": "631.6 N", "T_tight": "1895 N"}, "xF"),
    ],
)
def test_the_last_answer_is_honestly_carried(exercise, answers, verdicts):
    assert letters(mark_variant(load_exercise(exercise).stated, answers).marks).endswith(verdicts)


@pytest.mark.parametrize("order", list(permutations("xMW")))
def test_the_order_of_the_asks_decides_only_which_answer_is_charged(order):
    source = SHARED_STEP + "[ask]\n" + "".join(f"{name} = {{}}\n" for name in order)
    variant = parse_exercise(source, Path("made-up.toml")).stated
    # L is 4.7 m in place of 4 m; then M has a slip of its own.
    assert mark_variant(variant, {"x": "7.7 m", "M": "32.9 N m", "W": "253.3 N m^2"}).score == 2
    assert mark_variant(variant, {"x": "7.7 m", "M": "37 N m", "W": "284.9 N m^2"}).score == 1


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        # f = 0.6 in place of 0.5, from the friction forces on.
        ("58 N;29 N;34.8 N;17.4 N;5.22 Nm;1044 rad/s2;1.003 s", ("CCxFFFF", 6)),
        # The same, and a slip in the last line.
        ("58 N;29 N;34.8 N;17.4 N;5.22 Nm;1044 rad/s2;1.37 s", ("CCxFFFx", 5)),
        # One number in every box is a guess, even where f = 1 would give it.
        ("100 N;100 N;100 N;100 N;;;", ("xxxx---", 0)),
    ],
)
def test_a_slip_can_start_part_of_the_way(line, expected):
    assert summary(marked(load_exercise("drum-stop"), line))[:2] == expected


def test_a_slip_in_a_part_that_two_formulas_share():
    source = """
    given = { a = "5 m", b = "2 m" }
    steps = { p = "a * (a - b)", q = "b**2 * (a - b)" }
    ask = { p = {}, q = {} }
    """
    assert summary(marked(source, "18.5 m^2;14.8 m^3"))[0] == "xF"
    assert summary(marked(source, "18.5 m^2;15.9 m^3"))[0] == "xx"


def test_a_declared_relation_is_a_road_and_never_a_circle():
    # Each step has its own copy of the data, so no one free value joins the two answers.
    source = """
    given = { a = "3 m", b = "3 m" }
    steps = { u = "a**2", v = "7 * b**2" }
    ask = { u = {}, v = {} }
    """
    related = 'relations = ["v = 7 * u"]\n' + source
    assert summary(marked(source, "10.3 m^2;72.1 m^2"))[0] == "xx"
    assert summary(marked(related, "10.3 m^2;72.1 m^2"))[0] == "xF"
    assert summary(marked(related, "10.3 m^2;77 m^2"))[0] == "xx"
    assert (
        summary(marked(related.replace('b = "3 m"', 'b = "4 m"'), "10.3 m^2;72.1 m^2"))[0] == "xx"
    )


@pytest.mark.parametrize(
    ("line", "cause", "names"),
    [
        ("7.772 m/s^2;;;", "sine-for-cosine", ()),
        ("6.546 m/s^2;;;", "term-sign", ("f", "theta")),
        ("4.146 m/s^2;;;", "term-left-out", ("f", "theta")),
        ("-3.924 m/s^2;;;", "angle-mode", ("theta",)),
        (";6.283 m/s;;", "root-lost", ("a", "d")),
        (";;56.24 J;", "power-lost", ("v",)),
        (";;249.6 J;", "wrong-given", ("d", "h")),
        (";;;7457 rpm", "inverted-ratio", ("h", "d")),
        (";;;507.5 rpm", "factor-left-out", ("d",)),
        (";;;29.53 rpm", "wrong-unit", ()),
    ],
)
def test_a_slip_is_named_from_the_formula(line, cause, names):
    [mark] = [one for one in marked(RAMP, line).marks if one.typed]
    found = {one.id: one.names for one in mark.causes}
    assert cause in found
    assert not names or found[cause] == names


def test_273_on_a_difference():
    source = """
    given = { T_1 = "20 degC", T_2 = "75 degC" }
    steps = { rise = "T_2 - T_1" }
    ask = { rise = {} }
    """
    assert summary(marked(source, "328.2 K")) == ("x", 0, "temperature-offset")


@pytest.mark.parametrize("slack", ["{:.4g} lbf", "0 lbf"])
def test_degrees_in_an_exponent_cost_one_answer(slack):
    variant = load_exercise("band-differential").stated
    wrong, asks = variant.acted_out("degrees-as-radians"), variant.exercise.asks
    answers = {name: asks[name].type.write(value, "en", 4) for name, value in wrong.items()}
    answers["T_slack"] = slack.format(wrong["T_slack"] / 4.44822)
    assert summary(mark_variant(variant, answers)) == ("CxFF", 3, "degrees-as-radians")


def test_a_miscopied_given_is_named_only_on_plain_evidence():
    source = SHARED_STEP.replace('"2 m"', '"2.7 m"') + "ask = { x = {}, M = {} }"
    result = marked(source, "17.4 m;100.8 N m")
    assert summary(result) == ("xF", 1, "misread-given")
    assert reasons(result.marks[0], result.variant.exercise, "en") == [
        "You seem to have copied $a$ as 7.2 m."
    ]
    assert summary(marked(source, "15.6 m;88.2 N m")) == ("xF", 1)


@pytest.mark.parametrize(
    ("line", "flags"),
    [
        ("100 N;50 N;50 N;25 N;7.5 Nm;1500 rad/s2;0.6981 s", ["N_A"]),
        ("150 N;75 N;75 N;37.5 N;;;", ["N_A"]),  # the crank is 150 mm long
        ("64 N;32 N;32 N;16 N;;;", []),
        ("100 N;29 N;29 N;;;;", []),  # nothing rests on it
    ],
)
def test_a_carried_answer_that_looks_made_up_is_flagged(line, flags):
    marks = marked(load_exercise("drum-stop"), line).marks
    assert [mark.ask.name for mark in marks if mark.review] == flags


def test_the_search_is_bounded(monkeypatch):
    steps = "".join(f'x{n} = "(a + {n} * b) * sin(t) / (c + a)"\n' for n in range(200))
    asks = "".join(f"x{n} = {{}}\n" for n in range(200))
    source = f'given = {{ a = 2, b = 3, c = 5, t = "20 deg" }}\n[steps]\n{steps}[ask]\n{asks}'
    variant = parse_exercise(source, Path("long.toml")).stated
    answers = {
        n: f"{key * (1.3 + i * 0.37 % 1):.5g}" for i, (n, key) in enumerate(variant.key.items())
    }
    spent, run = [], Batch.run
    monkeypatch.setattr(Batch, "run", lambda self, v: spent.append(self.cost) or run(self, v))
    assert mark_variant(variant, answers).score < 10
    assert 0 < sum(spent) < 3 * MAX_OPERATIONS


@pytest.mark.parametrize("id_", host().exercises.items)
@settings(max_examples=10)
@given(data=st.data())
def test_no_paper_makes_marking_fail(id_, data):
    variant = loaded(id_).stated
    factors = st.sampled_from([1, 1, 0, -1, 2, 0.5, 1.3, 1.3, 0.77, 1e3, 1e-9, 1e300])
    start = (
        variant.acted_out(data.draw(st.sampled_from(variant.mistakes))) if variant.mistakes else {}
    )
    answers = {}
    for name, ask in variant.asks.items():
        value = data.draw(st.sampled_from([variant.key[name], start.get(name, variant.key[name])]))
        if name in variant.exercise.quantities:
            value *= data.draw(factors)
        answers[name] = ask.type.write(value, "en", data.draw(st.integers(1, 6)))
    result = mark_variant(variant, answers)
    assert result.score <= result.max
    for mark in (one for one in result.marks if one.ask.name not in variant.exercise.choices):
        assert mark.points >= 0
        assert (
            all(reasons(mark, variant.exercise, "it"))
            if mark.value is not None
            else not mark.points
        )


def test_the_example_of_the_architecture_page():
    answers = {"T_slack": "631.6 N", "T_tight": "1895 N", "M_f": "505.4 N·m"}
    result = mark_variant(loaded("band-stop").stated, answers)
    assert summary(result) == ("xF-x-", 1, "diameter")


def test_a_mistake_that_loses_the_unknown_is_still_named():
    variant = loaded("dc-motor-inertia").stated
    wrong = variant.acted_out("motor-inertia-only")
    assert "J_l" not in wrong
    answers = {"accel_0": f"{wrong['accel_0']:.4g} rad/s^2"}
    assert summary(mark_variant(variant, answers)) == ("--x", 0, "motor-inertia-only")


def test_a_wrong_answer_with_a_decimal_point_is_carried_in_italian():
    answers = {
        "V_L": "6.551 V",
        "P_L": f"{6.551**2 / loaded('loaded-divider').stated.data['R_L'].si:.4g} W",
    }
    assert letters(mark_variant(loaded("loaded-divider").stated, answers, "it").marks) == "xF"
