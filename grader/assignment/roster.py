"""Reading the list of a class."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from grader._errors import GraderError, at, suggest
from grader.assignment import person_columns
from grader.assignment.person_columns import IDENTIFIERS, MEANINGS, folded
from grader.tables.cells import Moment, SheetRow
from grader.tables.read import Sheet, quoted, read_table, shortened

MAX_ID = 200
_NUMERIC = re.compile(r"(\d+|\d{1,3}(?:[., ]\d{3})+)(?:[.,]00?)?")
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_NOT_ABOUT_A_STUDENT = ("time", "attempt", "state")


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)
    """What else the roster had, by role: number, sis, username, login, canvas, section."""

    @property
    def label(self) -> str:
        """The id and name, for a message."""
        name = f" ({shortened(self.name)})" if self.name else ""
        return shortened(self.id) + name


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...] = ()
    """Warnings, each a sentence: rows that were repeated, left out or had no id."""
    columns: tuple[tuple[str, str], ...] = ()
    """Each heading that was used, and what it was taken for."""


def read_roster(
    path: Path, *, sheet: str | None = None, columns: Mapping[str, str] | None = None
) -> Roster:
    """The students of a roster, in its order. `columns` gives the role of unusual headings."""
    wanted = {folded(heading): role for heading, role in (columns or {}).items()}
    table = read_table(
        path,
        lambda cells: person_columns.likeness(cells) + 3 * sum(folded(c) in wanted for c in cells),
        sheet,
    )
    person_columns.drop_brightspace_marks(table)
    with at(path):
        roles = _roles(table, columns or {})
        return _roster(table, roles)


def _roles(table: Sheet, columns: Mapping[str, str]) -> dict[str, list[int]]:
    places = {folded(heading): index for index, heading in enumerate(table.headings)}
    chosen = {}
    for heading, role in columns.items():
        if folded(heading) not in places:
            raise GraderError(f"there is no column '{heading}'.{suggest(heading, table.headings)}")
        if role not in MEANINGS:
            raise GraderError(f"a roster has no '{role}'.{suggest(role, MEANINGS)}")
        chosen[role] = places[folded(heading)]
    roles = person_columns.find_roles(table.headings, chosen)
    if not roles.keys() & IDENTIFIERS:
        raise GraderError(
            f"no column holds the students' ids: row {table.heading_row} has "
            f"{quoted(table.headings)}. Head one column 'id', 'Matricola' or 'email', "
            "or choose it with --column 'HEADING=id'."
        )
    return {role: found for role, found in roles.items() if role not in _NOT_ABOUT_A_STUDENT}


def _roster(table: Sheet, roles: dict[str, list[int]]) -> Roster:
    notes = list(table.notes)
    people = []
    for row in table.rows:
        person = person_columns.read_person(row.cells, roles)
        if person_columns.is_test_student(person):
            notes.append(f"Row {row.number} is Canvas's test student, and was left out.")
        elif not person_columns.is_nobody(row.cells, person):
            people.append((row, person))
        elif person.keys() & IDENTIFIERS:
            notes.append(f"Row {row.number}, {quoted(row.cells[:1])}, was taken for a footer.")
    main = next((role for role in IDENTIFIERS if any(role in p for _, p in people)), None)
    if main is None:
        raise GraderError(f"there is no student with an id below row {table.heading_row}.")
    seen: dict[str, tuple[int, Student]] = {}
    for row, person in people:
        with at(f"row {row.number}"):
            _check_row(row, table, roles[main][0])
            if student := _student(row, person, main, notes):
                _add(student, row.number, seen, notes)
    used = tuple(
        (table.headings[found[0]], "id" if role == main else MEANINGS[role])
        for role, found in sorted(roles.items(), key=lambda item: item[1])
    )
    return Roster(tuple(student for _, student in seen.values()), tuple(notes), used)


def _check_row(row: SheetRow, table: Sheet, id_column: int) -> None:
    if table.delimiter and any(row.cells[len(table.headings) :]):
        raise GraderError(
            f"it has {len(row.cells)} cells under {len(table.headings)} headings. Put quotation "
            f"marks round a name that holds {table.delimiter!r}, or add the missing heading."
        )
    cell = row.cells[id_column]
    if isinstance(cell, Moment) or _ROUNDED.fullmatch(cell):
        raise GraderError(
            f"a spreadsheet has turned the id into '{cell}'. "
            "Format the column as text, and enter the ids again."
        )


def _student(row: SheetRow, person: dict[str, str], main: str, notes: list[str]) -> Student | None:
    role = next((role for role in IDENTIFIERS if role in person), None)
    if role is None:
        who = quoted([person.get("name") or next(cell for cell in row.cells if cell)])
        notes.append(f"Row {row.number}, {who}, has no id or email, and was left out.")
        return None
    if len(person[role]) > MAX_ID or not person[role].isprintable():
        raise GraderError(
            f"the id {quoted([person[role]])} has a control character, or is longer than "
            f"{MAX_ID} characters. Correct it."
        )
    aliases = {name: text for name, text in person.items() if name not in ("id", "name", "email")}
    student = Student(person[role], person.get("name", ""), person.get("email", ""), aliases)
    if role != main:
        notes.append(
            f"Row {row.number}, {student.label}, has no {MEANINGS[main]}: "
            f"the {MEANINGS[role]} is their id."
        )
    return student


def _add(
    student: Student, row: int, seen: dict[str, tuple[int, Student]], notes: list[str]
) -> None:
    first_row, first = seen.setdefault(student.id, (row, student))
    if first is student:
        return
    for one, other in ((first.name, student.name), (first.email, student.email)):
        if one and other and folded(one) != folded(other):
            raise GraderError(
                f"the id {quoted([student.id])} is listed twice: for {quoted([other])} here, and "
                f"for {quoted([one])} in row {first_row}. Give each student an id of their own."
            )
    notes.append(f"{first.label} is listed twice, in rows {first_row} and {row}, and counts once.")


def bare_number(text: str) -> str:
    """A numeric id without what a spreadsheet adds or takes away: `007`, `7.0`, `1,234`."""
    match = _NUMERIC.fullmatch(text)
    return (re.sub(r"\D", "", match[1]).lstrip("0") or "0") if match else ""
