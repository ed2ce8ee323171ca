"""The course's totals, from the marks as they stand."""

from dataclasses import replace
from datetime import datetime

from grader.grading.totals import Column, Total, course_totals
from grader.web.course.course import Course
from grader.web.course.members import clashes


def totals(course: Course, now: datetime) -> tuple[list[Column], list[Total]]:
    """A column for each assignment that has opened, and a total for each student."""
    everyone = course.members()
    shared_ids = set(clashes(everyone))
    # People who share an id each keep a row, under the name of their first assignment.
    ids = {
        (site, one.student.id): f"{one.student.id} ({next(iter(one.links)).name})"
        for one in everyone
        if one.student.id in shared_ids
        for site in one.links
    }
    columns, weights = [], {}
    for name, site in course.sites.items():
        if (snapshot := site.current()).has_opened(now):
            column = Column.of(name, site.results(snapshot))
            entries = [
                e._replace(
                    student=replace(e.student, id=ids.get((site, e.student.id), e.student.id))
                )
                for e in column.entries
            ]
            columns.append(replace(column, entries=entries))
            weights[name] = snapshot.settings.weight
    return columns, course_totals(columns, weights, course.drop_lowest)
