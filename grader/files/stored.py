"""Reading the JSON that an assignment folder and its results keep."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from grader._errors import GraderError, at
from grader.files.decode import read_text

FORMAT = 1
MAX_STORED = 500_000_000


class DamagedError(GraderError):
    """A stored file is not as it was written."""


@contextmanager
def stored(path: Path) -> Iterator[dict[str, Any]]:
    """The content of a stored file, empty if there is none. Its faults in the block are named."""
    text = read_text(path, MAX_STORED) if path.exists() else f'{{"format": {FORMAT}}}'
    with at(path), damaged():
        content = json.loads(text)
        check_format(content)
        yield content


@contextmanager
def damaged() -> Iterator[None]:
    """Blame the file for what goes wrong while its content is picked apart."""
    try:
        yield
    except (
        ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError
    ) as error:  # fmt: skip
        what = f"{error} is missing" if isinstance(error, KeyError) else error
        raise DamagedError(f"it is damaged ({what}). Mend it, or restore a copy.") from None


def check_format(content: Mapping[str, Any]) -> None:
    version = content.get("format")
    if type(version) is not int or version < 1:
        raise DamagedError(f"it has no format number. Set `format` to {FORMAT}, or restore a copy.")
    if version > FORMAT:
        raise GraderError(
            f"it has format {version}, from a newer release of the grader. Upgrade the grader."
        )


def stored_text(**content: object) -> str:
    return json.dumps({"format": FORMAT, **content}, indent=2, ensure_ascii=False) + "\n"
