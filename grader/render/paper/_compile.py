"""Running Typst in an empty folder, where it finds no file but the pictures that it is handed."""

import hashlib
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from grader._errors import GraderError
from grader.exercise.exercise import Exercise
from grader.exercise.picture import Picture
from grader.render.paper._code import call, legible, string

_LAYOUT = Path(__file__).with_name("layout.typ")
_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}
_BATCH = 400_000
"""Characters of code set at once. Typst keeps some 250 bytes for each, so a class goes in parts."""
_CACHE_AGE = 10
"""Typst holds on to what it has set until this many more documents have passed."""


class Table(str):
    """A part of many short cells, which takes about eight times the memory for its length."""


@lru_cache(maxsize=32)
def picture_file(picture: Picture) -> str:
    """The name under which Typst finds a picture."""
    return f"{hashlib.sha256(picture.data).hexdigest()}.{_SUFFIXES[picture.media_type]}"


def compile_pdf(
    parts: Iterable[str], exercises: Sequence[Exercise], lang: str, title: str, paper: str = "a4"
) -> bytes:
    """The document of `parts`: code for layout.typ, each of which starts a sheet of paper."""
    import typst

    from grader.render.paper._binder import Binder

    start = call("paper.with", size=string(paper), lang=string(lang), title=string(title))
    preamble = f"{_LAYOUT.read_text(encoding='utf-8')}\n#show: {start}\n"
    with tempfile.TemporaryDirectory() as folder:
        compiler = typst.Compiler(root=folder)

        def run(source: str) -> bytes:
            try:
                pdf = compiler.compile(source.encode(), format="pdf", pdf_tags=False)
            except RuntimeError as error:
                raise GraderError(
                    f"the PDF could not be set ({error}). Simplify the exercise's text or "
                    "mathematics, or leave out --pdf and print the HTML pages."
                ) from None
            assert isinstance(pdf, bytes)
            return pdf

        for exercise in exercises:
            if picture := exercise.picture:
                Path(folder, picture_file(picture)).write_bytes(picture.data)
                try:
                    run(f"{preamble}#{call('picture', string(picture_file(picture)))}")
                except GraderError:
                    raise GraderError(
                        f"{exercise.path}: the picture '{picture.name}' is damaged, and cannot be "
                        "printed. Save it again as PNG, JPEG or SVG."
                    ) from None
        binder = Binder()
        for batch in _batches(parts):
            first = binder.next_page
            binder.add(run(f"{preamble}#counter(page).update({first})\n{batch}"))
            for _ in range(_CACHE_AGE):
                run("")
    return binder.finish(legible(title), lang)


def _batches(parts: Iterable[str]) -> Iterator[str]:
    batch, load = "", 0
    for part in parts:
        weight = len(part) * (8 if isinstance(part, Table) else 1)
        if batch and load + weight > _BATCH:
            yield batch
            batch, load = "", 0
        batch, load = f"{batch}#{part}\n", load + weight
    yield batch
