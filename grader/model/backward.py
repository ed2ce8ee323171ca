"""An inverse problem as a student works it: from the stated result, step by step, back.

If `t = n / a`, `a = M / J` and `M = F r`, and `t` is stated, the steps become `a = n / t`,
`M = a J` and `F = M / r`. After that an inverse problem is a plan like any other.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from grader.formulas.rearrange import isolate, substituted
from grader.formulas.special_cases import ZERO, without
from grader.formulas.tree import Node
from grader.model.inverse import solve_near
from grader.model.parts import Rule, Solver
from grader.model.plan import Impossible, Plan, Run

# Steps that are put into each other can double in size each time.
_MAX_NODES = 300
_SAME = 1e-7


class Reversal(NamedTuple):
    """`name` is found from `result`, which the device computes from it by the steps `through`."""

    name: str
    result: str
    through: tuple[str, ...]
    formula: Node | None
    """`result` in terms of `name`. None if a solver stands between them, or it is too long."""
    ways: tuple[Rule, ...]
    """The closed forms that may hold, and last a search for the root."""


def guide(name: str) -> str:
    """The name under which a search for the root of `name` is told where to start."""
    return f"{name}~"


def zeros_among(values: Mapping[str, Any], plan: Plan) -> frozenset[str]:
    """The givens that are zero. A term that vanishes can make the way back much shorter."""
    return frozenset(
        [
            name
            for name, x in values.items()
            if type(x) is float and not x and name not in plan.steps
        ]
    )


@lru_cache(maxsize=4096)
def reduced(plan: Plan, zeros: frozenset[str], ones: frozenset[str] = frozenset()) -> Plan:
    """The plan without these terms and factors, and without the steps that then vanish too."""
    if not zeros and not ones:
        return plan
    steps, vanished = dict(plan.steps), set(zeros)
    for name in dict.fromkeys(one for step in plan.steps for one in plan.cone(step)):
        rule = plan.steps.get(name)
        if not rule or not isinstance(rule.body, Node):
            continue
        if (body := without(rule.body, vanished, ones)) != rule.body:
            steps[name] = replace(rule, body=body)
        if body == ZERO != rule.body:
            vanished.add(name)
    return plan.with_steps(steps)


@lru_cache(maxsize=4096)
def reversals(plan: Plan, unknown: str, target: str) -> tuple[Reversal, ...]:
    """From the target back to the unknown, by the steps that every path between them passes."""
    moving = [name for name in plan.cone(target) if unknown in plan.cone(name)]
    place = {name: index for index, name in enumerate(moving)}
    bypassed = {
        between
        for name in moving[1:]
        for need in plan.steps[name].needs
        for between in moving[place.get(need, place[name]) + 1 : place[name]]
    }
    links = pairwise(name for name in moving if name not in bypassed)
    found = (_reversal(plan, a, tuple(moving[place[a] + 1 : place[b] + 1])) for a, b in links)
    return tuple(found)[::-1]


def worked_back(
    plan: Plan, values: Mapping[str, Any], unknown: str, target: str, *, exact: bool
) -> Plan:
    """The plan in which `target` is a given, with the closed forms that suit these values.

    `values` holds the givens, the target and a `guide` for each reversed step. If the guides are
    `exact`, a form must give its guide; otherwise the one that comes nearest is taken.
    """
    run, chosen = Run(plan, values), []
    for reversal in reversals(plan, unknown, target):
        *forms, search = reversal.ways
        near, variable = (
            values[guide(reversal.name)],
            plan.model.variables[reversal.name.rstrip("'")],
        )
        found = [(x, rule) for rule in forms if (x := _value(rule, run)) is not None]
        if exact:
            found = [pair for pair in found if math.isclose(pair[0], near, rel_tol=_SAME)]
        ranked = sorted(found, key=lambda pair: (not variable.admits(pair[0]), abs(pair[0] - near)))
        if ranked:
            run[reversal.name], rule = ranked[0]
        else:
            # A mistake can leave a closed form with no value, and then no search will find one.
            rule = search if exact or not forms else forms[0]
            run[reversal.name] = near
        chosen.append((reversal.name, rule))
    return _replanned(plan, target, tuple(chosen))


@lru_cache(maxsize=1024)
def unsolvable(plan: Plan, unknown: str) -> Plan:
    """The plan of a mistake that loses the unknown. What does not rest on it still has a value."""
    return plan.with_steps({**plan.steps, unknown: Rule(Node("number", value=math.nan))})


@lru_cache(maxsize=4096)
def _replanned(plan: Plan, target: str, chosen: tuple[tuple[str, Rule], ...]) -> Plan:
    steps = {name: rule for name, rule in plan.steps.items() if name != target}
    return plan.with_steps(steps | dict(chosen))


def _value(rule: Rule, run: Run) -> float | None:
    try:
        value = rule.evaluate(run)
    except (Impossible, ArithmeticError, ValueError):
        return None
    return value if math.isfinite(value) else None


def _reversal(plan: Plan, name: str, through: tuple[str, ...]) -> Reversal:
    result, formula = through[-1], joined(plan, through)
    forms = isolate(name, formula, Node("name", value=result)) if formula else []
    when = {option: word for step in through for option, word in plan.steps[step].when.items()}
    needs = (need for step in through for need in plan.steps[step].needs)
    inputs = [need for need in dict.fromkeys(needs) if need not in (name, *through)]

    def root(**values: Any) -> float:
        aim, start = values.pop(result), values.pop(guide(name))
        found = solve_near(_only(plan, through), values | when, name, result, aim, start)
        if found is None:
            raise Impossible(f"no value of {name} gives that {result}.")
        return found

    search = Solver(root, tuple((one, one) for one in (*inputs, result, guide(name))), "")
    ways = (*(Rule(form, when) for form in forms), Rule(search, when))
    return Reversal(name, result, through, formula, ways)


@lru_cache(maxsize=1024)
def _only(plan: Plan, steps: tuple[str, ...]) -> Plan:
    return plan.with_steps({name: plan.steps[name] for name in steps})


def joined(plan: Plan, steps: tuple[str, ...]) -> Node | None:
    """The last of these steps, with the others put into it."""
    formulas: dict[str, Node] = {}
    for name in steps:
        if not isinstance(body := plan.steps[name].body, Node):
            return None
        formulas[name] = substituted(body, formulas)
        if sum(1 for _ in formulas[name].walk()) > _MAX_NODES:
            return None
    return formulas[steps[-1]]
