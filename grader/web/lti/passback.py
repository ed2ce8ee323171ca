"""Giving marks to the LMS, again and again until it has taken them."""

import threading
from typing import Any

from grader._errors import GraderError
from grader.web._course import Course
from grader.web.lti._protocol import send_score
from grader.web.site import Site, log

_PAUSE = 1.0


def keep_passing_back(site: Site, stop: threading.Event) -> None:
    """It also keeps the folder in step on a server that nobody is asking."""
    pause = _PAUSE
    while not stop.wait(pause):
        try:
            pause = 0 if pass_back(site) else _PAUSE
        except Exception as error:  # the database may be away for a while
            log.warning("Marks are waiting to be passed back: %s", _cause(error))
            pause = 10 * _PAUSE


def pass_back(site: Site) -> int:
    """Bring up to date the marks that are behind, and say how many were looked at."""
    course = site.current()
    rows = site.accounts.behind(course.revision) if course.settings.platforms else ()
    for row in rows:
        if site.accounts.claim(row):
            try:
                _send(site, site.current(), row)
            except Exception as error:  # whatever the LMS does, the mark is tried again
                site.accounts.postpone(row, _cause(error))
    return len(rows)


def _send(site: Site, course: Course, row: Any) -> None:
    platform = course.settings.platform(row.issuer, row.client_id)
    if platform is None or row.student not in course.students:
        raise GraderError("The LMS or the student is no longer listed.")
    submitted = site.store.submissions(row.student)
    result = course.result(row.student, submitted)
    if result.state == "fault":
        raise GraderError("The grader failed on this student. See the review queue.")
    sent = {}
    has_mark = result.state == "graded" or row.score is not None
    if has_mark and result.max and (result.score, result.max) != (row.score, row.maximum):
        key = site.accounts.tool_key
        send_score(platform, key, row.lineitem, row.subject, result.score, result.max)
        sent = {"score": result.score, "maximum": result.max}
    site.accounts.settle(row, **sent, submissions=len(submitted), revision=course.revision)


def _cause(error: Exception) -> str:
    return str(error).partition("\n")[0][:300] or type(error).__name__
