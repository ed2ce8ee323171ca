"""The figure of a belt drive, and its power against its speed."""

from collections.abc import Mapping
from math import asin, pi, sqrt, tan
from typing import Any

from grader.plugin import Curve, Plot, Sketch, figures, say


def belt_drive(s: Sketch, v: Mapping[str, Any]) -> None:
    """The driver is on the left and turns clockwise, so it pulls the lower strand tight."""
    d_1, d_2, a = figures.lengths(v, d_1=200, d_2=360, a=800)
    a = a if "a" in v else max(a, d_1 + d_2)
    r_1, r_2, side = d_1 / 2, d_2 / 2, -1 if v["layout"] == "crossed" else 1
    driver, driven = (0.0, 0.0), (a, 0.0)
    # The upper strand leaves the driver at this angle, and the lower one is its mirror image.
    leaves = pi / 2 + asin((side * r_2 - r_1) / a)
    for centre, radius in ((driver, r_1), (driven, r_2)):
        s.circle(centre, radius, fill="light")
        s.point(centre)
    s.line(driver, driven, style="centre")
    s.arc(driver, r_1, leaves, 2 * pi - leaves, style="thick")
    reaches = leaves if side > 0 else pi - leaves
    s.arc(driven, r_2, -reaches, reaches, style="thick")
    for up, name in ((1, "T_slack"), (-1, "T_tight")):
        start, end = s.polar(driver, r_1, up * leaves), s.polar(driven, side * r_2, up * leaves)
        s.line(start, end, style="thick")
        share = 0.5 if side > 0 else 0.7
        at = (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
        s.label(at, name, toward="up" if at[1] > 0 else "down")
    if side < 0 or r_1 <= r_2:
        _wrap(s, driver, r_1, leaves, 2 * pi - leaves)
    else:
        _wrap(s, driven, r_2, -reaches, reaches)
    s.rotation(driver, "n_1", ccw=False, toward="up", radius=r_1 + 0.04 * a)
    s.dimension((0, -r_1), (0, r_1), "d_1", side="left", beyond=(-r_1, 0), offset=18)
    s.dimension((a, -r_2), (a, r_2), "d_2", side="right", beyond=(a + r_2, 0), offset=18)
    s.dimension(driver, driven, "a", side="down", beyond=(0, -max(r_1, r_2)), offset=26)
    if v["belt"] == "vee":
        size = 0.06 * (a + r_1 + r_2)
        _groove(s, (0.3 * a, max(r_1, r_2) + 1.6 * size), size, v.get("groove", 0.66))


def _wrap(s: Sketch, centre: tuple[float, float], r: float, start: float, end: float) -> None:
    s.line(s.polar(centre, r, start), centre, s.polar(centre, r, end), style="thin")
    s.angle(centre, start, end, "theta", size=10)


def _groove(s: Sketch, at: tuple[float, float], size: float, groove: float) -> None:
    """A section of the rim, with one belt in its groove."""
    slope = tan(min(groove, 2.0) / 2)

    def flank(side: int, height: float) -> tuple[float, float]:
        return at[0] + side * size * (0.25 + slope * height), at[1] + size * height

    left, right = flank(-1, 1)[0] - size / 2, flank(1, 1)[0] + size / 2
    top, bottom = at[1] + size, at[1] - size / 2
    outline = (flank(-1, 1), flank(-1, 0), flank(1, 0), flank(1, 1))
    s.shape((left, top), *outline, (right, top), (right, bottom), (left, bottom), fill="hatch")
    s.shape(flank(-1, 1), flank(-1, 0.3), flank(1, 0.3), flank(1, 1), fill="lining")
    for side in (-1, 1):
        s.line(flank(side, 1), flank(side, 1.7), style="thin")
    s.dimension(flank(-1, 1.6), flank(1, 1.6), "groove")


def power_plot(v: Mapping[str, Any]) -> Plot | None:
    """The centrifugal tension grows with the speed, until it leaves no grip."""
    if "P_max" not in v:
        return None
    best, peak = v["v_best"], v["P_max"]
    shares = [sqrt(3) * k / 60 for k in range(61)]
    powers = [peak * u * (3 - u**2) / 2 for u in shares]
    marks = [("P_max", best, peak)]
    if "P" in v and abs(v["v"] / best - 1) > 0.1:
        marks.append(("P", v["v"], v["P"]))
    return Plot(
        say("The power at the point of slipping", "La potenza al limite di slittamento"),
        say("Speed of the belt", "Velocità della cinghia"),
        say("Power", "Potenza"),
        [Curve(say("Power", "Potenza"), [best * u for u in shares], powers)],
        marks,
        kinds=("speed", "power"),
    )
