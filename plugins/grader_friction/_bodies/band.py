"""The band brake: a piece of its band, its lever, and its drum with the band on."""

from cmath import rect
from math import exp, pi, radians, tau

from grader.plugin import FreeBody, Sketch, say
from grader_friction._bodies.parts import (
    DOWN,
    LEFT,
    UP,
    arrow,
    magnitude,
    reaction,
    rounded_angle,
)
from grader_friction._figures.parts import CENTRE, Values, angle, lengths


def _ends(v: Values) -> dict[str, tuple[str, float]]:
    """The name and the relative size of the tension, for the end with each arm."""
    tight = ("T_tight", exp(min(v.get("f", 0.3) * angle(v, "theta", 4 * pi / 3), 50)))
    slack = ("T_slack", 1.0)
    return {"a": slack, "b": tight} if v.get("tight") == "b" else {"a": tight, "b": slack}


def _left_and_right(v: Values) -> list[str]:
    """As in the figure, the end with the lesser arm is on the left."""
    *_, a, b = lengths(v, r=200, c=600, a=30, b=120)
    return ["a", "b"] if a <= b else ["b", "a"]


def _is_ccw(v: Values) -> bool:
    """The drum drags the band away from its tight end."""
    return _ends(v)[_left_and_right(v)[1]][0] == "T_tight"


def element(s: Sketch, v: Values) -> None:
    half, tight_side = 0.4, -1 if _is_ccw(v) else 1
    s.sector(CENTRE, 1, 1.04, pi / 2 - half, pi / 2 + half)
    ends = {side: pi / 2 + side * half for side in (1, -1)}
    s.line(s.polar(CENTRE, 1, ends[1]), CENTRE, s.polar(CENTRE, 1, ends[-1]), style="thin")
    for side, at in ends.items():
        label = "$T$ + d$T$" if side == tight_side else "T"
        s.force(s.polar(CENTRE, 1.02, at), at + side * pi / 2, label, pull=True)
    s.force((0, 1), "up", "d$N$")
    s.force(
        (0.04 * tight_side, 0.925), "right" if tight_side > 0 else "left", "$f$ d$N$", pull=True
    )
    s.angle(CENTRE, ends[-1], ends[1], "d$theta$", size=44)


def lever(s: Sketch, v: Values) -> None:
    _, c, a, b = lengths(v, r=200, c=600, a=30, b=120)
    ends, hinge, arms = _ends(v), (0.0, 0.0), {"a": a, "b": b, "c": c}
    # The arms keep their signs and their order, and are spread out so that each can be read.
    lengths_in_order = sorted({abs(arm) for arm in arms.values() if arm})
    places = (0.25, 0.5, 1)[-len(lengths_in_order) :]
    x = {
        name: arm and places[lengths_in_order.index(abs(arm))] * (1 if arm > 0 else -1)
        for name, arm in arms.items()
    }
    s.bar((min(0, *x.values()), 0), (max(0, *x.values()), 0))
    for name, (tension, _) in ends.items():
        s.force((x[name], 0), "up", tension, pull=True)
        s.point((x[name], 0))
    s.force((x["c"], 0), "down", "F")
    pulls = {name: size for name, (_, size) in ends.items()}
    F = max((pulls["a"] * a + pulls["b"] * b) / c, 0)  # A brake that locks needs no force.
    reaction(s, hinge, "H", UP * (sum(pulls.values()) - F), (LEFT, DOWN))
    s.pin(hinge, "H", toward=0.75 * pi)
    for row, name in enumerate(sorted((n for n in x if x[n]), key=lambda n: abs(x[n]))):
        label = magnitude(name, arms[name])
        s.dimension(hinge, (x[name], 0), label, side="down", offset=60 + 21 * row)


def drum(s: Sketch, v: Values) -> None:
    theta = angle(v, "theta", 4 * pi / 3)
    wrap = theta - tau * int(theta / tau - 1e-9)  # what is left over after whole turns
    drawn = min(max(rounded_angle(wrap, 30), radians(30)), radians(250))
    s.circle(CENTRE, 1, fill="light")
    start = pi / 2 - drawn / 2
    s.arc(CENTRE, 1, start, start + (tau if theta > tau else drawn), style="thick")
    ends, pulls = _ends(v), 0j
    for end, side in zip(_left_and_right(v), (1, -1), strict=True):
        at = pi / 2 + side * drawn / 2
        way = rect(1, at + side * pi / 2)
        arrow(s, s.polar(CENTRE, 1, at), way, ends[end][0], way)
        pulls += rect(ends[end][1], pi / 2 + side * (wrap + pi) / 2)
    reaction(s, CENTRE, "O", pulls)
    s.pin(CENTRE, "O", toward=0.6 * pi)
    s.radius(CENTRE, 1, 0.15 * pi, "r")
    s.rotation(CENTRE, ccw=_is_ccw(v), toward="up", radius=0.72)


_LEVER = say(
    "The lever alone: moments about the hinge H", "La sola leva: momenti attorno alla cerniera H"
)

BAND = [
    FreeBody(
        "ratio",
        say(
            "A short piece of the band: across it $dN = T \\, d\\theta$, and along it "
            "$dT = f \\, dN$. Summed over the wrap, these give",
            "Un tratto elementare di nastro: in direzione radiale $dN = T \\, d\\theta$, in quella "
            "tangenziale $dT = f \\, dN$. Integrando sull'arco di avvolgimento si ha",
        ),
        element,
        equations=["ln(T_tight / T_slack) = f * theta"],
    ),
    *(
        FreeBody(
            ("self_locking", "T_slack"), _LEVER, lever, equations=[equation], when={"tight": end}
        )
        for end, equation in (
            ("a", "T_tight * a + T_slack * b = F * c"),
            ("b", "T_slack * a + T_tight * b = F * c"),
        )
    ),
    FreeBody(
        "M_f",
        say(
            "The drum with the band on it: the moment of the tensions about O",
            "Il tamburo con il nastro: momento delle tensioni attorno a O",
        ),
        drum,
        equations=["M_f = T_tight * r - T_slack * r"],
    ),
]
