"""The instructor's page for the whole course: its assignments and its totals."""

from dataclasses import replace
from functools import partial
from typing import Any

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from grader.render.language import N_
from grader.web._service import course, course_url, now, page, refuse
from grader.web.course.members import clashes
from grader.web.course.totals import totals
from grader.web.instructor._saving import read_number, saving
from grader.web.settings import change_settings
from grader.web.site import Site

views = Blueprint("course", __name__)


@views.get("/course")
def index() -> ResponseReturnValue:
    served = course()
    served.refresh()
    columns, rows = totals(served, now())
    return page(
        "course.html",
        rows=[(site, site.snapshot, site.results(site.snapshot)) for site in served.sites.values()],
        columns=columns,
        totals=rows,
        beside=served.beside(),
        clashes=clashes(served.members()),
    )


@views.post("/course/weights")
def weigh() -> ResponseReturnValue:
    changes: dict[Site, dict[str, Any]] = {}
    with saving():
        for name, site in course().sites.items():
            changes[site] = {"drop_lowest": request.form.get("drop_lowest", -1, type=int)}
            if f"weight-{name}" in request.form:  # not if added since the page was loaded
                changes[site]["weight"] = read_number(f"weight-{name}")
            replace(site.snapshot.settings, **changes[site])  # check all before any is saved
        for site, change in changes.items():
            site.edit(partial(lambda new, old: change_settings(old.assignment.folder, new), change))
    return redirect(course_url(".index", saved=1), 303)


@views.post("/course/folders")
def add() -> ResponseReturnValue:
    served, form = course(), request.form
    with saving():
        if (site := served.sites.get(form.get("remove", ""))) and served.is_added(site):
            served.add(site.folder, served=False)
        elif found := [one for one in served.beside() if one.name == form.get("folder")]:
            served.add(found[0])
        else:
            refuse(409, N_("This form is out of date, and nothing was saved. Load its page again."))
    return redirect(course_url(".index"), 303)
