from math import radians

from grader.export._bands import bands, covers
from grader.quantities.given import read_unit
from grader.quantities.tolerance import Band, Tolerance


def test_a_direction_is_taken_either_way_round():
    found = bands(Band(radians(-45), Tolerance(direction=True), read_unit("deg")))
    assert [covers(found, angle) for angle in (-45, 315, 45)] == [True, True, False]
