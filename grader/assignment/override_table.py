"""Reading a table of overrides, with a row for each."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from grader._errors import GraderError, at
from grader.assignment import person_columns
from grader.assignment.person_columns import IDENTIFIERS, folded
from grader.tables.cells import Moment
from grader.tables.read import quoted, read_table

_HEADINGS = {
    "what": ("what", "ask", "question", "domanda", "cosa"),
    "value": ("value", "points", "score", "mark", "valore", "punti", "punteggio"),
    "reason": ("reason", "why", "comment", "note", "motivo", "motivazione", "commento", "nota"),
    "exercise": ("exercise", "esercizio"),
}


class OverrideRow(NamedTuple):
    number: int
    student: str
    what: str
    value: str
    reason: str


def _columns(headings: Sequence[str]) -> dict[str, int]:
    places = {folded(heading): index for index, heading in enumerate(headings)}
    return {
        field: places[name]
        for field, names in _HEADINGS.items()
        for name in reversed(names)
        if name in places
    }


def read_override_table(path: Path, sheet: str | None = None) -> list[OverrideRow]:
    table = read_table(path, lambda row: len(_columns(row)) + person_columns.likeness(row), sheet)
    person_columns.drop_brightspace_marks(table)
    with at(path):
        columns = _columns(table.headings)
        roles = person_columns.find_roles(table.headings, {}, frozenset(columns.values()))
        # `grader override DIR` heads its ids "student", which is otherwise a heading of names.
        who = [role for role in IDENTIFIERS if role in roles] or ["name"] * ("name" in roles)
        if not (who and "what" in columns):
            raise GraderError(
                f"row {table.heading_row} has {quoted(table.headings)}. A table of overrides has "
                "the columns 'id', 'what', 'value' and 'reason'."
            )
        rows = []
        for row in table.rows:
            if any(row.cells[len(table.headings) :]) or row.stray_quote:
                raise GraderError(
                    f"row {row.number} does not fit the headings. Put quotation marks round a "
                    f"cell that holds {table.delimiter or ','!r}."
                )
            person = person_columns.read_person(row.cells, roles)
            what, value, reason, exercise = (
                row.cells[columns[field]] if field in columns else "" for field in _HEADINGS
            )
            if not (what or value) and person_columns.is_nobody(row.cells, person):
                continue
            if isinstance(value, Moment):  # a date cell holds a day as its midnight
                value = value.removesuffix(" 00:00:00")
            student = next((person[role] for role in who if role in person), "")
            target = f"{exercise}.{what}" if exercise else what
            rows.append(OverrideRow(row.number, student, target, str(value), reason))
        if not rows:
            raise GraderError(f"there are no overrides below row {table.heading_row}.")
    return rows
