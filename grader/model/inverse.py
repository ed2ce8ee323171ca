"""Inverse problems: the value of one given at which one result takes a stated value."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from typing import Any

from grader._errors import at
from grader.formulas.dimensions import proportional_power
from grader.formulas.tree import Node
from grader.model.parts import Rule
from grader.model.plan import Impossible, Plan, Run
from grader.model.roots import Residual, all_roots, nearest_root
from grader.model.solution import Solution, Trial
from grader.quantities.unit import Kind
from grader.quantities.write import write_quantity

_DECADES = (-12, -9, -7, -5, -4, *(k / 10 for k in range(-30, 31)), 4, 5, 7, 9, 12)


def solve_for(
    plan: Plan,
    values: Mapping[str, Any],
    unknown: str,
    target: str,
    aim: float,
    conditions: Collection[Rule] = (),
) -> float:
    """The one physical value of `unknown` that makes `target` equal `aim`.

    Where there are several, as for a sine or a square, `conditions` may leave one.
    """
    failed: list[float] = []
    reached: list[float] = []
    trial = Trial(plan, values, unknown, target)

    def result(x: float) -> float | None:
        value = trial.checked(x)
        if value is None:
            failed.append(x)
        else:
            reached.append(value)
        return value

    if (root := _scaled(plan, values, unknown, target, aim)) is not None:
        Solution(plan, {**values, unknown: root})[target]
        return root
    kind, target_kind = (plan.model.variables[name].quantity for name in (unknown, target))
    roots: list[float] = []
    for grid in _grids(plan, values, unknown, kind):
        admitted = filter(plan.model.variables[unknown].admits, grid)
        if roots := all_roots(_residual(result, aim), admitted):
            break
    if len(roots) > 1:
        met = [x for x in roots if _meets(conditions, Run(plan, {**values, unknown: x}))]
        roots = met or roots
    if kind.name == "angle":
        roots = _distinct_angles(roots)
    elif kind.name == "length" and len(roots) == 2 and math.isclose(-roots[0], roots[1]):
        del roots[0]  # the same distance, measured the other way
    if len(roots) == 1:
        at_zero = trial.checked(0.0) if plan.model.variables[unknown].admits(0.0) else None
        if at_zero is not None and math.isclose(at_zero, aim, rel_tol=1e-14):
            roots = [0.0]  # the search stops at round-off, such as 1e-17
        Solution(plan, {**values, unknown: roots[0]})[target]  # raises if any step is impossible
        return roots[0]
    wanted = f"{target} = {write_quantity(aim, target_kind.unit)}"
    if roots:
        some = " and ".join(write_quantity(root, kind.unit) for root in roots[:2])
        count = "two values" if len(roots) == 2 else "several values"
        raise Impossible(
            f"{count} of {unknown} give {wanted}: {some}. The answer is not unique, so give "
            "another result instead, find another given, or rule out the others with `require`."
        )
    if not reached:
        with at(f"no value of {unknown} gives {wanted}"):
            Solution(plan, {**values, unknown: failed[len(failed) // 2]})[target]
    low, high = (write_quantity(end(reached), target_kind.unit, figures=4) for end in (min, max))
    raise Impossible(
        f"no value of {unknown} gives {wanted}: with these givens {target} runs only from about "
        f"{low} to {high}."
    )


def _meets(conditions: Iterable[Rule], run: Run) -> bool:
    try:
        return all(condition.evaluate(run) for condition in conditions)
    except (Impossible, ArithmeticError, ValueError, KeyError):
        return False


def solve_near(
    plan: Plan, values: Mapping[str, Any], unknown: str, target: str, aim: float, start: float
) -> float | None:
    """As `solve_for`, for a student's working: nothing is checked, and the nearest root serves."""
    root = _scaled(plan, values, unknown, target, aim)
    if root is None:
        variable = plan.model.variables[unknown.rstrip("'")]
        signed = variable.sign == "any" or not start
        periodic = variable.quantity.name == "angle"
        result = Trial(plan, values, unknown, target).unchecked
        root = nearest_root(_residual(result, aim), start, signed=signed, periodic=periodic)
    return root


def _residual(result: Callable[[float], float | None], aim: float) -> Residual:
    return lambda x: None if (value := result(x)) is None else (value - aim) / (abs(aim) or 1)


def _scaled(
    plan: Plan, values: Mapping[str, Any], unknown: str, target: str, aim: float
) -> float | None:
    """The root by proportion, exact and unique when the target is a power of the unknown."""
    power = proportion(plan, unknown, target, frozenset(values).intersection(plan.steps))
    if not power or (power != 1 and plan.model.variables[unknown.rstrip("'")].sign == "any"):
        return None
    try:
        ratio = aim / Run(plan, {**values, unknown: 1.0})[target]
        root = math.pow(ratio, 1 / power)
    except (Impossible, ArithmeticError, ValueError):
        return None
    return root if 0 < root < math.inf else None


@lru_cache(maxsize=1024)
def proportion(
    plan: Plan, unknown: str, target: str, fixed: frozenset[str] = frozenset()
) -> float | None:
    """The k for which `target` is proportional to `unknown`**k, if the formulas show one."""
    powers: dict[str, float | None] = {}
    for name in plan.cone(target):
        rule = plan.steps.get(name)
        if rule is None or name in fixed:
            powers[name] = float(name == unknown)
        elif isinstance(rule.body, Node):
            powers[name] = proportional_power(rule.body, powers)
        else:
            powers[name] = 0.0 if all(powers[need] == 0 for need in rule.needs) else None
    return powers[target]


def _grids(
    plan: Plan, values: Mapping[str, Any], unknown: str, kind: Kind
) -> Iterable[list[float]]:
    """Where to look, likeliest first. Validity often ends at a given of like dimension."""
    alike = [
        abs(value)
        for name, value in values.items()
        if isinstance(other := plan.model.variables[name].kind, Kind)
        and other.dimension == kind.dimension
        and value
    ]
    edges = [value * factor for value in alike for factor in (0.999, 1.001)]
    if kind.name == "angle":
        degrees = [*range(-180, 361, 3), 1e-6, 0.01, 0.1, 1]
        yield [*map(math.radians, degrees), *edges, *(-edge for edge in edges)]
        yield [math.tau * 1.05**k for k in range(60)]
        return
    centre = math.exp(sum(map(math.log, alike)) / len(alike)) if alike else kind.unit.to_si(1)
    grid = [*(centre * 10**decade for decade in _DECADES), *edges]
    yield [0.0, *grid, *(-x for x in grid)]


def _distinct_angles(roots: list[float]) -> list[float]:
    directions = {round(root % math.tau, 6): root for root in sorted(roots, key=abs, reverse=True)}
    return sorted(directions.values())
