import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from grader.answers.expression import parse_expression
from grader.answers.tokens import tokens
from grader.formulas.evaluate import evaluator
from grader.quantities.fold import fold

VALUES = {"m": 2.0, "g": 9.0, "mg": 7.0, "v": 3.0, "theta": 0.4, "e": 5.0}
SPELLINGS = {name: name for name in VALUES} | {"θ": "theta"}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/2mv^2", 9),
        ("½mv²", 9),
        (r"\frac{1}{2}mv^{2}", 9),
        ("mg v", 21),
        ("m g sin θ - v", 18 * math.sin(0.4) - 3),
        ("v sin²θ", 3 * math.sin(0.4) ** 2),
        ("sin 2θ cos θ", math.sin(0.8) * math.cos(0.4)),
        ("tan^-1(v/g)", math.atan(1 / 3)),
        ("2π√(g/m)", math.tau * math.sqrt(4.5)),
        ("e^m", 25),
    ],
)
def test_symbols_and_implicit_products(text, value):
    folded = fold(text)
    node, end = parse_expression(tokens(folded, "en", SPELLINGS))
    assert end == len(folded)
    assert evaluator(node)(VALUES) == pytest.approx(value)


def _joined(parts):
    (left, a), sign, (right, b) = parts
    value = {"+": a + b, "-": a - b, "×": a * b, "/": a / (b or math.nan)}[sign]
    return f"({left} {sign} {right})", value


_calculations = st.recursive(
    st.fractions(1, 99, max_denominator=1).map(lambda n: (str(n), n)),
    lambda inner: st.tuples(inner, st.sampled_from("+-×/"), inner).map(_joined),
    max_leaves=6,
)


@given(_calculations)
def test_arithmetic_agrees_with_exact_fractions(calculation):
    text, value = calculation
    verdict = grader.check(f"{text} m", f"{float(value) if value == value else 1} m", rel=1e-9)
    assert bool(verdict) == (value == value)


@pytest.mark.parametrize(
    "text", ["9^9^9^9", "(" * 60 + "1+1" + ")" * 60, "√" * 150 + "2", "1" + "+1" * 90]
)
def test_arithmetic_is_bounded(text):
    assert grader.check(text, 1).status == "unreadable"
