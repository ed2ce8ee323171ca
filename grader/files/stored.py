"""Reading the JSON that an assignment folder and its results keep."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, PlainValidator, TypeAdapter, ValidationError

from grader._errors import GraderError, at
from grader.files.decode import read_text

FORMAT = 1
# Format 2 is format 1 with a list `needs`, of what a reader must know or it would give wrong marks.
# It is written only when the list is not empty, so that older releases read all they safely can.
_KNOWN = ("excused", "minimum", "full_marks", "out_of", "opens", "options")
MAX_STORED = 500_000_000
_DAMAGED = "it is damaged ({}). Mend it, or restore a copy."

T = TypeVar("T")

# People edit these files, so the types forgive: an id may be written as 1234, and a flag as 1.
Text = Annotated[str, PlainValidator(str)]
OptionalText = Annotated[str, PlainValidator(lambda value: str(value or ""))]
Flag = Annotated[bool, PlainValidator(bool)]
Time = Annotated[
    datetime | None, PlainValidator(lambda iso: datetime.fromisoformat(str(iso)) if iso else None)
]
Entries = Annotated[tuple[T, ...], BeforeValidator(lambda held: () if held in ({}, "") else held)]

# Each is built at its first use, so that start-up does not pay for it.
_adapter: Callable[[Any], TypeAdapter[Any]] = cache(TypeAdapter)


class DamagedError(GraderError):
    """A stored file is not as it was written."""


def read_stored(path: Path, shape: type[T]) -> T:
    """A stored file as the dataclass `shape`. A file that is not there gives the defaults."""
    text = read_text(path, MAX_STORED) if path.exists() else stored_text()
    with at(path):
        return parse_stored(text, shape)


def parse_stored(text: str, shape: type[T]) -> T:
    try:
        content = json.loads(text)
    except (RecursionError, ValueError) as error:
        raise DamagedError(_DAMAGED.format(error)) from None
    check_format(content if isinstance(content, dict) else {})
    return checked(content, shape)


def checked(content: object, shape: type[T]) -> T:
    """`content` as a `shape`, or an error with the place of its first fault: `overrides.2.due`."""
    try:
        value: T = _adapter(shape).validate_python(content)
    except ValidationError as invalid:
        fault = invalid.errors(include_input=False)[0]
        place = ".".join(str(step + 1 if isinstance(step, int) else step) for step in fault["loc"])
        cause = re.sub(
            "^Value error, | or an instance of .*", "", fault["msg"].replace("tuple", "list")
        )
        cause = " is missing" if fault["type"] == "missing" else f": {cause[:200]}"
        raise DamagedError(_DAMAGED.format(f"'{place[:120]}'{cause}")) from None
    return value


def check_format(content: Mapping[str, Any]) -> None:
    version = content.get("format")
    if type(version) is not int or version < 1:
        raise DamagedError(f"it has no format number. Set `format` to {FORMAT}, or restore a copy.")
    needs = content.get("needs") if version == 2 else None
    if version > FORMAT and not (isinstance(needs, list) and all(n in _KNOWN for n in needs)):
        raise GraderError(
            f"it has format {version}, from a newer release of the grader. Upgrade the grader."
        )


def stored_text(needs: Sequence[str] = (), /, **content: object) -> str:
    head = {"format": 2, "needs": needs} if needs else {"format": FORMAT}
    return json.dumps(head | content, indent=2, ensure_ascii=False) + "\n"
