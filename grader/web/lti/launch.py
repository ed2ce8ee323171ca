"""The way in from an LMS: LTI 1.3's login, launch and deep linking."""

import secrets
import threading
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.render.language import N_
from grader.web._access import PREVIEW, require_open, sign_in, throttle
from grader.web._service import (
    address,
    course,
    course_url,
    mount,
    page,
    refuse,
    say,
    service,
    site_url,
    title_of,
)
from grader.web._signer import same
from grader.web.lti._learners import learner
from grader.web.lti._protocol import CLAIM, DEEP_LINKING, GRADES, SCORE, Launch, public_keys
from grader.web.settings import Platform, origin
from grader.web.site import Site, log
from grader.web.store.links import INSTRUCTOR

LOGIN_SECONDS = 600
_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
_LOGIN_FIELDS = ("iss", "client_id", "login_hint", "lti_message_hint")
_CONNECTING = threading.Lock()

views = Blueprint("lti", __name__, url_prefix="/lti")


@views.before_request
def _count() -> None:
    throttle("address", request.remote_addr)
    course().refresh()


@views.get("/keys")
def keys() -> ResponseReturnValue:
    return public_keys(course().registrations.keys())


@views.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    given = {name: request.values[name] for name in _LOGIN_FIELDS if request.values.get(name)}
    platform = course().registrations.find(given.get("iss"), given.get("client_id"))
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
        "redirect_uri": _launch_address(),
        "state": signer.sign("state", state),
        "nonce": nonce,
    } | {name: text for name, text in given.items() if name.endswith("_hint")}
    return f"{platform.login_url}{'&' if '?' in platform.login_url else '?'}{urlencode(query)}"


def _launch_address() -> str:
    """Where this request came in, which for an older registration is under its assignment."""
    return address(f"{mount().prefix}/lti/launch")


@views.post("/launch")
def launch() -> ResponseReturnValue:
    platform, message, claims = _verify()
    is_test = _TEST_USER in claims[CLAIM + "roles"]
    teaches = message.check_teacher_access() or message.check_teaching_assistant_access()
    teaches = teaches and not is_test
    _check_course(platform, str(claim(claims, CLAIM + "context").get("id", "")), teaches)
    if message.is_deep_link_launch() and teaches:
        return _deep_link_page(message, claims)
    if not message.is_resource_launch():
        refuse(403, N_("This kind of launch is not open to you here."))
    target = _target(platform, claims)
    is_practice = claim(claims, CLAIM + "custom").get("page") == "practice"
    first = "practice.index" if is_practice and target else "student.home"
    here, person = target or course().oldest_first[0], INSTRUCTOR if teaches else PREVIEW
    if teaches:
        first = "instructor.marks"
    elif not is_test:
        if target:
            require_open(target.snapshot)
        here, person = learner(target, platform, claims)
        grades = claim(claims, GRADES)
        lineitem = str(grades.get("lineitem"))
        is_graded = SCORE in (grades.get("scope") or ()) and platform.may_call(lineitem)
        if target and is_graded and not is_practice:
            here.accounts.aim(platform.issuer, str(claims["sub"]), platform.client_id, lineitem)
        if len(platform.courses) < 2:  # each course in the LMS has columns of its own
            for one in course().oldest_first:
                one.accounts.aim_the_rest(platform.issuer)
    onward = site_url(target, first) if target else course_url(first)
    response = sign_in(redirect(onward, 303), here, person, lms=True)
    if not teaches and service().signer.cookie("instructor"):
        # On a shared computer, the last person to come in from the LMS may have been a teacher.
        service().signer.set_cookie(response, "instructor", "", lms=True)
    return response


def _target(platform: Platform, claims: dict[str, Any]) -> Site | None:
    """The assignment that the activity is for. None leads to the list, and aims no mark."""
    served, custom = course(), claim(claims, CLAIM + "custom")
    if "grader_assignment" in custom:
        # The id survives a folder's renaming, and the name tells apart two that share an id.
        found = [one for one in served.oldest_first if one.store.id == custom["grader_assignment"]]
        named = served.sites.get(str(custom.get("grader_folder")))
        if not (found or named):
            refuse(404, N_("This assignment is no longer served. Tell your teacher."))
        return named if named and (named in found or not found) else found[0]
    if mount().prefix:
        return mount().site
    owners = served.registrations.owners(platform)
    if len(owners) > 1:  # they were served at this address, one after another
        column = platform.client_id, claim(claims, GRADES).get("lineitem")
        owners = [one for one in owners if column in list(one.accounts.columns(platform.issuer))]
    return owners[0] if len(owners) == 1 else None


def claim(claims: dict[str, Any], name: str) -> dict[str, Any]:
    found = claims.get(name)
    return found if isinstance(found, dict) else {}


def _verify() -> tuple[Platform, Launch, dict[str, Any]]:
    signer, registrations = service().signer, course().registrations
    if error := request.form.get("error"):
        reason = ": ".join(filter(None, [error, request.form.get("error_description")]))[:300]
        log.warning("An LMS refused a login: %r", reason)
        refuse(403, N_("Your LMS did not sign you in. Its reason: {reason}"), reason=reason)
    stale = N_("This launch has expired or was already used. Open the activity again.")
    if not (state := signer.read("state", request.form.get("state"), LOGIN_SECONDS)):
        refuse(403, stale)
    issuer, client_id, nonce, browser = state
    if not same(browser, signer.mac("browser", signer.cookie("launch"))):
        refuse(403, N_("Allow cookies for this site, or open the activity in a new window."))
    if (platform := registrations.find(issuer, client_id)) is None:
        refuse(403, N_("This LMS is not registered with this assignment. Tell your teacher."))
    key = registrations.signing_key(platform, mount().site)
    message = Launch(request.form.get("id_token", ""), platform, key)
    try:
        claims = message.verified()
    except Exception as error:  # the library raises all sorts for a malformed token
        log.warning("A launch from %s was refused: %r", issuer, str(error)[:300])
        refuse(403, N_("The launch from your LMS was refused: {reason}"), reason=str(error)[:300])
    accounts = course().oldest_first[0].accounts
    if claims.get("nonce") != nonce or not accounts.spend(nonce, 6 * LOGIN_SECONDS):
        refuse(403, stale)
    return platform, message, claims


def _check_course(platform: Platform, context: str, teaches: bool) -> None:
    """An LMS may offer the tool in every course, and their teachers must not see this one's key."""
    with _CONNECTING:
        registrations = course().registrations
        platform = registrations.find(*platform.key) or platform
        if teaches and not platform.courses:
            platform = replace(platform, courses=(context or "-",))
            registrations.save(platform)
    if platform.courses and (context or "-") not in platform.courses:
        refuse(
            403,
            N_("This assignment belongs to another course. Its teacher can add this one, “{id}”."),
            id=context or "-",
        )


def _deep_link_page(message: Launch, claims: dict[str, Any]) -> str:
    back = str(claim(claims, DEEP_LINKING).get("deep_link_return_url"))
    if not origin(back):
        refuse(400, N_("The launch from your LMS was refused: {reason}"), reason="return URL")
    choices, url = {}, _launch_address()
    for one in course().sites.values():
        title, custom = (
            title_of(one),
            {"grader_assignment": one.store.id, "grader_folder": one.name},
        )
        placed = message.deep_link(title, url, custom, one.snapshot.max)
        choices[one] = [(say(N_("Add the assignment")), placed)]
        if one.snapshot.settings.practice != "off":
            title = f"{say(N_('Practice'))}: {title}"
            placed = message.deep_link(title, url, custom | {"page": "practice"})
            choices[one].append((say(N_("Add practice only")), placed))
    g.policy = {"form-action": "https: http:"}  # the LMS may send its own form on anywhere
    return page("deep-link.html", back=back, choices=choices)
