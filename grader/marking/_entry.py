"""One readable answer on a paper, and what has been found out about it."""

import math
from typing import Any

from grader.answers.base import Answer
from grader.answers.comparison import Comparison, Status
from grader.exercise.exercise import Variant
from grader.marking._working import Working
from grader.quantities.unit import Amount

# A value over 1000 times off is a guess. The 5 % lets a rounded slip between kN and N through.
_FARTHEST = 1050
# `1400` may be 1396 to three figures, but nobody means 6.4 by `6` unless the ask allows that.
_FEWEST_FIGURES = 3


class Entry:
    expected: Any = None
    """The value that it was matched to: the key, or what the student's own working gives."""
    follows: tuple[str, ...] = ()
    """The other answers that it was worked from."""
    doubt = 0.0
    """How far the rounding of those answers could move what its step gives, as a share of it."""
    is_wrong = False
    is_carried = True
    is_guess = False
    _rounding: float | None = None

    def __init__(self, variant: Variant, name: str, answer: Answer, comparison: Comparison) -> None:
        self.name, self.answer, self.comparison, self._variant = name, answer, comparison, variant
        self.ask, self.key = variant.asks[name], variant.key[name]
        self.quantity = variant.exercise.quantities.get(name)
        self.value = answer.value(comparison, self.key)
        if is_accepted(comparison):
            self.expected = self.key
        elif comparison.status is Status.WRONG_DIMENSION:
            self.take(self.key)

    def take(self, expected: Any) -> bool:
        """Match it to this value, if the ask's tolerance allows."""
        if self.comparison.status is Status.WRONG_DIMENSION:
            # A wrong unit costs this answer, but its number may have been used in the next.
            if not self.ask.type.agrees(self.value, expected):
                return False
        elif self.answer.is_far_from(expected):
            return False
        elif is_accepted(comparison := self.answer.against(expected)):
            self.comparison, self.value = comparison, self.answer.value(comparison, expected)
        else:
            return False
        self.expected = expected
        return True

    def meets(self, value: Any, slack: float, doubt: float = 0.0) -> bool:
        """Whether it is this value to the figures that were typed, and no further.

        `slack` is what rounding on the way may add, as a share of the ask's tolerance.
        """
        if self.quantity is None or value is None:
            return bool(value == self.value)
        reach = self.reach(slack) + (self.doubt + doubt) * self.size
        return self.miss(value) <= reach

    def reach(self, slack: float) -> float:
        assert self.quantity
        tolerance = self.quantity.tolerance
        width = tolerance.rel * self.size if tolerance.absolute is None else tolerance.absolute
        return self.rounding + slack * width

    @property
    def size(self) -> float:
        """Its distance from the zero of the ask's unit."""
        return float(abs(self.value - self.quantity.unit.offset)) if self.quantity else 0.0

    def miss(self, value: float) -> float:
        """How far it is from a value, with a sign that is free, or that students drop, ignored."""
        assert self.quantity
        zero, own = self.quantity.unit.offset, self.value
        if (value < zero) != (own < zero) and (
            self.quantity.tolerance.either_sign
            or len(self._variant.exercise.model.variables[self.name].mistaken_forms(value)) > 1
        ):
            value = 2 * zero - value
        return float(abs(value - own))

    @property
    def rounding(self) -> float:
        """Half a unit in the last figure that was typed, in SI."""
        if self._rounding is None:
            self._rounding = self._half_a_figure()
        return self._rounding

    def _half_a_figure(self) -> float:
        reading, number = self.answer.reading, abs(self.comparison.number or 0.0)
        if not self.quantity or not number or not reading.digits:
            return 0.0
        figures = max(reading.figures, self.quantity.tolerance.figures or _FEWEST_FIGURES)
        share = 10.0 ** (math.floor(math.log10(number)) - figures + 1) / number / 2
        return share * float(abs(self.value - (reading.unit or self.quantity.unit).offset))

    @property
    def is_rough(self) -> bool:
        """Whether it was written to fewer than four figures."""
        return self.answer.reading.figures < 4

    @property
    def unrounded(self) -> tuple[float, ...]:
        """The ends of the range that the digits left in the calculator could lie in."""
        if not self.quantity:
            return ()
        ends = self.value - self.rounding, self.value + self.rounding
        return ends if self.is_wrong else (self.likely_unrounded,)

    @property
    def likely_unrounded(self) -> Any:
        """What it was matched to, as far as rounding that would give what was typed."""
        if not self.quantity or self.expected is None:
            return self.value
        return min(max(self.expected, self.value - self.rounding), self.value + self.rounding)

    def carry_into(self, working: Working) -> None:
        working.carry(self.name, self.value)

    @property
    def is_word(self) -> bool:
        return self.quantity is None

    @property
    def is_zero(self) -> bool:
        return self.quantity is not None and self.value == 0

    @property
    def is_plausible(self) -> bool:
        """Whether a student could have gone on from it in good faith."""
        if self.is_word:
            return True
        if self.is_zero or (self.quantity and self.quantity.unit.offset and self.value < 0):
            return False
        if self.key and not 1 / _FARTHEST <= abs(self.value / self.key) <= _FARTHEST:
            return False
        return self._variant.case.solution.admits(self.name, self.value)

    @property
    def looks_made_up(self) -> bool:
        """A power of ten, a run of digits such as 123 or 999, or a copy of a given."""
        if not (number := abs(self.comparison.number or 0.0)):
            return False
        digits = f"{number:.9e}".partition("e")[0].replace(".", "").rstrip("0")
        if digits == "1" or (
            len(digits) > 2 and ("123456789".startswith(digits) or len(set(digits)) == 1)
        ):
            return True
        givens = (datum for datum in self._variant.data.values() if isinstance(datum, Amount))
        return any(number == one.number or math.isclose(self.value, one.si) for one in givens)


def is_accepted(comparison: Comparison) -> bool:
    return comparison.status is Status.CORRECT or comparison.half
