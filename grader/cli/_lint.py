"""`grader lint`."""

from pathlib import Path
from typing import Annotated

import typer

from grader._errors import GraderError
from grader.authoring.lint import Report, lint_file
from grader.authoring.lint_page import lint_page
from grader.authoring.tried_variants import SAMPLE
from grader.cli._terminal import say
from grader.exercise.load import locate
from grader.files.atomic import write_file

MOST_VARIANTS = 100_000


def lint(
    exercises: Annotated[
        list[str],
        typer.Argument(metavar="EXERCISE...", help="Exercise files, ids, or folders of files."),
    ],
    html: Annotated[
        bool, typer.Option("--html", help="Also write a page, with the spread of each answer.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(help="The file for that page; by default lint.html.")
    ] = None,
    variants: Annotated[
        int, typer.Option(min=1, max=MOST_VARIANTS, help="How many variants to try, at most.")
    ] = SAMPLE,
) -> None:
    """Check exercises over their variants. Exits with 1 if it finds a fault."""
    # People type `--html page.html`, as if the flag took a file name.
    pages = [name for name in exercises if html and name.lower().endswith((".html", ".htm"))]
    paths = [path for name in exercises if name not in pages for path in _files(name)]
    page = out or (Path(pages[-1] if pages else "lint.html") if html else None)
    if not paths:
        raise GraderError("name an exercise to check.")
    if page and page.suffix.lower() not in (".html", ".htm"):
        raise GraderError(f"--out: {page} is no name for a page. End it with .html.")
    reports, failing = [], 0
    for path in paths:
        _say_report(report := lint_file(path, variants))
        failing += bool(report.faults)
        if page:
            reports.append(report)
    if len(paths) > 1:
        say(f"\nChecked {len(paths)} exercises: {failing or 'none'} with faults.")
    if page:
        write_file(page, lint_page(reports))
        say(f"Wrote {page}")
    if failing:
        raise typer.Exit(1)


def _files(name: str) -> list[Path]:
    folder = Path(name)
    if name and folder.is_dir() and not Path(f"{name}.toml").is_file():
        if files := sorted(folder.glob("*.toml")):
            return files
        raise GraderError(f"{name}: this folder holds no .toml file. Name an exercise's file.")
    if not (path := locate(name)).is_file():
        raise GraderError(f"{path}: there is no such file. Check its name and folder.")
    return [path]


def _say_report(report: Report) -> None:
    for finding in report.findings:
        line = report.line(finding)
        parts = (
            f"{report.path}:{line}" if line else str(report.path),
            finding.level,
            finding.place,
        )
        say(": ".join([*filter(None, parts), finding.message]))
    say(f"{report.path}: {report.verdict}. {report.coverage}")
