"""An answer that is one word from a list, in any language, alone or within a sentence."""

import re
from dataclasses import dataclass
from typing import Any

from grader.answers.base import Answer, AnswerType
from grader.answers.comparison import Comparison, Status, unread
from grader.model.variables import Words, plain_words
from grader.quantities.outcomes import Problem
from grader.quantities.reading import MAX_LENGTH, Reading

_DENIALS = frozenset({"not", "t", "never", "cannot", "non", "mai"})  # "t" is left of "isn't"
_HEDGES = _DENIALS | frozenset(
    {"no", "neither", "or", "if", "maybe", "idea", "longer"}
    | {"ne", "o", "oppure", "se", "forse", "senza", "without"}
)
_UNSURE = re.compile(r" (?:sure|know|so|saprei|sicur[oa]) ")
_OPENS_WITH_NO = re.compile(r"\W*no ?[,.;:(–—]", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Word(AnswerType):
    """Its values are those of `kind`. A student may put the ask's `name` in front: `state = …`."""

    kind: Words
    name: str

    def read(self, typed: str, locale: str, column_unit: str | None = None) -> "TypedWord":
        word, problem = None, None
        if not typed.strip():
            problem = Problem.BLANK
        elif len(typed) > MAX_LENGTH:
            problem = Problem.TOO_LONG
        elif (word := self._find(typed)) is None:
            problem = Problem.NO_NUMBER
        return TypedWord(typed, Reading(problem), self, word)

    def agrees(self, value: Any, key: Any) -> bool:
        return bool(value == key)

    def write(self, value: Any, lang: str, figures: int = 5, *, trim: bool = True) -> str:
        return self.kind.say(value, lang)

    def key_cells(self, key: Any) -> tuple[str, str]:
        return {True: "yes", False: "no"}.get(key, key), ""

    def options(self, lang: str) -> dict[Any, str]:
        return {word: self.kind.say(word, lang) for word in self.kind.words}

    def _find(self, text: str) -> str | bool | None:
        """The one value that the text spells, unless another word in it could turn its sense."""
        spellings = self.kind.spellings
        unlabelled = re.sub(rf"^[ ]*{re.escape(self.name)}[ ]*[=:]", "", text)
        for whole in (text, unlabelled):
            if (exact := self.kind.read(whole)) is not None:
                return exact
        rest, found = f" {plain_words(unlabelled)} ", set()
        for spelling in sorted(spellings, key=len, reverse=True):
            if len(spelling) > 1 and f" {spelling} " in rest:
                found.add(spellings[spelling])
                rest = rest.replace(f" {spelling} ", "  ")
        # "no" is an answer only before a comma or a full stop: "no idea" is none.
        left, is_yes_no = set(rest.split()), set(self.kind.words) == {True, False}
        if left and is_yes_no and re.match(r"\W*(no|s[iì])\s+\w", text.lower()):
            return None
        # After "No," a denial only says it again: "No, it does not".
        repeated = found == {False} and _OPENS_WITH_NO.match(text) and not _UNSURE.search(rest)
        hedges = _HEDGES - _DENIALS if repeated else _HEDGES
        return found.pop() if len(found) == 1 and left.isdisjoint(hedges) else None


@dataclass(slots=True)
class TypedWord(Answer):
    type: Word
    word: str | bool | None

    def against(self, key: Any) -> Comparison:
        if problem := self.reading.problem:
            return unread(problem)
        return Comparison(Status.CORRECT if self.word == key else Status.INCORRECT)

    def value(self, comparison: Comparison, near: Any) -> str | bool | None:
        return self.word

    def read_as(self, comparison: Comparison, lang: str) -> str:
        return self.type.write(self.word, lang)
