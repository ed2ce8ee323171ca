"""A student's own pages: the exercises, handing in, and feedback."""

from collections.abc import Sequence
from dataclasses import replace

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.exercise.exercise import Exercise
from grader.render.document import problem_document
from grader.render.html.pages import feedback_view, student_notes
from grader.render.language import N_
from grader.web._access import admit, has_session
from grader.web._boxes import Box, answers_in, objection, read_boxes
from grader.web._course import Course, Window
from grader.web._service import lang, now, page, refuse, say, service, site
from grader.web.store.submissions import Submitted

views = Blueprint("student", __name__)


@views.get("/")
def home() -> ResponseReturnValue:
    if service().site is None:
        return redirect(url_for("practice.index"))
    if has_session("instructor") and not has_session("student"):
        return redirect(url_for("instructor.marks"))
    course, student = admit("student")
    if len(course.exercises) == 1:
        return _exercise_page(course, student, course.assignment.exercises[0])
    submitted = site().store.submissions(student)
    result = course.result(student, submitted)
    used = [sum(one.exercise == id_ for one in submitted) for id_ in course.exercises]
    windows = [course.window(student, count, now()) for count in used]
    return page(
        "home.html",
        course=course,
        result=result,
        notes=student_notes(result, lang()) if result.state != "absent" else [],
        rows=list(zip(result.exercises, windows, strict=True)),
    )


@views.get("/exercise/<id_>")
def exercise(id_: str) -> ResponseReturnValue:
    course, student = admit("student")
    return _exercise_page(course, student, find_exercise(course, id_))


@views.post("/exercise/<id_>")
def submit(id_: str) -> ResponseReturnValue:
    arrived = now()
    course, student = admit("student")
    asked, store = find_exercise(course, id_), site().store
    form = request.form
    boxes = read_boxes(asked, form, course.assignment.lang)
    if "read-only" in form:
        return _exercise_page(course, student, asked, boxes)
    if reason := objection(boxes, lang()):
        reason += " " + say(N_("No attempt was used."))
        return _exercise_page(course, student, asked, boxes, reason), 422
    # The form says which attempt it is, so sending it twice cannot use two.
    number = form.get("attempt-number", 0, type=int)
    new = Submitted(student, id_, number, arrived, answers_in(boxes))
    if not (number > 0 and course.window(student, number - 1, arrived).open and store.submit(new)):
        earlier = store.attempts(student, id_)
        if not any((one.number, one.answers) == (number, new.answers) for one in earlier):
            reason = _why_not(course.window(student, len(earlier), arrived))
            return _exercise_page(course, student, asked, boxes, reason), 409
    # The redirect has no body, which saves a second write to the socket.
    return "", 303, {"Location": url_for(".exercise", id_=id_, _anchor="feedback")}


def find_exercise(course: Course, id_: str) -> Exercise:
    if id_ not in course.exercises:
        refuse(404, N_("There is no such page."))
    return course.exercises[id_]


def _why_not(window: Window) -> str:
    if window.closed:
        return say(N_("These answers were not taken: the assignment is closed."))
    if not window.left:
        return say(N_("These answers were not taken: you have no attempts left."))
    return say(
        N_(
            "These answers were not taken: this attempt was already handed in, perhaps from "
            "another window. Submit them again to use a new attempt."
        )
    )


def _exercise_page(
    course: Course,
    student: str,
    asked: Exercise,
    boxes: Sequence[Box] | None = None,
    alert: str = "",
) -> str:
    submitted, language = site().store.submissions(student), lang()
    attempts = [one for one in submitted if one.exercise == asked.id]
    window = course.window(student, len(attempts), now())
    index = course.assignment.exercises.index(asked)
    result = course.result(student, submitted)
    shown = counted = result.exercises[index]
    number = counted.attempt and counted.attempt.number
    counts = submitted[number - 1].number if number else 0
    if counts != len(attempts):
        # The feedback is on the latest attempt. An override belongs to the one that counts.
        dates = [one for one in result.overrides if one.due]
        latest = replace(course, overrides={student: dates}).result(student, attempts[-1:])
        shown = latest.exercises[index]
    feedback = feedback_view(shown, language, window.withhold)
    typed = attempts[-1].answers if attempts else {}
    return page(
        "exercise.html",
        course=course,
        result=result,
        counted=counted,
        counts=counts,
        attempts=attempts,
        window=window,
        problem=feedback.problem
        or problem_document(course.assignment.variant(student, asked), language),
        feedback=feedback,
        notes=student_notes(result, language) if result.state != "absent" else [],
        boxes=boxes or read_boxes(asked, typed, course.assignment.lang),
        alert=alert,
    )
