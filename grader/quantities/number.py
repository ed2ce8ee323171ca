"""Reading the number at the start of a folded text."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from grader.quantities.outcomes import Problem, UnreadableError

DECIMAL_MARKS = {"en": ".", "it": ","}
MAX_EXPONENT = 300
_MAX_DEPTH = 5

# Digits with whatever marks join them; `split` then says whether they make a number.
_DIGITS = re.compile(
    r"(?:[0-9]+|(?=[.,][0-9]))(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*"
    r"(?:(?<=[., ][0-9]{3}) [0-9]{1,2}(?![0-9]| ?[/^]))?[.,]?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\1[0-9]{3})*")
_DECIMALS = re.compile(r"[0-9]*|(?:[0-9]{3}[ '])+[0-9]{1,3}")
_POWER = r"\^ ?(?:([+-]? ?[0-9]+)|\( ?([+-]? ?[0-9]+) ?\))"
# With a space on both sides, "e" is the Italian "and".
_E = re.compile(r"(?! e ) ?[eE] ?([+-]? ?[0-9]+)|[eE]\(([+-]?[0-9]+)\)")
_TEN = re.compile(rf"10 ?{_POWER}")
_TIMES_TEN = re.compile(rf"(?: ?[*xX] ?| )10 ?{_POWER}| ?[*xX] ?10(-[0-9]+)")
_PI = re.compile(r"(?:π|%?[pP]i(?![^\W\d]))")
_TIMES_PI = re.compile(rf" ?\*? ?{_PI.pattern}")
# A hyphen joins the fraction only in inches, as in 2-1/2 in. Elsewhere it could be a minus.
_MIXED = re.compile(r'([0-9]+)(?: |-(?=[0-9/]+ ?(?:in|")))([0-9]{1,2}) ?/ ?([0-9]+)(?![0-9.,])')
_SIGN = re.compile(r"([+-]) ?")
_OVER = re.compile(r" ?/ ?(?=[(+-]*(?:[.,]?[0-9]|π|pi\b))")
_OPEN = re.compile(r"\( ?")
_CLOSE = re.compile(r" ?\)")
_PI_VALUE = Fraction(math.pi)
_SCALES = {
    2: "hundreds?|centinaia",
    3: "thousands?|mila|migliaia",
    6: "millions?|milion[ei]|mln|mio",
    9: "billions?|miliard[oi]|mld",
}
_SCALE_WORDS = "|".join(f"(?P<e{power}>{words})" for power, words in _SCALES.items())
_SCALE = re.compile(rf" ?(?:{_SCALE_WORDS})\b\.?(?: (?:of|di)(?= ))?", re.IGNORECASE)


class Number(NamedTuple):
    values: tuple[float, ...]
    """The preferred reading, then the other one of a mark that could group thousands."""
    figures: int
    """The significant figures that the text surely has; 0 for a fraction or a multiple of π."""
    digits: int
    """The most that it may have: `8700` has two figures, or three, or four."""
    rest: str


def read_number(text: str, locale: str) -> Number:
    """The number that a text starts with, or raise UnreadableError."""
    parser = _Parser(text, DECIMAL_MARKS[locale], thousands_first=True)
    values = [parser.number()]
    if parser.ambiguous:
        values.append(_Parser(text, DECIMAL_MARKS[locale], thousands_first=False).number())
    figures, digits = parser.figures if parser.decimal else (0, 0)
    return Number(tuple(values), figures, digits, text[parser.place :])


class Literal(NamedTuple):
    value: float
    end: int
    ambiguous: bool
    """Whether its mark could group thousands or be decimal."""


def read_literal(text: str, place: int, locale: str, *, thousands_first: bool) -> Literal | None:
    """The unsigned decimal at this place in a longer expression, if one starts there."""
    if not _DIGITS.match(text, place):
        return None
    parser = _Parser(text, DECIMAL_MARKS[locale], thousands_first=thousands_first)
    parser.place = place
    value = parser.bounded(parser.literal())
    return Literal(value, parser.place, parser.ambiguous)


def read_scale(text: str) -> tuple[int, str]:
    """The factor of a word such as `million` at the start of a text, or 1, and what follows it."""
    if match := _SCALE.match(text):
        return 10 ** int(str(match.lastgroup)[1:]), text[match.end() :]
    return 1, text


def count_figures(whole: str, decimals: str | None) -> tuple[int, int]:
    """The fewest and the most significant figures that these digits can be meant to have."""
    digits = (whole + (decimals or "")).lstrip("0")
    return len(digits.rstrip("0") if decimals is None else digits), len(digits)


class _Parser:
    def __init__(self, text: str, mark: str, *, thousands_first: bool) -> None:
        self.text = text
        self.mark = mark
        self.thousands_first = thousands_first
        self.place = 0
        self.ambiguous = False
        self.decimal = True
        self.figures = (1, 1)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.place):
            self.place = match.end()
        return match

    def malformed(self) -> UnreadableError:
        return UnreadableError(Problem.MALFORMED_NUMBER, self.text)

    def number(self) -> float:
        value = self.signed(0)
        scale, rest = read_scale(self.text[self.place :])
        self.place = len(self.text) - len(rest)
        return self.bounded(value * scale)

    def bounded(self, value: Fraction) -> float:
        if value and not 1e-305 < abs(value) < 1e305:
            raise UnreadableError(Problem.ABSURD_EXPONENT, self.text[: self.place])
        return float(value)

    def sign(self) -> int:
        return -1 if (sign := self.take(_SIGN)) and sign[1] == "-" else 1

    def signed(self, depth: int) -> Fraction:
        sign = self.sign()
        if mixed := self.take(_MIXED):
            whole, above, below = map(int, mixed.groups())
            if above >= below:
                raise self.malformed()
            self.decimal = False
            return sign * (whole + Fraction(above, below))
        value = self.scaled(self.simple(depth))
        if self.take(_OVER):
            self.decimal = False
            divisor = self.sign() * self.simple(depth)
            # 1/2π could be half of π or one over 2π, so it is not read.
            if not divisor or _PI.match(self.text, self.place):
                raise self.malformed()
            value = self.scaled(value / divisor)
        return sign * value

    def scaled(self, value: Fraction) -> Fraction:
        if power := self.take(_TIMES_TEN):
            value *= _power_of_ten(power)
        if self.take(_TIMES_PI):
            self.decimal = False
            value *= _PI_VALUE
        return value

    def simple(self, depth: int) -> Fraction:
        if power := self.take(_TEN):
            return _power_of_ten(power)
        if self.take(_PI):
            self.decimal = False
            return _PI_VALUE
        if _DIGITS.match(self.text, self.place):
            return self.literal()
        if depth < _MAX_DEPTH and self.take(_OPEN):
            value = self.signed(depth + 1)
            if self.take(_CLOSE):
                return value
        raise self.malformed()

    def literal(self) -> Fraction:
        digits = self.take(_DIGITS)
        assert digits
        whole, decimals = self.split(digits[0])
        self.figures = count_figures(whole, decimals)
        value = Fraction(int(whole + (decimals or "")), 10 ** len(decimals or ""))
        return value * _power_of_ten(power) if (power := self.take(_E)) else value

    def split(self, digits: str) -> tuple[str, str | None]:
        """The digits before the decimal mark and those after it, which are None if it has none."""
        whole, decimals = digits, None
        if mark := self.decimal_mark(digits):
            whole, _, decimals = digits.rpartition(mark)
        whole_is_sound = not whole or whole.isdigit() or _GROUPED.fullmatch(whole)
        stray_comma = digits.endswith(",") and self.mark != ","
        if not whole_is_sound or not _DECIMALS.fullmatch(decimals or "") or stray_comma:
            raise UnreadableError(Problem.MALFORMED_NUMBER, digits)
        return re.sub("[^0-9]", "", whole), decimals and re.sub("[^0-9]", "", decimals)

    def decimal_mark(self, digits: str) -> str | None:
        marks = [character for character in digits if character in ".,"]
        if not marks or marks.count(marks[-1]) > 1:
            return None
        # Nobody groups the thousands of a mantissa: 5.972e24 is never 5972e24.
        is_mantissa = any(power.match(self.text, self.place) for power in (_E, _TIMES_TEN))
        if marks[-1] != self.mark and _GROUPED.fullmatch(digits) and not is_mantissa:
            self.ambiguous = True
            return None if self.thousands_first else marks[-1]
        return marks[-1]


def _power_of_ten(match: re.Match[str]) -> Fraction:
    exponent = int(next(filter(None, match.groups())).replace(" ", ""))
    if abs(exponent) > MAX_EXPONENT:
        raise UnreadableError(Problem.ABSURD_EXPONENT, match[0].strip())
    return Fraction(10) ** exponent
