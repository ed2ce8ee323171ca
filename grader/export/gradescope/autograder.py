"""What runs inside Gradescope: `python -m grader.export.gradescope.autograder SOURCE ROOT`."""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from grader._errors import GraderError
from grader.assignment.folder import Assignment
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules
from grader.assignment.roster import Student
from grader.exercise.load import load_exercise
from grader.export.gradescope._metadata import (
    find_student,
    read_metadata,
    time_in,
    with_mark_on_time,
    with_own_due,
)
from grader.export.gradescope._results import results
from grader.files.atomic import write_file
from grader.files.decode import read_text
from grader.files.stored import read_stored
from grader.grading.student import grade_student
from grader.render.html.environment import printable
from grader.render.language import tr
from grader.responses.answer_files import MAX_ANSWER_FILE, read_answer_text
from grader.responses.asks import Asks, asks_of
from grader.responses.attempt import AskId, Attempt, Doubt, Submission

CONFIG, FOLDER = "autograder.json", "assignment"
MAX_FILES = 200
_MOST_REMARKS = 10


@dataclass
class Config:
    lang: str
    solution: str
    exercise: str | None
    """The id of an exercise that is marked on its stated case; None for an assignment."""
    withhold: str | None = None


class _Upload(NamedTuple):
    submission: Submission
    remarks: list[str]


def fault_results(lang: str) -> dict[str, Any]:
    return _unmarked("fault", tr(lang, "The grader failed. Your teacher will mark this work."))


def _unknown(lang: str) -> dict[str, Any]:
    why = tr(lang, "You were not found in the class, so nothing was marked. Tell your teacher.")
    return _unmarked("unknown", why)


def _unmarked(state: str, why: str) -> dict[str, Any]:
    """Gradescope needs a score, so the words must say that this 0 is no mark."""
    return {
        "score": 0,
        "output": why,
        "output_format": "text",
        "tests": [],
        "extra_data": {"state": state},
    }


def grade(source: Path, root: Path) -> dict[str, Any]:
    """The content of results.json for the submission under `root`."""
    config = read_stored(source / CONFIG, Config)
    folder, lang = source / FOLDER, config.lang
    assignment = None if config.exercise else Assignment.open(folder)
    path = folder / "exercises" / f"{config.exercise}.toml"
    exercises = assignment.exercises if assignment else (load_exercise(path),)
    metadata = read_metadata(root / "submission_metadata.json")
    submission, remarks = _upload(root / "submission", asks_of(exercises, lang), lang)
    student, variants = Student(""), [one.stated for one in exercises]
    if assignment:
        found = find_student(assignment.students, metadata)
        if found is None:
            return _unknown(lang)
        student, variants = found, assignment.variants(found.id)
        remarks.insert(0, tr(lang, "Marked against the values issued to {id}.", id=student.id))
    attempt = replace(submission.attempt, time=time_in(metadata, "created_at"))
    attempts = [attempt] if any(attempt.answers.values()) else []
    rules = read_rules(folder)
    rules = replace(rules, withhold=config.withhold or rules.withhold)
    overrides = with_own_due(read_overrides(folder).get(student.id, ()), rules, metadata)
    if rules.lateness(attempt.time, rules.due_for(overrides)):
        overrides = with_mark_on_time(overrides, rules, metadata, lang)
    result = grade_student(student, variants, attempts, rules, overrides, lang)
    for part in result.exercises:
        if part.fault:
            print(f"{part.exercise.id}: {part.fault}", file=sys.stderr)
    return results(result, remarks, lang, result.withheld(rules), config.solution)


def _upload(folder: Path, asks: Asks, lang: str) -> _Upload:
    """The answers in all the files. Where two answer one ask, the fuller file counts."""
    uploads = [_read(path, folder, asks, lang) for path in islice(_files(folder), MAX_FILES)]
    uploads.sort(key=lambda one: sum(map(bool, one.submission.attempt.answers.values())))
    remarks = [remark for one in reversed(uploads) for remark in one.remarks][:_MOST_REMARKS]
    answers: dict[AskId, str] = {}
    units: dict[AskId, str] = {}
    doubts: dict[AskId, Doubt] = {}
    for submission, _ in uploads:
        attempt = submission.attempt
        doubts |= attempt.doubts
        for ask_id, typed in attempt.answers.items():
            if typed:
                if answers.get(ask_id, typed) != typed:
                    doubts[ask_id] = "repeated"
                answers[ask_id], units[ask_id] = typed, attempt.units.get(ask_id, "")
    if len(answers) < len(asks.ids):
        remarks.append(tr(lang, "Upload a plain text file with a line for each answer:"))
        remarks += (f"    {asks.name(ask_id)} = …" for ask_id in asks.ids)
    return _Upload(Submission({}, Attempt(answers, units=units, doubts=doubts)), remarks)


def _files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
        if path.is_file() and not path.is_symlink() and not hidden:
            yield path


def _read(path: Path, folder: Path, asks: Asks, lang: str) -> _Upload:
    name = printable(path.relative_to(folder).as_posix(), 80)
    try:
        submission, skipped = read_answer_text(read_text(path, MAX_ANSWER_FILE), asks)
    except GraderError:
        why = tr(lang, "{file} was not read: it is not plain text, or is too large.", file=name)
        return _Upload(Submission({}, Attempt({})), [why])
    remarks = [
        tr(
            lang,
            "In {file}, this line names no answer: {line}",
            file=name,
            line=printable(line, 80),
        )
        for line in skipped[:3]
    ]
    return _Upload(submission, remarks)


def main(source: str, root: str) -> None:
    """If this fails, the results that run_autograder wrote beforehand stand, and say so."""
    content = json.dumps(grade(Path(source), Path(root)), indent=2, allow_nan=False)
    write_file(Path(root, "results", "results.json"), content)


if __name__ == "__main__":
    main(*sys.argv[1:])
