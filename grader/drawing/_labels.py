"""Setting a label, and finding it a clear spot."""

import re
from cmath import rect
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from html import escape
from math import pi
from typing import NamedTuple

from grader._errors import GraderError
from grader._text import NOT_XML
from grader.drawing._canvas import INK, STYLES, Canvas
from grader.drawing.symbols import Symbol, symbol_of

FONTS = "'Libertinus Serif','Times New Roman','Liberation Serif',Times,serif"
SIZE = 17
WORDS_SIZE = 14

_SUBSCRIPT = 0.72
_SYMBOL = re.compile(r"\$([^$\s](?:[^$]*[^$\s])?)\$|\b([^\W\d_]+_\w+)")
# Widths in ems, on the generous side for the fonts above.
_WIDTHS = {
    **dict.fromkeys("ijl.,:;'|! ", 0.29),
    **dict.fromkeys("ftrsI()[]/-°", 0.38),
    **dict.fromkeys("ABCDEFGHKLNOPQRSTUVXYZΔΩΦΣΘΓΛΠΨwωφψ", 0.7),
    **dict.fromkeys("mMW%—…", 0.88),
}
_TURNS = [rect(1, eighths * pi / 4) for eighths in (0, 1, -1, 2, -2, 3, -3, 4)]
_FINE_TURNS = [rect(1, side * step * pi / 8) for step in range(9) for side in (1, -1)][1:-1]

Spot = tuple[complex, complex]
"""A point, and the unit direction in which a label stands off from it."""


class Lettering(NamedTuple):
    """A label as SVG, with its size."""

    markup: str
    size: int
    half_width: float
    half_height: float
    drop: float  # from the middle of the box down to the baseline


def safe(text: str) -> str:
    """Text that stays text in XML and in HTML."""
    return escape(NOT_XML.sub("", text))


def renamed(text: str, symbols: Mapping[str, str]) -> str:
    """The label, with each name in it replaced by its symbol."""
    if text.isidentifier():
        return f"${symbols[text]}$" if text in symbols else text
    if "$" not in text and "_" not in text:
        return text
    return _SYMBOL.sub(
        lambda name: f"${symbols.get(name[1] or name[2], name[1] or name[2])}$", text
    )


def _width(text: str) -> float:
    return sum(_WIDTHS.get(char, 0.52 if char < "\u2e80" else 1.0) for char in text)


def _runs(text: str) -> Iterator[tuple[str, str, bool]]:
    """Base, subscript and whether the base is italic, for each stretch of the text."""
    pieces = ["", text, ""] if text.isidentifier() else _SYMBOL.sub(r"\0\1\2\0", text).split("\0")
    for index, piece in enumerate(pieces):
        if index % 2:
            try:
                symbol = symbol_of(piece)
            except GraderError:
                symbol = Symbol(piece)
            yield symbol.head, symbol.subscript, len(symbol.base) <= 2
        elif piece:
            yield piece, "", False


@lru_cache(maxsize=1024)
def letter(text: str, size: int | None = None) -> Lettering:
    """Set a name as a symbol, and anything else as words in which `$name$` is a symbol."""
    runs = list(_runs(NOT_XML.sub("", text)))
    has_words = any(sum(map(str.isalpha, base)) > 3 for base, _, _ in runs)
    size = size or (WORDS_SIZE if has_words else SIZE)
    markup, width, lowered = "", 0.0, False
    for base, subscript, italic in runs:
        style = (' font-style="italic"' if italic else "") + (' dy="-3.5"' if lowered else "")
        markup += f"<tspan{style}>{escape(base)}</tspan>" if style else escape(base)
        if subscript:
            small = f"{size * _SUBSCRIPT:.0f}"
            # As in the formulas, one letter is italic and a word is upright.
            slant = ' font-style="italic"' * (len(subscript) == 1 and subscript.isalpha())
            markup += f'<tspan dy="3.5" font-size="{small}"{slant}>{escape(subscript)}</tspan>'
        width += size * (_width(base) + _SUBSCRIPT * _width(subscript))
        lowered = bool(subscript)
    letters = set("".join(base for base, _, _ in runs))
    above = size * (0.48 if letters <= set("acegmnopqrsuvwxyzαεηκμνπρστφω") else 0.7)
    below = size * 0.22 if letters & set("fgjpqyβγζημξρφχψ(),") else 0.5
    if any(subscript for _, subscript, _ in runs):
        below = 5.0
    return Lettering(markup, size, width / 2 + 1.5, (above + below) / 2 + 1.5, (above - below) / 2)


def write(lettering: Lettering, centre: complex, colour: str = INK) -> str:
    """The element for a lettering, to go in a group that centres its text."""
    size = "" if lettering.size == SIZE else f' font-size="{lettering.size}"'
    fill = "" if colour == INK else f' fill="{colour}"'
    x, y = centre.real, lettering.drop - centre.imag
    return f'<text x="{x:.1f}" y="{y:.1f}"{size}{fill}>{lettering.markup}</text>'


def around(point: complex, toward: complex, gap: float) -> list[Spot]:
    """Eight spots round a point, the nearest to `toward` first."""
    return [(point + toward * turn * gap, toward * turn) for turn in _TURNS]


def _centre(lettering: Lettering, point: complex, toward: complex, gap: float) -> complex:
    """Where the lettering's box is centred when it stands `gap` off from the point."""
    # Slide round the box's outline, so that a long text stays close to its point.
    x, y = 1.6 * toward.real, 1.6 * toward.imag
    x = 1.0 if x > 1 else -1.0 if x < -1 else x
    y = 1.0 if y > 1 else -1.0 if y < -1 else y
    return point + toward * gap + complex(x * lettering.half_width, y * lettering.half_height)


def place(canvas: Canvas, lettering: Lettering, spots: Sequence[Spot]) -> tuple[complex, bool]:
    """Take the first clear spot, or else one further off with a leader line to the first.

    Gives the centre of the label, and whether it is clear.
    """
    width, height = lettering.half_width, lettering.half_height
    for gap in (2.0, 6.5):
        for point, toward in spots:
            centre = _centre(lettering, point, toward, gap)
            if canvas.is_clear(centre, width, height):
                canvas.block(centre, width + 1, height)
                return centre, True
    point, first = spots[0]
    for gap in (16.0, 24.0, 34.0, 46.0):
        for turn in _FINE_TURNS:
            centre = _centre(lettering, point, first * turn, gap)
            if canvas.is_clear(centre, width, height):
                leader = canvas.trace((point, point + first * turn * (gap - 1)))
                canvas.notes.append(f'<path d="{leader}"{STYLES["thin"]}/>')
                canvas.block(centre, width + 1, height)
                return centre, True
    centre = _centre(lettering, point, first, 2.0)
    canvas.block(centre, width, height)
    return centre, False
