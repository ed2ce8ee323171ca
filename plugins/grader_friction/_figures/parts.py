"""What the figures of the brakes share."""

from collections.abc import Mapping
from math import pi
from typing import Any

from grader.plugin import Sketch, say

Values = Mapping[str, Any]
CENTRE = (0.0, 0.0)


def angle(v: Values, name: str, usual: float) -> float:
    """The named angle, or a usual one if it is not given."""
    return usual if v.get(name) is None else float(v[name])


def leads(v: Values) -> bool | None:
    """Whether the brake is leading, or None if no sense is given."""
    return None if v.get("sense") is None else bool(v["sense"] == "leading")


def turning(s: Sketch, ccw: bool | None, radius: float, toward: float) -> None:
    """The drum's sense of rotation, if it is known."""
    if ccw is not None:
        s.rotation(CENTRE, ccw=ccw, toward=toward, radius=radius)


def width(s: Sketch, v: Values, at: tuple[float, float], toward: float) -> None:
    """Name the lining's width, which is square to the page, if it is given."""
    if v.get("w"):
        s.label(at, say("width $w$", "larghezza $w$"), toward=toward)


def drum(s: Sketch, r: float, ccw: bool | None) -> None:
    """A solid drum, with its radius and its rotation marked in its lower half."""
    s.circle(CENTRE, r, fill="light")
    s.point(CENTRE, "O", toward=-0.75 * pi)
    s.radius(CENTRE, r, -0.2 * pi, "r")
    turning(s, ccw, 0.72 * r, 1.25 * pi)
