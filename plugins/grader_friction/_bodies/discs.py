"""The disc brake and the clutches. Lengths are in units of the outer radius."""

from collections.abc import Callable
from math import pi, radians, tan, tau

from grader.plugin import FreeBody, Sketch, Text, say
from grader_friction._bodies.parts import DOWN, RIGHT, along, always_the_same, friction, reaction
from grader_friction._figures.parts import CENTRE, Values

_INNER = 0.5
_MEAN = (1 + _INNER) / 2
_WORN, _NEW = {"model": "uniform-wear"}, {"model": "uniform-pressure"}


def _pressure(s: Sketch, side: int, peak: str, is_worn: bool) -> None:
    """On a lining whose face is the line y = 0, to the right (1) or left (−1) of the axis."""
    radii = along(_INNER, 1, 6)
    tails = [(side * r, -0.42 * (_INNER / r if is_worn else 0.7)) for r in radii]
    s.distributed(tails, [(side * r, 0) for r in radii], "p" if side < 0 and is_worn else "")
    s.box((side * _INNER, 0), (side, 0.06), fill="lining")
    if side > 0:
        at = 0 if is_worn else 2
        s.distributed([tails[at]], [(radii[at], 0)], peak)


def _radii(s: Sketch, top: float) -> None:
    s.line((0, -0.6), (0, top), style="centre")
    for row, (radius, name) in enumerate(((_INNER, "r_i"), (1, "r_e"))):
        s.dimension((0, -0.6), (radius, -0.6), name, side="down", offset=14 + 21 * row)


def _plate(peak: str, is_worn: bool) -> Callable[[Sketch, Values], None]:
    """A plate in section, pressed on to one face."""

    def draw(s: Sketch, v: Values) -> None:
        s.box((-1, 0.06), (1, 0.16))
        s.force((0, 0.16), "down", "F")
        for side in (1, -1):
            _pressure(s, side, peak, is_worn)
        _radii(s, 0.16)

    return draw


def _pad(is_worn: bool) -> Callable[[Sketch, Values], None]:
    """A pad cut along a radius. Its friction, and the force that holds it, cross the page."""

    def draw(s: Sketch, v: Values) -> None:
        s.box((_INNER, 0.06), (1, 0.14))
        s.force((_MEAN, 0.14), "down", "F")
        _pressure(s, 1, "p_max", is_worn)
        s.force((0.92, 0.02), "out", "$f$ $F$")
        s.force((0.56, 0.12), "in", "$f$ $F$")
        _radii(s, 0.3)

    return draw


def disc(s: Sketch, v: Values) -> None:
    s.circle(CENTRE, 1.08, fill="light")
    at = (0, 0.65)
    s.force(at, "right", "$f$ $F$" if v["one_pad"] else "$faces$ $f$ $F$", pull=True)
    s.point(at)
    reaction(s, CENTRE, "O", RIGHT, (RIGHT, DOWN))
    s.pin(CENTRE, "O", toward="down")
    s.dimension(CENTRE, at, "r_eff", side="left", offset=20)
    s.rotation(CENTRE, toward=0.8 * pi, radius=1.25)


def driven_plate(s: Sketch, v: Values) -> None:
    s.circle(CENTRE, 1, fill="light")
    s.couple(CENTRE, "M", ccw=False, toward="left")
    friction(s, 0.85, (0.3, tau + 0.3), cw=False, label="$f$ $F$")
    s.point(CENTRE)
    s.radius(CENTRE, 0.85, -0.1 * pi, "r_eff")
    s.rotation(CENTRE, toward=0.8 * pi, radius=1.17)


def cone(s: Sketch, v: Values) -> None:
    """The driven cone. The cup's near side moves up, so its top drags the cone into the page."""
    alpha, length = radians(18), 0.9
    inner = 1 - length * tan(alpha)
    s.box((length, -0.08), (length + 0.9, 0.08), fill="light")
    s.shape((0, inner), (length, 1), (length, -1), (0, -inner), fill="light")
    for side in (1, -1):
        face = [(0, inner), (length, 1), (length, 0.92), (0, inner - 0.08)]
        s.shape(*((x, y * side) for x, y in face), fill="lining")
        middle = (length / 2, side * (1 + inner) / 2)
        s.force((middle[0], middle[1] + 0.06 * side), side * (alpha - pi / 2), "$F_n$ / 2")
        s.force(middle, "in" if side > 0 else "out", "$f$ $F_n$ / 2")
    s.line((-0.5, 0), (length + 0.9, 0), style="centre")
    s.force((length + 0.9, 0), "left", "F")
    s.couple((length + 0.3, 0), "M", ccw=False, toward="right")
    s.line(s.polar((length, 1), 0.95, alpha), (length, 1), (length + 0.95, 1), style="thin")
    s.angle((length, 1), 0, alpha, "alpha", size=56)
    s.dimension(CENTRE, (0.3, (1 + inner) / 2), "r_eff", side="left", offset=22)


def _along_the_axis(en: str, it: str) -> Text:
    return say(
        f"{en} in section: along the axis, the pressure on one face balances $F$",
        f"{it} in sezione: lungo l'asse la pressione su una faccia equilibra $F$",
    )


_A_PAD = _along_the_axis("A pad", "Una pastiglia")
_A_PLATE = _along_the_axis("The pressure plate", "Lo spingidisco")

DISC_BRAKE = [
    FreeBody(
        "p_max",
        _A_PAD,
        _pad(True),
        view=always_the_same,
        equations=["p_max * r_i * theta * (r_e - r_i) = F"],
        when=_WORN,
    ),
    FreeBody(
        "p_max",
        _A_PAD,
        _pad(False),
        view=always_the_same,
        equations=["p_max * theta * (r_e**2 - r_i**2) / 2 = F"],
        when=_NEW,
    ),
    FreeBody(
        "M_f",
        say(
            "The disc: the moment of the pads' friction about O",
            "Il disco: momento dell'attrito delle pastiglie attorno a O",
        ),
        disc,
        view=lambda v: {"one_pad": v.get("faces") == 1},
        equations=["M_f = faces * f * F * r_eff"],
    ),
]

PLATE_CLUTCH = [
    FreeBody(
        "p_max",
        _A_PLATE,
        _plate("p_max", True),
        view=always_the_same,
        equations=["2 * pi * p_max * r_i * (r_e - r_i) = F"],
        when=_WORN,
    ),
    FreeBody(
        "p_max",
        _A_PLATE,
        _plate("p_max", False),
        view=always_the_same,
        equations=["pi * p_max * (r_e**2 - r_i**2) = F"],
        when=_NEW,
    ),
    FreeBody(
        "M",
        say(
            "The driven plates, while they slip: moments about the axis. On each face the friction "
            "adds up to $f F$, spread round the circle",
            "I dischi condotti, mentre slittano: momenti attorno all'asse. Su ogni faccia "
            "l'attrito vale in tutto $f F$, distribuito sulla circonferenza",
        ),
        driven_plate,
        view=always_the_same,
        equations=["faces * f * F * r_eff - M = 0"],
    ),
]

CONE_CLUTCH = [
    FreeBody(
        ("F_n", "M"),
        say(
            "The driven cone: forces along the axis, and moments about it. The contact forces "
            "are spread round the cone, and half of each is drawn on either side",
            "Il cono condotto: forze lungo l'asse e momenti attorno a esso. Le azioni di contatto "
            "sono distribuite sul cono, e ne è disegnata metà per lato",
        ),
        cone,
        view=always_the_same,
        equations=["F_n * sin(alpha) - F = 0", "f * F_n * r_eff - M = 0"],
    )
]

CLUTCH_SIZING = [
    FreeBody(
        "F",
        _A_PLATE,
        _plate("p_allow", True),
        view=always_the_same,
        equations=["2 * pi * p_allow * r_i * (r_e - r_i) = F"],
    )
]

RUNNING_IN = [
    FreeBody(
        "p_init",
        _along_the_axis("The pressure plate when new", "Lo spingidisco a nuovo"),
        _plate("p_init", False),
        view=always_the_same,
        equations=["pi * p_init * (r_e**2 - r_i**2) = F"],
    )
]
