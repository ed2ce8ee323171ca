"""Reading one number and its unit. It needs the kind of quantity asked for, and never the key."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from grader.quantities.fold import fold
from grader.quantities.number import DECIMAL_MARKS, Number, count_figures, read_number
from grader.quantities.outcomes import Note, Problem, UnreadableError
from grader.quantities.registry import remembered
from grader.quantities.spelling.reader import UnitReading, read_unit_text
from grader.quantities.unit import ONE, Kind, Unit

MAX_LENGTH = 200


class Reading(NamedTuple):
    problem: Problem | None = None
    detail: str = ""
    """The piece of the text that has the problem."""
    numbers: tuple[float, ...] = ()
    """As typed: the preferred reading, then the other one of a mark that could group thousands."""
    unit: Unit | None = None
    """None for a bare number."""
    figures: int = 0
    """The significant figures that the text surely has: 2 in `870`. It is 0 for a fraction."""
    digits: int = 0
    """The most significant figures that it may have: 3 in `870`."""
    notes: tuple[Note, ...] = ()
    fits: bool = False
    """Whether the unit, or the lack of one, suits the kind."""
    aside: str = ""
    """Words after the unit that were not marked, such as `down`."""


# Most answers are a plain decimal and then a unit that has been seen before.
_PLAIN = re.compile(
    r"([-−]?)([0-9]{1,20})(?:([.,])([0-9]{1,20}))?([eE][-+]?[0-9]{1,2})? ?((?:[A-Za-zµμΩ°%].*)?)"
)
_BRACKET_ACROSS = re.compile(r"(-?)\((-?[0-9][0-9.e-]*)\*([^\W\d][^()]*)\)(?=[/*])")
_JOINT = re.compile(r" ?[*~] ?(?=[^\W\d]|[(°%]|1/)| ?")
_STARTS_NUMBER = re.compile(r"[(+\- ]*(?:[.,]?[0-9]|π|%?[pP]i(?![^\W\d]))")
_ANOTHER_NUMBER = re.compile(r"(?:[ ;,=±(]|\+/?-)[(+-]*[.,]?[0-9](?!/[^\W\d])")
_SUM = re.compile(r"[.,0-9]| ?[-+*/x^] ?[(+-]*[.,]?[0-9]|[eE][+-]?[0-9]")
_PART = r"([0-9]+(?:[.,][0-9]+)?) ?([^\W\d]+|[°'\"])"
_IN_PARTS = re.compile(rf"([+-]?) ?{_PART}(?: and | e |[ -]?){_PART}(?:(?: and | e | ?){_PART})?")
_SUBDIVISIONS = {
    "°": ("′", "″"), "′": ("″",), "d": ("h",), "h": ("min", "s"), "min": ("s",), "ft": ("in",),
    "lb": ("oz",),
}  # fmt: skip
_LATER_PARTS = {"time": {"m": "min"}, "angle": {"min": "′", "sec": "″"}}


def with_column_unit(reading: Reading, column_unit: str, kind: Kind, locale: str) -> Reading:
    """A bare number takes the unit in its column's heading, if that is a unit."""
    if reading.numbers and reading.unit is None:
        found = unit_or_none(column_unit[:MAX_LENGTH], kind, locale)
        if found and found.unit is not ONE:
            notes = (*reading.notes, *found.notes, Note.COLUMN_UNIT)
            return reading._replace(unit=found.unit, fits=found.fits, notes=notes)
    return reading


def read_plain(text: str, kind: Kind, locale: str) -> Reading | None:
    """A short cut for a plain decimal with a unit that fits, or else None."""
    if not (match := _PLAIN.fullmatch(text)):
        return None
    minus, whole, mark, decimals, exponent, rest = match.groups()
    if mark and mark != DECIMAL_MARKS[locale] and len(decimals) == 3:
        return None
    found = unit_or_none(rest, kind, locale)
    if not found or (rest and not found.fits):
        return None
    number = float(f"{whole}.{decimals or ''}{exponent or ''}")
    figures, digits = count_figures(whole, decimals)
    unit, fits, notes = found
    numbers = (-number if minus else number,)
    return Reading(None, "", numbers, None if unit is ONE else unit, figures, digits, notes, fits)


def read_value(text: str, kind: Kind, locale: str) -> Reading:
    """Folded text that is a number and a unit, and nothing else. Raises UnreadableError."""
    # Computer algebra prints 3 m/s as (3*m)/s.
    if across := _BRACKET_ACROSS.match(text):
        text = across.expand(r"\1\2 (\3)") + text[across.end() :]
    if not _STARTS_NUMBER.match(text):
        is_unit = text and unit_or_none(text, kind, locale)
        raise UnreadableError(Problem.UNIT_ALONE if is_unit else Problem.NO_NUMBER, text)
    if in_parts := read_in_parts(text, kind, locale):
        return _reading(*in_parts, text)
    return with_its_unit(read_number(text, locale), text, kind, locale)


def with_its_unit(number: Number, text: str, kind: Kind, locale: str) -> Reading:
    """The reading of a text that starts with this number. Raises UnreadableError."""
    rest = unit_after(number)
    if found := unit_or_none(rest, kind, locale):
        return _reading(number, found, text)
    if _SUM.match(number.rest):
        raise UnreadableError(Problem.MALFORMED_NUMBER, text)
    if _ANOTHER_NUMBER.search(re.sub(r"\^ ?\(?", "^", number.rest)):
        raise UnreadableError(Problem.TWO_ANSWERS, text)
    return _reading(number, read_unit_text(rest, kind, locale), text)


def _reading(number: Number, found: UnitReading, text: str) -> Reading:
    unit, fits, notes = found
    if not math.isfinite(unit.to_si(number.values[0])):
        raise UnreadableError(Problem.ABSURD_EXPONENT, text)
    typed_unit = None if unit is ONE else unit
    return Reading(None, "", number.values, typed_unit, number.figures, number.digits, notes, fits)


def unit_after(number: Number) -> str:
    """The text that follows a number, without the space or times sign between them."""
    return _JOINT.sub("", number.rest, count=1)


def read_in_parts(text: str, kind: Kind, locale: str) -> tuple[Number, UnitReading] | None:
    """`22°30'`, `1 h 30 min` or `5 ft 3 in`, as a number of the first unit."""
    if not (match := _IN_PARTS.fullmatch(text)):
        return None
    sign, *pieces = (piece for piece in match.groups() if piece is not None)
    short = _LATER_PARTS.get(kind.name, {})
    words = [pieces[1], *(short.get(word, word) for word in pieces[3::2])]
    found = [unit_or_none(word, kind, locale) for word in words]
    units = [reading.unit for reading in found if reading and reading.fits]
    if len(units) < len(found) or not all(piece.isdigit() for piece in pieces[:-2:2]):
        return None
    numbers = [float(piece.replace(",", ".")) for piece in pieces[::2]]
    total = numbers[0]
    for (larger, unit), number in zip(pairwise(units), numbers[1:], strict=True):
        if unit.symbol not in _SUBDIVISIONS.get(larger.symbol, ()):
            return None
        if larger.from_si(unit.to_si(number)) > 1 - 1e-9:
            return None
        total += units[0].from_si(unit.to_si(number))
    return Number((-total if sign == "-" else total,), 0, 0, ""), UnitReading(units[0], True)


@remembered
def unit_or_none(text: str, kind: Kind, locale: str) -> UnitReading | None:
    try:
        return read_unit_text(fold(text), kind, locale)
    except UnreadableError:
        return None
