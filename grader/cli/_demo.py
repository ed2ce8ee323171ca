"""`grader demo`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from grader._errors import GraderError
from grader._host import host
from grader.assignment.folder import Assignment
from grader.cli._made_up_class import made_up_answers
from grader.cli._terminal import Lang, say, say_table
from grader.cli.main import run
from grader.files.atomic import write_file
from grader.tables.cells import csv_text

_EXERCISE = "drum-stop"
_IDS = [f"s{number:03}" for number in range(1, 13)]


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put it.")] = Path("demo"),
    lang: Lang = "en",
) -> None:
    """Assign, key and grade a small made-up class, and say what to open."""
    host().exercises[_EXERCISE]
    roster, responses = out / "roster.csv", out / "responses.csv"
    students = csv_text([("id", "name"), *((id_, f"Student {int(id_[1:])}") for id_ in _IDS)])
    is_ours = roster.is_file() and roster.read_bytes() == students.encode()
    if out.exists() and not is_ours and (out.is_file() or any(out.iterdir())):
        raise GraderError(f"{out}: this already holds other files. Choose another with --out.")
    write_file(roster, students)
    _step("assign", _EXERCISE, "--roster", roster, "--out", out, "--seed", "demo", "--lang", lang)
    _step("sheets", out)
    _step("key", out)
    write_file(responses, _responses(Assignment.open(out)))
    _step("grade", out, responses)
    say("Open these in a browser:")
    say_table(
        [
            (str(out / "sheets/s002.html"), "the sheet that one student gets"),
            (str(out / "results/feedback/s002.html"), "their feedback: one slip, charged once"),
            (str(out / "key.html"), "the key for the class"),
            (str(out / "results/report.html"), "the teacher's report"),
        ]
    )


def _step(*words: str | Path) -> None:
    arguments = list(map(str, words))
    say(f"$ grader {shlex.join(arguments)}")
    if code := run(arguments):
        raise typer.Exit(code)
    say()


def _responses(assignment: Assignment) -> str:
    (exercise,) = assignment.exercises
    variants = [assignment.variant(id_, exercise) for id_ in _IDS]
    handed_in = zip(_IDS, made_up_answers(variants, assignment.lang), strict=True)
    rows = (
        [id_, *(answers.get(n, "") for n in exercise.asks)] for id_, answers in handed_in if answers
    )
    return csv_text([("id", *exercise.asks), *rows])
