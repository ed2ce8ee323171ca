"""Which rule computes each name, once it is settled what is given and which options hold."""

import math
from collections.abc import Iterable, Mapping
from copy import copy
from typing import Any

from grader._errors import GraderError
from grader.formulas.tree import Node
from grader.model.model import Model
from grader.model.parts import Guard, Rule, Substitution

# Evaluation recurses through every step and operator on a chain; this keeps within Python's stack.
MAX_HEIGHT = 500


class Impossible(GraderError):
    """These givens have no such result: the geometry is wrong, or a formula has no value."""


class Plan:
    """The steps that can run, in an order in which each follows its inputs.

    Under `changes`, a changed name `x` holds the mistaken value and `x'` the right one.
    """

    def __init__(
        self,
        model: Model,
        known: Iterable[str],
        options: Mapping[str, str],
        changes: Iterable[Substitution] = (),
    ) -> None:
        self.model = model
        self.options = options
        self.steps: dict[str, Rule] = {}
        self.givens: set[str] = set()
        self.known = {*known, *options}
        self._missing: dict[str, tuple[str, ...]] = {}
        self._open: list[str] = []
        self._cones: dict[str, tuple[str, ...]] = {}
        for name in model.variables:
            self._resolve(name)
        self.guards: dict[str | None, list[Guard]] = {}
        for guard in model.guards:
            if self.can_run(guard.rule):
                for step in guard.before or (None,):
                    self.guards.setdefault(step, []).append(guard)
        self.changed: dict[str, str] = {}
        for change in changes:
            self._apply(change)
        self._check_height()

    def __contains__(self, name: object) -> bool:
        return name in self.steps or name in self.givens

    def with_steps(self, steps: dict[str, Rule]) -> "Plan":
        """The plan with other steps. A name that is no longer a step becomes a given."""
        other = copy(self)
        other.steps, other._cones, other._open = steps, {}, []
        other.givens = {*self.givens, *self.steps} - steps.keys()
        return other

    def holds(self, when: Mapping[str, str]) -> bool:
        return all(self.options.get(option) == word for option, word in when.items())

    def can_run(self, rule: Rule) -> bool:
        return self.holds(rule.when) and all(need in self for need in rule.needs)

    def why_missing(self, name: str) -> str:
        missing = self._missing[name]
        if missing == (name,):
            return f"'{name}' is not given."
        if not missing:
            return f"'{name}' has no meaning with these options."
        return f"'{name}' needs {', '.join(missing)}, which must be given."

    def cone(self, name: str) -> tuple[str, ...]:
        """`name` and all that it is computed from, inputs first."""
        if name not in self._cones:
            self._enter(name)
            rule = self.steps.get(name)
            inputs = (*rule.when, *rule.needs) if rule else ()
            found = [one for need in inputs for one in self.cone(need)]
            self._open.pop()
            self._cones[name] = (*dict.fromkeys(found), name)
        return self._cones[name]

    def _enter(self, name: str) -> None:
        if name in self._open:
            loop = " → ".join([*self._open[self._open.index(name) :], name])
            raise GraderError(f"these steps form a cycle: {loop}. Give one of them as a value.")
        self._open.append(name)

    def _resolve(self, name: str) -> tuple[str, ...] | None:
        """Settle how `name` is had, and return what is missing if it cannot be."""
        if name in self or name in self._missing:
            return self._missing.get(name)
        if name in self._open and self._each_defaults_to_the_next(name):
            return (name,)
        is_known = name in self.known
        rules = () if is_known and name in self.model.fallbacks else self.model.rules.get(name, ())
        self._enter(name)
        gaps = []
        for rule in rules:
            if (gap := self._gap(rule)) is None:
                self.steps[name] = rule
                break
            gaps.append(gap)
        self._open.pop()
        if name not in self.steps:
            if is_known:
                self.givens.add(name)
            else:
                is_given = not rules or name in self.model.fallbacks
                itself = (name,) if is_given else ()
                self._missing[name] = min(filter(None, gaps), key=len, default=itself)
        return self._missing.get(name)

    def _each_defaults_to_the_next(self, name: str) -> bool:
        """Givens that give one another, as three speeds do, are missing and not a faulty cycle."""
        return self.model.fallbacks.issuperset(self._open[self._open.index(name) :])

    def _gap(self, rule: Rule) -> tuple[str, ...] | None:
        if any(self.options.get(option, word) != word for option, word in rule.when.items()):
            return ()
        gaps = [
            gap for need in (*rule.when, *rule.needs) if (gap := self._resolve(need)) is not None
        ]
        if not gaps:
            return None
        return tuple(dict.fromkeys(name for gap in gaps for name in gap)) if all(gaps) else ()

    def _apply(self, change: Substitution) -> None:
        name, rule = change.name, change.rule
        if rule is None or name not in self or name in self.changed or not self.can_run(rule):
            return
        assert isinstance(rule.body, Node)
        right = self.changed[name] = f"{name}'"
        if name in self.steps:
            self.steps[right] = self.steps[name]
        self.steps[name] = Rule(rule.body.renamed({name: right}))

    def _check_height(self) -> None:
        heights: dict[str, int] = {}
        for step in self.steps:
            for name in self.cone(step):
                if name not in heights and (rule := self.steps.get(name)):
                    depth = rule.body.depth if isinstance(rule.body, Node) else 3
                    heights[name] = depth + max((heights.get(n, 0) for n in rule.needs), default=0)
        if max(heights.values(), default=0) > MAX_HEIGHT:
            raise GraderError(f"the steps chain over {MAX_HEIGHT} operations. Use fewer steps.")


class Run(dict[str, Any]):
    """Values by name. A step runs when it is first looked up; only its finiteness is checked."""

    __slots__ = ("_steps",)

    def __init__(self, plan: Plan, values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self._steps = plan.steps

    def __missing__(self, name: str) -> Any:
        rule = self._steps[name]
        try:
            value = rule.evaluate(self)
        except (ArithmeticError, ValueError):
            value = math.nan
        except GraderError as error:
            raise Impossible(*error.args) from None
        if type(value) is float and not math.isfinite(value):
            raise Impossible(
                f"'{name}' has no finite value: its formula divides by zero, overflows, or leaves "
                "the range of a function. Check the givens."
            )
        self[name] = value
        return value
