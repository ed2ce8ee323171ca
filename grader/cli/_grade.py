"""`grader grade`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from grader._errors import GraderError
from grader.assignment.folder import Assignment, is_assignment
from grader.assignment.handouts import is_stale, stale_handouts
from grader.assignment.key_table import key_csv
from grader.assignment.keys_shown import record_keys_shown
from grader.assignment.originals import edited_originals
from grader.assignment.overrides import Override, read_overrides, record_overrides
from grader.assignment.policy import Policy, read_rules, remember
from grader.cli import _summary
from grader.cli._key_warnings import earlier_due, new_work, reopening, still_open
from grader.cli._rule_options import (
    PANEL,
    Attempts,
    Due,
    LatePenalty,
    Sheet,
    Weight,
    Withhold,
    one_of,
    pairs,
    read_out_of,
    rule,
    rule_changes,
)
from grader.cli._terminal import FolderLang, complain, counted, progress, say
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise
from grader.files.atomic import write_file
from grader.grading.earlier_results import shown_so_far
from grader.grading.gradebook import moodle_advice
from grader.grading.keep_higher import minimums
from grader.grading.results import ClassResults
from grader.grading.results_folder import Pages, Regrading, results_folder
from grader.grading.whole_class import grade_class
from grader.grading.worksheet import fill_worksheet
from grader.render.html.pages import feedback_pages
from grader.render.html.report import report_page
from grader.render.language import tr
from grader.responses.asks import asks_of
from grader.responses.attempt import Responses
from grader.responses.read import ReadOptions
from grader.responses.several_files import joined, read_files
from grader.tables.read import quoted


def grade(
    work: Annotated[
        str,
        typer.Argument(
            metavar="EXERCISE_OR_DIR",
            help="An assignment folder; or an exercise, to mark everyone on its stated case.",
        ),
    ],
    responses: Annotated[
        list[Path],
        typer.Argument(
            metavar="RESPONSES...",
            help="Tables, or folders of one text file each. Give them all, the earliest first.",
        ),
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
    out_of: Annotated[
        str | None, rule("N", "Scale the marks in the gradebook files to N; or none.")
    ] = None,
    absent_key: Annotated[
        bool | None,
        typer.Option(
            "--absent-key/--no-absent-key",
            help="Put the key in the feedback of those who answered nothing, too.",
            rich_help_panel=PANEL,
            show_default=False,
        ),
    ] = None,
    keep_higher: Annotated[
        bool, typer.Option("--keep-higher", help="Let no total fall below the last grading's.")
    ] = False,
) -> None:
    """Mark the responses, and write the marks, a report and each student's feedback."""
    if is_assignment(first := responses[0]) and not Path(work).is_dir():
        raise GraderError(
            f"{first} is an assignment, and comes first: grader grade {first} RESPONSES"
        )
    opened = _open(work)
    assignment = opened if isinstance(opened, Assignment) else None
    exercises = opened.exercises if isinstance(opened, Assignment) else (opened,)
    lang = lang or (assignment.lang if assignment else "en")
    out = out or (assignment.folder if assignment else Path()) / "results"
    before = read_rules(assignment.folder) if assignment else Policy()
    changes = rule_changes(exercises, attempts, weight, due, late_penalty, withhold, before.zone)
    changes |= _reading_changes(column, match, dates)
    changes |= _writing_changes(gradebook_title, out_of, absent_key)
    if (match or keep_higher) and not assignment:
        option = "--match" if match else "--keep-higher"
        raise GraderError(f"{option} needs an assignment folder: an exercise alone has no class.")
    rules = before.changed(changes)
    overrides = read_overrides(assignment.folder) if assignment else {}
    shown = shown_so_far(assignment.folder) if assignment else {}

    mapping = {heading: name for heading, name in changes["columns"].items() if name}
    reading = ReadOptions(lang, sheet, rules.day_first, mapping, rules.columns)
    files = read_files(responses, asks_of(exercises, lang), reading)
    mark = partial(grade_class, opened, joined(files), rules, lang=lang)
    kept = _keep_higher(opened, mark(overrides), out, lang) if keep_higher else []
    overrides = read_overrides(assignment.folder) if assignment and kept else overrides
    with results_folder(out, _pages(rules, lang, assignment.title if assignment else "")) as writer:
        results = mark(overrides, progress=partial(progress, doing="Marking"), each=writer.add)
        filled = fill_worksheet(worksheet, results, lang) if worksheet else None
        if filled:
            results = replace(results, notices=results.notices + filled.notices)
        regrading = writer.finish(results, lang, filled)
        with_key = [one for one in results.enrolled if one.withheld(rules) != "key"]
        # Save these before the results appear, so that a kill cannot leave only the results.
        if assignment:
            remember(assignment.folder, changes)
            ids, names = [one.student.id for one in with_key], [one.id for one in exercises]
            record_keys_shown(assignment.folder, ids, names, "feedback")

    for path, read in files.items():
        _say_read(path, read)
    _say_results(results, regrading, out, kept if keep_higher else None)
    warnings = [*_vanished(regrading), *new_work(regrading, shown), *still_open(results, with_key)]
    if assignment:
        _refresh_key(assignment, results, regrading)
        warnings += earlier_due(before.due, rules.due)
        warnings += reopening(assignment.folder, before, overrides, shown)
        warnings += [*edited_originals(assignment), *stale_handouts(assignment)]
    for warning in warnings:
        complain(warning, "warning")


def _keep_higher(
    work: Assignment | Exercise, results: ClassResults, out: Path, lang: str
) -> list[Override]:
    kept = minimums(results, out, tr(lang, "A later regrade would have lowered it."))
    return record_overrides(work.folder, kept) if kept and isinstance(work, Assignment) else []


def _refresh_key(
    assignment: Assignment, results: ClassResults, regrading: Regrading | None
) -> None:
    """key.csv is written again, unlike the pages, because it takes no options."""
    path = assignment.folder / "key.csv"
    is_suspect = is_stale(assignment, path.name) or (regrading and regrading.kept)
    issued = [
        (one.student, [m.variant for m in one.marked]) for one in results.enrolled if is_suspect
    ]
    if issued and path.is_file() and all(len(own) == len(results.exercises) for _, own in issued):
        if path.read_bytes() != (text := key_csv(issued)).encode():
            write_file(path, text)
            say(f"Brought {path} up to date.")
        path.touch()


def _vanished(regrading: Regrading | None) -> Iterator[str]:
    if regrading and (students := regrading.vanished):
        yield (
            f"the earlier work of {quoted(students, 5)} ({len(students)} in all) is not in these "
            "responses. To add a file to the earlier ones, name them all in one command."
        )


def _say_results(
    results: ClassResults, regrading: Regrading | None, out: Path, kept: list[Override] | None
) -> None:
    _summary.say_rules(results.rules)
    _summary.say_notices(results.notices)
    if regrading:
        _summary.say_regrading(regrading)
    if kept is not None:
        say(f"Kept the higher mark of {counted(len(kept), 'student')}.")
    _summary.say_summary(results)
    say(f"Wrote grades.csv, grades.xlsx, results.json, feedback/ and gradebook/ in {out}")
    if advice := moodle_advice(results):
        say(advice)
    say(f"Open {out / 'report.html'}")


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
    column: list[str] | None, match: list[str] | None, dates: str | None
) -> dict[str, Any]:
    changes: dict[str, Any] = {
        "columns": pairs("--column", column, "Response 1=t_stop"),
        "matches": pairs("--match", match, "s0O1=s001"),
    }
    if dates is not None:
        changes["day_first"] = one_of("--dates", dates, ("dmy", "mdy")) == "dmy"
    return changes


def _writing_changes(
    title: str | None, out_of: str | None, absent_key: bool | None
) -> dict[str, Any]:
    given = {"gradebook_title": title, "absent_key": absent_key}
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    return changes if out_of is None else changes | {"out_of": read_out_of(out_of)}


def _pages(rules: Policy, lang: str, title: str) -> Pages:
    return Pages(
        lambda some: feedback_pages([(one, one.withheld(rules)) for one in some], lang, title),
        partial(report_page, lang=lang),
        partial(progress, doing="Writing feedback"),
    )


def _say_read(path: Path, read: Responses) -> None:
    say(f"Read {counted(len(read.submissions), 'response')} from {path}")
    _summary.say_columns(read.columns, read.ignored)
