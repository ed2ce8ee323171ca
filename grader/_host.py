"""Finding plugins, and what they offer. A broken plugin is reported and the others still work."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from traceback import walk_tb
from typing import Any, Generic, TypeVar

import pluggy

from grader import _hooks
from grader._errors import GraderError, suggest
from grader._exporter import Exporter
from grader.model.bodies import check_bodies
from grader.model.device import Device
from grader.model.model import Model
from grader.model.parts import Use
from grader.model.plan import Plan
from grader.quantities.registry import define_units

T = TypeVar("T")
HOOKS = tuple(name for name in vars(_hooks) if name.startswith("grader_"))
_ID = re.compile(r"[A-Za-z0-9][\w.-]*")


@dataclass(frozen=True)
class Fault:
    plugin: str
    message: str

    def __str__(self) -> str:
        return f"plugin '{self.plugin}': {self.message}"


class Shelf(Generic[T]):
    """The things of one sort, by name. A name that two plugins claim belongs to neither."""

    def __init__(self, sort: str, faults: list[Fault]) -> None:
        self.items: dict[str, T] = {}
        self.owners: dict[str, str] = {}
        self._sort = sort
        self._faults = faults
        self._refused: dict[str, Fault] = {}

    def __contains__(self, name: str) -> bool:
        """Whether any plugin claims the name, rightly or not."""
        return name in self.items or name in self._refused

    def __getitem__(self, name: str) -> T:
        if name in self._refused:
            raise GraderError(str(self._refused[name]))
        if name not in self.items:
            hint = suggest(name, self.items) + _first(self._faults)
            raise GraderError(f"there is no {self._sort} '{name}'.{hint}")
        return self.items[name]

    def add(self, name: str, item: T, plugin: str) -> None:
        if name not in self.owners:
            self.items[name], self.owners[name] = item, plugin
            self._refused.pop(name, None)
            return
        self.items.pop(name, None)
        first = self.owners[name]
        clash = (
            "is offered twice. Rename one."
            if first == plugin
            else f"is also claimed by the plugin '{first}'. Uninstall one, or rename it there."
        )
        self.refuse(name, plugin, f"the {self._sort} '{name}' {clash}")

    def refuse(self, name: str, plugin: str, message: str) -> None:
        """Record a fault. A sound thing of the same name, from another plugin, still serves."""
        self._faults.append(Fault(plugin, message))
        if name not in self.items:
            self._refused[name] = self._faults[-1]


class Host:
    """The plugins that `loaders` name. Each hook is called when its things are first needed."""

    def __init__(self, loaders: Iterable[tuple[str, Callable[[], object]]]) -> None:
        self.faults: list[Fault] = []
        self.units: dict[str, list[str]] = {}
        self._manager = pluggy.PluginManager("grader")
        self._manager.add_hookspecs(_hooks)
        for name, load in loaders:
            self._register(name, load)
        for plugin, definition in self._offers("grader_units", str):
            try:
                define_units([definition])
                self.units.setdefault(plugin, []).append(definition)
            except GraderError as error:
                self.faults.append(Fault(plugin, str(error)))

    @property
    def plugins(self) -> list[str]:
        return [name for name, _ in self._manager.list_name_plugin()]

    @property
    def first_fault(self) -> str:
        return _first(self.faults)

    @cached_property
    def devices(self) -> Shelf[Device]:
        shelf: Shelf[Device] = Shelf("device", self.faults)
        for plugin, device in self._offers("grader_devices", Device):
            try:
                check_structure(device)
            except Exception as error:
                named = "" if str(error).startswith("device '") else f"device {device.id!r}: "
                shelf.refuse(str(device.id), plugin, named + _described(error))
            else:
                shelf.add(device.id, device, plugin)
        return shelf

    @cached_property
    def exercises(self) -> Shelf[Path]:
        shelf: Shelf[Path] = Shelf("exercise", self.faults)
        for plugin, path in self._offers("grader_exercises", Path):
            if path.is_file():
                shelf.add(path.stem, path, plugin)
            else:
                message = f"its exercise {path} is not there. Include the file in the package."
                shelf.refuse(path.stem, plugin, message)
        return shelf

    @cached_property
    def exporters(self) -> Shelf[Exporter]:
        shelf: Shelf[Exporter] = Shelf("exporter", self.faults)
        for plugin, exporter in self._offers("grader_exporters", Exporter):
            shelf.add(exporter.name, exporter, plugin)
        return shelf

    def _register(self, name: str, load: Callable[[], object]) -> None:
        if self._manager.has_plugin(name):
            self.faults.append(
                Fault(name, "two packages use this name, and the second is left out.")
            )
            return
        try:
            plugin = load()
            self._manager.register(plugin, name)
            self._check_hooks(plugin)
        except (Exception, SystemExit) as error:
            if self._manager.has_plugin(name):
                self._manager.unregister(name=name)
            self.faults.append(Fault(name, f"it failed to load: {_described(error)}"))

    def _check_hooks(self, plugin: object) -> None:
        marked = [caller.name for caller in self._manager.get_hookcallers(plugin) or ()]
        for hook in marked:
            if hook not in HOOKS:
                raise GraderError(f"there is no hook '{hook}'.{suggest(hook, HOOKS)}")
        for hook in HOOKS:
            if hook not in marked and hasattr(plugin, hook):
                raise GraderError(f"{hook} is not marked as a hook. Put @hookimpl above it.")
        if not marked:
            raise GraderError(f"it has no hook. Give it one of {', '.join(HOOKS)}.")

    def _offers(self, hook: str, sort: type[T]) -> Iterator[tuple[str, T]]:
        # One plugin at a time, so that a failure has a name and stops no other.
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            plugin = implementation.plugin_name
            try:
                offered: Any = implementation.function()
                is_many = isinstance(offered, Iterable) and not isinstance(offered, str)
                items = list(offered) if is_many else [offered]
                if not is_many or not all(isinstance(one, sort) for one in items):
                    raise GraderError(f"it must return a list of {sort.__name__}.")
            except (Exception, SystemExit) as error:
                self.faults.append(Fault(plugin, f"{hook} failed: {_described(error)}"))
            else:
                yield from ((plugin, item) for item in items)


def _first(faults: list[Fault]) -> str:
    """A sentence for a name that was not found, which a broken plugin may be the cause of."""
    return f" A plugin is broken, which may be why: {faults[0]}" if faults else ""


def _described(error: BaseException) -> str:
    if isinstance(error, GraderError):
        return str(error)
    return f"{type(error).__name__}: {' '.join(str(error).split())}"


def blame(error: Exception) -> Fault | None:
    """The fault of the plugin whose own code raised `error`, such as a figure or a solver."""
    packages = {point.module.partition(".")[0]: point.name for point in _installed()}
    packages.pop("grader", None)
    for frame, line in reversed(list(walk_tb(error.__traceback__))):
        if plugin := packages.get(frame.f_globals.get("__name__", "").partition(".")[0]):
            place = f"{frame.f_code.co_filename}, line {line}"
            return Fault(plugin, f"it failed in {place} ({_described(error)}). Tell its author.")
    return None


def _installed() -> list[EntryPoint]:
    return sorted(entry_points(group="grader"), key=lambda point: point.name)


def check_structure(device: Device) -> None:
    """Raise for an unknown name, dimensions that disagree, or a cycle."""
    if not _ID.fullmatch(device.id):
        raise GraderError(
            f"{device.id!r} cannot be a device's id. Use letters, digits and hyphens."
        )
    check_bodies(Plan(Model([Use(device)]), (), {}))


@cache
def host() -> Host:
    """The plugins that are installed."""
    return Host((point.name, point.load) for point in _installed())
