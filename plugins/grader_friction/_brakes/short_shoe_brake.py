"""A short shoe fixed to a lever, so short that its forces act at one point of the drum.

About the hinge, the normal force has the arm b, the force F has a + b, and friction has h.
"""

from grader.plugin import Device, Step
from grader_friction._brakes.shared import (
    BRAKING_TORQUE,
    FRICTION_ARM,
    LEVER,
    LEVER_EXAMPLE,
    LEVER_PRESSES,
    NORMAL_FOR_FRICTION,
    NORMAL_FORCE,
    can_lock,
    locking_friction,
    locks_if,
    short_arm,
)
from grader_friction._common import (
    SENSE,
    diameter,
    does_not_lock,
    no_friction_moment,
    opposite_sense,
    say,
)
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
    givens=[*LEVER, FRICTION_ARM, SENSE],
    signs="sense",
    steps=[
        locks_if("b / f ∓ h <= 0"),
        Step(
            "T",
            "F * (a + b) / (b / f ∓ h)",
            "force",
            say(
                "Friction force: about the hinge, the moments of N = T/f and of T balance "
                "that of F",
                "Forza di attrito: attorno alla cerniera i momenti di N = T/f e di T equilibrano "
                "quello di F",
            ),
        ),
        NORMAL_FORCE,
        BRAKING_TORQUE,
        locking_friction("b / abs(h)"),
    ],
    requires=[LEVER_PRESSES, does_not_lock("T"), can_lock("h")],
    mistakes=[
        opposite_sense("sense"),
        no_friction_moment(T="f * F * (a + b) / b"),
        short_arm("T"),
        NORMAL_FOR_FRICTION,
        diameter("r"),
    ],
    example={**LEVER_EXAMPLE, "sense": "leading"},
    figure=short_shoe_brake,
)
