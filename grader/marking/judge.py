"""One typed answer to one ask, ready to be held against any candidate value."""

import re
from typing import Any

from grader.answers.comparison import Comparison, Status, compare
from grader.exercise.exercise import Ask
from grader.model.variables import Choice
from grader.quantities.outcomes import Problem
from grader.quantities.reading import MAX_LENGTH, Reading, read_answer
from grader.quantities.unit import Kind


class Answer:
    __slots__ = ("ask", "reading", "typed", "word")

    def __init__(self, ask: Ask, typed: str, locale: str, column_unit: str | None = None) -> None:
        self.ask = ask
        self.typed = typed
        self.word: str | bool | None = None
        if isinstance(ask.kind, Choice):
            self.word, self.reading = _read_choice(typed, ask.kind, ask.name)
        else:
            self.reading = read_answer(typed, ask.kind, locale, column_unit)
            if self.reading.problem is Problem.UNKNOWN_UNIT and ask.kind.name == "number":
                self.reading = read_answer(_without_noun(typed, ask), ask.kind, locale, column_unit)

    def against(self, key: Any) -> Comparison:
        ask = self.ask
        if isinstance(ask.kind, Kind) and ask.unit is not None:
            return compare(self.reading, key, ask.kind, ask.tolerance, ask.unit)
        if problem := self.reading.problem:
            return Comparison(Status.BLANK if problem is Problem.BLANK else Status.UNREADABLE)
        return Comparison(Status.CORRECT if self.word == key else Status.INCORRECT)

    def is_far_from(self, value: Any) -> bool:
        """A quick way to dismiss most candidates, of either sign, without a full comparison."""
        reading, tolerance = self.reading, self.ask.tolerance
        if not reading.fits or not reading.unit or len(reading.numbers) > 1:
            return False
        if reading.unit.offset or (self.ask.unit and self.ask.unit.offset):
            return False
        size = abs(value)
        rounding = 10.0 ** (1 - tolerance.figures) if tolerance.figures else 0.0
        reach = (tolerance.rel + rounding) * size + (tolerance.absolute or 0.0)
        return bool(
            abs(abs(reading.numbers[0] * reading.unit.factor) - size) > 1.01 * reach + 1e-9 * size
        )

    def value(self, comparison: Comparison, near: Any) -> Any:
        """What the student meant. Where the unit or the sign is open, the one that suits `near`."""
        ask, value = self.ask, comparison.value
        if not isinstance(ask.kind, Kind) or ask.unit is None:
            return self.word
        if value is None and comparison.status in (Status.MISSING_UNIT, Status.WRONG_DIMENSION):
            units = filter(None, (ask.unit, ask.kind.si, self.reading.unit))
            meant = (unit.to_si(comparison.number or 0.0) for unit in units)
            value = min(meant, key=lambda one: _apart(one, near))
        if value is not None and ask.tolerance.either_sign:
            zero = ask.unit.offset
            return value if (value < zero) == (near < zero) else 2 * zero - value
        return value


def _without_noun(typed: str, ask: Ask) -> str:
    """A count may be followed by what it counts: `93 750 starts`, for the number of starts."""
    labels = [ask.label] if isinstance(ask.label, str) else ask.label.values()
    nouns = re.findall(r"[^\W\d_]{4,}", " ".join([ask.name, *labels]).casefold())
    number, _, last = typed.strip().rstrip(".").rpartition(" ")
    return number if last.casefold() in nouns else typed


def _apart(a: float, b: float) -> float:
    return max(abs(a / b), abs(b / a)) if a and b else abs(a - b)


def _read_choice(typed: str, choice: Choice, name: str) -> tuple[str | bool | None, Reading]:
    if not typed.strip():
        return None, Reading(Problem.BLANK)
    if len(typed) > MAX_LENGTH:
        return None, Reading(Problem.TOO_LONG)
    word = choice.find(typed, name)
    return word, Reading(Problem.NO_NUMBER if word is None else None)
