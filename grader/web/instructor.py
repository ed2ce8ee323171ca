"""The instructor's pages about the class: marks, review, overrides, links and downloads."""

from collections.abc import Callable
from dataclasses import replace

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from grader._errors import GraderError
from grader.assignment.dates import read_due
from grader.assignment.overrides import DUE, Override, record_override
from grader.assignment.roster import Student
from grader.grading import gradebook
from grader.grading.results_file import results_lines
from grader.render.html.pages import feedback_view
from grader.render.html.report import report_view
from grader.render.language import N_
from grader.render.views import answer_view
from grader.tables.cells import csv_text
from grader.web._access import admit, link, sign_in
from grader.web._course import Course
from grader.web._service import address, lang, page, refuse, site
from grader.web.site import Site
from grader.web.store.submissions import INSTRUCTOR

_REVIEW_PAGE = 200

views = Blueprint("instructor", __name__, url_prefix="/instructor")


@views.before_request
def _admit() -> None:
    g.course, _ = admit("instructor")


def course() -> Course:
    found: Course = g.course
    return found


def save(change: Callable[[Course], object]) -> None:
    try:
        site().edit(change)
    except GraderError as error:
        refuse(400, N_("Nothing was saved: {reason}"), reason=error)


def read_number(name: str) -> float:
    text = request.form.get(name, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        refuse(400, N_("Nothing was saved: “{text}” is not a number."), text=text[:40])


@views.get("")
def marks() -> ResponseReturnValue:
    results = site().results(course())
    return page("marks.html", results=results, graded=results.in_state("graded"))


@views.get("/report")
def report() -> ResponseReturnValue:
    results = site().results(course())
    # Notices about columns are for response files, and the service has none.
    notices = (one for one in results.notices if one.kind != "column")
    results = replace(results, notices=tuple(notices))
    view = report_view(results, lang(), lambda one: url_for(".student", id=one.id))
    return page("report-page.html", view=view)


@views.get("/review")
def review() -> ResponseReturnValue:
    flagged = [
        (result.student, part.exercise, answer)
        for result in site().results(course()).enrolled
        for part in result.exercises
        for answer in part.answers
        if answer.review
    ]
    queue = [
        (student, exercise, answer_view(answer, exercise, lang(), key=True))
        for student, exercise, answer in flagged[:_REVIEW_PAGE]
    ]
    return page("review.html", queue=queue, count=len(flagged))


@views.get("/student")
def student() -> ResponseReturnValue:
    who, here = _student(request.args.get("id")), site()
    submitted = here.store.submissions(who.id)
    result = course().result(who.id, submitted)
    return page(
        "student.html",
        result=result,
        parts=[feedback_view(part, lang(), "nothing") for part in result.exercises],
        submitted=submitted,
        overrides={one.target: one for one in result.overrides},
        link=link(here.store.standing(who.id)[1] or ""),
        has_account=any(row.student == who.id for row in here.accounts.all()),
    )


@views.post("/override")
def override() -> ResponseReturnValue:
    form, who = request.form, _student(request.form.get("id"))
    target = Override(who.id, form.get("exercise", ""), form.get("ask", ""), form.get("reason", ""))
    if not ("withdraw" in form or target.reason.strip()):
        refuse(400, N_("Nothing was saved: give a reason, which the student will see."))

    def record(current: Course) -> None:
        decided = target
        if "withdraw" not in form and target.target == DUE:
            decided = replace(target, due=read_due(form.get("value", "")))
        elif "withdraw" not in form:
            decided = replace(target, points=read_number("value"), typed=form.get("typed"))
        record_override(site().folder, decided, current.exercises.values(), current.students)

    save(record)
    back = url_for(".review") if "review" in form else url_for(".student", id=who.id)
    return redirect(back, 303)


@views.post("/revoke")
def revoke() -> ResponseReturnValue:
    here = site()
    if "own" in request.form:
        token = here.store.revoke(INSTRUCTOR)
        g.role = None  # the forms of this session have just gone out of date
        shown = Response(page("new-link.html", link=link(token)), mimetype="text/html")
        return sign_in(shown, INSTRUCTOR, token, lms=True)
    who = _student(request.form.get("id"))
    if "account" in request.form:
        here.accounts.forget(who.id)
    here.store.revoke(who.id)
    return redirect(url_for(".student", id=who.id, _anchor="link"), 303)


@views.get("/downloads")
def downloads() -> ResponseReturnValue:
    return page("downloads.html")


@views.get("/downloads/<name>")
def download(name: str) -> ResponseReturnValue:
    here, now = site(), course()
    makers: dict[str, Callable[[], str | bytes]] = {
        "links.csv": lambda: links_file(here, address()),
        "responses.csv": lambda: now.response_file(here.store.submissions()),
        "grades.csv": lambda: gradebook.grades_csv(here.results(now)),
        "grades.xlsx": lambda: gradebook.grades_workbook(here.results(now)),
        "moodle.csv": lambda: gradebook.moodle_gradebook(here.results(now)),
        "canvas.csv": lambda: gradebook.canvas_gradebook(here.results(now)),
        "results.json": lambda: "".join(results_lines(here.results(now), now.assignment.lang, {})),
    }
    if name not in makers:
        refuse(404, N_("There is no such page."))
    kind = "text/csv" if name.endswith(".csv") else "application/octet-stream"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(makers[name](), headers=headers, mimetype=kind)


def links_file(here: Site, base: str) -> str:
    students = here.current().students.values()
    tokens = here.store.tokens()
    rows = ((one.id, one.name, one.email, f"{base}/link/{tokens[one.id]}") for one in students)
    return csv_text([("id", "name", "email", "link"), *rows])


def _student(id_: str | None) -> Student:
    if (found := course().students.get(id_ or "")) is None:
        refuse(404, N_("There is no such student."))
    return found
