"""Telling which student of the class an LMS account is."""

from typing import Any

from grader.assignment.folder import assign
from grader.assignment.person_columns import tidy
from grader.assignment.roster import MAX_ID, Student
from grader.render.language import N_
from grader.web._course import Course
from grader.web._service import refuse, site
from grader.web.lti._protocol import CLAIM
from grader.web.settings import Platform
from grader.web.store.folder_sync import digest

_LEARNER = ("Learner", "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner")


def learner(course: Course, platform: Platform, claims: dict[str, Any]) -> str:
    """The student's id. The first launch settles it, so a changed email changes nothing."""
    accounts, subject = site().accounts, str(claims.get("sub") or "")
    student = accounts.student(platform.issuer, subject)
    if student is None and subject:
        account = _described(claims, digest(f"{platform.issuer} {subject}"))
        found = _matches(course, account)
        if not found and platform.enrol and any(r in _LEARNER for r in claims[CLAIM + "roles"]):
            course = site().edit(lambda latest: _enrol(latest, account))
            found = _matches(course, account)
        if len(found) > 1:
            refuse(403, N_("Your details in the LMS fit more than one student. Tell your teacher."))
        if found:
            student = found[0]
            if not accounts.join(platform.issuer, subject, student):
                refuse(403, N_("Another LMS account has come in as you. Tell your teacher."))
    if student is None or student not in course.students:
        refuse(403, N_("You are not on the list of this class. Tell your teacher."))
    return student


def _described(claims: dict[str, Any], code: str) -> Student:
    """From what the LMS itself vouches for. Custom fields can be set by any teacher."""

    def text(*path: str) -> str:
        value: Any = claims
        for name in path:
            value = value.get(name) if isinstance(value, dict) else None
        found = tidy(value)[:MAX_ID] if isinstance(value, str) else ""
        # An LMS that lacks a value may send the name of its variable.
        return found if found.isprintable() and not found.startswith("$") else ""

    number, email = text(CLAIM + "lis", "person_sourcedid"), text("email")
    aliases = {"number": number, "username": text(CLAIM + "ext", "user_username")}
    known = {role: alias for role, alias in aliases.items() if alias}
    return Student(number or email or f"lms-{code[:12]}", text("name"), email, known)


def _matches(course: Course, account: Student) -> list[str]:
    """The student whom the number, the email and the username point to, or else the rivals.

    They must agree, since some LMSs let people edit their own number.
    """
    ways = (
        (account.id, ("id", "number", "sis")),
        (account.email, ("email", "login")),
        (account.aliases.get("username", ""), ("username", "login")),
    )
    found = (
        {one.id for one in course.students.values() if wanted.casefold() in _names(one, roles)}
        for wanted, roles in ways
        if wanted
    )
    known = [ids for ids in found if ids] or [set()]
    return sorted(set.intersection(*known) or set.union(*known))


def _names(student: Student, roles: tuple[str, ...]) -> set[str]:
    known = {**student.aliases, "email": student.email}
    return {text.casefold() for text in (student.id, *(known.get(role, "") for role in roles))}


def _enrol(course: Course, account: Student) -> None:
    if not _matches(course, account):
        before = course.assignment
        assign(before.folder, before.exercises, [*before.students, account])
