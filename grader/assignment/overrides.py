"""A teacher's decisions on single students, kept in the assignment folder.

The file is a log: a later entry for the same thing replaces an earlier one, and none is deleted.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pydantic import FiniteFloat

from grader._errors import GraderError, suggest
from grader.exercise.exercise import Exercise
from grader.files.atomic import write_file
from grader.files.locks import turn_at
from grader.files.stored import (
    Entries,
    Flag,
    Text,
    Time,
    parse_stored,
    read_stored,
    stored_text,
)

FILE = "overrides.json"
TOTAL, DUE, EXCUSED, MINIMUM = "total", "due", "excused", "minimum"
OF_A_STUDENT = (TOTAL, DUE, EXCUSED, MINIMUM)
"""What can be overridden besides an ask."""
MAX_REASON = 2000


@dataclass(frozen=True)
class Override:
    """The points for one ask; or, with no exercise, one of `OF_A_STUDENT`.

    With no `points`, `due` or `excused`, it withdraws the earlier override of the same thing.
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
    excused: Flag = False

    @property
    def target(self) -> str:
        return f"{self.exercise}.{self.ask}" if self.exercise else self.ask

    @property
    def withdraws(self) -> bool:
        return self.points is None and self.due is None and not self.excused

    def as_json(self) -> dict[str, Any]:
        return {
            name: value.isoformat() if isinstance(value, datetime) else value
            for name, value in asdict(self).items()
            if value is not None and value is not False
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


def is_excused(overrides: Iterable[Override]) -> bool:
    """Whether the student who has these overrides need not do the assignment."""
    return any(one.excused for one in overrides)


def record_override(
    folder: Path, override: Override, exercises: Iterable[Exercise], students: Iterable[str]
) -> Override:
    """Check an override and add it to the folder's log."""
    check_override(override, most_points(exercises), list(students))
    return record_overrides(folder, [override])[0]


def record_overrides(folder: Path, checked: Sequence[Override]) -> list[Override]:
    """Add all of these to the log, or none. Writers take turns, so that nothing is lost."""
    now = datetime.now(UTC).replace(microsecond=0)
    added = [replace(one, reason=one.reason.strip(), time=now) for one in checked]
    with turn_at(folder / FILE):
        standing = read_overrides(folder)
        for one in added:
            if one.withdraws and all(o.target != one.target for o in standing.get(one.student, ())):
                raise GraderError(f"{one.student} has no override of {one.target} to remove.")
        write_file(folder / FILE, _log_text([one.as_json() for one in (*_log(folder), *added)]))
    return added


def most_points(exercises: Iterable[Exercise]) -> dict[str, float]:
    """The most that each thing which can be overridden may be set to."""
    most = {f"{e.id}.{ask.name}": ask.points for e in exercises for ask in e.asks.values()}
    return most | dict.fromkeys(OF_A_STUDENT, math.inf)


def check_override(
    override: Override, most: Mapping[str, float], students: Collection[str]
) -> None:
    if override.student not in students:
        raise GraderError(
            f"'{override.student}' is not in the class.{suggest(override.student, students)}"
        )
    if len(override.reason) > MAX_REASON or not (override.reason.strip() or override.withdraws):
        raise GraderError(f"an override needs a reason, of at most {MAX_REASON} characters.")
    if override.withdraws:
        return
    target = override.target
    if target not in most:
        raise GraderError(f"nothing called '{target}' is asked.{suggest(override.ask, most)}")
    has = override.due is not None, override.excused, override.points is not None
    if has != (target == DUE, target == EXCUSED, target not in (DUE, EXCUSED)):
        raise GraderError(
            f"'{DUE}' takes a date, '{EXCUSED}' takes nothing, and anything else takes points."
        )
    points, limit = override.points or 0.0, most[target]
    if not (math.isfinite(points) and 0 <= points <= limit):
        span = "0 or more" if limit == math.inf else f"from 0 to {limit:g}"
        raise GraderError(f"the points for {target} must be {span}, not {points:g}.")


@dataclass
class _Log:
    overrides: Entries[Override] = ()


@dataclass
class _RawLog:
    overrides: Entries[dict[str, Any]] = ()


def _log(folder: Path) -> tuple[Override, ...]:
    return read_stored(folder / FILE, _Log).overrides


def _log_text(entries: Sequence[Mapping[str, Any]]) -> str:
    used = [entry.get("ask") for entry in entries if not entry.get("exercise")]
    return stored_text([name for name in (EXCUSED, MINIMUM) if name in used], overrides=entries)


def merged_logs(ours: str, theirs: str) -> str:
    """The text of a log with the entries of two copies, in the order of their times."""
    log, own = (parse_stored(text, _RawLog).overrides for text in (theirs, ours))
    if not (new := [entry for entry in own if entry not in log]):
        return theirs
    return _log_text(sorted([*log, *new], key=lambda one: str(one.get("time", ""))))
