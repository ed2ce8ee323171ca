"""Figures of the brakes whose short shoe is carried by a lever.

The shoe is on top of the drum and the hinge on its left. With the hinge outside the tangent
(h > 0), friction helps when the surface runs towards the hinge: counter-clockwise.
"""

from math import pi

from grader.plugin import Sketch, figures
from grader_friction._figures.parts import CENTRE, Values, drum, leads

_HALF_SHOE = 0.3  # radians


def _shoe(s: Sketch, r: float, middle: float) -> None:
    span = (middle - _HALF_SHOE, middle + _HALF_SHOE)
    s.sector(CENTRE, 1.06 * r, 1.14 * r, *span)
    s.sector(CENTRE, r, 1.06 * r, *span, fill="lining")


def _load(s: Sketch, r: float, a: float, b: float, height: float, hinge: float) -> None:
    """The force on the upper lever, and the arms along it."""
    s.force((a, height), "down", "F")
    s.line(CENTRE, (0, height), style="centre")
    top = (0, max(height, 1.14 * r))
    s.dimension((-b, hinge), (0, height), "b", side="up", beyond=top)
    if a:
        s.dimension((0, height), (a, height), "a", side="up", beyond=top, offset=24 + 14 * (a < 0))


def _levers(s: Sketch, v: Values, ccw: bool | None, sides: tuple[int, ...]) -> None:
    r, b, a, h = figures.lengths(v, r=150, b=200, a=300, h=50)
    # The lever is cranked when the hinge is too low for it to pass straight over the shoe.
    height = r + (h if h > 0.17 * r else max(0.3 * r, h + 0.2 * r))
    drum(s, r, ccw)
    for side in sides:
        hinge, y = (-b, side * (r + h)), side * height
        s.support(hinge, toward="left")
        s.bar((0, side * 1.1 * r), (0, y))
        s.bar(hinge, (-b, y), (max(a, 0), y))
        _shoe(s, r, side * pi / 2)
        if side < 0:
            s.force((a, y), "up", "F")
    _load(s, r, a, b, height, r + h)
    if h:
        s.dimension((-b, r + h), (0, r), "h", side="left", offset=44, beyond=(-r, 0))
    else:
        s.line((-b, r), (0, r), style="centre")


def short_shoe_brake(s: Sketch, v: Values) -> None:
    _levers(s, v, leads(v), sides=(1,))


def twin_shoe_brake(s: Sketch, v: Values) -> None:
    _levers(s, v, True, sides=(1, -1))


def floating_shoe_brake(s: Sketch, v: Values) -> None:
    r, b, a, h = figures.lengths(v, r=150, b=200, a=300, h=50)
    pin = (0, r + h)
    drum(s, r, ccw=True)
    s.support((-b, r + h), toward="left")
    s.bar((-b, r + h), (max(a, 0), r + h))
    feet = [s.polar(CENTRE, 1.1 * r, pi / 2 + side * 0.8 * _HALF_SHOE) for side in (1, -1)]
    s.shape(*feet, (0.07 * r, 1.07 * r + h), (-0.07 * r, 1.07 * r + h))
    _shoe(s, r, pi / 2)
    s.pin(pin)
    _load(s, r, a, b, r + h, r + h)
    if h:
        s.dimension((-b, r + h), (0, r), "h", side="left", offset=44, beyond=(-r, 0))
