"""Line plots and bar charts as SVG."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

from grader._errors import GraderError
from grader._text import LANGUAGES, Text, translated
from grader.drawing import _marks as marks
from grader.drawing._canvas import GREY, INK, Canvas, through
from grader.drawing._labels import around, letter, place, renamed, write
from grader.drawing.svg import document
from grader.quantities.unit import Unit
from grader.quantities.write import unit_symbol

_WIDTH, _HEIGHT = 370.0, 210.0
_COLOURS = ("#0b5cad", "#b3261e", "#1a7f37", "#8250df", "#9a6700")
_DASHES = ("", "9 4", "2 3", "10 3 2 3", "5 5")
_BAR = ' fill="#7fa8d4" stroke="#0b5cad" stroke-width=".8"'
_LONGEST_NAME = 48

_Names = tuple[tuple[str, bool], ...]
"""Each curve's label, and whether it is dashed."""


@dataclass(frozen=True)
class Curve:
    """A line through the points `(x[i], y[i])`. `dashed` suits a limit or a comparison."""

    label: Text
    x: Sequence[float]
    y: Sequence[float]
    dashed: bool = False

    def __post_init__(self) -> None:
        if len(self.x) != len(self.y):
            raise GraderError(
                f"the curve '{translated(self.label, 'en')}' has {len(self.x)} values of x "
                f"and {len(self.y)} of y. Give as many of each."
            )


@dataclass(frozen=True)
class Plot:
    """Curves on one pair of axes.

    `x` and `y` label the axes. With `kinds`, such as `("length", "pressure")`, the values are SI:
    they are shown in the exercise's units, which are added to the labels. An axis whose kind is
    empty is shown as it is, so its label names any unit, as in `"$p$ (kPa)"`.
    Each of `marks` is a labelled point, `(label, x, y)`. Texts are set as a `Sketch` sets labels.
    `title` is the plot's name for those who cannot see it, and a page may use it as a caption.
    """

    title: Text
    x: Text
    y: Text
    curves: Sequence[Curve]
    marks: Sequence[tuple[Text, float, float]] = ()
    _: KW_ONLY
    kinds: tuple[str, str] = ("", "")


class _Axis(NamedTuple):
    """A scale that begins and ends on round ticks."""

    first: float
    last: float
    step: float
    length: float

    @classmethod
    def over(cls, values: Sequence[float], length: float, *, whole: bool = False) -> "_Axis":
        low, high = min(values, default=0.0), max(values, default=1.0)
        if high - low <= 1e-9 * max(abs(low), abs(high)):
            low, high = min(low, 0.0), max(high, 0.0) if low else 1.0
        rough = max((high - low) / 7, 1.0 if whole else 0.0)
        power = 10.0 ** floor(log10(rough))
        step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough * (1 - 1e-9))
        return cls(floor(low / step + 1e-6), ceil(high / step - 1e-6), step, length)

    def at(self, value: float) -> float:
        return (value / self.step - self.first) / (self.last - self.first) * self.length

    def ticks(self, lang: str) -> list[tuple[float, str]]:
        values = [index * self.step for index in range(ceil(self.first), floor(self.last) + 1)]
        decimals = max(0, -floor(log10(self.step) + 1e-9))
        form = ".6g" if decimals > 5 or self.step >= 1e6 else f".{decimals}f"
        return [(self.at(value), _number(value, form, lang)) for value in values]


def _number(value: float, form: str, lang: str) -> str:
    digits, _, exponent = format(value, form).partition("e")
    text = f"{digits}e{int(exponent)}" if exponent else digits
    return text.replace("-", "−").replace(".", "," if lang == "it" else ".")


class _Chart:
    """A canvas whose origin is the corner of the axes, and the texts on it."""

    def __init__(self, lang: str) -> None:
        self.canvas, self.lang = Canvas(), lang
        self.texts: list[str] = []

    def copy(self) -> "_Chart":
        other = _Chart(self.lang)
        other.canvas, other.texts = self.canvas.copy(), self.texts.copy()
        return other

    def say(self, text: Text, at: complex, align: int = 0, size: int = 13) -> float:
        """Write a line of text that starts (1), is centred (0) or ends (−1) at a point.

        Gives its width.
        """
        lettering = letter(translated(text, self.lang), size)._replace(drop=size * 0.3)
        self.canvas.block(at + align * lettering.half_width, lettering.half_width, size * 0.6)
        element = write(lettering, at)
        if align:
            anchor = "start" if align > 0 else "end"
            element = element.replace("<text", f'<text text-anchor="{anchor}"', 1)
        self.texts.append(element)
        return 2 * lettering.half_width

    def frame(self, x: Text, y: Text, y_axis: _Axis, x_ticks: list[tuple[float, str]]) -> None:
        grid = ""
        for height, text in y_axis.ticks(self.lang):
            grid += through((height * 1j, _WIDTH + height * 1j))
            self.say(text, complex(-7, height), -1)
        axes = self.canvas.trace((_HEIGHT * 1j, 0j, _WIDTH + 0j))
        free = -_WIDTH
        for across, text in x_ticks:
            axes += through((across + 0j, across - 4j))
            half = letter(text, 13).half_width
            if across - half > free:
                self.say(text, across - 14j)
                free = across + half + 2
        self.canvas.parts.append(f'<path d="{grid}" stroke="#dfe3e8" stroke-width=".8"/>')
        self.canvas.notes.append(f'<path d="{axes}" stroke="{GREY}"/>')
        self.say(x, _WIDTH / 2 - 35j, size=15)
        self.say(y, complex(-30, _HEIGHT + 20), 1, size=15)

    def legend(self, entries: Sequence[tuple[Text, str]]) -> None:
        at = -58j
        for label, pen in entries:
            width = 2 * letter(translated(label, self.lang), 14).half_width
            if at.real and at.real + 34 + width > _WIDTH:
                at = complex(0, at.imag - 19)
            self.canvas.notes.append(f'<path d="{self.canvas.trace((at, at + 28))}"{pen}/>')
            at += 34 + self.say(label, at + 34, 1, 14) + 14

    def svg(self, title: Text) -> str:
        return document(self.canvas, self.texts, translated(title, self.lang))


@lru_cache(maxsize=512)
def _framed(x: str, y: str, x_axis: _Axis, y_axis: _Axis, names: _Names, lang: str) -> _Chart:
    """Cached: axes end on round ticks, so many students' plots share a frame."""
    chart = _Chart(lang)
    chart.frame(x, y, y_axis, x_axis.ticks(lang))
    if len(names) > 1:
        entries = zip(names, _pens(names), strict=True)
        chart.legend([(label, pen) for (label, _), pen in entries if label])
    return chart


@lru_cache(maxsize=512)
def _around_curves(title: str, frame: tuple[str, str, _Axis, _Axis, _Names, str]) -> list[str]:
    """A frame's SVG, cut where the curves go."""
    chart = _framed(*frame).copy()
    chart.canvas.notes.append("\0")
    return chart.svg(title).split("\0")


@lru_cache(maxsize=512)
def _pens(curves: _Names) -> list[str]:
    """A colour and a dash for each curve, so that they differ in grey print too."""
    solid = next((index for index, (_, dashed) in enumerate(curves) if not dashed), None)
    pens, broken = [], 0
    for index in range(len(curves)):
        pen = f' stroke="{_COLOURS[index % len(_COLOURS)]}" stroke-width="2"'
        if index != solid:
            pen += f' stroke-dasharray="{_DASHES[1 + broken % (len(_DASHES) - 1)]}"'
            broken += 1
        pens.append(pen)
    return pens


def in_units(plot: Plot, x_unit: Unit, y_unit: Unit) -> Plot:
    """A plot of SI values in these units, with each named on its axis."""
    curves = [
        Curve(one.label, _converted(one.x, x_unit), _converted(one.y, y_unit), one.dashed)
        for one in plot.curves
    ]
    spots = [(label, x_unit.from_si(x), y_unit.from_si(y)) for label, x, y in plot.marks]
    return Plot(plot.title, _with_unit(plot.x, x_unit), _with_unit(plot.y, y_unit), curves, spots)


def _converted(values: Sequence[float], unit: Unit) -> list[float]:
    offset, factor = unit.offset, unit.factor
    return [(value - offset) / factor for value in values]


def _with_unit(label: Text, unit: Unit) -> Text:
    if not unit.symbol:
        return label
    return {lang: _axis_name(translated(label, lang), unit, lang) for lang in LANGUAGES}


@lru_cache(maxsize=512)
def _axis_name(text: str, unit: Unit, lang: str) -> str:
    # A name alone is set as a symbol, but among words it has to be marked as one.
    return f"{f'${text}$' if text.isidentifier() else text} ({unit_symbol(unit, lang)})"


def with_symbols(plot: Plot, lang: str, symbols: Mapping[str, str]) -> Plot:
    """The plot with the names on its axes, curves and marks replaced by their symbols."""

    def said(text: Text) -> str:
        return renamed(translated(text, lang), symbols)

    curves = [Curve(said(one.label), one.x, one.y, one.dashed) for one in plot.curves]
    marks = [(said(label), x, y) for label, x, y in plot.marks]
    return Plot(plot.title, said(plot.x), said(plot.y), curves, marks, kinds=plot.kinds)


def plot_svg(plot: Plot, lang: str) -> str:
    """A self-contained SVG element. Points that are not finite are left out."""
    lines = [
        [(x, y) for x, y in zip(curve.x, curve.y, strict=True) if isfinite(x) and isfinite(y)]
        for curve in plot.curves
    ]
    spots = [(label, x, y) for label, x, y in plot.marks if isfinite(x) and isfinite(y)]
    points = [point for line in lines for point in line] + [(x, y) for _, x, y in spots]
    x_axis = _Axis.over([x for x, _ in points], _WIDTH)
    # From zero, so that heights can be compared by eye.
    y_axis = _Axis.over([0.0, *(y * 1.04 for _, y in points)], _HEIGHT)
    names = tuple([(translated(one.label, lang), one.dashed) for one in plot.curves])
    frame = translated(plot.x, lang), translated(plot.y, lang), x_axis, y_axis, names, lang
    paths = [
        ([complex(x_axis.at(x), y_axis.at(y)) for x, y in line], pen)
        for line, pen in zip(lines, _pens(names), strict=True)
        if line
    ]
    if not spots:  # Then no label has to keep clear of the curves.
        before, after = _around_curves(translated(plot.title, lang), frame)
        return "".join(
            [before, *(f'<path d="{through(path)}"{pen}/>' for path, pen in paths), after]
        )
    chart = _framed(*frame).copy()
    for path, pen in paths:
        chart.canvas.notes.append(f'<path d="{chart.canvas.trace(path, 1)}"{pen}/>')
    dots = [complex(x_axis.at(x), y_axis.at(y)) for _, x, y in spots]
    for dot in dots:
        chart.canvas.top.append(f'{chart.canvas.ring(dot, 3.2)} fill="{INK}" stroke="#fff"/>')
    for (label, _, _), dot in zip(spots, dots, strict=True):
        lettering = letter(translated(label, lang), 15)
        centre, _ = place(chart.canvas, lettering, around(dot, 1j, 4))
        chart.texts.append(write(lettering, centre))
    return chart.svg(plot.title)


def histogram_svg(
    title: Text, x: Text, y: Text, edges: Sequence[float], counts: Sequence[float], lang: str
) -> str:
    """Upright bars: `counts[i]` stands between `edges[i]` and `edges[i + 1]`."""
    x_axis = _Axis.over(edges, _WIDTH)
    if len(edges) > 1:  # stop at the last bar: no higher score exists
        x_axis = x_axis._replace(first=edges[0] / x_axis.step, last=edges[-1] / x_axis.step)
    y_axis = _Axis.over([0, *counts], _HEIGHT, whole=all(n == int(n) for n in counts))
    chart = _Chart(lang)
    chart.frame(x, y, y_axis, x_axis.ticks(lang))
    for low, high, count in zip(edges[:-1], edges[1:], counts, strict=True):
        if count:
            _box(chart.canvas, x_axis.at(low) + 0j, complex(x_axis.at(high), y_axis.at(count)))
    return chart.svg(title)


def bars_svg(
    title: Text,
    bars: Sequence[tuple[Text, float]],
    lang: str,
    *,
    full: float | None = None,
    unit: str = "",
) -> str:
    """Level bars, each `(name, value)` with its value written after it, followed by `unit`.

    `full` is the value of a bar of full length, such as 100 for percentages.
    """
    chart = _Chart(lang)
    values = [value for _, value in bars if isfinite(value)]
    low, high = min([0.0, *values]), max([full or 0.0, *values])
    scale = 240 / (high - low or 1)
    for row, (label, value) in enumerate(bars):
        name, level = translated(label, lang), -22j * row
        if len(name) > _LONGEST_NAME:
            name = name[: _LONGEST_NAME - 1].rstrip() + "…"
        chart.say(name, level + low * scale - 8, -1, 14)
        if isfinite(value):
            _box(chart.canvas, level - 7j, level + 7j + value * scale)
            text = _number(value, ".0f" if abs(value) >= 100 else ".3g", lang)
            chart.say(f"{text} {unit}".rstrip(), level + max(value, 0) * scale + 6, 1)
    marks.line(chart.canvas, (11j, 11j - 22j * len(bars)), "thin")
    chart.canvas.block(high * scale + 0j, 0, 0)
    return chart.svg(title)


def _box(canvas: Canvas, corner: complex, opposite: complex) -> None:
    second, fourth = complex(opposite.real, corner.imag), complex(corner.real, opposite.imag)
    canvas.parts.append(f'<path d="{canvas.trace((corner, second, opposite, fourth))}z"{_BAR}/>')
