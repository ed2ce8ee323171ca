"""Many ways of working one answer, set up once for a class and then run together on each paper."""

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from grader.formulas.tape import Tape
from grader.formulas.tree import Node
from grader.marking._stretch import Stretch
from grader.model.parts import Rule
from grader.model.plan import Plan

# In operations. A device's solver may integrate, or search for a root.
_SOLVER_COST = 1000
_NONE: Mapping[str, Node] = {}


class Batch:
    """It is run on a student's values under `plan`, and gives one result for each `add`."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._tape = plan, Tape()
        self._results: list[int] = []
        self._solved: set[int] = set()
        self.cost = 0
        self._unchanged: dict[Stretch, tuple[dict[str, int], dict[int, int]]] = {}

    def add(
        self,
        stretch: Stretch,
        inputs: Mapping[str, Node] = _NONE,
        steps: Mapping[str, Node] = _NONE,
    ) -> None:
        """The answer of a stretch, with formulas in place of some of its `inputs` or `steps`."""
        if stretch not in self._unchanged:
            slots, seen = self._unchanged[stretch] = {}, {}
            for name, rule in stretch.steps.items():
                slots[name] = self._step(rule, self._namer(stretch, slots), seen)
        right, seen = self._unchanged[stretch]
        named = self._namer(stretch, right)
        changed = {name: self._tape.formula(new, named, {}) for name, new in inputs.items()}
        named = self._namer(stretch, changed, right)
        for name, rule in stretch.steps.items():
            is_clean = changed.keys().isdisjoint(rule.needs)
            if name in steps:
                changed[name] = self._tape.formula(
                    steps[name], named, dict(seen) if is_clean else {}
                )
            elif not is_clean:
                changed[name] = self._step(rule, named, {})
        self._results.append(named(stretch.name))
        self.cost = len(self._tape) + len(self._results) + _SOLVER_COST * len(self._solved)

    def run(self, values: Mapping[str, Any]) -> list[Any]:
        """NaN stands for a result that has no value."""
        slots = self._tape.run(values)
        return [slots[result] for result in self._results]

    def _namer(self, stretch: Stretch, *slots: Mapping[str, int]) -> Callable[[str], int]:
        def named(name: str) -> int:
            for known in slots:
                if name in known:
                    return known[name]
            if name in stretch.plan.options:
                return self._tape.constant(stretch.plan.options[name])
            # Under a mistake `x'` is the right value of `x`, which other plans simply call `x`.
            is_own = name in self._plan.changed.values()
            return self._tape.input(name if is_own else name.replace("'", ""))

        return named

    def _step(self, rule: Rule, named: Callable[[str], int], seen: dict[int, int]) -> int:
        if isinstance(rule.body, Node):
            return self._tape.formula(rule.body, named, seen)
        slot = self._tape.call(_solver(rule), [named(need) for need in rule.needs])
        self._solved.add(slot)
        return slot


@cache
def _solver(rule: Rule) -> Callable[..., Any]:
    def solve(*args: Any) -> Any:
        if any(type(arg) is float and not math.isfinite(arg) for arg in args):
            return math.nan
        return rule.evaluate(dict(zip(rule.needs, args, strict=True)))

    return solve
