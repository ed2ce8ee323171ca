"""Many formulas computed in one pass, with each part that they share computed once."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from grader._errors import GraderError
from grader.formulas.evaluate import evaluator, operation
from grader.formulas.tree import Node

_NO_VALUE = (GraderError, ArithmeticError, ValueError)
_QUICK: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub}


class Tape:
    """A list of slots. Each holds a constant, an input, or an operation on two earlier slots.

    What has no value, such as the root of a negative number, is NaN, and so is what rests on it.
    """

    def __init__(self) -> None:
        self._start: list[Any] = []
        self._slots: dict[object, int] = {}
        self._inputs: list[tuple[int, str]] = []
        self._operations: list[tuple[int, Callable[[Any, Any], Any], int, int]] = []

    def __len__(self) -> int:
        return len(self._start)

    def constant(self, value: Any) -> int:
        slot, _ = self._slot((type(value), value))
        self._start[slot] = value
        return slot

    def input(self, name: str) -> int:
        slot, is_new = self._slot(name)
        if is_new:
            self._inputs.append((slot, name))
        return slot

    def formula(self, node: Node, named: Callable[[str], int], seen: dict[int, int]) -> int:
        """`named` gives each name's slot. `seen` holds the parts that are done, by identity."""
        if id(node) not in seen:
            if node.op == "name":
                slot = named(node.value)
            elif not node.args:
                slot = self.constant(evaluator(node)({}))
            else:
                args = [self.formula(arg, named, seen) for arg in node.args]
                slot = self.call(_QUICK.get(node.op) or operation(node.op), args)
            seen[id(node)] = slot
        return seen[id(node)]

    def call(self, function: Callable[..., Any], args: Sequence[int]) -> int:
        if len(args) == 2:
            return self._operation(function, *args)
        if len(args) == 1:
            return self._operation(_of_the_first(function), args[0], args[0])
        gathered = self.constant(())
        for arg in args:
            gathered = self._operation(_appended, gathered, arg)
        return self._operation(_spread(function), gathered, gathered)

    def run(self, values: Mapping[str, Any]) -> list[Any]:
        slots = self._start.copy()
        for slot, name in self._inputs:
            try:
                slots[slot] = values[name]
            except _NO_VALUE:
                continue
        for slot, function, left, right in self._operations:
            try:
                slots[slot] = function(slots[left], slots[right])
            except _NO_VALUE:
                continue
        return slots

    def _operation(self, function: Callable[[Any, Any], Any], left: int, right: int) -> int:
        slot, is_new = self._slot((function, left, right))
        if is_new:
            self._operations.append((slot, function, left, right))
        return slot

    def _slot(self, key: object) -> tuple[int, bool]:
        slot = self._slots.setdefault(key, len(self._start))
        if is_new := slot == len(self._start):
            self._start.append(math.nan)
        return slot, is_new


def _appended(gathered: tuple[Any, ...], value: Any) -> tuple[Any, ...]:
    return (*gathered, value)


@cache
def _of_the_first(function: Callable[..., Any]) -> Callable[[Any, Any], Any]:
    return lambda value, _: function(value)


@cache
def _spread(function: Callable[..., Any]) -> Callable[[Any, Any], Any]:
    return lambda gathered, _: function(*gathered)
