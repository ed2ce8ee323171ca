"""What a student handed in, and what a teacher should be told about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, TypeAlias

AskId: TypeAlias = tuple[str, str]
"""An exercise's id and the name of one of its asks."""

Doubt: TypeAlias = Literal["cells", "mangled", "percent", "repeated", "unfinished", "fault"]
"""Why an answer needs a look, apart from what marking itself found.

cells: the row does not fit the headings. mangled: a spreadsheet made the answer a date or an error.
percent: a spreadsheet may have divided it by 100. repeated: it was answered twice in one file.
unfinished: the attempt was never submitted. fault: the grader failed on it.
"""

NoticeKind: TypeAlias = Literal[
    "absent", "excused", "unknown", "repeated", "late", "matched",
    "row", "column", "override", "values", "fault",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Attempt:
    """One submission. It is an attempt at each exercise for which it has an answer."""

    answers: Mapping[AskId, str]
    """As typed. An ask that is left out is blank."""
    time: datetime | None = None
    source: str = ""
    """Where it came from: `row 5`, or a file's name."""
    units: Mapping[AskId, str] = field(default_factory=dict)
    """The unit that a column's heading gives to bare numbers."""
    doubts: Mapping[AskId, Doubt] = field(default_factory=dict)
    finished: bool = True
    number: int | None = None
    """Its place among the student's attempts, where that was recorded."""


@dataclass(frozen=True, slots=True)
class Submission:
    """An attempt, with what its row or file says about who made it."""

    person: Mapping[str, str]
    attempt: Attempt
    other_time: datetime | None = None
    """The time with day and month exchanged, where the file could mean either."""


@dataclass(frozen=True, slots=True)
class Notice:
    """Something to tell the teacher."""

    kind: NoticeKind
    message: str
    """A whole sentence, in English."""
    student: str = ""
    """The id, where it is about one student."""
    source: str = ""


@dataclass(frozen=True)
class Responses:
    submissions: tuple[Submission, ...]
    notices: tuple[Notice, ...] = ()
    columns: tuple[tuple[str, str], ...] = ()
    """Each heading that was used, and what it was taken for."""
    ignored: tuple[str, ...] = ()
    mapped: frozenset[str] = frozenset()
    """The entries of the teacher's mapping that fitted a column."""
