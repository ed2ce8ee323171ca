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

FUNCTIONS = {
    "sqrt": Function(math.sqrt, "root"),
    "abs": Function(math.fabs, "same"),
    "min": Function(min, "same", None),
    "max": Function(max, "same", None),
    "sin": Function(math.sin),
    "cos": Function(math.cos),
    "tan": Function(math.tan),
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "atan2": Function(math.atan2, "ratio", 2),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    "exp": Function(math.exp),
    "ln": Function(math.log),
    "log": Function(math.log),
    "log10": Function(math.log10),
    # Round-off must not turn 3.0000000000000004 plates into 4.
    "ceil": Function(lambda x: float(math.ceil(round(x, 9)))),
    "floor": Function(lambda x: float(math.floor(round(x, 9)))),
}
