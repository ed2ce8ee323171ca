"""Rearranged and simplified formulas, against SymPy and against the textbook."""

import pytest
import sympy
from hypothesis import given, reject
from hypothesis import strategies as st

from grader._host import host
from grader.exercise.load import load_exercise
from grader.formulas.evaluate import evaluator
from grader.formulas.rearrange import isolate
from grader.formulas.simplify import simplified
from grader.formulas.tree import Node, parse
from grader.model.backward import reduced, reversals, zeros_among

OPERATORS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "**": lambda a, b: a**b,
    "neg": lambda a: -a,
    "log10": lambda a: sympy.log(a, 10),
}
INVERSE = [
    id_ for id_, path in host().exercises.items.items() if "\nfind =" in path.read_text("utf-8")
]
FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "1", "2", "0.5"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda t: "({} {} {})".format(*t)),
        inner.map("(-{})".format),
        inner.map("({}**2)".format),
        inner.map("sqrt({})".format),
    ),
    max_leaves=10,
)


def in_sympy(node):
    if node.op == "name":
        return sympy.Symbol(node.value, positive=True)
    if not node.args:
        return sympy.pi if node.op == "pi" else sympy.nsimplify(evaluator(node)({}))
    return (OPERATORS.get(node.op) or getattr(sympy, node.op))(*map(in_sympy, node.args))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a * x / b + x / c", "b * c * y / (a * c + b)"),
        ("x * a / (b / f - h)", "y * (b - f * h) / (a * f)"),
        ("x / (b / f - h) + x / (b / f + h)", "y * (b - f * h) * (b + f * h) / (2 * b * f)"),
        ("x / r - t", "r * (y + t)"),
        ("(x - t) * r", "y / r + t"),
        ("0.5 * m * x**2", "sqrt(2 * y / m)"),
        ("2 * pi * sqrt(x / g)", "g * y**2 / (4 * pi**2)"),
        ("a * x**-2", "sqrt(a / y)"),
        ("a * x * sqrt(x)", "(y / a)**(2 / 3)"),
        ("a * x / (a + x)", "a * y / (a - y)"),
        ("(a - x) / (a + x)", "a * (1 - y) / (1 + y)"),
        ("c * (1 - exp(-x / a))", "-(a * ln(1 - y / c))"),
        ("v * x + a * x**2 / 2", "(sqrt(v**2 + 2 * a * y) - v) / a"),
        ("a * x / sqrt(b**2 + x**2)", "sqrt(b**2 * y**2 / (a**2 - y**2))"),
        ("w * (sin(x) + f * cos(x))", "asin(y / (w * sqrt(1 + f**2))) - atan(f)"),
    ],
)
def test_a_rearranged_formula_is_the_textbooks(formula, expected):
    assert isolate("x", parse(formula), parse("y"))[0] == parse(expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    "formula",
    [
        "a - b / (c + x)",
        "x * c / (x * a + b) - c / (x * a + b) + 3",
        "1 / (1 / a + 1 / x + 1 / b)",
        "a * x + b * x - c * x / 2 + 5",
        "a * x**2 + b * x - c",
        "a / x + b * x",
        "pi * (a**4 - x**4) / 32",
        "(exp(a * x) - 1) / (exp(a * x) + 1)",
        "ln(a / x) / (2 * pi * b)",
        "a * x * sqrt(x)",
        "a * sin(x) / (cos(x) + b * sin(x))",
    ],
)
def test_sympy_puts_the_first_form_back_and_gets_the_result(formula):
    form = isolate("x", parse(formula), parse("y"))[0]
    back = in_sympy(parse(formula)).subs(in_sympy(parse("x")), in_sympy(form))
    assert sympy.simplify(back - in_sympy(parse("y"))) == 0


@pytest.mark.parametrize("id_", INVERSE)
def test_each_rearrangement_in_the_bank_is_sympys(id_):
    case = load_exercise(id_).stated.case
    plan = reduced(case.plan, zeros_among(case.inputs, case.plan))
    for name, result, _, formula, _ in reversals(plan, case.find, case.target):
        form = case.worked.steps[name].body
        assert isinstance(form, Node)
        unknown, stated = (in_sympy(Node("name", value=one)) for one in (name, result))
        roots = sympy.solve(in_sympy(formula) - stated, unknown, check=False)
        assert any(sympy.simplify(root - in_sympy(form)) == 0 for root in roots)


@given(FORMULAS)
def test_simplifying_keeps_the_value(formula):
    tree, values = parse(formula), {"a": 1.7, "b": -0.6, "c": 3.1}
    try:
        value = evaluator(tree)(values)
    except (ArithmeticError, ValueError):
        reject()
    assert evaluator(simplified(tree))(values) == pytest.approx(value, rel=1e-7, abs=1e-7)


def test_a_form_that_would_grow_without_bound_is_left_nested():
    formula = "x"
    for number in range(2, 24):
        formula = f"(a + {number} / {formula})"
    (form,) = isolate("x", parse(formula), parse("y"))
    assert sum(1 for _ in form.walk()) < 100
