"""Tables of marks: the teacher's own, and those that Moodle's and Canvas's gradebooks import."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from grader.assignment.roster import Student
from grader.grading.results import ClassResults, StudentResult
from grader.responses.asks import asks_of
from grader.tables.cells import csv_text
from grader.tables.read import quoted
from grader.tables.workbook import workbook

_Row: TypeAlias = list[str | float | None]
_OWN = ("id", "name", "email", "score", "max", "percent", "state", "late", "review", "source")


def grades_table(results: ClassResults) -> tuple[list[str], list[_Row]]:
    """The headings, and a row for everyone, with the absent and the unknown."""
    asks = asks_of(results.exercises)
    names = [".".join(id_) if asks.name(id_) in _OWN else asks.name(id_) for id_ in asks.ids]
    totals = list(asks.exercises) if len(asks.exercises) > 1 else []
    headings = [*_OWN, *totals, *names]
    rows = [_grades_row(result, bool(totals)) for result in results.students]
    return headings, [row + [None] * (len(headings) - len(row)) for row in rows]


def _grades_row(result: StudentResult, totals: bool) -> _Row:
    student, parts = result.student, () if result.state == "excused" else result.exercises
    has_score = result.state in ("graded", "absent")
    return [
        *(student.id, student.name, student.email),
        *(result.score if has_score else None, result.max, _percent(result) if has_score else None),
        *(result.state, "late" if result.late else "", result.to_review, result.source),
        *(None if part.fault else part.score for part in parts if totals),
        *(a.points if a.mark or a.override else None for part in parts for a in part.answers),
    ]


def _percent(result: StudentResult) -> float:
    return round(100 * result.score / result.max, 2) if result.max else 0.0


def grades_csv(results: ClassResults) -> str:
    headings, rows = grades_table(results)
    return csv_text([headings, *rows])


def grades_workbook(results: ClassResults) -> bytes:
    return workbook("Grades", *grades_table(results))


def moodle_gradebook(results: ClassResults) -> str:
    """Only those with a mark: an unknown student cancels an import, and a blank clears a grade."""
    title = _item(results)
    graded = results.in_state("graded")
    identities = [_moodle_identity(result.student) for result in graded]
    columns = _moodle_columns(identities)
    rows: list[_Row] = [[*columns, title, f"{title} (%)"]]
    for result, identity in zip(graded, identities, strict=True):
        rows.append(
            [
                *(identity[heading] for heading in columns),
                _scaled(result, results),
                _percent(result),
            ]
        )
    return moodle_csv(rows)


def _scaled(result: StudentResult, results: ClassResults) -> float:
    if (out_of := results.rules.out_of) is None:
        return result.score
    return out_of * result.score / result.max if result.max else 0.0


def _moodle_columns(identities: Sequence[dict[str, str]]) -> list[str]:
    headings = ("ID number", "Email address", "Username")
    return [name for name in headings if any(one[name] for one in identities)] or ["ID number"]


def moodle_advice(results: ClassResults) -> str:
    """Which column to tell students by, if some have gaps: one blank cancels Moodle's import."""
    known = {one.student.id: _moodle_identity(one.student) for one in results.in_state("graded")}
    gaps = {
        heading: [id_ for id_, identity in known.items() if not identity[heading]]
        for heading in _moodle_columns(list(known.values()))
    }
    best = min(gaps, key=lambda heading: len(gaps[heading]))
    if gaps[best]:
        return (
            f"No column of moodle.csv is complete, and a blank cancels the import. Map '{best}' "
            f"to the user, after filling it in for {quoted(gaps[best])}."
        )
    partial = [heading for heading, ids in gaps.items() if ids]
    return (
        f"In moodle.csv, map '{best}' to the user: {quoted(partial)} has blanks." if partial else ""
    )


def _moodle_identity(student: Student) -> dict[str, str]:
    aliases = student.aliases
    own = "" if student.id in (student.email, aliases.get("username")) else student.id
    return {
        "ID number": aliases.get("number") or aliases.get("id") or own,
        "Email address": student.email,
        "Username": aliases.get("username", ""),
    }


def moodle_csv(rows: Iterable[Sequence[str | float | None]]) -> str:
    """CSV for Moodle, which takes a backslash before a quotation mark as an escape."""
    return csv_text(rows).replace('\\"', '\\ "')


def canvas_gradebook(results: ClassResults) -> str:
    """Only those with a mark, since a blank would clear a grade."""
    # Canvas drops a column that is named like one of its own totals.
    title = re.sub(r"(Current|Final|Override) (?=Score|Points|Grade)", r"\1-", _item(results))
    rows: list[_Row] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title],
        ["    Points Possible", "", "", "", "", results.rules.out_of or results.max],
    ]
    for result in results.in_state("graded"):
        student, aliases = result.student, result.student.aliases
        is_own = student.id not in (student.email, aliases.get("canvas"), aliases.get("login"))
        rows.append(
            [
                student.name or student.id,
                aliases.get("canvas", ""),
                aliases.get("sis") or (student.id if is_own else ""),
                aliases.get("login") or aliases.get("username") or student.email,
                aliases.get("section", ""),
                _scaled(result, results),
            ]
        )
    return csv_text(rows)


def _item(results: ClassResults) -> str:
    return " ".join((results.rules.gradebook_title or results.title).split())[:240]
