"""An assignment as it stands at one moment: who may submit, what they may see, and their marks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from grader.assignment.folder import Assignment
from grader.assignment.overrides import DUE, Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise
from grader.grading.results import ClassResults, StudentResult
from grader.grading.student import grade_student
from grader.grading.whole_class import grade_class
from grader.render.html.pages import default_title
from grader.responses.attempt import Attempt, Responses, Submission
from grader.tables.cells import csv_text
from grader.web.settings import Settings
from grader.web.store.submissions import Submitted


class Window(NamedTuple):
    """Where one student stands with one exercise."""

    due: datetime | None
    left: int
    closed: bool
    """Whether the time for it is over, whatever attempts are left."""
    penalty: float
    """What an attempt made now would lose."""
    withhold: str
    """As in `Policy`. It is "key" for as long as the student can still submit."""

    @property
    def open(self) -> bool:
        return self.left > 0 and not self.closed


@dataclass(frozen=True, eq=False)
class Snapshot:
    assignment: Assignment
    rules: Policy
    overrides: Mapping[str, Sequence[Override]]
    settings: Settings
    revision: int = 0
    confirmed: frozenset[float] = frozenset()
    """The due dates that may release keys, as timestamps."""

    @cached_property
    def students(self) -> dict[str, Student]:
        return {student.id: student for student in self.assignment.students}

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        return {exercise.id: exercise for exercise in self.assignment.exercises}

    @property
    def max(self) -> float:
        return self.rules.maximum(self.assignment.exercises)

    def title(self, lang: str) -> str:
        return self.assignment.title or default_title(self.assignment.exercises, lang)

    def has_opened(self, now: datetime) -> bool:
        return self.rules.opens is None or self.rules.opens.timestamp() <= now.timestamp()

    def trusted_dates(self, known: Collection[float], now: datetime) -> frozenset[float]:
        """The due dates that are `known`, or were set in advance. Any other may be a slip."""
        trusted, common = set(), self.rules.due and self.rules.due.timestamp()
        if common and (common in known or common > now.timestamp()):
            trusted.add(common)
        for one, due in self._own_dates():
            own, set_at = due.timestamp(), (one.time or now).timestamp()
            if own in known or own > set_at or (common and common in trusted and own >= common):
                trusted.add(own)
        return frozenset(trusted)

    def unconfirmed(self) -> list[datetime]:
        """The dates that were already past when they were set, and that hold keys back."""
        dates = {*filter(None, [self.rules.due]), *(due for _, due in self._own_dates())}
        waiting = [due for due in dates if due.timestamp() not in self.confirmed]
        return [] if self.settings.solutions == "now" else sorted(waiting, key=datetime.timestamp)

    def _own_dates(self) -> list[tuple[Override, datetime]]:
        own = (one for theirs in self.overrides.values() for one in theirs if one.target == DUE)
        return [(one, due) for one in own if (due := self.rules.due_for([one]))]

    def window(self, student: str, used: int, now: datetime, answered: bool = False) -> Window:
        """`answered` is whether they have handed in any exercise of the assignment."""
        rules, when = self.rules, self.settings.solutions
        due = rules.due_for(self.overrides.get(student, ()))
        late = rules.lateness(now, due)
        penalty = rules.penalty(late)
        # Late work is accepted only if there is a late penalty, and until that reaches 100 %.
        closed = when == "now" or (late is not None and not 0 < penalty < 1)
        left = max(self.settings.max_attempts - used, 0)
        is_over = due is not None and late is not None and due.timestamp() in self.confirmed
        shown = {
            "due": (closed or not left) and (due is None or is_over),
            "attempts": not left or (closed and is_over),
            "now": True,
            "never": False,
        }[when] and (answered or rules.absent_key)
        return Window(due, left, closed, penalty, rules.withhold if shown else "key")

    def result(self, student: str, submitted: Sequence[Submitted]) -> StudentResult:
        return grade_student(
            self.students[student],
            self.assignment.variants(student),
            [_attempt(one, number) for number, one in enumerate(submitted, 1)],
            self.rules,
            self.overrides.get(student, ()),
            self.assignment.lang,
        )

    def results(self, submitted: Sequence[Submitted]) -> ClassResults:
        """What `grader grade` finds in the response file of these submissions."""
        rows = (
            Submission({"id": one.student}, _attempt(one, number, f"row {row}"))
            for row, (number, one) in enumerate(_numbered(submitted), 2)
        )
        read = Responses(tuple(rows))
        return grade_class(self.assignment, read, self.rules, self.overrides, self.assignment.lang)

    def response_file(self, submitted: Sequence[Submitted]) -> str:
        ask_ids = [(id_, name) for id_, one in self.exercises.items() for name in one.asks]
        rows = [["id", "name", "submitted", "attempt", *map(".".join, ask_ids)]]
        for number, one in _numbered(submitted):
            student = self.students.get(one.student, Student(one.student))
            answers = _attempt(one, number).answers
            about = [student.id, student.name, one.time.isoformat(" "), str(number)]
            rows.append([*about, *(answers.get(ask_id, "") for ask_id in ask_ids)])
        return csv_text(rows)


def _numbered(submitted: Sequence[Submitted]) -> list[tuple[int, Submitted]]:
    """Numbered through each student's exercises, so that no server's clock decides the order."""
    students = groupby(submitted, key=lambda one: one.student)
    return [pair for _, theirs in students for pair in enumerate(theirs, 1)]


def _attempt(one: Submitted, number: int, source: str = "") -> Attempt:
    answers = {(one.exercise, name): text for name, text in one.answers.items()}
    return Attempt(answers, one.time, source, number=number)
