"""Telling whose each submission is."""

import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from grader._errors import GraderError
from grader.assignment.person_columns import IDENTIFIERS, folded
from grader.assignment.roster import MAX_ID, Student
from grader.responses._identifiers import Identifiers
from grader.responses._names import Names, is_same, is_spelling
from grader.responses.attempt import Attempt, Notice, Submission
from grader.tables.read import shortened

_ROLES = (*IDENTIFIERS, "file")
_FEW = 10

Fit: TypeAlias = Callable[[Attempt, Sequence[Student]], Student | None]
"""Which of these students' keys an attempt fits, if that is clear."""


@dataclass
class Matched:
    known: dict[Student, list[Submission]] = field(default_factory=dict)
    """Every student of the class, in order; one who handed in nothing has an empty list."""
    unknown: list[tuple[Student, Submission]] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


def match_roster(
    submissions: Sequence[Submission],
    students: Sequence[Student],
    same: Mapping[str, str],
    fit: Fit | None = None,
) -> Matched:
    """Give each submission to its student. `same` has the teacher's word on mistyped ids.

    With `fit`, a row whose id is one student's and whose name is another's goes to neither.
    """
    matcher = _Matcher(submissions, students, same, fit)
    for submission in submissions:
        matcher.place(submission)
    matcher.matched.notices += _inexact(matcher.loosely)
    if fit:
        matcher.matched.notices += _perhaps_borrowed(matcher.matched.known, fit)
    return matcher.matched


class _Matcher:
    def __init__(
        self,
        submissions: Sequence[Submission],
        students: Sequence[Student],
        same: Mapping[str, str],
        fit: Fit | None,
    ) -> None:
        self._submissions, self._students, self._fit = submissions, students, fit
        self._index, self._names = Identifiers(students), Names(students)
        for typed, meant in same.items():
            if meant not in self._index.by_id:
                raise GraderError(f"--match '{typed}={meant}': '{meant}' is not in the class.")
        self._told = {typed.casefold(): self._index.by_id[meant] for typed, meant in same.items()}
        self.matched = Matched({student: [] for student in students})
        self.loosely: list[tuple[Submission, str, Student]] = []

    def place(self, submission: Submission) -> None:
        written = _identifiers(submission)
        found = self._index.find(written)
        if settled := self._settled(submission, found):
            self.matched.known[settled].append(submission)
        elif len(found) != 1 or (
            self._fit and self._is_of_another(submission, found[0], self._fit)
        ):
            self._hold_out(submission, found)
        else:
            self.matched.known[found[0]].append(submission)
            if not self._index.spells(first := next(iter(written.values())), found[0]):
                self.loosely.append((submission, first, found[0]))

    def _settled(self, submission: Submission, found: Sequence[Student]) -> Student | None:
        if not self._told:
            return None
        if exact := self._told.get(_signature(submission).casefold()):
            return exact
        name = submission.person.get("name", "")
        texts = (text.casefold() for text in (*_identifiers(submission).values(), name))
        told = next((self._told[text] for text in texts if text in self._told), None)
        # `--match 007=012` is for the row that borrowed 007, and not for that student's own.
        if told and len(found) == 1 and name and is_same(name, found[0].name):
            return None if self._is_shared(found[0]) else told
        return told

    @cached_property
    def _names_used(self) -> dict[Student, set[str]]:
        used: dict[Student, set[str]] = {}
        for one in self._submissions:
            if name := one.person.get("name"):
                for student in self._index.find(_identifiers(one)):
                    used.setdefault(student, set()).add(name)
        return used

    def _is_shared(self, student: Student) -> bool:
        """Whether their id was used both with their own name and with some other."""
        return len({is_spelling(name, student.name) for name in self._names_used[student]}) > 1

    def _is_of_another(self, submission: Submission, student: Student, fit: Fit) -> bool:
        name, attempt = submission.person.get("name", ""), submission.attempt
        if not (name and student.name) or is_same(name, student.name) or not folded(name):
            return False
        if is_spelling(name, student.name):
            # Maria may have typed Mario, but there may also be a Mario in the class.
            if others := self._names.called(name):
                return fit(attempt, [student, *others]) != student
            # A surname alone may be that of several, and then only the key can tell.
            others = [one for one in self._names.perhaps_called(name) if one != student]
            return bool(others) and fit(attempt, [student, *others]) in others
        if self._index.spells(name, student):
            return False
        if self._names.called(name):
            return True
        if (owner := fit(attempt, self._students)) != student and (
            owner or self._names.perhaps_called(name) or self._is_shared(student)
        ):
            return True
        message = (
            f"'{shortened(name)}' in {shortened(attempt.source)} was taken for {student.label}."
        )
        self.matched.notices.append(Notice("matched", message, student.id, attempt.source))
        return False

    def _hold_out(self, submission: Submission, found: Sequence[Student]) -> None:
        student, source = _as_written(submission), submission.attempt.source
        has_id = bool(_identifiers(submission))
        if len(found) > 1:
            why = f"could be {' or '.join(other.label for other in found[:3])}"
        elif found:
            why = f"has the id of {found[0].label} and another name"
        else:
            why = "is not in the class" if has_id else "has no id or email"
        who = student.label if has_id else shortened(student.name) or "Somebody"
        message = f"{who}, in {shortened(source)}, {why}, and was not marked."
        typed = _signature(submission) if found else student.id if has_id else student.name
        message += self._advice(submission, typed, bool(found))
        self.matched.unknown.append((student, submission))
        self.matched.notices.append(Notice("unknown", message, student.id, source))

    def _advice(self, submission: Submission, typed: str, is_conflict: bool) -> str:
        person = submission.person
        named = self._names.perhaps_called(person.get("name", ""))
        named = named or self._index.by_mailbox(person.get("email", ""))
        by_name = named[0] if len(named) == 1 else None
        by_key = self._fit(submission.attempt, self._students) if self._fit else None
        advice = f" The answers fit the key of {by_key.label}." if by_key else ""
        if not typed:
            return advice + " Add the id to the file."
        for likely in dict.fromkeys(one for one in (by_name, by_key) if one):
            advice += f" If it is {likely.label}, add --match {_quoted(typed, likely.id)}."
        if is_conflict and not (by_name or by_key):
            advice += f" Say whose it is with --match {_quoted(typed, 'ID')}."
        return advice


def _perhaps_borrowed(known: Mapping[Student, Sequence[Submission]], fit: Fit) -> Iterator[Notice]:
    """Where an id is on several rows, those with no name whose answers are a classmate's.

    They are marked, since a student may also have copied. An LMS that numbers the attempts has
    checked who made them.
    """
    students = list(known)
    for student, own in known.items():
        for one in own if len(own) > 1 else ():
            attempt = one.attempt
            if one.person.get("name") or attempt.number or fit(attempt, [student]):
                continue
            if owner := fit(attempt, students):
                message = (
                    f"{student.label}, in {shortened(attempt.source)}, has answers that fit the "
                    f"key of {owner.label}. If that row is the latter's, correct its id."
                )
                yield Notice("matched", message, student.id, attempt.source)


def _quoted(typed: str, meant: str) -> str:
    text = f"{shortened(typed, 300)}={meant}"
    return f"'{text}'" if shlex.quote(text) == text else shlex.quote(text)


def _signature(submission: Submission) -> str:
    """All that a row says of its student, which tells it from that of the id's real owner."""
    return " ".join([*_identifiers(submission).values(), submission.person.get("name", "")]).strip()


def _inexact(loosely: Sequence[tuple[Submission, str, Student]]) -> list[Notice]:
    """A notice for each id that was not exact; one for a whole column that lost its zeros."""
    notices: list[Notice] = []
    zeros: list[Notice] = []
    for submission, text, student in loosely:
        source = submission.attempt.source
        message = f"'{shortened(text)}' in {shortened(source)} was taken for {student.label}."
        notice = Notice("matched", message, student.id, source)
        (zeros if text == student.id.lstrip("0") else notices).append(notice)
    if len(zeros) > _FEW:
        message = f"{zeros[0].message} So were {len(zeros) - 1} more ids without their zeros."
        zeros = [Notice("matched", message)]
    return notices + zeros


def id_finder(students: Sequence[Student]) -> Callable[[str], str]:
    """For a teacher's id or email: the id of the one student whom it fits, or else the text."""
    index = Identifiers(students)
    return lambda text: found[0].id if len(found := index.find({"id": text})) == 1 else text


def match_by_id(submissions: Sequence[Submission]) -> Matched:
    """With no roster, the class is whoever answered. A row without an id is named by its place."""
    matched = Matched()
    students: dict[str, Student] = {}
    for submission in submissions:
        student = _as_written(submission)
        if not _identifiers(submission):
            source = submission.attempt.source
            message = f"There is no id in {source}: it is marked as {student.label}."
            matched.notices.append(Notice("unknown", message, student.id, source))
        text = student.id.casefold() if "@" in student.id else student.id
        matched.known.setdefault(students.setdefault(text, student), []).append(submission)
    return matched


def _identifiers(submission: Submission) -> dict[str, str]:
    return {role: submission.person[role] for role in _ROLES if role in submission.person}


def _as_written(submission: Submission) -> Student:
    person = submission.person
    name = next(iter(_identifiers(submission).values()), submission.attempt.source)
    aliases = {role: person[role] for role in (*IDENTIFIERS[1:], "section") if role in person}
    return Student(name[:MAX_ID], person.get("name", ""), aliases.pop("email", ""), aliases)
