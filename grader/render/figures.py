"""A variant's figures and plots."""

import hashlib
from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from grader._text import translated
from grader.drawing.plot import plot_svg
from grader.drawing.sketch import Sketch
from grader.drawing.svg import sketch_svg
from grader.drawing.symbols import symbol_of
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.picture import Picture
from grader.exercise.statement import placeholders
from grader.files.workers import SharedCache
from grader.model.device import Device, Given
from grader.model.mentions import figure_symbols
from grader.model.parts import Part
from grader.model.plan import Impossible, Plan
from grader.model.solution import Solution
from grader.quantities.kinds import kind
from grader.quantities.unit import Kind, Unit
from grader.render.language import tr
from grader.render.prose import value_text

T = TypeVar("T")

_MEASURABLE = ("length", "angle")
_MOST_DRAWINGS = 5000


class Legend(NamedTuple):
    """Values between words: `Half circle. r = 1 m; b = 2 m (not to scale)`, each by its symbol."""

    before: str = ""
    values: tuple[tuple[str, str], ...] = ()
    after: str = ""


class Figure(NamedTuple):
    svg: str
    title: str
    caption: Legend


class PartValues(Mapping[str, Any]):
    """A solution under one device's own names. A result that is impossible is not there."""

    def __init__(
        self, part: Part, solution: Solution, hidden: frozenset[str] = frozenset()
    ) -> None:
        self._names = part.names
        self._solution = solution
        self._hidden = hidden
        self._found: dict[str, Any] = {}
        self.read: set[str] = set()

    def __getitem__(self, name: str) -> Any:
        self.read.add(name)
        if self._names[name] in self._hidden:
            raise KeyError(name)
        try:
            return self._solution[self._names[name]]
        except Impossible:
            raise KeyError(name) from None

    def get(self, name: str, default: Any = None) -> Any:
        """As `Mapping.get`, but quick: a drawing asks for the same name again and again."""
        if (value := self._found.get(name)) is None:
            try:
                value = self._found[name] = self[name]
            except KeyError:
                return default
        return value

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._names if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def sketches(variant: Variant) -> Iterator[tuple[Part, Sketch, bool]]:
    """Each drawing that a sheet shows, and whether it is to scale."""
    for part, values, to_scale in _to_draw(variant):
        yield part, _sketch(part.device, values), to_scale


def figures(variant: Variant, lang: str) -> list[Figure]:
    """The devices' figures, which give away no answer."""
    found: dict[str, Figure] = {}
    for part, values, to_scale in _to_draw(variant):
        legend = tuple(
            (symbol, value_text(variant, name, lang))
            for symbol, name in _legend(variant.exercise, part.device.id, part.suffix, lang)
        )
        symbols = figure_symbols(variant.exercise.model, lang, part, suffixed=False)
        svg = _drawings(part.device, lang, tuple(symbols.items()))(values)
        title = translated(part.device.title, lang)
        if svg in found:  # It serves two uses of a device, so it takes the label of neither.
            found[svg] = Figure(svg, title, found[svg].caption._replace(before=""))
        else:
            label = part_label(variant.exercise, part, lang)
            lead = f"{label[0].upper()}{label[1:]}. " if label else ""
            scale = "" if to_scale else " (" + tr(lang, "not to scale") + ")"
            found[svg] = Figure(svg, title, Legend(lead, legend, scale))
    return list(found.values())


def part_label(exercise: Exercise, part: Part, lang: str) -> str:
    uses = (u for u in exercise.spec.devices if (u.id, u.suffix) == (part.device.id, part.suffix))
    return translated(next(uses).label or "", lang)


def _to_draw(variant: Variant) -> Iterator[tuple[Part, PartValues, bool]]:
    exercise = variant.exercise
    solution, to_scale = _without_answers(variant)
    words = frozenset(exercise.asks.keys() - exercise.units.keys())
    return ((part, PartValues(part, solution, words), to_scale) for part in _illustrated(exercise))


def _sketch(device: Device, values: PartValues) -> Sketch:
    assert device.figure
    device.figure(sketch := Sketch(), values)
    return sketch


class ByValuesRead(Generic[T]):
    """A drawing function whose results are remembered by the values that it read.

    Many students share a geometry, and differ only in loads and speeds that it never reads.
    """

    def __init__(self, draw: Callable[[PartValues], T]) -> None:
        self._draw = draw
        self._read: tuple[str, ...] = ()
        self._drawn: SharedCache[object, T] = SharedCache()

    def __call__(self, values: PartValues) -> T:
        key = self._read, *map(values.get, self._read)
        if (drawn := self._drawn.get(key)) is None:
            drawn = self._draw(values)
            if len(values.read) != len(self._read):
                self._read = tuple(sorted(values.read))
                key = self._read, *map(values.get, self._read)
            if len(self._drawn) < _MOST_DRAWINGS:
                self._drawn[key] = drawn
        return drawn


@lru_cache(maxsize=16)
def _drawings(device: Device, lang: str, symbols: tuple[tuple[str, str], ...]) -> ByValuesRead[str]:
    title = translated(device.title, lang)
    return ByValuesRead(
        lambda values: sketch_svg(_sketch(device, values), title, lang, symbols=dict(symbols))
    )


def plots(variant: Variant, lang: str) -> list[Figure]:
    """The plots of the worked solution."""
    found = []
    for part in variant.exercise.model.parts:
        for make in part.device.plots:
            try:
                plot = make(PartValues(part, variant.case.solution))
            except KeyError:  # it rests on a result that this exercise does not have
                continue
            if plot is not None:
                symbols = figure_symbols(variant.exercise.model, lang, part, suffixed=True)
                label = part_label(variant.exercise, part, lang) or part.suffix
                title = translated(plot.title, lang) + (f" ({label})" if label else "")
                units = [_axis_unit(variant.exercise, name) for name in plot.kinds]
                found.append(Figure(plot_svg(plot, lang, units, symbols), title, Legend(title)))
    return found


@lru_cache(maxsize=256)
def _axis_unit(exercise: Exercise, name: str) -> Unit:
    """The unit in which the exercise shows this kind.

    A unit written in place of a kind's name gives way only to a US customary one.
    """
    axis, variables = kind(name), exercise.model.variables
    units = [
        exercise.units[one]
        for one in (*exercise.givens, *exercise.asks, *exercise.units)
        if isinstance(of := variables[one].kind, Kind)
        and (of.name, of.dimension) == (axis.name, axis.dimension)
    ]
    customary = [unit for unit in units if unit.customary]
    is_named = name == axis.name != "number"
    return next(iter(customary or (units if is_named else ())), axis.unit)


@lru_cache(maxsize=32)
def data_url(picture: Picture) -> str:
    """In an <img>, even an SVG can neither run nor fetch anything."""
    return f"data:{picture.media_type};base64,{b64encode(picture.data).decode()}"


@lru_cache(maxsize=256)
def _illustrated(exercise: Exercise) -> list[Part]:
    """The first device that has a figure, and any later one that has a geometry of its own."""
    parts = [part for part in exercise.model.parts if part.device.figure]
    first = [] if exercise.picture else parts[:1]
    return first + [part for part in parts[len(first) :] if _measurable(part)]


def _measurable(part: Part) -> list[str]:
    givens = (given for given in part.device.givens if isinstance(given, Given))
    return [part.names[given.name] for given in givens if given.kind in _MEASURABLE]


@lru_cache(maxsize=1024)
def _legend(exercise: Exercise, device: str, suffix: str, lang: str) -> list[tuple[str, str]]:
    stated = placeholders(translated(exercise.spec.statement, lang))
    part = next(p for p in exercise.model.parts if (p.device.id, p.suffix) == (device, suffix))
    symbols = figure_symbols(exercise.model, lang, part, suffixed=False)
    names = ((symbols.get(g.name, g.name), part.names[g.name]) for g in part.device.givens)
    # A name that is a word, such as `faces`, is English; the statement gives it in its own words.
    shown = ((symbol, name) for symbol, name in names if not symbol_of(symbol).is_word)
    return [(symbol, name) for symbol, name in shown if name in stated and name in exercise.units]


@lru_cache(maxsize=1024)
def _revealing_givens(exercise: Exercise, plan: Plan) -> list[str]:
    """The devices' givens that are answers, or that follow from one."""
    answers = {*exercise.asks, exercise.spec.find}
    givens = (
        part.names[given.name] for part in _illustrated(exercise) for given in part.device.givens
    )
    return [
        name
        for name in dict.fromkeys(givens)
        if name in exercise.units and name in plan and not answers.isdisjoint(plan.cone(name))
    ]


def _without_answers(variant: Variant) -> tuple[Solution, bool]:
    """The values to draw, and whether they are true: a measurable answer is 10 to 30 % off."""
    exercise, case = variant.exercise, variant.case
    true = case.solution
    if not (revealing := _revealing_givens(exercise, case.plan)):
        return true, True
    kinds = (exercise.model.variables[name].kind for name in revealing)
    if not any(getattr(kind, "name", "") in (*_MEASURABLE, "number") for kind in kinds):
        return true, True
    givens = {name: true[name] for name in case.plan.givens}
    # The factor comes from the key, so that a student cannot undo it.
    digest = hashlib.sha256(repr(variant.key).encode()).digest()
    for attempt, byte in enumerate(digest):
        shift = (0.1 + 0.2 * byte / 255) * (1 if byte % 2 else -1) / (1 + attempt // 8) ** 2
        try:
            shifted = Solution(case.plan, givens | {n: true[n] * (1 + shift) for n in revealing})
            for name in exercise.asks:
                shifted[name]
        except Impossible:
            continue
        return shifted, False
    return true, True
