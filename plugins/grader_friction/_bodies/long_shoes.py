"""The long shoes, on a drum of radius 1. As in their figures, θ runs clockwise from the y axis."""

from math import asin, copysign, cos, pi, radians, sin

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._bodies.parts import DOWN, RIGHT, lining_loads, reaction, rounded, senses
from grader_friction._figures.parts import CENTRE, Values, angle, leads


def _loads(r: float, a: float, b: float, arc: tuple[float, float], f: float) -> complex:
    """The sum of F and the drum's forces on an outside shoe. `f` is negative if it trails."""
    first, last = arc
    cos2 = (last - first) / 2 + (sin(2 * last) - sin(2 * first)) / 4
    sin_cos = (sin(last) ** 2 - sin(first) ** 2) / 2
    contact = complex(sin_cos, cos2) * complex(1, -f)
    moment = a * contact.imag - f * r * (sin(last) - sin(first))
    return contact + DOWN * max(moment / b, 0)  # A brake that locks needs no force.


def _drawn_arc(first: float, last: float) -> tuple[float, float]:
    start = min(figures.rounded_angle(first, 22.5), radians(67.5))
    return start, max(figures.rounded_angle(last, 22.5), start + radians(22.5))


def _hinged_view(v: Values) -> Values:
    r, a, b = figures.lengths(v, r=150, a=200, b=450)
    arc = angle(v, "theta1", -pi / 2), angle(v, "theta2", pi / 2)
    leading, inside = leads(v) is not False, a < r
    others = senses(_loads(r, a, b, arc, v.get("f", 0.3) * (1 if leading else -1)))
    load = (b - a) / r
    if inside:  # Every force is reversed.
        hinge, load, others = -0.8, min(max(round(4 * load) / 4, -0.75), 0.75), -others
    else:
        hinge, load = -rounded(a / r, 1.4, 2.25), rounded(load, 1, 1.5)
    cw = leading != inside
    return {"hinge": hinge, "load": load, "arc": _drawn_arc(*arc), "cw": cw, "others": others}


def hinged_shoe(s: Sketch, v: Values) -> None:
    hinge, arc, inside = (v["hinge"], 0.0), v["arc"], v["hinge"] > -1
    span = (pi / 2 - arc[0], pi / 2 - arc[1])
    if inside:
        reach = asin(v["load"] / 0.87)
        loaded = (0.87 * sin(reach), 0.87 * cos(reach))
        s.sector(CENTRE, 0.76, 0.94, pi + 0.1, min(span[1], pi / 2 - reach - 0.1))
        s.sector(CENTRE, 0.94, 1, *span, fill="lining")
        s.force(loaded, "up", "F")
        s.point(loaded)
    else:
        post, loaded = s.polar(CENTRE, 1.1, sum(span) / 2), (v["load"], 1.32)
        s.bar(post, (post[0], loaded[1]))
        s.bar(hinge, (hinge[0], loaded[1]), (max(loaded[0], post[0]), loaded[1]))
        s.sector(CENTRE, 1.06, 1.14, *span)
        s.sector(CENTRE, 1, 1.06, *span, fill="lining")
        s.force(loaded, "down", "F")
    lining_loads(s, arc, lambda at: 0.34 * cos(at), cw=v["cw"], outward=not inside)
    reaction(s, hinge, "H", v["others"])
    s.pin(hinge, "H", toward=-0.75 * pi)
    s.point(CENTRE, "O", toward=-0.25 * pi)
    s.line(CENTRE, (0, 0.5), style="centre")
    s.line(CENTRE, s.polar(CENTRE, 0.5, 0.3 * pi), style="thin")
    s.angle(CENTRE, pi / 2, 0.3 * pi, "theta", size=24)
    s.dimension(hinge, CENTRE, "a", side="down", offset=24)
    if inside:
        s.dimension(hinge, (loaded[0], 0.2), "b", side="down", offset=60)
    else:
        s.dimension((hinge[0], loaded[1]), loaded, "b", side="up", offset=22)


def _pivoted_view(v: Values) -> Values:
    beta, q = max(figures.rounded_angle(angle(v, "beta", pi / 4)), radians(30)), v.get("q", 0)
    # Exaggerated so that it shows, but never so far that the pressure turns negative.
    skew = 0 if abs(q) < 1e-9 else copysign(0.3, q) * min(cos(beta) / sin(beta) * 2, 1)
    return {"beta": beta, "skew": skew}


def pivoted_shoe(s: Sketch, v: Values) -> None:
    """The drum turns clockwise, and its friction drags the shoe to the right."""
    beta, skew = v["beta"], v["skew"]
    pin, span = (0, 1.32), (pi / 2 + beta, pi / 2 - beta)
    feet = [s.polar(CENTRE, 1.08, pi / 2 + side * 0.4) for side in (1, -1)]
    s.shape(feet[0], (0, 1.08), feet[1], (0.06, 1.38), (-0.06, 1.38))
    s.sector(CENTRE, 1.04, 1.11, *span)
    s.sector(CENTRE, 1, 1.04, *span, fill="lining")
    s.force(pin, "down", "P")
    reaction(s, pin, "H", RIGHT)
    s.pin(pin, "H", toward=0.2 * pi)
    arc = (-beta, beta)
    lining_loads(s, arc, lambda at: 0.3 * (cos(at) + skew * sin(at)), cw=True, outward=True)
    s.point(CENTRE, "O", toward="left")
    s.line(CENTRE, (0, 0.42), style="centre")
    s.line(CENTRE, s.polar(CENTRE, 0.42, 0.3 * pi), style="thin")
    s.angle(CENTRE, pi / 2, 0.3 * pi, "theta", size=26)
    s.dimension(CENTRE, pin, "d", side="right", beyond=(1.11, 0), offset=16)


LONG_SHOE = [
    FreeBody(
        ("p0", "M_f", "R_x", "R_y", "self_locking", "f_lock"),
        say(
            "The shoe alone: about the hinge H, the moments of the pressure $p = p_0 \\cos\\theta$ "
            "and of the friction "
            "balance that of $F$",
            "Il solo ceppo: attorno alla cerniera H i momenti della pressione "
            "$p = p_0 \\cos\\theta$ e dell'attrito "
            "equilibrano quello di $F$",
        ),
        hinged_shoe,
        view=_hinged_view,
        equations=["p0 * w * r * a * I_n ∓ f * p0 * w * r * I_f = F * b"],
    )
]

PIVOTED_SHOE = [
    FreeBody(
        ("q", "A", "M_f"),
        say(
            "The shoe alone: forces along its axis, and moments about O, where the pin's force "
            "$H_x$ balances the friction",
            "Il solo ceppo: forze lungo l'asse, e momenti attorno a O, dove la forza $H_x$ del "
            "perno equilibra l'attrito",
        ),
        pivoted_shoe,
        view=_pivoted_view,
        equations=[
            "A * w * r * (I_c - f * q * I_s) = P",
            "A * w * r * (q * I_s + f * I_c) * d = 2 * f * A * w * r**2 * sin(beta)",
        ],
    )
]
