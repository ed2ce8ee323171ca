"""A bearing's duty: rows of load, speed and share of the time."""

import math
from collections.abc import Iterator, Sequence

from grader.plugin import GraderError

Rows = Sequence[Sequence[float]]
_Line = str | dict[str, tuple[float, str]]

_EXPONENT = {"ball": 3, "roller": 10 / 3}
_POWERS = {"ball": ("3", "1/3"), "roller": ("10/3", "3/10")}
# Three thirds, each written as 0.333, still make a whole.
_ROUNDING = 0.002


def mean_speed(duty: Rows) -> float:
    _check(duty)
    return sum(share * speed for _, speed, share in duty)


def mean_load(duty: Rows, n: float, element: str) -> float:
    _check(duty)
    p = _EXPONENT[element]
    # With a student's negative speed, ** would give a complex number.
    return math.pow(sum(share * speed * load**p for load, speed, share in duty) / n, 1 / p)


def mean_load_by_time(duty: Rows, element: str) -> float:
    return mean_load([(load, 1, share) for load, _, share in duty], 1, element)


def _check(duty: Rows) -> None:
    for number, row in enumerate(duty, 1):
        if min(row) < 0:
            raise GraderError(f"row {number} of the duty has a negative load, speed or share.")
    if abs((total := sum(share for _, _, share in duty)) - 1) > _ROUNDING:
        raise GraderError(f"the shares of time in the duty total {total:g}, and must total 1.")


def speed_working(duty: Rows) -> Iterator[_Line]:
    yield r"n = \sum q_i n_i"
    for i, (_, speed, share) in enumerate(duty, 1):
        yield {f"q_{i}": (share, "number"), f"n_{i}": (speed, "angular speed")}


def load_working(duty: Rows, n: float, element: str) -> Iterator[_Line]:
    power, root = _POWERS[element]
    mean = rf"P = \left( \sum u_i P_i^{{{power}}} \right)^{{{root}}}"
    yield mean + r", \quad u_i = \frac{q_i n_i}{n}"
    for i, (load, speed, share) in enumerate(duty, 1):
        yield {f"u_{i}": (share * speed / n, "number"), f"P_{i}": (load, "force")}
