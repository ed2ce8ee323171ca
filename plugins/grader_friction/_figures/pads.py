"""Figures of the brakes whose pad bears on a flat track, which is the line y = 0."""

from math import cos, pi, sin
from typing import Literal

from grader.plugin import Sketch, figures, say
from grader_friction._figures.parts import Values, angle, leads, width


def _box(
    s: Sketch,
    left: float,
    right: float,
    bottom: float,
    top: float,
    fill: Literal["light", "body", "lining"],
) -> None:
    s.shape((left, bottom), (right, bottom), (right, top), (left, top), fill=fill)


def _track(s: Sketch, v: Values, left: float, right: float, depth: float, arrow_at: float) -> None:
    """The hinge is on the left and above the track, so friction helps when the track runs left."""
    _box(s, left, right, -depth, 0, "light")
    if (leading := leads(v)) is not None:
        s.velocity((arrow_at, -depth / 2), "left" if leading else "right", "v")
    if v.get("r"):
        text = say("track of radius $r$", "pista di raggio $r$")
        s.label((right, -depth / 2), text, toward="right")


def pad_brake(s: Sketch, v: Values) -> None:
    b, a, h = figures.lengths(v, b=100, a=50, h=40)
    size = max(a + b, 1.5 * abs(h))
    t = 0.035 * size  # the lining's thickness
    hinge, middle, arm = (0, h), a + b / 2, max(h, 4 * t)
    _track(s, v, -0.3 * size, a + b + 0.08 * size, 2.4 * t, middle)
    s.support(hinge, "O", toward="left")
    s.bar(hinge, (0, arm), (middle, arm), (middle, 1.5 * t))
    _box(s, a, a + b, t, 2 * t, "body")
    _box(s, a, a + b, 0, t, "lining")
    s.couple((middle / 2, arm + 0.02 * size), "C", ccw=False)
    width(s, v, (a + b, t / 2), 0.3)
    under = (0, min(h, -2.4 * t))
    if a:
        s.dimension(hinge, (a, 0), "a", side="down", beyond=under, offset=20)
    s.dimension((a, 0), (a + b, 0), "b", side="down", beyond=under, offset=20)
    if h:
        s.dimension((-0.2 * size, 0), hinge, "h", side="left", offset=0)


def floating_pad_brake(s: Sketch, v: Values) -> None:
    [L] = figures.lengths(v, L=200)
    alpha = angle(v, "alpha", pi / 6)
    t = 0.03 * L
    pin = (0, 2.2 * t)
    hinge = (-L * cos(alpha), pin[1] + L * sin(alpha))
    _track(s, v, min(hinge[0], -0.6 * L) - 0.1 * L, 0.35 * L, 3 * t, 0)
    _box(s, -6 * t, 6 * t, 0, t, "lining")
    s.shape((-6 * t, t), (6 * t, t), (t, 3.2 * t), (-t, 3.2 * t))
    s.line(pin, (-0.55 * L, pin[1]), style="thin")
    s.support(hinge, "O", toward="left")
    s.bar(hinge, pin)
    s.pin(pin)
    if alpha:
        s.angle(pin, pi, pi - alpha, "alpha", size=85)
    if v.get("F") is not None:
        s.force(pin, "down", "F")
    else:
        s.couple(hinge, "C", ccw=False, toward=-alpha, radius=0.2 * L)
    if v.get("F") is None or v.get("L") is not None:
        s.dimension(hinge, pin, "L", side=pi / 2 - alpha, offset=46)
