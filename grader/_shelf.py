"""What the plugins offer of one sort, by name, and the faults found in it."""

from collections.abc import Callable
from dataclasses import dataclass
from threading import RLock
from typing import Generic, TypeVar

from grader._errors import GraderError, suggest

T = TypeVar("T")


@dataclass(frozen=True)
class Fault:
    plugin: str
    message: str

    def __str__(self) -> str:
        return f"plugin '{self.plugin}': {self.message}"


def first_fault(faults: list[Fault]) -> str:
    """A sentence for a name that was not found, which a broken plugin may be the cause of."""
    return f" A plugin is broken, which may be why: {faults[0]}" if faults else ""


class Shelf(Generic[T]):
    """The things of one sort, by name. A name that two plugins claim belongs to neither.

    `objection` says what is wrong with a thing, or nothing. A thing that is only promised is
    fetched and checked when it is first wanted.
    """

    def __init__(
        self, sort: str, faults: list[Fault], objection: Callable[[T], str] = lambda _: ""
    ) -> None:
        self._sort = sort
        self._faults = faults
        self._objection = objection
        self._promised: dict[str, list[tuple[str, Callable[[], T | Fault]]]] = {}
        self._items: dict[str, T] = {}
        self._owners: dict[str, str] = {}
        self._refused: dict[str, Fault] = {}
        self._is_whole = True
        self._lock = RLock()  # The service's threads share a shelf.

    @property
    def items(self) -> dict[str, T]:
        """Everything that is sound, in the order that it was offered."""
        self._settle_all()
        return self._items

    @property
    def owners(self) -> dict[str, str]:
        """The first plugin to offer a sound thing of each name."""
        self._settle_all()
        return self._owners

    def __contains__(self, name: str) -> bool:
        """Whether any plugin claims the name, rightly or not."""
        return name in self._promised

    def __getitem__(self, name: str) -> T:
        self._settle(name)
        if name in self._refused:
            raise GraderError(str(self._refused[name]))
        if name not in self._items:
            hint = suggest(name, self.items) + first_fault(self._faults)
            raise GraderError(f"there is no {self._sort} '{name}'.{hint}")
        return self._items[name]

    def add(self, name: str, item: T, plugin: str) -> None:
        self.promise(name, lambda: item, plugin)
        self._settle(name)

    def promise(self, name: str, fetch: Callable[[], T | Fault], plugin: str) -> None:
        self._promised.setdefault(name, []).append((plugin, fetch))
        self._is_whole = False

    def glance(self) -> list[tuple[str, T]]:
        """Each thing and its plugin, to be listed and not used: a promised one goes unchecked."""
        found = []
        with self._lock:
            for name, promises in self._promised.items():
                if len(promises) == 1 and name not in self._owners:
                    plugin, fetch = promises[0]
                    if not isinstance(item := fetch(), Fault):
                        found.append((plugin, item))
                        continue
                self._settle(name)
                if name in self._items:
                    found.append((self._owners[name], self._items[name]))
        return found

    def _settle_all(self) -> None:
        with self._lock:
            if not self._is_whole:
                for name in self._promised:
                    self._settle(name)
                self._items = {n: self._items[n] for n in self._promised if n in self._items}
                self._is_whole = True

    def _settle(self, name: str) -> None:
        with self._lock:
            promises = self._promised.get(name, [])
            while promises:
                plugin, fetch = promises.pop(0)
                if isinstance(item := fetch(), Fault):
                    self._refuse(name, item)
                elif message := self._objection(item) or self._claim(name, item, plugin):
                    self._refuse(name, Fault(plugin, message))

    def _claim(self, name: str, item: T, plugin: str) -> str:
        """Take the name, or else say who has it."""
        if name not in self._owners:
            self._items[name], self._owners[name] = item, plugin
            self._refused.pop(name, None)
            return ""
        self._items.pop(name, None)
        first = self._owners[name]
        clash = (
            "is offered twice. Rename one."
            if first == plugin
            else f"is also claimed by the plugin '{first}'. Uninstall one, or rename it there."
        )
        return f"the {self._sort} '{name}' {clash}"

    def _refuse(self, name: str, fault: Fault) -> None:
        """Record a fault. A sound thing of the same name, from another plugin, still serves."""
        if fault not in self._faults:
            self._faults.append(fault)
        if name not in self._items:
            self._refused[name] = fault
