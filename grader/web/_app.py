"""The WSGI application: its pages, the headers on every response, and what a failure looks like."""

import secrets

from flask import Flask, g, request
from flask.typing import ResponseReturnValue
from sqlalchemy.exc import SQLAlchemyError
from werkzeug.exceptions import HTTPException, NotFound
from werkzeug.wrappers import Response

from grader._text import LANGUAGES
from grader.render.language import N_
from grader.web import _access, _practice, _student
from grader.web._limits import MAX_BODY
from grader.web._mounts import mounted
from grader.web._service import Refusal, Service, assets, page, say, service
from grader.web._signer import Signer
from grader.web.course.course import Course
from grader.web.instructor import marks
from grader.web.lti import launch
from grader.web.site import log

_POLICY = {
    "default-src": "'none'",
    "script-src": "'self'",
    "style-src": "'self'",
    "img-src": "data:",
    "font-src": "data:",
    "connect-src": "'self'",
    "form-action": "'self'",
    "base-uri": "'none'",
}
_MESSAGES = {
    404: N_("There is no such page."),
    413: N_("That is more text than a form here takes."),
    429: N_("That was too many requests. Wait a minute, then load this page again."),
    500: N_("Something went wrong on the server. Try again, and tell your teacher if it lasts."),
    503: N_("The database does not answer. Load this page again in a moment."),
}


def create_app(course: Course | None, url: str = "") -> Flask:
    """The service for a course, or with None for the bank. `url` is its public address."""
    app = Flask("grader.web", static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=MAX_BODY)
    secret = course.secret if course else secrets.token_hex(32)
    app.extensions["grader"] = Service(course, Signer(secret, https=url.startswith("https:")), url)
    for module in (_access, _student, _practice, marks, launch):
        app.register_blueprint(module.views)
    app.add_url_rule("/health", "health", lambda: Response("ok\n"))
    app.add_url_rule("/static/<name>", "static", _asset)
    app.after_request(_protect)
    app.register_error_handler(Exception, _failure)
    app.wsgi_app = mounted(app.wsgi_app, course)  # type: ignore[assignment]
    return app


def _asset(name: str) -> Response:
    if name not in assets():
        raise NotFound
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(assets()[name], headers={"Cache-Control": "max-age=86400"}, mimetype=kind)


def _protect(response: Response) -> Response:
    here, headers = service(), response.headers
    platforms = here.course.registrations.all() if here.course else ()
    framers = " ".join(sorted({origin for one in platforms for origin in one.origins}))
    policy = _POLICY | {"frame-ancestors": framers or "'none'"} | g.get("policy", {})
    headers["Content-Security-Policy"] = "; ".join(map(" ".join, policy.items()))
    headers["Referrer-Policy"] = "no-referrer"
    headers["X-Content-Type-Options"] = "nosniff"
    headers["X-Robots-Tag"] = "noindex"
    headers.setdefault("Cache-Control", "no-store")
    if request.query_string and (lang := request.args.get("lang", "")) in LANGUAGES:
        here.signer.set_cookie(response, "lang", lang, lms=bool(platforms))
    return response


def _failure(error: Exception) -> ResponseReturnValue:
    headers = []
    if isinstance(error, HTTPException):
        code, headers = error.code or 500, error.get_headers()
    else:
        code = 503 if isinstance(error, SQLAlchemyError) else 500
        # Log the route and not the path, which may hold a student's secret link.
        log.error("%s %s failed", request.method, request.url_rule, exc_info=error)
    if isinstance(error, Refusal):
        message = str(error.description)
    else:
        message = say(_MESSAGES.get(code, N_("This request was not understood.")))
    return page("notice.html", message=message), code, headers
