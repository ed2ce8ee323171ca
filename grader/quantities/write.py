"""Writing numbers and quantities for people. The answer reader reads all of it back."""

import math
import re
from functools import lru_cache

from grader.quantities.dimension import superscript
from grader.quantities.reading import Reading
from grader.quantities.unit import ONE, Unit

_THIN_SPACE = "\u202f"
_MOST_FIGURES = 15
_ITALIAN = {
    "rpm": "giri/min", "rps": "giri/s", "rev": "giri", "knot": "nodi",
    "week": "settimane", "month": "mesi", "yr": "anni",
}  # fmt: skip
_IN_WORDS = {"Mrev": {"en": "million revolutions", "it": "milioni di giri"}}
_UNSPACED = ("°", "′", "″")


def number_parts(x: float, lang: str, figures: int, *, trim: bool = True) -> tuple[str, int]:
    """The digits of a number, and the power of ten that goes with them, or 0."""
    if not x:
        return "0", 0
    text, power = ("%.*g" if trim else "%#.*g") % (figures, x), 0
    if "e" in text:
        digits, _, exponent = text.partition("e")
        if 0 < int(exponent) < 7:
            text = f"{float(text):.0f}"
        else:
            text, power = digits, int(exponent)
    elif not math.isfinite(x):
        text = text.replace("inf", "∞").replace("nan", "?")
    if not trim:
        text = text.removesuffix(".")
    if not power and not -9999 < x < 9999:
        whole, point, decimals = text.partition(".")
        if len(whole.lstrip("-")) > 4:
            text = f"{int(whole):,}".replace(",", _THIN_SPACE) + point + decimals
    if lang == "it":
        text = text.replace(".", ",")
    return ("−" + text[1:] if x < 0 else text), power


def write_number(x: float, lang: str = "en", figures: int = 5, *, trim: bool = True) -> str:
    """`−4.3497`, `10 000`, `1.333 × 10⁻⁵`; with a decimal comma in Italian."""
    if 0 < x < 9999 and "e" not in (text := ("%.*g" if trim else "%#.*g") % (figures, x)):
        # The usual case, which a class's pages meet a million times.
        return text.removesuffix(".").replace(".", ",") if lang == "it" else text.removesuffix(".")
    digits, power = number_parts(x, lang, figures, trim=trim)
    return f"{digits} × 10{superscript(power)}" if power else digits


def unit_symbol(unit: Unit, lang: str) -> str:
    if words := _IN_WORDS.get(unit.symbol):
        return words[lang]
    return _in_italian(unit.symbol) if lang == "it" else unit.symbol


def write_quantity(
    si: float, unit: Unit, lang: str = "en", figures: int = 5, *, trim: bool = True
) -> str:
    """`4.3497 N·m`, `120°`."""
    number = unit.from_si(si)
    if unit.offset:
        number = round(number, 10)  # or round-off would show 0 °F as 6 × 10⁻¹⁴ °F
    return with_unit(write_number(number, lang, figures, trim=trim), unit, lang)


def write_reading(reading: Reading, lang: str, number: float | None = None) -> str:
    """How a readable answer was understood, to the figures typed. `number` is the one taken."""
    number = reading.numbers[0] if number is None else number
    figures = min(reading.digits or 6, _MOST_FIGURES)
    written = write_number(number, lang, figures, trim=not reading.digits)
    return with_unit(written, reading.unit or ONE, lang)


def with_unit(number: str, unit: Unit, lang: str) -> str:
    """A written number and the unit that it is in."""
    symbol = unit_symbol(unit, lang)
    return f"{number} {symbol}" if symbol and symbol not in _UNSPACED else number + symbol


@lru_cache(maxsize=512)
def _in_italian(symbol: str) -> str:
    def translated(match: re.Match[str]) -> str:
        word = _ITALIAN.get(match[0], match[0])
        # "giri/min" has a slash of its own, so it can only stand alone.
        return match[0] if "/" in word and match[0] != symbol else word

    return re.sub("[A-Za-z]+", translated, symbol).replace("/giri", "/giro").replace(".", ",")
