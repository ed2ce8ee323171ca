"""Keeping the changeable files of an assignment folder the same on every server.

The folder is the truth, since the commands read nothing else. The database only carries its files
from one copy to another. A note in each copy says what it held when it last agreed with the
database, which tells an edit from a stale file.
"""

import hashlib
import json
from pathlib import Path

from grader._errors import at
from grader.assignment import enrolment, overrides, policy
from grader.assignment.folder import RECORD, Assignment
from grader.files.atomic import write_file
from grader.files.decode import read_text
from grader.files.folders import turn_at
from grader.files.stored import MAX_STORED, damaged, stored, stored_text
from grader.web import settings
from grader.web.store.submissions import Turn

NOTE = ".served.json"
SYNCED = (policy.FILE, settings.FILE, overrides.FILE, RECORD, enrolment.FILE)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]


def identity(assignment: Assignment) -> str:
    """What tells this assignment from others in a database. Copies of its folder agree on it."""
    with stored(assignment.folder / NOTE) as note:
        first = next(iter(assignment.issued.items()), None)
        return str(note.get("assignment") or digest(json.dumps([assignment.seed, first])))


class FolderSync:
    """One round of bringing a folder and a database into step."""

    def __init__(self, folder: Path, assignment: str, database: str, turn: Turn) -> None:
        self._folder, self._assignment, self._turn = folder, assignment, turn
        self._database = database
        with stored(folder / NOTE) as note:
            self._notes = dict(note.get("databases", {}))
            last = self._notes.get(database, {})
            self._agreed: dict[str, str] = dict(last.get("files", {}))
            # A database that has gone back was restored from a backup, and the folder is newer.
            self._restored = bool(turn.revision < last.get("revision", 0))

    def exchange(self) -> None:
        shared = self._turn.files()
        for name in SYNCED:
            path = self._folder / name
            with turn_at(path):
                ours = read_text(path, MAX_STORED) if path.exists() else ""
                with at(path), damaged():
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
        now = {"revision": self._turn.revision, "files": self._agreed}
        if self._notes.get(self._database) != now:
            notes = self._notes | {self._database: now}
            write_file(
                self._folder / NOTE, stored_text(assignment=self._assignment, databases=notes)
            )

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
            return _merged_overrides(ours, theirs)
        # Both were edited, and this edit is seen last; or this copy has never been served.
        return ours if agreed else theirs


def _merged_record(ours: str, theirs: str) -> str:
    """The first line for a student counts, so the values that have been served come first."""
    lines = (line.strip() for line in f"{theirs}\n{ours}".split("\n"))
    return "".join(f"{line}\n" for line in dict.fromkeys(lines) if line)


def _merged_overrides(ours: str, theirs: str) -> str:
    log, own = (json.loads(text).get("overrides", []) for text in (theirs, ours))
    if not (new := [entry for entry in own if entry not in log]):
        return theirs
    return stored_text(overrides=sorted(log + new, key=lambda entry: entry.get("time", "")))
