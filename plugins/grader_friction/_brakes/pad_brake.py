"""A flat pad on a rigid arm, hinged at height h above a sliding track.

The pad covers a ≤ x ≤ a + b, measured along the track from the hinge. It wears as it turns about
the hinge, so by Reye's hypothesis p = k x.
"""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Device, Given, Mistake, Plot, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.pads import PAD
from grader_friction._brakes import shared as brakes
from grader_friction._figures.pads import pad_brake


def pressure(v: Mapping[str, Any]) -> Plot | None:
    if not brakes.has_pressure(v):
        return None
    near, far, peak = v["a"], v["a"] + v["b"], v["p_max"]
    axis = say("Distance $x$ from the hinge", "Distanza $x$ dalla cerniera")
    return brakes.pressure_plot(axis, "length", [near, far], [peak * near / far, peak], (far, peak))


DEVICE = Device(
    "pad-brake",
    title=say("Pad on a rigid arm", "Pattino ad accostamento rigido"),
    about=say(
        "A flat pad is fixed to a hinged arm, and a couple presses it on a sliding track. The "
        "pressure grows in proportion to the distance from the hinge.",
        "Un pattino piano è solidale a un braccio incernierato, e una coppia lo preme su una "
        "pista che scorre. La pressione cresce in proporzione alla distanza dalla cerniera.",
    ),
    givens=[
        Given("a", "length", sign="non-negative").says(
            "Distance from the hinge to the pad, along the track",
            "Distanza tra cerniera e pattino, lungo la pista",
        ),
        Given("b", "length").says("Length of the pad", "Lunghezza del pattino"),
        brakes.FRICTION_ARM,
        common.FRICTION,
        Given("C", "torque").says("Couple on the arm", "Coppia sul braccio"),
        common.WIDTH,
        brakes.TRACK_RADIUS,
        common.SENSE,
    ],
    signs="sense",
    steps=[
        Step("x0", "2 * ((a + b)**3 - a**3) / (3 * ((a + b)**2 - a**2))", "length").says(
            "Arm of the normal force: the pad turns about the hinge as it wears, so by Reye's "
            "hypothesis $p = k x$, and the resultant passes through the centroid of that trapezium",
            "Braccio della forza normale: usurandosi il pattino ruota attorno alla cerniera, "
            "quindi per l'ipotesi di Reye $p = k x$, e la risultante passa per il baricentro del "
            "diagramma trapezoidale",
        ),
        brakes.locks_if("x0 / f ∓ h <= 0"),
        Step("T", "f * C / (x0 ∓ f * h)", "force").says(
            "Friction force: about the hinge, the moments of $N = T/f$ and of $T$ balance the "
            "couple",
            "Forza di attrito: attorno alla cerniera i momenti di $N = T/f$ e di $T$ equilibrano "
            "la coppia",
        ),
        brakes.NORMAL_FORCE,
        Step("p_max", "2 * N * (a + b) / (w * ((a + b)**2 - a**2))", "pressure").says(
            "Greatest pressure: $p = k x$ adds up to $N$ over the pad, and peaks at its far end",
            "Pressione massima: $p = k x$ ha risultante $N$ sul pattino, ed è massima all'estremo "
            "lontano dalla cerniera",
        ),
        brakes.BRAKING_TORQUE,
        brakes.locking_friction("x0 / abs(h)"),
    ],
    requires=[common.does_not_lock("T"), brakes.can_lock("h")],
    relations=[
        "self_locking = 0 ± h > 0 and f >= f_lock",
        "C = N * x0 ∓ T * h",
        "M_f = f * N * r",
    ],
    mistakes=[
        common.OPPOSITE_SENSE,
        common.NO_FRICTION_MOMENT.by(T="f * C / x0"),
        Mistake("middle-of-pad", change={"x0": "a + b / 2"}).says(
            "You seem to have put the resultant at the middle of the pad: the pressure grows away "
            "from the hinge, so it lies further out.",
            "Sembra che tu abbia messo la risultante a metà del pattino: la pressione cresce "
            "allontanandosi dalla cerniera, quindi essa cade più in là.",
        ),
        brakes.UNIFORM_PRESSURE.by(p_max="N / (w * b)"),
        brakes.NORMAL_FOR_FRICTION,
        mistakes.diameter_for_radius("r"),
    ],
    example={
        "a": "50 mm",
        "b": "100 mm",
        "h": "40 mm",
        "w": "30 mm",
        "f": 0.4,
        "C": "20 N*m",
        "sense": "leading",
    },
    figure=pad_brake,
    bodies=PAD,
    plots=[pressure],
)
