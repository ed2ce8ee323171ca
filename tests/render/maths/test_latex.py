import pytest

from grader.render.maths.latex import latex_to_mathml, linear, terms


@pytest.mark.parametrize("mark", "$%&#_")
def test_an_escaped_mark_in_text_loses_its_backslash(mark):
    assert linear(latex_to_mathml(rf"\text{{5\{mark} off}}")) == f"5{mark} off"


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        ("(a + b) c - d = -e", ["(a + b)c", "− d", "= − e"]),
        (r"\left(a + b\right)", ["(a + b)"]),
        (r"\frac{a + b}{c} < 1", ["(a + b)/c", "<1"]),
    ],
)
def test_a_displayed_equation_is_cut_only_outside_brackets(latex, expected):
    assert [linear(term) for term in terms(latex_to_mathml(latex))] == expected
