"""Noticing a correction that was made to the original exercise, and not to the folder's copy."""

import os
from collections.abc import Iterator
from pathlib import Path

from grader._errors import GraderError
from grader.assignment.folder import Assignment
from grader.exercise.exercise import Exercise
from grader.exercise.load import MAX_BYTES
from grader.files.decode import read_text


def edited_originals(assignment: Assignment) -> Iterator[str]:
    """A warning for each original that differs from its copy, and is the later of the two."""
    listed = assignment.settings.get("originals")
    for name in listed if isinstance(listed, list) else ():
        original = Path(os.path.normpath(assignment.folder / str(name)))
        for copy in assignment.exercises:
            if copy.id == original.stem and _is_later(original, copy):
                yield (
                    f"{original} has been edited, but the marks come from {copy.path}. "
                    "To apply the edit, copy the first over the second and grade again."
                )


def _is_later(original: Path, copy: Exercise) -> bool:
    try:
        return (
            original.is_file()
            and original.stat().st_mtime >= copy.path.stat().st_mtime
            and read_text(original, MAX_BYTES) != copy.source
        )
    except (OSError, GraderError):
        return False
