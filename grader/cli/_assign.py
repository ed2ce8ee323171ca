"""`grader assign`."""

from functools import partial
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from grader.assignment.folder import assign as assign_class
from grader.assignment.handouts import stale_handouts
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules
from grader.assignment.roster import read_roster
from grader.authoring.lint import quick_faults
from grader.cli._key_warnings import due_before_opening, earlier_due, past_due, reopening
from grader.cli._repeated_options import outdated_options, record_options
from grader.cli._rule_options import (
    Attempts,
    Due,
    LatePenalty,
    Opens,
    Sheet,
    Weight,
    Withhold,
    one_of,
    opening,
    pairs,
    rule_changes,
)
from grader.cli._summary import say_columns, say_rules
from grader.cli._terminal import FolderLang, complain, counted, progress, say
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise

_MOST_FAULTS = 3


def assign(
    exercises: Annotated[
        list[str], typer.Argument(metavar="EXERCISE...", help="Ids from the bank, or files.")
    ],
    roster: Annotated[
        Path, typer.Option(metavar="FILE", help="The class, as CSV, TSV, xlsx, xls or ods.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The assignment folder.")],
    seed: Annotated[
        str | None, typer.Option(help="Decides the values drawn; by default a random one.")
    ] = None,
    lang: FolderLang = None,
    title: Annotated[str | None, typer.Option(help="The heading of sheets and feedback.")] = None,
    answers: Annotated[
        str | None,
        typer.Option("--as", metavar="choice", help="Make it a test, with options for every ask."),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=ROLE", help="What a column holds: id, name or email."),
    ] = None,
    sheet: Sheet = None,
    attempts: Attempts = None,
    weight: Weight = None,
    opens: Opens = None,
    due: Due = None,
    late_penalty: LatePenalty = None,
    withhold: Withhold = None,
) -> None:
    """Give each student their own values. Run it again to add students who join late."""
    loaded = [load_exercise(name) for name in exercises]
    before = read_rules(out)
    given = rule_changes(loaded, attempts, weight, due, late_penalty, withhold, before.zone)
    given |= opening(opens, before.changed(given).zone)
    outdated = outdated_options(out, given)
    changes = {name: given[name] for name in given if name not in chain(*outdated.values())}
    listed = read_roster(roster, sheet=sheet, columns=pairs("--column", column, "Code=id"))
    warnings = [f"{roster}: {note}" for note in listed.notes]
    assignment = assign_class(
        out,
        loaded,
        listed.students,
        seed=seed,
        lang=lang,
        title=title,
        answers=answers and one_of("--as", answers, ["choice"]),
        rules=changes,
        progress=partial(progress, doing="Drawing values"),
        tell=warnings.append,
    )
    record_options(out, given)
    warnings += (
        f"{option} is not applied: it is the same as last time, and the rule has been changed "
        "since. To go back to it, use `grader grade` or the service's Settings."
        for option in outdated
    )
    if assignment.added == len(assignment.students):
        warnings += [warning for one in loaded for warning in _faults(one)]
    elif assignment.added:
        warnings += stale_handouts(assignment, has_joiners=True)
    rules = read_rules(out)
    # Warn of a past date if it is new, or if it makes a new student late at once.
    if assignment.added or changes.get("due", before.due) != before.due:
        warnings += past_due(rules.due)
    warnings += [*earlier_due(before.due, rules.due), *due_before_opening(rules)]
    warnings += reopening(out, before, read_overrides(out))
    say(f"Read {counted(len(listed.students), 'student')} from {roster}")
    say_columns(listed.columns)
    for warning in warnings:
        complain(warning, "warning")
    if given:
        say_rules(rules)
    names, total = ", ".join(one.id for one in assignment.exercises), len(assignment.students)
    if assignment.added == total:
        say(f"Assigned {names} to {counted(total, 'student')} in {out}")
    else:
        say(f"Added {counted(assignment.added, 'student')} to {out}, which now has {total}.")
    say(f"Next: grader sheets {out}")


def _faults(exercise: Exercise) -> list[str]:
    """A fault would wrong the students, and not every teacher runs `lint` first."""
    if not (faults := quick_faults(exercise)):
        return []
    said = [
        ": ".join(filter(None, (exercise.id, fault.place, fault.message)))
        for fault in faults[:_MOST_FAULTS]
    ]
    return [
        *said,
        f"{exercise.id} has {counted(len(faults), 'fault')}. See `grader lint {exercise.path}`, "
        "and mend the assignment's copy before you hand out the sheets.",
    ]
