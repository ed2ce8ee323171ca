import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader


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
