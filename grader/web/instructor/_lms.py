"""The instructor's page for the LMS: registrations, and marks that have not been taken."""

import re

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from grader.web._service import address, course, course_url, page
from grader.web.instructor._saving import saving
from grader.web.settings import Platform

views = Blueprint("lms", __name__)


@views.get("/lms")
def index() -> ResponseReturnValue:
    served = course()
    served.refresh()
    rows = [(site, row) for site in served.sites.values() for row in site.accounts.all()]
    return page(
        "lms.html",
        base=address(),
        platforms=served.registrations.all(),
        accounts=len({(row.issuer, row.subject) for _, row in rows}),
        sent=sum(row.score is not None and not row.failures for _, row in rows),
        failed=[(site, row) for site, row in rows if row.failures],
    )


@views.post("/lms")
def register() -> ResponseReturnValue:
    served, form = course(), {name: text.strip() for name, text in request.form.items()}
    key = form.get("issuer", ""), form.get("client_id", "")

    def ids(name: str) -> tuple[str, ...]:
        return tuple(re.findall(r"[^\s,]+", form.get(name, "")))

    with saving():
        served.refresh()
        if "remove" in form:
            served.registrations.remove(key)
        elif "retry" not in form:
            platform = Platform(
                *key,
                ids("deployments"),
                form.get("login_url", ""),
                form.get("token_url", ""),
                form.get("keys_url", ""),
                form.get("site", ""),
                ids("courses"),
                "enrol" in form,
            )
            served.registrations.save(platform, for_course=served.several)
    for site in served.sites.values():
        site.accounts.hurry()
    return redirect(course_url(".index", saved=1), 303)
