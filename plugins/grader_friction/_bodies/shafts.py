"""Rotors on their shafts, seen from the side. An arrow that points up has the sense of rotation."""

from collections.abc import Callable

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._figures.parts import Values

_END = 2.6


def _signs(*names: str) -> Callable[[Values], Values]:
    """A view with the sign of each name. One that the exercise lacks counts as positive."""
    return lambda v: {name: ((x := v.get(name, 1)) > 0) - (x < 0) for name in names}


def _rotor(s: Sketch, inertia: str) -> None:
    s.bar((-_END, 0), (_END, 0))
    s.box((-0.4, -0.9), (0.4, 0.9))
    s.label((0, 0.1), inertia)


def _speed(s: Sketch, name: str, value: float) -> None:
    if value:
        s.rotation((-1.3, 0), figures.magnitude(name, value), ccw=value > 0, toward="right")


def _torque(s: Sketch, v: Values, name: str, side: int, *, drives: bool) -> None:
    """At the left (−1) or right (1) end. A negative torque acts the other way."""
    if value := v.get(name, 1):
        at = (side * _END - 0.35, 0)
        s.couple(at, figures.magnitude(name, value), ccw=drives == (value > 0), toward="right")


def _change(s: Sketch, v: Values, name: str, *, gains: bool) -> None:
    if value := v.get(name, 1):
        s.rotation(
            (0.7, 0), figures.magnitude(name, value), ccw=gains == (value > 0), toward="right"
        )


def rotor(s: Sketch, v: Values) -> None:
    _rotor(s, "J")
    _speed(s, "omega", 1)
    _torque(s, v, "M_f", 1, drives=False)
    _change(s, v, "decel", gains=False)


def motor_side(s: Sketch, v: Values) -> None:
    _rotor(s, "J_1")
    _speed(s, "n_1", v.get("n_1", 1))
    _torque(s, v, "M_m", -1, drives=True)
    _torque(s, v, "M", 1, drives=False)
    _change(s, v, "decel_1", gains=False)


def load_side(s: Sketch, v: Values) -> None:
    _rotor(s, "J_2")
    _speed(s, "n_2", v.get("n_2", 1))
    _torque(s, v, "M", -1, drives=True)
    _torque(s, v, "M_r", 1, drives=False)
    _change(s, v, "accel_2", gains=True)


def drive(s: Sketch, v: Values) -> None:
    _rotor(s, "J_tot")
    _torque(s, v, "M_start", -1, drives=True)
    _torque(s, v, "M_r", 1, drives=False)
    _change(s, v, "accel_0", gains=True)


ROTOR_STOP = [
    FreeBody(
        "decel",
        say("The rotor: moments about its axis", "Il rotore: momenti attorno al suo asse"),
        rotor,
        view=_signs(),
        equations=["M_f = J * decel"],
    )
]

ENGAGEMENT = [
    FreeBody(
        "decel_1",
        say(
            "The motor side, while the clutch slips: moments about the axis",
            "Il lato motore, mentre la frizione slitta: momenti attorno all'asse",
        ),
        motor_side,
        view=_signs("n_1", "M_m", "M", "decel_1"),
        equations=["M - M_m = J_1 * decel_1"],
    ),
    FreeBody(
        "accel_2",
        say(
            "The load side, while the clutch slips: moments about the axis",
            "Il lato del carico, mentre la frizione slitta: momenti attorno all'asse",
        ),
        load_side,
        view=_signs("n_2", "M", "M_r", "accel_2"),
        equations=["M - M_r = J_2 * accel_2"],
    ),
]

DRIVE = [
    FreeBody(
        "accel_0",
        say(
            "Motor and load as one body, as they start: moments about the axis",
            "Motore e carico come un solo corpo, allo spunto: momenti attorno all'asse",
        ),
        drive,
        view=_signs("M_start", "M_r", "accel_0"),
        equations=["M_start - M_r = J_tot * accel_0"],
    )
]
