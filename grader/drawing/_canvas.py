"""A sheet measured in pixels, which remembers where it has been inked.

Points are complex numbers with y up, so that turning and offsetting are one operation each.
"""

from cmath import phase, rect
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil, floor, hypot, pi, tau

INK = "#1f2328"
GREY = "#57606a"

STYLES = {
    "solid": ' stroke-width="1.4"',
    "thick": ' stroke-width="3"',
    "thin": f' stroke="{GREY}" stroke-width=".8"',
    "dashed": ' stroke-dasharray="5 3"',
    "centre": f' stroke="{GREY}" stroke-width=".7" stroke-dasharray="10 3 2 3"',
}
FILLS = {
    "none": "none",
    "light": "#f1f3f5",
    "body": "#cdd6e0",
    "lining": "#d9a05b",
    "hatch": "#fff",
}

# Left, right, bottom and top; then for a slanting stroke a point of it, its run, and its
# half-width times its length. With no run the whole box counts as inked.
_Stroke = tuple[float, float, float, float, complex, complex, float]
# Centre, radius, first angle, sweep (counter-clockwise) and half-width.
_Ring = tuple[complex, float, float, float, float]


def xy(point: complex) -> str:
    """A point as SVG writes it, with y down."""
    return "%.1f %.1f" % (point.real, -point.imag)  # noqa: UP031 (the fastest way, and it shows)


def through(points: Iterable[complex]) -> str:
    """Path data for straight lines through the points."""
    return "M" + " ".join(["%.1f %.1f" % (z.real, -z.imag) for z in points])  # noqa: UP031 (as xy)


class Canvas:
    """SVG elements in four layers, and the strokes that a label must keep clear of."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.notes: list[str] = []
        self.arrows: list[str] = []
        self.top: list[str] = []
        self._strokes: list[_Stroke] = []
        self._rings: list[_Ring] = []
        self._corners: list[complex] = []

    def copy(self) -> "Canvas":
        other = Canvas()
        vars(other).update((name, items.copy()) for name, items in vars(self).items())
        return other

    def block(self, centre: complex, half_width: float, half_height: float) -> None:
        """Count a box as inked."""
        x, y = centre.real, centre.imag
        self._strokes.append(
            (x - half_width, x + half_width, y - half_height, y + half_height, 0j, 0j, 0.0)
        )

    def trace(self, points: Sequence[complex], half: float = 0.7) -> str:
        """Count a polyline as inked, `half` to either side, and give its path data."""
        for start, end in pairwise(points):
            x0, x1, y0, y1 = start.real, end.real, start.imag, end.imag
            if x0 > x1:
                x0, x1 = x1, x0
            if y0 > y1:
                y0, y1 = y1, y0
            run = end - start
            self._strokes.append(
                (x0 - half, x1 + half, y0 - half, y1 + half, start, run, half * abs(run))
            )
        return through(points)

    def bend(
        self, centre: complex, radius: float, start: float, end: float, half: float = 0.7
    ) -> str:
        """Count an arc as inked, and give the path data that goes on from its first point."""
        end = min(max(end, start - tau), start + tau)
        low, sweep = min(start, end), abs(end - start)
        self._rings.append((centre, radius, low, sweep, half))
        last = centre + rect(radius, end)
        self._corners += (centre + rect(radius, start), last)
        for quarter in range(ceil(low * 2 / pi), floor((low + sweep) * 2 / pi) + 1):
            self._corners.append(centre + radius * 1j**quarter)
        arc = f"A{radius:.1f} {radius:.1f} 0 0 {int(end < start)} "
        if sweep < 2.2:
            return arc + xy(last)
        # Near a half circle, rounding the ends would move the centre that SVG works out.
        third = (end - start) / 3
        return "".join([arc + xy(centre + rect(radius, start + n * third)) for n in (1, 2, 3)])

    def arc(
        self, centre: complex, radius: float, start: float, end: float, half: float = 0.7
    ) -> str:
        """Count an arc as inked, and give its path data."""
        return f"M{xy(centre + rect(radius, start))}{self.bend(centre, radius, start, end, half)}"

    def ring(self, centre: complex, radius: float) -> str:
        """Count a circle as inked, and give the start of its element."""
        if radius < 6:
            self.block(centre, radius, radius)
        else:
            self._rings.append((centre, radius, 0.0, tau, 0.7))
            self._corners += (centre - radius * (1 + 1j), centre + radius * (1 + 1j))
        return f'<circle cx="{centre.real:.1f}" cy="{-centre.imag:.1f}" r="{radius:.1f}"'

    def is_clear(self, centre: complex, half_width: float, half_height: float) -> bool:
        """Whether a box touches no ink."""
        x, y = centre.real, centre.imag
        left, right, bottom, top = x - half_width, x + half_width, y - half_height, y + half_height
        for stroke in self._strokes:  # Most fail at once, so it pays not to unpack them.
            if stroke[0] < right and stroke[1] > left and stroke[2] < top and stroke[3] > bottom:
                start, run, slack = stroke[4:]
                across = ((centre - start) * run.conjugate()).imag
                if abs(across) <= half_width * abs(run.imag) + half_height * abs(run.real) + slack:
                    return False
        reach = hypot(half_width, half_height)
        for middle, radius, low, sweep, half in self._rings:
            out = centre - middle
            if abs(abs(out) - radius) > reach + half:
                continue
            dx, dy = abs(out.real), abs(out.imag)
            nearest = hypot(max(dx - half_width, 0), max(dy - half_height, 0))
            if nearest - half < radius < hypot(dx + half_width, dy + half_height) + half:
                margin = reach / max(radius, 1)
                if (phase(out) - low + margin) % tau < sweep + 2 * margin:
                    return False
        return True

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, right, bottom and top of all the ink."""
        xs = [corner.real for corner in self._corners]
        ys = [corner.imag for corner in self._corners]
        if self._strokes:
            left, right, bottom, top, *_ = zip(*self._strokes, strict=True)
            xs += (min(left), max(right))
            ys += (min(bottom), max(top))
        return (min(xs), max(xs), min(ys), max(ys)) if xs else (0, 0, 0, 0)
