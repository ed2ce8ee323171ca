"""Figures of the brakes with a long shoe, which is on top: θ runs clockwise from the y axis."""

from math import asin, cos, pi, sin

from grader.plugin import Sketch, figures
from grader_friction._figures.parts import CENTRE, Values, angle, drum, leads, turning, width


def _edge(s: Sketch, r: float, theta: float, label: str, size: float) -> None:
    """Mark where a lining ends."""
    s.line(CENTRE, s.polar(CENTRE, r, pi / 2 - theta), style="thin")
    if theta:
        s.angle(CENTRE, pi / 2, pi / 2 - theta, label, size=size)
    else:
        s.label((0, 0.55 * r), f"${label}$ = 0", toward="right")


def _outside(s: Sketch, v: Values, r: float, a: float, b: float, arc: tuple[float, float]) -> None:
    """Leading, the drum runs from hinge to tip: clockwise."""
    leading, height = leads(v), 1.32 * r
    drum(s, r, None if leading is None else not leading)
    post = s.polar(CENTRE, 1.1 * r, sum(arc) / 2)
    s.support((-a, 0))
    s.bar(post, (post[0], height))
    s.bar((-a, 0), (-a, height), (max(b - a, post[0]), height))
    s.sector(CENTRE, 1.06 * r, 1.14 * r, *arc)
    s.sector(CENTRE, r, 1.06 * r, *arc, fill="lining")
    s.force((b - a, height), "down", "F")
    s.dimension((-a, height), (b - a, height), "b", side="up")


def _inside(s: Sketch, v: Values, r: float, a: float, b: float, arc: tuple[float, float]) -> None:
    """Leading, the drum runs from tip to hinge: counter-clockwise."""
    web, x = 0.87 * r, b - a
    reach = asin(max(-1.0, min(x / web, 0.985)))
    loaded = (x, web * cos(reach))
    s.sector(CENTRE, r, 1.07 * r, 0, 2 * pi, fill="light")
    s.point(CENTRE, "O", toward=-0.75 * pi)
    s.radius(CENTRE, r, -0.3 * pi, "r")
    turning(s, leads(v), 1.2 * r, 0.75 * pi)
    s.support((-a, 0))
    s.bar((-a, 0), (-web, 0))
    s.bar((web * sin(reach), loaded[1]), loaded)
    s.sector(CENTRE, 0.8 * r, 0.94 * r, pi, min(arc[1], pi / 2 - reach - 0.06))
    s.sector(CENTRE, 0.94 * r, r, *arc, fill="lining")
    s.point(loaded)
    s.force(loaded, "up", "F")
    s.dimension((-a, 0), loaded, "b", side="down", beyond=(0, -1.07 * r), offset=42)


def long_shoe_brake(s: Sketch, v: Values) -> None:
    r, a, b = figures.lengths(v, r=150, a=200, b=450)
    theta1, theta2 = angle(v, "theta1", -pi / 2), angle(v, "theta2", pi / 2)
    (_inside if a < r else _outside)(s, v, r, a, b, (pi / 2 - theta1, pi / 2 - theta2))
    s.line((-a, 0), CENTRE, (0, r), style="centre")
    s.pin((-a, 0), "H", toward="left" if a >= r else pi / 4)
    wide = (36, 52) if abs(theta1) > abs(theta2) else (52, 36)
    _edge(s, r, theta1, "theta1", wide[0] if theta1 * theta2 > 0 else 36)
    _edge(s, r, theta2, "theta2", wide[1] if theta1 * theta2 > 0 else 42)
    width(s, v, s.polar(CENTRE, (1.07 if a < r else 1.14) * r, pi / 2 - theta2), 0.2)
    s.dimension((-a, 0), CENTRE, "a", side="down", beyond=(0, -1.07 * r), offset=16)


def pivoted_shoe_brake(s: Sketch, v: Values) -> None:
    r, d = figures.lengths(v, r=150, d=180)
    beta = angle(v, "beta", pi / 4)
    d = max(d, 1.13 * r)  # not to scale if the pin would be hidden by the shoe
    pin, arc = (0, d), (pi / 2 + beta, pi / 2 - beta)
    drum(s, r, ccw=False)
    feet = [s.polar(CENTRE, 1.08 * r, pi / 2 + side * min(0.7 * beta, 0.4)) for side in (1, -1)]
    top = d + 0.06 * r
    s.shape(feet[0], (0, 1.08 * r), feet[1], (0.06 * r, top), (-0.06 * r, top))
    s.sector(CENTRE, 1.04 * r, 1.11 * r, *arc)
    s.sector(CENTRE, r, 1.04 * r, *arc, fill="lining")
    s.line(CENTRE, pin, style="centre")
    s.pin(pin)
    s.force(pin, "down", "P")
    _edge(s, r, -beta, "beta", 44)
    _edge(s, r, beta, "beta", 44)
    width(s, v, s.polar(CENTRE, 1.11 * r, pi / 2 + 0.8 * beta), 0.75 * pi)
    s.dimension(CENTRE, pin, "d", side="right", beyond=(1.11 * r, 0))
