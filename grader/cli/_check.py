"""`grader check`."""

import re
from typing import Annotated, NoReturn

import typer

from grader._host import host
from grader.answers.comparison import Status
from grader.cli._terminal import Lang, say, say_table
from grader.marking.check import check_formula, check_in_full
from grader.render.formulas import dimension_text
from grader.render.language import tr
from grader.render.wording import NOTES, band_text, problem_text


def check(
    answer: Annotated[str, typer.Argument(help="What the student typed.")],
    expected: Annotated[
        str, typer.Argument(help="The key: a value with a decimal point, or a formula.")
    ],
    rel: Annotated[float, typer.Option(help="The tolerance, as a share of the key.")] = 0.01,
    absolute: Annotated[
        str | None, typer.Option("--abs", help="A tolerance with a unit, in place of --rel.")
    ] = None,
    figures: Annotated[
        int | None, typer.Option(help="Also accept the key rounded to this many figures or more.")
    ] = None,
    sign: Annotated[str, typer.Option(help="exact, or either to compare magnitudes.")] = "exact",
    symbols: Annotated[
        list[str] | None,
        typer.Option(help='Compare formulas in these symbols, with their units: "m=kg, v=m/s, f".'),
    ] = None,
    lang: Lang = "en",
) -> None:
    """Mark one answer, and say how it was read. Exits 1 unless it is correct."""
    host()  # Plugins may define units.
    if symbols is not None:
        _check_formula(answer, expected, _units(symbols), sign, lang)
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


def _units(symbols: list[str]) -> dict[str, str]:
    """Commas or semicolons part the symbols, and so does a space before `name=`."""
    parts = re.split(r"[,;]|\s+(?=[^\s=:,;]+\s*[=:])", ",".join(symbols))
    pairs = (re.sub(":", "=", part, count=1).partition("=") for part in parts if part.strip())
    return {name.strip(): unit.strip() for name, _, unit in pairs}


def _check_formula(
    answer: str, expected: str, symbols: dict[str, str], sign: str, lang: str
) -> NoReturn:
    verdict, read = check_formula(answer, expected, symbols, lang, sign)
    say(verdict.status)
    if read.reading.problem:
        say(f"  {problem_text(read.reading, lang)}")
    else:
        say_table([(tr(lang, "Read as"), verdict.read_as or "")])
    if verdict.status is Status.WRONG_DIMENSION:
        say(f"  {dimension_text(read, lang)}")
    raise typer.Exit(not verdict)
