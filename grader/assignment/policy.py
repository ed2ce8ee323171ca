"""The teacher's rules for marking an assignment, which its folder remembers."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator

from grader._errors import GraderError, suggest
from grader.assignment.dates import time_after
from grader.assignment.overrides import DUE, Override
from grader.assignment.zones import named_zone, zone_name
from grader.exercise.exercise import Exercise
from grader.files.atomic import write_file
from grader.files.locks import turn_at
from grader.files.stored import Flag, OptionalText, Time, read_stored, stored_text

FILE = "grading.json"
POLICIES = ("last", "best", "first")
WITHHOLD = ("nothing", "solution", "key")
_IF_SET = ("zone", "absent_key", "full_marks", "out_of", "opens")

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
    zone: OptionalText = ""
    """The name of the due date's time zone. Without it, the date's offset holds all year."""
    absent_key: Flag = False
    """Whether a student who answered nothing is shown what the others are."""
    full_marks: Mapping[str, str] = field(default_factory=dict)
    """Why everyone who handed in gets an ask's points, by `exercise.ask`."""
    out_of: float | None = None
    """What the gradebook files scale the marks to."""
    opens: Time = None
    """Until then, the web service keeps the assignment from the students."""

    def __post_init__(self) -> None:
        for word, words in ((self.policy, POLICIES), (self.withhold, WITHHOLD)):
            if word not in words:
                raise GraderError(f"'{word}' is not a choice here.{suggest(str(word), words)}")
        if not 0 <= self.late_penalty <= 1:
            raise GraderError("the late penalty must be between 0 % and 100 %.")
        for exercise, weight in self.weights.items():
            if not 0 <= weight <= 1e6:
                raise GraderError(f"the weight of {exercise} must be between 0 and a million.")
        if self.out_of is not None and not 0 < self.out_of <= 1e6:
            raise GraderError("the marks must be out of more than 0, and at most a million.")
        object.__setattr__(self, "due", self._in_zone(self.due))
        object.__setattr__(self, "opens", self._in_zone(self.opens))

    def _in_zone(self, due: datetime | None) -> datetime | None:
        if not (due and self.zone):
            return due
        zone = named_zone(self.zone)
        return due.astimezone(zone) if due.tzinfo else due.replace(tzinfo=zone)

    def weight(self, exercise: str) -> float:
        return self.weights.get(exercise, 1.0)

    def maximum(self, exercises: Iterable[Exercise]) -> float:
        """The score of a student who gets all of these exercises right."""
        return round(sum(one.points * self.weight(one.id) for one in exercises), 9)

    def due_for(self, overrides: Iterable[Override]) -> datetime | None:
        """The due date of the student who has these overrides: their own, or else the class's."""
        own = next((one.due for one in overrides if one.target == DUE and one.due), None)
        return self._in_zone(own) or self.due

    @staticmethod
    def lateness(time: datetime | None, due: datetime | None) -> timedelta | None:
        """How long after `due` this time is; None if it is not late."""
        return time_after(time, due) if time and due else None

    def penalty(self, late: timedelta | None) -> float:
        """The share of the marks that this lateness costs."""
        if late is None:
            return 0.0
        days = math.ceil(late / timedelta(days=1)) if self.per_day else 1
        return min(1.0, round(days * self.late_penalty, 9))

    def changed(self, changes: Mapping[str, Any]) -> "Policy":
        """These rules with some replaced. A table is added to, and loses the entries set to ""."""
        merged = dict(changes)
        for name in ("weights", "columns", "matches", "full_marks"):
            old, new = getattr(self, name), changes.get(name, {})
            kept = {name: value for name, value in old.items() if name not in new}
            merged[name] = kept | {name: value for name, value in new.items() if value != ""}
        if due := changes.get("due"):
            fits = (self._in_zone(due) or due).utcoffset() == due.utcoffset()
            merged["zone"] = zone_name(due) or (self.zone if fits else "")
        return replace(self, **merged)

    def as_json(self) -> dict[str, Any]:
        rules = asdict(self) | {"due": self.due and self.due.isoformat()}
        rules["opens"] = self.opens and self.opens.isoformat()
        return {name: value for name, value in rules.items() if value or name not in _IF_SET}

    def as_text(self) -> str:
        rules = self.as_json()
        return stored_text(
            [name for name in ("full_marks", "out_of", "opens") if name in rules], **rules
        )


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
