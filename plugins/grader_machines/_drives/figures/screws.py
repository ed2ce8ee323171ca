"""A screw jack beside one turn of its thread, and the thread's efficiency."""

from collections.abc import Mapping
from math import atan, pi, tan
from typing import Any

from grader.plugin import Curve, Plot, Sketch, figures, say


def screw_jack(s: Sketch, v: Mapping[str, Any]) -> None:
    """In mean diameters. The lever is far longer than the rest, and is drawn broken."""
    d_m, lead = figures.lengths(v, d_m=30, lead=6)
    lead, collar = lead / d_m, v["d_c"] / d_m if "d_m" in v else 1.4 * bool(v["d_c"])
    pitch = min(max(lead / v["starts"], 0.1), 0.6)
    for side in (-1, 1):
        body = [(0.5, 1.7), (1.1, 1.7), (1.1, 0.3), (1.5, 0), (0.75, 0), (0.75, 0.9), (0.5, 0.9)]
        s.shape(*((side * x, y) for x, y in body), fill="hatch")
    s.ground((-1.9, 0), (1.9, 0))
    s.box((-0.5, 0.4), (0.5, 3), fill="light")
    rise = min(lead / 2, 1.0)
    for turn in range(int((2.6 - rise) / pitch) + 1):
        s.line((-0.5, 0.4 + turn * pitch), (0.5, 0.4 + turn * pitch + rise), style="thin")
    head = max(0.7, collar / 2 + 0.15)
    if "arm" in v:
        s.bar((0, 3.25), (head + 0.7, 3.25))
        s.line((head + 0.7, 3.25), (head + 1.3, 3.25), style="dashed")
        s.bar((head + 1.3, 3.25), (head + 2.2, 3.25))
        s.force((head + 2.2, 3.25), "in", "F_hand")
        s.dimension((0, 2.9), (head + 2.2, 3.1), "arm", side="down", offset=16)
    s.box((-head, 3), (head, 3.5))
    top = 3.65 if collar else 3.5
    if collar:
        for side in (-1, 1):
            s.box((side * collar / 2 - 0.12, 3.5), (side * collar / 2 + 0.12, top), fill="lining")
        s.dimension((-collar / 2, top), (collar / 2, top), "d_c", side="up", offset=70)
    s.box((-head, top), (head, top + 0.25))
    s.force((0, top + 0.25), "down", "F")
    s.dimension((-0.5, 0.4), (0.5, 0.4), "d_m", side="down", beyond=(0, 0), offset=22)
    _unrolled(s, (2.7, 0.3), lead)


def _unrolled(s: Sketch, foot: tuple[float, float], lead: float) -> None:
    corner, top = (foot[0] + pi, foot[1]), (foot[0] + pi, foot[1] + lead)
    s.shape(foot, corner, top, fill="light")
    s.angle(foot, 0, atan(lead / pi), "alpha", size=70)
    s.dimension(foot, corner, "π $d_m$", side="down", offset=16)
    s.dimension(corner, top, "lead", side="right", offset=14)
    s.label((foot[0] + pi / 2, top[1] + 0.65), say("One turn, unrolled", "Un giro sviluppato"))


def efficiency_plot(v: Mapping[str, Any]) -> Plot | None:
    if "eta_thread" not in v or not v["phi"]:
        return None
    phi = v["phi"]
    up = [(pi / 2 - phi) * (k / 60) ** 2 for k in range(61)]
    back = [phi + angle for angle in up]
    return Plot(
        say("The efficiency of the thread", "Il rendimento del filetto"),
        say("Lead angle", "Angolo d'elica"),
        say("Efficiency", "Rendimento"),
        [
            Curve(say("Raising", "Moto diretto"), up, [tan(a) / tan(a + phi) for a in up]),
            Curve(
                say("The load drives", "Moto retrogrado"),
                back,
                [tan(a - phi) / tan(a) for a in back],
                dashed=True,
            ),
        ],
        [("eta_thread", v["alpha"], v["eta_thread"])],
        kinds=("angle", "number"),
    )
