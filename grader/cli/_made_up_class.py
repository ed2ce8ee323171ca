"""A made-up class, whose answers show each sort of verdict. It suits any exercise."""

from collections.abc import Callable
from itertools import cycle
from typing import Any

from grader.exercise.exercise import Variant
from grader.model.plan import Impossible
from grader.quantities.write import write_number

Answers = dict[str, str]


def made_up_answers(variants: list[Variant], lang: str) -> list[Answers | None]:
    """What each of these students hands in; None for one who hands in nothing."""
    ways: list[Callable[[Variant, str], Answers | None]] = [
        _careful,
        _with_mistake(0),
        _rounded,
        _carried,
        _with_mistake(-1),
        _careful,
        _careless,
        _with_mistake(5),
        _rounded,
        lambda variant, lang: None,
        _with_mistake(-3),
        _careful,
    ]
    return [way(variant, lang) for way, variant in zip(cycle(ways), variants, strict=False)]


def _written(variant: Variant, values: dict[str, Any], lang: str, figures: int = 4) -> Answers:
    asks = variant.asks
    return {name: asks[name].type.write(value, lang, figures) for name, value in values.items()}


def _careful(variant: Variant, lang: str) -> Answers:
    return _written(variant, variant.key, lang)


def _rounded(variant: Variant, lang: str) -> Answers:
    """Three figures, a decimal comma, and units as a keyboard has them."""
    keyboard = str.maketrans({"·": "", "²": "^2", ".": ","})
    written = _written(variant, variant.key, lang, 3)
    return {name: text.translate(keyboard) for name, text in written.items()}


def _with_mistake(index: int) -> Callable[[Variant, str], Answers]:
    def answers(variant: Variant, lang: str) -> Answers:
        known = variant.mistakes
        values = variant.acted_out(known[index % len(known)]) if known else variant.key
        return _written(variant, values, lang)

    return answers


def _carried(variant: Variant, lang: str) -> Answers:
    """A slip in the first answer, and the rest worked rightly from it."""
    first, *rest = variant.key
    key = variant.key[first]
    values = {first: key * 1.13 if first in variant.exercise.quantities else key}
    for name in rest:
        try:
            values[name] = variant.case.working(name, own={first: values[first]})
        except Impossible:
            continue
    return _written(variant, values, lang)


def _careless(variant: Variant, lang: str) -> Answers:
    """No unit on the first answer, a question mark for the last but one, and a blank last."""
    answers = _careful(variant, lang)
    names = list(answers)
    if first := variant.exercise.quantities.get(names[0]):
        answers[names[0]] = write_number(first.unit.from_si(variant.key[names[0]]), lang, 4)
    return answers | dict(zip(reversed(names[1:]), ("", "?"), strict=False))
