"""`grader new`."""

import re
import shlex
from pathlib import Path
from typing import Annotated

import typer

from grader._errors import GraderError
from grader._host import host
from grader.authoring.new import commented, draft, starter
from grader.authoring.schema import FILE_NAME, schema_text
from grader.cli._terminal import complain, say
from grader.exercise.load import load_exercise, names_a_device
from grader.exercise.picture import Picture
from grader.files.atomic import cannot_write, write_file


def new(
    name: Annotated[str, typer.Argument(help="The exercise's id, or a path for its file.")],
    sources: Annotated[
        list[str] | None,
        typer.Option(
            "--from",
            metavar="NAME",
            help="An exercise to copy; or devices to build on, split by commas.",
        ),
    ] = None,
) -> None:
    """Start an exercise file, with comments. It never overwrites one."""
    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    if not re.fullmatch(r"\w[\w.-]{0,99}", path.stem) or Path(name).name in ("", ".toml"):
        raise GraderError(f"{name!r} cannot be an exercise's id. Use letters, digits and hyphens.")
    if path.exists() or path.is_symlink():
        raise _taken(path)
    source, picture = _source(sources or [])
    if picture:
        _copy(picture, path.parent / picture.name)
    _create(path, commented(source).encode())
    if not (path.parent / FILE_NAME).exists():
        write_file(path.parent / FILE_NAME, schema_text())
    say(f"Wrote {path}. Edit it, then check it with: grader lint {shlex.quote(path.as_posix())}")
    if path.stem in host().exercises:
        complain(
            f"'{path.stem}' alone means the bank's exercise. Write {path} for yours.", "warning"
        )


def _source(sources: list[str]) -> tuple[str, Picture | None]:
    names = [one.strip() for source in sources for one in re.split("[,+]", source)]
    if not sources:
        return starter(), None
    if not Path(sources[0]).is_file() and names_a_device(names[0]):
        return draft(names), None
    if len(sources) > 1:
        raise GraderError("--from: name one exercise, or else only devices.")
    exercise = load_exercise(sources[0])
    return exercise.source, exercise.picture


def _copy(picture: Picture, path: Path) -> None:
    if not (path.is_file() and path.read_bytes() == picture.data):
        _create(path, picture.data)


def _create(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(exist_ok=False)  # claims the name, even against another `new` at this moment
    except FileExistsError:
        raise _taken(path) from None
    except OSError as error:
        raise cannot_write(path, error) from None
    write_file(path, content)


def _taken(path: Path) -> GraderError:
    return GraderError(f"{path} is already there. Choose another name or folder, or move it away.")
