"""A short shoe fixed to a lever, so short that its forces act at one point of the drum.

About the hinge, the normal force has the arm b, the force F has a + b, and friction has h.
"""

from grader.plugin import Device, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.short_shoes import SHORT_SHOE
from grader_friction._brakes import shared as brakes
from grader_friction._figures.short_shoes import short_shoe_brake

DEVICE = Device(
    "short-shoe-brake",
    title=say("Short shoe on a lever", "Freno a ceppo corto"),
    about=say(
        "A short shoe is fixed to a lever and pressed on a drum. Friction helps to apply it in "
        "one sense of rotation, and hinders in the other.",
        "Un ceppo corto, solidale a una leva, è premuto su un tamburo. L'attrito aiuta ad "
        "accostarlo in un verso di rotazione e lo ostacola nell'altro.",
    ),
    givens=[*brakes.LEVER, brakes.FRICTION_ARM, common.SENSE],
    signs="sense",
    steps=[
        brakes.locks_if("b / f ∓ h <= 0"),
        Step("T", "f * F * (a + b) / (b ∓ f * h)", "force").says(
            "Friction force: about the hinge, the moments of $N = T/f$ and of $T$ balance that of "
            "$F$",
            "Forza di attrito: attorno alla cerniera i momenti di $N = T/f$ e di $T$ equilibrano "
            "quello di $F$",
        ),
        brakes.NORMAL_FORCE,
        brakes.BRAKING_TORQUE,
        brakes.locking_friction("b / abs(h)"),
    ],
    requires=[brakes.LEVER_PRESSES, common.does_not_lock("T"), brakes.can_lock("h")],
    relations=[
        "self_locking = 0 ± h > 0 and f >= f_lock",
        "F * (a + b) = N * b ∓ T * h",
        "M_f = f * N * r",
    ],
    mistakes=[
        common.OPPOSITE_SENSE,
        common.NO_FRICTION_MOMENT.by(T="f * F * (a + b) / b"),
        brakes.short_arm("T"),
        brakes.NORMAL_FOR_FRICTION,
        mistakes.diameter_for_radius("r"),
    ],
    example={**brakes.LEVER_EXAMPLE, "sense": "leading"},
    figure=short_shoe_brake,
    bodies=SHORT_SHOE,
)
