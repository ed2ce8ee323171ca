"""The hooks that a plugin may implement."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import pluggy

from grader._exporter import Exporter
from grader._text import Text
from grader.model.device import Device

hookspec = pluggy.HookspecMarker("grader")
hookimpl = pluggy.HookimplMarker("grader")


@hookspec
def grader_devices() -> Iterable[Device]:
    """Devices, which exercises and `grader.solve` then name by id."""
    raise NotImplementedError


@hookspec
def grader_device_ids() -> Iterable[str]:
    """The ids of those devices, so that `grader_devices` can wait until one is needed."""
    raise NotImplementedError


@hookspec
def grader_exercises() -> Iterable[Path]:
    """Exercise files for the bank. A file's stem is its id."""
    raise NotImplementedError


@hookspec
def grader_subjects() -> Mapping[str, Text]:
    """What each folder of those exercises is about, by the folder's name, in the order to list."""
    raise NotImplementedError


@hookspec
def grader_units() -> Iterable[str]:
    """Units as pint defines them, such as "rack_unit = 44.45 mm"."""
    raise NotImplementedError


@hookspec
def grader_exporters() -> Iterable[Exporter]:
    """Targets for `grader export`."""
    raise NotImplementedError
