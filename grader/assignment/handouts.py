"""Noticing sheets and keys that were written before an exercise was corrected."""

from collections.abc import Iterator
from pathlib import Path

from grader.assignment.folder import Assignment

_COMMANDS = {
    "sheets": ("sheets", "sheets.pdf"),
    "key": ("key.csv", "key.html", "key.pdf"),
}


def is_stale(assignment: Assignment, name: str) -> bool:
    """Whether this file or folder of the assignment is older than one of its exercises."""
    path = assignment.folder / name
    if path.is_dir():
        path = next(path.glob("*.html"), path)
    if not path.exists():
        return False
    return any(source.stat().st_mtime > path.stat().st_mtime for source in _sources(assignment))


def _sources(assignment: Assignment) -> Iterator[Path]:
    for exercise in assignment.exercises:
        yield exercise.path
        if exercise.picture and (picture := exercise.path.parent / exercise.picture.name).exists():
            yield picture


def stale_handouts(assignment: Assignment, *, has_joiners: bool = False) -> Iterator[str]:
    """A warning for each command that should be run again."""
    folder = assignment.folder
    for command, names in _COMMANDS.items():
        there = [name for name in names if (folder / name).exists()]
        if stale := [name for name in there if has_joiners or is_stale(assignment, name)]:
            event = "the new students joined" if has_joiners else "an exercise was edited"
            pdf = " --pdf" if stale[-1].endswith(".pdf") else ""
            yield (
                f"{', '.join(stale)}: out of date, since {event}. "
                f"Run `grader {command} {folder}{pdf}` again."
            )
