"""What marking gives: codes and numbers, with no wording."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.answers.base import Answer
from grader.answers.comparison import Comparison, Status
from grader.exercise.exercise import Ask, Variant
from grader.marking.slips import Cause


class Mark(NamedTuple):
    ask: Ask
    answer: Answer
    status: Status
    points: float
    comparison: Comparison
    value: Any
    """The answer as an SI float or a choice's value; None where it has none."""
    key: Any
    expected: Any
    """What it was accepted against: the key, or what the student's own working gives."""
    causes: tuple[Cause, ...] = ()
    """For an incorrect answer, every mistake that explains it, likeliest first."""
    follows: tuple[str, ...] = ()
    """The student's own earlier answers that it was recomputed from."""
    repeats: tuple[Cause, ...] = ()
    """Mistakes already charged on an earlier answer, which explain this one too."""

    @property
    def typed(self) -> str:
        return self.answer.typed

    @property
    def mistake(self) -> str | None:
        return self.causes[0].id if self.causes else None

    @property
    def review(self) -> bool:
        return self.comparison.review


@dataclass(frozen=True, slots=True)
class Marked:
    """One student's answers to one exercise, in the order of its asks."""

    variant: Variant
    marks: tuple[Mark, ...]
    locale: str

    @property
    def score(self) -> float:
        return sum(mark.points for mark in self.marks)

    @property
    def max(self) -> float:
        return self.variant.exercise.points
