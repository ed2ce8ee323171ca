"""A length of shaft with its loads, its section, and Mohr's circle at its worst fibre."""

from math import atan2, cos, pi, sin, tau

from grader.plugin import FreeBody, Sketch, figures, say
from grader_machines._elements.drawings.parts import CENTRE, Values, sign

_HALF, _SECTION = 5.0, 1.5


def figure(s: Sketch, v: Values) -> None:
    """The section has a scale of its own, so that a bore can be seen."""
    d, L = figures.lengths(v, d=1, L=8)
    r, bore = _HALF * d / max(L, d), v.get("d_i", 0) / d
    s.box((-_HALF, -r), (_HALF, r), fill="light")
    s.line((-_HALF - 0.2, 0), (_HALF + 0.2, 0), style="centre")
    if v.get("L"):
        s.dimension((-_HALF, r), (_HALF, r), "L", side="up", offset=34)
    for side in (-1, 1):
        outward = 0 if side > 0 else pi
        if bore:
            s.line((-_HALF, side * bore * r), (_HALF, side * bore * r), style="dashed")
        if v.get("M_b"):
            s.couple((side * _HALF, 0), "M_b", ccw=side > 0, toward=outward)
        if N := v.get("N"):
            way = outward if N > 0 else outward + pi
            s.force((side * (_HALF + 0.9), 0), way, figures.magnitude("N", N), pull=N > 0)
    _section(s, (0, -r - _SECTION - 1.2), bore, is_twisted=bool(v.get("M_t")))


def _section(s: Sketch, centre: tuple[float, float], bore: float, *, is_twisted: bool) -> None:
    if bore:
        s.sector(centre, bore * _SECTION, _SECTION, 0, tau, fill="hatch")
        ends = (s.polar(centre, bore * _SECTION, way) for way in (0, pi))
        s.dimension(next(ends), next(ends), "d_i", side="down", offset=66)
    else:
        s.circle(centre, _SECTION, fill="hatch")
    top, bottom = (s.polar(centre, _SECTION, way) for way in (pi / 2, -pi / 2))
    s.dimension(top, bottom, "d", side="left", offset=72)
    if is_twisted:
        s.couple(centre, "M_t", toward="right", radius=1.3 * _SECTION)


def _view(v: Values) -> Values:
    angle = atan2(v["tau_t"], abs(v["sigma"]) / 2)
    if 0 < angle < pi / 2:  # Nearer to an axis, the points would run together.
        angle = min(max(figures.rounded_angle(angle, 5), 0.6), 1.3)
    return {"angle": angle, "sense": sign(v["sigma"])}


def _mohr(s: Sketch, v: Values) -> None:
    """With a radius of 1."""
    middle, shear = v["sense"] * cos(v["angle"]), sin(v["angle"])
    centre, side = (middle, 0), v["sense"] or 1
    s.circle(centre, 1, fill="light")
    s.line((middle - 1.5, 0), (middle + 1.5, 0), style="thin")
    s.line((0, -1.15), (0, 1.15), style="thin")
    s.line((2 * middle, shear), (0, -shear), style="dashed")
    s.point((2 * middle, shear), "($sigma$, $tau_t$)", toward=pi / 2 - side * pi / 4)
    s.point((0, -shear))
    s.point((middle + 1, 0), "sigma_1", toward=-pi / 4)
    s.point((middle - 1, 0), "sigma_2", toward=-0.75 * pi)
    s.radius(centre, 1, -pi / 2 + side * 0.5, "tau_max")
    s.point(CENTRE, "0", toward=pi / 2 + side * pi / 4)


BODIES = [
    FreeBody(
        ["tau_max", "sigma_eq"],
        say(
            "An element at the worst fibre: the normal and shear stresses on all its planes lie "
            "on Mohr's circle",
            "Un elemento della fibra più sollecitata: le tensioni normali e tangenziali su tutte "
            "le giaciture stanno sul cerchio di Mohr",
        ),
        _mohr,
        view=_view,
    )
]
