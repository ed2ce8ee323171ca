"""Joining a later roster to a class that already has its values."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from grader.assignment.roster import Student, bare_number
from grader.files.atomic import write_file
from grader.files.stored import stored, stored_text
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
    return [sign for sign in (student.email.casefold(), bare_number(student.id)) if sign]


def _updated(old: Student, new: Student) -> Student:
    aliases = {**old.aliases, **new.aliases} | ({"id": new.id} if new.id != old.id else {})
    return Student(old.id, new.name or old.name, new.email or old.email, aliases)


def student_from(entry: Mapping[str, Any]) -> Student:
    aliases = {role: str(text) for role, text in entry.get("aliases", {}).items()}
    name, email = str(entry.get("name", "")), str(entry.get("email", ""))
    return Student(str(entry["student"]), name, email, aliases)


def read_details(folder: Path) -> dict[str, Student]:
    with stored(folder / FILE) as content:
        return {student.id: student for student in map(student_from, content.get("students", ()))}


def write_details(folder: Path, changed: Sequence[Student]) -> None:
    students = read_details(folder) | {student.id: student for student in changed}
    entries = [
        {"student": one.id, "name": one.name, "email": one.email, "aliases": dict(one.aliases)}
        for one in students.values()
    ]
    write_file(folder / FILE, stored_text(students=entries))
