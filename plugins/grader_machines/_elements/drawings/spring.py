"""A helical spring in section. Its pitch is not given, so it has a usual one."""

from math import pi

from grader.plugin import Curve, FreeBody, Plot, Sketch, figures, say
from grader_machines._elements.drawings.parts import Point, Values

_MOST_COILS = 40


def _strand(s: Sketch, a: Point, b: Point, d: float) -> None:
    """The far half of a coil, which shows behind the section."""
    (x_a, y_a), (x_b, y_b), r = a, b, d / 2
    s.shape((x_a - r, y_a), (x_a + r, y_a), (x_b + r, y_b), (x_b - r, y_b), fill="light")


def figure(s: Sketch, v: Values) -> None:
    d, D = figures.lengths(v, d=1, D=v.get("C", 7))
    active = min(max(round(2 * v.get("coils", 8)), 2), 2 * _MOST_COILS)
    closed = min(round(v.get("dead", 2)), 4)
    # In half coils: those at the ends touch, and the active ones stand apart.
    rises = [d / 2] * closed + [max(0.17 * D, 0.8 * d)] * active + [d / 2] * closed
    cuts = [(d / 2 + sum(rises[:i]), D / 2 * (-1) ** i) for i in range(len(rises) + 1)]
    for a, b in zip(cuts[::2], cuts[1::2], strict=False):
        _strand(s, a, b, d)
    for cut in cuts:
        s.circle(cut, d / 2, fill="body")
    end, rim = cuts[-1][0] + d / 2, D / 2 + d
    s.ground((0, rim), (0, -rim))
    s.box((end, -rim), (end + 0.1 * D, rim))
    s.line((-0.1 * D, 0), (end + 0.1 * D, 0), style="centre")
    s.force((end + 0.1 * D, 0), "left", "F" if "F" in v else "")
    s.dimension(cuts[0], cuts[1], "D", side="left", offset=34)
    x, y = cuts[2 * (len(cuts) // 4)]
    s.dimension((x - d / 2, y), (x + d / 2, y), "d", side="up", offset=26)


def _cut_wire(s: Sketch, v: Values) -> None:
    _strand(s, (0, -1), (0.4, 1), 0.3)
    s.circle((0.4, 1), 0.15, fill="hatch")
    s.box((-0.35, -1.3), (-0.15, 0.35))
    s.circle((0, -1), 0.15, fill="light")
    s.line((-0.35, 0), (1.9, 0), style="centre")
    s.force((-0.35, 0), "right", "F")
    s.force((0.55, 1), "left", "F")
    s.couple((0.4, 1), "$F$ $D$ / 2", ccw=False, toward=0.62 * pi)
    s.dimension((2.0, 0), (0.4, 1), "$D$ / 2", side="right", offset=14)


BODIES = [
    FreeBody(
        ["k", "tau_max"],
        say(
            "One end of the spring, cut through the wire: the section carries the shear force "
            "$F$ and the torque $F D / 2$, which sets the stress",
            "Un'estremità della molla, sezionata nel filo: la sezione regge il taglio $F$ e il "
            "momento torcente $F D / 2$, da cui dipende la tensione",
        ),
        _cut_wire,
        needs=["F"],
        view=lambda v: {},
    )
]


def load_plot(v: Values) -> Plot:
    x, F = v["x"], v["F"]
    return Plot(
        say(
            "The slope is the stiffness, and the area beneath is the stored energy",
            "La pendenza è la rigidezza e l'area sottesa è l'energia elastica",
        ),
        say("Deflection", "Freccia"),
        say("Force", "Forza"),
        [Curve(say("Spring", "Molla"), [0, 1.15 * x], [0, 1.15 * F])],
        [("F", x, F)],
        kinds=("length", "force"),
    )
