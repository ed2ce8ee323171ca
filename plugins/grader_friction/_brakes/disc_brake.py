"""A disc brake whose pads are sectors of a ring."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Device, Given, Plot, Relation, Require, Step, mistakes, say
from grader_friction import _annulus as annulus
from grader_friction import _common as common
from grader_friction._bodies.discs import DISC_BRAKE
from grader_friction._figures.discs import disc_brake


def pad_pressure_plot(v: Mapping[str, Any]) -> Plot | None:
    return annulus.pressure_plot(v, v["theta"]) if "theta" in v else None


DEVICE = Device(
    "disc-brake",
    title=say("Disc brake", "Freno a disco"),
    about=say(
        "Pads in the shape of a sector of a ring are pressed on a turning disc, each by the same "
        "axial force.",
        "Pastiglie a settore di corona circolare sono premute su un disco in rotazione, ciascuna "
        "dalla stessa forza assiale.",
    ),
    givens=[
        *annulus.RADII,
        Given("theta", "angle").says("Angle of a pad", "Apertura angolare di una pastiglia"),
        common.FRICTION,
        Given("F", "force", sign="non-negative").says(
            "Force on each pad", "Forza su ogni pastiglia"
        ),
        annulus.FACES,
        annulus.MODEL,
    ],
    steps=[
        *annulus.EFFECTIVE_RADIUS,
        *annulus.peak_pressure(
            run_in="F / (theta * r_i * (r_e - r_i))", new="2 * F / (theta * (r_e**2 - r_i**2))"
        ),
        Step("M_f", "faces * f * F * r_eff", "torque").says(
            "Braking torque: each pad gives a friction force $f F$ at the effective radius",
            "Coppia frenante: ogni pastiglia dà una forza di attrito $f F$ al raggio efficace",
        ),
        common.self_locking("False").says(
            "Self-locking: friction acts square to $F$, so it never helps to apply the brake",
            "Autobloccaggio: l'attrito è perpendicolare a $F$, quindi non aiuta mai a serrare il "
            "freno",
        ),
    ],
    requires=[
        annulus.IS_A_RING,
        annulus.HAS_A_HOLE,
        Require("theta <= 2 * pi", "a pad cannot span more than a full turn"),
    ],
    relations=[
        Relation(
            "M_f = faces * f * p_max * theta * r_i * (r_e**2 - r_i**2) / 2", when=annulus.RUN_IN
        ),
        Relation("M_f = faces * f * p_max * theta * (r_e**3 - r_i**3) / 3", when=annulus.NEW),
    ],
    mistakes=[
        *annulus.RING_MISTAKES,
        annulus.FORGOT_FACES.by(M_f="f * F * r_eff"),
        annulus.DIVIDED_FORCE.by(F="F / faces"),
        mistakes.degrees_as_radians("theta"),
    ],
    example={"r_i": "80 mm", "r_e": "130 mm", "theta": "60 deg", "f": 0.4, "F": "5 kN", "faces": 2},
    figure=disc_brake,
    bodies=DISC_BRAKE,
    plots=[pad_pressure_plot],
)
