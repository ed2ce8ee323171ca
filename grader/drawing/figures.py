"""What the figures and free bodies of any subject need."""

from collections.abc import Mapping
from math import radians
from typing import Any

__all__ = ["lengths", "magnitude", "rounded_angle"]


def lengths(v: Mapping[str, Any], **usual: float) -> list[float]:
    """The named lengths. One that is not given keeps its usual proportion to the others."""
    given: list[Any] = list(map(v.get, usual))
    if None not in given:
        return given
    pairs = list(zip(given, usual.values(), strict=True))
    scale = next((abs(value) / size for value, size in pairs if value), 1.0)
    return [size * scale if value is None else value for value, size in pairs]


def magnitude(name: str, value: float) -> str:
    """The label of a length or an arrow. Drawn in its true sense, a negative `h` measures −h."""
    return f"−${name}$" if value < 0 else name


def rounded_angle(angle: float, degrees: float = 15) -> float:
    """The nearest multiple of some degrees, so that a class shares a few drawings."""
    return radians(degrees) * round(angle / radians(degrees))
