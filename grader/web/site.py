"""An assignment being served: its folder and its database, kept in step."""

import logging
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from itertools import product
from pathlib import Path

from sqlalchemy.exc import SQLAlchemyError

from grader._errors import GraderError
from grader.assignment import enrolment
from grader.assignment.dates import write_due
from grader.assignment.folder import RECORD, SETTINGS, Assignment
from grader.assignment.keys_shown import read_showings, record_keys_shown
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules
from grader.files.locks import turn_at
from grader.grading.earlier_results import shown_so_far
from grader.grading.results import ClassResults
from grader.web._snapshot import Snapshot
from grader.web.settings import Settings, read_settings
from grader.web.store import DATABASE, NOTE
from grader.web.store.accounts import Accounts
from grader.web.store.database import Database
from grader.web.store.folder_sync import SYNCED, FolderSync, digest, identity
from grader.web.store.links import Links
from grader.web.store.moving import bring_along
from grader.web.store.submissions import Store, Turn

LOOK_EVERY = 0.05

log = logging.getLogger("grader")


class Site:
    def __init__(self, assignment: Assignment, shared: Database | None = None) -> None:
        """With no `shared` database it has its own, in the folder."""
        folder, id_ = assignment.folder, identity(assignment)
        self.folder, self._shared = folder, shared
        self.name = ""
        """What a course calls it in addresses."""
        self.was_served = (folder / NOTE).exists()
        self.note = ""
        """What the teacher should know of its database."""
        if shared and (folder / DATABASE).exists():
            self.note = bring_along(id_, folder / DATABASE, shared)
        self.store = Store(shared or Database(folder / DATABASE), id_)
        if self.store.moved_to:
            self.note = (
                f"{folder} has been served with --database {self.store.moved_to}. "
                "What was handed in there is not here: give that option again."
            )
        self.links = Links(self.store.database, id_)
        self.accounts = Accounts(self.store)
        self.snapshot = Snapshot(assignment, read_rules(folder), {}, Settings())
        """The latest that could be read."""
        self.fault = ""
        """Why the folder as it is now cannot be read, if it cannot."""
        self._lock = threading.RLock()
        self._synced = [folder / name for name in SYNCED]
        self._seen: object = None
        self._opened: object = None
        self._recent: tuple[float, object] = 0.0, None
        self._results: tuple[object, ClassResults] | None = None
        self._noted: set[tuple[str, str]] = set()
        self._recorded = 0
        self._file = None if shared else _file_id(folder / DATABASE)
        try:
            self.edit()
        except BaseException:
            self._disconnect()
            raise
        with suppress(GraderError):  # a damaged record of keys must not stop the service
            shown_so_far(folder)

    @property
    def is_gone(self) -> bool:
        """Whether its folder has been moved or deleted. Another may have taken its place."""
        if self._seen is None:
            return False
        is_other = self._file is not None and self._file != _file_id(self.folder / DATABASE)
        return is_other or not all((self.folder / name).exists() for name in (NOTE, SETTINGS))

    def close(self) -> None:
        try:
            self.record_keys_seen()
        except (GraderError, SQLAlchemyError) as error:  # the next start records them
            log.warning("%s", error)
        self._disconnect()

    def _disconnect(self) -> None:
        if self._shared is None:
            self.store.database.close()

    def current(self, revision: int | None = None) -> Snapshot:
        """The assignment, after any change that was made to the folder or on another server."""
        if revision is None:
            revision = self.links.standing()[0]
        if self._seen != (revision, self._recent_stamps()):
            with self._lock:
                if self._seen != (now := (self.links.standing()[0], self._stamps())):
                    self._follow(now)
        return self.snapshot

    def edit(
        self, change: Callable[[Snapshot], object] | None = None, confirm: Iterable[float] = ()
    ) -> Snapshot:
        """Catch up, make a change to the folder, and pass it on to the other servers.

        `confirm` has due dates, as timestamps, that the teacher says have really passed.
        """
        store = self.store
        with self._lock, turn_at(self.folder / NOTE):
            # Syncing would write the database's copies of its files into the emptied folder.
            if self.is_gone:
                raise GraderError(f"{self.folder}: it has been moved or deleted, at least in part.")
            stamps, opened = self._stamps(), self._opened
            try:
                with store.locked() as turn:
                    sync = FolderSync(self.folder, store.id, digest(store.secret), turn)
                    sync.exchange()
                    snapshot = self._load(self.snapshot.assignment)
                    if change:
                        change(snapshot)
                        sync.exchange()
                        snapshot = self._load(snapshot.assignment)
                    if snapshot.assignment is not self.snapshot.assignment:
                        turn.give_links(snapshot.students)
                        turn.revise()  # a corrected exercise may have changed marks
                    confirmed = _confirmed(snapshot, turn, confirm)
            except BaseException:
                self._opened = opened
                raise
            sync.remember()
            self.snapshot = replace(snapshot, revision=turn.revision, confirmed=confirmed)
            self._seen, self.fault = (turn.revision, stamps), ""
            return self.snapshot

    def results(self, snapshot: Snapshot) -> ClassResults:
        """The marks of the whole class, worked out again only after a change."""
        state, kept = (snapshot, self.store.count()), self._results
        if kept is None or kept[0] != state:
            kept = self._results = state, snapshot.results(self.store.submissions())
        return kept[1]

    def note_key(self, student: str, exercise: str) -> None:
        """Call it before a key is shown. The folder's record follows, so a rush need not wait."""
        if (student, exercise) not in self._noted:
            self.store.note_key(student, exercise)
            self._noted.add((student, exercise))

    def record_keys_seen(self) -> None:
        """Bring the folder's record up to date with what any server has shown."""
        if not self.is_gone and self.store.count_keys_seen() != self._recorded:
            seen = sorted(self.store.keys_seen())
            for exercise in sorted({id_ for _, id_ in seen}):
                students = [student for student, id_ in seen if id_ == exercise]
                record_keys_shown(self.folder, students, [exercise], "web")
            self._recorded = len(seen)

    def keys_seen(self) -> set[tuple[str, str]]:
        """Each student and exercise whose key was shown, here or in a feedback file."""
        seen = self.store.keys_seen()
        with suppress(GraderError):  # a damaged record is reported where it is written to
            for one in read_showings(self.folder):
                seen.update(product(one.students, one.exercises))
        return seen

    def reopened(self, now: datetime) -> list[str]:
        """The students who can hand in an exercise whose key they have been shown."""
        snapshot, seen = self.snapshot, self.keys_seen()
        used = self.store.used() if seen else {}
        again = (
            who for who, id_ in seen if snapshot.window(who, used.get((who, id_), 0), now).open
        )
        return sorted(snapshot.students.keys() & again)

    def past_date_warning(self) -> str:
        """What to tell the teacher in the terminal about dates that hold keys back, or ""."""
        dates = [write_due(due) for due in self.snapshot.unconfirmed()]
        if not dates:
            return ""
        return (
            f"{self.folder}: the due date {', '.join(dates)} is already past, so no key is shown. "
            f"Correct it, or confirm it in Settings or with --confirm-due '{dates[0]}'."
        )

    def _follow(self, now: object) -> None:
        try:
            self.edit()
        except GraderError as error:
            # A file may be half edited. That must not stop a class from handing in.
            log.warning("%s The folder is served as it last was.", error)
            self._seen, self.fault = now, str(error)

    def _load(self, assignment: Assignment) -> Snapshot:
        folder = self.folder
        names = (RECORD, enrolment.FILE)
        stamps = _stamps([*self._fixed_files(), *(folder / name for name in names)])
        if stamps != self._opened:
            assignment = Assignment.open(folder)
            for student in assignment.students[:1]:
                assignment.variants(student.id)  # an edit may no longer fit the values issued
            self._opened = stamps
        return Snapshot(
            assignment, read_rules(folder), read_overrides(folder), read_settings(folder)
        )

    def _fixed_files(self) -> list[Path]:
        return [self.folder / SETTINGS, *(one.path for one in self.snapshot.assignment.exercises)]

    def _recent_stamps(self) -> object:
        """Looked up for one request in a while, so that a rush does not wait on the disk."""
        if time.monotonic() - self._recent[0] >= LOOK_EVERY:
            self._stamps()
        return self._recent[1]

    def _stamps(self) -> object:
        recent = self._recent = time.monotonic(), _stamps([*self._synced, *self._fixed_files()])
        return recent[1]


def _confirmed(snapshot: Snapshot, turn: Turn, more: Iterable[float]) -> frozenset[float]:
    kept = turn.confirmed()
    known = {*(kept or ()), *more}
    if kept is None and snapshot.rules.due:
        # The first release kept no such list. Work handed in on time shows that a date was meant.
        due, first = snapshot.rules.due.timestamp(), turn.first_submission()
        known |= {due} if first is not None and first <= due else set()
    if (confirmed := snapshot.trusted_dates(known, datetime.now(UTC))) != kept:
        turn.confirm(confirmed)
    return confirmed


def _file_id(path: Path) -> int | None:
    return path.stat().st_ino if path.exists() else None


def _stamps(paths: Iterable[Path]) -> list[object]:
    found: list[object] = []
    for path in paths:
        try:
            about = path.stat()
            found.append((about.st_mtime_ns, about.st_size, about.st_ino))
        except OSError:
            found.append(None)
    return found
