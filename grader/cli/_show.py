"""`grader show`."""

import textwrap
from typing import Annotated

import typer

from grader._host import host
from grader._text import translated
from grader.cli._terminal import Lang, say, say_table
from grader.exercise.exercise import Exercise
from grader.exercise.load import load_exercise, names_a_device
from grader.model.device import Device
from grader.model.mentions import advice_with_symbols
from grader.render.options import lettered_lines
from grader.render.prose import plain_text, statement_text
from grader.render.text.describe import (
    describe_asks,
    describe_givens,
    describe_ranges,
    describe_steps,
)


def show(
    name: Annotated[str, typer.Argument(help="A device, an exercise's id, or an exercise file.")],
    lang: Lang = "en",
) -> None:
    """Show a device or an exercise in full."""
    if names_a_device(name):
        _show_device(host().devices[name], lang)
    else:
        _show_exercise(load_exercise(name), lang)


def wrapped(text: str, indent: str = "") -> str:
    wrapper = textwrap.TextWrapper(96, initial_indent=indent, subsequent_indent=indent)
    return "\n".join(map(wrapper.fill, text.split("\n")))


def _show_device(device: Device, lang: str) -> None:
    say(f"{device.id}: {translated(device.title, lang)}\n")
    say(wrapped(translated(device.about, lang)))
    say("\nGivens")
    say_table(describe_givens(device, lang))
    say("\nSteps")
    for _, formula, when, caption in describe_steps(device, lang):
        say(f"  {formula}{f'    ({when})' if when else ''}")
        say(wrapped(caption, "      "))
    say("\nImpossible unless" if device.requires else "")
    say_table([(require.condition,) for require in device.requires])
    _show_mistakes({one.id: translated(one.advice, lang) for one in device.mistakes})


def _show_exercise(exercise: Exercise, lang: str) -> None:
    say(f"{exercise.id}: {translated(exercise.title, lang)}")
    if devices := [use.id for use in exercise.spec.devices]:
        say(f"Devices: {', '.join(devices)}")
    say()
    say(wrapped(statement_text(exercise.stated, lang)))
    say(f"\nGivens ({exercise.size:,} combinations)")
    say_table(describe_ranges(exercise, lang))
    for condition in exercise.requires:
        say(f"  requires {condition}")
    say("\nAsks")
    say_table(describe_asks(exercise, lang))
    for name in exercise.choices:
        say(f"\nOptions of {name}")
        for line in lettered_lines(exercise.stated.asks[name], lang):
            say(wrapped(line, "  "))
    model, ids = exercise.model, exercise.stated.mistakes
    _show_mistakes({id_: plain_text(advice_with_symbols(model, id_, lang)) for id_ in ids})


def _show_mistakes(advice: dict[str, str]) -> None:
    if advice:
        say("\nKnown mistakes")
    for id_, text in advice.items():
        say(f"  {id_}")
        say(wrapped(text, "      "))
