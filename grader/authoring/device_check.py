"""Trying a device out as its exercises will use it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice, product
from math import isfinite
from typing import Any

from grader._errors import GraderError, at
from grader._host import check_structure, host
from grader._text import LANGUAGES, Text
from grader.authoring._balances import Balances
from grader.authoring._wording import malformed_maths, poor_symbols, untranslated
from grader.drawing.plot import Plot, plot_svg
from grader.drawing.sketch import Sketch
from grader.drawing.svg import collisions
from grader.drawing.symbols import symbol_of
from grader.exercise.statement import versions
from grader.model.case import Case
from grader.model.device import Device, Line, Option
from grader.model.mentions import figure_symbols
from grader.model.model import Model
from grader.model.parts import Solver, Use
from grader.model.plan import Impossible
from grader.model.solution import Unavailable
from grader.model.variables import Datum, Words
from grader.quantities.kinds import kind as kind_named
from grader.quantities.unit import Amount
from grader.render.figures import PartValues
from grader.render.maths.latex import latex_to_mathml

_OPTION_SETS = 32


def device_faults(device: Device, cases: Sequence[Mapping[str, Any]] = ()) -> list[str]:
    host()  # A device may use a plugin's units.
    faults = list(_text_faults(device))
    try:
        check_structure(device)
        faults += _case_faults(device, cases)
    except GraderError as error:
        faults.append(str(error).removeprefix(f"device '{device.id}': "))
    return list(dict.fromkeys(faults))


def device_notes(device: Device) -> list[str]:
    """What is the author's to judge, in a device that has no fault."""
    model = Model([Use(device)])
    return [message for _, message in poor_symbols(model, model.variables)]


def _texts(device: Device) -> Iterator[tuple[str, Text]]:
    yield "the title", device.title
    yield "`about`", device.about
    for given in device.givens:
        yield f"the label of '{given.name}'", given.label
        if isinstance(given, Option):
            yield from ((f"the word '{word}'", text) for word, text in given.words.items())
    for number, step in enumerate(device.steps, 1):
        yield f"the caption of step {number}, '{step.name}',", step.caption
        if not isinstance(step.kind, str):
            yield from ((f"the word '{word}'", text) for word, text in step.kind.items())
    for number, body in enumerate(device.bodies, 1):
        yield f"the title of free body {number}", body.title
    for mistake in device.mistakes:
        yield f"the advice of '{mistake.id}'", mistake.advice


def _text_faults(device: Device) -> Iterator[str]:
    texts = dict(_texts(device))
    for place, lang in untranslated(texts):
        yield f"{place} lacks the language '{lang}', which other texts have."
    for place, text in texts.items():
        if not any(one.strip() for _, one in versions(place, text)):
            yield f"{place} is empty."
        for _, one in versions(place, text):
            yield from (f"{place} has malformed LaTeX: ${bad}$" for bad in malformed_maths(one))
    for step in device.steps:
        if step.equation and latex_to_mathml(step.equation) is None:
            yield f"the equation of '{step.name}' is malformed LaTeX: {step.equation}"


def _case_faults(device: Device, cases: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    if not device.example:
        raise GraderError("it has no `example`. Add the givens of a typical case.")
    model = Model([Use(device)])
    moved: dict[str, bool] = {}
    balances = Balances()
    for number, changes in enumerate([{}, *cases]):
        place = f"case {number}" if number else "the example"
        givens = {**device.example, **changes}
        with at(place):
            data = model.read({name: value for name, value in givens.items() if value is not None})
            stated = Case(model, data)
            if not stated.plan.steps:
                raise GraderError(stated.plan.why_missing(device.steps[0].name))
        for options in _option_sets(device, stated.data):
            case = Case(model, {**data, **options}) if options else stated
            where = place + "".join(f", with {name} = {word}" for name, word in options.items())
            try:
                yield from (f"{where}: {fault}" for fault in _tried(case, strict=not options))
                yield from (f"{where}: {fault}" for fault in balances.faults(case))
                _note_mistakes(case, moved)
            except Impossible as error:
                if not options:  # Under another option the same numbers may well be impossible.
                    yield f"{where}: {error}"
            except Exception as error:  # whatever the plugin's own functions raise
                yield f"{where}: {type(error).__name__}: {error}"
        if not all(moved.values()):
            _note_mistakes_nearby(model, stated.data, moved)
    for id_ in (id_ for id_, changes_a_result in moved.items() if not changes_a_result):
        yield f"the mistake '{id_}' changes no result. Mend it, or pass a case in which it does."
    yield from balances.untried()


def _option_sets(device: Device, data: Mapping[str, Datum]) -> list[dict[str, str]]:
    """No change; then each other combination of the options, as what differs in it."""
    options = {g.name: g.words for g in device.givens if isinstance(g, Option) and g.name in data}
    sets = (zip(options, words, strict=True) for words in product(*options.values()))
    others = ({name: word for name, word in one if word != data[name]} for one in sets)
    return [{}, *islice(filter(None, others), _OPTION_SETS)]


def _tried(case: Case, *, strict: bool) -> Iterator[str]:
    [part] = case.model.parts
    values = PartValues(part, case.solution)
    for name in case.plan.steps:
        if strict or name in values:
            value, kind = case.solution[name], case.model.variables[name].kind
            if not (value in kind.words if isinstance(kind, Words) else type(value) is float):
                yield f"'{name}' is {value!r}, which its kind does not allow."
            if isinstance(solver := case.plan.steps[name].body, Solver):
                yield from _working_faults(name, solver.lines(case.solution))
    for relation, equation in case.model.relations.items():
        if how := case.solution.imbalance(relation):
            yield f"the relation {equation!r} is false: {how}."
    if part.device.figure:
        part.device.figure(sketch := Sketch(), values)
        if not sketch._items:
            yield "the figure draws nothing."
        symbols = partial(figure_symbols, case.model, part=part, suffixed=False)
        for label in collisions(sketch, symbols=symbols):
            yield f"in the figure, the label '{label}' finds no clear spot."
    for make in part.device.plots:
        try:
            plot = make(values)
        except KeyError as error:
            # A result that this case lacks leaves the plot out; a name that is unknown is a slip.
            if isinstance(error, Unavailable) or error.args[0] in part.names:
                continue
            raise
        if plot is not None:
            yield from _plot_faults(plot)


def _working_faults(name: str, lines: Sequence[Line]) -> Iterator[str]:
    for line in lines:
        if not isinstance(line, str):
            for symbol, (_, of) in line.items():
                symbol_of(symbol)
                kind_named(of)
        elif latex_to_mathml(line) is None:
            yield f"the working of '{name}' has malformed LaTeX: {line}"


def _plot_faults(plot: Plot) -> Iterator[str]:
    labels = {f"curve {n}": curve.label for n, curve in enumerate(plot.curves, 1)}
    for place, lang in untranslated({"title": plot.title, "x": plot.x, "y": plot.y, **labels}):
        yield f"a plot's {place} lacks the language '{lang}'."
    if not any(isfinite(y) for curve in plot.curves for y in curve.y):
        yield "a plot has no finite point."
    if isinstance(plot.kinds, str) or len(plot.kinds) != 2:
        raise GraderError("a plot's `kinds` is a pair: one for x, and one for y.")
    for lang in LANGUAGES:
        plot_svg(plot, lang)


def _note_mistakes(case: Case, moved: dict[str, bool]) -> None:
    """Record, for each mistake that bears on a result here, whether it has ever changed one."""
    values = PartValues(case.model.parts[0], case.solution)
    for name in (name for name in case.plan.steps if name in values):
        for id_ in case.mistakes_in(name):
            try:
                differs = _differs(case.working(name, (id_,)), values[name])
            except Impossible:
                differs = False
            moved[id_] = moved.get(id_, False) or differs


def _note_mistakes_nearby(model: Model, data: Mapping[str, Datum], moved: dict[str, bool]) -> None:
    """Some mistakes show only in another geometry, so try each given smaller and larger."""
    for (name, datum), factor in product(data.items(), (0.25, 0.5, 2, 4, -0.5)):
        variable = model.variables[name]
        if isinstance(datum, Amount) and not variable.whole and variable.admits(datum.si * factor):
            with suppress(Impossible):
                scaled = Amount(datum.number * factor, datum.unit)
                _note_mistakes(Case(model, {**data, name: scaled}), moved)


def _differs(a: Any, b: Any) -> bool:
    return bool(abs(a - b) > 1e-9 * abs(b) if isinstance(b, float) else a != b)
