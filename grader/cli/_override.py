"""`grader override`."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Annotated

import typer

from grader._errors import GraderError, at
from grader.assignment.dates import read_due, write_due
from grader.assignment.folder import Assignment
from grader.assignment.override_table import read_override_table
from grader.assignment.overrides import (
    DUE,
    EXCUSED,
    OF_A_STUDENT,
    Override,
    check_override,
    most_points,
    read_overrides,
    record_overrides,
)
from grader.assignment.policy import read_rules, remember
from grader.cli._key_warnings import is_past, reopening
from grader.cli._rule_options import Sheet, read_points
from grader.cli._terminal import Folder, complain, counted, say, say_table
from grader.files.stored import read_stored
from grader.grading.earlier_results import EarlierResults
from grader.grading.results_file import FILE
from grader.responses.asks import asks_of
from grader.responses.matching import id_finder
from grader.tables.cells import plain_number
from grader.tables.read import shortened

_ALL, _FULL = "all", "full"
_NEXT = "Run `grader grade` to update the results."


def override(
    folder: Folder,
    student: Annotated[
        str | None, typer.Argument(help="The student's id or email; or all, for full marks.")
    ] = None,
    what: Annotated[
        str | None, typer.Argument(help="An ask, or total, minimum, due or excused.")
    ] = None,
    value: Annotated[str | None, typer.Argument(help="The points, or full, or the date.")] = None,
    reason: Annotated[str, typer.Option(help="Why. The student's feedback shows it.")] = "",
    remove: Annotated[bool, typer.Option("--remove", help="Withdraw the override.")] = False,
    table: Annotated[
        Path | None,
        typer.Option("--from", metavar="FILE", help="A table: id, what, value and reason."),
    ] = None,
    sheet: Sheet = None,
) -> None:
    """Set a student's points, total or due date, or excuse them; or list what is set."""
    reader = _Reader(Assignment.open(folder), remove)
    if table:
        if student:
            raise GraderError("--from takes its students from the table. Leave out the rest.")
        decided = reader.table(table, sheet, reason)
        _record(reader, decided)
        say(f"{'Removed' if remove else 'Set'} {counted(len(decided), 'override')}. {_NEXT}")
    elif what is None and not (remove or reason):
        _list(reader, student and reader.id_of(student))
    elif student is None or what is None or (remove and value is not None):
        raise GraderError(
            f"write `grader override {folder} STUDENT ASK POINTS --reason TEXT`, "
            f"or `grader override {folder} STUDENT ASK --remove`."
        )
    else:
        with at(folder):
            one = reader.override(student, what, value or "", reason)
            _record(reader, [one])
        outcome = "override removed" if remove else f"set to {_value(one)}"
        say(f"{one.student or 'Everyone who handed in'}, {one.target}: {outcome}. {_NEXT}")


class _Reader:
    """From the teacher's words to checked overrides. One for the whole class has no student."""

    def __init__(self, assignment: Assignment, remove: bool) -> None:
        self.folder, self._remove = assignment.folder, remove
        self.rules, self.standing = read_rules(self.folder), read_overrides(self.folder)
        self.id_of = id_finder(assignment.students)
        self._ids = dict.fromkeys(student.id for student in assignment.students)
        self._asks, self._most = asks_of(assignment.exercises), most_points(assignment.exercises)

    def table(self, path: Path, sheet: str | None, reason: str) -> list[Override]:
        decided: dict[tuple[str, str], tuple[int, Override]] = {}
        for number, student, what, value, own_reason in read_override_table(path, sheet):
            with at(f"{path}, row {number}"):
                one = self.override(student, what, value, own_reason or reason)
                row, first = decided.setdefault((one.student, one.target), (number, one))
                if _value(first) != _value(one):
                    raise GraderError(f"row {row} sets {one.target} for them too. Remove one.")
        return [one for _, one in decided.values()]

    def override(self, student: str, what: str, value: str, reason: str) -> Override:
        if not (self._remove or reason.strip()):
            raise GraderError("an override needs a reason. Add --reason 'why the mark differs'.")
        id_ = self.id_of(student)
        is_for_all = id_ not in self._ids and student.lower() == _ALL
        one = Override("" if is_for_all else id_, *self._target(id_, what), reason)
        one = one if self._remove else self._with_value(one, value)
        check_override(one, self._most, [""] if is_for_all else self._ids)
        if is_for_all and self._remove and one.target not in self.rules.full_marks:
            raise GraderError(f"the class has no full marks on {one.target} to remove.")
        if is_for_all and not (self._remove or one.points == self._most[one.target]):
            raise GraderError(f"'{_ALL}' takes an ask and its full marks: {_ALL} ASK {_FULL}.")
        return one

    def _target(self, student: str, what: str) -> tuple[str, str]:
        asks = self._asks
        if what in OF_A_STUDENT[:2] and asks.is_exact(what):
            say(f"Taking '{what}' for the student's own. For the ask, write EXERCISE.{what}.")
        elif asks.is_exact(what):
            return asks.only(what, asks.candidates(what))
        if what.lower() in OF_A_STUDENT:
            return "", what.lower()
        held = [(one.exercise, one.ask) for one in self.standing.get(student, ())]
        held += [target.rpartition(".")[::2] for target in self.rules.full_marks]
        stale = [ask_id for ask_id in held if what in (ask_id[1], ".".join(ask_id))]
        return asks.only(what, asks.candidates(what) or stale[:1])

    def _with_value(self, one: Override, value: str) -> Override:
        if one.target == EXCUSED:
            if value.lower() not in ("", "yes", "true", "x", "sì", "si", EXCUSED):
                raise GraderError(f"'{EXCUSED}' takes no value. To undo it, add --remove.")
            return replace(one, excused=True)
        if not value:
            needed = "a date" if one.target == DUE else "its points"
            raise GraderError(f"{one.target} needs {needed}, or else --remove.")
        if one.target == DUE:
            return replace(one, due=read_due(value, self.rules.zone))
        is_full = value.lower() == _FULL and one.exercise
        points = self._most.get(one.target, 0.0) if is_full else read_points(value)
        # The answer in the latest results is the one that the teacher has been looking at.
        with suppress(GraderError):
            one = replace(one, typed=self._results.typed(one.student, (one.exercise, one.ask)))
        return replace(one, points=points)

    @cached_property
    def _results(self) -> EarlierResults:
        return read_stored(self.folder / "results" / FILE, EarlierResults)


def _record(reader: _Reader, decided: Sequence[Override]) -> None:
    folder = reader.folder
    if own := [one for one in decided if one.student]:
        record_overrides(folder, own)
    if shared := {one.target: one for one in decided if not one.student}:
        reasons = {
            name: "" if one.withdraws else one.reason.strip() for name, one in shared.items()
        }
        remember(folder, {"full_marks": reasons})
    for warning in reopening(folder, reader.rules, reader.standing):
        complain(warning, "warning")
    for one in own:
        if one.due and reader.rules.due and is_past(one.due, reader.rules.due):
            complain(f"{one.student}'s due date is earlier than the class's. Check it.", "warning")


def _value(decided: Override) -> str:
    if decided.excused:
        return "yes"
    return write_due(decided.due) if decided.due else plain_number(decided.points or 0)


def _list(reader: _Reader, student: str | None) -> None:
    rows = [
        (_ALL, name, _FULL, shortened(why, 200)) for name, why in reader.rules.full_marks.items()
    ]
    rows += [
        (shortened(one.student), one.target, _value(one), shortened(one.reason, 200))
        for id_, standing in reader.standing.items()
        if student in (None, id_)
        for one in standing
    ]
    if rows:
        say_table([("student", "what", "value", "reason"), *rows], "")
    else:
        say("There are no overrides.")
