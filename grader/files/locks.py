"""Making processes take turns at a path, with no lock file beside it and none left afterwards."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.files.names import as_a_disk_sees


@contextmanager
def turn_at(path: Path) -> Iterator[None]:
    """Wait until no other process or thread of this user is in such a block for `path`.

    The system frees the lock of a killed process, and the next turn removes its file.
    """
    whose = os.path.expanduser("~") + str(path.resolve())  # noqa: PTH111 (it never raises)
    name = hashlib.sha256(os.fsencode(whose if sys.platform == "linux" else as_a_disk_sees(whose)))
    lock = Path(tempfile.gettempdir(), f"grader-{name.hexdigest()[:24]}.lock")
    if sys.platform == "win32":
        from filelock import FileLock

        with FileLock(lock):  # on Windows, and only there, it removes its own file
            yield
    else:
        import fcntl

        while True:
            with os.fdopen(
                os.open(lock, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o600), "rb"
            ) as file:
                fcntl.flock(file, fcntl.LOCK_EX)
                if not _still_at(lock, file.fileno()):
                    continue  # the holder we waited for removed this file, so lock a new one
                try:
                    yield
                finally:
                    with suppress(OSError):
                        lock.unlink()
                return


def _still_at(path: Path, descriptor: int) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(descriptor))
    except FileNotFoundError:
        return False
