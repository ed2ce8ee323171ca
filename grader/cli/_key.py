"""`grader key`."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated

import typer

from grader.assignment.folder import Assignment
from grader.assignment.handouts import stale_handouts
from grader.assignment.key_table import key_csv
from grader.cli._terminal import Folder, FolderLang, Paper, Pdf, complain, progress, say
from grader.files.atomic import write_file
from grader.render.html.pages import key_page
from grader.render.paper.documents import key_pdf


def key(
    folder: Folder,
    pdf: Pdf = False,
    solutions: Annotated[
        bool, typer.Option("--solutions", help="Add every student's worked solution.")
    ] = False,
    lang: FolderLang = None,
    paper: Paper = None,
) -> None:
    """Write the answer key."""
    assignment = Assignment.open(folder)
    lang = lang or assignment.lang
    issued = [(student, assignment.variants(student.id)) for student in assignment.students]
    files: dict[str, str | bytes | Iterator[str]] = {
        "key.csv": key_csv(issued),
        "key.html": key_page(issued, lang, assignment.title, solutions=solutions),
    }
    if pdf or paper:
        shown = partial(progress, doing="Setting the PDF")
        files["key.pdf"] = key_pdf(
            issued, lang, assignment.title, shown, solutions=solutions, paper=paper or "a4"
        )
    for name, content in files.items():
        write_file(folder / name, content)
    say(f"Wrote {', '.join(str(folder / name) for name in files)}")
    for warning in stale_handouts(assignment):
        complain(warning, "warning")
