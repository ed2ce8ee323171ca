"""What Gradescope says of a submission: whose it is, when it was due, and what came before."""

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from grader.assignment.dates import comparable, time_after
from grader.assignment.overrides import DUE, MINIMUM, Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.render.language import tr
from grader.responses.attempt import Attempt, Submission
from grader.responses.matching import match_roster


def read_metadata(path: Path) -> dict[str, Any]:
    try:
        metadata = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return metadata if isinstance(metadata, dict) else {}


def time_in(entry: Any, field: str) -> datetime | None:
    try:
        return datetime.fromisoformat(entry[field])
    except (KeyError, TypeError, ValueError):
        return None


def _entries(metadata: Mapping[str, Any], field: str) -> list[dict[str, Any]]:
    return [entry for entry in metadata.get(field) or () if isinstance(entry, dict)]


def find_student(students: Sequence[Student], metadata: Mapping[str, Any]) -> Student | None:
    """By Gradescope's account details alone, since anyone could type an id into a file."""
    users = _entries(metadata, "users")
    unlisted = [student for student in students if "@" not in student.email + student.id]
    for field in ("email", "sid", "id"):
        for value in (user.get(field) or "" for user in users):
            # A number in `id` is Gradescope's own, and could be a classmate's by chance.
            loose = field == "id" and isinstance(value, int)
            if student := _student(unlisted if loose else students, str(value).strip()):
                return student
    mailboxes = (str(user.get("email") or "").partition("@")[0] for user in users)
    return next(filter(None, (_student(unlisted, text) for text in mailboxes)), None)


def _student(students: Sequence[Student], text: str) -> Student | None:
    matched = match_roster([Submission({"id": text}, Attempt({}))], students, {})
    return next((one for one, found in matched.known.items() if found and text), None)


def with_own_due(
    overrides: Sequence[Override], rules: Policy, metadata: Mapping[str, Any]
) -> Sequence[Override]:
    """The overrides, with an extension that was granted in Gradescope if that is the later."""
    usual = time_in(metadata.get("assignment"), "due_date")
    for user in _entries(metadata, "users"):
        own, due = time_in(user.get("assignment"), "due_date"), rules.due_for(overrides)
        if own and due and own != usual and time_after(own, due):
            others = (one for one in overrides if one.target != DUE)
            overrides = [*others, Override("", "", DUE, "Gradescope", due=own)]
    return overrides


def with_mark_on_time(
    overrides: Sequence[Override], rules: Policy, metadata: Mapping[str, Any], lang: str
) -> Sequence[Override]:
    """Gradescope counts the last upload, so a late one must keep what was earned on time."""
    due, earned = rules.due_for(overrides), []
    for earlier in _entries(metadata, "previous_submissions"):
        if (time := time_in(earlier, "submission_time")) and not rules.lateness(time, due):
            with suppress(KeyError, TypeError, ValueError):
                if math.isfinite(score := float(earlier["score"])):
                    earned.append((comparable(time, due), score))
    if not earned:
        return overrides
    score = max(score for _, score in earned) if rules.policy == "best" else max(earned)[1]
    if any(one.target == MINIMUM and (one.points or 0) >= score for one in overrides):
        return overrides
    return [*overrides, Override("", "", MINIMUM, tr(lang, "It was earned on time."), score)]
