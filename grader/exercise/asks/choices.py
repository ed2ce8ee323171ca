"""Asks that are answered by a letter: setting them up, and drawing a variant's options."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from random import Random
from typing import Any

from grader._errors import GraderError, at
from grader.answers.base import AnswerType
from grader.answers.choice import LETTERS, Choice, Option
from grader.answers.formula.answer import Formula
from grader.answers.quantity import Quantity
from grader.answers.word import Word
from grader.exercise.asks._distractors import draw_numbers, general_slips
from grader.exercise.asks._scale import mistaken_values
from grader.exercise.asks._sources import Formulas, Numbers, Source, Words
from grader.exercise.asks.concept import NONE_OF_THESE, Statements
from grader.exercise.exercise import Ask, Exercise, Variant, Varying
from grader.exercise.spec import AskSpec

_USUAL_SIZE = 4


@dataclass(frozen=True, eq=False)
class Choosing(Varying):
    typed: Ask
    """The same ask, without options."""
    source: Source
    size: int
    """How many options there are, with "none of these"."""
    spec: AskSpec
    is_choice = True

    def key_on(self, variant: Variant, name: str) -> Any:
        own = self.typed.varying
        return own.key_on(variant, name) if own else super().key_on(variant, name)

    def mistaken_on(self, variant: Variant, name: str, mistake: str) -> Any:
        if own := self.typed.varying:
            return own.mistaken_on(variant, name, mistake)
        return super().mistaken_on(variant, name, mistake)

    def check_on(self, variant: Variant, name: str) -> None:
        if own := self.typed.varying:
            own.check_on(variant, name)

    def type_on(self, variant: Variant, name: str) -> AnswerType:
        entries = options_of(variant)[name]
        with at(f"the options of {name}"):
            if not 1 < len(entries) <= len(LETTERS) or None in entries[:-1]:
                raise GraderError("they are damaged. Restore a copy of the record.")
            listed = self.source.options(variant, [one for one in entries if one is not None])
        if entries[-1] is None:
            listed.append(Option(None, NONE_OF_THESE, not any(one.is_right for one in listed)))
        is_own = isinstance(self.source, Statements)
        several = is_own and (self.spec.several or sum(one.is_right for one in listed) > 1)
        return Choice(
            name, tuple(listed), self.typed.type, variant.key[name], several, self.spec.penalty,
            reads_values=not is_own, model=variant.exercise.model,
        )  # fmt: skip


def with_options(ask: Ask, spec: AskSpec) -> Ask:
    source: Source
    size = spec.options if isinstance(spec.options, int) else _USUAL_SIZE
    if isinstance(spec.options, list):
        source, size = Statements(spec.options), len(spec.options) + spec.none_of_these
    elif isinstance(ask.type, Word):
        source, words = Words(ask.name, ask.type), len(ask.type.kind.words)
        size = min(size if "options" in spec.model_fields_set else len(LETTERS), words)
    elif isinstance(ask.type, Formula):
        source = Formulas(ask.name, ask.type)
    else:
        assert isinstance(ask.type, Quantity)
        source = Numbers(ask.name, ask.type)
    if size < 2:
        raise GraderError("it can give only one word, so there is nothing to choose.")
    if size > len(LETTERS):
        raise GraderError(f'with "none of these" it has over {len(LETTERS)} options. Remove one.')
    varying = Choosing(ask, source, size, spec)
    return replace(ask, varying=varying, is_question=isinstance(source, Statements))


@lru_cache(maxsize=256)
def as_choices(exercise: Exercise, names: tuple[str, ...] = ()) -> Exercise:
    """The exercise as a test, with options for these asks, or else for every one."""
    asks = dict(exercise.asks)
    for name in (name for name in names or asks if name not in exercise.choices):
        with at(f"{exercise.path}: ask.{name}"):
            asks[name] = with_options(asks[name], exercise.spec.ask[name])
    return replace(exercise, asks=asks)


@lru_cache(maxsize=256)
def without_options(exercise: Exercise) -> Exercise:
    """The exercise with its answers typed, and without its questions of concept."""
    if not (choosing := _choosing(exercise)):
        return exercise
    asks = {
        name: choosing[name].typed if name in choosing else ask
        for name, ask in exercise.asks.items()
        if name not in exercise.concepts
    }
    return replace(exercise, asks=asks)


def _choosing(exercise: Exercise) -> dict[str, Choosing]:
    return {name: one for name, one in exercise.varying.items() if isinstance(one, Choosing)}


def options_of(variant: Variant) -> Mapping[str, Sequence[Any]]:
    """Those issued, or else new ones, as the record keeps them. None is "none of these"."""
    if variant.options is None:
        variant.options = _draw(variant)
    return variant.options


def restore_options(variant: Variant, issued: Mapping[str, Sequence[Any]]) -> None:
    """Give a variant the options on record. Those of an ask that has been removed do no harm."""
    exercise = variant.exercise
    for name in exercise.asks:
        if name in exercise.choices and name not in issued:
            raise GraderError(f"'{name}' is a choice, and no options were issued for it.")
        if name in issued and name not in exercise.choices:
            raise GraderError(f"'{name}' was issued with options, and is no longer a choice.")
    variant.options = issued


def _draw(variant: Variant) -> dict[str, list[Any]]:
    asks = _choosing(variant.exercise)
    chance = Random(json.dumps([variant.seed, variant.exercise.id, variant.given]))
    wanted = {
        name: (one.source.quantity, one.size)
        for name, one in asks.items()
        if isinstance(one.source, Numbers)
    }
    numbers, drawn = draw_numbers(variant, wanted, chance), {}
    for name, one in asks.items():
        entries: list[Any] = numbers.get(name) or one.source.draw(variant, one.size, chance)
        chance.shuffle(entries)
        entries.sort(key=one.source.is_last)
        # It takes the place of whichever option fell last, so it is right as often as any.
        drawn[name] = [*entries[: one.size - 1], None] if one.spec.none_of_these else entries
    return drawn


def mistakes_behind(variant: Variant, name: str, option: Option) -> list[str]:
    """The known mistakes that give this wrong option."""
    choice = variant.asks[name].type
    if option.is_right or option.value is None:
        return []
    found = (id_ for id_, x in mistaken_values(variant, name) if choice.agrees(option.value, x))
    return list(dict.fromkeys(found))


def slip_behind(variant: Variant, name: str, option: Option) -> tuple[str, float] | None:
    """The general slip that gives this wrong option, and the factor that it is off by."""
    quantity = variant.exercise.asks[name].type
    if option.is_right or not isinstance(quantity, Quantity) or not isinstance(option.value, float):
        return None
    unit, slips = quantity.unit, {-1.0: "sign", **general_slips(quantity)}
    key = unit.from_si(variant.key[name])
    factors = ((id_, x) for factor, id_ in slips.items() for x in (factor, 1 / factor))
    fits = (pair for pair in factors if quantity.agrees(option.value, unit.to_si(key * pair[1])))
    return next(fits, None)
