"""Turning a formula's tree into a function of SI floats."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from grader.formulas.functions import FUNCTIONS
from grader.formulas.tree import Node

Values: TypeAlias = Mapping[str, Any]
Evaluator: TypeAlias = Callable[[Values], Any]

# A difference this small beside its terms is round-off. Kept, it would turn a denominator that is
# exactly zero on paper into an enormous result.
_ROUND_OFF = 1e-13


def _add(a: float, b: float) -> float:
    total = a + b
    return 0.0 if abs(total) < _ROUND_OFF * abs(a) else total


def _subtract(a: float, b: float) -> float:
    total = a - b
    return 0.0 if abs(total) < _ROUND_OFF * abs(a) else total


def _equal(a: Any, b: Any) -> bool:
    return bool(a == b if isinstance(a, str | bool) else _subtract(a, b) == 0)


_BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "+": _add,
    "-": _subtract,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "<": lambda a, b: _subtract(a, b) < 0,
    "<=": lambda a, b: _subtract(a, b) <= 0,
    ">": lambda a, b: _subtract(a, b) > 0,
    ">=": lambda a, b: _subtract(a, b) >= 0,
    "==": _equal,
    "!=": lambda a, b: not _equal(a, b),
}
_OTHERS: dict[str, Callable[..., Any]] = {
    "neg": operator.neg,
    "not": operator.not_,
    "and": lambda *sides: all(sides),
    "or": lambda *sides: any(sides),
    "if": lambda test, then, otherwise: then if test else otherwise,
}


def evaluator(node: Node) -> Evaluator:
    """A function from values by name to the formula's value."""
    if node.op == "name":
        return operator.itemgetter(node.value)
    if not node.args:
        constant = math.pi if node.op == "pi" else getattr(node.value, "si", node.value)
        return lambda v: constant
    if node.op in ("+", "-") and node.args[0].op in ("+", "-"):
        return _long_sum(node)
    args = [evaluator(arg) for arg in node.args]
    if node.op == "if":
        test, then, otherwise = args
        return lambda v: then(v) if test(v) else otherwise(v)
    if node.op in ("and", "or"):
        combine = all if node.op == "and" else any
        return lambda v: combine(arg(v) for arg in args)
    return _applied(operation(node.op), args)


def operation(op: str) -> Callable[..., Any]:
    """What an operator or function does with the values of all its arguments."""
    return _BINARY.get(op) or _OTHERS.get(op) or FUNCTIONS[op].call


def _long_sum(node: Node) -> Evaluator:
    """Round-off is judged by the largest term: 1000.1 - 1000 - 0.1 leaves 2e-14."""
    terms: list[tuple[float, Evaluator]] = []
    while node.op in ("+", "-"):
        terms.insert(0, (1.0 if node.op == "+" else -1.0, evaluator(node.args[1])))
        node = node.args[0]
    first = evaluator(node)

    def total(v: Values) -> float:
        value: float = first(v)
        largest = abs(value)
        for sign, term in terms:
            part = term(v)
            value += sign * part
            if (size := abs(part)) > largest:
                largest = size
            if abs(value) < _ROUND_OFF * largest:
                value = largest = 0.0
        return value

    return total


def _applied(call: Callable[..., Any], args: list[Evaluator]) -> Evaluator:
    match args:
        case [only]:
            return lambda v: call(only(v))
        case [left, right]:
            return lambda v: call(left(v), right(v))
    return lambda v: call(*[arg(v) for arg in args])
