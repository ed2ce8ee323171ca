"""What the free bodies share. A force is a complex number, so that forces add as vectors.

Each body has a view, which does the statics on the variant's true values and keeps only the senses
of the forces and some rounded proportions. So a class needs only a few drawings.
"""

from cmath import phase
from collections.abc import Callable, Sequence
from math import copysign, log, pi

from grader.plugin import Sketch
from grader_friction._figures.parts import CENTRE, Values

Point = tuple[float, float]
RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j

_RUNG = 1.5
_ROUND_OFF = 1e-9


def rounded(ratio: float, least: float, most: float) -> float:
    """A proportion, to the nearest power of 1.5 and within limits. It keeps its sign."""
    if not ratio:
        return 0.0
    return copysign(min(max(_RUNG ** round(log(abs(ratio), _RUNG)), least), most), ratio)


def arrow(s: Sketch, at: Point, way: complex, label: str, side: complex) -> None:
    """A force that pushes or pulls, whichever keeps its arrow on this `side` of the point."""
    s.force(at, phase(way), label, pull=(way / side).real > 0)


def senses(force: complex) -> complex:
    """A force with each component made 1, −1 or 0."""
    least, x, y = _ROUND_OFF * abs(force), force.real, force.imag
    return complex((x > least) - (x < -least), (y > least) - (y < -least))


def reaction(
    s: Sketch, at: Point, pin: str, others: complex, sides: tuple[complex, complex] = (LEFT, DOWN)
) -> None:
    """The components of the force in a pin. `others` has the senses of all the rest, summed."""
    if others.real:
        arrow(s, at, LEFT * others.real, f"{pin}_x", sides[0])
    if others.imag:
        arrow(s, at, DOWN * others.imag, f"{pin}_y", sides[1])


def always_the_same(v: Values) -> Values:
    return {}


def along(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * step / (count - 1) for step in range(count)]


def lining_loads(
    s: Sketch, arc: Sequence[float], pressure: Callable[[float], float], cw: bool, outward: bool
) -> None:
    """Pressure and friction on a lining of radius 1. Angles run clockwise from the y axis.

    `pressure` gives the length of an arrow, and `cw` is the way that the drum drags the lining.
    """
    side, span = -1 if outward else 1, arc[1] - arc[0]
    angles = along(arc[0], arc[1], max(3, round(span / 0.24) + 1))
    near = 1 + 0.13 * side
    tails = [s.polar(CENTRE, near + side * pressure(at), pi / 2 - at) for at in angles]
    s.distributed(tails, [s.polar(CENTRE, near, pi / 2 - at) for at in angles], "p")
    friction(s, 1 + 0.065 * side, arc, cw, "$f$ $p$")


def friction(s: Sketch, radius: float, arc: Sequence[float], cw: bool, label: str) -> None:
    """A chain of short arrows along an arc, whose angles run clockwise from the y axis."""
    count = max(2, round((arc[1] - arc[0]) * radius / 0.36))
    joints = along(arc[0], arc[1], count + 1)[:: 1 if cw else -1]
    for link in range(count):
        start, end = joints[link], joints[link] + 0.8 * (joints[link + 1] - joints[link])
        tail, tip = (s.polar(CENTRE, radius, pi / 2 - at) for at in (start, end))
        s.distributed([tail], [tip], "" if link else label)
