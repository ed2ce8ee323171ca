import pytest

from grader.quantities.given import read_unit
from grader.quantities.tolerance import Tolerance


@pytest.mark.parametrize("key", [0.3, -0.3, 1e-30, 7e30])
def test_the_edge_is_inside_and_there_is_no_floor(key):
    within, metre = Tolerance(0.05).within, read_unit("m")
    assert within(key * 1.05, key, metre)
    assert within(key * 0.95, key, metre)
    assert not within(key * 1.050001, key, metre)
    assert not within(key * 0.949999, key, metre)


def test_a_share_of_a_temperature_is_taken_in_its_own_scale():
    assert Tolerance().band(298.15, read_unit("°C")) == pytest.approx((297.9, 298.4))
    assert Tolerance().band(300, read_unit("K")) == pytest.approx((297, 303))


def test_an_absolute_tolerance_replaces_the_share():
    assert Tolerance(0.5, absolute=1).band(-100, read_unit("m")) == (-101, -99)


def test_either_sign():
    assert Tolerance(either_sign=True).within(-4.36, 4.35, read_unit("m"))
    assert not Tolerance(either_sign=True).within(-4.5, 4.35, read_unit("m"))
