"""A block on its slope, and the pull that it needs at each angle."""

from collections.abc import Mapping
from math import cos, pi, sin
from typing import Any

from grader.plugin import Curve, Plot, Sketch, say

Point = tuple[float, float]


def block(s: Sketch, foot: Point, alpha: float, length: float) -> Point:
    """A block that stands on the point `foot` of a slope. It gives the block's centre."""
    back, front = (s.polar(foot, side * length / 2, alpha) for side in (-1, 1))
    tops = (s.polar(corner, 0.6 * length, alpha + pi / 2) for corner in (front, back))
    s.shape(back, front, *tops)
    return s.polar(foot, 0.3 * length, alpha + pi / 2)


def inclined_plane(s: Sketch, v: Mapping[str, Any]) -> None:
    alpha, beta, origin = v.get("alpha", 0.4), v["beta"], (0.0, 0.0)
    top = s.polar(origin, 10, alpha)
    s.shape(origin, (top[0], 0), top, fill="light")
    s.ground((-0.6, 0), (max(top[0], 2) + 0.6, 0))
    if alpha:
        s.angle(origin, 0, alpha, "alpha", size=64)
    centre = block(s, s.polar(origin, 5.5, alpha), alpha, 2)
    s.point(centre)
    s.force(centre, "down", "W", pull=True)
    # A force that leans into the slope is drawn pushing from behind, where there is room.
    side = -1 if beta < 0 else 1
    face, turn = s.polar(centre, side, alpha), pi * (side < 0)
    s.force(face, alpha + beta, "F", pull=side > 0)
    if beta:
        s.line(face, s.polar(face, 2.6 * side, alpha), style="dashed")
        s.line(face, s.polar(face, 2.6 * side, alpha + beta), style="thin")
        s.angle(face, alpha + turn, alpha + beta + turn, "beta" if beta > 0 else "−$beta$", size=76)


def pull_plot(v: Mapping[str, Any]) -> Plot | None:
    if "F_up" not in v or not v["beta"]:
        return None
    alpha, beta, phi = v["alpha"], v["beta"], v["phi"]
    low, high = min(beta, phi - pi / 3), pi / 2 - alpha
    angles = [low + (high - low) * k / 60 for k in range(61)]
    pulls = [v["W"] * sin(alpha + phi) / cos(angle - phi) for angle in angles]
    return Plot(
        say("The force to pull it up, at each angle", "La forza di salita al variare dell'angolo"),
        say("Angle above the slope", "Angolo rispetto al piano"),
        say("Force", "Forza"),
        [Curve(say("Force", "Forza"), angles, pulls)],
        [("F_up", beta, v["F_up"])],
        kinds=("angle", "force"),
    )
