"""`grader grade`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from grader._errors import GraderError
from grader.assignment.folder import Assignment, is_assignment
from grader.assignment.originals import edited_originals
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import Policy, read_rules, remember
from grader.cli import _summary
from grader.cli._rule_options import (
    Attempts,
    Due,
    LatePenalty,
    Sheet,
    Weight,
    Withhold,
    one_of,
    pairs,
    rule,
    rule_changes,
)
from grader.cli._terminal import FolderLang, complain, progress, say
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise
from grader.grading.results_folder import Pages, results_folder
from grader.grading.whole_class import grade_class
from grader.grading.worksheet import fill_worksheet
from grader.render.html.pages import feedback_page
from grader.render.html.report import report_page
from grader.responses.asks import asks_of
from grader.responses.attempt import Responses
from grader.responses.read import ReadOptions, read_responses


def grade(
    work: Annotated[
        str,
        typer.Argument(
            metavar="EXERCISE_OR_DIR",
            help="An assignment folder; or an exercise, to mark everyone on its stated case.",
        ),
    ],
    responses: Annotated[
        Path,
        typer.Argument(metavar="RESPONSES", help="A table, or a folder of one text file each."),
    ],
    out: Annotated[
        Path | None, typer.Option(help="Where to write; by default DIR/results, or results.")
    ] = None,
    lang: FolderLang = None,
    sheet: Sheet = None,
    worksheet: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A Moodle offline grading worksheet to fill in."),
    ] = None,
    column: Annotated[
        list[str] | None,
        rule("HEADING=NAME", "What a column holds: an ask, id, email, name, time or ignore."),
    ] = None,
    match: Annotated[list[str] | None, rule("TYPED=ID", "Whose a mistyped id is.")] = None,
    dates: Annotated[str | None, rule("dmy|mdy", "How to read a date such as 3/4/2026.")] = None,
    attempts: Attempts = None,
    weight: Weight = None,
    due: Due = None,
    late_penalty: LatePenalty = None,
    withhold: Withhold = None,
    gradebook_title: Annotated[
        str | None, rule("TEXT", "The item's name in the gradebook files.")
    ] = None,
) -> None:
    """Mark the responses, and write the marks, a report and each student's feedback."""
    if is_assignment(responses) and not Path(work).is_dir():
        raise GraderError(
            f"{responses} is an assignment, and comes first: grader grade {responses} RESPONSES"
        )
    opened = _open(work)
    assignment = opened if isinstance(opened, Assignment) else None
    exercises = opened.exercises if isinstance(opened, Assignment) else (opened,)
    lang = lang or (assignment.lang if assignment else "en")
    out = out or (assignment.folder if assignment else Path()) / "results"
    changes = rule_changes(exercises, attempts, weight, due, late_penalty, withhold)
    changes |= _reading_changes(column, match, dates, gradebook_title)
    if match and not assignment:
        raise GraderError("--match needs an assignment folder: an exercise alone has no class.")
    rules = (read_rules(assignment.folder) if assignment else Policy()).changed(changes)
    overrides = read_overrides(assignment.folder) if assignment else {}

    mapping = {heading: name for heading, name in changes["columns"].items() if name}
    reading = ReadOptions(lang, sheet, rules.day_first, mapping, rules.columns)
    read = read_responses(responses, asks_of(exercises, lang), reading)
    pages = _pages(rules, lang, assignment.title if assignment else "")
    with results_folder(out, pages) as writer:
        marking = partial(progress, doing="Marking")
        results = grade_class(opened, read, rules, overrides, lang, marking, writer.add)
        filled = fill_worksheet(worksheet, results, lang) if worksheet else None
        if filled:
            results = replace(results, notices=results.notices + filled.notices)
        regrading = writer.finish(results, lang, filled)
        # Save the options before the results appear, so that a kill cannot leave only the results.
        if assignment:
            remember(assignment.folder, changes)

    _say_read(responses, read)
    _summary.say_rules(rules)
    _summary.say_notices(results.notices)
    if regrading:
        _summary.say_regrading(regrading)
    _summary.say_summary(results)
    say(f"Wrote grades.csv, grades.xlsx, results.json, feedback/ and gradebook/ in {out}")
    say(f"Open {out / 'report.html'}")
    for message in edited_originals(assignment) if assignment else ():
        complain(message, "warning")


def _open(work: str) -> Assignment | Exercise:
    path = Path(work)
    if is_assignment(path):
        return Assignment.open(path)
    try:
        return load_exercise(work)
    except GraderError:
        if path.is_dir():  # and no exercise shares its name
            return Assignment.open(path)
        raise


def _reading_changes(
    column: list[str] | None, match: list[str] | None, dates: str | None, title: str | None
) -> dict[str, Any]:
    changes: dict[str, Any] = {
        "columns": pairs("--column", column, "Response 1=t_stop"),
        "matches": pairs("--match", match, "s0O1=s001"),
    }
    if dates is not None:
        changes["day_first"] = one_of("--dates", dates, ("dmy", "mdy")) == "dmy"
    if title is not None:
        changes["gradebook_title"] = title
    return changes


def _pages(rules: Policy, lang: str, title: str) -> Pages:
    return Pages(
        partial(feedback_page, lang=lang, withhold=rules.withhold, title=title),
        partial(report_page, lang=lang),
        partial(progress, doing="Writing feedback"),
    )


def _say_read(path: Path, read: Responses) -> None:
    say(f"Read {_summary.counted(len(read.submissions), 'response')} from {path}")
    _summary.say_columns(read.columns, read.ignored)
