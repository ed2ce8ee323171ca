"""What is read back from the `results.json` of an earlier grading."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import StrictFloat

from grader._errors import GraderError
from grader.assignment.keys_shown import Showing, keys_shown, read_showings, record_keys_shown
from grader.assignment.overrides import Override
from grader.assignment.policy import read_rules
from grader.files.stored import checked, read_stored
from grader.grading.results_file import FILE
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
    """Each is checked as an `EarlierStudent` only when it is needed, since few are."""
    rules: dict[str, Any] = field(default_factory=dict)
    unknown: list[dict[str, Any]] = field(default_factory=list)

    @cached_property
    def _by_id(self) -> dict[str, dict[str, Any]]:
        return {str(one.get("id")): one for one in self.students}

    def typed(self, student: str, ask_id: AskId) -> str | None:
        own = self._by_id.get(student)
        answers = checked(own, EarlierStudent).answers if own else []
        return next((one.typed for one in answers if (one.exercise, one.ask) == ask_id), None)


def shown_so_far(folder: Path) -> dict[str, Showing]:
    """Who has had their key.

    The first release kept no record, and put the key in everyone's feedback. Results of that
    release are added to the record here.
    """
    path = folder / "results" / FILE
    is_recorded = any(one.where == "feedback" for one in read_showings(folder))
    if not is_recorded and path.is_file() and read_rules(folder).withhold != "key":
        with suppress(GraderError):
            results = read_stored(path, EarlierResults)
            students = [checked(one, EarlierStudent) for one in results.students]
            has_answers = any(answer.typed for one in students for answer in one.answers)
            if has_answers and results.rules.get("withhold") != "key":
                ids, names = [one.id for one in students], [one.id for one in results.exercises]
                time = datetime.fromtimestamp(path.stat().st_mtime, UTC)
                record_keys_shown(folder, ids, names, "feedback", time)
    return keys_shown(folder)
