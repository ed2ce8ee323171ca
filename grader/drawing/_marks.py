"""The marks of a technical drawing, in pixels. Those that take a label give the spots for it."""

from cmath import rect
from collections.abc import Sequence
from itertools import pairwise
from math import ceil, copysign, floor, pi, tau

from grader.drawing._canvas import FILLS, GREY, INK, STYLES, Canvas, through, xy
from grader.drawing._labels import Spot, around

LOAD = "#b3261e"
MOTION = "#0b5cad"

_THIN = STYLES["thin"]
_HATCH_PITCH = 6.0
_HATCH_SLANT = rect(1, pi / 4)


def _head(canvas: Canvas, tip: complex, toward: complex, size: float) -> str:
    """Path data for an arrowhead."""
    base, wing = tip - toward * size, toward * size * 0.3j
    canvas.block(tip - toward * size * 0.6, size * 0.33, size * 0.33)
    return f"M{xy(tip)} {xy(base + wing)} {xy(base - wing)}z"


def _arrow(canvas: Canvas, shaft: str, heads: str, colour: str, width: float) -> None:
    (canvas.notes if colour == GREY else canvas.arrows).append(
        f'<path d="{shaft}" stroke="{colour}" stroke-width="{width}"/>'
        f'<path d="{heads}" fill="{colour}" stroke="none"/>'
    )


def _beside(start: complex, end: complex, side: complex) -> list[Spot]:
    """Spots on both sides of a line, from its middle outwards."""
    run = end - start
    points = (start + run * 0.5, start + run * 0.68, start + run * 0.32)
    return [(point, toward) for point in points for toward in (side, -side)]


def line(canvas: Canvas, points: Sequence[complex], style: str) -> None:
    data = canvas.trace(points, 1.5 if style == "thick" else 0.7)
    canvas.parts.append(f'<path d="{data}"{STYLES[style]}/>')


def bar(canvas: Canvas, points: Sequence[complex]) -> None:
    data = canvas.trace(points, 4.2)
    canvas.parts.append(
        f'<g stroke-linecap="round"><path d="{data}" stroke-width="8.4"/>'
        f'<path d="{data}" stroke="{FILLS["body"]}" stroke-width="5.8"/></g>'
    )


def area(canvas: Canvas, data: str, fill: str, style: str) -> None:
    canvas.parts.append(f'<path d="{data}z" fill="{FILLS[fill]}"{STYLES[style]}/>')


def hatch(canvas: Canvas, outline: Sequence[complex]) -> None:
    """Section lines inside a polygon. An SVG pattern would need an id, unique in the page."""
    level = [point / _HATCH_SLANT for point in (*outline, outline[0])]
    heights = [point.imag / _HATCH_PITCH for point in level]
    data = ""
    for row in range(ceil(min(heights)), floor(max(heights)) + 1):
        y = row * _HATCH_PITCH
        cuts = sorted(
            a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag)
            for a, b in pairwise(level)
            if (a.imag < y) != (b.imag < y)
        )
        for pair in zip(cuts[::2], cuts[1::2], strict=True):
            data += canvas.trace([complex(x, y) * _HATCH_SLANT for x in pair])
    if data:
        canvas.parts.append(f'<path d="{data}"{_THIN}/>')


def shape(canvas: Canvas, points: Sequence[complex], fill: str, style: str) -> None:
    area(canvas, canvas.trace((*points, points[0])), fill, style)
    if fill == "hatch":
        hatch(canvas, points)


def _rim(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    return [centre + rect(radius, start + (end - start) * step / 48) for step in range(49)]


def circle(canvas: Canvas, centre: complex, radius: float, fill: str, style: str) -> None:
    canvas.parts.append(f'{canvas.ring(centre, radius)} fill="{FILLS[fill]}"{STYLES[style]}/>')
    if fill == "hatch":
        hatch(canvas, _rim(centre, radius, 0, tau))


def arc(canvas: Canvas, centre: complex, radius: float, span: Sequence[float], style: str) -> None:
    data = canvas.arc(centre, radius, span[0], span[1], 1.5 if style == "thick" else 0.7)
    canvas.parts.append(f'<path d="{data}"{STYLES[style]}/>')


def sector(
    canvas: Canvas, centre: complex, radii: Sequence[float], span: Sequence[float], fill: str
) -> None:
    (inner, outer), (start, end) = radii, span
    data = canvas.arc(centre, outer, start, end)
    if abs(end - start) > tau - 1e-6:
        data += "z" + canvas.arc(centre, inner, end, start)
    else:
        for edge in span:
            canvas.trace((centre + rect(inner, edge), centre + rect(outer, edge)))
        data += f"L{xy(centre + rect(inner, end))}{canvas.bend(centre, inner, end, start)}"
    area(canvas, data, fill, "solid")
    if fill == "hatch":
        hatch(canvas, _rim(centre, outer, start, end) + _rim(centre, inner, end, start))


def pin(canvas: Canvas, at: complex) -> None:
    canvas.top.append(f'{canvas.ring(at, 3.8)} fill="#fff" stroke-width="1.4"/>')


def dot(canvas: Canvas, at: complex) -> None:
    canvas.top.append(f'{canvas.ring(at, 2.3)} fill="{INK}" stroke="none"/>')


def ground(canvas: Canvas, start: complex, end: complex) -> None:
    """A fixed surface, hatched on the right of the way from start to end."""
    length = abs(end - start)
    along = (end - start) / length if length else 1
    slant = along * (-5 - 6j)
    tick = f"l{xy(slant)}"
    ticks = "".join([f"M{xy(start + along * x)}{tick}" for x in range(5, int(length) + 1, 5)])
    canvas.trace((start - along * 3j, end - along * 3j), 3.5)
    canvas.parts.append(
        f'<path d="{through((start, end))}" stroke-width="1.4"/><path d="{ticks}"{_THIN}/>'
    )


def support(canvas: Canvas, at: complex, toward: complex) -> None:
    foot, across = at + toward * 17, toward * 1j
    shape(canvas, (at, foot - across * 9, foot + across * 9), "light", "solid")
    ground(canvas, foot - across * 15.1, foot + across * 15.1)
    pin(canvas, at)


def straight(canvas: Canvas, tail: complex, tip: complex, colour: str) -> list[Spot]:
    toward = (tip - tail) / abs(tip - tail)
    shaft = canvas.trace((tail, tip - toward * 8), 1)
    _arrow(canvas, shaft, _head(canvas, tip, toward, 11), colour, 2 if colour == LOAD else 1.5)
    return _beside(tail, tip, toward * 1j)


def end_on(canvas: Canvas, at: complex, inward: bool) -> list[Spot]:
    """An arrow seen along its length: its feathers, or its point."""
    ring = f'{canvas.ring(at, 5.9)} fill="#fff"/>'
    if inward:
        cross = "".join(through((at - arm, at + arm)) for arm in (4 + 4j, 4 - 4j))
        inner = f'<path d="{cross}"/>'
    else:
        inner = f'{canvas.ring(at, 1.5)} fill="{LOAD}"/>'
    canvas.top.append(f'<g stroke="{LOAD}" stroke-width="1.4">{ring}{inner}</g>')
    return around(at, -1j if inward else 1j, 8)


def distributed(canvas: Canvas, tails: Sequence[complex], tips: Sequence[complex]) -> list[Spot]:
    """Light arrows, and the curve through their tails. One too short for a head is left out."""
    shafts, heads, spots = canvas.trace(tails), "", []
    for tail, tip in zip(tails, tips, strict=True):
        if (length := abs(tip - tail)) > 6:
            toward = (tip - tail) / length
            shafts += canvas.trace((tail, tip - toward * 4))
            heads += _head(canvas, tip, toward, 6.5)
            spots.append((tail, -toward))
    _arrow(canvas, shafts, heads, LOAD, 0.9)
    middle = len(spots) // 2
    return [*spots[middle:], *reversed(spots[:middle])] or around(tails[0], 1j, 2)


def curved(
    canvas: Canvas, centre: complex, radius: float, middle: float, ccw: bool, colour: str
) -> list[Spot]:
    radius = max(radius, 8)
    sign = 1 if ccw else -1
    half = sign * (1.5 if radius < 24 else 27 / radius)
    tip, neck = middle + half, middle + half - sign * 9 / radius
    point = centre + rect(radius, tip)
    toward = point - centre - rect(radius, neck)
    shaft = canvas.arc(centre, radius, middle - half, neck, 1)
    head = _head(canvas, point, toward / abs(toward), 10.5)
    _arrow(canvas, shaft, head, colour, 2 if colour == LOAD else 1.5)
    outs = [rect(1, middle + part * half) for part in (0, -0.5, 0.5, -1)]
    return [(centre + out * (radius + side), out * side) for side in (1, -1) for out in outs]


def dimension(
    canvas: Canvas, start: complex, end: complex, side: complex, level: float | None
) -> list[Spot]:
    """A dimension line: from point to point, or square to `side` and at `level` along it."""
    data = ""
    if level is not None:
        feet = []
        for point in (start, end):
            reach = level - (point / side).real
            feet.append(point + side * reach)
            if abs(reach) > 4:
                out = side * copysign(4, reach)
                data += canvas.trace((point + out, feet[-1] + out))
        start, end = feet
    length = abs(end - start)
    along = (end - start) / length if length > 1e-6 else side * 1j
    inward = along if length > 20 else -along  # a short dimension has its arrows outside
    overrun = 0 if length > 20 else along * 14
    data += canvas.trace((start - overrun, end + overrun))
    heads = _head(canvas, start, -inward, 8) + _head(canvas, end, inward, 8)
    _arrow(canvas, data, heads, GREY, 0.8)
    return [*_beside(start, end, side), (end + overrun, along), (start - overrun, -along)]


def radius(canvas: Canvas, centre: complex, length: float, toward: complex) -> list[Spot]:
    tip = centre + toward * length
    _arrow(canvas, canvas.trace((centre, tip)), _head(canvas, tip, toward, 8), GREY, 0.8)
    return [*_beside(centre + toward * length * 0.2, tip, toward * 1j), (tip, toward)]


def angle(canvas: Canvas, vertex: complex, size: float, start: float, end: float) -> list[Spot]:
    """An arc from one direction to another, with an arrowhead if there is room for one."""
    data = canvas.arc(vertex, size, start, end)
    sweep = end - start
    if abs(sweep) * size > 12:
        tip = vertex + rect(size, end)
        toward = rect(1, end + copysign(pi / 2 - 3.5 / size, sweep))
        _arrow(canvas, data, _head(canvas, tip, toward, 7), GREY, 0.8)
    else:
        canvas.notes.append(f'<path d="{data}"{_THIN}/>')
    outs = [rect(1, start + sweep * part) for part in (0.5, 0.3, 0.7, 0.15, 0.85)]
    spots = [(vertex + out * size, out * side) for side in (1, -1) for out in outs]
    if abs(sweep) * size < 24:
        spots += around(spots[0][0], outs[0], 4)
    return spots
