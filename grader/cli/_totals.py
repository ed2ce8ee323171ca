"""`grader totals`."""

from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer

from grader._errors import GraderError, at, suggest
from grader.assignment.folder import Assignment, is_assignment
from grader.cli._rule_options import pairs, read_out_of, read_points
from grader.cli._terminal import complain, counted, say, say_table
from grader.files.atomic import write_file
from grader.grading.stored_column import stored_column
from grader.grading.totals import Column, course_totals, totals_table
from grader.tables.cells import csv_text
from grader.tables.read import quoted
from grader.tables.workbook import workbook
from grader.web.course.folders import inside
from grader.web.store import DATABASE, NOTE

_COUNTED = ("graded", "absent")
_STATES = (*_COUNTED, "excused", "ungraded")


def totals(
    folders: Annotated[
        list[Path],
        typer.Argument(metavar="DIR...", help="Assignment folders, or a folder of them."),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A .csv or .xlsx file to write.")],
    weight: Annotated[
        list[str] | None,
        typer.Option(
            metavar="DIR=N",
            help="Multiply an assignment's points by N; or, with N%, make it worth N points.",
        ),
    ] = None,
    drop_lowest: Annotated[
        int, typer.Option(metavar="N", min=0, help="Leave out each student's N lowest shares.")
    ] = 0,
    out_of: Annotated[
        str | None, typer.Option(metavar="N", help="Add a column with the total scaled to N.")
    ] = None,
) -> None:
    """Add up a course's marks: a row for each student, and a column for each assignment."""
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise GraderError(f"--out {out}: give it a name that ends in .csv or .xlsx.")
    names = _names([one for place in folders for one in _assignments(place)])
    warnings: list[str] = []
    columns = [_column(folder, name, warnings.append) for name, folder in names.items()]
    if not any(entry.state in _COUNTED for one in columns for entry in one.entries):
        for warning in warnings:
            complain(warning, "warning")
        raise GraderError("none of these assignments has been graded. Run `grader grade` first.")
    weights = _weights(weight, names, columns)
    found = course_totals(columns, weights, drop_lowest)
    headings, rows = totals_table(columns, found, read_out_of(out_of) if out_of else None)
    is_csv = out.suffix.lower() == ".csv"
    write_file(out, csv_text([headings, *rows]) if is_csv else workbook("Totals", headings, rows))
    for warning in warnings:
        complain(warning, "warning")
    summary = (_summary(one, weights.get(one.name, 1)) for one in columns)
    say_table([("assignment", "points", "counts as", *_STATES), *summary], "")
    shares = [100 * one.score / one.max for one in found if one.score is not None and one.max]
    mean = f", with a mean of {fmean(shares):.1f} %" if shares else ""
    say(f"Wrote {out}: {counted(len(found), 'student')}{mean}.")
    if partial := sum(len(one.entries) < len(columns) for one in found):
        say(f"Not in every assignment, and so out of less: {counted(partial, 'student')}.")


def _assignments(place: Path) -> list[Path]:
    return [place] if is_assignment(place) else inside(place) or [place]


def _column(folder: Path, name: str, tell: Callable[[str], object]) -> Column:
    assignment, served = Assignment.open(folder), None
    if (folder / DATABASE).is_file():
        try:
            from grader.web.course.stored_results import served_results
        except ModuleNotFoundError:
            tell(f"{folder / DATABASE} is not read without the extra `web`.")
        else:
            served = served_results(assignment, tell)
    column = stored_column(assignment, name, tell, served)
    is_elsewhere = (folder / NOTE).exists() and not (folder / DATABASE).exists()
    if is_elsewhere and all(one.state not in _COUNTED for one in column.entries):
        tell(f"{folder} was served with --database: take its marks from the service.")
    if failed := [one.student.id for one in column.entries if one.state == "fault"]:
        tell(f"{folder} has a fault for {quoted(failed)}, who therefore get no total.")
    return column


def _names(folders: Sequence[Path]) -> dict[str, Path]:
    """A column is headed by its folder's name, or by the whole path where two names are alike."""
    places = [folder.resolve() for folder in folders]
    for folder, place in zip(folders, places, strict=True):
        if places.count(place) > 1:
            raise GraderError(f"{folder} is listed twice. Give it a --weight to count it more.")
    short = [place.name for place in places]
    return {
        name if short.count(name) == 1 else folder.as_posix(): folder
        for name, folder in zip(short, folders, strict=True)
    }


def _weights(
    given: list[str] | None, names: dict[str, Path], columns: Sequence[Column]
) -> dict[str, float]:
    by_place = {folder.resolve(): name for name, folder in names.items()}
    most = {column.name: column.max for column in columns}
    weights, shares = {}, set()
    for typed, text in pairs("--weight", given, "hw1=2").items():
        name = typed if typed in names else by_place.get(Path(typed).resolve())
        with at(f"--weight {typed}"):
            if name is None:
                raise GraderError(f"it is not one of the assignments.{suggest(typed, names)}")
            weights[name] = read_points(text.removesuffix("%"))
        if text.endswith("%"):
            shares.add(name)
            weights[name] = weights[name] / most[name] if most[name] else 0.0
    if shares and (lacking := [name for name in names if name not in shares]):
        raise GraderError(f"--weight: give {', '.join(lacking)} a percentage too, or give none.")
    return weights


def _summary(column: Column, weight: float) -> list[str]:
    counts = (sum(entry.state == state for entry in column.entries) for state in _STATES)
    return [column.name, f"{column.max:g}", f"{column.max * weight:g}", *map(str, counts)]
