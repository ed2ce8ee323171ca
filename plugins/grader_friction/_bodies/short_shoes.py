"""The levers that carry a short shoe. The shoe touches the drum at the origin."""

from functools import partial
from math import asin, pi, radians, sin

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._bodies.parts import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    always_the_same,
    arrow,
    reaction,
    rounded,
    senses,
)
from grader_friction._figures.parts import CENTRE, Values, leads

_PHI = radians(22)  # as the friction angle is drawn


def _arms(s: Sketch, reach: float, hinge: float, height: float, side: int) -> None:
    """The arms b and a, in units of b, on the side of the lever away from the drum."""
    way = side * pi / 2
    s.dimension((-1, hinge), (0, height), "b", side=way, offset=26)
    if reach:
        offset = 26 if reach > 0 else 64
        s.dimension(
            (0, height), (reach, height), figures.magnitude("a", reach), side=way, offset=offset
        )


def _reach(a: float, b: float) -> float:
    return rounded(a / b, 0.44, 2.25 if a > 0 else 0.67)


def _lever_view(v: Values, drag: complex | None = None, side: int = 1) -> Values:
    """`side` is 1 for a lever above the drum, and −1 for its mirror image below."""
    b, a, h = figures.lengths(v, b=200, a=300, h=50)
    f, reach = v.get("f", 0.3), _reach(a, b)
    drag = drag or (RIGHT if leads(v) is False else LEFT)
    size = 1 + max(reach, 0.5)
    F = max((b + drag.real * f * h) / (a + b), 0)  # For N = 1. A brake that locks needs no force.
    others = senses(drag * f + UP * side * (1 - F))
    high = rounded(h / b, 0.15 * size, 0.5 * size)
    return {"a": reach, "h": high, "drag": drag, "side": side, "others": others}


def lever(s: Sketch, v: Values, normal: str = "N", friction: str = "T") -> None:
    reach, high, side = v["a"], v["h"], v["side"]
    t = 0.025 * (1 + max(reach, 0.5))
    hinge, y = (-1, side * high), side * max(high, 6 * t)
    s.bar((0, side * t), (0, y))
    s.bar(hinge, (-1, y), (max(reach, 0), y))
    s.box((-4 * t, side * t), (4 * t, 2 * side * t))
    s.box((-4 * t, 0), (4 * t, side * t), fill="lining")
    s.force((reach, y), -side * pi / 2, "F")
    s.force((0, 0), side * pi / 2, normal)
    arrow(s, (4 * t, 0), v["drag"], friction, RIGHT)
    reaction(s, hinge, "H", v["others"], (LEFT, DOWN * side))
    s.pin(hinge, "H", toward=side * 0.75 * pi)
    _arms(s, reach, hinge[1], y, side)
    if high:
        s.line((-0.62, 0), (-5 * t, 0), style="thin")
        if high < 0:
            s.line((-0.9, hinge[1]), (-0.45, hinge[1]), style="thin")
        s.dimension((-0.52, 0), (-0.52, hinge[1]), figures.magnitude("h", high))


def _drum_view(v: Values) -> Values:
    """The upper shoe presses and drags harder than the lower one if h is positive."""
    return {"others": senses((RIGHT + DOWN) * v.get("h", 1))}


def twin_drum(s: Sketch, v: Values) -> None:
    s.circle(CENTRE, 1, fill="light")
    for y, name in ((1, "T_lead"), (-1, "T_trail")):
        s.force((0, y), -y * pi / 2, f"${name}$ / $f$")
        arrow(s, (0, y), RIGHT * y, name, RIGHT * y)
    reaction(s, CENTRE, "O", v["others"])
    s.pin(CENTRE, "O", toward=0.6 * pi)
    s.radius(CENTRE, 1, 0.15 * pi, "r")
    s.rotation(CENTRE, toward=0.9 * pi, radius=1.17)


def floating_shoe(s: Sketch, v: Values) -> None:
    """The drum, of radius 1, is only outlined. It turns counter-clockwise."""
    height = 1.5
    pin, rho = (0, height), sin(_PHI)
    eps = asin(rho / height)
    touch = s.polar(CENTRE, 1, pi / 2 - _PHI + eps)
    s.arc(CENTRE, 1, 0.1, pi - 0.1, style="centre")
    s.circle(CENTRE, rho, style="dashed")
    feet = [s.polar(CENTRE, 1.1, pi / 2 + side * 0.33) for side in (1, -1)]
    s.shape(*feet, (0.07, height + 0.07), (-0.07, height + 0.07))
    s.sector(CENTRE, 1.06, 1.14, pi / 2 - 0.42, pi / 2 + 0.42)
    s.sector(CENTRE, 1, 1.06, pi / 2 - 0.42, pi / 2 + 0.42, fill="lining")
    s.line(CENTRE, pin, s.polar(CENTRE, rho, eps), style="thin")
    s.force(touch, pi / 2 + eps, "R")
    s.force(pin, "right", "T")
    s.force(pin, "down", "$T$ / tan $eps$")
    s.pin(pin)
    s.point(CENTRE, "O", toward="left")
    s.radius(CENTRE, rho, eps, "rho")
    s.angle(pin, -pi / 2, eps - pi / 2, "eps", size=78)
    s.dimension(CENTRE, pin, "$r$ + $h$", side="right", beyond=(1, 0), offset=14)


def _floating_view(v: Values) -> Values:
    b, a = figures.lengths(v, b=200, a=300)
    return {"a": _reach(a, b)}


def floating_lever(s: Sketch, v: Values) -> None:
    reach, hinge, pin = v["a"], (-1, 0), (0, 0)
    s.bar(hinge, (max(reach, 0), 0))
    s.force((reach, 0), "down", "F")
    s.force(pin, "up", "$T$ / tan $eps$")
    s.force(pin, "left", "T", pull=reach > 0)
    s.pin(pin)
    # The pin pushes up with F (a + b) / b, which is more than F if a is positive.
    reaction(s, hinge, "H", senses(LEFT + UP * reach))
    s.pin(hinge, "H", toward=0.75 * pi)
    _arms(s, reach, 0, 0, 1)


SHORT_SHOE = [
    FreeBody(
        ("self_locking", "T", "f_lock"),
        say(
            "The lever and its shoe: moments about the hinge H",
            "La leva con il ceppo: momenti attorno alla cerniera H",
        ),
        lever,
        view=_lever_view,
        equations=["N * b ∓ T * h = F * (a + b)"],
    )
]

TWIN_SHOE = [
    FreeBody(
        ("self_locking", "T_lead", "f_lock"),
        say(
            "The upper lever and its shoe: moments about the hinge H",
            "La leva superiore con il ceppo: momenti attorno alla cerniera H",
        ),
        partial(lever, normal="$T_lead$ / $f$", friction="T_lead"),
        view=partial(_lever_view, drag=LEFT),
        equations=["T_lead / f * b - T_lead * h = F * (a + b)"],
    ),
    FreeBody(
        "T_trail",
        say(
            "The lower lever and its shoe: moments about the hinge H",
            "La leva inferiore con il ceppo: momenti attorno alla cerniera H",
        ),
        partial(lever, normal="$T_trail$ / $f$", friction="T_trail"),
        view=partial(_lever_view, drag=RIGHT, side=-1),
        equations=["T_trail / f * b + T_trail * h = F * (a + b)"],
    ),
    FreeBody(
        "M_f",
        say(
            "The drum: moments about O",
            "Il tamburo: momenti attorno a O",
        ),
        twin_drum,
        view=_drum_view,
        equations=["M_f = T_lead * r + T_trail * r"],
    ),
]

FLOATING_SHOE = [
    FreeBody(
        ("self_locking", "eps"),
        say(
            "The shoe alone: the drum's force $R$ passes through the pin, and touches the "
            "friction circle",
            "Il solo ceppo: la forza $R$ del tamburo passa per il perno ed è tangente al cerchio "
            "di attrito",
        ),
        floating_shoe,
        view=always_the_same,
        equations=["(r + h) * sin(eps) = rho"],
    ),
    FreeBody(
        "T",
        say(
            "The lever alone: moments about the hinge H",
            "La sola leva: momenti attorno alla cerniera H",
        ),
        floating_lever,
        view=_floating_view,
        equations=["T / tan(eps) * b = F * (a + b)"],
    ),
]
