"""A device's free bodies, with their equations parsed and checked."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from grader._errors import GraderError, at, suggest
from grader._text import translated
from grader.formulas.dimensions import TRUTH, expect
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import Node
from grader.model.device import FreeBody, Option
from grader.model.parts import Part
from grader.model.plan import Plan

# Loose enough for a step that a solver finds by iteration.
_BALANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Body:
    """A free body under one plan's options. Its `steps` and `equations` have the model's names."""

    part: Part
    source: FreeBody
    steps: tuple[str, ...]
    equations: tuple[Node, ...]


def bodies(plan: Plan) -> Iterator[Body]:
    """The free bodies whose options and needs this plan meets."""
    for part in plan.model.parts:
        for body in part.device.bodies:
            needs = (part.names[name] for name in body.needs)
            if plan.holds(part.conditions(body.when)) and all(name in plan for name in needs):
                rules = (rule for text in body.equations for rule in part.rules(_test(text), {}))
                nodes = (rule.body for rule in rules if plan.holds(rule.when))
                steps = tuple(part.names[name] for name in _steps(body))
                yield Body(part, body, steps, tuple(n for n in nodes if isinstance(n, Node)))


def check_bodies(plan: Plan) -> None:
    """Raise for an unknown name, or an equation whose dimensions disagree."""
    for part in plan.model.parts:
        for body in part.device.bodies:
            with at(f"free body '{translated(body.title, 'en').partition(':')[0]}'"):
                _check_names(part, body)
                for text in body.equations:
                    for rule in part.rules(_test(text), {}):
                        if not isinstance(rule.body, Node) or rule.body.op != "==":
                            raise GraderError(f"{text!r} is not two formulas with = between them.")
                        expect(rule.body, TRUTH, plan.model.type_of)


def is_balanced(equation: Node, values: Mapping[str, Any]) -> bool:
    """Whether the sides agree, judged by the largest term, since a side may be zero."""
    left, right = (evaluator(side)(values) for side in equation.args)
    largest = max(abs(evaluator(term)(values)) for term in _terms(equation))
    return bool(abs(left - right) <= _BALANCE * largest)


def _check_names(part: Part, body: FreeBody) -> None:
    device = part.device
    if isinstance(body.equations, str) or isinstance(body.needs, str):
        raise GraderError("`equations` and `needs` are lists. Put brackets round a single one.")
    if not _steps(body):
        raise GraderError("it leads to no step. Name one.")
    steps = [step.name for step in device.steps]
    for name in _steps(body):
        if name not in steps:
            raise GraderError(f"'{name}' is not a step.{suggest(name, steps)}")
    for name in body.needs:
        if name not in part.names:
            raise GraderError(f"'{name}' is neither a given nor a step.{suggest(name, part.names)}")
    options = {given.name: given.words for given in device.givens if isinstance(given, Option)}
    for option, word in body.when.items():
        if word not in options.get(option, ()):
            raise GraderError(f"'{option}' is not an option with the word '{word}'.")


def _steps(body: FreeBody) -> tuple[str, ...]:
    return (body.step,) if isinstance(body.step, str) else tuple(body.step)


def _test(equation: str) -> str:
    return re.sub("(?<![<>=!])=(?!=)", "==", equation)


def _terms(node: Node) -> Iterator[Node]:
    if node.op in ("==", "+", "-", "neg"):
        for arg in node.args:
            yield from _terms(arg)
    else:
        yield node
