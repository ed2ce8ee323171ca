"""Gear trains in axial section. Wheels are drawn to their teeth, as if all had one module."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Sketch, figures, say

Values = Mapping[str, Any]


def gear_train(s: Sketch, v: Values) -> None:
    pairs = [(f"z_{k}", f"z_{k + 1}") for k in (1, 3, 5) if f"z_{k}" in v and f"z_{k + 1}" in v]
    unit = max((v[one] + v[other] for one, other in pairs), default=80) / 8
    x, y, end = 0.0, 0.0, 4.5 * unit * max(len(pairs) - 1, 0) + 4.5 * unit
    s.bar((-5 * unit, 0), (0, 0))
    for stage, (driving, driven) in enumerate(pairs):
        x, way = 4.5 * unit * stage, 1 if stage % 2 else -1
        next_y = y + way * (v[driving] + v[driven]) / 2
        reach = end if stage == len(pairs) - 1 else x + 5.5 * unit
        s.bar((x - unit, next_y), (reach, next_y))
        for name, centre, side in ((driving, y, -way), (driven, next_y, way)):
            corners = ((x + k * 0.4 * unit, centre + k * v[name] / 2) for k in (-1, 1))
            s.box(*corners, fill="body" if name == driving else "light")
            s.label((x, centre + side * v[name] / 2), name, toward="up" if side > 0 else "down")
        y = next_y
    if not pairs:
        s.bar((0, 0), (end, 0))
        s.box((-1.2 * unit, -1.5 * unit), (1.2 * unit, 1.5 * unit))
        s.label((0, 1.5 * unit), say("Gears, $i$", "Riduttore, $i$"))
    s.box((-7.5 * unit, -1.1 * unit), (-4.5 * unit, 1.1 * unit), fill="light")
    s.label((-6 * unit, -1.1 * unit), say("Motor", "Motore"), toward="down")
    s.box((end, y - 1.5 * unit), (end + 2.4 * unit, y + 1.5 * unit), fill="light")
    s.label((end + 1.2 * unit, y - 1.5 * unit), say("Load", "Carico"), toward="down")
    for name, at in (("J_m", (-6 * unit, 1.1 * unit)), ("J_u", (end + 1.2 * unit, y + 1.5 * unit))):
        if name in v:
            s.label(at, name)
    # An arrow on the output would tell which way it turns, which may be asked.
    s.label((-2.7 * unit, 0.2 * unit), "n_in")
    s.label((end - 1.6 * unit, y + 0.2 * unit), "n_out")


def epicyclic_train(s: Sketch, v: Values) -> None:
    """The half above the axis, with the sun's shaft on the left."""
    if v["layout"] == "differential":
        _differential(s, v)
        return
    stepped, ring = v["layout"] != "planetary", v["layout"] != "two-suns"
    z_a, z_p, z_q = figures.lengths(v, z_a=24, z_p=24, z_q=16)
    r_a, r_p = z_a / 2, z_p / 2
    pin = r_a + r_p
    # A stepped planet's second mesh may have another module, but has the same centre distance.
    z_b = v.get("z_b", z_a + z_p + (z_q if ring else -z_q))
    r_q = pin * z_q / max(z_b + (-z_q if ring else z_q), z_q / 2) if stepped else r_p
    u = (pin + max(r_p, r_q)) / 10
    x_b = 3.5 * u if stepped else 0.0
    x_c = x_b + 3 * u if ring else -3 * u
    s.line((-9 * u, 0), (x_b + 9 * u, 0), style="centre")
    s.bar((-8 * u, 0), (0, 0))
    s.bar((min(0, x_c), pin), (max(x_b, x_c), pin))
    _wheel(s, v, "a", 0, (0, r_a), u)
    s.box((-u / 2, r_a), (u / 2, pin + r_p), fill="light")
    s.label((-u / 2, pin + r_p / 2), "z_p", toward="left")
    if stepped:
        s.box((x_b - u / 2, pin - r_q), (x_b + u / 2, pin + r_q), fill="light")
        s.label((x_b + u / 2, pin + r_q / 2), "z_q", toward="right")
    if ring:
        top = pin + max(r_p, r_q) + 1.6 * u
        s.bar((x_b, top), (-4 * u, top), (-4 * u, 1.4 * u), (-6 * u, 1.4 * u))
        _wheel(s, v, "b", x_b, (pin + r_q, top), u)
        s.bar((x_c, pin), (x_c, 0), (x_b + 8 * u, 0))
        ends = {"b": (-6 * u, 1.4 * u), "c": (x_b + 8 * u, 0.0)}
        held = {"b": (-2 * u, top), "c": (x_c + 2.5 * u, 0.0)}
    else:
        s.bar((x_b, 0), (x_b + 8 * u, 0))
        _wheel(s, v, "b", x_b, (0, pin - r_q), u)
        s.bar((x_c, pin), (x_c, 1.4 * u), (-6 * u, 1.4 * u))
        ends = {"b": (x_b + 8 * u, 0.0), "c": (-6 * u, 1.4 * u)}
        held = {"b": (x_b + 5 * u, 0.0), "c": (-4.7 * u, 1.4 * u)}
    _members(s, v, {"a": (-8 * u, 0), **ends}, {"a": (-7.2 * u, 0), **held}, u)


def _wheel(s: Sketch, v: Values, name: str, x: float, span: tuple[float, float], u: float) -> None:
    fixed = v.get(f"n_{name}") == 0
    s.box((x - u / 2, span[0]), (x + u / 2, span[1]), fill="hatch" if fixed else "body")
    s.label((x + u / 2, sum(span) / 2), f"z_{name}", toward="right")


_Points = Mapping[str, tuple[float, float]]


def _members(s: Sketch, v: Values, ends: _Points, held: _Points, u: float) -> None:
    """Name each member at the end of its shaft, and tie one that is still to the frame."""
    for name, (x, y) in ends.items():
        s.label((x, y), name, toward="left" if x < 0 else "right")
        if v.get(f"n_{name}") == 0:
            x, y = held[name]
            s.line((x, y), (x, y + 0.9 * u), style="thick")
            s.ground((x + 0.8 * u, y + 0.9 * u), (x - 0.8 * u, y + 0.9 * u))


def _differential(s: Sketch, v: Values) -> None:
    s.line((-10, 0), (10, 0), style="centre")
    for side in (-1, 1):
        s.bar((3 * side, 0), (9 * side, 0))
        s.shape((2.2 * side, 0), (3 * side, 0), (3 * side, 4), (2.2 * side, 2.93))
    s.bar((0, 3.5), (0, 6), (5, 6), (5, 1.3), (7, 1.3))
    s.shape((-2.2, 2.93), (2.2, 2.93), (3, 4), (-3, 4), fill="light")
    ends = {"a": (-9, 0), "b": (9, 0), "c": (7, 1.3)}
    _members(s, v, ends, {"a": (-6, 0), "b": (8.3, 0), "c": (2.5, 6)}, 1)
