"""Comparing one reading with one key."""

from enum import StrEnum
from typing import NamedTuple

from grader.quantities.outcomes import Note, Problem
from grader.quantities.reading import Reading
from grader.quantities.tolerance import Tolerance, roundings, same_direction
from grader.quantities.unit import ONE, Kind, Unit


class Status(StrEnum):
    """The verdict on one answer."""

    CORRECT = "correct"
    FOLLOW_THROUGH = "follow-through"
    INCORRECT = "incorrect"
    WRONG_DIMENSION = "wrong-dimension"
    MISSING_UNIT = "missing-unit"
    UNREADABLE = "unreadable"
    BLANK = "blank"


class Comparison(NamedTuple):
    status: Status
    number: float | None = None
    """The typed number that was taken."""
    value: float | None = None
    """That number in SI, where its unit is known or it is the key but for its unit."""
    half: bool = False
    """The unit is missing, and the number is the key in the display unit or in SI."""
    review: bool = False
    """A teacher should look: the verdict rests on something that `notes` says was assumed."""
    rounded: bool = False
    """It passed only as the key correctly rounded."""
    notes: tuple[Note, ...] = ()


def unread(problem: Problem) -> Comparison:
    return Comparison(Status.BLANK if problem is Problem.BLANK else Status.UNREADABLE)


def compare(
    reading: Reading, key_si: float, kind: Kind, tolerance: Tolerance, unit: Unit
) -> Comparison:
    """Compare a reading, made for `kind`, with a key that is shown in `unit`."""
    if reading.problem:
        return unread(reading.problem)
    number, typed = reading.numbers[0], reading.unit or ONE
    if reading.fits:
        if right := _match(reading, typed, key_si, tolerance, unit):
            return right
    elif reading.unit:
        return Comparison(Status.WRONG_DIMENSION, number, notes=reading.notes)
    # A pure number can lack its unit too: 85 for 85 %.
    if reading.unit is None and (unit.text or not reading.fits):
        for meant in (unit, kind.si):
            if right := _match(reading, meant, key_si, tolerance, unit):
                return right._replace(status=Status.MISSING_UNIT, half=True)
    if not reading.fits:
        return Comparison(Status.MISSING_UNIT, number, notes=reading.notes)
    value = typed.to_si(number)
    # "45 N down" may be the student's way to write −45 N.
    review = _words_matter(reading, tolerance) and tolerance.within(-value, key_si, unit)
    return Comparison(Status.INCORRECT, number, value, False, review, False, reading.notes)


def _words_matter(reading: Reading, tolerance: Tolerance) -> bool:
    """Whether words that were set aside could carry a sign. What a count counts cannot."""
    is_count = reading.fits and reading.unit is None
    return bool(reading.aside) and not tolerance.either_sign and not is_count


def _match(
    reading: Reading, typed: Unit, key_si: float, tolerance: Tolerance, unit: Unit
) -> Comparison | None:
    """The verdict `correct`, if a reading of the number is the key when it is in `typed` units."""
    second = False
    for number in reading.numbers:
        value = typed.to_si(number)
        inside = tolerance.within(value, key_si, unit)
        key = same_direction(key_si, value) if tolerance.direction else key_si
        if inside or _is_rounded(number, typed.from_si(key), reading, second, tolerance):
            notes = (*reading.notes, Note.DECIMAL_MARK) if second else reading.notes
            review = bool(notes) and (
                second or Note.PAIR in notes or _words_matter(reading, tolerance)
            )
            return Comparison(Status.CORRECT, number, value, False, review, not inside, notes)
        second = True
    return None


def _is_rounded(
    number: float, key: float, reading: Reading, second: bool, tolerance: Tolerance
) -> bool:
    """Whether the number is the key, rounded to as many figures as were typed, and to enough."""
    if not tolerance.figures or reading.digits < tolerance.figures:
        return False
    if tolerance.either_sign:
        number, key = abs(number), abs(key)
    if abs(number - key) > abs(key) * tolerance.rounding:
        return False
    # After a decimal mark, which is what the second reading has, trailing zeros are significant.
    figures = reading.digits if second else max(reading.figures, tolerance.figures)
    return number in roundings(key, figures)
