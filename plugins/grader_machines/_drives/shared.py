"""Givens, steps and mistakes that several drives share."""

from grader.plugin import Given, Mistake, Step, say

FRICTION = Given("f", "number", sign="non-negative").says(
    "Friction coefficient", "Coefficiente di attrito"
)

LOAD = [
    Given("m", "mass").says("Mass of the load", "Massa del carico"),
    Given("g", "acceleration", default="9.81 m/s^2").says("Gravity", "Accelerazione di gravità"),
    Given("W", "force").says("Weight of the load", "Peso del carico"),
]
WEIGHT = Step("W", "m * g", "force").says(
    "Weight of the load: its mass times gravity", "Peso del carico: la massa per la gravità"
)

INPUT = [
    Given("n_in", "angular speed", symbol=say("omega_in", "omega_m")).says(
        "Input speed", "Velocità in ingresso"
    ),
    Given("P", "power").says("Input power", "Potenza in ingresso"),
    Given("M_in", "torque", symbol=say("M_in", "M_m")).says("Input torque", "Coppia in ingresso"),
]
INPUT_TORQUE = Step("M_in", "P / n_in", "torque").says(
    "Input torque: power is torque times angular speed",
    "Coppia in ingresso: la potenza è il prodotto della coppia per la velocità angolare",
)
OUTPUT_SPEED = say("omega_out", "omega_u")

HOLDING = say("self locking", "irreversibilità")
# The kind of `self_locking`: its two values, and how students spell them.
HOLDS = {
    True: say(
        "yes|y|true|self-locking|selflocking|self-locks|locks|it locks|holds|it holds|stays|"
        "it stays|irreversible",
        "sì|s|vero|irreversibile|è irreversibile|autobloccante|arresto spontaneo|resta fermo|"
        "resta ferma|rimane fermo|rimane ferma",
    ),
    False: say(
        "no|n|false|not self-locking|non self-locking|does not lock|doesn't lock|does not hold|"
        "doesn't hold|does not self-lock|doesn't self-lock|slides|it slides|overhauls|"
        "overhauling|reversible",
        "no|falso|reversibile|è reversibile|non irreversibile|non è irreversibile|"
        "non autobloccante|non è autobloccante|scivola|scende",
    ),
}

NO_LOSSES = Mistake("no-losses").says(
    "You seem to have left out the efficiency: friction takes part of the power.",
    "Sembra che tu abbia trascurato il rendimento: l'attrito dissipa parte della potenza.",
)
