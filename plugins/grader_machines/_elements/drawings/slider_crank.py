"""The slider-crank, with the crank on the left. It turns counter-clockwise."""

from math import asin, cos, pi, sin, tau

from grader.plugin import Curve, FreeBody, Plot, Sketch, figures, say
from grader_machines._elements.drawings.parts import CENTRE, Values, along, sign


def figure(s: Sketch, v: Values) -> None:
    r, rod = figures.lengths(v, r=45, l=160)
    theta = v.get("theta", pi / 4) % tau
    beta = asin(min(r / rod, 0.95) * sin(theta))
    pin, x = s.polar(CENTRE, r, theta), r * cos(theta) + rod * cos(beta)
    half, skirt = v.get("bore", 1.3 * r) / 2, 0.4 * r
    head, mouth, side = r + rod + skirt, max(rod - r - skirt, 1.3 * r), 1 if theta <= pi else -1
    s.circle(CENTRE, r, style="dashed")
    s.line((-1.15 * r, 0), (x, 0), style="centre")
    s.ground((mouth, -half), (head + 0.3 * r, -half))
    s.ground((head + 0.3 * r, half), (mouth, half))
    s.box((x - skirt, -half), (x + skirt, half), fill="light")
    s.support(CENTRE, toward="down" if side > 0 else "up")
    s.bar(CENTRE, pin)
    s.bar(pin, (x, 0))
    s.pin(pin)
    s.pin((x, 0))
    s.label(s.polar(CENTRE, 0.55 * r, theta), "r", toward=theta + side * pi / 2)
    s.label(((pin[0] + x) / 2, pin[1] / 2), "l", toward=side * pi / 2)
    s.angle(CENTRE, 0, theta, "theta", size=22)
    if abs(beta) > 0.04:
        s.angle((x, 0), pi - beta, pi, "beta", size=78)
    s.rotation(CENTRE, "n" if v.get("n") else "", radius=1.22 * r, toward=pi + side * 0.5)
    if gas := v.get("F_gas"):
        label = figures.magnitude("p" if v.get("p") else "F_gas", gas)
        s.force((x + skirt, 0.5 * half), "left" if gas > 0 else "right", label, pull=gas < 0)
    if v.get("bore"):
        s.dimension(
            (head + 0.3 * r, -half), (head + 0.3 * r, half), "bore", side="right", offset=56
        )


def _view(v: Values) -> Values:
    """The rod's tilt is drawn at one size, so that its components can be told apart."""
    inertia = v["m_a"] * v.get("a_p", 0)
    senses = {name: sign(v[name]) for name in ("F_gas", "F_net", "beta")}
    return {**senses, "inertia": sign(inertia), "theta": figures.rounded_angle(v["theta"] % tau)}


def _piston(s: Sketch, v: Values) -> None:
    beta, net = 0.35 * v["beta"], v["F_net"]
    s.line((-3, 0), (2.4, 0), style="centre")
    s.box((0, -1), (1.3, 1), fill="light")
    s.pin(CENTRE)
    if net:
        way = -beta if net > 0 else pi - beta
        s.force(CENTRE, way, figures.magnitude("F_rod", net), pull=net < 0)
    if beta:
        s.line(CENTRE, s.polar(CENTRE, 3, pi - beta), style="thin")
        s.angle(CENTRE, pi - beta, pi, "beta", size=100)
    if side := net * v["beta"]:
        s.force((0.65, -side), side * pi / 2, figures.magnitude("F_side", side))
    if gas := v["F_gas"]:
        way = pi if gas > 0 else 0
        s.force((1.3, 0.55), way, figures.magnitude("F_gas", gas), pull=gas < 0)
    if inertia := v["inertia"]:
        label = "$m_a$ $a_p$" if inertia > 0 else "−$m_a$ $a_p$"
        s.force((1.3, -0.55), 0 if inertia > 0 else pi, label, pull=inertia > 0)


def _crank(s: Sketch, v: Values) -> None:
    theta, net = v["theta"], v["F_net"]
    beta = asin(0.3 * sin(theta))
    pin = s.polar(CENTRE, 1, theta)
    s.line((-1, 0), (1.6, 0), style="centre")
    s.circle(CENTRE, 1, style="dashed")
    s.bar(CENTRE, pin)
    s.pin(CENTRE)
    s.pin(pin)
    s.angle(CENTRE, 0, theta, "theta", size=24)
    if not net:
        return
    way = pi - beta if net > 0 else -beta
    s.force(pin, way, figures.magnitude("F_rod", net), pull=cos(way - theta) > 0)
    s.force(CENTRE, way + pi, "R", pull=cos(way - theta) > 0)
    if drives := net * sign(round(sin(theta), 9)):
        label = figures.magnitude("M_crank", drives)
        s.couple(CENTRE, label, ccw=drives < 0, toward="down" if theta < pi else "up", radius=0.6)


BODIES = [
    FreeBody(
        ["F_net", "F_rod", "F_side"],
        say(
            "The piston, with its inertia force: forces along the stroke and across it",
            "Il pistone, con la sua forza d'inerzia: forze lungo l'asse del cilindro e normali a "
            "esso",
        ),
        _piston,
        equations=["F_rod * cos(beta) = F_gas - m_a * a_p", "F_side = F_rod * sin(beta)"],
        needs=["a_p"],
        view=_view,
    ),
    FreeBody(
        ["F_crank", "M_crank"],
        say(
            "The crank, held by its bearing and its load: moments about the shaft",
            "La manovella, con la reazione del supporto e la coppia resistente: momenti attorno "
            "all'albero",
        ),
        _crank,
        equations=["M_crank = F_rod * r * sin(theta + beta)"],
        view=_view,
    ),
]


def acceleration_plot(v: Values) -> Plot:
    lam, peak, angles = v["lam"], v["n"] ** 2 * v["r"], along(0, tau, 73)

    def shape(theta: float) -> float:
        if v["kinematics"] != "exact":
            return cos(theta) + float(
                lam * cos(2 * theta) if v["kinematics"] == "second-order" else 0
            )
        beta = asin(lam * sin(theta))
        return float(cos(theta + beta) / cos(beta) + lam * cos(theta) ** 2 / cos(beta) ** 3)

    curves = [Curve(say("Piston", "Pistone"), angles, [peak * shape(a) for a in angles])]
    if v["kinematics"] != "first-order":
        harmonic = [peak * cos(a) for a in angles]
        curves.append(Curve(say("Endless rod", "Biella infinita"), angles, harmonic, dashed=True))
    return Plot(
        say("The piston's acceleration over one turn", "L'accelerazione del pistone in un giro"),
        say("Angle of the crank", "Angolo di manovella"),
        say("Acceleration", "Accelerazione"),
        curves,
        [("a_p", v["theta"] % tau, v["a_p"])],
        kinds=("angle", "acceleration"),
    )
