"""The blank workbook that a teacher types answers into."""

from pathlib import Path

from grader._errors import GraderError
from grader._text import translated
from grader.assignment.folder import Assignment
from grader.assignment.person_columns import likeness
from grader.files.atomic import write_file
from grader.responses.asks import asks_of
from grader.tables.read import read_table
from grader.tables.workbook import workbook


def write_blank_workbook(assignment: Assignment) -> Path | None:
    """Put the workbook in the assignment's folder, unless answers were typed into the one there."""
    path = assignment.folder / "responses-blank.xlsx"
    if path.exists():
        try:
            rows = read_table(path, likeness).rows
        except GraderError:
            return None
        if any(any(row.cells[2:]) for row in rows):
            return None
    write_file(path, blank_workbook(assignment))
    return path


def blank_workbook(assignment: Assignment) -> bytes:
    """A row for each student and a column for each ask, which `grader grade` reads back."""
    asks, lang = asks_of(assignment.exercises), assignment.lang
    headings = ["id", "name", *map(asks.name, asks.ids)]
    if {"id", "name"} & set(headings[2:]):
        headings[2:] = map(".".join, asks.ids)
    labels = [
        translated(ask.label, lang) for one in assignment.exercises for ask in one.asks.values()
    ]
    rows = [[student.id, student.name] for student in assignment.students]
    return workbook({"it": "Risposte"}.get(lang, "Responses"), headings, rows, ["", "", *labels])
