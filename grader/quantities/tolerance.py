"""How near the key an answer must be."""

from dataclasses import dataclass
from math import inf

from grader.quantities.unit import Unit

# For round-off, so that an answer on the very edge of the band is inside it. It is a share of the
# key, and so no floor: a key of zero takes only zero.
SLACK = 1e-12


@dataclass(frozen=True, slots=True)
class Tolerance:
    rel: float = 0.01
    absolute: float | None = None
    """In SI. When set, it is used instead of `rel`."""
    figures: int | None = None
    """Also accept the key correctly rounded to this many significant figures, or more."""
    either_sign: bool = False

    def band(self, key_si: float, unit: Unit) -> tuple[float, float]:
        """The lowest and the highest value accepted, in SI, for a key that is shown in `unit`."""
        width = self._width(key_si, unit)
        return key_si - width, key_si + width

    def within(self, value_si: float, key_si: float, unit: Unit) -> bool:
        """Whether a value is in the band, or with `either_sign` in its mirror image."""
        width = self._width(key_si, unit)
        width += SLACK * (abs(key_si) + width)
        if self.either_sign:
            value_si, key_si = abs(value_si - unit.offset), abs(key_si - unit.offset)
        return abs(value_si - key_si) <= width < inf

    def _width(self, key_si: float, unit: Unit) -> float:
        # Measured from the unit's own zero: 1 % of 25 °C is 0.25 K.
        return self.rel * abs(key_si - unit.offset) if self.absolute is None else self.absolute
