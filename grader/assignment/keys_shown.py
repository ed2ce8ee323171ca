"""The record of who has been shown a key. A key, once seen, cannot be taken back."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from grader._errors import at
from grader.assignment.dates import time_after
from grader.assignment.overrides import Override
from grader.assignment.policy import Policy
from grader.files.atomic import write_file
from grader.files.decode import read_text
from grader.files.locks import turn_at
from grader.files.stored import FORMAT, MAX_STORED, Text, Time, parse_stored
from grader.tables.read import quoted

FILE = "keys-shown.jsonl"
"""Only appended to, so two copies are merged by joining their lines."""


@dataclass(frozen=True)
class Showing:
    """The keys of some exercises, shown at one time to some students, each their own."""

    students: tuple[Text, ...]
    exercises: tuple[Text, ...]
    where: Text
    """`feedback` for a page that `grade` wrote, or `web` for the service."""
    time: Time = None

    @property
    def occasion(self) -> str:
        how = "in the feedback written" if self.where == "feedback" else "shown on the web"
        return f"it was {how}" + (f" on {self.time.astimezone():%Y-%m-%d}" if self.time else "")


def read_showings(folder: Path) -> list[Showing]:
    path, showings = folder / FILE, []
    for number, line in enumerate(_text(path).split("\n"), 1):
        if line.strip():
            with at(f"{path}, line {number}"):
                showings.append(parse_stored(line, Showing))
    return showings


def keys_shown(folder: Path) -> dict[str, Showing]:
    """The first showing to each student who has had one."""
    return {id_: one for one in reversed(read_showings(folder)) for id_ in one.students}


def record_keys_shown(
    folder: Path,
    students: Iterable[str],
    exercises: Sequence[str],
    where: str,
    time: datetime | None = None,
) -> None:
    """Note that these students have had their keys since `time`, or now. Each is noted once."""
    with turn_at(folder / FILE):
        before = read_showings(folder)
        had = {(id_, name) for one in before for id_ in one.students for name in one.exercises}
        if new := [id_ for id_ in students if any((id_, name) not in had for name in exercises)]:
            now = (time or datetime.now(UTC)).replace(microsecond=0).isoformat()
            line = {"time": now, "where": where, "exercises": list(exercises), "students": new}
            added = json.dumps({"format": FORMAT, **line})
            write_file(folder / FILE, f"{_text(folder / FILE).rstrip()}\n{added}\n".lstrip())


def _text(path: Path) -> str:
    return read_text(path, MAX_STORED) if path.exists() else ""


def reopened(
    students: Iterable[str],
    before: tuple[Policy, Mapping[str, Sequence[Override]]],
    after: tuple[Policy, Mapping[str, Sequence[Override]]],
) -> list[str]:
    """Those whom a change of the rules and the overrides gives more time."""

    def gains(student: str) -> bool:
        old, new = (rules.due_for(own.get(student, ())) for rules, own in (before, after))
        if old is None:  # with no date for the class, a date of one's own is still an extension
            return new is not None and after[0].due is None
        return new is None or time_after(new, old) is not None

    return sorted(filter(gains, students))


def reopening_warning(students: Sequence[str], shown: Mapping[str, Showing]) -> str:
    """What to tell a teacher who gives more time to these students, who have had their keys."""
    who = quoted(students, 10) + (f" ({len(students)} in all)" if len(students) > 10 else "")
    return (
        f"this gives more time to {who}, who may have seen the key: {shown[students[0]].occasion}. "
        "For new values, assign the work to them in a new folder."
    )
