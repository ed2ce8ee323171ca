"""Writing files so that a reader sees the old content or the new, never a part."""

import os
import secrets
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from grader._errors import GraderError


def write_file(path: Path, content: str | bytes | Iterator[str]) -> None:
    """Write `path` atomically; text is written as UTF-8 with its line ends unchanged."""
    pieces = [content] if isinstance(content, str | bytes) else content
    partial = path.parent / f".{secrets.token_hex(6)}.partial"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as file:
                file.writelines(one.encode() if isinstance(one, str) else one for one in pieces)
                file.flush()
                os.fsync(file.fileno())
            _replace(partial, path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None


def _replace(new: Path, path: Path) -> Path:
    # Windows refuses while anyone has the file open, as a server or a virus scanner briefly does.
    for pause in (0.01, 0.05, 0.2, 0.5):
        with suppress(PermissionError):
            return new.replace(path)
        time.sleep(pause)
    return new.replace(path)


def cannot_write(path: Path, error: OSError) -> GraderError:
    return GraderError(
        f"{path}: cannot write it ({error.strerror}). "
        "Close it if another program has it open, or choose another place."
    )
