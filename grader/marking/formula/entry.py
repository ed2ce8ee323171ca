"""A formula on a paper. To the answers after it, it is its value on the student's givens."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from grader.answers.base import Answer
from grader.answers.comparison import Comparison, Status
from grader.answers.formula.value import FormulaValue, is_bounded, value_at
from grader.exercise.asks.formula import Derivation
from grader.exercise.exercise import Variant
from grader.formulas.rearrange import isolate, substituted
from grader.formulas.tree import Node
from grader.marking._causes import Finding
from grader.marking._entry import Entry
from grader.marking._working import Working
from grader.marking.formula._slips import slips
from grader.marking.marks import Cause
from grader.model.plan import Impossible


class FormulaEntry(Entry):
    def __init__(self, variant: Variant, name: str, answer: Answer, comparison: Comparison) -> None:
        super().__init__(variant, name, answer, comparison)
        derivation = variant.exercise.varying[name]
        assert isinstance(derivation, Derivation)
        self._derivation = derivation

    def take(self, expected: Any) -> bool:
        if not self.meets(expected, 0):
            return False
        self.expected, self.comparison = expected, Comparison(Status.CORRECT)
        return True

    def meets(self, value: Any, slack: float, doubt: float = 0.0) -> bool:
        return value is not None and self.ask.type.agrees(self.value, value)

    @property
    def is_word(self) -> bool:
        return False

    @property
    def is_zero(self) -> bool:
        return not self.value or math.isnan(self.value)

    @property
    def likely_unrounded(self) -> float:
        return self._carried

    def carry_into(self, working: Working) -> None:
        """In `(T_A + T_B) r` the student goes on to put their own T_A, if they gave one."""
        value = value_at(self.value.tree, working.run)
        is_free = self._derivation.type.either_sign
        self._carried = math.copysign(value, self.value) if is_free else value
        if not self.is_wrong:
            # With a wrong T_A, a right formula is simply the step on the way to the next answer.
            if math.isclose(self._carried, self.key, rel_tol=0.01):
                working.carry(self.name, float(self.key))
            self._carried = float(self.key)
        elif not math.isnan(value):
            working.carry(self.name, self._carried)

    def ways(self, entries: Mapping[str, Entry]) -> Iterator[tuple[FormulaValue, list[str]]]:
        """What the student's own wrong formulas lead to: all of them, or all but one.

        Then the other roads from each, such as from the greatest pressure to the torque.
        """
        wrong = self._wrong_before(entries)
        fewer = ([name for name in wrong if name != skipped] for skipped in wrong)
        for used in filter(None, (list(wrong), *fewer)):
            if tree := self._built_on({name: wrong[name] for name in used}, ()):
                yield self.key.other(tree), used
        for other in filter(_is_wrong_formula, entries.values()):
            for step, formula in self._roads_from(other.name):
                own = {**wrong, other.name: other.value.tree, step: formula}
                if tree := self._built_on(own, ()):
                    yield self.key.other(tree), [other.name]

    def _roads_from(self, other: str) -> Iterator[tuple[str, Node]]:
        """Each step on the way to this answer that can be had from another answer, and how."""
        case = self._variant.case
        plan, equations = case.worked, []
        steps = [name for name in plan.cone(self.name) if name in plan.steps and name != other]
        if other not in plan.cone(self.name) and isinstance(body := plan.steps[other].body, Node):
            equations.append((Node("name", value=other), body))
        for relation in plan.model.relations:
            if other in relation.needs and plan.can_run(relation):
                assert isinstance(relation.body, Node)
                left, right = relation.body.args
                equations += [] if case.solution.imbalance(relation) else [(left, right)]
        for (left, right), step in product(equations, steps):
            if step in (*left.names, *right.names):
                yield from ((step, formula) for formula in isolate(step, left, right))

    def findings(self, entries: Mapping[str, Entry], held: tuple[str, ...]) -> list[Finding]:
        """The known mistakes that give it, besides those `held`, or else the general slips."""
        wrong, found = self._wrong_before(entries), []
        for mistake in self._variant.case.mistakes_in(self.name):
            for own in ({}, wrong)[: 1 + bool(wrong)] if mistake not in held else ():
                tree = self._built_on(own, (*held, mistake))
                if tree and self.meets(value := self.key.other(tree), 0):
                    found.append(Finding(Cause(mistake), value, self.name))
                    break
        if found or self.is_zero:
            return found
        built = wrong and self._built_on(wrong, ())
        bases = [self.key.tree, *([built] if built else [])]
        causes = slips(self.value, bases, self._derivation)
        return [Finding(cause, self.value, self.name, in_writing=True) for cause in causes]

    def _wrong_before(self, entries: Mapping[str, Entry]) -> dict[str, Node]:
        cone = self._variant.case.worked.cone(self.name)[:-1]
        earlier = (entries[name] for name in cone if name in entries)
        return {one.name: one.value.tree for one in filter(_is_wrong_formula, earlier)}

    def _built_on(self, own: Mapping[str, Node], mistakes: tuple[str, ...]) -> Node | None:
        """Its formula with these mistakes, and with these formulas for earlier steps."""
        variant = self._variant
        # A given that cancels out of the key, such as a mass, may not cancel out of this.
        also = (*own, *variant.case.data) if own else ()
        try:
            tree = own.get(self.name) or self._derivation.tree(variant, self.name, mistakes, also)
        except Impossible:
            return None
        for name, formula in reversed(list(own.items())):
            if not is_bounded(tree := substituted(tree, {name: formula})):
                return None
        return tree


def _is_wrong_formula(entry: Entry) -> bool:
    return isinstance(entry, FormulaEntry) and entry.is_wrong and entry.is_carried
