"""Telling which student of the course an LMS account is."""

from collections.abc import Iterable
from typing import Any

from grader.assignment.folder import assign
from grader.assignment.person_columns import tidy
from grader.assignment.roster import MAX_ID, Student
from grader.render.language import N_
from grader.web._service import course, now, refuse
from grader.web._snapshot import Snapshot
from grader.web.lti._protocol import CLAIM
from grader.web.settings import Platform
from grader.web.site import Site
from grader.web.store.folder_sync import digest

_LEARNER = ("Learner", "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner")
_NOT_LISTED = N_("You are not on the list of this class. Tell your teacher.")


def learner(target: Site | None, platform: Platform, claims: dict[str, Any]) -> tuple[Site, str]:
    """An assignment of the student's, which is `target` if there is one, and their id there.

    The first launch settles who they are, so a changed email changes nothing.
    """
    served, issuer, subject = course(), platform.issuer, str(claims.get("sub") or "")
    if not subject:
        refuse(403, _NOT_LISTED)
    sites = list(dict.fromkeys([*filter(None, [target]), *reversed(served.oldest_first)]))
    account = _described(claims, digest(f"{issuer} {subject}"))
    home, student = _tied(sites, issuer, subject) or _listed(sites, account) or (None, account)
    theirs = _assignments(home, student.id) if home else []
    if not theirs or (target and target not in theirs):
        may_join = platform.enrol and any(role in _LEARNER for role in claims[CLAIM + "roles"])
        if theirs and target and student.id in target.snapshot.students:
            refuse(403, _NOT_LISTED)  # its roster has somebody else under their id
        home, student = _joining([target] if target else sites, student, account, may_join)
        theirs = _assignments(home, student.id)
    tied = {site: site.accounts.subject(issuer, student.id) for site in theirs}
    home = target or theirs[0]
    is_taken = subject not in tied.values() and any(tied.values())
    if is_taken or not home.accounts.join(issuer, subject, student.id):
        refuse(403, N_("Another LMS account has come in as you. Tell your teacher."))
    for site in theirs:
        if tied[site] is None:
            site.accounts.join(issuer, subject, student.id)
    return home, student.id


def _tied(sites: Iterable[Site], issuer: str, subject: str) -> tuple[Site, Student] | None:
    for site in sites:
        if student := site.snapshot.students.get(site.accounts.student(issuer, subject) or ""):
            return site, student
    return None


def _listed(sites: Iterable[Site], account: Student) -> tuple[Site, Student] | None:
    for site in sites:
        if len(found := _matches(site.snapshot, account)) > 1:
            refuse(403, N_("Your details in the LMS fit more than one student. Tell your teacher."))
        if found:
            return site, site.snapshot.students[found[0]]
    return None


def _assignments(home: Site, student: str) -> list[Site]:
    """Those that this student's link opens."""
    course().refresh()
    token = home.links.standing(student)[1]
    return [site for site in course().oldest_first if site.links.standing(student)[1] == token]


def _joining(
    sites: list[Site], student: Student, account: Student, may_join: bool
) -> tuple[Site, Student]:
    """Their place in these assignments, to the open ones of which they are added if need be."""

    def enrol(snapshot: Snapshot) -> None:
        before = snapshot.assignment
        if student.id not in snapshot.students and not _matches(snapshot, account):
            assign(before.folder, before.exercises, [*before.students, student])

    if found := _listed(sites, account):  # this roster has them under another id
        return found
    for site in sites if may_join else ():
        if site.snapshot.has_opened(now()) and student.id not in site.snapshot.students:
            found = site, site.edit(enrol).students.get(student.id, student)
    if not (found and student.id in found[0].snapshot.students):
        refuse(403, _NOT_LISTED)
    return found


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


def _matches(snapshot: Snapshot, account: Student) -> list[str]:
    """The student whom the number, the email and the username point to, or else the rivals.

    They must agree, since some LMSs let people edit their own number.
    """
    ways = (
        (account.id, ("id", "number", "sis")),
        (account.email, ("email", "login")),
        (account.aliases.get("username", ""), ("username", "login")),
    )
    found = (
        {one.id for one in snapshot.students.values() if wanted.casefold() in _names(one, roles)}
        for wanted, roles in ways
        if wanted
    )
    known = [ids for ids in found if ids] or [set()]
    return sorted(set.intersection(*known) or set.union(*known))


def _names(student: Student, roles: tuple[str, ...]) -> set[str]:
    known = {**student.aliases, "email": student.email}
    return {text.casefold() for text in (student.id, *(known.get(role, "") for role in roles))}
