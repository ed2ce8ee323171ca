"""Marking the asks that are answered by a letter.

One option never follows through from another. Linked asks have options that line up, so that would
pay for a guess at the first. Between a choice and a typed answer, follow-through works both ways.
"""

from collections.abc import Callable, Mapping

from grader._text import translated
from grader.answers.choice import Choice, Option, TypedChoice
from grader.answers.comparison import Status
from grader.answers.formula.value import FormulaValue
from grader.exercise.asks.choices import mistakes_behind, slip_behind, without_options
from grader.exercise.exercise import Variant
from grader.marking.formula.entry import FormulaEntry
from grader.marking.marks import Cause, Mark, Marked


def mark_with_choices(
    variant: Variant,
    answers: Mapping[str, str],
    locale: str,
    units: Mapping[str, str],
    mark_typed: Callable[[Variant, Mapping[str, str], str, Mapping[str, str]], Marked],
) -> Marked:
    exercise, marks, as_typed = variant.exercise, {}, dict(answers)
    is_tried = any(answers.get(name, "").strip() for name in exercise.asks)
    for name in exercise.choices:
        choice = variant.asks[name].type
        assert isinstance(choice, Choice)
        answer = choice.read(answers.get(name, ""), locale, units.get(name))
        marks[name] = _mark(variant, name, answer, is_tried)
        picked = (choice.listed[place] for place in answer.picked)
        as_typed[name] = next(
            (translated(o.text, locale) for o in picked if o.value is not None), ""
        )
    if len(marks) < len(exercise.asks):
        plain = Variant(without_options(exercise), variant.data)
        typed = {mark.ask.name: mark for mark in mark_typed(plain, as_typed, locale, units).marks}
        for name, mark in typed.items():
            if name not in exercise.choices:
                marks[name] = mark
            elif marks[name].status is Status.INCORRECT and _rests_on_typed(variant, name, typed):
                marks[name] = marks[name]._replace(
                    status=mark.status, points=mark.points, expected=mark.expected, causes=(),
                    follows=mark.follows, repeats=mark.repeats, step=None,
                )  # fmt: skip
    return Marked(variant, tuple(marks[name] for name in exercise.asks), locale)


def _mark(variant: Variant, name: str, answer: TypedChoice, is_tried: bool) -> Mark:
    ask, key, choice = variant.asks[name], variant.key[name], answer.type
    comparison = answer.against(key)
    status, value = comparison.status, answer.value(comparison, key)
    if not choice.right:  # The exercise was corrected, and nobody could have chosen its key.
        status = Status.CORRECT if answer.picked else status
        return Mark(ask, answer, status, ask.points * is_tried, comparison, value, key, key)
    if not answer.picked:
        return Mark(ask, answer, status, 0.0, comparison, None, key, key)
    causes = (one for at in answer.picked for one in causes_of(variant, name, choice.listed[at]))
    points = round(ask.points * choice.share(answer.picked), 9) + 0.0
    return Mark(ask, answer, status, points, comparison, value, key, key, tuple(causes))


def causes_of(variant: Variant, name: str, option: Option) -> list[Cause]:
    """The known mistakes that give a wrong option, or else the general slip that does."""
    if known := mistakes_behind(variant, name, option):
        return list(map(Cause, known))
    if isinstance(option.value, FormulaValue) and not option.is_right:
        plain = Variant(without_options(variant.exercise), variant.data)
        answer = plain.asks[name].type.read(translated(option.text, "en"), "en")
        entry = FormulaEntry(plain, name, answer, answer.against(plain.key[name]))
        return [one.cause for one in entry.findings({}, ())]
    slip = slip_behind(variant, name, option)
    return [Cause(slip[0], general=True, value=slip[1])] if slip else []


def _rests_on_typed(variant: Variant, name: str, marks: Mapping[str, Mark]) -> bool:
    """Whether it follows through, and from no slip that only a choice shows."""
    if marks[name].status is not Status.FOLLOW_THROUGH:
        return False
    found, waiting = {name}, [name]
    while waiting:
        new = set(marks[waiting.pop()].follows) - found
        found |= new
        waiting += new
    return all(marks[one].follows for one in found if one in variant.exercise.choices)
