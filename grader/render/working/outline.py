"""The steps of a worked solution, in order, each in the form that holds for a variant.

Variants that take the same branches share one outline, so it is made once for all of them.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from grader._text import LANGUAGES, translated
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.statement import placeholders
from grader.formulas.evaluate import Evaluator
from grader.formulas.special_cases import Branch, forks, outcome
from grader.formulas.tree import Node
from grader.model.backward import Reversal, guide, reduced, reversals, worked_back, zeros_among
from grader.model.parts import Rule
from grader.model.plan import Impossible, Plan
from grader.quantities.unit import Amount


class Entry(NamedTuple):
    name: str
    rule: Rule
    reasons: tuple[Node, ...] = ()
    """Why this branch holds: see `Branch.reasons`."""
    twins: tuple[str, ...] = ()
    """The same step in other uses of the device, where nothing in it differs."""
    reversal: Reversal | None = None
    """Set where `rule` works back from a result."""


@dataclass(frozen=True, eq=False)
class Outline:
    exercise: Exercise
    forward: Plan
    """The relations as their authors wrote them, on the branches that hold."""
    entries: tuple[Entry, ...]
    checks: tuple[Node, ...]
    """What working back had to assume of a branch, since it depends on the unknown."""
    zeros: frozenset[str]
    """The terms that were dropped."""

    def lines(self) -> Iterator[tuple[Node, str | None]]:
        """Each formula that is worked with numbers, and the name that it gives."""
        numbers = self.exercise.units
        reasons = [*self.checks]
        for name, rule, why, _, reversal in self.entries:
            reasons += why
            if isinstance(rule.body, Node) and name in numbers and rule.body.names:
                yield rule.body, name
            elif reversal and reversal.formula:
                yield reversal.formula, reversal.result
        sides = (side for reason in reasons for side in reason.args if side.args)
        yield from ((side, None) for side in sides if numbers.keys() >= {*side.names})


class _Decided(NamedTuple):
    plan: Plan
    reasons: Mapping[str, tuple[Node, ...]]


def outline(variant: Variant) -> Outline:
    exercise, case = variant.exercise, variant.case
    run = case.solution.run
    zeros, ones = left_out(variant)
    plan = reduced(case.plan, zeros, ones)
    outcomes = tuple([_tried(one, run) for one in _forks(exercise, plan, case.target).values()])
    worked = _decided(exercise, plan, case.target, outcomes).plan
    if case.find and case.target:
        names = [one.name for one in reversals(worked, case.find, case.target)]
        values = {**case.inputs, **{guide(name): run[name] for name in names}}
        worked = worked_back(worked, values, case.find, case.target, exact=True)
    return _outline(exercise, plan, case.target, outcomes, worked, zeros)


def left_out(variant: Variant) -> tuple[frozenset[str], frozenset[str]]:
    """The terms of 0 and the factors of 1 that the solution does not write."""
    case = variant.case
    run = case.solution.run
    terms, factors = idle(variant.exercise, case.plan)
    # `grader solve` can set a name that the exercise leaves alone.
    zeros = frozenset([name for name in terms if run[name] == 0])
    if case.find:
        zeros |= zeros_among(case.inputs, case.plan)
    return zeros, frozenset([name for name in factors if run[name] == 1])


@lru_cache(maxsize=1024)
def idle(exercise: Exercise, plan: Plan) -> tuple[list[str], list[str]]:
    """The terms and factors that change nothing, and that the sheet does not show."""
    statements = [translated(exercise.spec.statement, lang) for lang in LANGUAGES]
    shown = {name for text in statements for name in placeholders(text)} | {*exercise.constants}
    if not all(statements):
        shown |= {*exercise.givens}
    fixed = {
        name: given.stated for name, given in exercise.givens.items() if len(given.values) == 1
    }
    defaults = {
        name: variable.default
        for name, variable in exercise.model.variables.items()
        if name in plan.givens and name not in exercise.givens and name != exercise.spec.find
    }
    hidden = {
        name: datum
        for name, datum in (defaults | fixed).items()
        if name in plan.givens and name not in shown and isinstance(datum, Amount)
    }
    ones = [n for n, one in hidden.items() if n in defaults and one.si == 1 and not one.unit.text]
    return [name for name, datum in hidden.items() if datum.si == 0], ones


def _tried(evaluate: Evaluator, values: Mapping[str, Any]) -> Any:
    try:
        return evaluate(values)
    except (Impossible, ArithmeticError, ValueError):  # It lies on a branch that is not taken.
        return None


def _needed(exercise: Exercise, plan: Plan, target: str | None) -> list[str]:
    ends = filter(None, (target, *exercise.asks))
    return list(dict.fromkeys(n for end in ends for n in plan.cone(end) if n in plan.steps))


@lru_cache(maxsize=1024)
def _forks(exercise: Exercise, plan: Plan, target: str | None) -> dict[Node, Evaluator]:
    bodies = (plan.steps[name].body for name in _needed(exercise, plan, target))
    return {one: outcome(one) for body in bodies if isinstance(body, Node) for one in forks(body)}


@lru_cache(maxsize=1024)
def _decided(
    exercise: Exercise, plan: Plan, target: str | None, outcomes: tuple[Any, ...]
) -> _Decided:
    known = dict(zip(_forks(exercise, plan, target), outcomes, strict=True))
    steps, reasons = dict(plan.steps), {}
    for name in _needed(exercise, plan, target):
        rule, branch = plan.steps[name], Branch(known)
        if isinstance(rule.body, Node):
            steps[name] = replace(rule, body=branch.taken(rule.body))
        reasons[name] = tuple(dict.fromkeys(branch.reasons))
    return _Decided(plan.with_steps(steps), reasons)


@lru_cache(maxsize=1024)
def _outline(
    exercise: Exercise,
    plan: Plan,
    target: str | None,
    outcomes: tuple[Any, ...],
    worked: Plan,
    zeros: frozenset[str],
) -> Outline:
    forward, reasons = _decided(exercise, plan, target, outcomes)
    find = exercise.spec.find
    back = {one.name: one for one in reversals(forward, find, target)} if find and target else {}
    entries: dict[str, Entry] = {}
    checks: list[Node] = []
    seen: set[str] = set()

    def visit(names: Iterable[str]) -> None:
        for name in names:
            if name in seen or name not in worked.steps:
                continue
            seen.add(name)
            rule, reversal = worked.steps[name], back.get(name)
            steps = reversal.through if reversal else (name,)
            all_reasons = dict.fromkeys(one for step in steps for one in reasons[step])
            why = tuple(one for one in all_reasons if is_known(one, name))
            checks.extend(one for one in all_reasons if one not in why)
            inputs = (need for step in steps for need in forward.steps[step].needs)
            visit([reversal.result] if reversal else [])
            visit(need for one in why for need in one.names)
            visit(need for need in inputs if need not in steps)
            entries[name] = Entry(name, rule, why, reversal=reversal)

    def is_known(reason: Node, step: str) -> bool:
        """A reason may rest on the unknown, to which this very step leads."""
        leads_back = step in back or (find and step in worked.cone(find))
        return not (leads_back and any(find in plan.cone(name) for name in reason.names))

    visit(exercise.asks)
    for check in checks:
        visit(check.names)
    merged = _without_repeats(exercise, entries.values())
    return Outline(exercise, forward, merged, tuple(dict.fromkeys(checks)), zeros)


def _without_repeats(exercise: Exercise, entries: Iterable[Entry]) -> tuple[Entry, ...]:
    """Twin devices share a step whose formula and inputs are the same. An ask keeps its own."""
    origins = {
        name: (part.device.id, own)
        for part in exercise.model.parts
        for own, name in part.names.items()
    }
    kept: dict[object, Entry] = {}
    same: dict[str, str] = {}
    for entry in entries:
        name, body = entry.name, entry.rule.body
        key: object = name
        if name in origins and isinstance(body, Node) and not entry.reversal:
            key = origins[name], *(one.renamed(same) for one in (body, *entry.reasons))
        first = kept.setdefault(key, entry)
        if first is entry:
            continue
        same[name] = first.name
        if name in exercise.asks:
            kept[name] = entry
        else:
            kept[key] = first._replace(twins=(*first.twins, name))
    return tuple(kept.values())
