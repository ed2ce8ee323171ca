"""Joining a later roster to a class that already has its values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.assignment.roster import Student, bare_number
from grader.files.atomic import write_file
from grader.files.stored import Entries, Text, read_stored, stored_text
from grader.tables.read import quoted

# The record of values is only appended to, so a corrected name or email is kept here.
FILE = "students.json"


def enrolled(
    before: Sequence[Student], roster: Sequence[Student], tell: Callable[[str], object]
) -> list[Student]:
    """The class in its old order and with the roster's details, then those who are new.

    Nobody is dropped, and somebody who is listed under another id keeps their first one.
    """
    students = {student.id: student for student in before}
    listed = {student.id for student in roster}
    missing = {student.id: student for student in before if student.id not in listed}
    by_sign = {sign: student.id for student in missing.values() for sign in _signs(student)}
    for student in roster:
        former = [by_sign[sign] for sign in _signs(student) if by_sign.get(sign) in missing]
        old = students.get(student.id)
        if old is None and former:
            old = missing.pop(former[0])
            tell(f"{student.label} is already in the class as '{old.id}', and keeps that id.")
        students[(old or student).id] = _updated(old, student) if old else student
    if missing:
        tell(f"Not in this roster, but kept in the class: {quoted(list(missing))}.")
    return list(students.values())


def _signs(student: Student) -> list[str]:
    # A folder may hold an id or a username with the # that Brightspace puts before it.
    names = [text.removeprefix("#") for text in (student.id, student.aliases.get("username", ""))]
    return [sign for sign in (student.email.casefold(), bare_number(student.id), *names) if sign]


def _updated(old: Student, new: Student) -> Student:
    aliases = {**old.aliases, **new.aliases} | ({"id": new.id} if new.id != old.id else {})
    return Student(old.id, new.name or old.name, new.email or old.email, aliases)


@dataclass(kw_only=True)
class StoredStudent:
    student: Text
    name: Text = ""
    email: Text = ""
    aliases: dict[str, Text] = field(default_factory=dict)

    def as_student(self) -> Student:
        return Student(self.student, self.name, self.email, self.aliases)


@dataclass
class _Details:
    students: Entries[StoredStudent] = ()


def read_details(folder: Path) -> dict[str, Student]:
    return {one.student: one.as_student() for one in read_stored(folder / FILE, _Details).students}


def write_details(folder: Path, changed: Sequence[Student]) -> None:
    students = read_details(folder) | {student.id: student for student in changed}
    entries = [
        {"student": one.id, "name": one.name, "email": one.email, "aliases": dict(one.aliases)}
        for one in students.values()
    ]
    write_file(folder / FILE, stored_text(students=entries))
