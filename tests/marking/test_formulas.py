"""Formulas on a paper: naming their slips, and following through from them."""

import math
from pathlib import Path

import pytest

from grader import GraderError
from grader.exercise.load import load_exercise, parse_exercise
from grader.marking.mark import mark_variant

NEW_RADIUS = "2/3 (re³-ri³)/(re²-ri²)"


def marked(exercise, lang="en", **answers):
    exercise = load_exercise(exercise) if isinstance(exercise, str) else exercise
    marks = mark_variant(exercise.stated, answers, lang).marks
    return {m.ask.name: (m.status, m.mistake) if m.mistake else m.status for m in marks if m.typed}


def own(text):
    return parse_exercise(text, Path("own.toml"))


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        (f"z f F {NEW_RADIUS}", "correct"),
        (f"faces*f*F*{NEW_RADIUS}", "correct"),
        ("4/3 fF (re² + re ri + ri²)/(re + ri)", "correct"),
        ("1.333 fF (re³-ri³)/(re²-ri²)", "correct"),
        (f"z² f F {NEW_RADIUS}/2", "incorrect"),
        ("z f F (ri + re)/2", ("incorrect", "other-model")),
        ("fF(ri + re)", ("incorrect", "other-model")),
        (f"-z f F {NEW_RADIUS}", ("incorrect", "sign")),
        ("z f F (re³-ri³)/(re²-ri²)", ("incorrect", "constant-factor")),
        (f"z F {NEW_RADIUS}", ("incorrect", "missing-symbol")),
        (f"z 0.3 F {NEW_RADIUS}", ("incorrect", "missing-symbol")),
        (f"z f {NEW_RADIUS}", ("wrong-dimension", "missing-symbol")),
        (f"z f_s F {NEW_RADIUS}", ("incorrect", "wrong-given")),
        ("2/3 z f F (re³+ri³)/(re²-ri²)", ("incorrect", "term-sign")),
        ("z f F r_eff", "unreadable"),
        ("z f F r_m", "unreadable"),
    ],
)
def test_the_torque_of_a_new_clutch(typed, found):
    assert marked("clutch-torque-formula", M=typed) == {"M": found}


@pytest.mark.parametrize(
    ("radius", "value"),
    [("√(ri re)", math.sqrt(0.07 * 0.11)), ("re - ri", 0.04), ("ri/re", 0.07 / 0.11)],
)
def test_a_formula_and_a_number_follow_from_a_wrong_formula(radius, value):
    torque, held = f"2 f F ({radius})", f"{2 * 0.4 * 4000 * value:.4g} N m"
    found = marked("clutch-torque-formula", r_eff=radius, M=torque, M_hold=held)
    assert found["r_eff"] not in ("correct", "follow-through")
    assert found["M"] == found["M_hold"] == "follow-through"


def test_a_second_slip_is_charged_and_named():
    found = marked("clutch-torque-formula", r_eff="√(ri re)", M="-z f F √(ri re)")
    assert found == {"r_eff": "incorrect", "M": ("incorrect", "sign")}


def test_one_mistake_in_a_formula_and_in_an_unrelated_number_is_charged_once():
    worn = f"{4000 / (2 * math.pi * 0.07 * 0.04):.4g} Pa"
    found = marked("clutch-torque-formula", r_eff="(ri+re)/2", p_max=worn)
    assert found == {"r_eff": ("incorrect", "other-model"), "p_max": "follow-through"}


@pytest.mark.parametrize("first", ["0", "ri - ri", "√(ri - re)√ri", "1/0"])
def test_nothing_follows_from_a_formula_that_is_zero_or_has_no_value(first):
    found = marked("clutch-torque-formula", r_eff=first, M=f"z f F ({first})", M_hold="0 N m")
    assert "follow-through" not in found.values()
    assert "correct" not in found.values()


def test_a_formula_follows_by_a_step_that_was_not_asked():
    pressure = "F b/(w r (a + f r))"
    found = marked("long-shoe-formula", p_max=pressure, M_f=f"2 f w r² {pressure}")
    assert found == {"p_max": "incorrect", "M_f": "follow-through"}


def test_the_half_circle_shoe_and_the_wrap_are_as_the_books_have_them():
    assert marked("long-shoe-formula", p_max="F b/(w r (π a/2 - 2 f r))") == {"p_max": "correct"}
    assert marked("band-wrap-formula", theta="ln(1 + Mf b/(F c r))/f") == {"theta": "correct"}
    assert marked("band-ratio-formula", ratio="T1/T2 = e^fθ") == {"ratio": "correct"}


def test_a_right_formula_in_a_wrong_result_carries_that_result():
    outer = (300 / (2 * math.pi * 0.35 * 350e3 * 0.5 * 0.75)) ** (1 / 3)
    typed = {
        "ratio": "1/2",
        "r_e": "∛(ks Mmot/(z π f p_amm (x - x³)))",
        "r_i": f"{outer / 2:.4g} m",
    }
    found = marked("clutch-ratio-formula", "it", **typed)
    assert found == {"ratio": "incorrect", "r_e": "correct", "r_i": "follow-through"}


@pytest.mark.parametrize(("typed", "right"), [("√3/3", 1), ("0,577", 1), ("0.58", 0), ("0.578", 0)])
def test_a_constant_may_be_rounded_to_three_figures(typed, right):
    assert (marked("clutch-ratio-formula", ratio=typed) == {"ratio": "correct"}) == right


BRANCHES = """
[given]
a = { value = "3 m", choose = ["1 m", "3 m"] }
b = "2.9 m"
[steps]
y = "a**2 / b if a > b else abs(a - b)"
[ask]
y = { answer = "formula" }
"""


def test_the_key_is_the_branch_that_the_givens_take():
    exercise = own(BRANCHES)
    for a, right, wrong in (("3 m", "a²/b", "b-a"), ("1 m", "b-a", "a²/b")):
        variant = exercise.variant({"a": a, "b": "2.9 m"})
        assert [mark_variant(variant, {"y": typed}).score for typed in (right, wrong)] == [1, 0]


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        ('M = { answer = "formula", in = ["f", "r_eff"] }', "also needs F"),
        ('M = { answer = "formula", in = ["M"] }', "is what is asked"),
        ('M = { answer = "formula", in = ["r_ef"] }', "r_eff"),
        ('M = { answer = "formula", in = ["model"] }', "not a number"),
        ('M = { answer = "formula", tolerance = "2 %" }', "no `tolerance`"),
        ('M = { in = ["f"] }', "only a formula has `in`"),
    ],
)
def test_a_formula_that_cannot_be_asked_is_refused(ask, message):
    source = load_exercise("clutch-torque-formula").source.partition("[ask]")[0]
    with pytest.raises(GraderError, match=f"ask.M.*{message}"):
        own(f"{source}[ask]\n{ask}")


def test_a_step_that_needs_a_solver_is_refused_by_lint(desk):
    exercise = load_exercise("fan-start")
    steps = exercise.stated.case.plan.steps
    name = next(n for n in exercise.quantities if hasattr(steps[n].body, "function"))
    source = exercise.source.partition("[ask")[0] + f'[ask]\n{name} = {{ answer = "formula" }}'
    Path("solver.toml").write_text(source, "utf-8")
    assert f"'{name}' needs a solver" in desk.run("lint solver.toml", 1)


@pytest.mark.parametrize("symbols", [["m=kg, v=m/s"], ["m=kg v=m/s"], ["m=kg", "v=m/s"]])
def test_the_command_checks_a_formula(desk, symbols):
    options = " ".join(f"--symbols '{one}'" for one in symbols)
    assert "1/2*m*v^2" in desk.run(f"check ½mv² m*v**2/2 {options}")
    said = desk.run(f"check mv/2 m*v**2/2 {options}", 1)
    assert "in N·s, but the result should be in N·m" in said
