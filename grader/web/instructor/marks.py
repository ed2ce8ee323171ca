"""The instructor's pages about one class: marks, review, overrides and links."""

from dataclasses import replace

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from grader.assignment.dates import read_due
from grader.assignment.overrides import DUE, EXCUSED, Override, record_override
from grader.assignment.roster import Student
from grader.render.html.pages import feedback_view
from grader.render.html.report import report_view
from grader.render.language import N_
from grader.render.views import answer_view
from grader.web._access import admit, admit_to_course, link, sign_in
from grader.web._service import course, lang, mount, page, refuse, site
from grader.web._snapshot import Snapshot
from grader.web.instructor import _course, _lms, _settings, downloads
from grader.web.instructor._saving import read_number, save, snapshot
from grader.web.store.links import INSTRUCTOR

_REVIEW_PAGE = 200

views = Blueprint("instructor", __name__, url_prefix="/instructor")
for _module in (_course, _lms, _settings, downloads):
    views.register_blueprint(_module.views)  # so that their requests pass the check below


@views.before_request
def _admit() -> None:
    if mount().site:
        admit("instructor")
    else:
        admit_to_course("instructor")


@views.get("")
def marks() -> ResponseReturnValue:
    if mount().site is None:
        return redirect(url_for(".course.index"))
    results = site().results(snapshot())
    seen = {student for student, _ in site().keys_seen()}
    return page("marks.html", results=results, graded=results.in_state("graded"), seen=seen)


@views.get("/report")
def report() -> ResponseReturnValue:
    results = site().results(snapshot())
    # Notices about columns are for response files, and the service has none.
    notices = (one for one in results.notices if one.kind != "column")
    results = replace(results, notices=tuple(notices))
    view = report_view(results, lang(), lambda one: url_for(".student", id=one.id))
    return page("report-page.html", view=view)


@views.get("/review")
def review() -> ResponseReturnValue:
    flagged = [
        (result.student, part.exercise, answer)
        for result in site().results(snapshot()).enrolled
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
    course().refresh()
    submitted = here.store.submissions(who.id)
    result = snapshot().result(who.id, submitted)
    return page(
        "student.html",
        result=result,
        parts=[feedback_view(part, lang(), "nothing") for part in result.exercises],
        submitted=submitted,
        overrides={one.target: one for one in result.overrides},
        link=link(here.links.standing(who.id)[1] or ""),
        seen=any(student == who.id for student, _ in here.keys_seen()),
        has_account=any(row.student == who.id for row in here.accounts.all()),
    )


@views.post("/override")
def override() -> ResponseReturnValue:
    form, who = request.form, _student(request.form.get("id"))
    target = Override(who.id, form.get("exercise", ""), form.get("ask", ""), form.get("reason", ""))
    if not ("withdraw" in form or target.reason.strip()):
        refuse(400, N_("Nothing was saved: give a reason, which the student will see."))

    def record(current: Snapshot) -> None:
        decided = target
        if "withdraw" not in form and target.target == DUE:
            decided = replace(target, due=read_due(form.get("value", ""), current.rules.zone))
        elif "withdraw" not in form and target.target == EXCUSED:
            decided = replace(target, excused=True)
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
        token = course().revoke(here, INSTRUCTOR)
        g.role = None  # the forms of this session have just gone out of date
        shown = Response(page("new-link.html", link=link(token)), mimetype="text/html")
        return sign_in(shown, here, INSTRUCTOR, lms=True)
    who = _student(request.form.get("id"))
    if "account" in request.form:
        [member] = (m for m in course().members() if m.student.id == who.id and here in m.links)
        for theirs in member.links:
            theirs.accounts.forget(who.id)
    course().revoke(here, who.id)
    return redirect(url_for(".student", id=who.id, _anchor="link"), 303)


def _student(id_: str | None) -> Student:
    if (found := snapshot().students.get(id_ or "")) is None:
        refuse(404, N_("There is no such student."))
    return found
