"""The teacher's rules for marking an assignment, which its folder remembers."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from grader._errors import GraderError, suggest
from grader.assignment.dates import comparable
from grader.files.atomic import write_file
from grader.files.folders import turn_at
from grader.files.stored import stored, stored_text

FILE = "grading.json"
POLICIES = ("last", "best", "first")
WITHHOLD = ("nothing", "solution", "key")


@dataclass(frozen=True)
class Policy:
    policy: str = "last"
    """Which of a student's attempts at an exercise counts."""
    weights: Mapping[str, float] = field(default_factory=dict)
    """What the points of an exercise are multiplied by; 1 for one that is left out."""
    due: datetime | None = None
    late_penalty: float = 0.0
    """The share of its marks that a late exercise loses."""
    per_day: bool = False
    """Whether it loses that share for each day begun."""
    withhold: str = "nothing"
    """What feedback leaves out: the worked `solution`, or that and the `key`."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """What the response file's columns hold, by heading."""
    matches: Mapping[str, str] = field(default_factory=dict)
    """The student meant by each mistyped id."""
    day_first: bool | None = None
    gradebook_title: str = ""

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

    def lateness(self, time: datetime | None, due: datetime | None = None) -> timedelta | None:
        """How long after the due date, or after a student's own `due`, this is; None if not."""
        due = due or self.due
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
    with stored(folder / FILE) as content:
        given = {one.name: content[one.name] for one in fields(Policy) if one.name in content}
        if given.get("due"):
            given["due"] = datetime.fromisoformat(given["due"])
        for name in ("columns", "matches"):
            given[name] = {name: text.strip() for name, text in given.get(name, {}).items()}
        return Policy(**given)


def remember(folder: Path, changes: Mapping[str, Any]) -> Policy:
    """Change the rules that `folder` keeps, and return them."""
    with turn_at(folder / FILE):
        before = read_rules(folder)
        rules = before.changed(changes)
        if rules != before:
            write_file(folder / FILE, rules.as_text())
    return rules
