"""A shoe pinned to its lever, at h outside the drum's surface.

The lever is square to the line from the pin to the centre. Only two forces act on the shoe, so
the contact force passes through the pin; in sliding it also touches the friction circle.
"""

from grader.plugin import Device, Given, Mistake, Require, Step, mistakes, say
from grader_friction import _common as common
from grader_friction._bodies.short_shoes import FLOATING_SHOE
from grader_friction._brakes import shared as brakes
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
        *brakes.LEVER,
        Given("h", "length", sign="any").says(
            "Distance of the pin from the drum's surface",
            "Distanza del perno dalla superficie del tamburo",
        ),
    ],
    steps=[
        brakes.FRICTION_ANGLE,
        Step("rho", "r * sin(phi)", "length").says(
            r"Radius of the friction circle: a force at $\varphi$ to a radius passes this far "
            "from the centre",
            r"Raggio del cerchio di attrito: una forza inclinata di $\varphi$ sul raggio passa a "
            "questa distanza dal centro",
        ),
        common.self_locking("r + h <= rho").says(
            "Self-locking: no force through the pin can touch the friction circle unless the pin "
            "is outside it",
            "Autobloccaggio: nessuna forza passante per il perno è tangente al cerchio di attrito "
            "se il perno non ne è fuori",
        ),
        Step("eps", "asin(rho / (r + h))", "angle").says(
            "Angle of the contact force at the pin: it is the tangent from the pin to the "
            "friction circle",
            "Inclinazione della forza di contatto nel perno: è la tangente dal perno al cerchio "
            "di attrito",
        ),
        Step("T", "F * (a + b) * tan(eps) / b", "force").says(
            "Tangential force at the pin: the moments on the lever fix the radial force, and the "
            r"resultant leans by $\varepsilon$ from it",
            "Forza tangenziale nel perno: i momenti sulla leva danno la forza radiale, e la "
            r"risultante è inclinata di $\varepsilon$ rispetto a essa",
        ),
        Step("M_f", "T * (r + h)", "torque").says(
            "Braking torque: $T$ acts at the pin, so its arm about the centre is $r + h$",
            "Coppia frenante: $T$ agisce nel perno, quindi il suo braccio rispetto al centro è "
            "$r + h$",
        ),
    ],
    requires=[
        brakes.LEVER_PRESSES,
        Require("r + h > 0", "the pin must lie on the shoe's side of the drum's centre"),
        common.does_not_lock("eps"),
    ],
    relations=[
        # The whole contact force, at the radius of the friction circle.
        "M_f * sin(eps) = T * rho",
        "M_f * cos(eps) = F * (a + b) / b * rho",
    ],
    mistakes=[
        Mistake("arm-r", change={"M_f": "T * r"}).says(
            "You seem to have given $T$ the arm $r$: it acts at the pin, so its arm is $r + h$.",
            "Sembra che tu abbia dato a $T$ il braccio $r$: agisce nel perno, quindi il braccio è "
            "$r + h$.",
        ),
        Mistake("friction-angle-at-pin", change={"eps": "phi"}).says(
            r"You seem to have leant the force by $\varphi$ at the pin: it leans by $\varphi$ at "
            r"the drum's surface, and by the smaller angle $\varepsilon$ at the pin.",
            r"Sembra che tu abbia inclinato la forza di $\varphi$ nel perno: è inclinata di "
            r"$\varphi$ sulla superficie del tamburo, e dell'angolo minore $\varepsilon$ nel "
            "perno.",
        ),
        Mistake("friction-circle-f-r", change={"rho": "f * r"}).says(
            r"You seem to have taken $f r$ for the friction circle's radius: $r \sin \varphi$ is "
            "close to that only when $f$ is small.",
            "Sembra che tu abbia preso $f r$ come raggio del cerchio di attrito: "
            r"$r \sin \varphi$ vi si avvicina solo se $f$ è piccolo.",
        ),
        brakes.short_arm("T"),
        mistakes.diameter_for_radius("r"),
    ],
    example=brakes.LEVER_EXAMPLE,
    figure=floating_shoe_brake,
    bodies=FLOATING_SHOE,
)
