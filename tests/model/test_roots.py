import math

import pytest

from grader.model.roots import nearest_root


@pytest.mark.parametrize(
    ("residual", "root"),
    [
        (lambda x: 1 / (x - 3) - 200, 3.005),
        (lambda x: math.log(x) - 5 if x > 0 else None, math.exp(5)),
        (lambda x: x + 4, None),
        (lambda x: x * x + 1, None),
    ],
    ids=["beyond a pole", "far away", "negative", "none"],
)
def test_the_root_nearest_to_one(residual, root):
    assert nearest_root(residual, 1.0, signed=False) == pytest.approx(root)


def test_a_periodic_function_gives_the_root_in_the_same_turn():
    root = nearest_root(lambda x: math.sin(x) - 0.5, 1.2, signed=True, periodic=True)
    assert root == pytest.approx(math.pi / 6)
