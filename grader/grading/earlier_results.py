"""What is read back from the `results.json` of an earlier grading."""

from dataclasses import dataclass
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

    def typed(self, student: str, ask_id: AskId) -> str | None:
        own = (checked(one, EarlierStudent) for one in self.students if one.get("id") == student)
        answers = (answer for one in own for answer in one.answers)
        return next((one.typed for one in answers if (one.exercise, one.ask) == ask_id), None)
