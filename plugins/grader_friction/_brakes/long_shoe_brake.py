"""A long shoe hinged at a from the drum's centre: outside the drum, or inside it if a < r.

θ is measured from the approach direction, which is square to the line from centre to hinge, and
grows away from the hinge. (Books that measure from that line use θ + 90°.) The shoe wears as it
turns about the hinge, so by Reye's hypothesis p = p0 cos θ. It leads when the drum runs from hinge
to tip under an outside shoe, and from tip to hinge over an inside one.
"""

from collections.abc import Mapping
from dataclasses import replace
from math import cos
from typing import Any

from grader.plugin import Device, Given, Mistake, Plot, Require, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.long_shoes import LONG_SHOE
from grader_friction._brakes import shared as brakes
from grader_friction._figures.long_shoes import long_shoe_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not brakes.has_pressure(v):
        return None
    axis = say(
        "Angle $theta$ from the approach direction",
        "Angolo $theta$ dalla direzione di accostamento",
    )
    p0 = v["p0"]
    return brakes.arc_plot(
        axis, v["theta1"], v["theta2"], lambda theta: p0 * cos(theta), v["theta_p"]
    )


_WRONG_LINE = Mistake("wrong-line").says(
    r"You seem to have measured $\theta$ from the wrong line: $p$ goes as $\cos \theta$ from the "
    r"approach direction, and as $\sin \theta$ from the line through the hinge.",
    r"Sembra che tu abbia misurato $\theta$ dalla retta sbagliata: $p$ varia come $\cos \theta$ "
    r"dalla direzione di accostamento, e come $\sin \theta$ dalla retta per la cerniera.",
)
_I_N_IN_DEGREES = "(theta2 - theta1) * 90 / pi + (sin(2 * theta2) - sin(2 * theta1)) / 4"

DEVICE = Device(
    "long-shoe-brake",
    title=say("Long hinged shoe", "Ceppo lungo ad accostamento rigido"),
    about=say(
        "A long shoe turns about a fixed hinge, outside or inside a drum. The pressure goes as "
        "cos θ, where θ is measured from the approach direction, square to the line from centre "
        "to hinge, and grows away from the hinge.",
        "Un ceppo lungo ruota attorno a una cerniera fissa, all'esterno o all'interno di un "
        "tamburo. La pressione varia come cos θ, con θ misurato dalla direzione di accostamento, "
        "normale alla retta tra centro e cerniera, e crescente allontanandosi dalla cerniera.",
    ),
    givens=[
        common.DRUM_RADIUS,
        common.WIDTH,
        Given("a", "length").says(
            "Distance from the centre to the hinge", "Distanza tra il centro e la cerniera"
        ),
        Given("b", "length").says(
            "Arm of the force about the hinge", "Braccio della forza rispetto alla cerniera"
        ),
        Given("theta1", "angle", default="-90 deg", sign="any").says(
            "Angle at which the lining starts", "Angolo di inizio della guarnizione"
        ),
        Given("theta2", "angle", default="90 deg", sign="any").says(
            "Angle at which the lining ends", "Angolo di fine della guarnizione"
        ),
        common.FRICTION,
        brakes.LEVER_FORCE,
        common.SENSE,
    ],
    signs="sense",
    steps=[
        Step(
            "I_n", "(theta2 - theta1) / 2 + (sin(2 * theta2) - sin(2 * theta1)) / 4", "number"
        ).says(
            r"Integral of $\cos^2 \theta$ over the lining: the shoe turns about the hinge as it "
            r"wears, so by Reye's hypothesis $p = p_0 \cos \theta$. The pressure's arm about the "
            r"hinge is $a \cos \theta$",
            r"Integrale di $\cos^2 \theta$ sulla guarnizione: usurandosi il ceppo ruota attorno "
            r"alla cerniera, quindi per l'ipotesi di Reye $p = p_0 \cos \theta$. Il braccio della "
            r"pressione rispetto alla cerniera è $a \cos \theta$",
        ),
        Step("I_t", "sin(theta2) - sin(theta1)", "number").says(
            r"Integral of $\cos \theta$: it sums the friction along the lining",
            r"Integrale di $\cos \theta$: dà la somma delle azioni di attrito lungo la guarnizione",
        ),
        Step("I_m", "(sin(theta2)**2 - sin(theta1)**2) / 2", "number", sign="any").says(
            r"Integral of $\sin \theta \cos \theta$: it is zero for a symmetric lining",
            r"Integrale di $\sin \theta \cos \theta$: è nullo se la guarnizione è simmetrica",
        ),
        Step("I_f", "r * I_t + a * I_m", "length", sign="any").says(
            "Integral for the friction's moment: the friction's arm about the hinge is "
            r"$r + a \sin \theta$",
            "Integrale per il momento dell'attrito: il braccio dell'attrito rispetto alla "
            r"cerniera è $r + a \sin \theta$",
        ),
        brakes.locks_if("a * I_n ∓ f * I_f <= 0"),
        Step("p0", "F * b / (w * r * (a * I_n ∓ f * I_f))", "pressure").says(
            r"Pressure at $\theta = 0$: about the hinge, the moments of pressure and friction "
            "balance that of $F$",
            r"Pressione per $\theta = 0$: attorno alla cerniera i momenti di pressione e attrito "
            "equilibrano quello di $F$",
        ),
        Step("theta_p", "min(max(0, theta1), theta2)", "angle", sign="any").says(
            r"Angle of the greatest pressure: the point of the lining nearest to $\theta = 0$",
            r"Angolo della pressione massima: il punto della guarnizione più vicino a $\theta = 0$",
        ),
        Step("p_max", "p0 * cos(theta_p)", "pressure").says(
            r"Greatest pressure: wear makes the pressure go as $\cos \theta$",
            r"Pressione massima: l'usura impone che la pressione vari come $\cos \theta$",
        ),
        Step("M_f", "f * p0 * w * r**2 * I_t", "torque").says(
            "Braking torque: the friction $f p$ acts at the radius $r$ all along the lining",
            "Coppia frenante: l'attrito $f p$ agisce con braccio $r$ lungo tutta la guarnizione",
        ),
        Step("R_y", "p0 * w * r * abs(I_n ∓ f * I_m)", "force").says(
            "Resultant along the approach direction: pressure and friction, summed over the lining",
            "Risultante lungo la direzione di accostamento: pressione e attrito, integrati sulla "
            "guarnizione",
        ),
        Step("R_x", "p0 * w * r * abs(I_m ± f * I_n)", "force").says(
            "Resultant across the approach direction: pressure and friction, summed over the "
            "lining",
            "Risultante normale alla direzione di accostamento: pressione e attrito, integrati "
            "sulla guarnizione",
        ),
        # The width cancels, so these three steps do not need it as a given.
        Step("M_f", "f * F * b * r * I_t / (a * I_n ∓ f * I_f)"),
        Step("R_y", "F * b * abs(I_n ∓ f * I_m) / (a * I_n ∓ f * I_f)"),
        Step("R_x", "F * b * abs(I_m ± f * I_n) / (a * I_n ∓ f * I_f)"),
        brakes.locking_friction("a * I_n / abs(I_f)"),
    ],
    requires=[
        Require("theta1 < theta2", "the lining must run from theta1 up to a greater theta2"),
        Require(
            "theta1 >= -1.571 and theta2 <= 1.571",  # π/2, as people round it
            "the pressure would be negative beyond ±90°: measure the angles from the approach "
            "direction, which takes 90° off those measured from the hinge",
        ),
        common.does_not_lock("p0", "M_f", "R_x", "R_y"),
        brakes.can_lock("I_f"),
    ],
    relations=[
        "self_locking = 0 ± I_f > 0 and f >= f_lock",
        "M_f * cos(theta_p) = f * p_max * w * r**2 * I_t",
        "M_f * (a * I_n ∓ f * I_f) = f * F * b * r * I_t",
    ],
    mistakes=[
        common.OPPOSITE_SENSE,
        common.NO_FRICTION_MOMENT.by(I_f="0"),
        brakes.UNIFORM_PRESSURE.by(
            I_n="sin(theta2) - sin(theta1)",
            I_t="theta2 - theta1",
            I_m="cos(theta1) - cos(theta2)",
            p_max="p0",
        ),
        _WRONG_LINE.by(theta1="theta1 - pi / 2", theta2="theta2 - pi / 2"),
        replace(_WRONG_LINE, id="wrong-line-back").by(
            theta1="theta1 + pi / 2", theta2="theta2 + pi / 2"
        ),
        Mistake("peak-off-lining", change={"theta_p": "0"}).says(
            r"You seem to have taken the pressure at $\theta = 0$ as the greatest: the lining "
            "does not reach that far.",
            r"Sembra che tu abbia preso come massima la pressione per $\theta = 0$: la "
            "guarnizione non arriva fin lì.",
        ),
        brakes.DEGREES_IN_INTEGRAL.by(I_n=_I_N_IN_DEGREES),
        mistakes.degrees_as_radians("theta1", "theta2"),
        mistakes.radians_as_degrees("theta1", "theta2", I_n=_I_N_IN_DEGREES),
        mistakes.diameter_for_radius("r"),
    ],
    example={
        "r": "150 mm",
        "w": "40 mm",
        "a": "200 mm",
        "b": "450 mm",
        "f": 0.35,
        "F": "500 N",
        "sense": "leading",
    },
    figure=long_shoe_brake,
    bodies=LONG_SHOE,
    plots=[pressure],
)
