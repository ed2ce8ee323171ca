"""The files that the instructor can download."""

from collections.abc import Callable, Iterable, Sequence

from flask import Blueprint
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from grader.grading import gradebook
from grader.grading.results import ClassResults
from grader.grading.results_file import results_lines
from grader.grading.totals import totals_table
from grader.render.language import N_
from grader.tables.cells import csv_text
from grader.tables.workbook import workbook
from grader.web._service import address, course, mount, now, page, refuse, site
from grader.web.course.course import Course
from grader.web.course.totals import totals
from grader.web.instructor._saving import snapshot

views = Blueprint("downloads", __name__)


@views.get("/downloads")
def index() -> ResponseReturnValue:
    return page("downloads.html")


@views.get("/downloads/<name>")
def download(name: str) -> ResponseReturnValue:
    def results() -> ClassResults:
        return site().results(snapshot())

    makers: dict[str, Callable[[], str | bytes]] = {
        "links.csv": lambda: links_file(course(), address()),
        "links.xlsx": lambda: links_file(course(), address(), as_workbook=True),
        "totals.csv": lambda: _csv(*totals_table(*totals(course(), now()))),
        "totals.xlsx": lambda: workbook("Totals", *totals_table(*totals(course(), now()))),
        "responses.csv": lambda: snapshot().response_file(site().store.submissions()),
        "grades.csv": lambda: gradebook.grades_csv(results()),
        "grades.xlsx": lambda: gradebook.grades_workbook(results()),
        "moodle.csv": lambda: gradebook.moodle_gradebook(results()),
        "canvas.csv": lambda: gradebook.canvas_gradebook(results()),
        "results.json": lambda: "".join(results_lines(results(), snapshot().assignment.lang, {})),
    }
    if name not in makers or not (mount().site or name.startswith(("links.", "totals."))):
        refuse(404, N_("There is no such page."))
    kind = "text/csv" if name.endswith(".csv") else "application/octet-stream"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(makers[name](), headers=headers, mimetype=kind)


def links_file(served: Course, base: str, *, as_workbook: bool = False) -> str | bytes:
    served.refresh()
    headings = "id", "name", "email", "link"
    people = ((one.student, one.link.token) for one in served.members() if one.student.id)
    rows = [(who.id, who.name, who.email, f"{base}/link/{token}") for who, token in people]
    return workbook("Links", headings, rows) if as_workbook else _csv(headings, rows)


def _csv(headings: Sequence[str], rows: Iterable[Sequence[str | float | None]]) -> str:
    return csv_text([headings, *rows])
