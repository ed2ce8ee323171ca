"""An answer that is a number with its unit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from grader.answers.base import Answer, AnswerType
from grader.answers.comparison import Comparison, Status, compare
from grader.answers.typed.asked import Asked
from grader.answers.typed.reader import read_answer
from grader.quantities.outcomes import Note
from grader.quantities.tolerance import Band, Tolerance, same_direction
from grader.quantities.unit import ONE, Kind
from grader.quantities.write import unit_symbol, write_number, write_quantity, write_reading


class Quantity(AnswerType):
    """Its values are SI floats, shown in the unit of `kind`. `labels` start with its name."""

    def __init__(
        self,
        kind: Kind,
        tolerance: Tolerance,
        labels: Sequence[str] = (),
        *,
        arithmetic: bool = True,
    ) -> None:
        self.kind, self.unit, self.tolerance = kind, kind.unit, tolerance
        self._asked = Asked(tuple(labels), arithmetic)

    @property
    def is_exact_count(self) -> bool:
        tolerance = self.tolerance
        return self.kind.name == "number" and not tolerance.rel and tolerance.absolute is None

    def read(self, typed: str, locale: str, column_unit: str | None = None) -> "TypedQuantity":
        reading = read_answer(typed, self.kind, locale, column_unit, self._asked)
        return TypedQuantity(typed, reading, self)

    def agrees(self, value: float, key: float) -> bool:
        return self.tolerance.within(value, key, self.unit)

    def write(self, value: float, lang: str, figures: int = 5, *, trim: bool = True) -> str:
        return write_quantity(value, self.unit, lang, figures, trim=trim)

    def key_cells(self, key: float) -> tuple[str, str]:
        # With ten figures the point cannot be taken for an Italian thousands mark.
        return f"{self.unit.from_si(key):#.10g}", self.unit.text

    def unit_symbol(self, lang: str) -> str:
        return unit_symbol(self.unit, lang)

    def write_bare(self, value: float, lang: str) -> str:
        return write_number(self.unit.from_si(value), lang, trim=False)

    def band(self, key: float) -> Band:
        return Band(key, self.tolerance, self.unit)


@dataclass(slots=True)
class TypedQuantity(Answer):
    type: Quantity

    def against(self, key: float) -> Comparison:
        asked = self.type
        found = compare(self.reading, key, asked.kind, asked.tolerance, asked.unit)
        if found.status is Status.INCORRECT and len(self.reading.numbers) > 1:
            # In Italian a wrong `6.551 V`, for 7 V, is hardly 6551 V, and later answers rest on it.
            number = self.reading.numbers[1]
            value = (self.reading.unit or ONE).to_si(number)
            if _apart(value, key) < _apart(found.value or 0.0, key):
                notes = (*found.notes, Note.DECIMAL_MARK)
                return found._replace(number=number, value=value, notes=notes)
        return found

    def value(self, comparison: Comparison, near: float) -> float | None:
        asked, value = self.type, comparison.value
        if value is None and comparison.status in (Status.MISSING_UNIT, Status.WRONG_DIMENSION):
            units = filter(None, (asked.unit, asked.kind.si, self.reading.unit))
            meant = (unit.to_si(comparison.number or 0.0) for unit in units)
            value = min(meant, key=lambda one: _apart(one, near))
        if value is not None and asked.tolerance.direction:
            signs = (1, -1) if asked.tolerance.either_sign else (1,)
            turned = [same_direction(sign * value, near) for sign in signs]
            return min(turned, key=lambda one: abs(one - near))
        if value is not None and asked.tolerance.either_sign:
            zero = asked.unit.offset
            return value if (value < zero) == (near < zero) else 2 * zero - value
        return value

    def read_as(self, comparison: Comparison, lang: str) -> str:
        text = write_reading(self.reading, lang, comparison.number)
        if comparison.value is not None and self.reading.unit not in (None, self.type.unit):
            return f"{text} = {self.type.write(comparison.value, lang)}"
        return text

    def previews(self, lang: str) -> list[str]:
        return [write_reading(self.reading, lang, number) for number in self.reading.numbers]

    def is_far_from(self, value: Any) -> bool:
        reading, tolerance = self.reading, self.type.tolerance
        if not reading.fits or not reading.unit or len(reading.numbers) > 1:
            return False
        if reading.unit.offset or self.type.unit.offset or tolerance.direction:
            return False
        size = abs(value)
        reach = (tolerance.rel + tolerance.rounding) * size + (tolerance.absolute or 0.0)
        return bool(
            abs(abs(reading.numbers[0] * reading.unit.factor) - size) > 1.01 * reach + 1e-9 * size
        )

    @property
    def lacks_unit(self) -> bool:
        reading = self.reading
        if reading.problem or reading.unit is not None:
            return False
        # Where a percentage is asked, 0.85 is an answer, and 85 has most likely lost its sign.
        return not reading.fits or (self.type.unit.symbol == "%" and abs(reading.numbers[0]) > 1)


def _apart(a: float, b: float) -> float:
    return max(abs(a / b), abs(b / a)) if a and b else abs(a - b)
