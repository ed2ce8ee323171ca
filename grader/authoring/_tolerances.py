"""Tolerances that fail honest working, or that pass a known mistake."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from grader.answers.comparison import Status
from grader.answers.quantity import Quantity
from grader.authoring._findings import Finding, fault, listed, note, share
from grader.authoring.tried_variants import Survey, described
from grader.exercise.exercise import Variant
from grader.marking.mark import mark_variant
from grader.model.plan import Impossible

# For a student who keeps so many figures: the share of variants that may fail before it is a fault.
TOO_OFTEN = {4: 0.02, 3: 0.2}
# As shares of the key: a change that the default tolerance catches, and one far beyond rounding.
NOTICEABLE = 0.01
GROSS = 0.05


def check_tight(survey: Survey) -> Iterator[Finding]:
    asks, numbers, said = survey.exercise.asks, survey.exercise.quantities, set()
    for figures, too_often in TOO_OFTEN.items():
        failures: dict[str, list[tuple[Variant, str]]] = {}
        for variant in survey.close:
            for mark in mark_variant(variant, _worked(variant, figures)).marks:
                if mark.typed and mark.status not in (Status.CORRECT, Status.FOLLOW_THROUGH):
                    failures.setdefault(mark.ask.name, []).append((variant, mark.typed))
        for name, cases in failures.items():
            if name in said or (
                name in numbers and (numbers[name].tolerance.figures or 0) > figures
            ):
                continue
            is_count = name in numbers and numbers[name].is_exact_count
            # A count in the hundreds plainly needs all its figures, so nobody would round it.
            unfair = [one for one, _ in cases if not is_count or abs(one.key[name]) < 100]
            is_fault = len(unfair) >= too_often * len(survey.close)
            said |= {name} if is_fault else set()
            variant, typed = cases[0]
            key = asks[name].type.write(variant.key[name], "en", 6, trim=False)
            yield Finding(
                is_fault,
                f"ask.{name}",
                f"the tolerance is {'too' if is_fault else 'a little'} tight: working to {figures} "
                f"figures fails in {share(len(cases), len(survey.close))}. With "
                f"{described(variant, variant.case.sources(name))} it gives {typed}, for {key}. "
                + _cure(name in numbers, figures),
            )


def _cure(is_number: bool, figures: int) -> str:
    if not is_number:
        return "Keep variants away from the borderline with `require`."
    return f"Widen `tolerance`; or tell students to keep more, and set figures = {figures + 1}."


def _worked(variant: Variant, figures: int) -> dict[str, str]:
    """The answers of a student who rounds the result of every step."""
    exercise, case = variant.exercise, variant.case
    names = dict.fromkeys(one for ask in exercise.asks for one in case.sources(ask))
    results = [name for name in names if name in case.plan.steps or name == case.find]
    own: dict[str, Any] = {}
    for name in sorted(results, key=lambda name: case.find in case.plan.cone(name)):
        try:
            value = case.working(name, own=own)
        except Impossible:
            break
        unit = exercise.units.get(name)
        own[name] = unit.to_si(float(f"{unit.from_si(value):.{figures}g}")) if unit else value
    own |= {name: variant.key[name] for name in exercise.formulas}
    return {
        n: exercise.asks[n].type.write(own[n], "en", figures, trim=False)
        for n in own
        if n in exercise.asks
    }


@dataclass
class MistakeEffects:
    """One known mistake, acted out on the variants on which it changes an answer."""

    changes: list[float] = field(default_factory=list)
    """On each variant, the largest change in an answer, as a share of its key."""
    caught: int = 0
    gross_passes: Counter[str] = field(default_factory=Counter)


def try_mistakes(survey: Survey) -> dict[str, MistakeEffects]:
    asks, numbers = survey.exercise.asks, survey.exercise.quantities
    formulas = survey.exercise.formulas
    trials = {id_: MistakeEffects() for id_ in survey.exercise.spec.mistakes}
    for variant in survey.close:
        for id_ in variant.mistakes:
            trial, answers = trials.setdefault(id_, MistakeEffects()), variant.acted_out(id_)
            changes = {
                n: _change(numbers.get(n), value, variant.key[n])
                for n, value in answers.items()
                if n not in formulas or not formulas[n].agrees(value, variant.key[n])
            }
            if max(changes.values(), default=0) > 1e-9:
                passing = [
                    n for n, value in answers.items() if asks[n].type.agrees(value, variant.key[n])
                ]
                trial.changes.append(max(changes.values()))
                trial.caught += len(passing) < len(answers)
                trial.gross_passes.update(name for name in passing if changes.get(name, 0) > GROSS)
    return trials


def _change(ask: Quantity | None, value: Any, key: Any) -> float:
    if ask is None:
        return float(value != key)
    value, key = value - ask.unit.offset, key - ask.unit.offset
    if ask.tolerance.either_sign:
        value, key = abs(value), abs(key)
    return float(abs(value / key - 1) if key else value != 0)


def check_loose(survey: Survey, trials: dict[str, MistakeEffects]) -> Iterator[Finding]:
    exercise, total = survey.exercise, len(survey.close)
    for name, ask in exercise.quantities.items():
        passed = [id_ for id_, trial in trials.items() if trial.gross_passes[name] > total / 4]
        halves = (_halved(ask, variant.key[name]) for variant in survey.close)
        if passed:
            what = f"the known mistake{'s' * (len(passed) > 1)} {listed(passed)}"
        elif sum(halves) > total * 0.75:
            what = "even half of the key"
        else:
            continue
        yield fault(
            f"ask.{name}", f'the tolerance is so loose that it passes {what}. Tighten it: "1 %".'
        )
    for id_, trial in trials.items():
        is_own = id_ in exercise.spec.mistakes
        place, missed = f"mistakes.{id_}" if is_own else "ask", len(trial.changes) - trial.caught
        if not trial.changes and is_own:
            yield note(place, "it changes no answer that is asked. Mend `change`, or remove it.")
        elif missed > max(len(trial.changes) / 2, total / 10):
            usual = median(trial.changes)
            cure = (
                "Tighten a tolerance, or ask" if usual > NOTICEABLE else "Change the ranges, or ask"
            )
            yield Finding(
                usual > NOTICEABLE or (is_own and not trial.caught),
                place,
                f"the known mistake {id_} passes with full marks in {share(missed, total)}: it "
                f"moves an answer by about {100 * usual:.2g} %, and the tolerance is looser. "
                f"{cure} for a step that it moves more.",
            )


def _halved(ask: Quantity, key: float) -> bool:
    """Whether half of the key would be accepted."""
    return key != ask.unit.offset and ask.agrees((key + ask.unit.offset) / 2, key)
