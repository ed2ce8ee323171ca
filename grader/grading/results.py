"""The marks of a student and of a class."""

from dataclasses import dataclass, field
from datetime import timedelta
from typing import Literal, TypeAlias

from grader.assignment.overrides import Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Ask, Exercise
from grader.marking.marks import Mark, Marked
from grader.responses.attempt import Attempt, Doubt, Notice

State: TypeAlias = Literal["graded", "absent", "excused", "unknown", "fault"]
"""absent: handed in nothing. excused: need not, and has no mark. unknown: is not in the class.
fault: the grader failed on them.
"""


@dataclass(slots=True)
class AnswerResult:
    ask: Ask
    typed: str
    mark: Mark | None
    """What the grader found; None after a fault."""
    doubt: Doubt | None = None
    override: Override | None = None
    # Every file and table of the results reads these, so they are worked out once.
    status: str = field(init=False)
    points: float = field(init=False)
    """After any override, and before the exercise's weight and late penalty."""
    review: bool = field(init=False)
    """Whether the teacher should look. An override settles it, until the answer changes."""

    def __post_init__(self) -> None:
        mark, override = self.mark, self.override
        self.status, self.points = (mark.status.value, mark.points) if mark else ("fault", 0.0)
        self.review = self.doubt is not None or (mark is not None and mark.review)
        if override:
            self.points = self.points if override.points is None else override.points
            self.review = override.typed not in (None, self.typed)

    @property
    def mistake(self) -> str | None:
        return self.mark.mistake if self.mark else None


@dataclass(frozen=True, slots=True)
class ExerciseResult:
    """The attempt that counts at one exercise."""

    exercise: Exercise
    marked: Marked | None
    """Before overrides. All blank if there was no attempt; None after a fault."""
    answers: tuple[AnswerResult, ...]
    attempt: Attempt | None = None
    weight: float = 1.0
    late: timedelta | None = None
    penalty: float = 0.0
    """The share of the marks lost by lateness."""
    fault: str = ""

    @property
    def points(self) -> float:
        return sum([answer.points for answer in self.answers])

    @property
    def score(self) -> float:
        points = self.points
        return round(points * self.weight * (1 - self.penalty if points > 0 else 1), 9)

    @property
    def max(self) -> float:
        return round(self.exercise.points * self.weight, 9)


@dataclass(frozen=True, slots=True)
class StudentResult:
    student: Student
    state: State
    score: float
    max: float
    exercises: tuple[ExerciseResult, ...] = ()
    """In the assignment's order; empty for an unknown student, who has no values to mark by."""
    attempts: tuple[Attempt, ...] = ()
    """All that they handed in, earliest first."""
    overrides: tuple[Override, ...] = ()

    @property
    def marked(self) -> tuple[Marked, ...]:
        return tuple(part.marked for part in self.exercises if part.marked)

    @property
    def late(self) -> timedelta | None:
        return max((part.late for part in self.exercises if part.late), default=None)

    @property
    def source(self) -> str:
        """The rows or files that the marks come from."""
        counted = [part.attempt for part in self.exercises if part.attempt] or self.attempts
        return ", ".join(dict.fromkeys(attempt.source for attempt in counted if attempt.source))

    def raised_to(self, minimum: Override) -> bool:
        return minimum.points == self.score > round(sum(one.score for one in self.exercises), 9)

    def withheld(self, rules: Policy) -> str:
        """What their feedback leaves out. Whoever answered nothing may yet hand in."""
        answered = any(part.attempt for part in self.exercises)
        return rules.withhold if answered or rules.absent_key else "key"

    @property
    def to_review(self) -> int:
        return sum([answer.review for part in self.exercises for answer in part.answers])


@dataclass(frozen=True)
class ClassResults:
    exercises: tuple[Exercise, ...]
    students: tuple[StudentResult, ...]
    """The class in its own order, then the unknown, whose ids may repeat."""
    notices: tuple[Notice, ...] = ()
    rules: Policy = Policy()  # noqa: RUF009 (it is frozen)
    title: str = ""

    @property
    def max(self) -> float:
        return self.rules.maximum(self.exercises)

    def in_state(self, *states: State) -> list[StudentResult]:
        return [result for result in self.students if result.state in states]

    @property
    def enrolled(self) -> list[StudentResult]:
        return self.in_state("graded", "absent", "excused", "fault")
