"""Histograms and bar charts as SVG."""

from collections.abc import Sequence
from math import isfinite

from grader._text import Text, translated
from grader.drawing import _marks as marks
from grader.drawing._canvas import Canvas
from grader.drawing._chart import HEIGHT, WIDTH, Axis, Chart, tick_text

_BAR = ' fill="#7fa8d4" stroke="#0b5cad" stroke-width=".8"'
_LONGEST_NAME = 48


def histogram_svg(
    title: Text, x: Text, y: Text, edges: Sequence[float], counts: Sequence[float], lang: str
) -> str:
    """Upright bars: `counts[i]` stands between `edges[i]` and `edges[i + 1]`."""
    x_axis = Axis.over(edges, WIDTH)
    if len(edges) > 1:  # stop at the last bar: no higher score exists
        x_axis = x_axis._replace(first=edges[0] / x_axis.step, last=edges[-1] / x_axis.step)
    y_axis = Axis.over([0, *counts], HEIGHT, whole=all(n == int(n) for n in counts))
    chart = Chart(lang)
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
    chart = Chart(lang)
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
            text = tick_text(value, ".0f" if abs(value) >= 100 else ".3g", lang)
            chart.say(f"{text} {unit}".rstrip(), level + max(value, 0) * scale + 6, 1)
    marks.line(chart.canvas, (11j, 11j - 22j * len(bars)), "thin")
    chart.canvas.block(high * scale + 0j, 0, 0)
    return chart.svg(title)


def _box(canvas: Canvas, corner: complex, opposite: complex) -> None:
    second, fourth = complex(opposite.real, corner.imag), complex(corner.real, opposite.imag)
    canvas.parts.append(f'<path d="{canvas.trace((corner, second, opposite, fourth))}z"{_BAR}/>')
