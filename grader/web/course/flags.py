"""The options of `grader serve` that change a setting.

A server is restarted with the same command for months. So an option takes effect when it is new or
has a new value, and otherwise leaves alone what the teacher has changed since.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from grader.assignment.dates import time_after
from grader.assignment.policy import Policy, remember
from grader.web._snapshot import Snapshot
from grader.web.settings import Settings, change_settings
from grader.web.site import Site

_SETTINGS = {one.name for one in fields(Settings)}


@dataclass(frozen=True)
class Flags:
    given: Mapping[str, str]
    """The text of each option, by its name."""
    read: Callable[[str, str, Policy], dict[str, Any]]
    """From an option's name and text to the fields of `Policy` or `Settings` that it sets."""

    def apply(self, new: Sequence[Site], course: Sequence[Site]) -> Iterator[str]:
        """Apply them to the assignments that are `new` to this server, and say where they yield."""
        records = {site: site.store.flags() for site in course}
        for site in new:
            changes: dict[str, Any] = {}
            others = [record or {} for other, record in records.items() if other is not site]
            for name, text in self.given.items():
                wanted = self.read(name, text, site.snapshot.rules)
                if wanted == _values(site.snapshot, wanted):
                    continue
                if why := self._yields(site, name, wanted, records[site], others):
                    yield f"{site.folder}: {name} {text} is not applied: {why}. See its Settings."
                else:
                    changes |= wanted
            if changes:
                _change(site, changes)
            site.store.keep_flags((records[site] or {}) | dict(self.given))

    def _yields(
        self,
        site: Site,
        name: str,
        wanted: dict[str, Any],
        record: Mapping[str, str] | None,
        others: Sequence[Mapping[str, str]],
    ) -> str:
        """Why the assignment keeps its own value, or "" if it takes the option's."""

        def meant(record: Mapping[str, str] | None) -> dict[str, Any] | None:
            has_it = record and name in record
            return self.read(name, record[name], site.snapshot.rules) if record and has_it else None

        own, before = _values(site.snapshot, wanted), meant(record)
        is_set = own != {one: getattr(_default(one), one) for one in wanted}
        is_dated = bool(wanted.keys() & {"due", "opens"}) or wanted.get("solutions") == "now"
        if before == wanted:
            return "the option is the same as before, and the assignment has its own value"
        if before is None and wanted in map(meant, others) and (is_set or is_dated):
            return "it was given for earlier assignments"
        if others and wanted.keys() & {"due", "opens"} and is_set and own != before:
            return "the assignment has a date of its own"
        if record is None and site.was_served and is_set and not _gives_more(wanted, own):
            # The first release recorded no options, so the value may be a later edit in Settings.
            return "the assignment was last served with another value"
        return ""


def _default(name: str) -> object:
    return Settings() if name in _SETTINGS else Policy()


def _values(snapshot: Snapshot, names: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: getattr(snapshot.settings if name in _SETTINGS else snapshot.rules, name)
        for name in names
    }


def _gives_more(wanted: Mapping[str, Any], own: Mapping[str, Any]) -> bool:
    """Whether the change is more time or more attempts, which can show nobody a key."""
    if "due" in wanted:
        due: datetime | None = wanted["due"]
        return due is not None and time_after(due, own["due"]) is not None
    return bool(wanted.get("max_attempts", 0) > own.get("max_attempts", 0))


def _change(site: Site, changes: Mapping[str, Any]) -> None:
    def write(_: Snapshot) -> None:
        remember(site.folder, {k: v for k, v in changes.items() if k not in _SETTINGS})
        change_settings(site.folder, {k: v for k, v in changes.items() if k in _SETTINGS})

    site.edit(write)
