import pytest

from grader.formulas.evaluate import evaluator
from grader.formulas.rearrange import isolate
from grader.formulas.tree import parse

VALUES = {"a": 1.7, "b": 0.6, "c": 3.1}


@pytest.mark.parametrize("x", [0.35, 1.9])
@pytest.mark.parametrize(
    "formula",
    [
        "a - b / (c + x)",
        "-x * a / b",
        "a * x**3",
        "(a - x)**2",
        "(b - x)**3",
        "(x / a)**(1 / 3)",
        "a**x",
        "exp(a * x) - 1",
        "log10(x) + ln(a)",
        "sqrt(a + x)",
        "a * sin(x)",
        "cos(x - a)",
        "tan(x) / b",
        "atan2(a, x)",
        "x * a / b + x / c",
        "x * c / (x * a + b) - c / (x * a + b)",
        "a * x / (a + x)",
        "a * x**2 + b * x",
        "a * sin(x) / (1 + sin(x))",
        "abs(x - 1) * a",
        "max(x * a, 1 / x)",
        "a * x if x > 1 else b * x",
    ],
)
def test_one_of_the_forms_gives_the_value_back(formula, x):
    tree = parse(formula)
    values = VALUES | {"y": evaluator(tree)(VALUES | {"x": x})}
    found = []
    for form in isolate("x", parse("y"), tree):
        try:
            found.append(evaluator(form)(values))
        except ValueError:
            continue
    assert pytest.approx(x) in found


@pytest.mark.parametrize("formula", ["x + sin(x)", "x * exp(x)", "x**3 + x", "floor(x)", "a"])
def test_some_have_no_closed_form(formula):
    assert isolate("x", parse(formula), parse("y")) == []
