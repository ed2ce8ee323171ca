"""File names for student ids, which may hold anything."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

_PLAIN = re.compile(r"\w(?:[\w.@+-]*\w)?")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\w|lpt\w)(?:\..*)?", re.IGNORECASE)
_LONGEST = 100  # bytes; leaves room for a folder and a suffix on every disk


class Namer:
    """Gives each id a file name without its suffix, distinct even on a case-blind disk.

    An id that makes a safe name is kept, unless an earlier id has taken it. So adding ids at the
    end changes no name.
    """

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def stem(self, student_id: str) -> str:
        stem = student_id if _is_safe(student_id) else _tagged(student_id)
        while (seen := as_a_disk_sees(stem)) in self._taken:
            stem = _tagged(stem)
        self._taken.add(seen)
        return stem


def file_stems(ids: Iterable[str]) -> dict[str, str]:
    namer = Namer()
    return {student_id: namer.stem(student_id) for student_id in dict.fromkeys(ids)}


def _is_safe(name: str) -> bool:
    return (
        _PLAIN.fullmatch(name) is not None
        and len(name.encode()) <= _LONGEST
        and not _RESERVED.fullmatch(name)
    )


def _tagged(name: str) -> str:
    """The readable part of `name` and a hash of it all, after a `~`, which no safe name holds."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^A-Za-z0-9@+-]+", "_", letters)[:40].strip("_-+@")
    digest = hashlib.sha256(name.encode(errors="surrogatepass")).hexdigest()
    return f"{readable or 'id'}~{digest[:8]}"


def as_a_disk_sees(name: str) -> str:
    # Windows compares in upper case, where the dotless ı meets i; macOS folds and decomposes.
    return unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", name).upper().casefold())
