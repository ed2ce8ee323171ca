"""Giving marks to the LMS, again and again until it has taken them."""

import threading
from typing import Any

from grader._errors import GraderError
from grader.web.course.course import Course
from grader.web.lti._protocol import Score, send_score
from grader.web.site import Site, log

_PAUSE = 1.0


def keep_passing_back(course: Course, stop: threading.Event) -> None:
    pause = _PAUSE
    while not stop.wait(pause):
        try:
            pause = 0 if pass_back(course) else _PAUSE
        except Exception as error:  # the database may be away for a while
            log.warning("Marks are waiting to be passed back: %s", _cause(error))
            pause = 10 * _PAUSE


def pass_back(course: Course) -> int:
    """Bring up to date the marks that are behind, and say how many were looked at."""
    count = 0
    for site in course.oldest_first:
        snapshot = site.current()
        for row in site.accounts.behind(snapshot.revision) if snapshot.settings.platforms else ():
            count += 1
            if site.accounts.claim(row):
                try:
                    _send(course, site, row)
                except Exception as error:  # whatever the LMS does, the mark is tried again
                    site.accounts.postpone(row, _cause(error))
    return count


def _send(course: Course, site: Site, row: Any) -> None:
    snapshot = site.current()
    platform = snapshot.settings.platform((row.issuer, row.client_id))
    if platform is None or row.student not in snapshot.students:
        raise GraderError("The LMS or the student is no longer listed.")
    submitted = site.store.submissions(row.student)
    result = snapshot.result(row.student, submitted)
    if result.state == "fault":
        raise GraderError("The grader failed on this student. See the review queue.")
    sent: dict[str, object] = {}
    # LTI has no way to excuse a student, so the LMS keeps whatever it has for them.
    has_mark = result.state == "graded" or (row.score is not None and result.state != "excused")
    if has_mark and result.max and (result.score, result.max) != (row.score, row.maximum):
        counted = (part.attempt.time for part in result.exercises if part.attempt)
        when = max(filter(None, counted), default=None)
        is_new = when is not None and when.timestamp() > (row.submitted or 0)
        key = course.registrations.signing_key(platform, site)
        score = Score(result.score, result.max, when, is_new)
        send_score(platform, key, row.lineitem, row.subject, score)
        sent = {"score": result.score, "maximum": result.max}
    if has_mark and submitted:
        sent["submitted"] = int(max(one.time for one in submitted).timestamp())
    site.accounts.settle(row, **sent, submissions=len(submitted), revision=snapshot.revision)


def _cause(error: Exception) -> str:
    return str(error).partition("\n")[0][:300] or type(error).__name__
