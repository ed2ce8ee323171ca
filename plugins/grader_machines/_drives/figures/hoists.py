"""A drum and its tackle, with the sheaves spread out so that each fall can be seen."""

from collections.abc import Mapping
from math import pi
from typing import Any

from grader.plugin import Sketch

MOST_FALLS = 12
_TOP = 7.0  # the height of the fixed sheaves, in radii of a sheave


def hoist(s: Sketch, v: Mapping[str, Any]) -> None:
    """Fall k hangs at x = 2k. The first is the nearest to the drum."""
    falls = min(max(round(v.get("falls", 4)), 1), MOST_FALLS)
    fixed = v["exit"] == "fixed"
    last, roof = 2 * (falls - 1), _TOP + 1.8
    for k in range(falls - 1):
        s.line((2 * k, 0), (2 * k, _TOP), style="thick")
    # The rope ends on the moving block if the falls are odd, and on the roof if they are even.
    low, high = (-1.6, _TOP) if falls % 2 else (0, roof)
    s.line((last, low), (last, high), style="thick")
    for k in range(-1 if fixed else 0, falls - 1):
        _sheave(s, 2 * k + 1, upper=k % 2 == 1, roof=roof)
    s.ground((last + 1.5, roof), (-2.5 if fixed else 1.2, roof))
    moving_block(s, falls)
    drum = (-3.8, 1.0) if fixed else (-1.8, _TOP)
    if fixed:
        s.line((-2, _TOP), (-2, 1), style="thick")
    s.circle(drum, 1.8, fill="light")
    s.arc(drum, 1.8, *((-pi, 0) if fixed else (0, pi)), style="thick")
    s.point(drum)
    s.radius(drum, 1.8, 0.6 * pi if fixed else -0.6 * pi, "r_d")
    if "n_out" in v:
        s.rotation(drum, "n_out", ccw=not fixed, toward="left", radius=2.4)
    s.label((-2, 4.6) if fixed else (0, 3.4), "F_rope", toward="left")


def _sheave(s: Sketch, x: float, *, upper: bool, roof: float) -> None:
    centre = (x, _TOP if upper else 0)
    s.circle(centre, 1, fill="light")
    s.arc(centre, 1, 0, pi if upper else -pi, style="thick")
    s.line(centre, (x, roof if upper else -1.6))
    s.pin(centre)


def moving_block(s: Sketch, falls: int) -> None:
    """The beam under the lower sheaves, and the load on it."""
    middle = falls - 1
    s.bar((-0.3, -1.6), (2 * middle + 0.3, -1.6))
    s.line((middle, -1.6), (middle, -2.4))
    s.box((middle - 1.3, -4), (middle + 1.3, -2.4))
    s.force((middle, -3.2), "down", "W", pull=True)
