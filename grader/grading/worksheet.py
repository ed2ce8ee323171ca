"""Filling in Moodle's offline grading worksheet, and packing the feedback files that go with it."""

import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader._errors import GraderError, at
from grader.assignment import person_columns
from grader.assignment.person_columns import IDENTIFIERS, folded
from grader.grading.gradebook import moodle_csv
from grader.grading.results import ClassResults, StudentResult
from grader.responses.attempt import Attempt, Notice, Submission
from grader.responses.matching import match_roster
from grader.tables.cells import plain_number
from grader.tables.read import Sheet, quoted, read_table

_COLUMNS = {
    "participant": ("identifier", "identificativo"),
    "grade": ("grade", "valutazione"),
    "modified": ("last modified grade", "ultima modifica valutazione"),
    "most": ("maximum grade", "valutazione massima"),
    "comments": ("feedback comments", "commenti"),
}
_COMMENT = {
    "en": "{score} of {most} points. The feedback file has the details.",
    "it": "{score} punti su {most}. I dettagli sono nel file di commento.",
}


@dataclass(frozen=True)
class Worksheet:
    text: str
    """The filled file. It has only the rows with a mark: a blank comment would erase an old one."""
    participants: dict[str, str]
    """Moodle's number for each student, by id."""
    notices: tuple[Notice, ...]


def fill_worksheet(path: Path, results: ClassResults, lang: str) -> Worksheet:
    table = read_table(path, lambda cells: len(_columns(cells)))
    with at(path):
        columns = _columns(table.headings)
        if not {"participant", "grade", "modified"} <= columns.keys():
            raise GraderError(
                "this is not a grading worksheet in English or Italian: its columns are "
                f"{quoted(table.headings)}. Download it from the assignment's submissions page."
            )
        rows, participants, notices = [list(table.headings)], {}, []
        for result, found in _pairs(table, results):
            if len(found) != 1:
                problem = "is in more than one row of" if found else "is not in"
                message = f"{result.student.label} {problem} the worksheet, and has no mark there."
                notices.append(Notice("row", message, result.student.id))
                continue
            row = table.rows[found[0].attempt.number or 0]
            with at(f"row {row.number}"):
                rows.append(_filled(row.cells[: len(table.headings)], columns, result, lang))
                participants[result.student.id] = _number(row.cells[columns["participant"]])
    return Worksheet(moodle_csv(rows), participants, tuple(notices))


def _columns(headings: Sequence[str]) -> dict[str, int]:
    places = {folded(heading): index for index, heading in enumerate(headings)}
    return {
        field: places[name] for field, names in _COLUMNS.items() for name in names if name in places
    }


def _pairs(table: Sheet, results: ClassResults) -> list[tuple[StudentResult, list[Submission]]]:
    roles = person_columns.find_roles(table.headings, {})
    if not roles.keys() & IDENTIFIERS:
        raise GraderError(
            "it has no emails or id numbers to tell the students by. "
            "Reveal their identities in Moodle, and download it again."
        )
    listed = [
        Submission(person_columns.read_person(row.cells, roles), Attempt({}, number=index))
        for index, row in enumerate(table.rows)
    ]
    students = [result.student for result in results.enrolled]
    known = match_roster(listed, students, {}).known
    if not any(known.values()):
        raise GraderError(
            "nobody in it has the id or email of a student here. Check that it is this class's "
            "worksheet, and that the roster has the students' emails."
        )
    return [(result, known[result.student]) for result in results.in_state("graded")]


def _filled(
    cells: list[str], columns: dict[str, int], result: StudentResult, lang: str
) -> list[str]:
    grade = result.score
    if "most" in columns:
        most = _maximum(cells[columns["most"]])
        grade = min(most, most * result.score / result.max) if result.max else 0.0
    cells[columns["grade"]] = plain_number(round(grade, 2))
    if "comments" in columns:
        mark = "," if lang == "it" else "."
        score, out_of = (plain_number(x).replace(".", mark) for x in (result.score, result.max))
        comment = cells[columns["comments"]] or _COMMENT[lang].format(score=score, most=out_of)
        cells[columns["comments"]] = re.sub(r"^[-=+@]", _as_entity, comment)
    return cells


def _as_entity(match: re.Match[str]) -> str:
    """A comment is HTML, so this keeps it from being a formula and leaves it looking the same."""
    return f"&#{ord(match[0])};"


def _maximum(text: str) -> float:
    if not re.fullmatch(r"\d{1,9}(?:[.,]\d+)?", text):
        raise GraderError(
            f"the maximum grade is {quoted([text])}, and not a number. "
            "Set the assignment in Moodle to be graded in points."
        )
    return float(text.replace(",", "."))


def _number(identifier: str) -> str:
    if not (match := re.search(r"[0-9]+$", identifier)):
        raise GraderError(f"{quoted([identifier])} has no number. Download the worksheet again.")
    return match[0]


def write_feedback_zip(path: Path, worksheet: Worksheet, page: Callable[[str], Path]) -> None:
    """Pack each participant's page, found by their id, under the name that Moodle looks for."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for student, number in worksheet.participants.items():
            name = re.sub(r"[^A-Za-z0-9]+", "-", student).strip("-")[:40] or "student"
            archive.write(page(student), f"{name}_{number}_assignsubmission_file/feedback.html")
