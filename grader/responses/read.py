"""Reading a table of responses."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from grader._errors import GraderError, at
from grader.assignment import person_columns
from grader.assignment.dates import read_times
from grader.assignment.person_columns import IDENTIFIERS, MEANINGS, folded
from grader.responses import _long_table
from grader.responses._columns import AnswerColumn, Layout, find_layout, likeness
from grader.responses._editor_html import without_html
from grader.responses._rows import fitted
from grader.responses.answer_files import read_answer_cell, read_answer_folder
from grader.responses.asks import Asks
from grader.responses.attempt import AskId, Attempt, Doubt, Notice, Responses, Submission
from grader.tables.cells import Moment, NumberCell, SheetRow
from grader.tables.read import Sheet, quoted, read_table, shortened

_UNFINISHED = (
    *("in progress", "overdue", "never submitted", "not started", "draft"),
    *("in svolgimento", "fuori tempo massimo", "non inviato", "non iniziato", "bozza"),
)
_ITALIAN_TIMES = ("informazioni cronologiche", "ora di completamento", "completato", "data e ora")
_UNIT_LABELS = ("", "unit", "units", "unita")
_CLOZE_PART = re.compile(r"(?:^|; )parte? (\d+):(?: |$|(?=;))")
_MONTH = "(?:jan|gen|feb|mar|apr|ma[yg]|jun|giu|jul|lug|aug|ago|se[pt]|oct|ott|nov|dec|dic)"
_MANGLED = re.compile(
    rf"\d\d?[-/]{_MONTH}(?:[-/]\d+)?|{_MONTH}-\d\d|\d+/\d\d?/\d{{2,4}}|\d{{4}}-\d\d-\d\d"
    r"|\d\d?:\d\d(?::\d\d)?|#[A-Z/0]+[?!]|#N/[AD]|#{3,}",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class ReadOptions:
    """How to read a response file."""

    lang: str = "en"
    sheet: str | None = None
    day_first: bool | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """What the columns with these headings hold."""
    remembered: Mapping[str, str] = field(default_factory=dict)
    """The same from an earlier time, for headings that this file may lack."""


def read_responses(path: Path, asks: Asks, options: ReadOptions) -> Responses:
    """The submissions in a table, or in a folder with a text file for each student."""
    if path.is_dir():
        return read_answer_folder(path, asks)
    mapping = {**options.remembered, **options.columns}
    table = read_table(
        path,
        lambda cells: likeness(cells, asks, mapping) + _long_table.likeness(cells),
        options.sheet,
    )
    person_columns.drop_brightspace_marks(table)
    with at(path):
        columns, remembered = options.columns, options.remembered
        faults: dict[int, str] = {}
        if wide := _long_table.widened(table, asks, mapping, options.day_first):
            table, faults, remembered = wide
            columns = {name: target for name, target in columns.items() if name in remembered}
        layout = find_layout(table, asks, columns, remembered, has_parts=wide is not None)
        layout.mapped |= mapping.keys() - remembered.keys() - columns.keys()
        if not layout.roles.keys() & IDENTIFIERS:
            raise GraderError(
                f"no column holds the students' ids or emails: row {table.heading_row} has "
                f"{quoted(table.headings)}. Head one column 'id', 'Matricola' or 'email', "
                "or choose it with --column 'HEADING=id'."
            )
        return _Reader(table, layout, asks, options, faults).read()


class _Reader:
    def __init__(
        self,
        table: Sheet,
        layout: Layout,
        asks: Asks,
        options: ReadOptions,
        faults: Mapping[int, str],
    ) -> None:
        self.faults = faults
        self.first = min(column.index for column in layout.answers)
        self.table, self.layout, self.asks, self.options = table, layout, asks, options
        self.notices = [Notice("column", note) for note in (*table.notes, *layout.notes)]
        self.units = {
            ask_id: unit
            for column in layout.answers
            for ask_id, unit in zip(column.ask_ids, column.units, strict=True)
            if unit
        }

    def read(self) -> Responses:
        rows = self.table.rows
        if rows and (units := self._units_in(rows[0])):
            self.units |= units
            rows = rows[1:]
        submissions = [found for row in rows if (found := self._submission(row))]
        if not submissions:
            raise GraderError(
                f"there are no responses below the headings in row {self.table.heading_row}. "
                "Check that it is the right file."
            )
        times = self._times(submissions)
        timed = [self._timed(s, *both) for s, both in zip(submissions, times, strict=True)]
        used = self._used_columns()
        headings = self.table.headings
        return Responses(
            tuple(timed),
            tuple(self.notices),
            tuple((headings[index], used[index]) for index in sorted(used)),
            tuple(text for index, text in enumerate(headings) if text and index not in used),
            self.layout.mapped,
        )

    def _units_in(self, row: SheetRow) -> dict[AskId, str]:
        """The units of the columns, if this row under the headings holds those and no student."""
        person = person_columns.read_person(row.cells, self.layout.roles)
        if any(folded(person.get(role, "")) not in _UNIT_LABELS for role in IDENTIFIERS):
            return {}
        cells = {column.ask_ids[0]: row.cells[column.index] for column in self.layout.answers}
        units = {ask_id: re.sub(r"^[(\[](.*)[)\]]$", r"\1", cell) for ask_id, cell in cells.items()}
        units = {ask_id: unit for ask_id, unit in units.items() if unit not in ("", "-")}
        return units if all(self.asks.is_unit(*item) for item in units.items()) else {}

    def _times(self, found: list[Submission]) -> list[tuple[datetime | None, datetime | None]]:
        texts = [one.person.get("time", "") for one in found]
        times = read_times(texts, self.options.day_first)
        headings = [folded(self.table.headings[i]) for i in self.layout.roles.get("time", ())]
        if any(text in _ITALIAN_TIMES for text in headings):
            # The heading only settles a doubt: a form's dates may follow another locale.
            times = [(time, None) for time, _ in times]
        if unread := [i for i, (time, _) in enumerate(times) if texts[i] and not time]:
            message = (
                f"The time '{shortened(texts[unread[0]])}' in {found[unread[0]].attempt.source} "
                f"cannot be read ({len(unread)} in all). Write it as 2026-03-31 18:00, "
                "or check --dates."
            )
            self.notices.append(Notice("column", message))
        return times

    def _timed(
        self, found: Submission, time: datetime | None, other: datetime | None
    ) -> Submission:
        if time is None:
            return found
        return Submission(found.person, replace(found.attempt, time=time), other)

    def _used_columns(self) -> dict[int, str]:
        used = {i: MEANINGS[role] for role, found in self.layout.roles.items() for i in found}
        for column in self.layout.answers:
            used[column.index] = (
                "lines of answers"
                if column.has_lines
                else ", ".join(
                    self.asks.name(ask_id)
                    + (f" in {self.units[ask_id]}" if ask_id in self.units else "")
                    for ask_id in column.ask_ids
                )
            )
        return used

    def _submission(self, row: SheetRow) -> Submission | None:
        cells, fault = fitted(row, self.table, self.first)
        fault = fault or self.faults.get(row.number, "")
        person = person_columns.read_person(cells, self.layout.roles)
        source = f"row {row.number}"
        if person_columns.is_test_student(person) or person_columns.is_nobody(cells, person):
            first = shortened(next((cell for cell in cells if cell), ""))
            message = f"Row {row.number}, '{first}', is not a student's, and was left out."
            self.notices.append(Notice("row", message, source=source))
            return None
        answers: dict[AskId, str] = {}
        doubts: dict[AskId, Doubt] = {}
        faults = [fault] if fault else []
        units = self.units
        for column in self.layout.answers:
            if column.has_lines:
                written = self._read_lines(cells[column.index], source)
                answers = {**written.answers, **{k: text for k, text in answers.items() if text}}
                units, doubts = {**written.units, **units}, {**written.doubts, **doubts}
            else:
                self._read_cell(cells[column.index], column, answers, doubts, faults)
        if fault:
            doubts = {ask_id: doubts.get(ask_id, "cells") for ask_id in answers}
        who = next((person[role] for role in ("name", *IDENTIFIERS) if role in person), "no id")
        for text in faults:
            message = f"Row {row.number} ({shortened(who)}) {text}. It is flagged for review."
            self.notices.append(Notice("row", message, source=source))
        number = person.get("attempt", "")
        attempt = Attempt(
            answers,
            source=source,
            units=units,
            doubts=doubts,
            finished=not folded(person.get("state", "")).startswith(_UNFINISHED),
            number=int(number) if number.isdecimal() and len(number) < 9 else None,
        )
        return Submission(person, attempt)

    def _read_lines(self, cell: str, source: str) -> Attempt:
        attempt, skipped = read_answer_cell("" if cell == "-" else cell, self.asks)
        if skipped:
            message = f"In {source}, these lines name no one ask: {quoted(skipped, 3)}."
            self.notices.append(Notice("row", message, source=source))
        if skipped and not attempt.answers:  # they handed in something, so they are not absent
            return Attempt({}, doubts=dict.fromkeys(self.asks.ids, "cells"))
        return attempt

    def _read_cell(
        self,
        cell: str,
        column: AnswerColumn,
        answers: dict[AskId, str],
        doubts: dict[AskId, Doubt],
        faults: list[str],
    ) -> None:
        parts = self._parts(without_html(cell), len(column.ask_ids))
        if len(parts) != len(column.ask_ids):
            heading = shortened(self.table.headings[column.index])
            faults.append(f"has {len(parts)} answers under '{heading}', not {len(column.ask_ids)}")
            doubts.update(dict.fromkeys(column.ask_ids, "cells"))
            parts += [""] * len(column.ask_ids)
        for ask_id, text in zip(column.ask_ids, parts, strict=False):
            if isinstance(text, Moment) or _MANGLED.fullmatch(text):
                faults.append(f"has '{text}' for {ask_id[1]}: a spreadsheet changed what was typed")
                doubts[ask_id] = "mangled"
            elif isinstance(text, NumberCell):
                if self.units.get(ask_id) == "%" and "%" not in text and _is_fraction(text):
                    faults.append(f"has {text} for {ask_id[1]}, which may be a percentage over 100")
                    doubts[ask_id] = "percent"
                text = text.replace(".", ",") if self.options.lang == "it" else text
            if text and answers.get(ask_id):
                doubts[ask_id] = "repeated"
            if text or ask_id not in answers:
                answers[ask_id] = str(text)

    def _parts(self, cell: str, count: int) -> list[str]:
        """The answers in one cell: Moodle labels the parts of a question, Canvas lists them."""
        if cell in ("", "-", "<Unanswered>"):
            return [""] * count
        if cell.startswith("part") and _CLOZE_PART.match(cell):
            return [part.strip() for part in _CLOZE_PART.split(cell)[2::2]]
        if count > 1:
            parts = re.split(r"(?<!\\)," if self.layout.canvas else r";|\n", cell)
            return [part.replace("\\,", ",").strip() for part in parts]
        return [cell.replace("\\,", ",") if self.layout.canvas and "\\," in cell else cell]


def _is_fraction(text: str) -> bool:
    return re.fullmatch(r"-?0\.\d+", text) is not None
