"""A turning-moment diagram: rows of angle and torque, joined by straight lines."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from grader.plugin import GraderError

Rows = Sequence[Sequence[float]]
_Line = str | dict[str, tuple[float, str]]


def period(diagram: Rows) -> float:
    for row, ((before, _), (angle, _)) in enumerate(pairwise(diagram), 2):
        if angle < before:
            raise GraderError(f"the angles of the diagram go back at row {row}.")
    if diagram[-1][0] == diagram[0][0]:
        raise GraderError("the diagram covers no angle: its last row must lie beyond its first.")
    return diagram[-1][0] - diagram[0][0]


def _trapezia(diagram: Rows) -> list[tuple[float, float, float]]:
    """Where each piece starts and ends, and its area."""
    return [(a, b, (M_a + M_b) * (b - a) / 2) for (a, M_a), (b, M_b) in pairwise(diagram)]


def mean_torque(diagram: Rows) -> float:
    return sum(area for _, _, area in _trapezia(diagram)) / period(diagram)


def _crossings(diagram: Rows, M_mean: float) -> list[tuple[float, float]]:
    """The angle and the stored energy at the start, and wherever the torque meets its mean."""
    period(diagram)
    stored, found = 0.0, [(diagram[0][0], 0.0)]
    for (a, M_a), (b, M_b) in pairwise(diagram):
        first, last = M_a - M_mean, M_b - M_mean
        if first and first * last <= 0:
            run = (b - a) * first / (first - last)
            found.append((a + run, stored + first * run / 2))
        stored += (first + last) * (b - a) / 2
    return found


def energy_swing(diagram: Rows, M_mean: float) -> float:
    levels = [stored for _, stored in _crossings(diagram, M_mean)]
    return max(levels) - min(levels)


def mean_working(diagram: Rows) -> Iterator[_Line]:
    yield r"A = \frac{M_a + M_b}{2} (\theta_b - \theta_a), \quad M_m = \frac{\sum A}{\Theta}"
    for a, b, area in _trapezia(diagram):
        if area:
            yield {"theta_a": (a, "angle"), "theta_b": (b, "angle"), "A": (area, "energy")}
    yield {"Theta": (period(diagram), "angle")}


def swing_working(diagram: Rows, M_mean: float) -> Iterator[_Line]:
    yield r"E = \int_0^\theta (M - M_m) \, d\theta, \quad \Delta E = E_{\max} - E_{\min}"
    for angle, stored in _crossings(diagram, M_mean):
        yield {"theta": (angle, "angle"), "E": (stored, "energy")}
