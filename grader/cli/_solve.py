"""`grader solve`."""

import re
from typing import Annotated

import typer

from grader._errors import GraderError, at
from grader._text import translated
from grader.cli._show import wrapped
from grader.cli._terminal import Lang, say
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.from_devices import device_exercise, example_givens
from grader.exercise.load import load_exercise, names_a_device
from grader.model.plan import Impossible
from grader.model.variables import Words
from grader.quantities.write import write_quantity
from grader.render.language import tr
from grader.render.prose import plain_text, statement_text, value_text
from grader.render.text.writer import solution_text

_SETTING = re.compile(r"\s*(\w+)\s*=(.*)", re.DOTALL)


def solve(
    arguments: Annotated[
        list[str],
        typer.Argument(
            metavar="EXERCISE [NAME=VALUE...]",
            help="An exercise, or one or more devices; then givens, such as 'r=120 mm'.",
        ),
    ],
    find: Annotated[
        str | None, typer.Option(help="With devices: the given to find from one given result.")
    ] = None,
    lang: Lang = "en",
) -> None:
    """Work the solution of an exercise's stated case, or of some devices."""
    given = {m[1]: m[2].strip() for m in map(_SETTING.fullmatch, arguments) if m}
    find = given.pop("find", find)
    names = [argument for argument in arguments if not _SETTING.fullmatch(argument)]
    devices = [id_ for name in names for id_ in re.split("[,+]", name)]
    failure = None
    if devices and names_a_device(devices[0]):
        exercise, failure = device_exercise(devices, given or example_givens(devices), find)
        variant = exercise.stated
        say(", ".join(f"{name} = {value_text(variant, name, lang)}" for name in variant.data))
    elif len(names) != 1 or find:
        raise GraderError(
            "name one exercise, or some devices; only devices take --find. "
            "Put a given that has a space in quotes: 'r=120 mm'."
        )
    else:
        variant = _changed(load_exercise(names[0]), given)
        _ = variant.key  # An impossible case prints nothing but its error.
        say(f"{translated(variant.exercise.title, lang)}\n")
        say(wrapped(statement_text(variant, lang)))
    _say_solution(variant, lang)
    if failure:
        raise failure


def _changed(exercise: Exercise, given: dict[str, str]) -> Variant:
    data = dict(exercise.stated.data)
    for name, value in given.items():
        variable = exercise.model.variable(name)
        with at(name):
            if name in exercise.constants:
                raise GraderError("it is a constant. Change it in the exercise file.")
            data[name] = variable.read(value)
    return Variant(exercise, data)


def _say_solution(variant: Variant, lang: str) -> None:
    say()
    for line in solution_text(variant, lang, lambda caption: wrapped(plain_text(caption))):
        say(line)
    say("\n" + tr(lang, "Results"))
    case, units = variant.case, variant.exercise.units
    for name, variable in case.model.variables.items():
        try:
            if name in case.plan.steps or name == case.find:
                value = case.solution[name]
                if isinstance(variable.kind, Words):
                    say(f"    {name} = {variable.kind.say(value, lang)}")
                else:
                    say(f"    {name} = {write_quantity(value, units[name], lang, 6)}")
        except Impossible:
            continue  # It was not asked for.
