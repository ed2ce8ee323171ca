"""Devices and exercises as rows of plain text, for the terminal and the manual."""

from grader._text import translated
from grader.answers.formula.answer import Formula
from grader.answers.quantity import Quantity
from grader.exercise.exercise import Ask, Exercise
from grader.exercise.ranges import Grid
from grader.model.device import Device, Given, Option, Table
from grader.quantities.kinds import difference_kind
from grader.quantities.write import write_number, write_quantity
from grader.render.formulas import allowed_text
from grader.render.maths.notation import PLAIN
from grader.render.prose import datum_text, plain_text, value_text
from grader.render.wording import options_text


def describe_givens(device: Device, lang: str) -> list[tuple[str, str, str, str]]:
    """Name, label, kind and default."""
    computed = {step.name for step in device.steps}
    return [
        (
            given.name,
            translated(given.label, lang),
            _kind(given),
            "computed unless given" if given.name in computed else _default(given),
        )
        for given in device.givens
    ]


def _kind(given: Given | Option | Table) -> str:
    if isinstance(given, Table):
        return f"rows of {', '.join(given.kinds)}"
    return " or ".join(given.words) if isinstance(given, Option) else given.kind


def _default(given: Given | Option | Table) -> str:
    return "" if isinstance(given, Table) or given.default is None else f"default {given.default}"


def describe_steps(device: Device, lang: str) -> list[tuple[str, str, str, str]]:
    """Name, formula, the options under which it holds, and caption."""
    return [
        (
            step.name,
            f"{step.name} = {step.formula}"
            if isinstance(step.formula, str)
            else f"{step.name}: {PLAIN.equation(step.equation)}",
            ", ".join(f"{option} = {word}" for option, word in step.when.items()),
            plain_text(translated(step.caption, lang)),
        )
        for step in device.steps
    ]


def describe_ranges(exercise: Exercise, lang: str) -> list[tuple[str, str, str]]:
    """Name, stated value, and the values that variants take."""
    rows = []
    for name, given in exercise.givens.items():
        variable, values = exercise.model.variables[name], given.values
        if isinstance(values, Grid):
            first, last = (datum_text(values[end], variable, lang) for end in (0, -1))
            spread = f"{first} to {last}, by {write_number(float(values.step), lang, 12)}"
        else:
            spread = " | ".join(datum_text(one, variable, lang) for one in values)
        rows.append(
            (name, value_text(exercise.stated, name, lang), spread if len(values) > 1 else "")
        )
    return rows + [
        (name, value_text(exercise.stated, name, lang), "") for name in exercise.constants
    ]


def describe_asks(exercise: Exercise, lang: str) -> list[tuple[str, str, str, str]]:
    """Name, label, points, and what is accepted."""
    numbers = exercise.quantities
    return [
        (
            n,
            plain_text(translated(ask.label, lang)),
            f"{ask.points:g} pt",
            _accepts(ask, numbers.get(n), lang),
        )
        for n, ask in exercise.stated.asks.items()
    ]


def _accepts(ask: Ask, quantity: Quantity | None, lang: str) -> str:
    if isinstance(ask.type, Formula):
        return allowed_text(ask.type, lang)
    if quantity is None:
        return options_text(ask, lang)
    tolerance = quantity.tolerance
    width = f"{write_number(100 * tolerance.rel, lang)} %"
    if tolerance.absolute is not None:
        width = write_quantity(tolerance.absolute, difference_kind(quantity.kind).unit, lang)
    figures = f", or {tolerance.figures} figures" if tolerance.figures else ""
    return f"± {width}{figures}{', either sign' if tolerance.either_sign else ''}"
