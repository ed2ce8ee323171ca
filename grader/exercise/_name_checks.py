"""Checking that every name which an exercise asks for, requires or shows can be had."""

from contextlib import suppress
from itertools import islice, product

from grader._errors import GraderError, at, suggest
from grader.answers.formula.derive import NoFormula
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.faults import Faults
from grader.exercise.spec import ExerciseSpec
from grader.exercise.statement import placeholders, versions
from grader.model.model import Model
from grader.model.plan import Impossible

_OPTION_SETS_CHECKED = 64


def check_placeholders(spec: ExerciseSpec, model: Model, faults: Faults) -> None:
    for place, text in versions("statement", spec.statement):
        for name in placeholders(text):
            with faults.at(place):
                if (name in spec.ask or name == spec.find) and name not in spec.given:
                    raise GraderError(f"{{{name}}} would give away an answer. Write ${name}$.")
                if name not in model.variables and name not in faults.broken:
                    hint = suggest(name, [*spec.given, *spec.constants])
                    raise GraderError(
                        f"{{{name}}} is not a given.{hint} For plain braces write {{{{{name}}}}}."
                    )


def check_reach(exercise: Exercise) -> None:
    """Options decide which steps can run, so try each combination of them."""
    stated, model = exercise.stated, exercise.model
    _check_names(stated)
    of_devices = {name for part in model.parts for name in part.names.values()}
    options = {
        name: given.values
        for name, given in exercise.givens.items()
        if isinstance(given.stated, str) and name in of_devices
    }
    for words in islice(product(*options.values()), _OPTION_SETS_CHECKED):
        _check_names(Variant(exercise, {**stated.data, **dict(zip(options, words, strict=True))}))


def _check_names(variant: Variant) -> None:
    exercise, plan, faults = variant.exercise, variant.case.plan, Faults()
    for name in exercise.asks:
        with faults.at(f"ask.{name}"):
            if name in variant.case.data:
                raise GraderError("it is given, so there is nothing to find. Remove one.")
            if name not in plan:
                raise GraderError(f"{plan.why_missing(name)} Add it under [given].")
    needs = {f"require {text!r}": rule.needs for text, rule in exercise.requires.items()}
    for place, text in versions("statement", exercise.spec.statement):
        needs[place] = tuple(placeholders(text))
    faults.stop_if_any()
    for place, names in needs.items():
        for name in (name for name in names if name not in plan):
            faults.messages.append(f"{place}: {plan.why_missing(name)} Add it under [given].")
    faults.stop_if_any()
    for name, varying in exercise.varying.items():
        # Givens that are impossible are reported when they are solved, and not as a fault here.
        with at(f"ask.{name}"), suppress(Impossible):
            try:
                varying.check_on(variant, name)
            except NoFormula as error:
                raise GraderError(*error.args) from None
    for id_ in exercise.model.mistakes:
        with at(f"mistakes.{id_}"):
            variant.case.plan_with((id_,))
