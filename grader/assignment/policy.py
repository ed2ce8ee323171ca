"""The teacher's rules for marking an assignment, which its folder remembers."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator

from grader._errors import GraderError, suggest
from grader.assignment.dates import comparable
from grader.assignment.overrides import DUE, Override
from grader.exercise.exercise import Exercise
from grader.files.atomic import write_file
from grader.files.locks import turn_at
from grader.files.stored import Flag, OptionalText, Time, read_stored, stored_text

FILE = "grading.json"
POLICIES = ("last", "best", "first")
WITHHOLD = ("nothing", "solution", "key")

_Trimmed = Annotated[str, AfterValidator(str.strip)]


@dataclass(frozen=True)
class Policy:
    policy: str = "last"
    """Which of a student's attempts at an exercise counts."""
    weights: Mapping[str, float] = field(default_factory=dict)
    """What the points of an exercise are multiplied by; 1 for one that is left out."""
    due: Time = None
    late_penalty: float = 0.0
    """The share of its marks that a late exercise loses."""
    per_day: Flag = False
    """Whether it loses that share for each day begun."""
    withhold: str = "nothing"
    """What feedback leaves out: the worked `solution`, or that and the `key`."""
    columns: Mapping[str, _Trimmed] = field(default_factory=dict)
    """What the response file's columns hold, by heading."""
    matches: Mapping[str, _Trimmed] = field(default_factory=dict)
    """The student meant by each mistyped id."""
    day_first: Flag | None = None
    gradebook_title: OptionalText = ""

    def __post_init__(self) -> None:
        for word, words in ((self.policy, POLICIES), (self.withhold, WITHHOLD)):
            if word not in words:
                raise GraderError(f"'{word}' is not a choice here.{suggest(str(word), words)}")
        if not 0 <= self.late_penalty <= 1:
            raise GraderError("the late penalty must be between 0 % and 100 %.")
        for exercise, weight in self.weights.items():
            if not 0 <= weight <= 1e6:
                raise GraderError(f"the weight of {exercise} must be between 0 and a million.")

    def weight(self, exercise: str) -> float:
        return self.weights.get(exercise, 1.0)

    def maximum(self, exercises: Iterable[Exercise]) -> float:
        """The score of a student who gets all of these exercises right."""
        return round(sum(one.points * self.weight(one.id) for one in exercises), 9)

    def due_for(self, overrides: Iterable[Override]) -> datetime | None:
        """The due date of the student who has these overrides: their own, or else the class's."""
        return next((one.due for one in overrides if one.target == DUE and one.due), self.due)

    @staticmethod
    def lateness(time: datetime | None, due: datetime | None) -> timedelta | None:
        """How long after `due` this time is; None if it is not late."""
        if due is None or time is None:
            return None
        late = comparable(time, due) - comparable(due, due)
        return late if late > timedelta() else None

    def penalty(self, late: timedelta | None) -> float:
        """The share of the marks that this lateness costs."""
        if late is None:
            return 0.0
        days = math.ceil(late / timedelta(days=1)) if self.per_day else 1
        return min(1.0, round(days * self.late_penalty, 9))

    def changed(self, changes: Mapping[str, Any]) -> "Policy":
        """These rules with some replaced. A table is added to, and loses the entries set to ""."""
        merged = dict(changes)
        for name in ("weights", "columns", "matches"):
            old, new = getattr(self, name), changes.get(name, {})
            kept = {name: value for name, value in old.items() if name not in new}
            merged[name] = kept | {name: value for name, value in new.items() if value != ""}
        return replace(self, **merged)

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"due": self.due and self.due.isoformat()}

    def as_text(self) -> str:
        return stored_text(**self.as_json())


def read_rules(folder: Path) -> Policy:
    return read_stored(folder / FILE, Policy)


def remember(folder: Path, changes: Mapping[str, Any]) -> Policy:
    """Change the rules that `folder` keeps, and return them."""
    with turn_at(folder / FILE):
        before = read_rules(folder)
        rules = before.changed(changes)
        if rules != before:
            write_file(folder / FILE, rules.as_text())
    return rules
