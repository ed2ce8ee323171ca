"""A pad pinned to an inclined link, so that the contact force passes through the pin.

It is pressed on either by a couple C on the link, or by a force F on the pin, normal to the track.
"""

from grader.plugin import Device, Given, Require, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.pads import FLOATING_PAD
from grader_friction._brakes import shared as brakes
from grader_friction._figures.pads import floating_pad_brake

DEVICE = Device(
    "floating-pad-brake",
    title=say("Floating pad", "Pattino ad accostamento libero"),
    about=say(
        "A pad is pinned to an inclined link, so the contact force passes through the pin. Give "
        "either a couple on the link or a force on the pin, normal to the track.",
        "Un pattino è incernierato a un'asta inclinata, quindi la forza di contatto passa per il "
        "perno. Si assegna una coppia sull'asta oppure una forza sul perno, normale alla pista.",
    ),
    givens=[
        Given("L", "length").says("Length of the link", "Lunghezza dell'asta"),
        Given("alpha", "angle", sign="non-negative").says(
            "Angle of the link to the track", "Inclinazione dell'asta sulla pista"
        ),
        common.FRICTION,
        Given("C", "torque").says("Couple on the link", "Coppia sull'asta"),
        Given("F", "force").says("Force on the pin", "Forza sul perno"),
        brakes.TRACK_RADIUS,
        common.SENSE,
    ],
    signs="sense",
    steps=[
        brakes.FRICTION_ANGLE,
        brakes.locks_if("cos(alpha) ∓ f * sin(alpha) <= 0"),
        Step("T", "C * sin(phi) / (L * cos(alpha ± phi))", "force").says(
            r"Friction force: the contact force passes through the pin at $\varphi$ to the "
            "normal, and its moment about the hinge balances the couple",
            r"Forza di attrito: la forza di contatto passa per il perno, inclinata di $\varphi$ "
            "sulla normale, e il suo momento attorno alla cerniera equilibra la coppia",
        ),
        Step("T", "F / (1 / f ∓ tan(alpha))", "force").says(
            "Friction force: the link pushes only along itself, so its force along the track is "
            r"$T$, and normal to it $T \tan \alpha$",
            "Forza di attrito: l'asta reagisce solo lungo il proprio asse, quindi la sua "
            r"reazione vale $T$ lungo la pista e $T \tan \alpha$ in direzione normale",
        ),
        brakes.NORMAL_FORCE,
        brakes.BRAKING_TORQUE,
    ],
    requires=[
        Require("alpha <= pi", "the link would pass through the track: alpha is at most 180°"),
        # Each of these two is checked only when all its names are given.
        Require("C * F == 0", "give either the couple C or the force F, not both"),
        Require(
            "F > 0 and alpha < pi / 2",
            "the force cannot press the pad on unless the link is at less than 90° to the track",
            before=["T"],
        ),
        common.does_not_lock("T"),
    ],
    relations=[
        "C = L * (N * cos(alpha) ∓ T * sin(alpha))",
        "F = N ∓ T * tan(alpha)",
        "M_f = f * N * r",
    ],
    mistakes=[
        common.OPPOSITE_SENSE,
        common.NO_FRICTION_MOMENT.by(T="f * C / (L * cos(alpha))"),
        common.NO_FRICTION_MOMENT.by(T="f * F"),
        mistakes.degrees_as_radians("alpha"),
        mistakes.radians_as_degrees("alpha"),
        brakes.NORMAL_FOR_FRICTION,
        mistakes.diameter_for_radius("r"),
    ],
    example={"L": "200 mm", "alpha": "30 deg", "f": 0.4, "C": "20 N*m", "sense": "leading"},
    figure=floating_pad_brake,
    bodies=FLOATING_PAD,
)
