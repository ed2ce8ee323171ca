"""The units that a solution is worked in, so that each line can be keyed in as it stands."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from grader.exercise.exercise import Exercise
from grader.exercise.kind_guess import guess
from grader.formulas.dimensions import fixed_power, type_of
from grader.formulas.evaluate import evaluator
from grader.formulas.functions import GIVE_AN_ANGLE
from grader.formulas.tree import Node
from grader.quantities.dimension import DIMENSIONLESS, TEMPERATURE, Dimension
from grader.quantities.given import read_unit
from grader.quantities.kinds import kind, kind_of
from grader.quantities.unit import Amount, Atom, Kind, Unit

_NAMED = ("psi", "ksi", "slug")
_IN_TURNS = {"angle": "rev", "angular speed": "rpm", "time": "min"}


class Units:
    """Coherent SI; or, with `base`, the coherent units of that force and that length.

    With `scale`, temperatures stay in °C or °F. With `as_stated`, each given keeps its unit and
    each step takes the one that its formula gives, as suits Btu, pounds and hours. With
    `in_turns`, revolutions and minutes replace radians and seconds. Each must be tried on every
    line, in order, with `suits`.
    """

    def __init__(
        self,
        exercise: Exercise,
        base: tuple[Unit, Unit] | None = None,
        scale: Unit | None = None,
        as_stated: bool = False,
        in_turns: bool = False,
    ) -> None:
        self._exercise, self._base, self._scale = exercise, base, scale
        self._as_stated, self._in_turns = as_stated, in_turns
        self._variables = exercise.model.variables
        self._derived: dict[str, Unit] = {}

    def of(self, name: str) -> Unit:
        stated = self._exercise.units[name]
        unit = self._derived.get(name) or self.of_kind(self._variables[name].quantity)
        is_kept = self._as_stated and name not in self._derived and not stated.offset
        is_plain = stated.angle or not stated.dimension.powers
        keeps = (is_kept and not is_plain) or (stated.customary and _is_same(stated, unit))
        return stated if keeps else unit

    def of_kind(self, of: Kind) -> Unit:
        if of.name == "temperature" and self._scale:
            return self._scale
        if self._in_turns and of.name in _IN_TURNS:
            return read_unit(_IN_TURNS[of.name])
        powers = dict(of.dimension.powers)
        if not self._base or powers.keys() <= {"s"} or powers.keys() - {"kg", "m", "s", "K"}:
            return _without_prefixes(of)
        mass, metres, seconds, kelvins = (powers.get(name, 0) for name in ("kg", "m", "s", "K"))
        degree = read_unit("degR" if of.name == "temperature" else "delta_degF")
        parts = (*self._base, read_unit("s"), degree)
        exponents = (mass, metres - mass, seconds + 2 * mass, kelvins)
        unit = Unit.of((one.terms[0][0], p) for one, p in zip(parts, exponents, strict=True) if p)
        return next((named for named in map(read_unit, _NAMED) if _is_same(named, unit)), unit)

    def of_formula(self, node: Node) -> Unit:
        if node.op == "name":
            return self.of(node.value)
        if node.op == "quantity":
            return self.of_amount(node.value)
        dimension = type_of(node, self._exercise.model.type_of)
        known = dimension if isinstance(dimension, Dimension) else DIMENSIONLESS
        unit = self.of_kind(guess("", known, node, self._variables))
        return self._product(node, unit)

    def _product(self, node: Node, usual: Unit) -> Unit:
        """With `as_stated`, the unit that the units in a formula multiply to."""
        if not self._as_stated or not usual.dimension.powers or usual.dimension == TEMPERATURE:
            return usual
        return Unit.of((atom, power) for atom, power in self._atoms(node).items() if power)

    def _atoms(self, node: Node) -> dict[Atom, float]:
        if node.op in ("name", "quantity"):
            return {atom.as_difference(): power for atom, power in self.of_formula(node).terms}
        parts = [self._atoms(arg) for arg in node.args]
        if node.op in ("+", "-", "neg", "abs"):
            return parts[0] or parts[-1]
        power = fixed_power(node.args[1]) or 0 if node.op == "**" else 0
        weights = {"*": (1, 1), "/": (1, -1), "sqrt": (0.5,), "**": (power,)}.get(node.op, ())
        atoms: dict[Atom, float] = {}
        for part, weight in zip(parts, weights, strict=False):
            atoms |= {atom: atoms.get(atom, 0) + own * weight for atom, own in part.items()}
        return atoms

    def of_amount(self, amount: Amount) -> Unit:
        unit = self.of_kind(kind_of(amount.unit))
        is_difference = unit.offset and not amount.unit.offset
        return amount.unit if is_difference or _is_same(unit, amount.unit) else unit

    def of_result(self, name: str) -> Unit:
        """A US exercise shows no step in millimetres, unless that is the unit of its key."""
        stated = self._exercise.units[name]
        is_free = self._base and name not in self._exercise.asks and stated.dimension.powers
        is_stated = name in self._exercise.spec.steps and self._exercise.spec.steps[name].unit
        return self.of(name) if is_free and not (is_stated or stated.angle) else stated

    def takes_degrees(self, node: Node) -> bool:
        """Whether a formula is an angle that can be worked in degrees, as `2 * a - b` can."""
        match node.op:
            case "name":
                return self._exercise.units.get(node.value) == kind("angle").unit
            case "quantity":
                return bool(node.value.unit == kind("angle").unit)
            case "number":
                return not node.value
            case "+" | "-" | "neg" | "abs":
                return all(map(self.takes_degrees, node.args))
            case "*" | "/":
                orders = [node.args, node.args[::-1]] if node.op == "*" else [node.args]
                return any(self.takes_degrees(a) and self._is_pure(b) for a, b in orders)
        return node.op in ("pi", *GIVE_AN_ANGLE)

    def _is_pure(self, node: Node) -> bool:
        if node.op == "name":
            return getattr(self._variables[node.value].kind, "name", "") == "number"
        return node.op in ("number", "+", "-", "*", "/") and all(map(self._is_pure, node.args))

    def suits(self, formula: Node, name: str | None, values: Mapping[str, Any]) -> bool:
        """Whether the bare numbers in these units give the number of the result."""
        if name and self._as_stated:
            self._derived[name] = self._product(
                formula, self.of_kind(self._variables[name].quantity)
            )
        unit = self.of(name) if name else self.of_formula(formula)
        # Moved a little, so that no two values cancel by chance.
        moved = {n: values[n] * (1 + 1e-4 * i) + 1e-9 for i, n in enumerate(formula.names, 1)}
        bare = {n: self.of(n).from_si(value) for n, value in moved.items()}
        try:
            keyed_in, wanted = evaluator(self._bare(formula))(bare), evaluator(formula)(moved)
        except (ArithmeticError, ValueError):
            return False
        return math.isclose(keyed_in, unit.from_si(wanted), rel_tol=1e-7)

    def _bare(self, node: Node) -> Node:
        if node.op == "quantity":
            return Node("number", value=self.of_amount(node.value).from_si(node.value.si))
        return Node(node.op, tuple(map(self._bare, node.args)), node.value)


def working_units(
    exercise: Exercise, lines: Sequence[tuple[Node, str | None]], values: Mapping[str, Any]
) -> Units:
    """The most familiar units that suit every line: a formula, and the name that it gives."""
    results = (exercise.units[name] for _, name in lines if name and name in exercise.units)
    counts_turns = any(
        unit.symbol.endswith("rev") and not unit.dimension.powers for unit in results
    )
    for units in _candidates(exercise, counts_turns):
        if all(units.suits(formula, name, values) for formula, name in lines):
            return units
    return Units(exercise)


def _candidates(exercise: Exercise, counts_turns: bool) -> Iterator[Units]:
    stated = [exercise.units[name] for name in exercise.givens if name in exercise.units]
    measured = [unit for unit in stated if dict(unit.dimension.powers).keys() - {"s"}]
    scale = next((unit for unit in stated if unit.offset), None)
    if 2 * sum(map(_is_us, measured)) > len(measured):
        counts = Counter(atom.symbol for unit in stated for atom, _ in unit.terms)
        force = "kip" if counts["kip"] + counts["ksi"] > counts["lbf"] + counts["psi"] else "lbf"
        length = "in" if counts["in"] + counts["psi"] + counts["ksi"] >= counts["ft"] else "ft"
        base = read_unit(force), read_unit(length)
        if counts_turns:
            yield Units(exercise, base, in_turns=True)
        for as_stated in (True, False) if counts["Btu"] + counts["kBtu"] else (False,):
            yield from (
                Units(exercise, base, one, as_stated) for one in dict.fromkeys((scale, None))
            )
    elif counts_turns:
        yield Units(exercise, in_turns=True)
    elif scale and scale.factor == 1:
        yield Units(exercise, scale=scale)


def _is_us(unit: Unit) -> bool:
    return unit.customary or "degF" in unit.text or "degR" in unit.text


def _is_same(one: Unit, other: Unit) -> bool:
    is_alike = (one.dimension, one.offset) == (other.dimension, other.offset)
    return is_alike and math.isclose(one.factor, other.factor)


def _without_prefixes(of: Kind) -> Unit:
    """N/mm³ is worked in N/m³, which would puzzle a reader as kg/(m²·s²)."""
    if of.name != "quantity" or len(of.unit.terms) < 2 or of.unit.angle:
        return of.si
    parts = ((kind_of(Unit.of([(atom, 1)])).si, power) for atom, power in of.unit.terms)
    return Unit.of((atom, p * power) for unit, power in parts for atom, p in unit.terms)
