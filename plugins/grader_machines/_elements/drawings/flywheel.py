"""The flywheel, and the torque on its shaft."""

from math import degrees, pi, tau

from grader.plugin import Curve, Plot, Sketch, say
from grader_machines._elements.drawings.parts import CENTRE, Values
from grader_machines._elements.torque_diagram import Rows

_LEFT, _WIDTH, _HEIGHT = 2.0, 3.4, 1.8


def figure(s: Sketch, v: Values) -> None:
    if v.get("r_disc"):
        s.circle(CENTRE, 1, fill="body")
        s.radius(CENTRE, 1, -pi / 6, "r_disc")
    else:
        s.circle(CENTRE, 0.8, fill="light")
        s.sector(CENTRE, 0.8, 1, 0, tau)
        if v.get("r_g"):
            s.circle(CENTRE, 0.88, style="centre")
            s.radius(CENTRE, 0.88, -pi / 6, "r_g")
    s.circle(CENTRE, 0.12, fill="hatch")
    s.label((-0.25, 0.2), "mass" if v.get("mass") else "J", toward=0.75 * pi)
    s.rotation(CENTRE, "n", ccw=False, radius=1.18)
    if diagram := v.get("diagram"):
        _diagram(s, diagram)
    else:
        # A wheel alone would fill the page.
        s.line((-1.9, 0), (-0.12, 0), style="centre")
        s.line((0.12, 0), (1.9, 0), style="centre")


def _diagram(s: Sketch, rows: Rows) -> None:
    """Without its mean, which is an answer."""
    angles, torques = zip(*rows, strict=True)
    low, high = min(0, *torques), max(0, *torques)
    per_angle, per_torque = _WIDTH / (angles[-1] - angles[0] or 1), _HEIGHT / (high - low or 1)
    zero = -_HEIGHT / 2 - low * per_torque
    points = [(_LEFT + (a - angles[0]) * per_angle, zero + M * per_torque) for a, M in rows]
    s.shape((_LEFT, zero), *points, (_LEFT + _WIDTH, zero), fill="light", style="thin")
    s.line((_LEFT, -_HEIGHT / 2), (_LEFT, _HEIGHT / 2 + 0.25), style="thin")
    s.line((_LEFT, zero), (_LEFT + _WIDTH + 0.25, zero), style="thin")
    s.line(*points)
    s.label((_LEFT, _HEIGHT / 2 + 0.25), "M")
    s.label((_LEFT + _WIDTH + 0.25, zero), "theta", toward="right")
    for x, angle in ((_LEFT, angles[0]), (_LEFT + _WIDTH, angles[-1])):
        s.label((x, zero), f"{degrees(angle):.0f}°", toward="down")


def torque_plot(v: Values) -> Plot | None:
    if "diagram" not in v:
        return None
    angles, torques = zip(*v["diagram"], strict=True)
    return Plot(
        say(
            "The flywheel gains energy while the torque is above its mean",
            "Il volano accumula energia finché la coppia supera la media",
        ),
        say("Angle", "Angolo"),
        say("Torque", "Coppia"),
        [
            Curve(say("Torque", "Coppia"), angles, torques),
            Curve(say("Mean", "Media"), [angles[0], angles[-1]], [v["M_mean"]] * 2, dashed=True),
        ],
        kinds=("angle", "torque"),
    )
