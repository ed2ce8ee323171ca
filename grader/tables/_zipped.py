"""A table inside a zip archive, as Google Forms gives its responses."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from grader._errors import GraderError, suggest
from grader.files.decode import describe_size
from grader.tables.cells import MAX_FILE

_TABLES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
_DOCUMENTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}


def unzipped(data: bytes, chosen: str | None) -> tuple[bytes, str | None]:
    """The table in an archive, or else `data` itself; and `chosen`, unless it named that table."""
    if not data.startswith(b"PK\x03\x04"):
        return data, chosen
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _DOCUMENTS.intersection(archive.namelist()):
                return data, chosen
            names = _tables(archive.namelist())
            if len(names) > 1:
                names, chosen = [_choose(names, chosen)], None
            if not names:
                return data, chosen
            with archive.open(names[0]) as file:
                content = file.read(MAX_FILE + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError):
        return data, chosen  # the workbook reader says that it is damaged
    except RuntimeError:
        raise GraderError(
            "the archive has a password, or is packed in a rare way. Unpack it."
        ) from None
    if len(content) > MAX_FILE:
        raise GraderError(f"it unpacks to more than the limit of {describe_size(MAX_FILE)}.")
    return content, chosen


def _tables(names: list[str]) -> list[str]:
    files = [
        name
        for name in names
        if not name.endswith("/")
        and not any(part.startswith((".", "__MACOSX", "~$")) for part in PurePosixPath(name).parts)
    ]
    tables = [name for name in files if name.lower().endswith(_TABLES)]
    return tables or [name for name in files if len(files) == 1 and name.lower().endswith(".txt")]


def _choose(names: list[str], chosen: str | None) -> str:
    fitting = [name for name in names if chosen in (name, PurePosixPath(name).name)]
    if len(fitting) != 1:
        raise GraderError(
            "the archive holds several tables. Unpack it, or name one with --sheet."
            + suggest(chosen or "", names)
        )
    return fitting[0]
