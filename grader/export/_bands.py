"""What an ask accepts, as ranges of numbers, which is all that an LMS can hold."""

import math
from collections.abc import Iterable
from typing import TypeAlias

from grader.quantities.tolerance import SLACK, Band, roundings
from grader.quantities.unit import Unit

Edges: TypeAlias = tuple[float, float]

_MOST_FIGURES = 13


def tidy(number: float) -> float:
    """Without the dust of a conversion: 1.98 for 1.9800000000000002."""
    return float(f"{number:.14g}") + 0.0


def in_unit(si: float, unit: Unit) -> float:
    number = unit.from_si(si)
    return tidy(round(number, 10) if unit.offset else number)


def bands(band: Band) -> tuple[Edges, ...]:
    """The band round a value, then its mirror image and the roundings outside it, if they count."""
    si, tolerance, unit = band
    low, high = (in_unit(edge, unit) for edge in band.edges)
    found = [(low, high)]
    points = accepted_roundings(in_unit(si, unit), tolerance.figures)
    if tolerance.either_sign:
        found.append((-high + 0.0, -low + 0.0))
        points += [-point for point in points]
    found += [(point, point) for point in points if not covers(found, point)]
    if tolerance.direction:
        turn = in_unit(math.tau, unit)
        found += [
            (tidy(start + turns * turn), tidy(end + turns * turn))
            for start, end in found
            for turns in _turns_within_one((start + end) / 2 / turn)
        ]
    return tuple(dict.fromkeys(found))


def _turns_within_one(turns: float) -> range:
    """The whole turns that bring an angle between −360° and 360°: an LMS cannot list them all."""
    return range(math.ceil(-1.01 - turns), math.floor(1.01 - turns) + 1)


def accepted_roundings(number: float, fewest: int | None) -> list[float]:
    counts = range(fewest, _MOST_FIGURES) if fewest else ()
    return list(dict.fromkeys(x for count in counts for x in roundings(number, count)))


def covers(found: Iterable[Edges], number: float) -> bool:
    slack = SLACK * abs(number)
    return any(low - slack <= number <= high + slack for low, high in found)
