"""A shoe pinned to its lever, at h outside the drum's surface.

The lever is square to the line from the pin to the centre. Only two forces act on the shoe, so
the contact force passes through the pin; in sliding it also touches the friction circle.
"""

from grader.plugin import Device, Given, Mistake, Require, Step
from grader_friction._brakes.shared import (
    FRICTION_ANGLE,
    LEVER,
    LEVER_EXAMPLE,
    LEVER_PRESSES,
    short_arm,
)
from grader_friction._common import LOCKS, diameter, does_not_lock, say
from grader_friction._figures.short_shoes import floating_shoe_brake

DEVICE = Device(
    "floating-shoe-brake",
    title=say("Floating shoe", "Ceppo ad accostamento libero"),
    about=say(
        "A shoe is pinned to its lever, so the contact force passes through the pin and touches "
        "the friction circle. It brakes alike in both senses of rotation.",
        "Un ceppo è incernierato alla leva, quindi la forza di contatto passa per il perno ed è "
        "tangente al cerchio di attrito. Frena allo stesso modo nei due versi di rotazione.",
    ),
    givens=[
        *LEVER,
        Given(
            "h",
            "length",
            say(
                "Distance of the pin from the drum's surface",
                "Distanza del perno dalla superficie del tamburo",
            ),
            sign="any",
        ),
    ],
    steps=[
        FRICTION_ANGLE,
        Step(
            "rho",
            "r * sin(phi)",
            "length",
            say(
                "Radius of the friction circle: a force at φ to a radius passes this far "
                "from the centre",
                "Raggio del cerchio di attrito: una forza inclinata di φ sul raggio passa a "
                "questa distanza dal centro",
            ),
        ),
        Step(
            "self_locking",
            "r + h <= rho",
            LOCKS,
            say(
                "Self-locking: no force through the pin can touch the friction circle unless the "
                "pin is outside it",
                "Autobloccaggio: nessuna forza passante per il perno è tangente al cerchio di "
                "attrito se il perno non ne è fuori",
            ),
        ),
        Step(
            "eps",
            "asin(rho / (r + h))",
            "angle",
            say(
                "Angle of the contact force at the pin: it is the tangent from the pin to the "
                "friction circle",
                "Inclinazione della forza di contatto nel perno: è la tangente dal perno al "
                "cerchio di attrito",
            ),
        ),
        Step(
            "T",
            "F * (a + b) * tan(eps) / b",
            "force",
            say(
                "Tangential force at the pin: the moments on the lever fix the radial force, and "
                "the resultant leans by ε from it",
                "Forza tangenziale nel perno: i momenti sulla leva danno la forza radiale, e la "
                "risultante è inclinata di ε rispetto a essa",
            ),
        ),
        Step(
            "M_f",
            "T * (r + h)",
            "torque",
            say(
                "Braking torque: T acts at the pin, so its arm about the centre is r + h",
                "Coppia frenante: T agisce nel perno, quindi il suo braccio rispetto al centro è "
                "r + h",
            ),
        ),
    ],
    requires=[
        LEVER_PRESSES,
        Require("r + h > 0", "the pin must lie on the shoe's side of the drum's centre"),
        does_not_lock("eps"),
    ],
    mistakes=[
        Mistake(
            "arm-r",
            say(
                "You seem to have given T the arm r: it acts at the pin, so its arm is r + h.",
                "Sembra che tu abbia dato a T il braccio r: agisce nel perno, quindi il braccio "
                "è "
                "r + h.",
            ),
            {"M_f": "T * r"},
        ),
        Mistake(
            "friction-angle-at-pin",
            say(
                "You seem to have leant the force by φ at the pin: it leans by φ at the drum's "
                "surface, and by the smaller angle ε at the pin.",
                "Sembra che tu abbia inclinato la forza di φ nel perno: è inclinata di φ sulla "
                "superficie del tamburo, e dell'angolo minore ε nel perno.",
            ),
            {"eps": "phi"},
        ),
        Mistake(
            "friction-circle-f-r",
            say(
                "You seem to have taken f r for the friction circle's radius: r sin φ is close "
                "to that only when f is small.",
                "Sembra che tu abbia preso f r come raggio del cerchio di attrito: r sin φ vi si "
                "avvicina solo se f è piccolo.",
            ),
            {"rho": "f * r"},
        ),
        short_arm("T"),
        diameter("r"),
    ],
    example=LEVER_EXAMPLE,
    figure=floating_shoe_brake,
)
