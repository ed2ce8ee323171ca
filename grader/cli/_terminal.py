"""What the commands share: printing, progress, and common arguments."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from grader._errors import GraderError, suggest
from grader._text import LANGUAGES

T = TypeVar("T")
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def _language(lang: str | None) -> str | None:
    if lang is not None and lang not in LANGUAGES:
        raise GraderError(f"--lang: there is no language '{lang}'.{suggest(lang, LANGUAGES)}")
    return lang


def _paper(name: str | None) -> str | None:
    if name is not None and name.lower() not in ("a4", "letter"):
        raise GraderError(f"--paper: there is no paper '{name}'. Write a4 or letter.")
    return name and name.lower()


Lang = Annotated[str, typer.Option(callback=_language, help="The language: en or it.")]
FolderLang = Annotated[
    str | None, typer.Option(callback=_language, help="en or it; by default the assignment's.")
]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help="An assignment folder.")]
Pdf = Annotated[bool, typer.Option("--pdf", help="Also write one PDF, for printing.")]
Paper = Annotated[
    str | None,
    typer.Option(
        callback=_paper, help="The PDF's paper: a4, the default, or letter. Implies --pdf."
    ),
]


def say(text: str = "") -> None:
    """Print text as text: an id or an answer cannot steer the terminal."""
    print(_CONTROL.sub("\ufffd", text))


def complain(text: str, word: str = "error") -> None:
    print(_CONTROL.sub("\ufffd", f"{word}: {text}"), file=sys.stderr)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def say_table(rows: Sequence[Sequence[str]], indent: str = "  ") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say(indent + "  ".join(map(str.ljust, row, widths)).rstrip())


def progress(items: Sequence[T], doing: str) -> Iterable[T]:
    """The items, with a bar while they are gone through, if someone is watching."""
    return _with_bar(items, doing) if len(items) >= 50 and sys.stderr.isatty() else items


def _with_bar(items: Sequence[T], doing: str) -> Iterator[T]:
    from rich.console import Console
    from rich.progress import Progress

    # Refreshed from here, because the thread that would do it makes forking unsafe.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task, stride = bar.add_task(doing, total=len(items)), len(items) // 50
        for done, item in enumerate(items):
            if done % stride == 0:
                bar.update(task, completed=done, refresh=True)
            yield item
