"""Whether a value that is written twice is the same both times."""

import math

from grader.quantities.reading import Reading
from grader.quantities.unit import ONE

# Two writings of a value agree within this share, or within their rounding up to the second.
_AGREEMENT, _MOST_ROUNDING = 0.01, 0.05


def is_made_whole(first: Reading, again: Reading) -> bool:
    """Whether a pure number is rounded up or down to a count: `5.3 ≈ 6 plates`."""
    number = first.numbers[0]
    is_pure = first.unit is None and again.unit is None
    return is_pure and again.numbers[0] in (math.floor(number), math.ceil(number))


def agree(first: Reading, again: Reading) -> bool:
    """Whether two readings are one value, but for the rounding of either."""
    unit, other = first.unit or ONE, again.unit or ONE
    for a, b in ((a, b) for a in first.numbers for b in again.numbers):
        size = max(abs(a) * unit.factor, abs(b) * other.factor)
        if unit.offset != other.offset:
            size = (
                min(abs(a) * unit.factor, abs(b) * other.factor) + 15
            )  # so that 273 may stand for 273.15
        rounding = max(
            _half_step(a, first.digits if first.digits > 1 else 0) * unit.factor,
            _half_step(b, again.figures) * other.factor,
        )
        allowed = max(min(rounding, _MOST_ROUNDING * size), _AGREEMENT * size)
        if abs(unit.to_si(a) - other.to_si(b)) <= allowed * (1 + 1e-9):
            return True
    return False


def _half_step(number: float, figures: int) -> float:
    """The most that rounding to so many figures can have moved a number."""
    if not number or not figures:
        return 0.0
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(number))) + 1 - figures)
