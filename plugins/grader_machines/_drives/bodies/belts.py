"""The driving pulley, with the belt cut on both sides of it."""

from collections.abc import Mapping
from math import pi
from typing import Any

from grader.plugin import FreeBody, Sketch, figures, say

Values = Mapping[str, Any]


def _strands(v: Values) -> Values:
    gamma = v.get("gamma", 0.0) * (-1 if v["layout"] == "crossed" else 1)
    return {"slope": figures.rounded_angle(gamma, 10), "several": v["belts"] != 1}


def driver(s: Sketch, v: Values) -> None:
    centre, leaves = (0.0, 0.0), pi / 2 + v["slope"]
    s.circle(centre, 1, fill="light")
    s.arc(centre, 1, leaves, 2 * pi - leaves, style="thick")
    for up, name in ((1, "T_slack"), (-1, "T_tight")):
        start = s.polar(centre, 1, up * leaves)
        cut = s.polar(start, 0.6, up * v["slope"])
        s.line(start, cut, style="thick")
        s.force(cut, up * v["slope"], f"$belts$ ${name}$" if v["several"] else name, pull=True)
    s.pin(centre)
    s.force(centre, "left", "R")
    s.couple(centre, "M_1", ccw=False, toward="left", radius=0.6)
    s.dimension((0, -1), (0, 1), "d_1", side="left", beyond=(-1, 0), offset=18)


PULLEY = [
    FreeBody(
        ["F_u", "M_1"],
        say(
            "The driver, with the belt on it: moments about its axis",
            "La puleggia motrice, con la cinghia avvolta: momenti attorno al suo asse",
        ),
        driver,
        view=_strands,
        needs=["M_1"],
        equations=["M_1 = belts * (T_tight - T_slack) * d_1 / 2"],
    )
]
