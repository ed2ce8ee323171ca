"""The kind of an exercise's own step or given, where the author has not stated it.

A dimension does not tell a torque from an energy, Hz from rad/s, or a temperature from a rise in
it. The formula and the name usually do.
"""

import re
from collections.abc import Mapping

from grader.exercise.spec import ConstantSpec, ExerciseSpec, GivenSpec
from grader.exercise.temperatures import Settled, count, is_named_as_difference, settle
from grader.formulas.functions import FUNCTIONS, GIVE_AN_ANGLE
from grader.formulas.tree import Node
from grader.model.model import Model
from grader.model.variables import Variable
from grader.quantities.dimension import DIMENSIONLESS, Dimension
from grader.quantities.kinds import kind, kind_for
from grader.quantities.unit import Kind

_FREQUENCY = re.compile(r"(f|nu|freq[a-z]*)(_|\d|$)")
_ROTATION = re.compile(r"(n|w|[Oo]mega)(_|\d|$)")
_TORQUE = re.compile(r"([MTC]|tau|torque|moment[a-z]*|coppia)(_|\d|$)")
_TURNING = ("angle", "angular speed", "angular acceleration")


def is_open(dimension: Dimension) -> bool:
    """Whether the wrong kind for this dimension would change how an answer is read."""
    return dimension in (kind("temperature").dimension, kind("frequency").dimension)


def refined(name: str, by_unit: Kind, formula: Node | None, known: Mapping[str, Variable]) -> Kind:
    """K and °C serve for a temperature and for a difference alike."""
    if by_unit.name != "temperature":
        return by_unit
    absolute = None if formula is None else _is_absolute(formula, known)
    is_sum = formula is not None and formula.op in ("+", "-") and count(formula, levels(known)) == 1
    if absolute is False or is_named_as_difference(name, plainly=is_sum):
        return kind("temperature difference")
    return by_unit


def levels(variables: Mapping[str, Variable]) -> dict[str, bool]:
    """True for each temperature, and False for each difference of temperature."""
    kinds = {name: one.kind.name for name, one in variables.items() if isinstance(one.kind, Kind)}
    return {name: of == "temperature" for name, of in kinds.items() if of.startswith("temperature")}


def settled_temperatures(model: Model, spec: ExerciseSpec, steps: Mapping[str, Node]) -> Settled:
    """The kinds of the exercise's own givens in K or °C that state none."""
    of_devices = {name for part in model.parts for name in part.names.values()}
    known = {n: is_level for n, is_level in levels(model.variables).items() if n not in steps}
    entries: dict[str, GivenSpec | ConstantSpec] = {**spec.given, **spec.constants}
    open_ = [
        name
        for name, entry in entries.items()
        if name in known and name not in of_devices and not entry.kind
        if not re.search("delta_|Δ", str(entry.model_dump(include={"value", "start", "choose"})))
    ]
    for name, step in spec.steps.items():
        if step.kind and step.kind.lower().startswith("temperature"):
            known[name] = step.kind.lower() == "temperature"
    return settle(open_, known, steps) if open_ else Settled({}, set())


def guess(name: str, dimension: Dimension, formula: Node, known: Mapping[str, Variable]) -> Kind:
    turns = _radians(formula, known) == 1
    if dimension == kind("temperature").dimension:
        return refined(name, kind("temperature"), formula, known)
    if dimension == kind("frequency").dimension:
        if _FREQUENCY.match(name):
            return kind("frequency")
        return kind("rad/s") if turns or _ROTATION.match(name) else kind_for(dimension)
    if dimension == kind("energy").dimension:
        return kind("torque" if _TORQUE.match(name) else "energy")
    if dimension == DIMENSIONLESS:
        return kind("angle" if turns else "number")
    return kind_for(dimension)


def _kind_name(node: Node, known: Mapping[str, Variable]) -> str | None:
    found = known[node.value].kind if node.op == "name" else None
    return found.name if isinstance(found, Kind) else None


def _radians(node: Node, known: Mapping[str, Variable]) -> int:
    """The power of the radian, which a dimension does not keep."""
    if node.op in GIVE_AN_ANGLE or _kind_name(node, known) in _TURNING:
        return 1
    powers = [_radians(arg, known) for arg in node.args]
    if node.op in ("*", "/"):
        return powers[0] + (powers[1] if node.op == "*" else -powers[1])
    if node.op in ("+", "-", "neg") or (
        node.op in FUNCTIONS and FUNCTIONS[node.op].dimension == "same"
    ):
        return max(powers)
    return 0


def _is_absolute(node: Node, known: Mapping[str, Variable]) -> bool | None:
    """True for a temperature, False for a difference, and None when the formula does not show."""
    if node.op == "name":
        return {"temperature": True, "temperature difference": False}.get(
            _kind_name(node, known) or ""
        )
    found = [_is_absolute(arg, known) for arg in node.args[node.op == "if" :]]
    if node.op == "-" and found == [True, True]:
        return False
    return True if True in found else False if False in found else None
