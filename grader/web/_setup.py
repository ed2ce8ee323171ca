"""The instructor's pages that set things up: the rules, and the LMS."""

import re
from dataclasses import replace
from typing import Any

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.assignment.dates import read_due
from grader.assignment.policy import remember
from grader.web._course import Course
from grader.web._service import address, page, site
from grader.web.instructor import course, read_number, save
from grader.web.settings import MOST_ATTEMPTS, Platform, change_settings

views = Blueprint("setup", __name__)
"""It is registered under the instructor's pages, whose check of the session it passes through."""


@views.get("/settings")
def settings() -> ResponseReturnValue:
    return page(
        "settings.html", rules=course().rules, settings=course().settings, most=MOST_ATTEMPTS
    )


@views.post("/settings")
def change() -> ResponseReturnValue:
    form, folder = request.form, site().folder

    def apply(current: Course) -> None:
        due = form.get("due", "").strip()
        rules = {
            "due": read_due(due) if due else None,
            "late_penalty": read_number("late_penalty") / 100,
            "per_day": "per_day" in form,
            "policy": form.get("policy", ""),
            "withhold": form.get("withhold", ""),
        }
        own: dict[str, Any] = {
            "max_attempts": form.get("max_attempts", 0, type=int),
            "solutions": form.get("solutions", ""),
            "practice": form.get("practice", ""),
        }
        replace(current.settings, **own)  # check these first, or a fault would save half the form
        remember(folder, rules)
        change_settings(folder, own)

    save(apply)
    return redirect(url_for(".settings", saved=1), 303)


@views.get("/lms")
def lms() -> ResponseReturnValue:
    accounts = site().accounts.all()
    return page(
        "lms.html",
        base=address(),
        platforms=course().settings.platforms,
        accounts=accounts,
        sent=sum(row.score is not None and not row.failures for row in accounts),
        failed=[row for row in accounts if row.failures],
    )


@views.post("/lms")
def register() -> ResponseReturnValue:
    form = {name: text.strip() for name, text in request.form.items()}
    issuer, client_id = form.get("issuer", ""), form.get("client_id", "")

    def ids(name: str) -> tuple[str, ...]:
        return tuple(re.findall(r"[^\s,]+", form.get(name, "")))

    def apply(current: Course) -> None:
        if "remove" in form:
            change_settings(
                site().folder, {"platforms": current.settings.others(issuer, client_id)}
            )
            return
        platform = Platform(
            issuer,
            client_id,
            ids("deployments"),
            form.get("login_url", ""),
            form.get("token_url", ""),
            form.get("keys_url", ""),
            form.get("site", ""),
            ids("courses"),
            "enrol" in form,
        )
        change_settings(site().folder, current.settings.registering(platform))

    if "retry" not in form:
        save(apply)
    site().accounts.hurry()
    return redirect(url_for(".lms", saved=1), 303)
