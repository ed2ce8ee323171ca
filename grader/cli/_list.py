"""`grader list`."""

from typing import Annotated

import typer

from grader._errors import nearest
from grader._host import host
from grader._text import translated
from grader.cli._terminal import Lang, complain, say
from grader.exercise.listing import Entry, Subject, search, subjects


def list_(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[WORD]...",
            help="List only what has these words, in either language, or this subject.",
        ),
    ] = None,
    lang: Lang = "en",
) -> None:
    """List the devices, and the exercises in the bank, by subject."""
    plugins, query = host(), " ".join(words or ())
    everything = subjects(plugins, lambda fault: complain(fault, "warning"))
    found = search(everything, query)
    lines = _section("Devices", [(one, one.devices) for one in found], lang)
    lines += _section("Exercises", [(one, one.exercises) for one in found], lang)
    say("\n".join(lines[1:]) or _nothing(query, everything))
    for fault in plugins.faults:
        complain(str(fault), "warning")


def _section(heading: str, groups: list[tuple[Subject, list[Entry]]], lang: str) -> list[str]:
    width = max((len(one.id) for _, entries in groups for one in entries), default=0)
    lines = []
    for subject, entries in groups:
        if entries:
            lines.append(f"  {translated(subject.name, lang)}")
            lines += (f"    {one.id:<{width}}  {translated(one.title, lang)}" for one in entries)
    return ["", heading, *lines] if lines else []


def _nothing(query: str, everything: list[Subject]) -> str:
    entries = [entry for one in everything for entry in (*one.devices, *one.exercises)]
    if not entries:
        return "No plugin offers a device or an exercise."
    meant = nearest(query, {w for one in entries for w in f"{one.names} {one.prose}".split()})
    hint = f"Did you mean '{meant}'?" if meant else "`grader list` alone shows them all."
    return f"No device or exercise matches '{query}'. {hint}"
