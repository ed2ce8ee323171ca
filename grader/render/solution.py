"""The worked solution: each step as its formula, the numbers put in, and the result."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader._text import translated
from grader.exercise.exercise import Variant
from grader.formulas.simplify import simplified
from grader.formulas.tree import Node
from grader.model.backward import Reversal
from grader.model.mentions import in_step
from grader.model.model import Model
from grader.model.parts import Solver
from grader.quantities.unit import Amount, Unit
from grader.render.language import N_, tr
from grader.render.maths.notation import MATHML, Notation
from grader.render.prose import as_maths
from grader.render.working.outline import Entry, Outline, outline
from grader.render.working.rows import FIGURES, GIVEN_FIGURES, Fill, Rows, Written, led
from grader.render.working.rows import Row as Row
from grader.render.working.solver_lines import SolverLines
from grader.render.working.units import working_units

_SOLVE = N_("solve for {unknown}")
_COMBINE = N_("put these relations together, and solve for {unknown}")
_SEARCH = N_("this equation is solved for {unknown} numerically")
_SEARCH_THROUGH = N_("find numerically the value of {unknown} that gives this {result}")


class Passage(NamedTuple):
    """A caption in Markdown, and the mathematics under it. `name` is the step that it works out."""

    name: str
    caption: str
    rows: tuple[Row, ...]
    listed: tuple[str, ...] = ()
    """In place of rows: short equations side by side, such as the conversions of the data."""
    drawing: str = ""
    """The SVG of a free body, whose equations are the rows."""


class _Form(NamedTuple):
    """A solution as all variants with one outline share it."""

    passages: list[tuple[str, str, list[Callable[[Written], Row]]]]
    fills: Mapping[str, Fill]
    solver_lines: Mapping[str, SolverLines]
    """By step. They stand before the last row of its passage."""
    worked_in: Mapping[str, Unit]
    steps_used: tuple[tuple[str, ...], ...]


def worked_solution(variant: Variant, lang: str, notation: Notation = MATHML) -> list[Passage]:
    values, form = variant.case.solution.run, _form(variant, lang, notation)
    passages, texts = [], Written(form.fills, values)
    for name, caption, forms in form.passages:
        rows = [one(texts) for one in forms]
        if name in form.solver_lines:
            rows[-1:-1] = form.solver_lines[name].rows(values)
        passages.append(Passage(name, caption, tuple(rows)))
    return passages


def steps_used(variant: Variant, lang: str, notation: Notation) -> tuple[tuple[str, ...], ...]:
    """For each passage, the steps whose relation it uses: `α = M / J` may serve to find `M`."""
    return _form(variant, lang, notation).steps_used


def conversions(variant: Variant, lang: str, notation: Notation = MATHML) -> list[str]:
    """The givens that are worked in another unit than they were set in: `r = 100 mm = 0.1 m`."""
    model, units = variant.exercise.model, _form(variant, lang, notation).worked_in
    found = [
        _conversion(model, name, given, unit, lang, notation)
        for name, given in variant.case.data.items()
        if (unit := units.get(name)) and isinstance(given, Amount)
    ]
    return list(filter(None, found))


def _differs(given: Amount, unit: Unit) -> bool:
    return abs(unit.from_si(given.si) - given.number) > 1e-9 * (abs(given.number) + unit.offset)


@lru_cache(maxsize=4096)
def _conversion(model: Model, name: str, given: Amount, unit: Unit, lang: str, n: Notation) -> str:
    if not _differs(given, unit):
        return ""
    stated = n.quantity(given.number, given.unit, lang, GIVEN_FIGURES)
    worked = n.quantity(unit.from_si(given.si), unit, lang, FIGURES)
    return n.operator("=").join([n.symbol(model.symbol(name, lang)), stated, worked])


@lru_cache(maxsize=1)  # One page asks twice: for the conversions, and for the steps.
def _form(variant: Variant, lang: str, notation: Notation) -> _Form:
    shared = outline(variant)
    forms = _forms(shared)
    if (lang, notation) not in forms:
        forms[lang, notation] = _Writer(shared, variant, lang, notation).form()
    return forms[lang, notation]


@lru_cache(maxsize=1024)
def _forms(_: Outline) -> dict[tuple[str, Notation], _Form]:
    """Filled by the first variant that has this outline, whose values try out the units."""
    return {}


class _Draft(NamedTuple):
    name: str
    caption: str
    rows: Sequence[Row]
    steps_used: tuple[str, ...] = ()


class _Writer:
    def __init__(self, shared: Outline, variant: Variant, lang: str, notation: Notation) -> None:
        self._outline, self._model = shared, shared.exercise.model
        self._lang, self._n = lang, notation
        units = working_units(shared.exercise, list(shared.lines()), variant.case.solution.run)
        self._rows = Rows(shared.exercise, units, lang, notation)
        self._units = units
        self._solver_lines: dict[str, SolverLines] = {}

    def form(self) -> _Form:
        drafts = list(self._drafts())
        passages = [(one.name, one.caption, list(map(self._rows.form, one.rows))) for one in drafts]
        used = tuple(one.steps_used for one in drafts)
        return _Form(passages, self._rows.fills, self._solver_lines, self._rows.worked_in, used)

    def _drafts(self) -> Iterator[_Draft]:
        for entry in self._outline.entries:
            if entry.name in self._outline.exercise.concepts:
                yield _Draft(entry.name, self._caption(entry.name), (), (entry.name,))
            elif entry.reversal:
                yield from self._backwards(entry, entry.reversal)
            else:
                name, rows = entry.name, self._forwards(entry)
                yield _Draft(name, self._caption(name), rows, (name,))
        if checks := self._outline.checks:
            caption = tr(self._lang, "Check: the case that was assumed does hold")
            yield _Draft("", caption, self._rows.reasons(checks))

    def _forwards(self, entry: Entry) -> list[Row]:
        rows, body = self._rows, entry.rule.body
        if isinstance(body, Solver) and body.working:
            said = in_step(self._model, self._lang, entry.name)
            lines = SolverLines(body, said, self._units, self._lang, self._n)
            self._solver_lines[entry.name] = lines
            inputs = (need for need in entry.rule.needs if need not in self._outline.zeros)
            parts = (rows.listed(inputs), (rows.found(entry.name),))
            return [Row(terms) for terms in parts if terms]
        if isinstance(body, Solver):
            return [self._solved(entry.name, self._relation(entry.name), entry.rule.needs)]
        step = rows.step((entry.name, *entry.twins), body)
        if step.result or not entry.reasons:
            return [*self._because(entry), step]
        *reasons, last = rows.reasons(entry.reasons)
        return [*reasons, last._replace(result=rows.implies + step.formula[0])]

    def _because(self, entry: Entry) -> list[Row]:
        if not entry.reasons:
            return []
        *reasons, last = self._rows.reasons(entry.reasons)
        so = self._n.text(", " + tr(self._lang, "so"))
        return [*reasons, Row((*last.formula[:-1], last.formula[-1] + so))]

    def _solved(self, name: str, equation: tuple[str, ...], inputs: Sequence[str]) -> Row:
        rows = self._rows
        listed = rows.listed(inputs)
        # Without a space, the first input would read as a factor of the equation before it.
        spaced = led(self._n.text("\N{EM SPACE}" * 2), listed) if listed and equation else listed
        parts = (equation, spaced) if equation else (spaced, ())
        return Row(*parts, rows.found(name))

    def _backwards(self, entry: Entry, reversal: Reversal) -> Iterator[_Draft]:
        name, result, through, formula, _ = reversal
        rows, body = self._rows, entry.rule.body
        if len(through) == 1 and isinstance(body, Node):
            why = self._caption(result).partition(": ")[2] or self._method(_SOLVE, reversal)
            step = rows.step([name], body)
            if body.args:
                both = (*self._relation(result), *led(rows.implies, step.formula))
                step = step._replace(formula=both)
            yield _Draft(
                name, self._reversed(reversal, why), [*self._because(entry), step], through
            )
            return
        for one in through:
            because = self._because(entry) if one == through[0] else []
            yield _Draft("", self._caption(one), [*because, Row(self._relation(one))], (one,))
        if formula is None:
            inputs = [need for need in entry.rule.needs if need in self._model.variables]
            method, shown = _SEARCH_THROUGH, [self._solved(name, (), inputs)]
        elif isinstance(body, Node):
            joined = rows.relation([result], simplified(formula, formula.names))
            method, shown = _COMBINE, [Row(joined), rows.step([name], body)]
        else:
            tidy = formula if len(through) == 1 else simplified(formula, formula.names)
            method, shown = _SEARCH, [Row(rows.equation(result, tidy, name), (), rows.found(name))]
        yield _Draft(name, self._reversed(reversal, self._method(method, reversal)), shown)

    def _relation(self, name: str) -> tuple[str, ...]:
        """A step as its author wrote it, in symbols."""
        body = self._outline.forward.steps[name].body
        if isinstance(body, Node):
            return self._rows.relation([name], body)
        return (self._n.equation(in_step(self._model, self._lang, name).latex(body.equation)),)

    def _caption(self, name: str) -> str:
        caption = translated(self._outline.forward.steps[name].caption, self._lang)
        return in_step(self._model, self._lang, name).prose(caption)

    def _symbol(self, name: str) -> str:
        return as_maths(self._model.symbol(name, self._lang), self._n)

    def _method(self, method: str, reversal: Reversal) -> str:
        unknown, result = self._symbol(reversal.name), self._symbol(reversal.result)
        return tr(self._lang, method, unknown=unknown, result=result)

    def _reversed(self, reversal: Reversal, why: str) -> str:
        """`Deceleration, from t: the speed falls steadily`."""
        name, lang, result = reversal.name, self._lang, self._symbol(reversal.result)
        ask = self._outline.exercise.asks.get(name)
        label = translated(self._model.variables[name].label, lang)
        label = in_step(self._model, lang, name).prose(label)
        what = (ask and translated(ask.label, lang)) or label
        if not what:
            return tr(lang, "From {result}: {why}", result=result, why=why)
        return tr(lang, "{what}, from {result}: {why}", what=what, result=result, why=why)
