"""`grader schema`."""

from pathlib import Path
from typing import Annotated

import typer

from grader.authoring.schema import schema_text
from grader.cli._terminal import say
from grader.files.atomic import write_file


def schema(
    out: Annotated[Path | None, typer.Option(help="Write it to this file.")] = None,
) -> None:
    """Print the JSON Schema with which editors complete and check exercise files."""
    if out is None:
        say(schema_text().rstrip())
    else:
        write_file(out, schema_text())
        say(f"Wrote {out}")
