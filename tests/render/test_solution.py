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


def test_a_step_is_formula_then_numbers_then_result():
    variant = load_exercise("drum-stop").stated
    (row,) = worked_solution(variant, "it", PLAIN)[-1].rows
    assert "".join(row.terms) == ("t_stop = n0 / decel = 1047,2 rad/s / 869,93 rad/s² = 1,2038 s")
    assert "n0 = 10\u202f000 giri/min = 1047,2 rad/s" in conversions(variant, "it", PLAIN)
    assert (
        worked_solution(variant, "en", LATEX)[-1]
        .rows[0]
        .formula[0]
        .startswith(r"t_{\text{stop}} = \frac")
    )


@pytest.mark.parametrize(
    ("step", "method", "result"),
    [
        ("k * x", "proportional to x", "= 2 m"),
        ("k * x**2 / '1 m'", "a power of x", "= 1.4142 m"),
        ("k * (x + '1 m')", "Solve these equations", "x = 1 m"),
    ],
)
def test_an_inverse_problem_shows_its_method(step, method, result):
    source = f'find = "x"\n[given]\nk = "10 N/m"\nF = "20 N"\n[steps]\nF = "{step}"\n'
    variant = parse_exercise(source + '[ask]\nx = { unit = "m" }', Path("x.toml")).stated
    found, check = worked_solution(variant, "en", PLAIN)
    assert method in found.caption
    assert found.rows[-1].result.endswith(result)
    assert re.fullmatch(" = 20 N", check.rows[-1].result)
