"""The general slips in a stretch of working, which need no word from the author."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations, islice
from typing import NamedTuple

from grader.answers.quantity import Quantity
from grader.exercise.exercise import Exercise
from grader.formulas.rearrange import substituted
from grader.formulas.tree import Node
from grader.marking._edits import Editor, general, scaled
from grader.marking._stretch import Stretch
from grader.marking.marks import Cause
from grader.quantities.given import read_unit
from grader.quantities.unit import Unit

MAX_SLIPS = 400
"""For one answer. The longest stretch in the bank has fewer."""

FACTORS = {
    "factor-2": 2.0,
    "factor-2pi": math.tau,
    "factor-60": 60.0,
    "factor-180-pi": 180 / math.pi,
    "factor-g": 9.80665,
}
_LARGEST_POWER = 12
_ICE_POINT = 273.15
# The units whose names get put on each other's numbers, where no prefix tells them apart.
_CONFUSED_UNITS = {
    "angular speed": ("rpm", "rad/s", "rev/s"),
    "angle": ("deg", "rad", "rev"),
    "speed": ("m/s", "km/h"),
    "time": ("s", "min", "h"),
    "temperature": ("degC", "K"),
}


class GeneralSlip(NamedTuple):
    cause: Cause
    step: str
    """The first step that it changes."""
    formula: Node | None
    """That step with the slip; None for a solver."""
    inputs: Mapping[str, Node] = {}
    """What it puts in place of some inputs, wherever they stand."""


def slips_in(exercise: Exercise, stretch: Stretch) -> Iterator[GeneralSlip]:
    """Each slip with an input or in a formula of the stretch."""
    return islice(_Lister(exercise, stretch).slips(), MAX_SLIPS)


def slips_in_writing(
    quantity: Quantity, right: float, typed: float, typed_unit: Unit
) -> Iterator[tuple[Cause, float]]:
    """Each slip with the result itself that could turn `right` into `typed`, and what it gives."""
    unit, kind = quantity.unit, quantity.kind
    if not (shown := unit.from_si(right)):
        return
    ratio = unit.from_si(typed) / shown
    if ratio < 0:
        yield general("sign", value=-1.0), unit.to_si(-shown)
    elif 0 < ratio < math.inf:
        factors = {id_: x if ratio > 1 else 1 / x for id_, x in FACTORS.items()}
        if 0 < abs(power := round(math.log10(ratio))) <= _LARGEST_POWER:
            factors["power-of-ten"] = 10.0**power
        for id_, factor in factors.items():
            if 0.9 < ratio / factor < 1.1:
                yield general(id_, value=factor), unit.to_si(shown * factor)
    for meant in _other_units(quantity, typed_unit):
        cause = general("wrong-unit", value=typed_unit.factor / meant.factor)
        yield cause, typed_unit.to_si(meant.from_si(right))
    if kind.name in ("temperature", "temperature difference"):
        yield general("temperature-offset"), right + math.copysign(_ICE_POINT, typed - right)


@lru_cache(maxsize=1024)
def _other_units(quantity: Quantity, typed: Unit) -> list[Unit]:
    """The units that a number labelled `typed` may really be in, but for a prefix."""
    kind = quantity.kind
    units = (kind.unit, kind.si, *map(read_unit, _CONFUSED_UNITS.get(kind.name, ())))
    return [
        u
        for u in units
        if u.offset != typed.offset or not _is_power_of_ten(u.factor / typed.factor)
    ]


def _is_power_of_ten(factor: float) -> bool:
    return math.isclose(math.log10(factor), round(math.log10(factor)), abs_tol=1e-9)


class _Lister:
    def __init__(self, exercise: Exercise, stretch: Stretch) -> None:
        self._stretch, self._units, plan = stretch, exercise.units, stretch.plan
        self._inputs = [name for name in stretch.inputs if name in exercise.units]
        # What the student has at hand: the sheet's data, and the answers that come before.
        earlier = (name for name in plan.cone(stretch.name)[:-1] if name in exercise.asks)
        at_hand = [
            n
            for n in (*exercise.givens, *exercise.constants, *earlier)
            if n in exercise.units and n in plan
        ]
        self._kinds = {n: exercise.model.variables[n].quantity for n in exercise.units}
        sorts = {name: (kind.name, kind.dimension) for name, kind in self._kinds.items()}
        self._alike = {
            name: [other for other in at_hand if other != name and sorts[other] == sorts[name]]
            for name in (*self._inputs, *stretch.steps)
            if name in sorts
        }

    def slips(self) -> Iterator[GeneralSlip]:
        stretch, editor = self._stretch, Editor(self._alike, self._unity)
        for cause, changes in self._with_inputs():
            step, rule = next(s for s in stretch.steps.items() if changes.keys() & s[1].needs)
            body = substituted(rule.body, changes) if isinstance(rule.body, Node) else None
            yield GeneralSlip(cause, step, body, changes)
        for step, body in stretch.bodies:
            for cause, edited in (*editor.edits(body), *self._with_a_step(step, body)):
                yield GeneralSlip(cause, step, edited)

    def _with_inputs(self) -> Iterator[tuple[Cause, dict[str, Node]]]:
        """The slips that hold wherever an input stands."""
        by_unit: dict[Unit, list[str]] = {}
        for name in self._inputs:
            by_unit.setdefault(self._units[name], []).append(name)
            for other in self._alike[name]:
                yield general("wrong-given", other, name), {name: _name(other)}
            if self._kinds[name].name in ("length", "angle"):
                for factor in (2.0, 0.5):
                    yield (
                        general("factor-2", name, value=factor),
                        {name: scaled(_name(name), factor)},
                    )
            if self._kinds[name].name == "angle":
                complement = Node("-", (Node("number", value=math.pi / 2), _name(name)))
                yield general("sine-for-cosine", name), {name: complement}
        for one, other in combinations(self._inputs, 2):
            if other in self._alike[one]:
                yield general("wrong-given", other, one), {one: _name(other), other: _name(one)}
        for unit, names in by_unit.items():
            for some in dict.fromkeys([tuple(names), *((name,) for name in names)]):
                if unconverted := self._unconverted(unit, some):
                    yield unconverted

    def _unconverted(
        self, unit: Unit, names: tuple[str, ...]
    ) -> tuple[Cause, dict[str, Node]] | None:
        """Numbers put in as they stand on the sheet, where the formula takes SI."""
        if unit.offset:
            offset = Node("number", value=unit.offset)
            return general("temperature-offset"), {n: Node("-", (_name(n), offset)) for n in names}
        if unit.factor == 1 or unit.customary:
            return None
        id_ = "power-of-ten" if _is_power_of_ten(unit.factor) else "wrong-unit"
        id_ = "angle-mode" if self._kinds[names[0]].name == "angle" else id_
        return general(id_, *names), {name: scaled(_name(name), 1 / unit.factor) for name in names}

    def _with_a_step(self, step: str, body: Node) -> Iterator[tuple[Cause, Node]]:
        """The slips with the result of a step on the way."""
        if step == self._stretch.name or step not in self._units:
            return
        for factor in (2.0, 0.5):
            yield general("factor-2", step, value=factor), scaled(body, factor)
        if self._kinds[step].name == "temperature difference":
            yield general("temperature-offset"), Node("+", (body, Node("number", value=_ICE_POINT)))
        elif unconverted := self._unconverted(self._units[step], (step,)):
            yield unconverted[0], substituted(unconverted[1][step], {step: body})

    def _unity(self, factor: Node) -> float:
        unit = self._units.get(factor.value) if factor.op == "name" else None
        return unit.factor if unit and unit.customary else 1.0


def _name(name: str) -> Node:
    return Node("name", value=name)
