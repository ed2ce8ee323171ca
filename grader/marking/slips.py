"""The general slips: an answer that is right but for a familiar factor."""

import math
from typing import NamedTuple

_FACTORS = {
    "factor-2": 2.0,
    "factor-2pi": math.tau,
    "factor-60": 60.0,
    "factor-180-pi": 180 / math.pi,
    "factor-g": 9.80665,
}
# Wide enough for an answer of two figures. The ask's own tolerance then decides.
_NEAR = 0.06
_LARGEST_POWER = 12


class Cause(NamedTuple):
    """A known mistake by its id, or a general slip with the factor that the answer is off by."""

    id: str
    factor: float | None = None


def slips_near(ratio: float) -> list[Cause]:
    """The slips that might turn a right value into `ratio` times it, nearest first."""
    if ratio < 0:
        return [Cause("sign", -1.0)]
    if not 0 < ratio < math.inf:
        return []
    slips = [Cause(id_, factor if ratio > 1 else 1 / factor) for id_, factor in _FACTORS.items()]
    if 0 < abs(power := round(math.log10(ratio))) <= _LARGEST_POWER:
        slips.append(Cause("power-of-ten", 10.0**power))
    distances = [(abs(ratio / (slip.factor or 1) - 1), slip) for slip in slips]
    return [slip for distance, slip in sorted(distances) if distance < _NEAR]
