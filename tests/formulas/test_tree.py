import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader import GraderError
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import parse, parse_condition

VALUES = {"a": 2.0, "b": 3.0, "lambda": 5.0, "mode": "on"}


def value(text, read=parse):
    return evaluator(read(text))(VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a + b * 2", 8),
        ("-a^2", -4),
        ("2 ** 3 ** 2", 512),
        ("a² · b − 1", 11),
        ("lambda / a", 2.5),
        ("2 * π", math.tau),
        ("1e3 * a", 2000),
        ("max(a, b, 1) + abs(-1)", 4),
        ("ceil(0.1 * 3 / 0.1)", 3),
        ("a if mode == 'on' else b", 2),
        ("1 < a <= b and not a > b", True),
        ("a * '50 cm'", 1),
        ("0.1 + 0.2 - 0.3", 0),
        ("0.1 + 0.2 <= 0.3", True),
    ],
)
def test_formulas(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a > 150 cm", True),
        ("(a > 2.5 m/s) or (b < 1e1 kg)", True),
        ("1 km < a", False),
        ("a < 90°", False),
        ("2 * a > 1e-3", True),
        ("a > 2*b", False),
    ],
)
def test_a_condition_takes_bare_quantities(text, expected):
    assert value(text, parse_condition) is expected


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "a.real",
        "[a]",
        "a[0]",
        "(lambda: 1)()",
        "f'{a}'",
        "(a := 1)",
        "a % b",
        "2 a",
        "sqrt(a, b)",
        "1j",
        "1e999",
        "a # b",
        "",
        "-" * 900 + "a",
        "(" * 400 + "a" + ")" * 400,
        "a+" * 600 + "a",
    ],
)
def test_anything_but_arithmetic_is_refused(text):
    with pytest.raises(GraderError):
        parse(text)


@given(st.text("ab12.+-*/^() <=,'\"e_ifnotsqr\\\0", max_size=30))
def test_any_text_is_parsed_or_refused(text):
    for read in (parse, parse_condition):
        try:
            assert read(text).depth >= 1
        except GraderError as error:
            assert str(error)  # noqa: PT017 (either outcome is right)
