"""Who is asking: links, the sessions that they open, and the checks that every request passes."""

import re
import secrets
from typing import NoReturn

from flask import Blueprint, after_this_request, g, redirect, request, url_for
from werkzeug.exceptions import TooManyRequests
from werkzeug.wrappers import Response

from grader.assignment.dates import write_due
from grader.render.language import N_
from grader.web._service import (
    Refusal,
    address,
    course,
    now,
    page,
    refuse,
    say,
    service,
    site,
)
from grader.web._signer import same
from grader.web._snapshot import Snapshot
from grader.web.site import Site
from grader.web.store.links import INSTRUCTOR

PREVIEW = "\n"
"""An LMS's test student, who is in no class. No student has this id."""
SESSION_SECONDS = {"student": 7 * 86_400, "instructor": 86_400}
_WAY_IN = {
    "student": N_("Open the link that your teacher gave you, or come in from your course page."),
    "instructor": N_("Open the instructor's link, which the server prints when it starts."),
}
_BAD_LINK = N_("This link does not work. Copy all of it, or ask your teacher for another.")

views = Blueprint("access", __name__)


def link(token: str) -> str:
    return address(f"/link/{token}")


@views.get("/link/<token>")
def enter(token: str) -> Response:
    """Swap the link for a session at once, so that it is in no later request or page."""
    served = course()
    served.refresh()
    for here in served.oldest_first if re.fullmatch("[0-9a-f]{32}", token) else ():
        if (person := here.links.holder(token)) is not None and _is_known(here.snapshot, person):
            throttle("person", person)
            home = "instructor.marks" if person == INSTRUCTOR else "student.home"
            return sign_in(redirect(url_for(home), 303), here, person)
    throttle("bad link", request.remote_addr)
    raise Refusal(403, say(_BAD_LINK))


@views.post("/leave")
def leave() -> Response:
    role = "instructor" if request.form.get("role") == "instructor" else "student"
    admit_to_course(role)
    g.role, g.drafts, g.preview = None, "", False
    response = Response(page("notice.html", message=say(N_("You have signed out."))))
    response.mimetype = "text/html"
    service().signer.set_cookie(response, role, "", lms=True)
    return response


def sign_in(response: Response, here: Site, person: str, *, lms: bool = False) -> Response:
    """The session holds a digest of the person's link, and so ends when that is revoked."""
    signer = service().signer
    role = "instructor" if person == INSTRUCTOR else "student"
    session = signer.sign(role, [person, signer.mac("session", _standing(here, person)[1])])
    signer.set_cookie(response, role, session, lms=lms)
    return response


def has_session(role: str) -> bool:
    return service().signer.cookie(role) is not None


def admit(role: str) -> tuple[Snapshot, str]:
    """The assignment and the person, if their session opens it in this role."""
    here, session = site(), _session(role)
    if not (found := _opens(here, *session)):
        _admit_somewhere(role, session)  # which also gives a student just added their link
        if not (found := _opens(here, *session)):
            refuse(
                404, N_("This assignment is not among yours. If it should be, tell your teacher.")
            )
    snapshot, token = found
    _let_in(role, session[0], token)
    if role == "student":
        require_open(snapshot)
    g.snapshot = snapshot
    return snapshot, session[0]


def admit_to_course(role: str) -> tuple[list[Site], str]:
    """The assignments that the session opens in this role, which are not none, and the person."""
    session = _session(role)
    return _admit_somewhere(role, session), session[0]


def require_open(snapshot: Snapshot) -> None:
    if snapshot.rules.opens and not snapshot.has_opened(now()):
        refuse(403, N_("This assignment opens on {date}."), date=write_due(snapshot.rules.opens))


def _session(role: str) -> tuple[str, str]:
    """The person, and the digest of their link."""
    signer = service().signer
    course()  # refuses the request if only the bank is served, which has no sessions
    if not (session := signer.read(role, signer.cookie(role), SESSION_SECONDS[role])):
        _turn_away(role)
    person, seal = session
    throttle("person", (person, seal))
    return person, seal


def _admit_somewhere(role: str, session: tuple[str, str]) -> list[Site]:
    course().refresh()
    held = {here: found for here in course().sites.values() if (found := _opens(here, *session))}
    if not held:
        _turn_away(role)
    _let_in(role, session[0], next(iter(held.values()))[1])
    return list(held)


def _opens(here: Site, person: str, seal: str) -> tuple[Snapshot, str] | None:
    revision, token = _standing(here, person)
    snapshot = here.current(revision)
    if token and _is_known(snapshot, person) and same(seal, service().signer.mac("session", token)):
        return snapshot, token
    return None


def _standing(here: Site, person: str) -> tuple[int, str | None]:
    if person != PREVIEW:
        return here.links.standing(person)
    revision, token = here.links.standing(INSTRUCTOR)
    return revision, f"preview {token}"


def _is_known(snapshot: Snapshot, person: str) -> bool:
    return person in (INSTRUCTOR, PREVIEW) or person in snapshot.students


def _let_in(role: str, person: str, token: str) -> None:
    g.role, g.preview = role, person == PREVIEW
    _check_form(token)
    g.drafts = g.csrf[:8]  # whose unsent answers this tab may keep


def _turn_away(role: str) -> NoReturn:
    throttle("address", request.remote_addr)
    g.drafts = "" if role == "student" else None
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
