"""The moving block of a tackle, and the drum."""

from collections.abc import Mapping
from math import pi
from typing import Any

from grader.plugin import FreeBody, Sketch, say
from grader_machines._drives.figures.hoists import MOST_FALLS, moving_block

Values = Mapping[str, Any]


def _reeving(v: Values) -> Values:
    falls = min(max(round(v["falls"]), 1), MOST_FALLS)
    return {"falls": falls, "first": int(v["exit"] == "fixed"), "ideal": v["eta_p"] == 1}


def _tension(sheaves: int) -> str:
    """The rope's tension after so many sheaves."""
    power = str(sheaves).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")) * (sheaves > 1)
    return f"$eta_p${power}$F_rope$" if sheaves else "F_rope"


def cut_falls(s: Sketch, v: Values) -> None:
    falls = v["falls"]
    for x in range(1, 2 * falls - 2, 4):
        s.circle((x, 0), 1, fill="light")
        s.arc((x, 0), 1, 0, -pi, style="thick")
        s.line((x, 0), (x, -1.6))
        s.pin((x, 0))
    for k in range(falls):
        # Every other fall is cut higher, to leave room for its label.
        top = (2 * k, 1 + 1.4 * (k % 2))
        s.line((2 * k, -1.6 if k == falls - 1 and falls % 2 else 0), top, style="thick")
        s.force(top, "up", _tension(0 if v["ideal"] else v["first"] + k), pull=True)
    moving_block(s, falls)


def drum(s: Sketch, v: Values) -> None:
    s.circle((0, 0), 1, fill="light")
    s.pin((0, 0))
    s.radius((0, 0), 1, -0.25 * pi, "r_d")
    s.force((1, 0), "up", "F_rope", pull=True)
    s.force((0, 0), "down", "R")
    s.couple((0, 0), "M_u", ccw=False, toward="left", radius=1.25)


HOIST = [
    FreeBody(
        ["eta_hoist", "F_rope"],
        say(
            "The moving block: vertical forces",
            "Il bozzello mobile: forze verticali",
        ),
        cut_falls,
        view=_reeving,
        equations=["falls * eta_hoist * F_rope = W"],
    ),
    FreeBody(
        "M_u",
        say("The drum: moments about its axis", "Il tamburo: momenti attorno al suo asse"),
        drum,
        view=lambda _: {},
        equations=["M_u = F_rope * r_d"],
    ),
]
