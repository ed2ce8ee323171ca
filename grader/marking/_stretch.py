"""A stretch: the steps that lead to one answer from the givens and the student's other answers.

Every slip that could spoil that answer lies in its stretch. What is worked out here depends on no
number, so it is cached for the whole class.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.rearrange import isolate
from grader.formulas.tree import Node
from grader.model.parts import Rule
from grader.model.plan import Plan
from grader.quantities.unit import Kind

FREE = "?"
"""The name of the value that is being fitted."""

_SOLVER_COST = 100


class Rerun(NamedTuple):
    """What must be computed again after a change, in order. The last is the answer."""

    lines: tuple[tuple[str, Evaluator], ...]
    cost: int


class Road(NamedTuple):
    relation: Rule | None
    takes: tuple[str, ...]
    rerun: Rerun


class Stretch:
    def __init__(
        self, plan: Plan, name: str, steps: tuple[str, ...], inputs: tuple[str, ...]
    ) -> None:
        self.plan, self.name = plan, name
        self.steps = {step: plan.steps[step] for step in steps}
        self.inputs = inputs
        """The givens and the other answers that it starts from."""
        self._freed: dict[Node, Rerun] = {}

    def rerun(
        self, changes: Iterable[tuple[str, Node]], formulas: Mapping[str, Node] = {}
    ) -> Rerun:
        """With `changes` made to some values first, and other `formulas` for some steps."""
        lines = [(name, evaluator(formula)) for name, formula in changes]
        changed, cost = {name for name, _ in lines}, len(lines)
        for name, rule in self.steps.items():
            if name in formulas:
                lines.append((name, evaluator(formulas[name])))
            elif name == self.name or not changed.isdisjoint(rule.needs):
                lines.append((name, rule.evaluate))
            else:
                continue
            changed.add(name)
            cost += 1 if name in formulas or isinstance(rule.body, Node) else _SOLVER_COST
        return Rerun(tuple(lines), cost)

    def freeing(self, site: Node) -> Rerun:
        """With the value `FREE` in place of a name, or of a part of the formulas."""
        if site not in self._freed:
            free = Node("name", value=FREE)
            if site.op != "name":
                bodies = ((name, body) for name, body in self.bodies if site in body.walk())
                rerun = self.rerun((), {n: _replaced(body, site, free) for n, body in bodies})
            elif site.value in self.steps:
                rerun = self.rerun((), {site.value: free})
            else:
                rerun = self.rerun([(site.value, free)])
            self._freed[site] = rerun
        return self._freed[site]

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

    @cached_property
    def roads(self) -> list[Road]:
        """The other ways to the answer: a declared relation, or a later step worked backwards."""
        equations: list[tuple[Rule | None, Node, Node, Iterable[str]]] = [
            (None, Node("name", value=later), rule.body, [self.name])
            for later, rule in self.plan.steps.items()
            if self.name in rule.needs
            and isinstance(rule.body, Node)
            and isinstance(self.plan.model.variables[later].kind, Kind)
        ]
        for relation in filter(self.plan.can_run, self.plan.model.relations):
            assert isinstance(relation.body, Node)
            left, right = relation.body.args
            equations.append(
                (relation, left, right, [s for s in self.steps if s in relation.needs])
            )
        return [
            Road(relation, (*formula.names, *self._beside(step)), self.rerun((), {step: formula}))
            for relation, left, right, steps in equations
            for step in steps
            for formula in isolate(step, left, right)
        ]

    def _beside(self, step: str) -> tuple[str, ...]:
        """The inputs that the answer still takes when this step comes by another road."""
        if step == self.name:
            return ()
        inputs = stretch(self.plan, self.name, {*self.inputs, step}).inputs
        return tuple(name for name in inputs if name != step)


def stretch(plan: Plan, name: str, known: Collection[str]) -> Stretch:
    """The stretch that leads to `name`, when the values of the `known` names are taken as had."""
    return _stretch(plan, name, frozenset(known).intersection(plan.cone(name)[:-1]))


@lru_cache(maxsize=8192)
def _stretch(plan: Plan, name: str, known: frozenset[str]) -> Stretch:
    reached = {name}
    for one in reversed(plan.cone(name)):
        if one in reached and one not in known and (rule := plan.steps.get(one)):
            reached.update(rule.needs, rule.when)
    names = [one for one in plan.cone(name) if one in reached]
    steps = tuple(one for one in names if one in plan.steps and one not in known)
    return _shared(plan, name, steps, tuple(one for one in names if one not in steps))


# Papers that differ only further up share a stretch, and all that is cached on it.
_shared = lru_cache(maxsize=2048)(Stretch)


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    return Node(node.op, tuple(_replaced(arg, old, new) for arg in node.args), node.value)
