"""Devices as an exercise with no file, which asks for all that its givens allow."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from grader._errors import GraderError
from grader._host import host
from grader.exercise.exercise import Exercise
from grader.exercise.load import build_exercise
from grader.exercise.spec import ExerciseSpec
from grader.model.case import Case
from grader.model.model import Model
from grader.model.parts import Use
from grader.model.plan import Impossible


def example_givens(ids: Sequence[str]) -> dict[str, Any]:
    """The devices' examples, less what one device computes for another."""
    devices = [host().devices[id_] for id_ in ids]
    given: dict[str, Any] = {}
    for device in devices:
        own = {step.name for step in device.steps}
        others = {step.name for other in devices for step in other.steps} - own
        given = {name: v for name, v in device.example.items() if name not in others} | given
    return given


def device_exercise(
    ids: Sequence[str], given: Mapping[str, Any], find: str | None = None
) -> tuple[Exercise, Impossible | None]:
    """The exercise, and the error of the first result that had to be left out."""
    model = Model([Use(host().devices[id_]) for id_ in ids])
    case = Case(model, model.read(given), find)
    solution = case.solution
    asks, failure = [find] if find else [], None
    for name in model.rules:
        try:
            if name in case.plan.steps and name != case.target:
                solution[name]
                asks.append(name)
        except Impossible as error:
            failure = failure or error
    if not asks:
        raise failure or GraderError(case.plan.why_missing(next(iter(model.rules))))
    spec: dict[str, Any] = {
        "devices": list(ids),
        "given": dict(given),
        "find": find,
        "ask": {n: {} for n in asks},
    }
    return build_exercise(ExerciseSpec.model_validate(spec), "", Path("+".join(ids))), failure
