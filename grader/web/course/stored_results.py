"""The marks of what was handed in to the service, worked out from the folder with no server."""

import json
import sqlite3
from collections.abc import Callable
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from grader._errors import GraderError
from grader.assignment.folder import Assignment
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules
from grader.grading.results import ClassResults
from grader.web._snapshot import Snapshot
from grader.web.settings import Settings
from grader.web.store import DATABASE
from grader.web.store.folder_sync import identity
from grader.web.store.submissions import Submitted


def served_results(assignment: Assignment, tell: Callable[[str], object]) -> ClassResults | None:
    """None if the folder's own database has no submissions, or has been replaced by another."""
    folder = assignment.folder
    try:
        submitted = _submissions(folder / DATABASE, identity(assignment), tell)
    except sqlite3.Error as error:
        raise GraderError(f"{folder / DATABASE}: cannot read this database ({error}).") from None
    snapshot = Snapshot(assignment, read_rules(folder), read_overrides(folder), Settings())
    return snapshot.results(submitted) if submitted else None


def _submissions(path: Path, assignment: str, tell: Callable[[str], object]) -> list[Submitted]:
    # `Database` would upgrade the tables, which an older server may still be using.
    with closing(sqlite3.connect(path, timeout=30)) as database:
        database.row_factory = sqlite3.Row
        own = database.execute("SELECT * FROM grader_assignments WHERE id = ?", [assignment])
        if moved_to := dict(own.fetchone() or {}).get("moved_to"):
            tell(f"{path} was copied to {moved_to}. What was handed in there is not read.")
            return []
        rows = database.execute(
            "SELECT student, exercise, number, time, answers FROM grader_submissions "
            "WHERE assignment = ? ORDER BY student, exercise, number",
            [assignment],
        )
        return [
            Submitted(who, exercise, number, datetime.fromtimestamp(at, UTC), json.loads(answers))
            for who, exercise, number, at, answers in rows
        ]
