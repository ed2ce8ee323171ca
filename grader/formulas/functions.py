"""The functions that a formula may call."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple


class Function(NamedTuple):
    call: Callable[..., float]
    # pure: numbers to a number. same: keeps its arguments' dimension. ratio: cancels it.
    dimension: Literal["pure", "same", "ratio", "root"] = "pure"
    arity: int | None = 1


TRIGONOMETRIC = ("sin", "cos", "tan")
GIVE_AN_ANGLE = ("asin", "acos", "atan", "atan2")

# A float holds 90° to about 1e-16 of itself, so its cosine is 6e-17 where it should be zero.
_ROUND_OFF = 2e-15
_LARGEST_ANGLE = 1e4


def _zero_at_root(function: Callable[[float], float]) -> Callable[[float], float]:
    """A result within the round-off of its argument is zero. The sine of a tiny angle is not."""

    def exact(x: float) -> float:
        value = function(x)
        if -1e-10 < value < 1e-10 and abs(value) < _ROUND_OFF * min(abs(x), _LARGEST_ANGLE):
            return 0.0
        return value

    return exact


_sin, _cos, _ln = map(_zero_at_root, (math.sin, math.cos, math.log))


def _tan(x: float) -> float:
    # Infinite at a right angle, so that a force over it is zero.
    value = math.tan(x)
    if abs(value) > 1e10 and not _cos(x):
        return math.inf
    return 0.0 if abs(value) < 1e-10 and not _sin(x) else value


def _acos(x: float) -> float:
    return 0.0 if abs(x - 1) < _ROUND_OFF else math.acos(x)


FUNCTIONS = {
    "sqrt": Function(math.sqrt, "root"),
    "abs": Function(math.fabs, "same"),
    "min": Function(min, "same", None),
    "max": Function(max, "same", None),
    "sin": Function(_sin),
    "cos": Function(_cos),
    "tan": Function(_tan),
    "asin": Function(math.asin),
    "acos": Function(_acos),
    "atan": Function(math.atan),
    "atan2": Function(math.atan2, "ratio", 2),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    "exp": Function(math.exp),
    "ln": Function(_ln),
    "log": Function(_ln),
    "log10": Function(_zero_at_root(math.log10)),
    # Round-off must not turn 3.0000000000000004 plates into 4.
    "ceil": Function(lambda x: float(math.ceil(round(x, 9)))),
    "floor": Function(lambda x: float(math.floor(round(x, 9)))),
}
