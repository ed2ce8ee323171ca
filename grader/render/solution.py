"""The worked solution: each step as its formula, the numbers put in, and the result."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from grader._text import translated
from grader.exercise.exercise import Exercise, Variant
from grader.formulas.tree import Node
from grader.model.inverse import proportion
from grader.model.mentions import in_step
from grader.model.parts import Rule
from grader.model.plan import Impossible, Plan, Run
from grader.model.variables import Words
from grader.quantities.kinds import kind
from grader.quantities.unit import Amount, Kind, Unit
from grader.render.language import N_, tr
from grader.render.maths.formula import Gap, Typesetter
from grader.render.maths.notation import MATHML, Notation
from grader.render.prose import as_maths

FIGURES = 5
_GIVEN_FIGURES = 12
_GAP = "\0"
_SOLVE = N_("solve these equations for the value of {unknown} that gives the stated {target}")
_SCALE = N_(
    "these equations make {target} proportional to {unknown}, so try one value and scale it"
)
_SCALE_BY_POWER = N_(
    "these equations make {target} proportional to a power of {unknown}, so try one value and "
    "scale it"
)


class Row(NamedTuple):
    """A row of mathematics, cut into terms between which a line may wrap."""

    formula: tuple[str, ...]
    numbers: tuple[str, ...] = ()
    result: str = ""

    @property
    def terms(self) -> tuple[str, ...]:
        return (*self.formula, *self.numbers, self.result) if self.result else self.formula


class Passage(NamedTuple):
    """A caption in Markdown, and the mathematics under it. `name` is the step that it works out."""

    name: str
    caption: str
    rows: tuple[Row, ...]
    listed: tuple[str, ...] = ()
    """In place of rows: short equations side by side, such as the conversions of the data."""
    drawing: str = ""
    """The SVG of a free body, whose equations are the rows."""


class _StepForm(NamedTuple):
    """A step as all variants share it, with gaps for their numbers."""

    caption: str
    formula: tuple[str, ...]
    numbers: tuple[tuple[str | Gap, ...], ...]
    before_result: str


def worked_solution(variant: Variant, lang: str, notation: Notation = MATHML) -> list[Passage]:
    return list(_Working(variant, lang, notation).passages())


def conversions(variant: Variant, lang: str, notation: Notation = MATHML) -> list[str]:
    """The givens that are worked in another unit than they were set in: `r = 100 mm = 0.1 m`."""
    exercise, case = variant.exercise, variant.case
    needed = _needed(exercise, case.plan, case.target)
    found = (
        _conversion(exercise, case.plan, name, datum, lang, notation)
        for name, datum in case.data.items()
        if name in needed and isinstance(datum, Amount)
    )
    return list(filter(None, found))


@lru_cache(maxsize=4096)
def _conversion(
    exercise: Exercise, plan: Plan, name: str, given: Amount, lang: str, n: Notation
) -> str | None:
    unit = _working_units(exercise)[name]
    if not given.unit.offset and (not given.number or unit.factor == given.unit.factor):
        return None
    if given.unit.symbol == "°" and name not in _in_radians(exercise, plan):
        return None
    stated = n.quantity(given.number, given.unit, lang, _GIVEN_FIGURES)
    worked = n.quantity(unit.from_si(given.si), unit, lang, FIGURES)
    return n.operator("=").join([n.symbol(exercise.model.symbol(name, lang)), stated, worked])


class _Working:
    def __init__(self, variant: Variant, lang: str, notation: Notation) -> None:
        self._exercise = variant.exercise
        self._case = variant.case
        self._values = variant.case.solution
        self._lang = lang
        self._n = notation

    def passages(self) -> Iterator[Passage]:
        case = self._case
        plan = case.plan
        steps = [name for name in _needed(self._exercise, plan, case.target) if name in plan.steps]
        if not (case.find and case.target):
            yield from map(self._passage, steps)
            return
        dependent = [name for name in steps if case.find in plan.cone(name)]
        yield from (self._passage(name) for name in steps if name not in dependent)
        yield self._unknown(
            case.find, case.target, [n for n in dependent if n in plan.cone(case.target)]
        )
        yield from map(self._passage, dependent)

    def _form(self, name: str) -> _StepForm:
        return _step_form(self._exercise, name, self._case.plan.steps[name], self._lang, self._n)

    def _passage(self, name: str) -> Passage:
        step = self._form(name)
        numbers = tuple(
            "".join([piece if isinstance(piece, str) else self._fill(piece) for piece in term])
            for term in step.numbers
        )
        result = step.before_result + self._shown(name, self._values[name])
        return Passage(name, step.caption, (Row(step.formula, numbers, result),))

    def _fill(self, gap: Gap) -> str:
        return _put_in(self._exercise, gap, self._values.run[gap.name], self._lang, self._n)

    def _shown(self, name: str, value: Any) -> str:
        unit = self._exercise.units.get(name)
        return _written(self._exercise, name, value, unit, self._lang, self._n)

    def _unknown(self, name: str, target: str, chain: list[str]) -> Passage:
        n, equals = self._n, self._n.operator("=")
        equations = tuple(Row(self._form(step).formula) for step in chain)
        aim, found = (self._shown(one, self._values[one]) for one in (target, name))
        unknown, implies = n.symbol(name), n.operator("⇒")
        if (trial := self._trial(name, target)) is None:
            caption = self._caption(_SOLVE, name, target)
            row = Row((n.symbol(target) + equals + aim,), (), implies + unknown + equals + found)
            return Passage(name, caption, (*equations, row))
        power, start, reached = trial
        ratio = n.fraction(aim, reached)
        if power != 1:
            one, root = (n.number(x, self._lang, 3) for x in (1, power))
            exponent = n.brackets(one + n.operator("/") + root)
            ratio = n.power(n.brackets(ratio, tall=True), exponent)
        caption = self._caption(_SCALE if power == 1 else _SCALE_BY_POWER, name, target)
        tried = Row((unknown + equals + start, implies + n.symbol(target) + equals + reached))
        numbers = (equals + start + n.operator("×") + ratio,)
        return Passage(name, caption, (*equations, tried, Row((unknown,), numbers, equals + found)))

    def _caption(self, method: str, name: str, target: str) -> str:
        symbols = {"unknown": as_maths(name, self._n), "target": as_maths(target, self._n)}
        why = tr(self._lang, method, **symbols)
        label = translated(self._exercise.model.variables[name].label, self._lang)
        return f"{label}: {why}" if label else why[0].upper() + why[1:]

    def _trial(self, name: str, target: str) -> tuple[float, str, str] | None:
        """Where target ∝ unknown ** p: p, a trial value of the unknown, and the target there."""
        plan, units = self._case.plan, self._exercise.units
        power = proportion(plan, name, target)
        if not power or units[name].offset or units[target].offset or self._values[name] <= 0:
            return None
        start = units[name].to_si(1)
        try:
            reached = Run(plan, {**{n: self._values.run[n] for n in plan.givens}, name: start})[
                target
            ]
        except Impossible:
            return None
        return power, self._shown(name, start), self._shown(target, reached)


@lru_cache(maxsize=4096)  # Many students share each value of a given.
def _put_in(exercise: Exercise, gap: Gap, value: Any, lang: str, n: Notation) -> str:
    unit = _working_units(exercise).get(gap.name)
    if unit and gap.in_degrees and unit == kind("angle").si:
        unit = kind("angle").unit
    text = _written(exercise, gap.name, value, unit, lang, n)
    if unit is None or gap.place == "free":
        return text
    is_compound = gap.place == "base" and (unit.text or not 1e-4 <= value < 1e7)
    return n.brackets(text) if value < 0 or is_compound else text


def _written(
    exercise: Exercise, name: str, value: Any, unit: Unit | None, lang: str, n: Notation
) -> str:
    if unit is not None:
        return n.quantity(unit.from_si(value), unit, lang, FIGURES)
    choice = exercise.model.variables[name].kind
    assert isinstance(choice, Words)
    return n.text(choice.say(value, lang))


@lru_cache(maxsize=1024)
def _needed(exercise: Exercise, plan: Plan, target: str | None) -> tuple[str, ...]:
    ends = [*([target] if target else []), *exercise.asks]
    return tuple(dict.fromkeys(name for end in ends for name in plan.cone(end)))


@lru_cache(maxsize=1024)
def _in_radians(exercise: Exercise, plan: Plan) -> frozenset[str]:
    """The names that stand somewhere outside a sine, cosine or tangent."""
    names = _needed(exercise, plan, None)
    steps = (_step_form(exercise, n, plan.steps[n], "en", MATHML) for n in names if n in plan.steps)
    pieces = (piece for step in steps for term in step.numbers for piece in term)
    return frozenset(p.name for p in pieces if isinstance(p, Gap) and not p.in_degrees)


@lru_cache(maxsize=256)
def _working_units(exercise: Exercise) -> dict[str, Unit]:
    """Coherent SI, so that the numbers can be keyed in as they stand; or inches and pounds."""
    kinds = {name: exercise.model.variables[name].kind for name in exercise.units}
    return {
        name: unit if unit.customary and not unit.offset else of.si
        for name, unit in exercise.units.items()
        if isinstance(of := kinds[name], Kind)
    }


@lru_cache(maxsize=4096)
def _step_form(exercise: Exercise, name: str, rule: Rule, lang: str, n: Notation) -> _StepForm:
    model = exercise.model
    variables, said = model.variables, in_step(model, lang, name)
    caption, equals = said.prose(translated(rule.caption, lang)), n.operator("=")

    def symbol(name: str) -> str:
        return n.symbol(model.symbol(name, lang))

    implies = n.operator("⇒") + symbol(name) + equals
    if not isinstance(rule.body, Node):
        inputs = [need for need in rule.needs if need in exercise.units]
        listed = tuple(
            (
                # Without a space, the first input would read as a factor of the equation before it.
                (n.text("\N{EM SPACE}" * 2) if need == inputs[0] else "") + symbol(need) + equals,
                Gap(need, "free", False),
                n.text("; " if need != inputs[-1] else ""),
            )
            for need in inputs
        )
        return _StepForm(caption, (n.equation(said.latex(rule.body.equation)),), listed, implies)
    gaps: list[Gap] = []

    def gap(one: Gap) -> str:
        gaps.append(one)
        return f"{_GAP}{len(gaps) - 1}{_GAP}"

    symbols = Typesetter(n, lang, model, name).terms(rule.body)
    numbers = (
        Typesetter(n, lang, model, name, gap).terms(rule.body)
        if rule.needs and rule.body.args
        else []
    )
    if isinstance(variables[name].kind, Words) and rule.body.op != "if":
        numbers[:1] = [n.operator("⇒") + first for first in numbers[:1]]
        before_result = implies
    else:
        symbols[0] = symbol(name) + equals + symbols[0]
        numbers[:1] = [equals + first for first in numbers[:1]]
        before_result = equals
    terms = tuple(
        tuple(
            gaps[int(piece)] if index % 2 else piece for index, piece in enumerate(term.split(_GAP))
        )
        for term in numbers
    )
    return _StepForm(caption, tuple(symbols), terms, before_result)
