"""Who is asking: links, the sessions that they open, and the checks that every request passes."""

import re
import secrets

from flask import Blueprint, after_this_request, g, redirect, request, url_for
from werkzeug.exceptions import TooManyRequests
from werkzeug.wrappers import Response

from grader.render.language import N_
from grader.web._course import Course
from grader.web._service import Refusal, address, page, refuse, say, service, site
from grader.web._signer import same
from grader.web.store.submissions import INSTRUCTOR

SESSION_SECONDS = {"student": 7 * 86_400, "instructor": 86_400}
_WAY_IN = {
    "student": N_("Open the link that your teacher gave you, or come in from your course page."),
    "instructor": N_("Open the instructor's link, which the server prints when it starts."),
}

views = Blueprint("access", __name__)


def link(token: str) -> str:
    return address(f"/link/{token}")


@views.get("/link/<token>")
def enter(token: str) -> Response:
    """Swap the link for a session at once, so that it is in no later request or page."""
    here = site()
    person = here.store.holder(token) if re.fullmatch("[0-9a-f]{32}", token) else None
    if person is None or (person != INSTRUCTOR and person not in here.current().students):
        throttle("bad link", request.remote_addr)
        refuse(403, N_("This link does not work. Copy all of it, or ask your teacher for another."))
    throttle("person", person)
    home = "instructor.marks" if person == INSTRUCTOR else "student.home"
    return sign_in(redirect(url_for(home), 303), person, token)


@views.post("/leave")
def leave() -> Response:
    role = "instructor" if request.form.get("role") == "instructor" else "student"
    admit(role)
    g.role = None
    response = Response(page("notice.html", message=say(N_("You have signed out."))))
    response.mimetype = "text/html"
    service().signer.set_cookie(response, role, "", lms=True)
    return response


def sign_in(response: Response, person: str, token: str, *, lms: bool = False) -> Response:
    """The session holds a digest of the person's link, and so ends when that is revoked."""
    signer = service().signer
    role = "instructor" if person == INSTRUCTOR else "student"
    session = signer.sign(role, [person, signer.mac("session", token)])
    signer.set_cookie(response, role, session, lms=lms)
    return response


def has_session(role: str) -> bool:
    return service().signer.cookie(role) is not None


def admit(role: str) -> tuple[Course, str]:
    """The course and the person, if the request has a session in this role and is in order."""
    signer, here = service().signer, site()
    if session := signer.read(role, signer.cookie(role), SESSION_SECONDS[role]):
        person, seal = session
        throttle("person", (person, seal))
        revision, token = here.store.standing(person)
        course = here.current(revision)
        is_known = person == INSTRUCTOR or person in course.students
        if is_known and token and same(seal, signer.mac("session", token)):
            g.role = role
            _check_form(token)
            return course, person
    throttle("address", request.remote_addr)
    raise Refusal(403, say(_WAY_IN[role]))


def admit_visitor() -> None:
    """Anyone may practise on the bank. A cookie only tells them apart."""
    signer = service().signer
    visitor = signer.read("visitor", signer.cookie("visitor"), SESSION_SECONDS["student"])
    if visitor is None:
        throttle("address", request.remote_addr)
        visitor = secrets.token_hex(16)

        @after_this_request
        def remember(response: Response) -> Response:
            signer.set_cookie(response, "visitor", signer.sign("visitor", visitor))
            return response

    throttle("person", visitor)
    _check_form(visitor)


def throttle(kind: str, who: object) -> None:
    if seconds := service().limits.wait(kind, who):
        raise TooManyRequests(retry_after=seconds)


def _check_form(holder: str) -> None:
    g.csrf = service().signer.mac("form", holder)
    if request.method != "POST":
        return
    if not same(request.form.get("csrf-token", ""), g.csrf):
        refuse(403, N_("This form is out of date, and nothing was saved. Load its page again."))
    if request.endpoint != "practice.read":
        throttle("form", g.csrf)
