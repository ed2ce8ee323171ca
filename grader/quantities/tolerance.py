"""How near the key an answer must be."""

from dataclasses import dataclass
from math import inf, isfinite, remainder, tau
from typing import NamedTuple

from grader.quantities.unit import Unit

# For round-off, so that an answer on the very edge of the band is inside it. It is a share of the
# key, so a key of zero still accepts only zero.
SLACK = 1e-12
_MOST_TURNS = 100


@dataclass(frozen=True, slots=True)
class Tolerance:
    rel: float = 0.01
    absolute: float | None = None
    """In SI. When set, it is used instead of `rel`."""
    figures: int | None = None
    """Also accept the key correctly rounded to this many significant figures, or more."""
    either_sign: bool = False
    direction: bool = False
    """Angles that are whole turns apart are the same."""

    @property
    def rounding(self) -> float:
        """The most that rounding to `figures` can move the key, as a share of it."""
        return 10.0 ** (1 - self.figures) if self.figures else 0.0

    def band(self, key_si: float, unit: Unit) -> tuple[float, float]:
        """The lowest and the highest value accepted, in SI, for a key that is shown in `unit`."""
        width = self._width(key_si, unit)
        return key_si - width, key_si + width

    def within(self, value_si: float, key_si: float, unit: Unit) -> bool:
        """Whether a value is in the band, or with `either_sign` in its mirror image."""
        width = self._width(key_si, unit)
        width += SLACK * (abs(key_si) + width)
        if self.direction and isfinite(value_si):
            keys = (key_si, -key_si) if self.either_sign else (key_si,)
            apart = min(abs(same_direction(value_si, key) - key) for key in keys)
            # The slack for a turn lets 360° meet a key of 0°.
            return apart <= width + (SLACK * tau if abs(value_si - key_si) > 1 else 0) < inf
        if self.either_sign:
            value_si, key_si = abs(value_si - unit.offset), abs(key_si - unit.offset)
        return abs(value_si - key_si) <= width < inf

    def _width(self, key_si: float, unit: Unit) -> float:
        # Measured from the unit's own zero: 1 % of 25 °C is 0.25 K.
        return self.rel * abs(key_si - unit.offset) if self.absolute is None else self.absolute


class Band(NamedTuple):
    """All that is accepted for a key, which is in SI and is shown in `unit`."""

    key: float
    tolerance: Tolerance
    unit: Unit

    @property
    def edges(self) -> tuple[float, float]:
        return self.tolerance.band(self.key, self.unit)


def same_direction(angle: float, near: float) -> float:
    """The angle, less the whole turns that part it from `near`."""
    # Past a few turns it is no direction, and round-off would decide where it points.
    if not tau / 2 < abs(angle - near) < _MOST_TURNS * tau:
        return angle
    return near + remainder(angle - near, tau)


def roundings(number: float, figures: int) -> list[float]:
    """The number to so many significant figures: rounded down and up, if it lies halfway."""
    return [float(f"{number * (1 + nudge):.{figures}g}") for nudge in (-SLACK, SLACK)]
