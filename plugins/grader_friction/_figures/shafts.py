"""Diagrams of a motor and its load. No length is given, so they are not to any scale."""

from collections.abc import Mapping
from typing import Any

from grader.plugin import Sketch, Text, say
from grader_friction._transients.shared import LOAD, MOTOR


def _rotor(s: Sketch, x: float, radius: float, inertia: str, name: Text) -> None:
    s.box((x - 0.5, -radius), (x + 0.5, radius))
    s.label((x, 0.15), inertia)
    s.label((x, -radius - 0.05), name, toward="down")


def engagement(s: Sketch, v: Mapping[str, Any]) -> None:
    for side in (1, -1):
        s.bar((0.2 * side, 0), (4.1 * side, 0))
        s.box((0.08 * side, -0.8), (0.24 * side, 0.8), fill="light")
        s.box((-0.08, 0.35 * side), (0.08, 0.8 * side), fill="lining")
    _rotor(s, -2.4, 1.0, "J_1", MOTOR)
    _rotor(s, 2.4, 1.2, "J_2", LOAD)
    s.label((0, 0.85), "M")
    s.rotation((-1.35, 0), "n_1", toward="right")
    s.rotation((0.85, 0), "n_2", toward="right")
    # A torque that the sheet must not show is None, and is still drawn.
    if v.get("M_m") != 0:
        s.couple((-4.0, 0), "M_m", toward="right")
    if v.get("M_r") != 0:
        s.couple((3.4, 0), "M_r", ccw=False, toward="right")


def motor_and_load(s: Sketch, v: Mapping[str, Any]) -> None:
    s.bar((-3.6, 0), (3.6, 0))
    _rotor(s, -1.7, 0.9, "J_m", MOTOR)
    _rotor(s, 1.7, 1.2, "J_l", LOAD)
    s.rotation((-0.3, 0), "omega", toward="right")
    s.couple((-3.4, 0), "M_m", toward="right")
    s.couple((2.8, 0), say("M_L", "M_u"), ccw=False, toward="right")
