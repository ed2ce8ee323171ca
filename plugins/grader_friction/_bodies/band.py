"""The band brake: a piece of its band, its lever, and its drum with the band on."""

from cmath import rect
from math import copysign, exp, pi, radians, tau

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._bodies.parts import RIGHT, UP, arrow, reaction, senses
from grader_friction._figures.parts import CENTRE, Values, angle


def _ratio(v: Values) -> float:
    return exp(min(v.get("f", 0.3) * angle(v, "theta", 4 * pi / 3), 50))


def _band_view(v: Values) -> Values:
    """As in the figure, the end with the lesser arm is on the left. That side is 1."""
    *_, a, b = figures.lengths(v, r=200, c=600, a=30, b=120)
    return {"tight_side": 1 if (a <= b) != (v.get("tight") == "b") else -1}


def element(s: Sketch, v: Values) -> None:
    half, tight_side = 0.4, v["tight_side"]
    s.sector(CENTRE, 1, 1.04, pi / 2 - half, pi / 2 + half)
    ends = {side: pi / 2 + side * half for side in (1, -1)}
    s.line(s.polar(CENTRE, 1, ends[1]), CENTRE, s.polar(CENTRE, 1, ends[-1]), style="thin")
    for side, at in ends.items():
        label = "$T$ + d$T$" if side == tight_side else "T"
        s.force(s.polar(CENTRE, 1.02, at), at + side * pi / 2, label, pull=True)
    s.force((0, 1), "up", "d$N$")
    arrow(s, (0.04 * tight_side, 0.925), RIGHT * tight_side, "$f$ d$N$", RIGHT * tight_side)
    s.angle(CENTRE, ends[-1], ends[1], "d$theta$", size=44)


def _lever_view(v: Values) -> Values:
    _, c, a, b = figures.lengths(v, r=200, c=600, a=30, b=120)
    tight = v.get("tight", "a")
    T_a, T_b = (_ratio(v), 1.0) if tight == "a" else (1.0, _ratio(v))
    F = max((T_a * a + T_b * b) / c, 0)  # A brake that locks needs no force.
    # The arms keep their signs and their order, and are spread out so that each can be read.
    sizes = sorted({abs(a), abs(b), abs(c)} - {0})
    places = dict(zip(sizes, (0.25, 0.5, 1)[-len(sizes) :], strict=True))
    a, b, c = (copysign(places[abs(arm)], arm) if arm else 0.0 for arm in (a, b, c))
    return {
        "arms": {"a": a, "b": b, "c": c},
        "tight": tight,
        "others": senses(UP * (T_a + T_b - F)),
    }


def lever(s: Sketch, v: Values) -> None:
    hinge, x = (0.0, 0.0), v["arms"]
    s.bar((min(0, *x.values()), 0), (max(0, *x.values()), 0))
    for end in "ab":
        s.force((x[end], 0), "up", "T_tight" if end == v["tight"] else "T_slack", pull=True)
        s.point((x[end], 0))
    s.force((x["c"], 0), "down", "F")
    reaction(s, hinge, "H", v["others"])
    s.pin(hinge, "H", toward=0.75 * pi)
    for row, name in enumerate(sorted((n for n in x if x[n]), key=lambda n: abs(x[n]))):
        label = figures.magnitude(name, x[name])
        s.dimension(hinge, (x[name], 0), label, side="down", offset=60 + 21 * row)


def _drum_view(v: Values) -> Values:
    theta, side = angle(v, "theta", 4 * pi / 3), _band_view(v)["tight_side"]
    wrap = theta - tau * int(theta / tau - 1e-9)  # what is left over after whole turns
    heading = side * (wrap + pi) / 2
    others = senses(UP * (rect(_ratio(v), heading) + rect(1, -heading)))
    drawn = min(max(figures.rounded_angle(wrap, 30), radians(30)), radians(250))
    return {"wrap": drawn, "all_round": theta > tau, "tight_side": side, "others": others}


def drum(s: Sketch, v: Values) -> None:
    wrap, start = v["wrap"], pi / 2 - v["wrap"] / 2
    s.circle(CENTRE, 1, fill="light")
    s.arc(CENTRE, 1, start, start + (tau if v["all_round"] else wrap), style="thick")
    for side in (1, -1):
        at, label = pi / 2 + side * wrap / 2, "T_tight" if side == v["tight_side"] else "T_slack"
        s.force(s.polar(CENTRE, 1, at), at + side * pi / 2, label, pull=True)
    reaction(s, CENTRE, "O", v["others"])
    s.pin(CENTRE, "O", toward=0.6 * pi)
    s.radius(CENTRE, 1, 0.15 * pi, "r")
    # The drum drags the band away from its tight end.
    s.rotation(CENTRE, ccw=v["tight_side"] < 0, toward="up", radius=0.72)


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
        view=_band_view,
        equations=["ln(T_tight / T_slack) = f * theta"],
    ),
    *(
        FreeBody(
            ("self_locking", "T_slack"),
            _LEVER,
            lever,
            view=_lever_view,
            equations=[equation],
            when={"tight": end},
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
        view=_drum_view,
        equations=["M_f = T_tight * r - T_slack * r"],
    ),
]
