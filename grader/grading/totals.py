"""A course's marks: each student's total over several assignments. It reads no file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader._errors import GraderError, suggest
from grader.assignment.roster import Student, bare_number
from grader.grading.results import ClassResults


class Entry(NamedTuple):
    """How one student stands in one assignment."""

    student: Student
    state: str
    """As in the results; or `ungraded`, if they are in the class and not yet in the results."""
    score: float = 0.0


@dataclass(frozen=True)
class Column:
    """One assignment, with an entry for everyone in its class."""

    name: str
    max: float
    entries: Sequence[Entry]

    @classmethod
    def of(cls, name: str, results: ClassResults) -> "Column":
        entries = [Entry(one.student, one.state, one.score) for one in results.enrolled]
        return cls(name, results.max, entries)


@dataclass(frozen=True)
class Total:
    student: Student
    entries: Mapping[str, Entry]
    """By assignment. One that was never assigned to them is left out."""
    dropped: tuple[str, ...]
    score: float | None
    """None if nothing counts for them, or if the grader failed on some of their work."""
    max: float


def course_totals(
    columns: Sequence[Column], weights: Mapping[str, float] | None = None, drop: int = 0
) -> list[Total]:
    """Add up each student's points, times the weights, without their `drop` lowest shares.

    Absent work counts as 0. Work that is excused, ungraded or was never assigned to a student is
    left out of both their score and their maximum. One assignment always stays.
    """
    most = {column.name: column.max for column in columns}
    for name in weights or ():
        if name not in most:
            raise GraderError(f"there is no assignment '{name}' to weigh.{suggest(name, most)}")
    factors = dict.fromkeys(most, 1.0) | dict(weights or {})
    return [_total(entries, most, factors, drop) for entries in _by_student(columns)]


def _total(
    entries: Mapping[str, Entry], most: Mapping[str, float], factors: Mapping[str, float], drop: int
) -> Total:
    marks = {
        name: (entry.score * factors[name], most[name] * factors[name])
        for name, entry in entries.items()
        if entry.state in ("graded", "absent")
    }
    # Of two equally low percentages, dropping the one with more points helps more.
    lowest = sorted(
        (round(score / worth, 9), -worth, place, name)
        for place, (name, (score, worth)) in enumerate(marks.items())
        if worth
    )
    dropped = tuple(name for *_, name in lowest[:-1][:drop])
    kept = [mark for name, mark in marks.items() if name not in dropped]
    is_known = kept and all(entry.state != "fault" for entry in entries.values())
    score, worth = (round(sum(mark[side] for mark in kept), 9) for side in (0, 1))
    student = list(entries.values())[-1].student
    return Total(student, entries, dropped, score if is_known else None, worth)


def _by_student(columns: Sequence[Column]) -> list[dict[str, Entry]]:
    """One roster may have `007` where another has `7`, or only the email."""
    rows: list[dict[str, Entry]] = []
    by_sign: dict[tuple[str, str], dict[str, Entry]] = {}
    for column in columns:
        # Exact ids go first, so that a new `7` cannot take the row of a classmate `007`.
        for entry in sorted(column.entries, key=lambda e: ("id", e.student.id) not in by_sign):
            signs = _signs(entry.student)
            known = (by_sign[sign] for sign in signs if sign in by_sign)
            if (row := next((row for row in known if _fits(entry, column, row)), None)) is None:
                rows.append(row := {})
            row[column.name] = entry
            by_sign |= dict.fromkeys(signs, row)
    return rows


def _signs(student: Student) -> list[tuple[str, str]]:
    signs = {"id": student.id, "email": student.email.casefold(), "number": bare_number(student.id)}
    return [sign for sign in signs.items() if sign[1]]


def _fits(entry: Entry, column: Column, row: Mapping[str, Entry]) -> bool:
    one, others = entry.student, [other.student for other in row.values()]
    emails = {other.email.casefold() for other in others} - {""}
    is_other = one.email and emails and one.email.casefold() not in emails
    return column.name not in row and (any(one.id == other.id for other in others) or not is_other)


def totals_table(
    columns: Sequence[Column], totals: Sequence[Total], out_of: float | None = None
) -> tuple[list[str], list[list[str | float | None]]]:
    """The headings and rows. An assignment's cell has its own points, before the weight."""
    own = ["total", "max", "percent", *([f"out of {out_of:g}"] if out_of else []), "notes"]
    headings = ["id", "name", "email", *(column.name for column in columns), *own]
    rows: list[list[str | float | None]] = []
    for total in totals:
        student, entries = total.student, [total.entries.get(column.name) for column in columns]
        share = total.score / total.max if total.score is not None and total.max else None
        scales = (100, out_of) if out_of else (100,)
        rows.append(
            [
                *(student.id, student.name, student.email),
                *(e.score if e and e.state in ("graded", "absent") else None for e in entries),
                *(total.score, total.max),
                *(None if share is None else round(share * scale, 2) for scale in scales),
                _notes(total, columns),
            ]
        )
    return headings, rows


def _notes(total: Total, columns: Sequence[Column]) -> str:
    notes: dict[str, list[str]] = {}
    for column in columns:
        entry = total.entries.get(column.name)
        notes.setdefault(entry.state if entry else "not assigned", []).append(column.name)
    notes |= {"graded": [], "dropped": list(total.dropped)}
    return "; ".join(f"{word}: {', '.join(names)}" for word, names in notes.items() if names)
