"""What the transients of a motor and its load share."""

from grader.plugin import Given, Mistake, say

TIME_AXIS = say("Time", "Tempo")
SPEED_AXIS = say("Speed", "Velocità")
MOTOR = say("Motor", "Motore")
LOAD = say("Load", "Carico")

RESISTING_TORQUE = Given("M_r", "torque", default="0 N*m", sign="any").says(
    "Resisting torque", "Coppia resistente"
)


LOAD_INERTIA_ONLY = Mistake("load-inertia-only").says(
    "You seem to have used the load's inertia only: the motor changes speed too.",
    "Sembra che tu abbia usato solo l'inerzia del carico: anche il motore cambia velocità.",
)


MOTOR_INERTIA_ONLY = Mistake("motor-inertia-only").says(
    "You seem to have used the motor's inertia only: the load changes speed too.",
    "Sembra che tu abbia usato solo l'inerzia del motore: anche il carico cambia velocità.",
)


NO_LOAD_TORQUE = Mistake("no-load-torque").says(
    "You seem to have ignored the load's torque: only what is left over it accelerates.",
    "Sembra che tu abbia trascurato la coppia resistente: accelera solo la coppia che la eccede.",
)
