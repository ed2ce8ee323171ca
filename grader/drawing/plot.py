"""Line plots as SVG."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from math import isfinite
from typing import Any

from grader._errors import GraderError
from grader._text import Text, translated
from grader.drawing._canvas import INK, through
from grader.drawing._chart import HEIGHT, WIDTH, Axis, Chart
from grader.drawing._labels import around, letter, place, renamed, write
from grader.quantities.kinds import kind
from grader.quantities.unit import Unit
from grader.quantities.write import unit_symbol

_COLOURS = ("#0b5cad", "#b3261e", "#1a7f37", "#8250df", "#9a6700")
_DASHES = ("", "9 4", "2 3", "10 3 2 3", "5 5")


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


def plot_svg(
    plot: Plot, lang: str, units: Sequence[Unit] = (), symbols: Mapping[str, str] = {}
) -> str:
    """A self-contained SVG element. Points that are not finite are left out.

    `units` are those to show on x and y, in place of their kinds' usual ones. `symbols` has what
    to print for each name in a label.
    """

    def said(text: Text) -> str:
        return renamed(translated(text, lang), symbols)

    x_unit, y_unit = units or [kind(name).unit for name in plot.kinds]
    lines = [_points(curve.x, curve.y, x_unit, y_unit) for curve in plot.curves]
    spots = [
        (label, point) for label, x, y in plot.marks for point in _points([x], [y], x_unit, y_unit)
    ]
    points = [point for line in lines for point in line] + [point for _, point in spots]
    x_axis = Axis.over([point.real for point in points], WIDTH)
    # From zero, so that heights can be compared by eye.
    y_axis = Axis.over([0.0, *[point.imag * 1.04 for point in points]], HEIGHT)
    pens = _pens(plot.curves)
    named = zip(plot.curves, pens, strict=True) if len(pens) > 1 else ()
    legend = tuple([(said(curve.label), pen) for curve, pen in named if curve.label])
    labels = _with_unit(said(plot.x), x_unit, lang), _with_unit(said(plot.y), y_unit, lang)
    frame = (*labels, x_axis, y_axis, legend, lang)
    paths = [
        (_on_axes(one, x_axis, y_axis), pen) for one, pen in zip(lines, pens, strict=True) if one
    ]
    if not spots:  # Then no label has to keep clear of the curves.
        before, after = _around_curves(translated(plot.title, lang), frame)
        return before + "".join([f'<path d="{through(one)}"{pen}/>' for one, pen in paths]) + after
    chart = _framed(*frame).copy()
    canvas = chart.canvas
    canvas.notes += [f'<path d="{canvas.trace(path, 1)}"{pen}/>' for path, pen in paths]
    dots = _on_axes([point for _, point in spots], x_axis, y_axis)
    for dot in dots:
        canvas.top.append(f'{canvas.ring(dot, 3.2)} fill="{INK}" stroke="#fff"/>')
    for (label, _), dot in zip(spots, dots, strict=True):
        lettering = letter(said(label), 15)
        centre, _ = place(canvas, lettering, around(dot, 1j, 4))
        chart.texts.append(write(lettering, centre))
    return chart.svg(plot.title)


def _points(xs: Sequence[float], ys: Sequence[float], x_unit: Unit, y_unit: Unit) -> list[complex]:
    x_zero, x_one, y_zero, y_one = x_unit.offset, x_unit.factor, y_unit.offset, y_unit.factor
    return [
        complex((x - x_zero) / x_one, (y - y_zero) / y_one)
        for x, y in zip(xs, ys, strict=True)
        if isfinite(x) and isfinite(y)
    ]


def _on_axes(points: Sequence[complex], x_axis: Axis, y_axis: Axis) -> list[complex]:
    origin, across, up = complex(x_axis.at(0), y_axis.at(0)), x_axis.scale, y_axis.scale
    return [origin + complex(point.real * across, point.imag * up) for point in points]


@lru_cache(maxsize=512)
def _with_unit(label: str, unit: Unit, lang: str) -> str:
    if not unit.symbol:
        return label
    # A name alone is set as a symbol, but among words it has to be marked as one.
    return f"{f'${label}$' if label.isidentifier() else label} ({unit_symbol(unit, lang)})"


@lru_cache(maxsize=1024)
def _framed(
    x: str, y: str, x_axis: Axis, y_axis: Axis, legend: Sequence[tuple[str, str]], lang: str
) -> Chart:
    """Cached: axes end on round ticks, so many students' plots share a frame."""
    chart = Chart(lang)
    chart.frame(x, y, y_axis, x_axis.ticks(lang))
    chart.legend(legend)
    return chart


@lru_cache(maxsize=1024)
def _around_curves(title: str, frame: tuple[Any, ...]) -> list[str]:
    """The SVG of a frame, cut where its curves go."""
    chart = _framed(*frame).copy()
    chart.canvas.notes.append("\0")
    return chart.svg(title).split("\0")


def _pens(curves: Sequence[Curve]) -> list[str]:
    """A colour and a dash for each curve, so that they differ in grey print too."""
    solid = next((index for index, curve in enumerate(curves) if not curve.dashed), None)
    pens, broken = [], 0
    for index in range(len(curves)):
        pen = f' stroke="{_COLOURS[index % len(_COLOURS)]}" stroke-width="2"'
        if index != solid:
            pen += f' stroke-dasharray="{_DASHES[1 + broken % (len(_DASHES) - 1)]}"'
            broken += 1
        pens.append(pen)
    return pens
