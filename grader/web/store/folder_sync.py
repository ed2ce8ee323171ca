"""Keeping the changeable files of an assignment folder the same on every server.

The folder is the truth, since the commands read nothing else. The database only carries its files
from one copy to another. A note in each copy says what it held when it last agreed with the
database, which tells an edit from a stale file.
"""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from grader._errors import at
from grader.assignment import enrolment, overrides, policy
from grader.assignment.folder import RECORD, Assignment
from grader.files.atomic import write_file
from grader.files.decode import read_text
from grader.files.locks import turn_at
from grader.files.stored import (
    MAX_STORED,
    OptionalText,
    read_stored,
    stored_text,
)
from grader.web import settings
from grader.web.store import NOTE
from grader.web.store.submissions import Turn

SYNCED = (policy.FILE, settings.FILE, overrides.FILE, RECORD, enrolment.FILE)


@dataclass
class _Agreement:
    """The digests of the files, when the folder last agreed with one database."""

    revision: int = 0
    files: dict[str, str] = field(default_factory=dict)


@dataclass
class _Note:
    assignment: OptionalText = ""
    databases: dict[str, _Agreement] = field(default_factory=dict)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]


def identity(assignment: Assignment) -> str:
    """What tells this assignment from others in a database. Copies of its folder agree on it."""
    first = next(iter(assignment.issued.items()), None)
    noted = read_stored(assignment.folder / NOTE, _Note).assignment
    return noted or digest(json.dumps([assignment.seed, first]))


class FolderSync:
    """One round of bringing a folder and a database into step."""

    def __init__(self, folder: Path, assignment: str, database: str, turn: Turn) -> None:
        self._folder, self._assignment, self._turn = folder, assignment, turn
        self._database = database
        self._notes = read_stored(folder / NOTE, _Note).databases
        last = self._notes.get(database, _Agreement())
        self._agreed = dict(last.files)
        # A lower revision means that the database was restored from a backup: the folder wins.
        self._restored = turn.revision < last.revision

    def exchange(self) -> None:
        shared = self._turn.files()
        for name in SYNCED:
            path = self._folder / name
            with turn_at(path):
                ours = read_text(path, MAX_STORED) if path.exists() else ""
                with at(path):
                    best = self._choose(name, ours, shared.get(name))
                if best != ours and best:
                    write_file(path, best)
                elif best != ours:
                    path.unlink()
            if best != shared.get(name):
                self._turn.put(name, best)
            self._agreed[name] = digest(best)

    def remember(self) -> None:
        """Call it once the database has committed."""
        now = _Agreement(self._turn.revision, self._agreed)
        if self._notes.get(self._database) != now:
            note = _Note(self._assignment, self._notes | {self._database: now})
            write_file(self._folder / NOTE, stored_text(**asdict(note)))

    def _choose(self, name: str, ours: str, theirs: str | None) -> str:
        agreed = self._agreed.get(name)
        if theirs is None or theirs == ours or digest(theirs) == agreed or self._restored:
            return ours
        if digest(ours) == agreed:
            return theirs
        if name in (RECORD, overrides.FILE) and not (ours and theirs):
            return ours or theirs
        if name == RECORD:
            return _merged_record(ours, theirs)
        if name == overrides.FILE:
            return overrides.merged_logs(ours, theirs)
        # If both were edited, ours is seen last and wins. A copy that was never served gives way.
        return ours if agreed else theirs


def _merged_record(ours: str, theirs: str) -> str:
    """The first line for a student counts, so the values that have been served come first."""
    lines = (line.strip() for line in f"{theirs}\n{ours}".split("\n"))
    return "".join(f"{line}\n" for line in dict.fromkeys(lines) if line)
