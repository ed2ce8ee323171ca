"""The drum brake with a crank: its shoe, and its shoe and crank together."""

from math import pi
from typing import Any

from grader.plugin import FreeBody, Sketch, figures, say
from grader_friction._bodies.parts import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Point,
    arrow,
    reaction,
    rounded,
    senses,
)
from grader_friction._figures.parts import Values, angle

_A, _B = (1.0, 0.0), (0.0, 1.0)
_THICK, _END = 0.13, -0.1


def _shoe_view(v: Values) -> dict[str, Any]:
    r, a = figures.lengths(v, r=100, a=50)
    turn = -1 if v.get("rotation") == "cw" else 1
    f = turn * v.get("f", 0.4)
    # The drum's whole force on the shoe, for N_A = 1. The moments about C give N_B.
    contact = (RIGHT + UP * (r - f * a) / (a + r)) * complex(1, f)
    return {"turn": turn, "contact": senses(contact), "a": rounded(a / r, 0.5, 1.5)}


def _crank_view(v: Values) -> Values:
    r, l = figures.lengths(v, r=100, l=150)
    theta = figures.rounded_angle(angle(v, "theta", 2 * pi / 3))
    return _shoe_view(v) | {"l": rounded(l / r, 1, 2.25), "theta": theta}


def _shoe(s: Sketch, v: Values) -> Point:
    """Draws the shoe under the forces of a drum of radius 1, and gives the pin C."""
    t, C = _THICK, (1 + v["a"], 1.0)
    tip = max(C[0], 1 + t)
    lug = [(1 + t, 1 - 2 * t), (tip, 1 - t / 2), (tip, 1 + t / 2)]
    s.shape((_END, 1), (1, 1), (1, _END), (1 + t, _END), *lug, (1 + t, 1 + t), (_END, 1 + t))
    s.force(_A, "right", "N_A")
    arrow(s, _A, UP * v["turn"], "T_A", DOWN)
    s.force(_B, "up", "N_B")
    arrow(s, _B, LEFT * v["turn"], "T_B", LEFT)
    s.point(_A, "A", toward=0.75 * pi)
    s.point(_B, "B", toward=-0.25 * pi)
    return C


def shoe(s: Sketch, v: Values) -> None:
    C = _shoe(s, v)
    reaction(s, C, "C", v["contact"], (RIGHT, UP))
    s.pin(C, "C", toward=0.25 * pi)
    s.dimension(_B, (1, 1), "r", side="up", offset=34)
    if C[0] > 1:
        s.dimension((1, 1), C, "a", side="down", beyond=(1, 0.3), offset=0)
    s.dimension((1 + _THICK, 0), C, "r", side="right", offset=26)


def shoe_and_crank(s: Sketch, v: Values) -> None:
    C, length, theta = _shoe(s, v), v["l"], v["theta"]
    D = s.polar(C, -length, theta)
    s.line(D, s.polar(D, 0.3, "right"), style="thin")
    s.bar(D, C)
    reaction(s, D, "D", v["contact"], (LEFT if D[1] < -0.25 else RIGHT, DOWN if D[1] < 1 else UP))
    s.couple(D, "M_m", toward=theta, radius=0.55 * length)
    s.pin(C, "C", toward=theta - pi / 4)
    s.pin(D, "D", toward=-0.75 * pi)
    s.angle(D, 0, theta, "theta", size=20)
    s.label(s.polar(D, 0.8 * length, theta), "l", toward=theta - pi / 2)


_FORCES = ("Delta", "N_A", "N_B")

CRANK_DRUM = [
    FreeBody(
        _FORCES,
        say(
            "The shoe alone: moments about the pin C, with $T = f N$ at each contact",
            "Il solo ceppo: momenti attorno al perno C, con $T = f N$ in ogni contatto",
        ),
        shoe,
        view=_shoe_view,
        equations=[
            "N_A * r ∓ T_A * a - N_B * (a + r) = 0",
            "(r ∓ f * a) * N_A - (a + r) * N_B = 0",
        ],
    ),
    FreeBody(
        _FORCES,
        say(
            "Shoe and crank together: moments about D, in which the force at C has no part",
            "Ceppo e manovella insieme: momenti attorno a D, in cui la forza in C non compare",
        ),
        shoe_and_crank,
        view=_crank_view,
        equations=[
            "M_m = N_A * (l * sin(theta) - r) ± T_A * (a - l * cos(theta))"
            " + N_B * (a + r - l * cos(theta)) ∓ T_B * l * sin(theta)",
            "M_m = (l * sin(theta) - r ± f * a ∓ f * l * cos(theta)) * N_A"
            " + (a + r - l * cos(theta) ∓ f * l * sin(theta)) * N_B",
        ],
    ),
]
