"""Warnings about dates and keys, where a slip could give a key away."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path

from grader.assignment.dates import time_after, write_due
from grader.assignment.keys_shown import (
    Showing,
    reopened,
    reopening_warning,
)
from grader.assignment.overrides import Override, read_overrides
from grader.assignment.policy import Policy, read_rules
from grader.grading.earlier_results import shown_so_far
from grader.grading.results import ClassResults, StudentResult
from grader.grading.results_folder import Regrading
from grader.tables.read import quoted


def is_past(due: datetime, now: datetime | None = None) -> bool:
    return time_after(now or datetime.now(UTC), due) is not None


def past_due(due: datetime | None) -> Iterator[str]:
    if due and is_past(due):
        yield f"the due date, {write_due(due)}, is already past. If that is a slip, correct --due."


def due_before_opening(rules: Policy) -> Iterator[str]:
    if rules.opens and rules.due and not time_after(rules.due, rules.opens):
        yield (
            f"the work is due on {write_due(rules.due)}, and opens only on "
            f"{write_due(rules.opens)}. Correct --due or --opens."
        )


def earlier_due(before: datetime | None, now: datetime | None) -> Iterator[str]:
    if before and now and time_after(before, now):
        yield (
            f"the due date was {write_due(before)}, and is now earlier. If that undoes an "
            f"extension, run the command again with --due '{write_due(before)}'."
        )


def reopening(
    folder: Path,
    rules: Policy,
    overrides: Mapping[str, Sequence[Override]],
    shown: Mapping[str, Showing] | None = None,
) -> Iterator[str]:
    """Who has had their key, and has more time now than under these earlier rules and overrides."""
    shown = shown_so_far(folder) if shown is None else shown
    if students := reopened(
        shown, (rules, overrides), (read_rules(folder), read_overrides(folder))
    ):
        yield reopening_warning(students, shown)


def new_work(regrading: Regrading | None, shown: Mapping[str, Showing]) -> Iterator[str]:
    """Who has handed in more since their key was shown."""
    changes = regrading.changes if regrading else []
    if late := [one.student for one in changes if one.is_new_work and one.student in shown]:
        yield (
            f"there are new answers from {quoted(late)}, who may have seen the key: "
            f"{shown[late[0]].occasion}. They were marked as usual."
        )


def still_open(results: ClassResults, with_key: Sequence[StudentResult]) -> Iterator[str]:
    """Whose feedback holds their key while they can still hand in on time."""
    now = datetime.now(UTC)
    dates = ((one.student.id, results.rules.due_for(one.overrides)) for one in with_key)
    if early := [id_ for id_, due in dates if due and not is_past(due, now)]:
        yield (
            f"the feedback of {quoted(early)} holds the key, and their due date has not passed. "
            "Keep it back until then, or grade again with --withhold key."
        )
