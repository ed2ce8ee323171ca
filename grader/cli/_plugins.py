"""`grader plugins`."""

import textwrap
from importlib.metadata import entry_points
from typing import Any

from grader._host import host
from grader._shelf import Shelf
from grader.cli._terminal import complain, say


def plugins() -> None:
    """List the plugins that are installed, what each adds, and any that is broken."""
    installed = host()
    shelves: dict[str, Shelf[Any]] = {
        "devices": installed.devices,
        "exercises": installed.exercises,
        "exporters": installed.exporters,
    }
    packages = {
        point.name: f" ({point.dist.name} {point.dist.version})"
        for point in entry_points(group="grader")
        if point.dist
    }
    for plugin in installed.plugins:
        say(plugin + packages.get(plugin, ""))
        offers = {
            sort: [name for name in shelf.items if shelf.owners[name] == plugin]
            for sort, shelf in shelves.items()
        }
        offers["units"] = [line.split("=")[0].strip() for line in installed.units.get(plugin, ())]
        offers["subjects"] = [folder for owner, folder in installed.subjects if owner == plugin]
        for sort, names in offers.items():
            if names:
                text = f"  {sort + ':':<11}{', '.join(names)}"
                say(textwrap.fill(text, 96, subsequent_indent=" " * 13, break_on_hyphens=False))
    for fault in installed.faults:
        complain(str(fault), "warning")
