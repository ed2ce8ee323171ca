"""Results that are checked: no impossible geometry and no negative magnitude gets through."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from grader._errors import GraderError
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import Node
from grader.model.parts import Guard, Rule
from grader.model.plan import Impossible, Plan, Run
from grader.quantities.unit import Kind
from grader.quantities.write import write_quantity


class Unavailable(GraderError, KeyError):
    """A name that is unknown, or whose givens are not there."""

    def __str__(self) -> str:
        return str(self.args[0])


class Solution(Mapping[str, Any]):
    """SI floats and words by name, each computed and checked when it is first asked for."""

    def __init__(self, plan: Plan, values: Mapping[str, Any]) -> None:
        self.plan = plan
        self.run = Run(plan, values)
        self._sound: set[str] = set()
        for guard in plan.guards.get(None, ()):
            self._enforce(guard)

    def __getitem__(self, name: str) -> Any:
        if name not in self._sound:
            if name not in self.plan:
                raise self._unavailable(name)
            for one in self.plan.cone(name):
                if one not in self._sound:
                    self._check(one)
        return self.run[name]

    def __contains__(self, name: object) -> bool:
        return name in self.plan

    def __iter__(self) -> Iterator[str]:
        return (name for name in self.plan.model.variables if name in self.plan)

    def __len__(self) -> int:
        return len(self.plan.steps) + len(self.plan.givens)

    def admits(self, name: str, value: float) -> bool:
        """Whether `name` could take this value, all else being as it is."""
        if not self.plan.model.variables[name].admits(value):
            return False
        guards = [g for some in self.plan.guards.values() for g in some if name in g.rule.needs]
        run = Run(self.plan, {**self.run, name: value}) if guards else self.run
        return not any(_fails(guard, run) for guard in guards)

    def imbalance(self, relation: Rule) -> str:
        """How the two sides of a relation differ; empty if they agree, or it does not apply."""
        if not self.plan.can_run(relation):
            return ""
        assert isinstance(relation.body, Node)
        try:
            left, right = (evaluator(side)(self) for side in relation.body.args)
        except (Impossible, ArithmeticError, ValueError):
            return ""
        if isinstance(left, str | bool):
            return "" if left == right else f"{left} is not {right}"
        # Loose enough for a step that is found by quadrature or time stepping.
        is_met = math.isclose(left, right, rel_tol=1e-4)
        return "" if is_met else f"in SI, {left:.6g} is not {right:.6g}"

    def _unavailable(self, name: str) -> Unavailable:
        try:
            self.plan.model.variable(name)
        except GraderError as error:
            return Unavailable(*error.args)
        return Unavailable(self.plan.why_missing(name))

    def _check(self, name: str) -> None:
        for guard in self.plan.guards.get(name, ()):
            self._enforce(guard)
        value = self.run[name]
        if (
            type(value) is float
            and value <= 0
            and not self.plan.model.variables[name].admits(value)
        ):
            outcome = "negative" if value else "zero"
            raise Impossible(
                f"'{name}' would be {outcome}, which is impossible{self._givens(name)}."
            )
        self._sound.add(name)

    def _enforce(self, guard: Guard) -> None:
        if _fails(guard, self.run):
            givens = self._givens(*guard.rule.when, *guard.rule.needs)
            raise Impossible(f"{guard.message.rstrip('.')}{givens}.")

    def _givens(self, *names: str) -> str:
        behind = {one for name in names for one in self.plan.cone(name)} & self.plan.givens
        said = []
        for name, variable in self.plan.model.variables.items():
            if name in behind:
                value = self.run[name]
                if isinstance(variable.kind, Kind):
                    value = write_quantity(value, variable.kind.unit)
                said.append(name if isinstance(value, tuple) else f"{name} = {value}")
        return f" ({', '.join(said)})" if said else ""


class Trial:
    """One result as a function of one given, for a root finder: None where it has no value.

    It makes the checks that Solution makes, but repeats only what the given can change.
    """

    def __init__(self, plan: Plan, values: Mapping[str, Any], given: str, result: str) -> None:
        self._plan, self._given, self._result = plan, given, result
        self._fixed = Run(plan, values)
        cone = plan.cone(result)
        self._moving = [name for name in cone if given in plan.cone(name)]
        for name in cone:
            if name not in self._moving:
                self._fixed[name]
        self._guards = list(dict.fromkeys(g for n in (None, *cone) for g in plan.guards.get(n, ())))

    def unchecked(self, x: float) -> float | None:
        try:
            return float(self._run(x)[self._result])
        except Impossible:
            return None

    def checked(self, x: float) -> float | None:
        run, variables = self._run(x), self._plan.model.variables
        if any(_fails(guard, run) for guard in self._guards):
            return None
        try:
            for name in self._moving:
                if type(value := run[name]) is float and not variables[name].admits(value):
                    return None
        except Impossible:
            return None
        return float(run[self._result])

    def _run(self, x: float) -> Run:
        run = Run(self._plan, self._fixed)
        run[self._given] = x
        return run


def _fails(guard: Guard, run: Run) -> bool:
    try:
        return not guard.rule.evaluate(run)
    except (Impossible, ArithmeticError, ValueError):
        # The step that has no value gives its own error, if it is asked for.
        return False
