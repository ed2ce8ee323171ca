"""The sketch that a device's figure draws on."""

from cmath import rect
from collections.abc import Callable, Collection, Sequence
from math import cos, pi, sin
from typing import Literal, TypeAlias

from grader._errors import GraderError, suggest
from grader._text import Text
from grader.drawing import _marks as marks
from grader.drawing._canvas import FILLS, INK, STYLES, Canvas
from grader.drawing._labels import Spot, around

Point: TypeAlias = tuple[float, float]
Direction: TypeAlias = float | Literal["right", "up", "left", "down"]
Style: TypeAlias = Literal["solid", "thick", "thin", "dashed", "centre"]
Fill: TypeAlias = Literal["none", "light", "body", "lining", "hatch"]

# Draws at a scale in pixels to the unit, and gives the spots where its label may go.
_Draw: TypeAlias = Callable[[Canvas, float], list[Spot] | None]

_COMPASS = {"right": 0.0, "up": pi / 2, "left": pi, "down": -pi / 2}
_ARROW = 44


def _check(word: str, known: Collection[str], what: str) -> None:
    if word not in known:
        raise GraderError(f"a figure has no {what} '{word}'.{suggest(word, known)}")


def _radians(direction: Direction) -> float:
    if not isinstance(direction, str):
        return direction
    _check(direction, _COMPASS, "direction")
    return _COMPASS[direction]


def _unit(direction: Direction) -> complex:
    return rect(1, _radians(direction))


class Sketch:
    """A technical figure. A device's `figure(s, v)` is given one as `s` and draws on it.

    Points are `(x, y)` in any one unit, with y up: the figure is scaled to fit. Arrowheads,
    pins, bars, text and each `offset` or `size` are in pixels, so they look the same at any scale.
    Angles are radians, counter-clockwise from the x axis; a direction may also be `"up"`,
    `"down"`, `"left"` or `"right"`. Later parts cover earlier ones; arrows and pins go on top.

    A label that is one name, such as `"N_A"` or `"theta1"`, is set as a symbol. Any other text,
    or table of texts by language, is set as words, in which `$name$` is a symbol. Labels find
    their own place, clear of lines and of each other; earlier ones choose first.
    """

    __module__ = "grader.plugin"

    def __init__(self) -> None:
        self._extent: list[complex] = []
        self._items: list[tuple[_Draw, Text, str]] = []

    @staticmethod
    def polar(origin: Point, distance: float, direction: Direction) -> Point:
        """The point at `distance` from `origin` in a direction. It draws nothing."""
        angle = _radians(direction)
        return origin[0] + distance * cos(angle), origin[1] + distance * sin(angle)

    def line(self, *points: Point, style: Style = "solid") -> None:
        """Straight lines through the points: `solid`, `thick`, `thin`, `dashed` or `centre`."""
        _check(style, STYLES, "style")
        path = self._take(*points)
        self._add(lambda canvas, k: marks.line(canvas, [z * k for z in path], style))

    def bar(self, *points: Point) -> None:
        """A rigid lever, link or shaft through the points."""
        path = self._take(*points)
        self._add(lambda canvas, k: marks.bar(canvas, [z * k for z in path]))

    def shape(self, *points: Point, fill: Fill = "body", style: Style = "solid") -> None:
        """A polygon, filled as `light`, `body`, `lining`, `hatch` (a section) or `none`."""
        _check(fill, FILLS, "fill")
        _check(style, STYLES, "style")
        path = self._take(*points)
        self._add(lambda canvas, k: marks.shape(canvas, [z * k for z in path], fill, style))

    def box(self, corner: Point, opposite: Point, *, fill: Fill = "body") -> None:
        """An upright rectangle between two opposite corners."""
        self.shape(corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]), fill=fill)

    def circle(
        self, centre: Point, radius: float, *, fill: Fill = "none", style: Style = "solid"
    ) -> None:
        """A circle."""
        _check(fill, FILLS, "fill")
        _check(style, STYLES, "style")
        z = complex(*centre)
        self._extent += (z - radius * (1 + 1j), z + radius * (1 + 1j))
        self._add(lambda canvas, k: marks.circle(canvas, z * k, radius * k, fill, style))

    def arc(
        self, centre: Point, radius: float, start: float, end: float, *, style: Style = "solid"
    ) -> None:
        """An arc from the angle `start` to `end`, clockwise if `end` is the smaller."""
        _check(style, STYLES, "style")
        z = self._take_arc(centre, radius, start, end)
        self._add(lambda canvas, k: marks.arc(canvas, z * k, radius * k, (start, end), style))

    def sector(
        self,
        centre: Point,
        inner: float,
        outer: float,
        start: float,
        end: float,
        *,
        fill: Fill = "body",
    ) -> None:
        """The part of a ring between two radii and two angles. A full turn makes the whole ring."""
        _check(fill, FILLS, "fill")
        self._take_arc(centre, inner, start, end)
        z, span = self._take_arc(centre, outer, start, end), (start, end)
        self._add(lambda canvas, k: marks.sector(canvas, z * k, (inner * k, outer * k), span, fill))

    def ground(self, start: Point, end: Point) -> None:
        """A fixed surface, hatched on the right of the way from `start` to `end`."""
        a, b = self._take(start, end)
        self._add(lambda canvas, k: marks.ground(canvas, a * k, b * k))

    def support(self, at: Point, label: Text = "", *, toward: Direction = "down") -> None:
        """A hinge fixed to the frame, which lies in the direction `toward`."""
        [z], way = self._take(at), _unit(toward)
        self._add(lambda canvas, k: marks.support(canvas, z * k, way))
        self._name(z, label, way * -1j, 6)

    def pin(self, at: Point, label: Text = "", *, toward: Direction = pi / 4) -> None:
        """A pin between moving parts. Its label goes `toward` if it can."""
        [z] = self._take(at)
        self._add(lambda canvas, k: marks.pin(canvas, z * k))
        self._name(z, label, _unit(toward), 5)

    def point(self, at: Point, label: Text = "", *, toward: Direction = pi / 4) -> None:
        """A dot. Its label goes `toward` if it can."""
        [z] = self._take(at)
        self._add(lambda canvas, k: marks.dot(canvas, z * k))
        self._name(z, label, _unit(toward), 3)

    def label(self, at: Point, text: Text, *, toward: Direction = "up") -> None:
        """A symbol or a few words beside a point, `toward` if it can."""
        self._name(self._take(at)[0], text, _unit(toward), 1)

    def force(
        self,
        at: Point,
        direction: Direction | Literal["in", "out"],
        label: Text = "",
        *,
        pull: bool = False,
    ) -> None:
        """A force that pushes on a point or, with `pull`, starts from it.

        One that goes `"in"` to the page or `"out"` of it is a circle with a cross or a dot.
        """
        if direction == "in" or direction == "out":
            [z], inward = self._take(at), direction == "in"
            self._add(lambda canvas, k: marks.end_on(canvas, z * k, inward), label, marks.LOAD)
            return
        [z], way = self._take(at), _unit(direction)
        far, near = (way * _ARROW, 0j) if pull else (-way * (_ARROW + 4), -way * 4)

        def draw(canvas: Canvas, k: float) -> list[Spot]:
            tail, tip = (near, far) if pull else (far, near)
            spots = marks.straight(canvas, z * k + tail, z * k + tip, marks.LOAD)
            return [(z * k + far, way if pull else -way), *spots]

        self._add(draw, label, marks.LOAD)

    def distributed(self, tails: Sequence[Point], tips: Sequence[Point], label: Text = "") -> None:
        """A pressure or a spread load: a light arrow from each of `tails` to each of `tips`."""
        if not tails or len(tails) != len(tips):
            raise GraderError("a distributed load needs some tails, and as many tips.")
        starts, ends = self._take(*tails), self._take(*tips)

        def draw(canvas: Canvas, k: float) -> list[Spot]:
            return marks.distributed(canvas, [z * k for z in starts], [z * k for z in ends])

        self._add(draw, label, marks.LOAD)

    def velocity(self, at: Point, direction: Direction, label: Text = "") -> None:
        """An arrow, centred on a point, for the way that something moves."""
        [z], half = self._take(at), _unit(direction) * _ARROW / 2

        def draw(canvas: Canvas, k: float) -> list[Spot]:
            spots = marks.straight(canvas, z * k - half, z * k + half, marks.MOTION)
            return [(z * k + half, half / abs(half)), *spots]

        self._add(draw, label, marks.MOTION)

    def couple(
        self,
        centre: Point,
        label: Text = "",
        *,
        ccw: bool = True,
        toward: Direction = "up",
        radius: float | None = None,
    ) -> None:
        """A couple: a curved arrow on the side `toward` of `centre`, close by or at `radius`."""
        self._turn(centre, label, ccw, _radians(toward), radius, marks.LOAD)

    def rotation(
        self,
        centre: Point,
        label: Text = "",
        *,
        ccw: bool = True,
        toward: Direction = "up",
        radius: float | None = None,
    ) -> None:
        """The way that something turns: like `couple`, in the colour of motion."""
        self._turn(centre, label, ccw, _radians(toward), radius, marks.MOTION)

    def dimension(
        self,
        start: Point,
        end: Point,
        label: Text,
        *,
        side: Direction | None = None,
        offset: float = 24,
        beyond: Point | None = None,
    ) -> None:
        """The distance between two points, drawn from one to the other.

        With `side`, it is the distance square to that direction (`"down"` measures a width), and
        stands `offset` pixels to that side of both points, and of the point `beyond` if given.
        """
        a, b = self._take(start, end)
        if side is None:
            normal = (b - a) / abs(b - a) * 1j if a != b else 1j
            self._add(lambda canvas, k: marks.dimension(canvas, a * k, b * k, normal, None), label)
            return
        way = _unit(side)
        level = max((a / way).real, (b / way).real, (complex(*beyond or start) / way).real)
        self._add(
            lambda canvas, k: marks.dimension(canvas, a * k, b * k, way, level * k + offset), label
        )

    def radius(self, centre: Point, radius: float, direction: Direction, label: Text) -> None:
        """A radius, as an arrow from the centre."""
        [z, _], way = self._take(centre, self.polar(centre, radius, direction)), _unit(direction)
        self._add(lambda canvas, k: marks.radius(canvas, z * k, radius * k, way), label)

    def angle(
        self, vertex: Point, start: float, end: float, label: Text, *, size: float = 28
    ) -> None:
        """The angle from `start` to `end`, as an arc `size` pixels from the vertex."""
        [z] = self._take(vertex)
        self._add(lambda canvas, k: marks.angle(canvas, z * k, max(size, 4), start, end), label)

    def _add(self, draw: _Draw, label: Text = "", colour: str = INK) -> None:
        self._items.append((draw, label, colour))

    def _take(self, *points: Point) -> list[complex]:
        taken = [complex(x, y) for x, y in points]
        self._extent += taken
        return taken

    def _take_arc(self, centre: Point, radius: float, start: float, end: float) -> complex:
        z = complex(*centre)
        self._extent += [z + rect(radius, start + (end - start) * step / 8) for step in range(9)]
        return z

    def _name(self, z: complex, label: Text, toward: complex, gap: float) -> None:
        if label:
            self._add(lambda _, k: around(z * k, toward, gap), label)

    def _turn(
        self, at: Point, label: Text, ccw: bool, middle: float, radius: float | None, colour: str
    ) -> None:
        [z, _] = self._take(at, self.polar(at, radius or 0, middle))

        def draw(canvas: Canvas, k: float) -> list[Spot]:
            return marks.curved(canvas, z * k, radius * k if radius else 21, middle, ccw, colour)

        self._add(draw, label, colour)
