"""A pinion under its tooth force, and an epicyclic train under its three torques."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import FreeBody, Sketch, figures, say

Values = Mapping[str, Any]


def pinion(s: Sketch, v: Values) -> None:
    """The wheel pushes back on it, against the forces of the figure."""
    centre, pitch_point = (0.0, 0.0), (1.0, 0.0)
    s.circle(centre, 1, fill="light")
    s.pin(centre)
    s.force(pitch_point, "down", "F_t", pull=True)
    s.force(pitch_point, "left", "F_r")
    if v["helical"]:
        s.force(pitch_point, "out", "F_a")
    s.force(centre, "up", "R_t")
    s.force(centre, "right", "R_r")
    s.couple(centre, "M_in", toward="up", radius=0.6)
    s.dimension((0, -1), (0, 1), "d_p", side="left", beyond=(-1, 0), offset=18)


def _senses(v: Values) -> Values:
    return {name: (v[name] > 0) - (v[name] < 0) for name in ("M_a", "M_b", "M_c")}


def three_shafts(s: Sketch, v: Values) -> None:
    """An arrow that points up is a positive torque."""
    for name, end in (("M_a", (-3.2, 0.0)), ("M_b", (3.2, 1.0)), ("M_c", (3.2, -1.0))):
        s.bar((0, end[1]), end)
        if v[name]:
            at = (end[0] - 0.5 * (end[0] > 0), end[1])
            s.couple(at, figures.magnitude(name, v[name]), ccw=v[name] > 0, toward="right")
    s.box((-1.3, -1.6), (1.3, 1.6), fill="light")
    s.label((0, 0), "tau_0")


PINION = [
    FreeBody(
        "F_t",
        say("The pinion: moments about its axis", "Il pignone: momenti attorno al suo asse"),
        pinion,
        view=lambda v: {"helical": v["beta"] > 0},
        equations=["M_in = F_t * d_p / 2"],
    )
]

EPICYCLIC = [
    FreeBody(
        ["M_b", "M_c"],
        say(
            "The whole train, with its three coaxial shafts drawn apart: moments about the axis",
            "L'intero rotismo, con i tre alberi coassiali disegnati separati: momenti attorno "
            "all'asse",
        ),
        three_shafts,
        view=_senses,
        equations=["M_a + M_b + M_c = 0"],
    )
]
