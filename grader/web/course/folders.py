"""Finding the assignment folders of a course, and naming them in addresses."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path

from grader.assignment.folder import is_assignment

# The first parts of the service's own addresses.
RESERVED = {
    "exercise",
    "health",
    "instructor",
    "leave",
    "link",
    "lti",
    "practice",
    "read",
    "static",
}


def inside(parent: Path) -> list[Path]:
    """The assignment folders in this one. A hidden one may be half written."""
    try:
        found = [path for path in parent.iterdir() if not path.name.startswith(".")]
    except OSError:
        return []
    return sorted(filter(is_assignment, found), key=lambda path: natural(path.name))


def distinct(folders: Iterable[Path]) -> dict[Path, Path]:
    """Each folder once, as it was first written, by its real path."""
    found: dict[Path, Path] = {}
    for folder in folders:
        found.setdefault(folder.resolve(), folder)
    return found


def natural(name: str) -> list[str]:
    """A key that sorts week-2 before week-10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.lower())]


def address_name(folder: Path, assignment: str, taken: Collection[str]) -> str:
    """The folder's name as a part of an address. The assignment's id tells namesakes apart."""
    letters = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore")
    name = re.sub(r"[^\w.~-]+", "-", letters.decode()).strip("-.")
    while not name or name in RESERVED or name in taken:
        name = f"{name}-{assignment[:6]}".lstrip("-")
    return name
