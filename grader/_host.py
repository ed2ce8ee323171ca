"""Finding plugins, and what they offer. A broken plugin is reported and the others still work."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property, partial
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from traceback import walk_tb
from typing import Any, TypeVar

import pluggy

from grader import _hooks
from grader._errors import GraderError, suggest
from grader._exporter import Exporter
from grader._shelf import Fault, Shelf, first_fault
from grader._text import Text
from grader.model.bodies import check_bodies
from grader.model.device import Device
from grader.model.model import Model
from grader.model.parts import Use
from grader.model.plan import Plan
from grader.quantities.registry import define_units

T = TypeVar("T")
HOOKS = tuple(name for name in vars(_hooks) if name.startswith("grader_"))
_ID = re.compile(r"[A-Za-z0-9][\w.-]*")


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
        return first_fault(self.faults)

    @cached_property
    def devices(self) -> Shelf[Device]:
        """A plugin that states its devices' ids is not asked for them until one is wanted."""
        shelf: Shelf[Device] = Shelf("device", self.faults, _unsound)
        promised: dict[str, list[str]] = {}
        for plugin, id_ in self._offers("grader_device_ids", str):
            promised.setdefault(plugin, []).append(id_)
        for plugin in self.plugins:
            if plugin in promised:
                offered = cache(partial(self._promised_devices, plugin, promised[plugin]))
                for id_ in promised[plugin]:
                    shelf.promise(id_, partial(_pick, id_, offered), plugin)
            else:
                for _, device in self._offers("grader_devices", Device, plugin):
                    shelf.add(str(device.id), device, plugin)
        return shelf

    @cached_property
    def exercises(self) -> Shelf[Path]:
        shelf: Shelf[Path] = Shelf("exercise", self.faults, _missing)
        for plugin, path in self._offers("grader_exercises", Path):
            shelf.add(path.stem, path, plugin)
        return shelf

    @cached_property
    def subjects(self) -> dict[tuple[str, str], Text]:
        """The names that plugins give to their folders of exercises, by plugin and folder."""
        return {
            (plugin, folder): name
            for plugin, names in self._call("grader_subjects", _named)
            for folder, name in names.items()
        }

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

    def _promised_devices(self, plugin: str, ids: list[str]) -> dict[str, Device] | Fault:
        known = len(self.faults)
        devices = [device for _, device in self._offers("grader_devices", Device, plugin)]
        if len(self.faults) > known:
            return self.faults[known]
        stated, given = Counter(ids), Counter(device.id for device in devices)
        if odd := [*(stated - given), *(given - stated)]:
            return Fault(plugin, f"grader_device_ids and grader_devices disagree on {odd[0]!r}.")
        return {device.id: device for device in devices}

    def _offers(self, hook: str, sort: type[T], only: str = "") -> Iterator[tuple[str, T]]:
        for plugin, items in self._call(hook, partial(_listed, sort), only):
            yield from ((plugin, item) for item in items)

    def _call(self, hook: str, read: Callable[[Any], T], only: str = "") -> Iterator[tuple[str, T]]:
        # One plugin at a time, so that a failure has a name and stops no other.
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            plugin = implementation.plugin_name
            if only and plugin != only:
                continue
            try:
                offered = read(implementation.function())
            except (Exception, SystemExit) as error:
                self.faults.append(Fault(plugin, f"{hook} failed: {_described(error)}"))
            else:
                yield plugin, offered


def _listed(sort: type[T], offered: Any) -> list[T]:
    is_many = isinstance(offered, Iterable) and not isinstance(offered, str)
    items = list(offered) if is_many else []
    if not is_many or not all(isinstance(one, sort) for one in items):
        raise GraderError(f"it must return a list of {sort.__name__}.")
    return items


def _named(offered: Any) -> Mapping[str, Text]:
    def is_text(name: object) -> bool:
        versions = name.values() if isinstance(name, Mapping) else [name]
        return all(isinstance(one, str) for one in versions)

    if not isinstance(offered, Mapping) or not all(map(is_text, offered.values())):
        raise GraderError("it must return a dict from a folder's name to a text.")
    return offered


def _pick(id_: str, offered: Callable[[], dict[str, Device] | Fault]) -> Device | Fault:
    return devices if isinstance(devices := offered(), Fault) else devices[id_]


def _unsound(device: Device) -> str:
    try:
        check_structure(device)
    except Exception as error:
        named = "" if str(error).startswith("device '") else f"device {device.id!r}: "
        return named + _described(error)
    return ""


def _missing(path: Path) -> str:
    if path.is_file():
        return ""
    return f"its exercise {path} is not there. Include the file in the package."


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
