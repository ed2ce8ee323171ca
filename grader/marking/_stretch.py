"""A stretch: the steps that lead to one answer from the givens and the student's other answers.

Every slip that could spoil that answer lies in its stretch. What is worked out here depends on no
number, so it is cached for the whole class.
"""

from collections.abc import Collection
from functools import cached_property, lru_cache

from grader.formulas.tree import Node
from grader.model.plan import Plan


class Stretch:
    def __init__(self, plan: Plan, steps: tuple[str, ...], inputs: tuple[str, ...]) -> None:
        self.plan, self.name = plan, steps[-1]
        self.steps = {step: plan.steps[step] for step in steps}
        self.inputs = inputs
        """The givens and the other answers that it starts from."""
        self.names = frozenset((*steps, *inputs))

    @cached_property
    def bodies(self) -> list[tuple[str, Node]]:
        """The steps that are formulas, from the answer back."""
        steps = reversed(self.steps.items())
        return [(name, rule.body) for name, rule in steps if isinstance(rule.body, Node)]

    @cached_property
    def sites(self) -> dict[Node, None]:
        """Where a wrong value could have come in: a step, an input, or a part of a formula."""
        names = [*reversed(self.steps), *self.inputs][1:]
        parts = (
            part for _, body in self.bodies for part in body.walk() if part.args and part.names
        )
        return dict.fromkeys([*(Node("name", value=name) for name in names), *parts])


def stretch(plan: Plan, name: str, known: Collection[str]) -> Stretch:
    """The stretch that leads to `name`, when the values of the `known` names are taken as had."""
    return _stretch(plan, name, frozenset(known))


@lru_cache(maxsize=16384)
def _stretch(plan: Plan, name: str, known: frozenset[str]) -> Stretch:
    reached, known = {name}, known - {name}
    for one in reversed(plan.cone(name)):
        if one in reached and one not in known and (rule := plan.steps.get(one)):
            reached.update(rule.needs, rule.when)
    names = [one for one in plan.cone(name) if one in reached]
    steps = tuple(one for one in names if one in plan.steps and one not in known)
    return _shared(plan, steps, tuple(one for one in names if one not in steps))


# Papers that differ only elsewhere share a stretch, and all that is cached on it.
_shared = lru_cache(maxsize=2048)(Stretch)
