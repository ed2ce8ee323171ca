"""The devices and the bank by subject, and searching them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from grader._errors import GraderError, at
from grader._host import Host
from grader._text import Text
from grader.exercise.load import MAX_BYTES
from grader.exercise.statement import outside_and_in_maths, substitute
from grader.exercise.toml import read_spec
from grader.files.decode import read_text
from grader.model.variables import plain_words


@dataclass(frozen=True)
class Entry:
    """A device or an exercise. An exercise's `about` is its statement."""

    id: str
    title: Text
    about: Text
    devices: tuple["Entry", ...] = ()

    @cached_property
    def names(self) -> str:
        """Its id and titles, and those of its devices, as plain words."""
        texts = (text for one in (self, *self.devices) for text in (one.id, *_versions(one.title)))
        return plain_words(" ".join(texts))

    @cached_property
    def prose(self) -> str:
        """What it is about, in every language, as plain words and without the mathematics."""
        texts = (substitute(about, lambda *_: "") for about in _versions(self.about))
        return plain_words(" ".join(p for text in texts for p in outside_and_in_maths(text)[::2]))

    def has(self, word: str) -> bool:
        # "wheel" should find a flywheel, but "ring" not every statement that says "during".
        return word in self.names or f" {word}" in f" {self.prose}"


@dataclass(frozen=True)
class Subject:
    plugin: str
    id: str
    name: Text
    devices: list[Entry] = field(default_factory=list)
    exercises: list[Entry] = field(default_factory=list)


def subjects(plugins: Host, complain: Callable[[str], object] = str) -> list[Subject]:
    """All that the plugins offer. `complain` hears of each exercise that cannot be read.

    An exercise is under its folder, and a device under the folder that uses it most.
    """
    offered = [
        (plugin, Entry(device.id, device.title, device.about))
        for plugin, device in plugins.devices.glance()
    ]
    devices = {entry.id: entry for _, entry in offered}
    found = {key: Subject(*key, name) for key, name in plugins.subjects.items()}

    def subject(plugin: str, id_: str) -> Subject:
        name = re.sub("[-_]+", " ", id_)
        return found.setdefault((plugin, id_), Subject(plugin, id_, name[:1].upper() + name[1:]))

    files = plugins.exercises.glance()
    folders = Counter(plugin for plugin, _ in {(plugin, path.parent) for plugin, path in files})
    uses: dict[tuple[str, str], dict[str, float]] = {}
    for plugin, path in files:
        try:
            entry = _exercise(path, devices)
        except GraderError as error:
            complain(str(error))
            continue
        # A plugin's only folder is called something like "exercises", which tells nothing.
        has_a_name = (plugin, path.parent.name) in plugins.subjects or folders[plugin] > 1
        id_ = path.parent.name if has_a_name else plugin
        subject(plugin, id_).exercises.append(entry)
        for device in entry.devices:
            # An exercise on one device says most about where that device belongs.
            uses.setdefault((plugin, device.id), defaultdict(float))[id_] += (
                len(entry.devices) ** -2
            )
    for plugin, entry in offered:
        own = [id_ for owner, id_ in found if owner == plugin]
        counts = uses.get((plugin, entry.id)) or {own[0] if len(own) == 1 else plugin: 1}
        subject(plugin, max(counts, key=counts.__getitem__)).devices.append(entry)
    filled = (one for one in found.values() if one.devices or one.exercises)
    return sorted(filled, key=lambda one: plugins.plugins.index(one.plugin))


def search(listed: Iterable[Subject], query: str) -> list[Subject]:
    """What holds every word of the query, and the whole of a subject that the query names."""
    wanted = [plain_words(word) for word in query.split()]

    def matching(entries: list[Entry]) -> list[Entry]:
        return [one for one in entries if any(wanted) and all(map(one.has, wanted))]

    found = (
        one
        if not wanted or plain_words(query) in map(plain_words, [one.id, *_versions(one.name)])
        else replace(one, devices=matching(one.devices), exercises=matching(one.exercises))
        for one in listed
    )
    return [one for one in found if one.devices or one.exercises]


def _exercise(path: Path, devices: dict[str, Entry]) -> Entry:
    source = read_text(path, MAX_BYTES)
    with at(path):
        spec = read_spec(source)
    used = tuple(devices.get(use.id) or Entry(use.id, "", "") for use in spec.devices)
    return Entry(path.stem, spec.title or path.stem, spec.statement, used)


def _versions(text: Text) -> Iterator[str]:
    yield from [text] if isinstance(text, str) else text.values()
