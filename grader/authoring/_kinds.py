"""Kinds that were guessed. A wrong guess reads a rise of 20 °C as 293 K, or is 2π off."""

from collections.abc import Iterator, Mapping

from grader.authoring._findings import Finding, fault, note
from grader.authoring.tried_variants import Survey
from grader.exercise import temperatures
from grader.exercise.exercise import Exercise
from grader.exercise.kind_guess import is_open, levels, settled_temperatures
from grader.formulas.tree import Node
from grader.quantities.unit import Amount, Kind
from grader.quantities.write import write_number


def check_kinds(survey: Survey) -> Iterator[Finding]:
    """A guess is a fault where nothing supports it and it changes a number."""
    exercise = survey.exercise
    # The model has its variables in an order in which each step follows those that it uses.
    own = (name for name in exercise.model.variables if name in exercise.spec.steps)
    bodies = ((name, exercise.model.rules[name][0].body) for name in own)
    steps = {name: body for name, body in bodies if isinstance(body, Node)}
    yield from _of_steps(survey, steps)
    yield from _of_givens(survey, steps)


def _of_steps(survey: Survey, steps: Mapping[str, Node]) -> Iterator[Finding]:
    exercise = survey.exercise
    spec, model = exercise.spec, exercise.model
    of_devices = {name for part in model.parts for name in part.names.values()}
    known = levels(model.variables)
    for name, step in spec.steps.items():
        kind = model.variables[name].kind
        if name in of_devices or name not in survey.needed or not isinstance(kind, Kind):
            continue
        unit = step.unit or (spec.ask[name].unit if name in spec.ask else None)
        if step.kind or not is_open(kind.dimension) or (unit and name not in known):
            continue
        is_blind = (
            known.get(name)
            and known.keys().isdisjoint(steps[name].names)
            and not temperatures.is_named_as_temperature(name)
        )
        if is_blind and name in spec.ask and exercise.units[name].offset:
            yield fault(f"steps.{name}", f"its key has 273.15 K taken off: {_guessed(kind)}")
        else:
            yield note(f"steps.{name}", _guessed(kind))


def _of_givens(survey: Survey, steps: Mapping[str, Node]) -> Iterator[Finding]:
    exercise = survey.exercise
    settled = settled_temperatures(exercise.model, exercise.spec, steps)
    for name, is_level in settled.levels.items():
        datum, kind = exercise.stated.case.data[name], exercise.model.variables[name].quantity
        # In kelvins the number is the same for either kind.
        if name not in survey.needed or not isinstance(datum, Amount) or "°" not in str(datum.unit):
            continue
        place = f"{'given' if name in exercise.givens else 'constants'}.{name}"
        worth = f"{datum.number:g} {datum.unit.symbol} counts as {write_number(datum.si)} K"
        is_blind = datum.unit.offset and not _is_level(exercise, name, steps)
        if name in settled.doubtful or is_blind:
            yield fault(place, f"{worth}: {_guessed(kind)}")
        elif not is_level:
            yield note(place, f"{worth}: {_guessed(kind)}")


def _is_level(exercise: Exercise, name: str, steps: Mapping[str, Node]) -> bool:
    """Whether a temperature is plainly one: it is used as one, or it makes another."""
    known = levels(exercise.model.variables)
    return any(
        known.get(step) or temperatures.is_used_as_temperature(name, formula)
        for step, formula in steps.items()
        if name in formula.names
    )


def _guessed(kind: Kind) -> str:
    others = (
        '"temperature" or "temperature difference"'
        if kind.name.startswith("temperature")
        else '"frequency", "angular speed" or "rate"'
    )
    return f"its kind was only guessed, as {kind.name}. State it with kind = {others}."
