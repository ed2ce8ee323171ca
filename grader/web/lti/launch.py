"""The way in from an LMS: LTI 1.3's login, launch and deep linking."""

import secrets
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.render.language import N_
from grader.web._access import sign_in, throttle
from grader.web._course import Course
from grader.web._service import address, lang, page, refuse, say, service, site
from grader.web._signer import same
from grader.web.lti._learners import learner
from grader.web.lti._protocol import CLAIM, DEEP_LINKING, GRADES, SCORE, Launch, public_keys
from grader.web.settings import Platform, change_settings, origin
from grader.web.site import log
from grader.web.store.submissions import INSTRUCTOR

LOGIN_SECONDS = 600
_LOGIN_FIELDS = ("iss", "client_id", "login_hint", "lti_message_hint")

views = Blueprint("lti", __name__, url_prefix="/lti")


@views.before_request
def _count() -> None:
    throttle("address", request.remote_addr)


@views.get("/keys")
def keys() -> ResponseReturnValue:
    return public_keys(site().accounts.tool_key)


@views.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    given = {name: request.values[name] for name in _LOGIN_FIELDS if request.values.get(name)}
    platform = site().current().settings.platform(given.get("iss"), given.get("client_id"))
    if platform is None or "login_hint" not in given:
        refuse(400, N_("This LMS is not registered with this assignment. Tell your teacher."))
    signer = service().signer
    browser = signer.cookie("launch")
    # A frame may be denied cookies. Find out first, as an LMS answers each login only once.
    if browser is None and "tried" in request.args:
        return page("window.html", again=f"{url_for('.login')}?{urlencode(given)}")
    if browser is None and request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame"):
        browser, onward = secrets.token_hex(16), f"{url_for('.login')}?tried=1&{urlencode(given)}"
    else:
        browser = browser or secrets.token_hex(16)
        onward = _authorisation_url(platform, given, browser)
    response = redirect(onward)
    signer.set_cookie(response, "launch", browser, lms=True)
    return response


def _authorisation_url(platform: Platform, given: dict[str, str], browser: str) -> str:
    signer, nonce = service().signer, secrets.token_hex(16)
    state = [platform.issuer, platform.client_id, nonce, signer.mac("browser", browser)]
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": address("/lti/launch"),
        "state": signer.sign("state", state),
        "nonce": nonce,
    } | {name: text for name, text in given.items() if name.endswith("_hint")}
    return f"{platform.login_url}{'&' if '?' in platform.login_url else '?'}{urlencode(query)}"


@views.post("/launch")
def launch() -> ResponseReturnValue:
    here = site()
    course = here.current()
    platform, message, claims = _verify(course)
    teaches = message.check_teacher_access() or message.check_teaching_assistant_access()
    _check_course(platform, str(claim(claims, CLAIM + "context").get("id", "")), teaches)
    if message.is_deep_link_launch() and teaches:
        return _deep_link_page(course, message, claims)
    if not message.is_resource_launch():
        refuse(403, N_("This kind of launch is not open to you here."))
    if teaches:
        person, home = INSTRUCTOR, "instructor.marks"
    else:
        person = learner(course, platform, claims)
        is_practice = claim(claims, CLAIM + "custom").get("page") == "practice"
        home = "practice.index" if is_practice else "student.home"
        grades = claim(claims, GRADES)
        lineitem = str(grades.get("lineitem"))
        if SCORE in (grades.get("scope") or ()) and platform.may_call(lineitem) and not is_practice:
            here.accounts.aim(platform.issuer, str(claims["sub"]), platform.client_id, lineitem)
    token = here.store.standing(person)[1] or ""
    response = sign_in(redirect(url_for(home), 303), person, token, lms=True)
    if not teaches and service().signer.cookie("instructor"):
        # On a shared computer, the last person to come in from the LMS may have been a teacher.
        service().signer.set_cookie(response, "instructor", "", lms=True)
    return response


def claim(claims: dict[str, Any], name: str) -> dict[str, Any]:
    found = claims.get(name)
    return found if isinstance(found, dict) else {}


def _verify(course: Course) -> tuple[Platform, Launch, dict[str, Any]]:
    signer, accounts = service().signer, site().accounts
    stale = N_("This launch has expired or was already used. Open the activity again.")
    if not (state := signer.read("state", request.form.get("state"), LOGIN_SECONDS)):
        refuse(403, stale)
    issuer, client_id, nonce, browser = state
    if not same(browser, signer.mac("browser", signer.cookie("launch"))):
        refuse(403, N_("Allow cookies for this site, or open the activity in a new window."))
    if (platform := course.settings.platform(issuer, client_id)) is None:
        refuse(403, N_("This LMS is not registered with this assignment. Tell your teacher."))
    message = Launch(request.form.get("id_token", ""), platform, accounts.tool_key)
    try:
        claims = message.verified()
    except Exception as error:  # the library raises all sorts for a malformed token
        log.warning("A launch from %s was refused: %r", issuer, str(error)[:300])
        refuse(403, N_("The launch from your LMS was refused: {reason}"), reason=str(error)[:300])
    if claims.get("nonce") != nonce or not accounts.spend(nonce, 6 * LOGIN_SECONDS):
        refuse(403, stale)
    return platform, message, claims


def _check_course(platform: Platform, context: str, teaches: bool) -> None:
    """An LMS may offer the tool in every course, and their teachers must not see this one's key."""

    def connect(course: Course) -> None:
        latest = course.settings.platform(platform.issuer, platform.client_id)
        if latest and not latest.courses:
            change = course.settings.registering(replace(latest, courses=(context or "-",)))
            change_settings(site().folder, change)

    if teaches and not platform.courses:
        settings = site().edit(connect).settings
        platform = settings.platform(platform.issuer, platform.client_id) or platform
    if platform.courses and (context or "-") not in platform.courses:
        refuse(
            403,
            N_("This assignment belongs to another course. Its teacher can add this one, “{id}”."),
            id=context or "-",
        )


def _deep_link_page(course: Course, message: Launch, claims: dict[str, Any]) -> str:
    back = str(claim(claims, DEEP_LINKING).get("deep_link_return_url"))
    if not origin(back):
        refuse(400, N_("The launch from your LMS was refused: {reason}"), reason="return URL")
    title, url = course.title(lang()), address("/lti/launch")
    choices = [(say(N_("Add the assignment")), message.deep_link(title, url, course.max))]
    if course.settings.practice != "off":
        practice = message.deep_link(f"{say(N_('Practice'))}: {title}", url, None)
        choices.append((say(N_("Add practice only")), practice))
    g.policy = {"form-action": "https: http:"}  # the LMS may send its own form on anywhere
    return page("deep-link.html", back=back, choices=choices, course=course)
