"""The figure of the band brake.

The band is centred on top of the drum. It is tight at the end where the drum's surface runs
into it, which is the right-hand end if the drum turns counter-clockwise.

Guide rollers bring both ends square to the lever, so that its arms can be read along it. Where
the wrap or the arms leave no room for them, the band is shown cut, with its pulls.
"""

from math import cos, pi, sin, tan, tau

from grader.plugin import Sketch, figures, say
from grader_friction._figures.parts import CENTRE, Values, angle, turning, width

_Point = tuple[float, float]


def band_brake(s: Sketch, v: Values) -> None:
    r, c, a, b = figures.lengths(v, r=200, c=600, a=30, b=120)
    theta, arms = angle(v, "theta", 4 * pi / 3), {"a": a, "b": b}
    left, right = sorted(arms, key=arms.__getitem__)
    wrap = theta - tau * int(theta / tau - 1e-9)  # what is left over after whole turns
    _drum(s, r, theta, wrap)
    ccw = None if v.get("tight") is None else v["tight"] == right
    turning(s, ccw, 1.2 * r, 0.55 * pi if wrap > pi else -pi / 2)
    width(s, v, s.polar(CENTRE, 1.02 * r, 0.2 * pi), 0.1 * pi)

    # The lever has a scale of its own, so that short arms can be read.
    scale = 4.6 * r / (max(a, b, c) - min(a, b, 0))
    room = 2 * r * (sin(wrap / 2) + 0.45 * cos(wrap / 2))
    gap = min(abs(a - b) * scale, room)
    if 1.1 * pi < wrap and gap > 0.25 * r and gap > 0.5 * abs(a - b) * scale:
        scale = gap / abs(a - b)
        run = (r * sin(wrap / 2) - gap / 2) / -cos(wrap / 2)
        if run < 2.4 * r:
            level = min(r * cos(wrap / 2) - run * sin(wrap / 2), -r) - 0.75 * r
            _lever(s, (-(a + b) / 2 * scale, level), scale, arms, c)
            _guided(s, r, wrap, run, level, {left: 1, right: -1})
            return
    hinge = (-1.5 * r, -3.2 * r)
    _lever(s, hinge, scale, arms, c)
    for end, side in ((left, 1), (right, -1)):
        leaves, heading = _end(s, r, wrap, side)
        s.force(leaves, heading, pull=True)
        s.label(s.polar(leaves, 0.5 * r, heading), f"T_{end}", toward=heading - side * pi / 2)
        s.force((hinge[0] + arms[end] * scale, hinge[1]), "up", f"T_{end}", pull=True)


def _end(s: Sketch, r: float, wrap: float, side: int) -> tuple[_Point, float]:
    """Where the left (1) or right (−1) end leaves the drum, and the way it heads."""
    at = pi / 2 + side * wrap / 2
    return s.polar(CENTRE, r, at), at + side * pi / 2


def _drum(s: Sketch, r: float, theta: float, wrap: float) -> None:
    start, turns = pi / 2 - wrap / 2, round((theta - wrap) / tau)
    s.circle(CENTRE, r, fill="light")
    s.arc(CENTRE, r, start, start + theta, style="thick")
    s.line(_end(s, r, wrap, 1)[0], CENTRE, _end(s, r, wrap, -1)[0], style="thin")
    s.point(CENTRE)
    s.angle(CENTRE, start, start + wrap, "theta", size=15)
    if turns:
        text = say(f"$theta$ includes {turns} × 360°", f"$theta$ comprende {turns} × 360°")
        s.label((-1.02 * r, 0), text, toward="left")
    s.radius(CENTRE, r, 0.85 * pi if wrap > pi else -0.3 * pi, "r")


def _guided(
    s: Sketch, r: float, wrap: float, run: float, level: float, sides: dict[str, int]
) -> None:
    """Each end runs straight for `run`, and then round a roller down to the lever."""
    roller = 0.09 * r
    back = roller * tan((wrap - pi) / 4)
    for end, side in sides.items():
        leaves, heading = _end(s, r, wrap, side)
        x, y = s.polar(leaves, run, heading)
        axle = (x - side * roller, y - back)
        s.circle(axle, roller, fill="body")
        s.point(axle)
        s.line(
            leaves, s.polar(leaves, run - back, heading), (x, y - back), (x, level), style="thick"
        )
        s.label((x, level + 0.33 * r), f"T_{end}", toward="left" if side > 0 else "right")


def _lever(s: Sketch, hinge: _Point, scale: float, arms: dict[str, float], c: float) -> None:
    x, y = hinge
    ends = {name: (x + arm * scale, y) for name, arm in {**arms, "c": c}.items()}
    s.support(hinge)
    s.bar(min(hinge, *ends.values()), max(ends.values()))
    s.force(ends["c"], "down", "F")
    for name in arms:
        s.pin(ends[name])
    drawn = [
        name for name in sorted(ends, key=lambda n: abs(ends[n][0] - x)) if ends[name] != hinge
    ]
    for row, name in enumerate(drawn):
        s.dimension(hinge, ends[name], name, side="down", offset=36 + 21 * row)
