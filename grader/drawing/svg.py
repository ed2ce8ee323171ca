"""A sketch as SVG.

There are no styles, ids or markers, so that any number of figures can stand inline in one page
under a strict content security policy, and a PDF shows the same as a browser.
"""

from cmath import isfinite
from collections.abc import Callable, Iterable, Mapping
from math import ceil, floor
from typing import TypeAlias

from grader._errors import GraderError
from grader._text import LANGUAGES, translated
from grader.drawing._canvas import INK, Canvas
from grader.drawing._labels import FONTS, SIZE, letter, place, renamed, safe, write
from grader.drawing.sketch import Sketch

Room: TypeAlias = tuple[float, float]

# The room for the parts. Arrows, dimensions and labels bring a figure to about 420 × 320.
FIGURE: Room = (350, 255)
# A free body stands beside its equations, and has arrows on every side.
FREE_BODY: Room = (250, 160)
_MARGIN = 6


def sketch_svg(
    sketch: Sketch, title: str, lang: str, room: Room = FIGURE, symbols: Mapping[str, str] = {}
) -> str:
    """A self-contained SVG element, with `title` for those who cannot see it.

    `symbols` has what to print for each name in a label.
    """
    canvas, texts, _ = _lay_out(sketch, lang, room, symbols)
    return document(canvas, texts, title)


def collisions(
    sketch: Sketch, room: Room = FIGURE, symbols: Callable[[str], Mapping[str, str]] = lambda _: {}
) -> list[str]:
    """The labels that, in some language, found no spot clear of lines and of other labels."""
    crowded = (_lay_out(sketch, lang, room, symbols(lang))[2] for lang in LANGUAGES)
    return list(dict.fromkeys(text for texts in crowded for text in texts))


def document(canvas: Canvas, texts: Iterable[str], title: str) -> str:
    """The SVG element that holds all of a canvas."""
    left, right, bottom, top = canvas.bounds()
    x, y = floor(left) - _MARGIN, floor(-top) - _MARGIN
    width, height = ceil(right) + _MARGIN - x, ceil(-bottom) + _MARGIN - y
    size = f'width="{width}" height="{height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} '
        f'viewBox="{x} {y} {width} {height}"><title>{safe(title)}</title>'
        f'<rect x="{x}" y="{y}" {size} fill="#fff"/>'
        f'<g fill="none" stroke="{INK}" stroke-linejoin="round">'
        f"{''.join(canvas.parts + canvas.notes + canvas.arrows + canvas.top)}</g>"
        f'<g font-family="{FONTS}" font-size="{SIZE}" text-anchor="middle" fill="{INK}">'
        f"{''.join(texts)}</g></svg>"
    )


def _scale(extent: list[complex], room: Room) -> float:
    if not isfinite(sum(extent)):
        raise GraderError("a figure has a point that is not a finite number.")
    xs, ys = [z.real for z in extent] or [0], [z.imag for z in extent] or [0]
    span = max((max(xs) - min(xs)) / room[0], (max(ys) - min(ys)) / room[1])
    return 1 / span if span else 1


def _lay_out(
    sketch: Sketch, lang: str, room: Room, symbols: Mapping[str, str]
) -> tuple[Canvas, list[str], list[str]]:
    """Draw everything, then place the labels. Gives their elements, and those that collide."""
    canvas, scale = Canvas(), _scale(sketch._extent, room)
    drawn = [(draw(canvas, scale), label, colour) for draw, label, colour in sketch._items]
    texts, crowded = [], []
    for spots, label, colour in drawn:
        if label and spots:
            text = translated(label, lang)
            lettering = letter(renamed(text, symbols))
            centre, clear = place(canvas, lettering, spots)
            texts.append(write(lettering, centre, colour))
            if not clear:
                crowded.append(text)
    return canvas, texts, crowded
