"""A student's own pages: their assignments, the exercises, handing in, and feedback."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.exercise.exercise import Exercise
from grader.grading.results import StudentResult
from grader.render.document import problem_document
from grader.render.html.pages import feedback_view, student_notes
from grader.render.language import N_
from grader.web._access import PREVIEW, admit, admit_to_course, has_session
from grader.web._boxes import Box, answers_in, objection, read_boxes
from grader.web._service import lang, mount, now, page, refuse, say, service, site
from grader.web._snapshot import Snapshot, Window
from grader.web.site import Site
from grader.web.store.submissions import Submitted

views = Blueprint("student", __name__)


@views.get("/")
def home() -> ResponseReturnValue:
    if service().course is None:
        return redirect(url_for("practice.index"))
    if has_session("instructor") and not has_session("student"):
        return redirect(url_for("instructor.marks"))
    if mount().site is None:
        return _work_page()
    snapshot, student = admit("student")
    if student == PREVIEW:
        return redirect(url_for("practice.index"))
    if len(snapshot.exercises) == 1:
        return _exercise_page(snapshot, student, snapshot.assignment.exercises[0])
    submitted = site().store.submissions(student)
    result = snapshot.result(student, submitted)
    windows = _windows(snapshot, student, submitted)
    return page(
        "home.html",
        snapshot=snapshot,
        result=result,
        notes=student_notes(result, lang()) if result.state != "absent" else [],
        rows=list(zip(result.exercises, windows, strict=True)),
    )


def _work_page() -> str:
    sites, student = admit_to_course("student")
    rows: list[tuple[Site, StudentResult | None, Window | None]] = []
    for one in sites:
        snapshot = one.snapshot
        if student == PREVIEW or not snapshot.has_opened(now()):
            rows.append((one, None, None))
            continue
        submitted = one.store.submissions(student)
        window = max(_windows(snapshot, student, submitted), key=lambda window: window.left)
        rows.append((one, snapshot.result(student, submitted), window))
    return page("work.html", student=sites[-1].snapshot.students.get(student), rows=rows)


def _windows(snapshot: Snapshot, student: str, submitted: Sequence[Submitted]) -> list[Window]:
    used = Counter(one.exercise for one in submitted)
    return [snapshot.window(student, used[id_], now()) for id_ in snapshot.exercises]


@views.get("/exercise/<id_>")
def exercise(id_: str) -> ResponseReturnValue:
    snapshot, student = admit("student")
    if student == PREVIEW:
        return redirect(url_for("practice.draw", id_=id_))
    return _exercise_page(snapshot, student, find_exercise(snapshot, id_))


@views.post("/exercise/<id_>")
def submit(id_: str) -> ResponseReturnValue:
    arrived = now()
    snapshot, student = admit("student")
    if student == PREVIEW:
        return redirect(url_for("practice.draw", id_=id_), 303)
    asked, store = find_exercise(snapshot, id_), site().store
    form = request.form
    boxes = read_boxes(snapshot.assignment.variant(student, asked), form, snapshot.assignment.lang)
    if "read-only" in form:
        return _exercise_page(snapshot, student, asked, boxes)
    if reason := objection(boxes, lang()):
        reason += " " + say(N_("No attempt was used."))
        return _exercise_page(snapshot, student, asked, boxes, reason), 422
    # The form says which attempt it is, so sending it twice cannot use two.
    number = form.get("attempt-number", 0, type=int)
    new = Submitted(student, id_, number, arrived, answers_in(boxes))
    if not (
        number > 0 and snapshot.window(student, number - 1, arrived).open and store.submit(new)
    ):
        earlier = store.attempts(student, id_)
        if not any((one.number, one.answers) == (number, new.answers) for one in earlier):
            reason = _why_not(snapshot.window(student, len(earlier), arrived))
            return _exercise_page(snapshot, student, asked, boxes, reason), 409
    # The redirect has no body, which saves a second write to the socket.
    return "", 303, {"Location": url_for(".exercise", id_=id_, _anchor="feedback")}


def find_exercise(snapshot: Snapshot, id_: str) -> Exercise:
    if id_ not in snapshot.exercises:
        refuse(404, N_("There is no such page."))
    return snapshot.exercises[id_]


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
    snapshot: Snapshot,
    student: str,
    asked: Exercise,
    boxes: Sequence[Box] | None = None,
    alert: str = "",
) -> str:
    submitted, language = site().store.submissions(student), lang()
    attempts = [one for one in submitted if one.exercise == asked.id]
    window = snapshot.window(student, len(attempts), now(), bool(submitted))
    if window.withhold != "key":
        site().note_key(student, asked.id)
    index = snapshot.assignment.exercises.index(asked)
    result = snapshot.result(student, submitted)
    shown = counted = result.exercises[index]
    number = counted.attempt and counted.attempt.number
    counts = submitted[number - 1].number if number else 0
    if counts != len(attempts):
        # The feedback is on the latest attempt. An override belongs to the one that counts.
        dates = [one for one in result.overrides if one.due]
        latest = replace(snapshot, overrides={student: dates}).result(student, attempts[-1:])
        shown = latest.exercises[index]
    feedback = feedback_view(shown, language, window.withhold)
    typed = attempts[-1].answers if attempts else {}
    variant = snapshot.assignment.variant(student, asked)
    return page(
        "exercise.html",
        snapshot=snapshot,
        result=result,
        counted=counted,
        counts=counts,
        attempts=attempts,
        window=window,
        problem=feedback.problem or problem_document(variant, language),
        feedback=feedback,
        notes=student_notes(result, language) if result.state != "absent" else [],
        boxes=boxes or read_boxes(variant, typed, snapshot.assignment.lang),
        alert=alert,
    )
