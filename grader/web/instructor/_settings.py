"""The instructor's page for an assignment's dates and rules."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.assignment.dates import read_due, time_after
from grader.assignment.policy import remember
from grader.render.language import N_
from grader.web._service import page, refuse, site
from grader.web._snapshot import Snapshot
from grader.web.instructor._saving import read_number, save, saving, snapshot
from grader.web.settings import MOST_ATTEMPTS, change_settings

views = Blueprint("settings", __name__)


@views.get("/settings")
def index() -> ResponseReturnValue:
    return page(
        "settings.html",
        rules=snapshot().rules,
        settings=snapshot().settings,
        most=MOST_ATTEMPTS,
        seen=len({student for student, _ in site().keys_seen()}),
    )


@views.post("/settings")
def change() -> ResponseReturnValue:
    form, folder = request.form, site().folder

    def apply(current: Snapshot) -> None:
        def date(name: str) -> datetime | None:
            text = form.get(name, "").strip()
            return read_due(text, current.rules.zone, starts=name == "opens") if text else None

        opens, due = date("opens") if "opens" in form else current.rules.opens, date("due")
        if opens and due and not time_after(due, opens):
            refuse(400, N_("Nothing was saved: the assignment would be due before it opens."))
        rules = {
            "opens": opens,
            "due": due,
            "late_penalty": read_number("late_penalty") / 100,
            "per_day": "per_day" in form,
            "policy": form.get("policy", ""),
            "withhold": form.get("withhold", ""),
            "absent_key": "absent_key" in form,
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
    return redirect(url_for(".index", saved=1), 303)


@views.post("/confirm")
def confirm() -> ResponseReturnValue:
    """The form names the date that the teacher saw, so it cannot confirm one that was set since."""
    with saving():
        site().edit(confirm=[read_number("date")])
    return redirect(url_for(".index", saved=1), 303)
