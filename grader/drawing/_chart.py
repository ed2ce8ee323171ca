"""Axes, ticks and legends: the frame of a plot or a bar chart."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from grader._text import Text, translated
from grader.drawing._canvas import GREY, Canvas, through
from grader.drawing._labels import letter, write
from grader.drawing.svg import document

WIDTH, HEIGHT = 370.0, 210.0


class Axis(NamedTuple):
    """A scale that begins and ends on round ticks."""

    first: float
    last: float
    step: float
    length: float

    @classmethod
    def over(cls, values: Sequence[float], length: float, *, whole: bool = False) -> "Axis":
        low, high = min(values, default=0.0), max(values, default=1.0)
        if high - low <= 1e-9 * max(abs(low), abs(high)):
            low, high = min(low, 0.0), max(high, 0.0) if low else 1.0
        rough = max((high - low) / 7, 1.0 if whole else 0.0)
        power = 10.0 ** floor(log10(rough))
        step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough * (1 - 1e-9))
        return cls(floor(low / step + 1e-6), ceil(high / step - 1e-6), step, length)

    @property
    def scale(self) -> float:
        """Pixels to the unit."""
        return self.length / (self.last - self.first) / self.step

    def at(self, value: float) -> float:
        return (value / self.step - self.first) / (self.last - self.first) * self.length

    def ticks(self, lang: str) -> list[tuple[float, str]]:
        values = [index * self.step for index in range(ceil(self.first), floor(self.last) + 1)]
        decimals = max(0, -floor(log10(self.step) + 1e-9))
        form = ".6g" if decimals > 5 or self.step >= 1e6 else f".{decimals}f"
        return [(self.at(value), tick_text(value, form, lang)) for value in values]


def tick_text(value: float, form: str, lang: str) -> str:
    digits, _, exponent = format(value, form).partition("e")
    text = f"{digits}e{int(exponent)}" if exponent else digits
    return text.replace("-", "−").replace(".", "," if lang == "it" else ".")


class Chart:
    """A canvas whose origin is the corner of the axes, and the texts on it."""

    def __init__(self, lang: str) -> None:
        self.canvas, self.lang = Canvas(), lang
        self.texts: list[str] = []

    def copy(self) -> "Chart":
        other = Chart(self.lang)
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

    def frame(self, x: Text, y: Text, y_axis: Axis, x_ticks: list[tuple[float, str]]) -> None:
        grid = ""
        for height, text in y_axis.ticks(self.lang):
            grid += through((height * 1j, WIDTH + height * 1j))
            self.say(text, complex(-7, height), -1)
        axes = self.canvas.trace((HEIGHT * 1j, 0j, WIDTH + 0j))
        free = -WIDTH
        for across, text in x_ticks:
            axes += through((across + 0j, across - 4j))
            half = letter(text, 13).half_width
            if across - half > free:
                self.say(text, across - 14j)
                free = across + half + 2
        self.canvas.parts.append(f'<path d="{grid}" stroke="#dfe3e8" stroke-width=".8"/>')
        self.canvas.notes.append(f'<path d="{axes}" stroke="{GREY}"/>')
        self.say(x, WIDTH / 2 - 35j, size=15)
        self.say(y, complex(-30, HEIGHT + 20), 1, size=15)

    def legend(self, entries: Sequence[tuple[Text, str]]) -> None:
        at = -58j
        for label, pen in entries:
            width = 2 * letter(translated(label, self.lang), 14).half_width
            if at.real and at.real + 34 + width > WIDTH:
                at = complex(0, at.imag - 19)
            self.canvas.notes.append(f'<path d="{self.canvas.trace((at, at + 28))}"{pen}/>')
            at += 34 + self.say(label, at + 34, 1, 14) + 14

    def svg(self, title: Text) -> str:
        return document(self.canvas, self.texts, translated(title, self.lang))
