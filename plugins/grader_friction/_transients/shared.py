"""What the transients of a motor and its load share."""

from math import tau

from grader.plugin import Given, Mistake
from grader_friction._common import say

RPM = tau / 60
TIME_AXIS = say("Time (s)", "Tempo (s)")
SPEED_AXIS = say("Speed (rpm)", "Velocità (giri/min)")
MOTOR = say("Motor", "Motore")
LOAD = say("Load", "Carico")

RESISTING_TORQUE = Given(
    "M_r", "torque", say("Resisting torque", "Coppia resistente"), default="0 N*m", sign="any"
)


def load_inertia_only(**change: str) -> Mistake:
    return Mistake(
        "load-inertia-only",
        say(
            "You seem to have used the load's inertia only: the motor changes speed too.",
            "Sembra che tu abbia usato solo l'inerzia del carico: anche il motore cambia velocità.",
        ),
        change,
    )


def motor_inertia_only(**change: str) -> Mistake:
    return Mistake(
        "motor-inertia-only",
        say(
            "You seem to have used the motor's inertia only: the load changes speed too.",
            "Sembra che tu abbia usato solo l'inerzia del motore: anche il carico cambia velocità.",
        ),
        change,
    )


def no_load_torque(**change: str) -> Mistake:
    return Mistake(
        "no-load-torque",
        say(
            "You seem to have ignored the load's torque: only what is left over it accelerates.",
            "Sembra che tu abbia trascurato la coppia resistente: accelera solo la coppia che la "
            "eccede.",
        ),
        change,
    )
