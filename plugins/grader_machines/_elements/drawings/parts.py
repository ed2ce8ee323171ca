"""What these drawings share."""

from collections.abc import Mapping
from typing import Any

Values = Mapping[str, Any]
Point = tuple[float, float]
CENTRE = (0.0, 0.0)


def sign(value: float) -> int:
    return (value > 0) - (value < 0)


def along(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * step / (count - 1) for step in range(count)]
