"""A pair of gears by their pitch circles, with the force on the wheel."""

from collections.abc import Mapping
from math import atan, cos, pi, tan
from typing import Any

from grader.plugin import Sketch, figures, say


def gear_pair(s: Sketch, v: Mapping[str, Any]) -> None:
    """The pinion is on the left and turns counter-clockwise, so it pushes the wheel's teeth up."""
    r_1, r_2 = figures.lengths(v, z_1=20, z_2=45)
    beta, size, touch = v["beta"], r_1 + r_2, (0.0, 0.0)
    pressure = atan(tan(v["alpha_n"]) / cos(beta))
    for x, radius, name in ((-r_1, r_1, "z_1"), (r_2, r_2, "z_2")):
        s.circle((x, 0), radius, fill="light")
        s.point((x, 0))
        s.label(s.polar((x, 0), radius, -pi / 2), name, toward="down")
    s.line((-r_1, 0), (r_2, 0), style="centre")
    s.line(touch, (0, 0.72 * size), style="thin")
    action = pi / 2 - pressure
    s.line(s.polar(touch, -0.4 * size, action), s.polar(touch, 0.72 * size, action), style="dashed")
    s.angle(touch, action, pi / 2, "alpha_t" if beta else "alpha_n", size=84)
    s.force(touch, "up", "F_t", pull=True)
    s.force(touch, "right", "F_r", pull=True)
    s.couple((-r_1, 0), "M_in", toward=0.65 * pi, radius=r_1 + 0.07 * size)
    s.dimension((-r_1, -r_1), (-r_1, r_1), "d_p", side="left", beyond=(-2 * r_1, 0), offset=20)
    if beta:
        _helix(s, (2 * r_2 + 0.55 * size, 0), 0.24 * size, beta)


def _helix(s: Sketch, centre: tuple[float, float], half: float, beta: float) -> None:
    """The wheel's teeth, seen along the line of centres."""
    (x, y), rise = centre, half * tan(min(beta, 1.0))
    s.box((x - half, y - 2 * half), (x + half, y + 2 * half), fill="light")
    for row in (-1, -0.5, 0, 0.5, 1):
        if abs(row * half) + rise < 2 * half:
            s.line(
                (x - half, y + row * half + rise), (x + half, y + row * half - rise), style="thin"
            )
    s.line((x - 1.3 * half, y), (x + 2.4 * half, y), style="centre")
    s.line(centre, s.polar(centre, 2.4 * half, -beta), style="thin")
    s.angle(centre, -beta, 0, "beta", size=52)
    s.force(centre, "up", "F_t", pull=True)
    s.force(centre, "right", "F_a", pull=True)
    s.label((x, y - 2 * half), say("The wheel's teeth", "I denti della ruota"), toward="down")
