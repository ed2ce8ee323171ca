"""`grader override`."""

from contextlib import suppress
from dataclasses import replace
from typing import Annotated

import typer

from grader._errors import GraderError, at
from grader.assignment.dates import read_due
from grader.assignment.folder import Assignment
from grader.assignment.overrides import DUE, TOTAL, Override, read_overrides, record_override
from grader.cli._rule_options import read_points
from grader.cli._terminal import Folder, say, say_table
from grader.files.stored import read_stored
from grader.grading.earlier_results import EarlierResults
from grader.grading.results_file import FILE
from grader.responses.asks import asks_of
from grader.responses.matching import id_meant
from grader.tables.cells import plain_number
from grader.tables.read import shortened


def override(
    folder: Folder,
    student: Annotated[str | None, typer.Argument(help="The student's id or email.")] = None,
    what: Annotated[str | None, typer.Argument(help="An ask, or total, or due.")] = None,
    value: Annotated[str | None, typer.Argument(help="The points, or the date.")] = None,
    reason: Annotated[str, typer.Option(help="Why. The student's feedback shows it.")] = "",
    remove: Annotated[bool, typer.Option("--remove", help="Withdraw the override.")] = False,
) -> None:
    """Set a student's points for an ask, their total or their due date; or list those set."""
    assignment = Assignment.open(folder)
    student = student and id_meant(student, assignment.students)
    if what is None and not (remove or reason):
        _list(assignment, student)
        return
    if student is None or what is None or (value is None) != remove:
        raise GraderError(
            f"write `grader override {folder} STUDENT ASK POINTS --reason TEXT`, "
            f"or `grader override {folder} STUDENT ASK --remove`."
        )
    if not (remove or reason.strip()):
        raise GraderError("an override needs a reason. Add --reason 'why the mark differs'.")
    with at(folder):
        decided = Override(student, *_target(assignment, student, what), reason)
        if value is not None and decided.target == DUE:
            decided = replace(decided, due=read_due(value))
        elif value is not None:
            decided = replace(decided, points=read_points(value), typed=_typed(assignment, decided))
        record_override(folder, decided, assignment.exercises, (s.id for s in assignment.students))
    outcome = "override removed" if remove else f"set to {_value(decided)}"
    say(f"{student}, {decided.target}: {outcome}. Run `grader grade` to update the results.")


def _target(assignment: Assignment, student: str, what: str) -> tuple[str, str]:
    asks = asks_of(assignment.exercises)
    if what in (TOTAL, DUE):
        if asks.is_exact(what):
            say(f"Taking '{what}' for the student's own. For the ask, write EXERCISE.{what}.")
        return "", what
    standing = read_overrides(assignment.folder).get(student, ())
    stale = [(one.exercise, one.ask) for one in standing if what in (one.ask, one.target)]
    return asks.only(what, asks.candidates(what) or stale)


def _typed(assignment: Assignment, decided: Override) -> str | None:
    """The answer in the latest results, which is the one that the teacher has been looking at."""
    with suppress(GraderError):
        results = read_stored(assignment.folder / "results" / FILE, EarlierResults)
        return results.typed(decided.student, (decided.exercise, decided.ask))
    return None


def _value(decided: Override) -> str:
    return f"{decided.due:%Y-%m-%d %H:%M}" if decided.due else plain_number(decided.points or 0)


def _list(assignment: Assignment, student: str | None) -> None:
    rows = [
        (shortened(one.student), one.target, _value(one), shortened(one.reason, 200))
        for id_, standing in read_overrides(assignment.folder).items()
        if student in (None, id_)
        for one in standing
    ]
    if rows:
        say_table([("student", "what", "value", "reason"), *rows], "")
    else:
        say("There are no overrides.")
