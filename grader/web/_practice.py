"""Practice on fresh variants, and the live reading of an answer. Nothing here is stored."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from flask import Blueprint, g, request
from flask.typing import ResponseReturnValue

from grader._host import host
from grader._text import translated
from grader.answers.formula.answer import Formula
from grader.answers.quantity import Quantity
from grader.assignment.folder import Assignment
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.listing import Subject, search, subjects
from grader.exercise.load import load_exercise
from grader.grading.student import grade_student
from grader.render.document import problem_document
from grader.render.html.pages import feedback_view
from grader.render.language import N_
from grader.responses.attempt import Attempt
from grader.web._access import PREVIEW, SESSION_SECONDS, admit, admit_visitor, throttle
from grader.web._boxes import Box, answers_in, objection, read_boxes
from grader.web._service import Refusal, course, lang, now, page, refuse, say, service, site
from grader.web._snapshot import Snapshot
from grader.web._student import find_exercise
from grader.web.store.folder_sync import digest

_DRAWS = 400
_LONGEST_SEARCH = 200

views = Blueprint("practice", __name__)


class _Practice(NamedTuple):
    exercise: Exercise
    locale: str
    withhold: str = "nothing"
    is_secret: Callable[[Variant], bool] = lambda _: False


@views.post("/read/<id_>")
def read(id_: str) -> ResponseReturnValue:
    if service().course:
        snapshot, _ = admit("student")
        exercise, locale = find_exercise(snapshot, id_), snapshot.assignment.lang
    else:
        exercise, locale = _bank_practice(id_)[:2]
    if (ask := exercise.stated.asks.get(request.form.get("ask", ""))) is None:
        refuse(404, N_("There is no such page."))
    box = Box(exercise, ask, request.form.get("text", ""), locale)
    reading = {"remark": box.remark(lang()), "faulty": box.is_faulty}
    return reading | {"html": html} if (html := box.typeset(lang())) else reading


@views.get("/practice")
def index() -> ResponseReturnValue:
    if service().course is None:
        admit_visitor()
        query = request.args.get("q", "")[:_LONGEST_SEARCH].strip()
        groups = [
            (one.name, sorted(one.exercises, key=lambda entry: translated(entry.title, lang())))
            for one in search(_bank(), query)
            if one.exercises
        ]
        return page("bank.html", groups=groups, query=query, longest=_LONGEST_SEARCH)
    snapshot, _ = _admit_student()
    return page("bank.html", groups=[("", snapshot.exercises.values())], query=None)


@views.get("/practice/<id_>")
def draw(id_: str) -> ResponseReturnValue:
    practice = _practice(id_)
    throttle("form", g.csrf)
    # At random, and so with no trace of the seed that the class's values come from.
    for number in (secrets.randbelow(practice.exercise.size) for _ in range(_DRAWS)):
        if variant := _allowed(practice, number):
            ticket = service().signer.sign(_purpose(practice), hex(number))
            return _page(practice, variant, ticket, {})
    raise Refusal(409, say(N_("This exercise has no other numbers to practise on.")))


@views.post("/practice/<id_>")
def mark(id_: str) -> ResponseReturnValue:
    practice, ticket = _practice(id_), request.form.get("variant-ticket", "")
    number = service().signer.read(_purpose(practice), ticket, SESSION_SECONDS["student"])
    # Asked again, since a student who joined meanwhile may have been given these values.
    if not (variant := number and _allowed(practice, int(number, 16))):
        refuse(409, N_("These practice numbers are out of date. Draw new ones."))
    return _page(practice, variant, ticket, request.form, marking="read-only" not in request.form)


def _page(
    practice: _Practice,
    variant: Variant,
    ticket: str,
    typed: Mapping[str, str],
    marking: bool = False,
) -> ResponseReturnValue:
    boxes = read_boxes(variant, typed, practice.locale)
    # With nothing typed, a student is asking for the answers, which practice allows.
    alert = objection(boxes, lang()) if marking and any(box.typed for box in boxes) else ""
    feedback = None
    if marking and not alert:
        answers = {(practice.exercise.id, name): text for name, text in answers_in(boxes).items()}
        attempts = [Attempt(answers)]
        result = grade_student(Student(""), [variant], attempts, Policy(), (), practice.locale)
        feedback = feedback_view(result.exercises[0], lang(), practice.withhold)
    return page(
        "practice.html",
        problem=problem_document(variant, lang()),
        ticket=ticket,
        boxes=boxes,
        alert=alert,
        feedback=feedback,
    ), 422 if alert else 200


def _purpose(practice: _Practice) -> str:
    """A ticket is good for one person and one text of one exercise."""
    return f"practice {g.csrf} {digest(practice.exercise.source)}"


def _allowed(practice: _Practice, number: int) -> Variant | None:
    variant = practice.exercise.numbered(number)
    return None if variant.refusal() or practice.is_secret(variant) else variant


def _admit_student() -> tuple[Snapshot, str]:
    snapshot, student = admit("student")
    if snapshot.settings.practice == "off" and student != PREVIEW:
        refuse(403, N_("Your teacher has turned practice off."))
    return snapshot, student


def _practice(id_: str) -> _Practice:
    if service().course is None:
        return _bank_practice(id_)
    snapshot, student = _admit_student()
    exercise = find_exercise(snapshot, id_)
    # Another assignment of the course may set the same exercise.
    others = (one.snapshot for one in course().oldest_first if id_ in one.snapshot.exercises)
    issued = set().union(*(_issued(one.assignment, one.exercises[id_]) for one in others))
    if student == PREVIEW:
        return _Practice(
            exercise, snapshot.assignment.lang, "nothing", lambda v: _signature(v) in issued
        )
    submitted = site().store.submissions(student)
    used = sum(one.exercise == id_ for one in submitted)
    withhold = snapshot.window(student, used, now(), bool(submitted)).withhold
    if withhold != "key":
        site().note_key(student, id_)  # from now on, practice numbers may equal their key
    own = snapshot.assignment.variant(student, exercise).key
    if withhold == "key" and not (exercise := _without_fixed_keys(exercise)).asks:
        refuse(409, N_("This exercise has no other numbers to practise on."))
    numbers = {n: ask.type for n, ask in exercise.asks.items() if isinstance(ask.type, Quantity)}
    guarded = numbers if withhold == "key" else {}

    def is_secret(variant: Variant) -> bool:
        # Other numbers can still share an answer with the student's own.
        shared = any(one.agrees(variant.key[name], own[name]) for name, one in guarded.items())
        return shared or _signature(variant) in issued

    worked = snapshot.settings.practice == "solutions" or withhold == "nothing"
    return _Practice(
        exercise, snapshot.assignment.lang, "nothing" if worked else "solution", is_secret
    )


@lru_cache(maxsize=64)
def _without_fixed_keys(exercise: Exercise) -> Exercise:
    """A question of concept or a formula has the same key whatever the numbers are."""
    asks = exercise.asks.items()
    kept = {n: ask for n, ask in asks if not (ask.is_question or isinstance(ask.type, Formula))}
    return exercise if len(kept) == len(asks) else replace(exercise, asks=kept)


@lru_cache(maxsize=64)
def _issued(assignment: Assignment, exercise: Exercise) -> set[str]:
    students = (student for student, id_ in assignment.issued if id_ == exercise.id)
    return {_signature(assignment.variant(student, exercise)) for student in students}


def _signature(variant: Variant) -> str:
    """The same for the same values, in whatever units the exercise now writes them."""
    values = (getattr(datum, "si", datum) for datum in variant.data.values())
    return repr([f"{value:.9g}" if isinstance(value, float) else value for value in values])


def _bank_practice(id_: str) -> _Practice:
    admit_visitor()
    if not any(one.id == id_ for subject in _bank() for one in subject.exercises):
        refuse(404, N_("There is no such page."))
    return _Practice(_from_bank(id_), lang())


@cache
def _bank() -> list[Subject]:
    """Without any exercise that is broken, which `grader list` names."""
    return subjects(host())


@cache
def _from_bank(id_: str) -> Exercise:
    return load_exercise(host().exercises[id_])
