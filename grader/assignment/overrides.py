"""A teacher's decisions on single students, kept in the assignment folder.

The file is a log: a later entry for the same thing replaces an earlier one, and none is deleted.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pydantic import FiniteFloat

from grader._errors import GraderError, suggest
from grader.exercise.exercise import Exercise
from grader.files.atomic import write_file
from grader.files.locks import turn_at
from grader.files.stored import Entries, Text, Time, read_stored, stored_text

FILE = "overrides.json"
TOTAL, DUE = "total", "due"
MAX_REASON = 2000


@dataclass(frozen=True)
class Override:
    """The points for one ask; or, with no exercise, a student's `total` or their own `due` date.

    With neither `points` nor `due`, it withdraws the earlier override of the same thing.
    """

    student: Text
    exercise: Text
    ask: Text
    reason: Text
    points: FiniteFloat | None = None
    """For an ask, before the weight and any late penalty. For the total, the final mark."""
    due: Time = None
    typed: Text | None = None
    """The answer that the teacher had in front of them, where that is known."""
    time: Time = None
    """When it was recorded."""

    @property
    def target(self) -> str:
        return f"{self.exercise}.{self.ask}" if self.exercise else self.ask

    @property
    def withdraws(self) -> bool:
        return self.points is None and self.due is None

    def as_json(self) -> dict[str, Any]:
        return {
            name: value.isoformat() if isinstance(value, datetime) else value
            for name, value in asdict(self).items()
            if value is not None
        }


def read_overrides(folder: Path) -> dict[str, tuple[Override, ...]]:
    """The overrides in force, by student."""
    latest: dict[str, dict[str, Override]] = {}
    for override in _log(folder):
        latest.setdefault(override.student, {})[override.target] = override
    return {
        student: kept
        for student, by_target in latest.items()
        if (kept := tuple(one for one in by_target.values() if not one.withdraws))
    }


def record_override(
    folder: Path, override: Override, exercises: Iterable[Exercise], students: Iterable[str]
) -> Override:
    """Check an override and add it to the folder's log. Writers take turns, so none is lost."""
    _check(override, {exercise.id: exercise for exercise in exercises}, list(students))
    override = replace(
        override, reason=override.reason.strip(), time=datetime.now(UTC).replace(microsecond=0)
    )
    with turn_at(folder / FILE):
        standing = read_overrides(folder).get(override.student, ())
        if override.withdraws and all(one.target != override.target for one in standing):
            raise GraderError(f"{override.student} has no override of {override.target} to remove.")
        log = [one.as_json() for one in (*_log(folder), override)]
        write_file(folder / FILE, stored_text(overrides=log))
    return override


def _check(override: Override, exercises: Mapping[str, Exercise], students: list[str]) -> None:
    if override.student not in students:
        raise GraderError(
            f"'{override.student}' is not in the class.{suggest(override.student, students)}"
        )
    if len(override.reason) > MAX_REASON or not (override.reason.strip() or override.withdraws):
        raise GraderError(f"an override needs a reason, of at most {MAX_REASON} characters.")
    most = {f"{e.id}.{ask.name}": ask.points for e in exercises.values() for ask in e.asks.values()}
    most |= {TOTAL: math.inf, DUE: math.inf}
    if override.withdraws:
        return
    if override.target not in most:
        raise GraderError(
            f"nothing called '{override.target}' is asked.{suggest(override.ask, most)}"
        )
    if (override.target == DUE) != (override.points is None):
        raise GraderError(f"'{DUE}' takes a date, and anything else takes points.")
    points, limit = override.points or 0.0, most[override.target]
    if not (math.isfinite(points) and 0 <= points <= limit):
        span = "0 or more" if limit == math.inf else f"from 0 to {limit:g}"
        raise GraderError(f"the points for {override.target} must be {span}, not {points:g}.")


@dataclass
class _Log:
    overrides: Entries[Override] = ()


def _log(folder: Path) -> tuple[Override, ...]:
    return read_stored(folder / FILE, _Log).overrides
