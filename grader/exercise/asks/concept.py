"""A question of concept, whose options the author writes.

In the model it is a step that gives a word, and an option with advice is a known mistake. So the
report, the advice and the worked solution need nothing of their own.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from grader._errors import GraderError
from grader._text import LANGUAGES, Text, translated
from grader.answers.choice import MAX_OPTION, Option
from grader.exercise.asks._sources import Source
from grader.exercise.exercise import Variant
from grader.exercise.spec import AskSpec, OptionSpec
from grader.files.stored import checked
from grader.formulas.tree import parse
from grader.model.device import Mistake
from grader.model.model import Model
from grader.model.parts import Rule
from grader.model.variables import Variable, Words, plain_words

NONE_OF_THESE = {"en": "None of these", "it": "Nessuna di queste"}
_RIGHT = "right"
_OF_THE_OTHERS = re.compile(
    r"(none|all|neither|both) of (these|them|the (above|others?))\b"
    r"|(nessun[ao]|tutt[ei]) (di quest[ei]|(le|i|delle|dei) (risposte )?(precedenti|altr[ei]))\b"
)
_NEEDS_TYPESETTING = re.compile(r"[$*`_]")


def add_concept(model: Model, name: str, spec: AskSpec) -> None:
    assert isinstance(spec.options, list)
    if name in model.variables:
        raise GraderError(
            "its options come from the steps. Give `options` as a number, or, for a question "
            "with options of your own, choose a name that no given or step has."
        )
    if not spec.label:
        raise GraderError('it needs its question. Add label = "Which …?".')
    _check(spec, spec.options)
    right: list[Text] = [one.text for one in spec.options if one.right] or [NONE_OF_THESE]
    words: dict[str, Text] = {_word(at): one.text for at, one in enumerate(spec.options)}
    words[_RIGHT] = {
        lang: "; ".join(translated(one, lang).rstrip(".") for one in right) for lang in LANGUAGES
    }
    model.declare(Variable(name, Words(words), spec.label))
    caption = {lang: _solution(spec, translated(words[_RIGHT], lang), lang) for lang in LANGUAGES}
    model.add_step(name, Rule(parse(repr(_RIGHT)), caption=caption))
    for at, option in enumerate(spec.options):
        if option.advice:
            model.add_mistake(Mistake(f"{name}-{at + 1}", option.advice, {name: repr(_word(at))}))


def _solution(spec: AskSpec, right: str, lang: str) -> str:
    question, why = (translated(text or "", lang) for text in (spec.label, spec.solution))
    return f"{question} → {right}. {why}".strip()


def _word(place: int) -> str:
    return f"option {place + 1}"


def _check(spec: AskSpec, options: Sequence[OptionSpec]) -> None:
    right = sum(one.right for one in options)
    if not right and not spec.none_of_these:
        raise GraderError('no option is right. Write one as { text = "…", right = true }.')
    if right == len(options) and (right > 1 or spec.several):
        raise GraderError("every option is right, so ticking all would pay. Add a wrong one.")
    if right > 1 and spec.several is False:
        raise GraderError(f"{right} options are right. Remove `several = false`, or a `right`.")
    if any(one.right and one.advice for one in options):
        raise GraderError("`advice` is for a wrong option. Explain the right one in `solution`.")
    for lang in LANGUAGES:
        texts = [" ".join(translated(one.text, lang).split()) for one in options]
        if not all(0 < len(text) <= MAX_OPTION for text in texts):
            raise GraderError(f"an option needs a text, of up to {MAX_OPTION} characters.")
        if twice := [text for text in texts if texts.count(text) > 1]:
            raise GraderError(f"the option {twice[0][:60]!r} is listed twice. Remove one.")


@dataclass(frozen=True)
class _Entry:
    number: int
    """Its place in the exercise file."""
    text: str | dict[str, str]
    right: bool


@dataclass(frozen=True)
class Statements(Source):
    listed: Sequence[OptionSpec]

    def draw(self, variant: Variant, size: int, chance: Random) -> list[Any]:
        numbered = enumerate(self.listed, 1)
        return [{"number": n, "text": one.text, "right": one.right} for n, one in numbered]

    def is_last(self, entry: Any) -> bool:
        return any(_OF_THE_OTHERS.match(plain_words(text)) for text in _versions(entry["text"]))

    def options(self, variant: Variant, entries: Sequence[Any]) -> list[Option]:
        issued = checked(entries, list[_Entry])
        places = [self._with_text(one.text) for one in issued]
        found = []
        for entry, place in zip(issued, places, strict=True):
            # A reworded option is known by its place. One that is gone stays as it was.
            is_reworded = len(issued) == len(self.listed) and entry.number - 1 not in places
            if place is None and is_reworded and 0 < entry.number <= len(self.listed):
                place = entry.number - 1
            is_right = entry.right if place is None else self.listed[place].right
            value = f"former {_word(entry.number - 1)}" if place is None else _word(place)
            is_prose = any(map(_NEEDS_TYPESETTING.search, _versions(entry.text)))
            found.append(Option(value, entry.text, is_right, entry.text if is_prose else ""))
        return found

    def _with_text(self, text: Text) -> int | None:
        for is_same in (lambda own: own == text, lambda own: _versions(own) & _versions(text)):
            places = [at for at, one in enumerate(self.listed) if is_same(one.text)]
            if len(places) == 1:
                return places[0]
        return None


def _versions(text: Text) -> set[str]:
    return {text} if isinstance(text, str) else set(text.values())
