import pytest

from grader.render.maths.latex import latex_to_mathml, linear


@pytest.mark.parametrize("mark", "$%&#_")
def test_an_escaped_mark_in_text_loses_its_backslash(mark):
    assert linear(latex_to_mathml(rf"\text{{5\{mark} off}}")) == f"5{mark} off"
