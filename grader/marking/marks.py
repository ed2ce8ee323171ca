"""What marking gives: codes and numbers, with no wording."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.answers.base import Answer
from grader.answers.comparison import Comparison, Status
from grader.exercise.exercise import Ask, Variant
from grader.formulas.tree import Node


class Cause(NamedTuple):
    """What a slip was: a known mistake by its id, or a `general` one that any formula allows."""

    id: str
    general: bool = False
    names: tuple[str, ...] = ()
    """What it was made with, such as the factor that was left out."""
    value: float | None = None
    """The factor that the answer is off by, or what a given was misread as."""


class Mark(NamedTuple):
    ask: Ask
    answer: Answer
    status: Status
    points: float
    comparison: Comparison
    value: Any
    """The answer as an SI float or a word; None where it has none."""
    key: Any
    expected: Any
    """What it was accepted against: the key, or what the student's own working gives."""
    causes: tuple[Cause, ...] = ()
    """For the answer that a slip is charged on, every cause that fits, likeliest first."""
    follows: tuple[str, ...] = ()
    """The student's other answers that it follows from."""
    repeats: tuple[Cause, ...] = ()
    """A named slip that is charged on another answer, and explains this one too."""
    step: str | None = None
    """For the answer that a slip is charged on, the step in which it was made."""
    formula: Node | None = None
    """That step as the student seems to have worked it, where the cause shows this."""
    made_up: bool = False
    """Other answers earn marks from this one, which looks like a guess."""

    @property
    def typed(self) -> str:
        return self.answer.typed

    @property
    def mistake(self) -> str | None:
        return self.causes[0].id if self.causes else None

    @property
    def review(self) -> bool:
        return self.comparison.review or self.made_up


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
