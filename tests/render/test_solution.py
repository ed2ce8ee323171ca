"""The worked solution says what the engine computes."""

import math
import re
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from grader import GraderError
from grader.exercise.load import load_exercise, parse_exercise
from grader.render.maths.notation import LATEX, MATHML, PLAIN
from grader.render.solution import conversions, worked_solution

FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "2", "0.5"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda t: "({} {} {})".format(*t)),
        inner.map("(-{})".format),
        inner.map("({}**2)".format),
        inner.map("(2**{})".format),
    ),
    max_leaves=8,
)


def one_step(formula):
    source = f'[given]\na = -3\nb = 1.5\n[steps]\ny = "{formula}"\n[ask]\ny = {{}}'
    return parse_exercise(source, Path("one.toml")).stated


def as_python(text):
    return text.translate(str.maketrans({"−": "-", "×": "*", "²": "**2", "^": "**"}))


def from_mathml(element):
    inner = [from_mathml(child) for child in element]
    if element.tag in ("mfrac", "msup"):
        # A base or a numerator takes only the brackets that the page shows.
        return (
            f"(({inner[0]})/({inner[1]}))" if element.tag == "mfrac" else "{}**({})".format(*inner)
        )
    return as_python(element.text or "") + "".join(inner)


@given(FORMULAS)
def test_the_numbers_as_set_give_the_result(formula):
    try:
        variant = one_step(f"{formula} + b")
        key = variant.key["y"]
    except GraderError:  # it overflows, or divides by zero
        reject()
    (plain,), (page,) = (worked_solution(variant, "en", n) for n in (PLAIN, MATHML))
    keyed_in = as_python("".join(plain.rows[-1].numbers)).removeprefix(" = ")
    on_page = from_mathml(
        fromstring(f"<math>{''.join(page.rows[-1].numbers)}</math>")
    ).removeprefix("=")
    for text in (keyed_in, on_page):
        assert math.isclose(eval(text), key, rel_tol=1e-9, abs_tol=1e-9), text


def solved(source, lang="en"):
    """The lines of an exercise's solution, as a terminal has them."""
    variant = parse_exercise(source, Path("x.toml")).stated
    rows = (row for one in worked_solution(variant, lang, PLAIN) for row in one.rows)
    return conversions(variant, lang, PLAIN) + ["".join(row.terms) for row in rows]


def bank(id_):
    return solved(load_exercise(id_).source)


SPIN = """
[given]
n0 = { value = "10000 rpm", symbol = "omega_0" }
decel = { value = "800 rad/s^2", symbol = "alpha" }
[steps]
t_stop = { formula = "n0 / decel", symbol = { en = "t_stop", it = "t_a" } }
[ask]
t_stop = {}
"""


def test_a_step_is_formula_then_numbers_then_result():
    assert solved(SPIN, "it") == [
        "ω_0 = 10\u202f000 giri/min = 1047,2 rad/s",
        "t_a = ω_0 / α = 1047,2 rad/s / 800 rad/s² = 1,309 s",
    ]
    (step,) = worked_solution(parse_exercise(SPIN, Path("x.toml")).stated, "en", LATEX)
    assert step.rows[0].formula[0].startswith(r"t_{\text{stop}} = \frac")


@pytest.mark.parametrize(
    ("step", "lines"),
    [
        ("k * x", ["F = k x ⇒ x = F / k = 20 N / 10 N/m = 2 m"]),
        (
            "k * x * exp(x / '1 m')",
            [
                "F = k x exp(x / (1 m))",
                "20 N = 10 N/m × x × exp(x / 1 m) ⇒ x = 0.85261 m",
            ],
        ),
        (
            "k * x if x < '1 m' else 2 * k * x - '10 N'",
            [
                "F = 2 k x − (10 N) ⇒ x = (F + (10 N)) / (2 k) "
                "= (20 N + 10 N) / (2 × 10 N/m) = 1.5 m",
                "x = 1.5 m ≥ 1 m",
            ],
        ),
    ],
)
def test_an_inverse_problem_is_rearranged_or_else_has_one_equation(step, lines):
    source = f'find = "x"\n[given]\nk = "10 N/m"\nF = "20 N"\n[steps]\nF = "{step}"\n'
    assert solved(source + '[ask]\nx = { unit = "m" }') == lines


def test_require_picks_one_of_two_roots():
    source = """find = "a"
[given]
W = "10 N"
F = "5 N"
[steps]
F = "W * sin(a)"
[ask]
a = { unit = "deg" }"""
    assert solved(f'require = "a < 90 deg"\n{source}')[0].endswith("arcsin(5 N / 10 N) = 30°")
    assert solved(f'require = "a > 90 deg"\n{source}')[0].endswith(
        "= 180° − arcsin(5 N / 10 N) = 150°"
    )
    with pytest.raises(GraderError, match="two values"):
        solved(source)


@pytest.mark.parametrize("id_", ["band-wrap", "twin-shoe-force", "dc-motor-inertia"])
def test_working_back_never_derives_the_given_result(id_):
    variant = load_exercise(id_).stated
    names = [one.name for one in worked_solution(variant, "en", PLAIN) if one.name]
    assert variant.case.target not in names
    assert [name for name in names if name in variant.key] == list(variant.key)


@pytest.mark.parametrize(
    ("formula", "lines"),
    [
        ("max(a, b)", ["b = 1.5 ≥ a = −3, so", "y = b = 1.5"]),
        ("min(max(0, a), b)", ["a = −3 ≤ 0 and b = 1.5 ≥ 0 ⇒ y = 0"]),
        (
            "a if a + b > 0 else 2 * b",
            ["a + b = −3 + 1.5 = −1.5 ≤ 0, so", "y = 2 b = 2 × 1.5 = 3"],
        ),
        ("a < 0 and b > 2", ["b = 1.5 ≤ 2 ⇒ y = no"]),
        ("abs(b) * abs(a)", ["y = b |a| = 1.5 × |−3| = 4.5"]),
        ("b if b > 0 else max(sqrt(a), 1)", ["b = 1.5 > 0, so", "y = b = 1.5"]),
    ],
)
def test_the_branch_that_holds_is_shown_with_its_reason(formula, lines):
    assert solved(one_step(formula).exercise.source) == lines


def test_a_zero_is_dropped_unless_the_sheet_shows_it():
    source = '[given]\na = 0\nb = 2\n[steps]\ny = "3 * b - a * b"\n[ask]\ny = {}'
    assert solved(f'statement = "{{b}}"\n{source}') == ["y = 3 b = 3 × 2 = 6"]
    assert "a b" in solved(f'statement = "{{a}} {{b}}"\n{source}')[0]
    assert not any(re.search(r"(?<![\d.])0 N·m", line) for line in bank("flywheel-coupling"))


def test_twin_devices_work_a_shared_step_once():
    lines = bank("inside-shoes")
    numbers = [line.rsplit(" = ", 2)[1] for line in lines if line.count(" = ") > 1]
    assert len(set(numbers)) == len(numbers)
    assert sum(bool(re.match(r"I_\w,\w+ = I_\w,\w+ = ", line)) for line in lines) == 4


def test_a_us_exercise_is_worked_in_coherent_us_units():
    source = """[given]
P = "5 hp"
n = "1750 rpm"
r = "0.5 ft"
d = "1.25 in"
w = "2 in"
[steps]
F = "P / (n * r)"
A = "d * w"
p = "F / A"
[ask]
p = { unit = "psi" }"""
    assert solved(source) == [
        "P = 5 hp = 33\u202f000 lbf·in/s",
        "n = 1750 rpm = 183.26 rad/s",
        "r = 0.5 ft = 6 in",
        "F = P / (n r) = 33\u202f000 lbf·in/s / (183.26 rad/s × 6 in) = 30.012 lbf",
        "A = d w = 1.25 in × 2 in = 2.5 in²",
        "p = F / A = 30.012 lbf / 2.5 in² = 12.005 psi",
    ]


def test_heat_stays_in_btu_pounds_and_degrees():
    source = """[given]
m = "30 lb"
c = "1 Btu/(lb*degF)"
T1 = "60 degF"
T2 = "180 degF"
P = "5000 Btu/h"
[steps]
Q = "m * c * (T2 - T1)"
t = "Q / P"
[ask]
t = { unit = "min" }"""
    assert solved(source) == [
        "Q = m c (T_2 − T_1) = 30 lb × 1 Btu/(lb·°F) × (180 °F − 60 °F) = 3600 Btu",
        "t = Q / P = 3600 Btu / 5000 Btu/h = 0.72 h = 43.2 min",
    ]


def test_a_ratio_of_temperatures_is_worked_in_kelvins():
    source = '[given]\nT1 = "20 degC"\nT2 = "80 degC"\n[steps]\ny = "T2 / T1"\n[ask]\ny = {}'
    assert solved(source)[-1] == "y = T_2 / T_1 = 353.15 K / 293.15 K = 1.2047"
