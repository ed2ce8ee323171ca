"""A step as one formula: its plan's steps put into each other, down to some chosen names."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from grader.answers.formula.value import is_bounded, value_at
from grader.formulas.evaluate import Evaluator
from grader.formulas.rearrange import substituted
from grader.formulas.simplify import simplified
from grader.formulas.special_cases import Branch, forks, outcome, without
from grader.formulas.tree import Node
from grader.model.plan import Impossible, Plan, Run

_LARGEST_DENOMINATOR = 12


class NoFormula(Impossible):
    """A result has a value, but no formula in the names that are allowed."""


def derived(
    plan: Plan,
    inputs: Mapping[str, Any],
    name: str,
    symbols: tuple[str, ...],
    numbers: Collection[str],
) -> Node:
    """`name` in `symbols`, on the branch that `inputs` take and without their zero terms.

    The givens among `numbers` that are not symbols are put in as numbers. Raises NoFormula.
    """
    run = Run(plan, inputs)
    outcomes = tuple((fork, _outcome(test, run)) for fork, test in _forks(plan, name))
    known = tuple(
        (one, x)
        for one in plan.cone(name)
        if type(x := inputs.get(one)) is float and one not in plan.steps
        if not x or (one.rstrip("'") in numbers and one.rstrip("'") not in symbols)
    )
    return _derived(plan, name, symbols, outcomes, known)


@lru_cache(maxsize=4096)
def _forks(plan: Plan, name: str) -> list[tuple[Node, Evaluator]]:
    bodies = (plan.steps[one].body for one in plan.cone(name) if one in plan.steps)
    found = dict.fromkeys(f for body in bodies if isinstance(body, Node) for f in forks(body))
    return [(fork, outcome(fork)) for fork in found]


def _outcome(test: Evaluator, run: Run) -> Any:
    try:
        return test(run)
    except (Impossible, ArithmeticError, ValueError):
        return 0  # It lies on a branch that is not taken.


@lru_cache(maxsize=4096)
def _derived(
    plan: Plan,
    name: str,
    symbols: tuple[str, ...],
    outcomes: tuple[tuple[Node, Any], ...],
    known: tuple[tuple[str, float], ...],
) -> Node:
    branch = Branch(dict(outcomes))
    formulas = {one: _exact(x) or Node("number", value=x) for one, x in known}

    def formula(one: str) -> Node:
        # Under a mistake, `x` is the mistaken value and `x'` the right one.
        plain = one.rstrip("'")
        if one in formulas:
            return formulas[one]
        is_symbol = plain in symbols and one != name
        if (rule := plan.steps.get(one)) is None or (is_symbol and one not in plan.changed):
            return Node("name", value=plain)
        if not isinstance(rule.body, Node):
            raise NoFormula(
                f"'{plain}' needs a solver, so it has no formula. Ask for a value"
                + ("." if one == name else f", or list '{plain}' under `in`.")
            )
        body = branch.taken(rule.body)
        formulas[one] = substituted(body, {need: formula(need) for need in body.names})
        if not is_bounded(formulas[one]):
            raise NoFormula("its formula is too long. List some earlier results under `in`.")
        return formulas[one]

    tree = simplified(without(_folded(formula(name)), ()), symbols)
    if stray := [one for one in tree.names if one not in symbols]:
        raise NoFormula(f"its formula also needs {', '.join(stray)}. Add that to `in`.")
    return tree


def _folded(tree: Node) -> Node:
    """With what is plain worked out: a half circle leaves `sin(π/2) - sin(-π/2)`, which is 2."""
    if tree.op == "quantity":
        return _exact(tree.value.si) or Node("number", value=tree.value.si)
    if tree.args and not tree.names and (exact := _exact(value_at(tree, {}))):
        return exact
    return Node(tree.op, tuple(map(_folded, tree.args))) if tree.args else tree


def _exact(value: float) -> Node | None:
    """The value as a simple fraction, or as one of π, if it is."""
    for unit in (1.0, math.pi) if abs(value) < 1e4 else ():
        share = Fraction(abs(value) / unit).limit_denominator(_LARGEST_DENOMINATOR)
        if math.isclose(share * unit, abs(value), rel_tol=1e-13):
            node = Node("number", value=float(share.numerator))
            if unit != 1:
                node = Node("*", (node, Node("pi")))
            if share.denominator != 1:
                node = Node("/", (node, Node("number", value=float(share.denominator))))
            return Node("neg", (node,)) if value < 0 else node
    return None
