"""Running `grader assign` again for a late joiner must not undo, say, an extension made since."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from grader.assignment.folder import is_assignment
from grader.assignment.policy import Policy, read_rules
from grader.files.atomic import write_file
from grader.files.stored import read_stored, stored_text

FILE = ".assigned.json"
_FIELDS = {
    "--attempts": ("policy",),
    "--weight": ("weights",),
    "--opens": ("opens",),
    "--due": ("due",),
    "--late-penalty": ("late_penalty", "per_day"),
    "--withhold": ("withhold",),
}


@dataclass
class _Record:
    rules: dict[str, Any] = field(default_factory=dict)
    """The value that `assign` was last given for each field of `Policy`."""


def outdated_options(folder: Path, changes: Mapping[str, Any]) -> dict[str, tuple[str, ...]]:
    """The options that are the same as last time, though their rule has been changed since.

    Each comes with its fields in `changes`.
    """
    last, rules = _last_given(folder), read_rules(folder)
    outdated = {}
    for option, names in _FIELDS.items():
        own = {name: changes[name] for name in names if name in changes}
        if own and _as_json(own).items() <= last.items() and rules.changed(own) != rules:
            outdated[option] = names
    return outdated


def record_options(folder: Path, changes: Mapping[str, Any]) -> None:
    last = read_stored(folder / FILE, _Record).rules
    if (given := last | _as_json(changes)) != last:
        write_file(folder / FILE, stored_text(rules=given))


def _last_given(folder: Path) -> dict[str, Any]:
    # `rm -r hw/*` leaves this hidden file behind.
    return read_stored(folder / FILE, _Record).rules if is_assignment(folder) else {}


def _as_json(changes: Mapping[str, Any]) -> dict[str, Any]:
    return {name: Policy().changed({name: changes[name]}).as_json().get(name) for name in changes}
