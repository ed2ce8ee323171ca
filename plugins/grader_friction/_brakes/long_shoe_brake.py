"""A long shoe hinged at a from the drum's centre: outside the drum, or inside it if a < r.

θ is measured from the approach direction, which is square to the line from centre to hinge, and
grows away from the hinge. (Books that measure from that line use θ + 90°.) The shoe wears as it
turns about the hinge, so by Reye's hypothesis p = p0 cos θ. It leads when the drum runs from hinge
to tip under an outside shoe, and from tip to hinge over an inside one.
"""

from collections.abc import Mapping
from math import cos
from typing import Any

from grader.plugin import Device, Given, Mistake, Plot, Require, Step
from grader_friction._brakes.shared import (
    LEVER_FORCE,
    arc_plot,
    can_lock,
    degrees_in_integral,
    has_pressure,
    locking_friction,
    locks_if,
    sines_in_degree_mode,
    uniform_pressure,
)
from grader_friction._common import (
    DRUM_RADIUS,
    FRICTION,
    SENSE,
    WIDTH,
    degrees_as_radians,
    diameter,
    does_not_lock,
    no_friction_moment,
    opposite_sense,
    say,
)
from grader_friction._figures.long_shoes import long_shoe_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not has_pressure(v):
        return None
    axis = say(
        "Angle $theta$ from the approach direction (°)",
        "Angolo $theta$ dalla direzione di accostamento (°)",
    )
    p0 = v["p0"]
    return arc_plot(axis, v["theta1"], v["theta2"], lambda theta: p0 * cos(theta), v["theta_p"])


_TORQUE = say(
    "Braking torque: the friction f p acts at the radius r all along the lining",
    "Coppia frenante: l'attrito f p agisce con braccio r lungo tutta la guarnizione",
)
_ALONG = say(
    "Resultant along the approach direction: pressure and friction, summed over the lining",
    "Risultante lungo la direzione di accostamento: pressione e attrito, sommati sulla guarnizione",
)
_ACROSS = say(
    "Resultant across the approach direction: pressure and friction, summed over the lining",
    "Risultante normale alla direzione di accostamento: pressione e attrito, "
    "sommati sulla guarnizione",
)
_WRONG_LINE = say(
    "You seem to have measured θ from the wrong line: p goes as cos θ from the approach "
    "direction, and as sin θ from the line through the hinge.",
    "Sembra che tu abbia misurato θ dalla retta sbagliata: p varia come cos θ dalla direzione di "
    "accostamento, e come sin θ dalla retta per la cerniera.",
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
        DRUM_RADIUS,
        WIDTH,
        Given(
            "a",
            "length",
            say("Distance from the centre to the hinge", "Distanza tra il centro e la cerniera"),
        ),
        Given(
            "b",
            "length",
            say("Arm of the force about the hinge", "Braccio della forza rispetto alla cerniera"),
        ),
        Given(
            "theta1",
            "angle",
            say("Angle at which the lining starts", "Angolo di inizio della guarnizione"),
            default="-90 deg",
            sign="any",
        ),
        Given(
            "theta2",
            "angle",
            say("Angle at which the lining ends", "Angolo di fine della guarnizione"),
            default="90 deg",
            sign="any",
        ),
        FRICTION,
        LEVER_FORCE,
        SENSE,
    ],
    signs="sense",
    steps=[
        Step(
            "I_n",
            "(theta2 - theta1) / 2 + (sin(2 * theta2) - sin(2 * theta1)) / 4",
            "number",
            say(
                "Integral of cos²θ: the pressure goes as cos θ, and its arm about the hinge is "
                "a cos θ",
                "Integrale di cos²θ: la pressione varia come cos θ, e il suo braccio rispetto "
                "alla cerniera è a cos θ",
            ),
        ),
        Step(
            "I_t",
            "sin(theta2) - sin(theta1)",
            "number",
            say(
                "Integral of cos θ: it sums the friction along the lining",
                "Integrale di cos θ: somma l'attrito lungo la guarnizione",
            ),
        ),
        Step(
            "I_m",
            "(sin(theta2)**2 - sin(theta1)**2) / 2",
            "number",
            say(
                "Integral of sin θ cos θ: it is zero for a symmetric lining",
                "Integrale di sin θ cos θ: è nullo se la guarnizione è simmetrica",
            ),
            sign="any",
        ),
        Step(
            "I_f",
            "r * I_t + a * I_m",
            "length",
            say(
                "Integral for the friction's moment: its arm about the hinge is r + a sin θ",
                "Integrale per il momento dell'attrito: il suo braccio rispetto alla cerniera è "
                "r + "
                "a sin θ",
            ),
            sign="any",
        ),
        locks_if("a * I_n ∓ f * I_f <= 0"),
        Step(
            "p0",
            "F * b / (w * r * (a * I_n ∓ f * I_f))",
            "pressure",
            say(
                "Pressure at θ = 0: about the hinge, the moments of pressure and friction "
                "balance that of F",
                "Pressione per θ = 0: attorno alla cerniera i momenti di pressione e attrito "
                "equilibrano quello di F",
            ),
        ),
        Step(
            "theta_p",
            "min(max(0, theta1), theta2)",
            "angle",
            say(
                "Angle of the greatest pressure: the point of the lining nearest to θ = 0",
                "Angolo della pressione massima: il punto della guarnizione più vicino a θ = 0",
            ),
            sign="any",
        ),
        Step(
            "p_max",
            "p0 * cos(theta_p)",
            "pressure",
            say(
                "Greatest pressure: wear makes the pressure go as cos θ",
                "Pressione massima: l'usura impone che la pressione vari come cos θ",
            ),
        ),
        Step("M_f", "f * p0 * w * r**2 * I_t", "torque", _TORQUE),
        Step("R_y", "p0 * w * r * abs(I_n ∓ f * I_m)", "force", _ALONG),
        Step("R_x", "p0 * w * r * abs(I_m ± f * I_n)", "force", _ACROSS),
        # The width cancels, so these three steps do not need it as a given.
        Step("M_f", "f * F * b * r * I_t / (a * I_n ∓ f * I_f)", "torque", _TORQUE),
        Step("R_y", "F * b * abs(I_n ∓ f * I_m) / (a * I_n ∓ f * I_f)", "force", _ALONG),
        Step("R_x", "F * b * abs(I_m ± f * I_n) / (a * I_n ∓ f * I_f)", "force", _ACROSS),
        locking_friction("a * I_n / abs(I_f)"),
    ],
    requires=[
        Require("theta1 < theta2", "the lining must run from theta1 up to a greater theta2"),
        Require(
            "theta1 >= -1.571 and theta2 <= 1.571",  # π/2, as people round it
            "the pressure would be negative beyond ±90°: measure the angles from the approach "
            "direction, which takes 90° off those measured from the hinge",
        ),
        does_not_lock("p0", "M_f", "R_x", "R_y"),
        can_lock("I_f"),
    ],
    mistakes=[
        opposite_sense("sense"),
        no_friction_moment(I_f="0"),
        uniform_pressure(
            I_n="sin(theta2) - sin(theta1)",
            I_t="theta2 - theta1",
            I_m="cos(theta1) - cos(theta2)",
            p_max="p0",
        ),
        Mistake(
            "wrong-line", _WRONG_LINE, {"theta1": "theta1 - pi / 2", "theta2": "theta2 - pi / 2"}
        ),
        Mistake(
            "wrong-line-back",
            _WRONG_LINE,
            {"theta1": "theta1 + pi / 2", "theta2": "theta2 + pi / 2"},
        ),
        Mistake(
            "peak-off-lining",
            say(
                "You seem to have taken the pressure at θ = 0 as the greatest: the lining does "
                "not reach that far.",
                "Sembra che tu abbia preso come massima la pressione per θ = 0: la guarnizione "
                "non arriva fin lì.",
            ),
            {"theta_p": "0"},
        ),
        degrees_in_integral(I_n=_I_N_IN_DEGREES),
        degrees_as_radians("theta1", "theta2"),
        sines_in_degree_mode("theta1", "theta2", I_n=_I_N_IN_DEGREES),
        diameter("r"),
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
    plots=[pressure],
)
