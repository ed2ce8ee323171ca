"""Rows of mathematics as many variants share them, with gaps for each one's numbers."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from grader._text import translated
from grader.drawing.symbols import symbol_of
from grader.exercise.exercise import Exercise
from grader.formulas.evaluate import evaluator
from grader.formulas.tree import Node
from grader.model.variables import Words
from grader.quantities.kinds import kind
from grader.quantities.unit import Unit
from grader.render.language import tr
from grader.render.maths.formula import SIGNS, Gap, Numbers, Place, Typesetter
from grader.render.maths.notation import Notation
from grader.render.working.units import Units

FIGURES = 5
GIVEN_FIGURES = 12
_GAP = "\0"

Fill: TypeAlias = Callable[[Mapping[str, Any]], str]


class Row(NamedTuple):
    """A row of mathematics, cut into terms between which a line may wrap."""

    formula: tuple[str, ...]
    numbers: tuple[str, ...] = ()
    result: str = ""

    @property
    def terms(self) -> tuple[str, ...]:
        return (*self.formula, *self.numbers, self.result) if self.result else self.formula


class Written(dict[str, str]):
    """One variant's text for each gap. A value that stands in many rows is written once."""

    def __init__(self, fills: Mapping[str, Fill], values: Mapping[str, Any]) -> None:
        self._fills, self._values = fills, values

    def __missing__(self, gap: str) -> str:
        text = self[gap] = self._fills[gap](self._values)
        return text


class Rows:
    """Sets rows with a mark in each gap. `form` then makes each a function of the values."""

    def __init__(self, exercise: Exercise, units: Units, lang: str, notation: Notation) -> None:
        self._model, self._units, self._lang, self._n = exercise.model, units, lang, notation
        self._exercise = exercise
        self.fills: dict[str, Fill] = {}
        self._gaps: dict[tuple[Node, Unit, Place], str] = {}
        self.equals, self.implies = notation.operator("="), notation.apart(notation.operator("⇒"))
        self.worked_in: dict[str, Unit] = {}
        """Each name whose number is put in, other than an angle in degrees, and its unit."""

    def form(self, row: Row) -> Callable[[Written], Row]:
        """What gives the row, from the texts of its gaps."""

        def as_format(term: str) -> str:
            pieces = term.replace("{", "{{").replace("}", "}}").split(_GAP)
            return "".join(f"{{{one}}}" if at % 2 else one for at, one in enumerate(pieces))

        formula, numbers = ([as_format(term).format_map for term in terms] for terms in row[:2])
        result, is_fixed = as_format(row.result).format_map, _GAP not in "".join(row.formula)
        return lambda texts: Row(
            row.formula if is_fixed else tuple([term(texts) for term in formula]),
            tuple([term(texts) for term in numbers]),
            result(texts),
        )

    def symbol(self, name: str) -> str:
        return self._n.symbol(self._model.symbol(name, self._lang))

    def relation(self, names: Sequence[str], formula: Node) -> tuple[str, ...]:
        """`M = F r`, in symbols."""
        start = "".join(self.symbol(name) + self.equals for name in names)
        return led(start, self._symbols(formula))

    def step(self, names: Sequence[str], formula: Node) -> Row:
        """The formula, the numbers put in, and the result."""
        name = names[0]
        if isinstance(self._model.variables[name].kind, Words):
            return Row((self.verdict(name),))
        if not formula.args and not formula.names and formula.op != "pi":
            start = "".join(self.symbol(one) + self.equals for one in names)
            return Row((start + self.result(name),))
        in_degrees = self._units.takes_degrees(Node("name", value=name))
        in_degrees = in_degrees and self._units.takes_degrees(formula)
        is_worked = bool(formula.args) and any(n.op in ("name", "quantity") for n in formula.walk())
        numbers = led(self.equals, self._numbers(formula, in_degrees)) if is_worked else ()
        if formula.args and not in_degrees:
            numbers += self._unconverted(name)
        return Row(self.relation(names, formula), numbers, self.equals + self.result(name))

    def found(self, name: str) -> str:
        """`⇒ x = 2 m`, for a result that no formula gives."""
        if name not in self._exercise.units:
            return self.implies + self.verdict(name)
        values = "".join(self._unconverted(name)) + self.equals + self.result(name)
        return self.implies + self.symbol(name) + values

    def _unconverted(self, name: str) -> tuple[str, ...]:
        """What the calculator shows, where the result is then given in another unit."""
        unit = self._units.of(name)
        if _is_prefixed(self._units.of_result(name), unit):
            return ()
        return (self.equals + self._value(Node("name", value=name), unit),)

    def equation(self, result: str, formula: Node, unknown: str) -> tuple[str, ...]:
        """`result = formula`, with numbers for all but the unknown."""
        stated = Node("name", value=result)
        in_degrees = self._units.takes_degrees(stated) and self._units.takes_degrees(formula)
        left, right = (self._numbers(side, in_degrees, unknown) for side in (stated, formula))
        return led(left[0] + self.equals, right)

    def result(self, name: str) -> str:
        of = self._model.variables[name].kind
        if isinstance(of, Words):
            n, lang = self._n, self._lang
            return self._gap(lambda values: n.text(of.say(values[name], lang)))
        return self._value(Node("name", value=name), self._units.of_result(name))

    def verdict(self, name: str) -> str:
        """A result that is a word. The caption says what it is, so a name would add nothing."""
        is_word = symbol_of(self._model.symbol(name, self._lang)).is_word
        return ("" if is_word else self.symbol(name) + self.equals) + self.result(name)

    def listed(self, names: Iterable[str]) -> tuple[str, ...]:
        """`a = 2 m; b = 3 m`."""
        nodes = [Node("name", value=name) for name in names if name in self._exercise.units]
        pairs = [self.symbol(one.value) + self.equals + self._numbers(one)[0] for one in nodes]
        return (*(pair + self._n.text("; ") for pair in pairs[:-1]), *pairs[-1:])

    def reasons(self, reasons: Sequence[Node]) -> list[Row]:
        """Short ones share a row: `a = 2 m ≥ 0 and b = 3 m ≥ 0`."""
        rows: list[tuple[str, ...]] = []
        worked: set[Node] = set()
        was_short = False
        for reason in reasons:
            is_short = all(not side.args or side in worked for side in reason.args)
            terms = self._reason(reason, worked)
            if is_short and was_short:
                rows[-1] += led(self._n.apart(self._n.text(f" {tr(self._lang, 'and')} ")), terms)
            else:
                rows.append(terms)
            was_short = is_short
        return [Row(terms) for terms in rows]

    def _reason(self, reason: Node, worked: set[Node]) -> tuple[str, ...]:
        words = [name for name in reason.names if name not in self._exercise.units]
        if words:
            return tuple(map(self._word, words))
        in_degrees = all(map(self._units.takes_degrees, reason.args))
        unit = kind("angle").unit if in_degrees else None
        left, right = (self._side(side, unit, side in worked) for side in reason.args)
        worked.update(reason.args)
        if reason.op == "==" and not reason.args[1].names:
            return left
        return (*left, *led(self._n.operator(SIGNS[reason.op]), right))

    def _word(self, name: str) -> str:
        variable = self._model.variables[name]
        label = translated(variable.label, self._lang)
        if variable.symbol or not label or "$" in label:
            return self.symbol(name) + self.equals + self.result(name)
        return self._n.text(f"{label}: ") + self.result(name)

    def _side(self, side: Node, degrees: Unit | None, is_known: bool) -> tuple[str, ...]:
        """One side of a comparison: its symbols, its numbers and its value."""
        if not side.names:
            return self._numbers(side, bool(degrees))
        is_plain = is_known or side.op == "name" or (side.op == "neg" and not side.args[0].args)
        numbers = () if is_plain else led(self.equals, self._numbers(side, bool(degrees)))
        unit = degrees or self._units.of_formula(side)
        if side.op == "name" and not degrees:
            self.worked_in[side.value] = unit
        return (*self._symbols(side), *numbers, self.equals + self._value(side, unit))

    def _symbols(self, node: Node) -> tuple[str, ...]:
        return tuple(Typesetter(self._n, self._lang, self._model).terms(node))

    def _numbers(self, node: Node, in_degrees: bool = False, unknown: str = "") -> tuple[str, ...]:
        def leaf(gap: Gap) -> str:
            return self.symbol(unknown) if gap.node.value == unknown else self._leaf(gap)

        numbers = Numbers(leaf, self._units.takes_degrees, in_degrees)
        return tuple(Typesetter(self._n, self._lang, self._model, numbers).terms(node))

    def _leaf(self, gap: Gap) -> str:
        node, degrees = gap.node, kind("angle").unit
        in_degrees = gap.in_degrees and self._units.takes_degrees(node)
        unit = degrees if in_degrees else self._units.of_formula(node)
        if node.op != "name":
            return _written(evaluator(node)({}), unit, gap.place, self._lang, self._n)
        if not in_degrees:
            self.worked_in[node.value] = unit
        return self._value(node, unit, gap.place)

    def _value(self, node: Node, unit: Unit, place: Place = "free") -> str:
        if (node, unit, place) not in self._gaps:
            evaluate, lang, n = evaluator(node), self._lang, self._n
            # Many students share each value of a given.
            written = lru_cache(maxsize=128)(lambda si: _written(si, unit, place, lang, n))
            self._gaps[node, unit, place] = self._gap(lambda values: written(evaluate(values)))
        return self._gaps[node, unit, place]

    def _gap(self, fill: Fill) -> str:
        self.fills[name := f"gap{len(self.fills)}"] = fill
        return f"{_GAP}{name}{_GAP}"


def led(start: str, terms: Sequence[str]) -> tuple[str, ...]:
    return (start + terms[0], *terms[1:])


def _written(si: float, unit: Unit, place: Place, lang: str, n: Notation) -> str:
    number = round(unit.from_si(si), 10) if unit.offset else unit.from_si(si)
    text = n.quantity(number, unit, lang, FIGURES)
    # On one line, `a / 2 × 10⁻⁶` would mean something else.
    has_power = bool(number) and not 1e-4 <= number < 1e7
    is_compound = (unit.text or has_power) if place == "base" else (has_power and not n.stacks)
    return n.brackets(text) if place != "free" and (number < 0 or is_compound) else text


def _is_prefixed(shown: Unit, worked: Unit) -> bool:
    """Whether the two differ only as kN does from N, so that the digits are the same."""
    decades = math.log10(shown.factor / worked.factor)
    return shown.offset == worked.offset and abs(decades - round(decades)) < 1e-9
