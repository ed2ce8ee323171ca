"""`grader export`."""

from pathlib import Path
from typing import Annotated

import typer

from grader._errors import GraderError
from grader._exporter import Exporter, ExportJob
from grader._host import host
from grader.assignment.folder import Assignment
from grader.assignment.policy import WITHHOLD
from grader.cli._rule_options import one_of
from grader.cli._terminal import FolderLang, say
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise
from grader.export.job import DEFAULT_VARIANTS, make_job, own_files, run_exporter
from grader.files.atomic import write_file

# Many sites refuse a larger upload.
_LARGE = 20_000_000


def export(
    target: Annotated[str, typer.Argument(help="moodle, canvas, gradescope, or a plugin's.")],
    source: Annotated[
        str, typer.Argument(metavar="EXERCISE_OR_DIR", help="An exercise or an assignment folder.")
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")],
    variants: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help=f"How many: by default {DEFAULT_VARIANTS}, or all that a folder has issued.",
        ),
    ] = None,
    option: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUE",
            help="For moodle, form=numerical (a question per ask, with units marked) and "
            "category=PATH. For canvas, results=shown. For gradescope, solution=after_due_date, "
            "visible or hidden.",
        ),
    ] = None,
    seed: Annotated[str | None, typer.Option(help="Any text, to draw other variants.")] = None,
    lang: FolderLang = None,
    withhold: Annotated[
        str | None,
        typer.Option(
            metavar="solution|key|nothing",
            help="Keep the worked solution, or that and the key, from students. "
            "By default, what a folder withholds.",
        ),
    ] = None,
) -> None:
    """Write a file for an LMS, and say what that LMS cannot do."""
    exporter = host().exporters[target]
    work = _open(source)
    if out.is_dir():
        raise GraderError(f"{out}: this is a folder. Give --out the name of a file.")
    if out.exists() and any(map(out.samefile, own_files(work))):
        raise GraderError(f"{out}: the export is made from this file. Give --out another name.")
    options = dict(map(_setting, option or ()))
    count = variants if exporter.draws else None
    withhold = withhold and one_of("--withhold", withhold, WITHHOLD)
    job = make_job(
        exporter, work, variants=count, lang=lang, seed=seed, options=options, withhold=withhold
    )
    written = run_exporter(exporter, job)
    write_file(out, written.data)
    counts = (f"{one.id} in {_variants(len(one.questions))}" for one in job.exercises)
    say(f"Wrote {out}: {', '.join(counts)}.")
    notes = [written.notes] if isinstance(written.notes, str) else list(written.notes)
    notes += _count_notes(exporter, job, work, variants)
    if len(written.data) > _LARGE:
        size = len(written.data) / 1e6
        notes.append(f"The file is {size:.0f} MB. If the upload is refused, use fewer --variants.")
    for note in notes:
        say(f"- {note}")


def _open(source: str) -> Assignment | Exercise:
    path = Path(source)
    in_bank = source in host().exercises.owners and not (path / "assignment.toml").is_file()
    return Assignment.open(path) if path.is_dir() and not in_bank else load_exercise(source)


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise GraderError(f"--option '{text}': write it as NAME=VALUE, such as form=numerical.")
    return name.strip(), value.strip()


def _variants(count: int) -> str:
    return "1 variant" if count == 1 else f"{count} variants"


def _count_notes(
    exporter: Exporter, job: ExportJob, work: Assignment | Exercise, asked: int | None
) -> list[str]:
    if not exporter.draws:
        return [f"--variants was not used, since {exporter.name} draws none."] if asked else []
    made = len(job.exercises[0].questions)
    if isinstance(work, Assignment):
        if made < len(work.students):
            return [f"These are the values of the first {made} of {len(work.students)} students."]
        return [f"The folder has issued only {_variants(made)}."] if made < (asked or 0) else []
    if made < (asked or DEFAULT_VARIANTS):
        return [f"The exercise has only {_variants(made)}. Wider ranges would give more."]
    return []
