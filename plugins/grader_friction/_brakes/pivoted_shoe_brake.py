"""A long floating shoe of half-angle β, pinned on its axis at d from the drum's centre.

It is free to tilt as well as to approach, so by Reye's hypothesis p = A (cos θ + q sin θ), with θ
measured from the axis in the sense of the rotation.
"""

from collections.abc import Mapping
from math import cos, sin
from typing import Any

from grader.plugin import Device, Given, Mistake, Plot, Require, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.long_shoes import PIVOTED_SHOE
from grader_friction._brakes import shared as brakes
from grader_friction._figures.long_shoes import pivoted_shoe_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not brakes.has_pressure(v):
        return None
    axis = say(
        "Angle $theta$ from the axis, in the sense of rotation",
        "Angolo $theta$ dall'asse, nel verso di rotazione",
    )
    A, q, beta = v["A"], v["q"], v["beta"]
    return brakes.arc_plot(axis, -beta, beta, lambda t: A * (cos(t) + q * sin(t)), v["theta_p"])


_IN_DEGREES = {
    "I_c": "beta * 180 / pi + sin(2 * beta) / 2",
    "I_s": "beta * 180 / pi - sin(2 * beta) / 2",
}

DEVICE = Device(
    "pivoted-shoe-brake",
    title=say("Long pivoted shoe", "Ceppo lungo ad accostamento libero"),
    about=say(
        "A long shoe is pinned on its axis and pressed on a drum by a radial force. It tilts "
        "until the contact forces have no moment about the pin.",
        "Un ceppo lungo è incernierato sul proprio asse e premuto su un tamburo da una forza "
        "radiale. Si orienta finché le azioni di contatto non hanno momento attorno al perno.",
    ),
    givens=[
        common.DRUM_RADIUS,
        common.WIDTH,
        Given("beta", "angle").says("Half-angle of the lining", "Semiapertura della guarnizione"),
        common.FRICTION,
        Given("P", "force").says("Radial force on the pin", "Forza radiale sul perno"),
        Given("d", "length").says(
            "Distance from the centre to the pin", "Distanza tra il centro e il perno"
        ),
    ],
    steps=[
        Step("I_c", "beta + sin(2 * beta) / 2", "number").says(
            r"Integral of $\cos^2 \theta$: the shoe both approaches and tilts, so by Reye's "
            r"hypothesis $p = p_0 (\cos \theta + q \sin \theta)$, with $\theta$ from the axis in "
            "the sense of rotation. This sums the symmetric part along the axis",
            r"Integrale di $\cos^2 \theta$: il ceppo trasla e ruota, quindi per l'ipotesi di Reye "
            r"$p = p_0 (\cos \theta + q \sin \theta)$, con $\theta$ misurato dall'asse nel verso "
            "di rotazione. La parte simmetrica dà una risultante lungo l'asse",
        ),
        Step("I_s", "beta - sin(2 * beta) / 2", "number").says(
            r"Integral of $\sin^2 \theta$: it sums the skew part of the pressure across the axis",
            r"Integrale di $\sin^2 \theta$: la parte antisimmetrica della pressione dà una "
            "risultante normale all'asse",
        ),
        Step("d0", "2 * r * sin(beta) / I_c", "length").says(
            r"Pin distance for symmetric wear: there the friction of $p = p_0 \cos \theta$ has no "
            "moment about the pin",
            "Distanza del perno per un'usura simmetrica: in quella posizione l'attrito dovuto a "
            r"$p = p_0 \cos \theta$ non ha momento attorno al perno",
        ),
        Step("d", "d0", "length").says(
            "Distance from the centre to the pin: it is placed for symmetric wear",
            "Distanza tra il centro e il perno: è scelta per avere un'usura simmetrica",
        ),
        Step("q", "f * (2 * r * sin(beta) / d - I_c) / I_s", "number", sign="any").says(
            "Skew of the pressure: the moments on the shoe about the pin balance",
            "Asimmetria della pressione: i momenti sul ceppo attorno al perno si equilibrano",
        ),
        common.self_locking("I_c - f * q * I_s <= 0").says(
            "Self-locking: it happens if friction draws the shoe in at least as hard as the "
            "pressure pushes it out",
            "Autobloccaggio: si ha se l'attrito accosta il ceppo almeno quanto la pressione lo "
            "allontana",
        ),
        Step("A", "P / (w * r * (I_c - f * q * I_s))", "pressure", symbol="p_0").says(
            "Pressure on the axis: along the axis, pressure and friction balance $P$",
            "Pressione sull'asse: lungo l'asse pressione e attrito equilibrano $P$",
        ),
        Step("theta_p", "min(max(atan(q), -beta), beta)", "angle", sign="any").says(
            r"Angle of the greatest pressure: where $\tan \theta = q$, or else the nearer end of "
            "the lining",
            r"Angolo della pressione massima: dove $\tan \theta = q$, oppure l'estremo più vicino "
            "della guarnizione",
        ),
        Step("p_max", "A * (cos(theta_p) + q * sin(theta_p))", "pressure").says(
            "Greatest pressure: the shoe both approaches and tilts, and the pressure follows the "
            "wear",
            "Pressione massima: il ceppo trasla e ruota, e la pressione segue l'usura",
        ),
        Step("M_f", "2 * f * A * w * r**2 * sin(beta)", "torque").says(
            "Braking torque: the friction $f p$ acts at the radius $r$, and the term in "
            r"$\sin \theta$ sums to zero",
            "Coppia frenante: l'attrito $f p$ agisce con braccio $r$, e il termine in "
            r"$\sin \theta$ ha integrale nullo",
        ),
        # The width cancels, so the torque does not need it as a given.
        Step("M_f", "2 * f * P * r * sin(beta) / (I_c - f * q * I_s)"),
    ],
    requires=[
        Require(
            "beta <= 1.571",  # π/2, as people round it
            "the pressure would be negative beyond 90° from the axis: beta is half "
            "the lining's angle",
        ),
        common.does_not_lock("A", "M_f"),
        Require(
            "abs(q) * sin(beta) <= abs(cos(beta))",
            "the pressure would be negative at one end, so the shoe tips: move the pin "
            "nearer to d0",
            before=["A", "M_f"],
        ),
    ],
    relations=[
        "q * I_s = f * I_c * (d0 / d - 1)",
        "M_f * (I_c - f * q * I_s) = f * P * d0 * I_c",
    ],
    mistakes=[
        Mistake("short-shoe", change={"M_f": "f * P * r"}).says(
            "You seem to have treated the shoe as short: on a long one the pressure adds up to "
            "more than $P$.",
            "Sembra che tu abbia trattato il ceppo come corto: su un ceppo lungo la somma delle "
            "pressioni supera $P$.",
        ),
        Mistake("symmetric-pressure", change={"q": "0"}).says(
            "You seem to have taken the pressure as symmetric: it is so only when the pin is at "
            "$d_0$.",
            "Sembra che tu abbia considerato simmetrica la pressione: lo è solo se il perno si "
            "trova a $d_0$.",
        ),
        Mistake("whole-arc", change={"beta": "2 * beta"}).says(
            r"You seem to have used the lining's whole angle: $\beta$ is half of it.",
            r"Sembra che tu abbia usato l'intera apertura della guarnizione: $\beta$ ne è la metà.",
        ),
        brakes.DEGREES_IN_INTEGRAL.by(**_IN_DEGREES),
        mistakes.degrees_as_radians("beta"),
        mistakes.radians_as_degrees("beta", **_IN_DEGREES),
        mistakes.diameter_for_radius("r"),
    ],
    example={"r": "150 mm", "w": "40 mm", "d": "180 mm", "beta": "45 deg", "f": 0.35, "P": "1 kN"},
    figure=pivoted_shoe_brake,
    bodies=PIVOTED_SHOE,
    plots=[pressure],
)
