"""A formula as a value: a number on the student's givens, and more at other points."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

from grader._errors import GraderError
from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.tree import Node

Point: TypeAlias = Mapping[str, Any]
Points: TypeAlias = Callable[[frozenset[str]], Sequence[Point]]
"""Where the key is valid, for a formula that uses these names. The student's givens come first."""

# Far below the 1 % of a number: the torques of a new and of a worn clutch can be that close.
SAME = 1e-8
_MOST_NODES = 2000
_DEEPEST = 120
_FEWEST_FIGURES = 3
_MOST_ROUNDING = 0.005

compiled = lru_cache(maxsize=4096)(evaluator)


class FormulaValue(float):
    """What a formula gives on the student's givens, so that later steps can go on from it."""

    tree: Node
    points: Points

    @classmethod
    def of(cls, tree: Node, points: Points, value: float) -> "FormulaValue":
        self = cls(value)
        self.tree, self.points = tree, points
        return self

    def other(self, tree: Node) -> "FormulaValue":
        """Another formula, at the same points. It is NaN if it has no value on the givens."""
        return self.of(tree, self.points, value_at(tree, self.points(frozenset(tree.names))[0]))

    @cached_property
    def evaluate(self) -> Evaluator:
        return compiled(self.tree)

    @cached_property
    def own_points(self) -> Sequence[Point]:
        return self.points(frozenset(self.tree.names))

    @cached_property
    def _samples(self) -> list[tuple[Point, float]]:
        """Where it has a value. `√a √b` has none at some points where √(ab) has."""
        pairs = ((point, _finite(self.evaluate, point)) for point in self.own_points)
        found = [pair for pair in pairs if not math.isnan(pair[1])]
        return found if 4 * len(found) >= len(self.own_points) else []

    def is_same_as(self, other: Evaluator, factor: float = 1.0) -> bool:
        """Whether it is `factor` times the other formula at every point."""
        for point, own in self._samples:
            miss = abs(own - factor * _finite(other, point))
            is_near = miss <= _MOST_ROUNDING * abs(own)
            if not (is_near and (miss <= SAME * abs(own) or miss <= self._rounding(point, own))):
                return False
        return bool(self._samples)

    def factor_on(self, other: Evaluator) -> float | None:
        """The constant by which it differs from the other formula, if that is all."""
        for point, own in self._samples[:1]:
            theirs = _finite(other, point)
            if own and theirs and self.is_same_as(other, own / theirs):
                return own / theirs
        return None

    def _rounding(self, point: Point, own: float) -> float:
        """How far it may be off for having 0.667 in place of 2/3."""
        return sum(abs(_finite(nudged, point) - own) for nudged in self._nudged)

    @cached_property
    def _nudged(self) -> list[Evaluator]:
        """The formula with half a unit more in the last figure of each long decimal in turn."""
        found = []
        for number in {node.value for node in self.tree.walk() if node.op == "number"}:
            mantissa, _, power = f"{number:.14e}".partition("e")
            figures = len(mantissa.rstrip("0")) - 1
            if number % 1 and figures >= _FEWEST_FIGURES:
                more = number + 10.0 ** (int(power) - figures + 1) / 2
                found.append(evaluator(_with_number(self.tree, number, more)))
        return found


def _with_number(tree: Node, old: float, new: float) -> Node:
    value = new if tree.op == "number" and tree.value == old else tree.value
    return Node(tree.op, tuple(_with_number(arg, old, new) for arg in tree.args), value)


def fixed_point(names: Iterable[str]) -> Point:
    """Unrelated values, to tell quickly whether two formulas differ."""
    return {name: 1 / math.sqrt(place + math.e) for place, name in enumerate(names)}


def value_at(tree: Node, point: Point) -> float:
    """NaN where it has none."""
    return _finite(compiled(tree), point)


def _finite(evaluate: Evaluator, point: Point) -> float:
    try:
        value = float(evaluate(point))
    except (GraderError, ArithmeticError, ValueError, KeyError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def is_bounded(tree: Node) -> bool:
    """Whether it is small enough to work on. Formulas put into each other can double each time."""
    level, count = [tree], 0
    for _ in range(_DEEPEST):
        if (count := count + len(level)) > _MOST_NODES:
            return False
        if not (level := [arg for node in level for arg in node.args]):
            return True
    return False
