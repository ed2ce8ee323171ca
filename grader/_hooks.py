"""The hooks that a plugin may implement."""

from collections.abc import Iterable
from pathlib import Path

import pluggy

from grader._exporter import Exporter
from grader.model.device import Device

hookspec = pluggy.HookspecMarker("grader")
hookimpl = pluggy.HookimplMarker("grader")


@hookspec
def grader_devices() -> Iterable[Device]:
    """Devices, which exercises and `grader.solve` then name by id."""
    raise NotImplementedError


@hookspec
def grader_exercises() -> Iterable[Path]:
    """Exercise files for the bank. A file's stem is its id."""
    raise NotImplementedError


@hookspec
def grader_units() -> Iterable[str]:
    """Units as pint defines them, such as "rack_unit = 44.45 mm"."""
    raise NotImplementedError


@hookspec
def grader_exporters() -> Iterable[Exporter]:
    """Targets for `grader export`."""
    raise NotImplementedError
