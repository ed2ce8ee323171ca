"""`grader check`."""

from typing import Annotated

import typer

from grader._host import host
from grader.answers.comparison import Status
from grader.cli._terminal import Lang, say, say_table
from grader.marking.check import check_in_full
from grader.render.language import tr
from grader.render.wording import NOTES, band_text, problem_text


def check(
    answer: Annotated[str, typer.Argument(help="What the student typed.")],
    expected: Annotated[str, typer.Argument(help="The key, with a decimal point.")],
    rel: Annotated[float, typer.Option(help="The tolerance, as a share of the key.")] = 0.01,
    absolute: Annotated[
        str | None, typer.Option("--abs", help="A tolerance with a unit, in place of --rel.")
    ] = None,
    figures: Annotated[
        int | None, typer.Option(help="Also accept the key rounded to this many figures or more.")
    ] = None,
    sign: Annotated[str, typer.Option(help="exact, or either to compare magnitudes.")] = "exact",
    lang: Lang = "en",
) -> None:
    """Mark one answer, and say how it was read. Exits 1 unless it is correct."""
    host()  # Plugins may define units.
    found = check_in_full(
        answer, expected, rel=rel, locale=lang, abs=absolute, figures=figures, sign=sign
    )
    say(found.verdict.status)
    rows = [(tr(lang, "Accepted"), band_text(found.band, lang))]
    if found.reading.problem:
        say(f"  {problem_text(found.reading, lang)}")
    else:
        rows.insert(0, (tr(lang, "Read as"), found.verdict.read_as or ""))
    say_table(rows)
    for note in found.comparison.notes:
        say(f"  {tr(lang, NOTES[note])}")
    raise typer.Exit(found.verdict.status is not Status.CORRECT)
