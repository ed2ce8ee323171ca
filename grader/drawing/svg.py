"""A sketch as SVG.

There are no styles, ids or markers, so that any number of figures can stand inline in one page
under a strict content security policy, and a PDF shows the same as a browser.
"""

from cmath import isfinite
from collections.abc import Iterable
from math import ceil, floor

from grader._errors import GraderError
from grader._text import LANGUAGES, translated
from grader.drawing._canvas import INK, Canvas
from grader.drawing._labels import FONTS, SIZE, letter, place, safe, write
from grader.drawing.sketch import Sketch

# The room for the parts. Arrows, dimensions and labels bring a figure to about 420 × 320.
_WIDTH, _HEIGHT = 350, 255
_MARGIN = 6


def sketch_svg(sketch: Sketch, title: str, lang: str) -> str:
    """A self-contained SVG element, with `title` for those who cannot see it."""
    canvas, texts, _ = _lay_out(sketch, lang)
    return document(canvas, texts, title)


def collisions(sketch: Sketch) -> list[str]:
    """The labels that, in some language, found no spot clear of lines and of other labels."""
    return list(dict.fromkeys(text for lang in LANGUAGES for text in _lay_out(sketch, lang)[2]))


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
        f"{''.join(canvas.parts + canvas.notes + canvas.top)}</g>"
        f'<g font-family="{FONTS}" font-size="{SIZE}" text-anchor="middle" fill="{INK}">'
        f"{''.join(texts)}</g></svg>"
    )


def _scale(extent: list[complex]) -> float:
    if not isfinite(sum(extent)):
        raise GraderError("a figure has a point that is not a finite number.")
    xs, ys = [z.real for z in extent] or [0], [z.imag for z in extent] or [0]
    span = max((max(xs) - min(xs)) / _WIDTH, (max(ys) - min(ys)) / _HEIGHT)
    return 1 / span if span else 1


def _lay_out(sketch: Sketch, lang: str) -> tuple[Canvas, list[str], list[str]]:
    """Draw everything, then place the labels. Gives their elements, and those that collide."""
    canvas, scale = Canvas(), _scale(sketch._extent)
    drawn = [(draw(canvas, scale), label, colour) for draw, label, colour in sketch._items]
    texts, crowded = [], []
    for spots, label, colour in drawn:
        if label and spots:
            text = translated(label, lang)
            lettering = letter(text)
            centre, clear = place(canvas, lettering, spots)
            texts.append(write(lettering, centre, colour))
            if not clear:
                crowded.append(text)
    return canvas, texts, crowded
