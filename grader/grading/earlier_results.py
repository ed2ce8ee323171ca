"""What is read back from the `results.json` of an earlier grading."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pydantic import StrictFloat

from grader.assignment.overrides import Override
from grader.files.stored import checked
from grader.responses.attempt import AskId


@dataclass
class _Answer:
    exercise: str
    ask: str
    typed: str
    status: str
    points: StrictFloat


@dataclass
class _Part:
    exercise: str
    max: StrictFloat
    weight: StrictFloat
    penalty: StrictFloat
    source: str | None


@dataclass
class EarlierStudent:
    id: str
    name: str
    state: str
    score: StrictFloat
    max: StrictFloat
    attempts: int
    exercises: list[_Part]
    answers: list[_Answer]
    overrides: list[Override]


@dataclass
class EarlierExercise:
    id: str
    sha256: str
    asks: dict[str, dict[str, Any]]


@dataclass
class EarlierResults:
    lang: str
    exercises: list[EarlierExercise]
    students: list[dict[str, Any]]
    """Each is checked as a `EarlierStudent` only when it is needed, since few are."""
    rules: dict[str, Any] = field(default_factory=dict)
    unknown: list[dict[str, Any]] = field(default_factory=list)

    @cached_property
    def _by_id(self) -> dict[str, dict[str, Any]]:
        return {str(one.get("id")): one for one in self.students}

    def typed(self, student: str, ask_id: AskId) -> str | None:
        own = self._by_id.get(student)
        answers = checked(own, EarlierStudent).answers if own else []
        return next((one.typed for one in answers if (one.exercise, one.ask) == ask_id), None)
