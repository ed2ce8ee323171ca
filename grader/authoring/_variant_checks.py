"""What lint finds in the variants as a whole: how many can be issued, and how much they differ."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from grader._errors import GraderError
from grader._text import LANGUAGES
from grader.answers.choice import Choice
from grader.answers.quantity import Quantity
from grader.authoring._findings import Finding, fault, listed, note, share
from grader.authoring.tried_variants import Survey, described, failed_requirement
from grader.drawing.svg import collisions
from grader.exercise.exercise import Exercise, Variant
from grader.marking.mark import mark_variant
from grader.model.plan import Impossible, Plan
from grader.render.document import problem_document, solution_document
from grader.render.figures import sketches

# The draw skips impossible variants; past this share, the ranges are not what the author thinks.
OFTEN_IMPOSSIBLE = 0.05
MOSTLY_EXCLUDED = 0.9
CLASS_SIZE = 300
_FIGURES_TRIED = 12
_OPTIONS_TRIED = 100
_FEWEST_TO_JUDGE = 40
# So far above chance that no luck in the variants tried would explain it.
_TELLING = 0.3


def check_stated(exercise: Exercise) -> Iterator[Finding]:
    try:
        stated = exercise.stated
        for name in exercise.asks:
            stated.case.solution[name]
    except Impossible as error:
        yield fault("given", f"the stated case is impossible: {error} Change the `value`s.")
        return
    if text := failed_requirement(stated):
        yield note("require", f"the stated case fails {text!r}. Set a `value` that meets it.")
    for lang in LANGUAGES:
        problem_document(stated, lang)
        solution_document(stated, lang)


def check_refused(survey: Survey) -> Iterator[Finding]:
    excluded, impossible = survey.excluded.total(), survey.impossible_count
    is_fault = impossible >= OFTEN_IMPOSSIBLE * (survey.tried - excluded)
    for cases in survey.impossible.values():
        variant, reason = cases[0]
        example = "" if reason.endswith(").") else f" One is {described(variant)}."
        advice = "Narrow the ranges" if is_fault else "They are never issued. Narrow the ranges"
        yield Finding(
            is_fault,
            "given",
            f"impossible in {share(len(cases), survey.tried)}: {reason}{example} "
            f"{advice}, or exclude them with `require`.",
        )
    if excluded >= MOSTLY_EXCLUDED * survey.tried:
        [(text, count)] = survey.excluded.most_common(1)
        yield Finding(
            not survey.valid,
            "require",
            f"{'few variants are' if survey.valid else 'no variant that was tried is'} valid: "
            f"{text!r} fails in {share(count, survey.tried)}. Change it, or the ranges.",
        )


def check_variety(survey: Survey) -> Iterator[Finding]:
    exercise = survey.exercise
    if survey.distinct == 1:
        yield note("given", "every student gets the same numbers. Give a range, or `choose`.")
        return
    if survey.distinct < CLASS_SIZE:
        yield note(
            "given",
            f"there are only {survey.distinct} distinct variants, so a larger class must share "
            "them. Vary more givens, or use smaller steps.",
        )
    values = {name: ask for name, ask in exercise.asks.items() if name not in exercise.formulas}
    if not values:
        yield note("ask", "a formula is the same for every student. Ask for a number as well.")
    same = [
        name
        for name, ask in values.items()
        if all(ask.type.agrees(v.key[name], survey.valid[0].key[name]) for v in survey.valid)
    ]
    for name in same:
        yield note(f"ask.{name}", "one answer fits every variant. Vary a given that it rests on.")
    if exercise.spec.follow_through and not exercise.spec.find:
        yield from _copyable(survey, [name for name in values if name not in same])


def _copyable(survey: Survey, names: list[str]) -> Iterator[Finding]:
    exercise = survey.exercise
    varying = {name for name, given in exercise.givens.items() if len(given.values) > 1}
    plans = dict.fromkeys(variant.case.plan for variant in survey.valid)
    most = max(ask.points for ask in exercise.asks.values())
    for name in names:
        inputs = list(dict.fromkeys(one for plan in plans for one in _inputs(exercise, plan, name)))
        earlier = [one for one in inputs if _is_own_answer(exercise, one)]
        fixed = [one for one in inputs if one in exercise.givens and one in exercise.units]
        is_worth_less = not fixed and exercise.asks[name].points < most
        if earlier and varying.isdisjoint(inputs) and not is_worth_less:
            cure = f"Vary {' or '.join(fixed)}" if fixed else "Give it fewer points"
            yield note(
                f"ask.{name}",
                f"it follows from {listed(earlier)} by a step whose givens never vary, so "
                f"follow-through rewards copying a classmate. {cure}.",
            )


def _is_own_answer(exercise: Exercise, name: str) -> bool:
    """A formula is none: whoever copies it must still put their own numbers in."""
    return name in exercise.asks and name not in exercise.formulas


def _inputs(exercise: Exercise, plan: Plan, name: str) -> list[str]:
    """The earlier answers and the givens that a student puts into this answer."""
    reached = {name}
    for one in reversed(plan.cone(name)):
        if (
            one in reached
            and one in plan.steps
            and (one == name or not _is_own_answer(exercise, one))
        ):
            reached.update(plan.steps[one].needs, plan.steps[one].when)
    return [one for one in plan.cone(name)[:-1] if one in reached]


def check_made_up(survey: Survey) -> Iterator[Finding]:
    """What a student earns who invents the first answer, and works the rest rightly from it."""
    exercise, variant = survey.exercise, survey.valid[0]
    first = next(iter(exercise.quantities), None)
    if first is None or not (shown := exercise.units[first].from_si(variant.key[first])) > 0:
        return
    unit, asks = exercise.units[first], exercise.asks
    guess = unit.to_si(10.0 ** (math.floor(math.log10(shown * 1.2)) + 1))
    answers = {}
    for name, ask in asks.items():
        with suppress(Impossible):
            if first in variant.case.worked.cone(name) and name not in exercise.formulas:
                answers[name] = ask.type.write(variant.case.working(name, own={first: guess}), "en")
    earned = mark_variant(variant, answers).score
    if earned > exercise.points / 2:
        yield note(
            "ask",
            f"a made-up {first} = {answers[first]}, with the rest worked from it, earns "
            f"{earned:g} of {exercise.points:g}. A round number is flagged for review. To make it "
            "earn less, give that ask more `points`, or set `follow_through`.",
        )


def check_relations(survey: Survey) -> Iterator[Finding]:
    exercise = survey.exercise
    for relation, equation in exercise.model.relations.items():
        # A device's own relation may not hold beside other devices, and is then simply not used.
        if equation not in exercise.spec.relations:
            continue
        if not any(variant.case.plan.can_run(relation) for variant in survey.close):
            yield note("relations", f"{equation!r} has a name that this exercise never computes.")
        for variant in survey.close:
            if how := variant.case.solution.imbalance(relation):
                yield fault(
                    "relations",
                    f"{equation!r} is false with {described(variant)}: {how}. "
                    "Mend it, or remove it.",
                )
                break


def check_figures(survey: Survey) -> Iterator[Finding]:
    for variant in survey.valid[:_FIGURES_TRIED]:
        for part, sketch, _ in sketches(variant):
            if labels := collisions(sketch):
                yield note(
                    "devices",
                    f"in the figure of {part.device.id}, {listed(labels)} finds no clear spot "
                    f"with {described(variant)}. Look at it with --html.",
                )
                return


def check_choices(exercise: Exercise, valid: Sequence[Variant]) -> Iterator[Finding]:
    ranks: dict[str, Counter[tuple[int, int]]] = {}
    tried = (
        [Variant(exercise, one.data) for one in valid[:_OPTIONS_TRIED]] if exercise.choices else []
    )
    for variant in tried:
        try:
            asks = variant.asks
        except GraderError as error:
            cause = str(error).removeprefix(f"{exercise.path}: ")
            yield fault("ask", f"with {described(variant)}, {cause}")
            return
        for name, ask in asks.items():
            if isinstance(choice := ask.type, Choice) and isinstance(choice.values, Quantity):
                values = [one.value for one in choice.listed if not one.is_right]
                below = sum(x is not None and x < choice.key for x in values)
                ranks.setdefault(name, Counter())[below, len(choice.listed)] += 1
    for name, counts in ranks.items() if len(tried) >= _FEWEST_TO_JUDGE else ():
        [((below, size), count)] = counts.most_common(1)
        if count / len(tried) > 1 / size + _TELLING and not exercise.spec.ask[name].none_of_these:
            yield note(
                f"ask.{name}",
                f"the key is option {below + 1} by size in {share(count, len(tried))}, for want of "
                "room on one side of it. Change the ranges, or set fewer `options`.",
            )
