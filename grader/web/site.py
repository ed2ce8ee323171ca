"""An assignment being served: its folder and its database, kept in step."""

import logging
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from grader._errors import GraderError
from grader.assignment import enrolment
from grader.assignment.folder import RECORD, SETTINGS, Assignment
from grader.assignment.overrides import read_overrides
from grader.assignment.policy import read_rules
from grader.files.locks import turn_at
from grader.grading.results import ClassResults
from grader.web._course import Course
from grader.web.settings import Settings, read_settings
from grader.web.store.accounts import Accounts
from grader.web.store.database import Database
from grader.web.store.folder_sync import NOTE, SYNCED, FolderSync, digest, identity
from grader.web.store.submissions import Store

DATABASE = "submissions.sqlite"
LOOK_EVERY = 0.05

log = logging.getLogger("grader")


class Site:
    def __init__(self, folder: Path, database: str | None = None) -> None:
        assignment = Assignment.open(folder)
        self.folder = folder
        self.store = Store(Database(database or folder / DATABASE), identity(assignment))
        self.accounts = Accounts(self.store)
        self.course = Course(assignment, read_rules(folder), {}, Settings())
        """The latest that could be read."""
        self.fault = ""
        """Why the folder as it is now cannot be read, if it cannot."""
        self._lock = threading.RLock()
        self._synced = [folder / name for name in SYNCED]
        self._seen: object = None
        self._opened: object = None
        self._recent: tuple[float, object] = 0.0, None
        self._results: tuple[object, ClassResults] | None = None
        self.edit()

    def current(self, revision: int | None = None) -> Course:
        """The course, after any change that was made to the folder or on another server."""
        if revision is None:
            revision = self.store.standing()[0]
        if self._seen != (revision, self._recent_stamps()):
            with self._lock:
                if self._seen != (now := (self.store.standing()[0], self._stamps())):
                    self._follow(now)
        return self.course

    def edit(self, change: Callable[[Course], object] | None = None) -> Course:
        """Catch up, make a change to the folder, and pass it on to the other servers."""
        store = self.store
        with self._lock, turn_at(self.folder / NOTE):
            stamps, opened = self._stamps(), self._opened
            try:
                with store.locked() as turn:
                    sync = FolderSync(self.folder, store.id, digest(store.secret), turn)
                    sync.exchange()
                    course = self._load(self.course.assignment)
                    if change:
                        change(course)
                        sync.exchange()
                        course = self._load(course.assignment)
                    if course.assignment is not self.course.assignment:
                        turn.give_links(course.students)
                        turn.revise()  # a corrected exercise may have changed marks
            except BaseException:
                self._opened = opened
                raise
            sync.remember()
            self.course = replace(course, revision=turn.revision)
            self._seen, self.fault = (turn.revision, stamps), ""
            return self.course

    def results(self, course: Course) -> ClassResults:
        """The marks of the whole class, worked out again only after a change."""
        state, kept = (course, self.store.count()), self._results
        if kept is None or kept[0] != state:
            kept = self._results = state, course.results(self.store.submissions())
        return kept[1]

    def _follow(self, now: object) -> None:
        try:
            self.edit()
        except GraderError as error:
            # A file may be half edited. That must not stop a class from handing in.
            log.warning("%s The folder is served as it last was.", error)
            self._seen, self.fault = now, str(error)

    def _load(self, assignment: Assignment) -> Course:
        folder = self.folder
        names = (RECORD, enrolment.FILE)
        stamps = _stamps([*self._fixed_files(), *(folder / name for name in names)])
        if stamps != self._opened:
            assignment = Assignment.open(folder)
            for student in assignment.students[:1]:
                assignment.variants(student.id)  # an edit may no longer fit the values issued
            self._opened = stamps
        return Course(assignment, read_rules(folder), read_overrides(folder), read_settings(folder))

    def _fixed_files(self) -> list[Path]:
        return [self.folder / SETTINGS, *(one.path for one in self.course.assignment.exercises)]

    def _recent_stamps(self) -> object:
        """Looked up for one request in a while, so that a rush does not wait on the disk."""
        if time.monotonic() - self._recent[0] >= LOOK_EVERY:
            self._stamps()
        return self._recent[1]

    def _stamps(self) -> object:
        recent = self._recent = time.monotonic(), _stamps([*self._synced, *self._fixed_files()])
        return recent[1]


def _stamps(paths: Iterable[Path]) -> list[object]:
    found: list[object] = []
    for path in paths:
        try:
            about = path.stat()
            found.append((about.st_mtime_ns, about.st_size, about.st_ino))
        except OSError:
            found.append(None)
    return found
