"""Givens, steps and mistakes that several brakes share."""

from collections.abc import Callable, Mapping
from typing import Any

from grader.plugin import Curve, Given, Mistake, Plot, Require, Step, Text, say
from grader_friction import _common as common

LEVER_FORCE = Given("F", "force").says("Force on the lever", "Forza sulla leva")
TRACK_RADIUS = Given("r", "length").says(
    "Radius at which the track runs", "Raggio a cui scorre la pista"
)

# A negative h puts the hinge on the other side of the friction force, and reverses its moment.
FRICTION_ARM = Given("h", "length", sign="any").says(
    "Arm of the friction force about the hinge",
    "Braccio della forza di attrito rispetto alla cerniera",
)

LEVER = [
    common.DRUM_RADIUS,
    Given("a", "length", sign="any").says(
        "Distance from the shoe to the force", "Distanza tra il ceppo e la forza"
    ),
    Given("b", "length").says(
        "Distance from the hinge to the shoe", "Distanza tra la cerniera e il ceppo"
    ),
    common.FRICTION,
    LEVER_FORCE,
]
LEVER_PRESSES = Require(
    "a + b > 0", "the force would lift the shoe: its arm a + b must be positive"
)
LEVER_EXAMPLE = {"r": "150 mm", "a": "300 mm", "b": "200 mm", "h": "50 mm", "f": 0.35, "F": "400 N"}

FRICTION_ANGLE = Step("phi", "atan(f)", "angle").says(
    "Friction angle: in sliding, the contact force leans this far from the normal",
    "Angolo di attrito: nello strisciamento la forza di contatto è inclinata di questo angolo "
    "rispetto alla normale",
)
NORMAL_FORCE = Step("N", "T / f", "force").says(
    "Normal force: the surfaces slide, so Coulomb's law holds",
    "Forza normale: le superfici strisciano, quindi vale la legge di Coulomb",
)
BRAKING_TORQUE = Step("M_f", "T * r", "torque").says(
    "Braking torque: only the friction force has a moment about the axis",
    "Coppia frenante: solo la forza di attrito ha momento attorno all'asse",
)


def locks_if(condition: str) -> Step:
    """For a shoe or a pad on a hinge."""
    return common.self_locking(condition).says(
        "Self-locking: it happens if friction turns the lining on to its track at least as hard "
        "as the normal force turns it off",
        "Autobloccaggio: si ha se il momento dell'attrito, che accosta la guarnizione, uguaglia o "
        "supera quello della forza normale, che la allontana",
    )


def locking_friction(formula: str) -> Step:
    return Step("f_lock", formula, "number", symbol="f_lim").says(
        "Friction coefficient for self-locking: in the sense in which friction helps, its moment "
        "about the hinge then cancels that of the normal force",
        "Coefficiente di attrito di autobloccaggio: nel verso in cui l'attrito aiuta, il suo "
        "momento attorno alla cerniera annulla quello della forza normale",
    )


def can_lock(friction_arm: str) -> Require:
    return Require(
        f"{friction_arm} != 0",
        "friction has no moment about the hinge, so no friction coefficient locks this brake",
        before=["f_lock"],
    )


NORMAL_FOR_FRICTION = Mistake("normal-in-torque", change={"M_f": "N * r"}).says(
    "You seem to have used the normal force for the torque: it is friction, $f N$, that brakes.",
    "Sembra che tu abbia calcolato la coppia con la forza normale: a frenare è l'attrito, $f N$.",
)


def short_arm(*steps: str) -> Mistake:
    return Mistake("short-arm", change={step: f"{step} * a / (a + b)" for step in steps}).says(
        "You seem to have taken $a$ as the arm of $F$: from the hinge it is $a + b$.",
        "Sembra che tu abbia preso $a$ come braccio di $F$: dalla cerniera il braccio è $a + b$.",
    )


UNIFORM_PRESSURE = Mistake("uniform-lining-pressure").says(
    "You seem to have taken the pressure as uniform: it follows the wear, which is greatest where "
    "the lining moves most towards its track.",
    "Sembra che tu abbia considerato uniforme la pressione: essa segue l'usura, che è massima "
    "dove la guarnizione si accosta di più alla pista.",
)


DEGREES_IN_INTEGRAL = Mistake("degrees-in-integral").says(
    "You seem to have left an angle in degrees where it stands outside a sine: there it must be "
    "in radians.",
    "Sembra che tu abbia lasciato in gradi un angolo che compare fuori dal seno: lì va espresso "
    "in radianti.",
)


def has_pressure(v: Mapping[str, Any]) -> bool:
    return "p_max" in v and not v.get("self_locking")


def pressure_plot(
    axis: Text, kind: str, x: list[float], pressure: list[float], peak: tuple[float, float]
) -> Plot:
    """`axis` labels `x`, which is of this `kind`."""
    label = say("Pressure $p$", "Pressione $p$")
    return Plot(
        say("Pressure along the lining", "Pressione lungo la guarnizione"),
        axis,
        label,
        [Curve(label, x, pressure)],
        marks=[("p_max", *peak)],
        kinds=(kind, "pressure"),
    )


def arc_plot(
    axis: Text, start: float, end: float, pressure: Callable[[float], float], peak: float
) -> Plot:
    """The pressure over an arc of a drum, which is greatest at the angle `peak`."""
    angles = [start + (end - start) * step / 36 for step in range(37)]
    return pressure_plot(
        axis,
        "angle",
        angles,
        [max(pressure(angle), 0) for angle in angles],
        (peak, pressure(peak)),
    )
