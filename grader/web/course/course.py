"""The assignments being served. Each keeps its own folder and its own rows, alone or in company."""

import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from grader._errors import GraderError
from grader.assignment.folder import SETTINGS, Assignment, is_assignment
from grader.assignment.roster import Student
from grader.web import site as site_module
from grader.web._snapshot import Snapshot
from grader.web.course.flags import Flags
from grader.web.course.folders import address_name, distinct, inside, natural
from grader.web.course.members import Member, may_be_one, share_links
from grader.web.course.registrations import Registrations
from grader.web.settings import change_settings
from grader.web.site import Site, log
from grader.web.store import NOTE
from grader.web.store.database import Database
from grader.web.store.folder_sync import identity

RETRY_EVERY = 5.0


class _CopyError(GraderError):
    """Two folders are one assignment, and only the teacher knows which of them is meant."""


class Course:
    def __init__(
        self, places: Sequence[Path], database: str | None = None, flags: Flags | None = None
    ) -> None:
        """Each place is an assignment folder, or a folder that holds them and is watched."""
        self._places = places
        self._parents = {place for place in places if not is_assignment(place) and inside(place)}
        self._flags = flags or Flags({}, lambda *_: {})
        self._lock = threading.RLock()
        self._open: dict[Path, Site] = {}
        self._looked = self._tried = 0.0
        self._linked: object = None
        self.sites: dict[str, Site] = {}
        """By their names in addresses, in the order in which they are listed."""
        self.oldest_first: list[Site] = []
        self.faults: dict[Path, str] = {}
        """Why each folder that is not being served cannot be."""
        self.notes: list[str] = []
        """What the teacher should know of how the folders were taken in."""
        # Opening a mistyped folder raises its error, before any other folder is changed.
        for place in places:
            if place not in self._parents and not is_assignment(place):
                Assignment.open(place)
        self._database = Database(database) if database else None
        try:
            self._scan(starting=True)
            self.refresh()
        except BaseException:
            self.close()
            raise
        self.secret = self.oldest_first[0].store.secret

    @property
    def several(self) -> bool:
        """Whether people come in at a list of assignments."""
        return len(self.sites) > 1 or bool(self._parents)

    @property
    def registrations(self) -> Registrations:
        return Registrations(self.oldest_first)

    @property
    def drop_lowest(self) -> int:
        return self.oldest_first[0].snapshot.settings.drop_lowest

    def refresh(self) -> None:
        """Follow the folders: take in a new one, and give a new student's link to the rest."""
        if time.monotonic() - self._looked >= site_module.LOOK_EVERY:
            with self._lock:
                self._scan()
        for site in self.oldest_first:
            site.current()
        if self._linked != (state := [site.snapshot.assignment for site in self.oldest_first]):
            with self._lock:
                if self._linked != state:
                    self.members()
                    self._linked = state

    def members(self) -> list[Member]:
        """The instructor, then the students, each with a link that opens all that is theirs."""
        return share_links(self.oldest_first)

    def revoke(self, site: Site, person: str) -> str:
        """End every link that this person of this assignment has, and give their new token."""
        self.members()
        token = site.links.revoke(person)
        self.members()
        return token

    def beside(self) -> list[Path]:
        """The folders next to the course's that the instructor may add.

        One that has been served elsewhere, or shares no student, may be somebody else's.
        """
        with self._lock:
            known, parents = self._added(), sorted({path.parent for path in self._open})
        found = []
        for folder in (folder for parent in parents for folder in inside(parent)):
            if folder.resolve() in self._open or ((folder / NOTE).exists() and folder not in known):
                continue
            with suppress(GraderError):
                if any(map(self._has, Assignment.open(folder).students)):
                    found.append(folder)
        return found

    def is_added(self, site: Site) -> bool:
        """Whether it is served only because the instructor added it."""
        return site.folder.resolve() not in distinct(self._named())

    def add(self, folder: Path, *, served: bool = True) -> None:
        """Serve a folder from `beside`, also after a restart; or no longer."""

        def note(snapshot: Snapshot) -> None:
            added = {**snapshot.settings.added, folder.name: served}
            change_settings(snapshot.assignment.folder, {"added": added})

        for site in self.oldest_first:
            is_holder = not self.is_added(site) or folder.name in site.snapshot.settings.added
            if is_holder and site.folder.resolve().parent == folder.parent:
                site.edit(note)
        self._looked = self._tried = 0.0
        self.refresh()

    def close(self) -> None:
        for site in self._open.values():
            site.close()
        if self._database:
            self._database.close()

    def _has(self, student: Student) -> bool:
        known = (site.snapshot.students.get(student.id) for site in self.oldest_first)
        return any(one and may_be_one(one, student) for one in known)

    def _named(self) -> list[Path]:
        return [f for p in self._places for f in (inside(p) if p in self._parents else [p])]

    def _added(self) -> dict[Path, bool]:
        return {
            path.parent / name: served
            for path, site in self._open.items()
            for name, served in site.snapshot.settings.added.items()
        }

    def _scan(self, starting: bool = False) -> None:
        before = list(self._open.values())
        retry = time.monotonic() - self._tried >= RETRY_EVERY
        self._looked = time.monotonic()
        self._tried = self._looked if retry else self._tried
        wanted = self._take_in(retry, starting)
        if starting and not self._open:
            raise GraderError(next(iter(self.faults.values())))
        if list(self._open.values()) == before:
            return
        # If all are gone, as when a disk is away, they are served as they last were.
        sites = [self._open[path] for path in wanted if path in self._open] or self.oldest_first
        new = [site for site in sites if site not in self.oldest_first]
        new.sort(key=lambda site: (site.store.created, natural(site.folder.resolve().name)))
        oldest_first = [site for site in self.oldest_first if site in sites] + new
        notes = [site.note for site in new if site.note]
        try:
            notes += self._flags.apply(new, oldest_first)
            for site in new:
                taken = {other.name for other in oldest_first if other is not site}
                site.name = address_name(site.folder, site.store.id, taken)
                Registrations(oldest_first).hand_to(site)
        except BaseException:
            for site in new:  # so that the next look tries them again
                self._open.pop(site.folder.resolve()).close()
            raise
        self.oldest_first, self.sites = oldest_first, {site.name: site for site in sites}
        self.notes += notes
        for note in () if starting else notes:
            log.warning("%s", note)

    def _take_in(self, retry: bool, starting: bool) -> dict[Path, Path]:
        """Open the folders that are wanted and close the rest. Gives the former, in order."""
        for path, site in list(self._open.items()):
            if site.is_gone and (path / SETTINGS).exists():  # made again under the same name
                self._open.pop(path).close()
        while True:
            added = (folder for folder, served in self._added().items() if served)
            wanted = distinct([*self._named(), *filter(is_assignment, added)])
            for path in self._open.keys() - wanted.keys():
                self._open.pop(path).close()
            self.faults = {path: why for path, why in self.faults.items() if path in wanted}
            waiting = [p for p in wanted if p not in self._open and (retry or p not in self.faults)]
            if not waiting:
                return wanted
            for path in waiting:
                self._try(path, wanted[path], starting)
            retry = False  # repeat, since a folder just opened may list others as `added`

    def _try(self, path: Path, folder: Path, starting: bool) -> None:
        try:
            self._open = self._open | {path: self._site(folder)}
            self.faults = {other: why for other, why in self.faults.items() if other != path}
        except GraderError as error:
            if starting and (folder in self._places or isinstance(error, _CopyError)):
                raise
            if self.faults.get(path) != str(error) and not starting:
                log.warning("%s The folder is not served.", error)
            self.faults = self.faults | {path: str(error)}

    def _site(self, folder: Path) -> Site:
        assignment = Assignment.open(folder)
        twins = [one for one in self._open.values() if one.store.id == identity(assignment)]
        if not (twins and self._database):
            site = Site(assignment, self._database)
            if not (twins := [one for one in twins if one.store.secret == site.store.secret]):
                return site
            site.close()
        raise _CopyError(
            f"{folder}: this is a copy of {twins[0].folder}, or has its seed, first exercise and "
            "first student. Move one away, or assign it again with another seed."
        )
