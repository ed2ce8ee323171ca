"""A student's working, as far as their answers show it: the steps, run on their own values."""

import math
from collections.abc import Collection, Mapping
from typing import Any

from grader._errors import GraderError
from grader.marking._batch import Batch
from grader.marking._stretch import Stretch, stretch
from grader.model.case import Case
from grader.model.plan import Run

MAX_OPERATIONS = 500_000
"""What the search for slips may spend on one paper. After that, each answer stands alone."""


class Budget:
    left = MAX_OPERATIONS


class Working:
    """`own` holds the student's values by name, and `mistakes` are those that they work with.

    Raises Impossible if the mistakes leave no way to work the problem.
    """

    def __init__(
        self, case: Case, own: Mapping[str, Any], budget: Budget, mistakes: tuple[str, ...] = ()
    ) -> None:
        self.case, self.budget, self.mistakes = case, budget, mistakes
        self.plan, inputs = case.worked_with(mistakes)
        self.own = (
            {case.written_as(n, mistakes): x for n, x in own.items()} if mistakes else dict(own)
        )
        self.run = Run(self.plan, inputs)
        self.run.update(self.own)

    def carry(self, name: str, value: Any) -> None:
        """Go on from this value. It must come before any step that rests on it is looked up."""
        self.own[name] = self.run[name] = value

    def holding(self, values: Mapping[str, Any], *mistakes: str) -> "Working":
        """The same student's, with other values or more mistakes."""
        own = {n.rstrip("'"): x for n, x in self.own.items()} if self.mistakes else self.own
        return Working(self.case, {**own, **values}, self.budget, self.mistakes + mistakes)

    def stretch(self, name: str, passing: Collection[str] = ()) -> Stretch:
        """The steps to `name` from the student's values, other than those that it is `passing`."""
        known = self.own.keys() - passing if passing else self.own
        return stretch(self.plan, self.case.written_as(name, self.mistakes), known)

    def value(self, name: str) -> Any:
        """What its step gives for `name` from the other values; None if that has no value."""
        rule = self.plan.steps.get(self.case.written_as(name, self.mistakes))
        try:
            value = rule and rule.evaluate(self.run)
        except (GraderError, ArithmeticError, ValueError):
            return None
        return None if type(value) is float and not math.isfinite(value) else value

    def results(self, batch: Batch) -> list[Any]:
        self.budget.left -= batch.cost
        return batch.run(self.run)
