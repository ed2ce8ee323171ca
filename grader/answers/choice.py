"""An answer that is the letter of an option, or the letters of several."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any, NamedTuple

from grader._text import Text, translated
from grader.answers.base import Answer, AnswerType
from grader.answers.comparison import Comparison, Status, unread
from grader.answers.formula.answer import Formula
from grader.model.model import Model
from grader.quantities.outcomes import Problem
from grader.quantities.reading import Reading

LETTERS = "ABCDEFGHIJ"
MAX_OPTION = 500
"""Characters in the text of one option."""

_LEAD = re.compile(
    r"(?:(?:the|my|la|l')\s*)?(?:(?:answers?|options?|choices?|letters?|rispost[ae]|opzion[ei]|"
    r"letter[ae])\s*(?:is|are|è|sono)?\s*[:=]?\s*)|(?:la|it is|it's)\s+",
    re.IGNORECASE,
)
_LETTER = r"[(\[]?\b[A-Za-z]\b[)\].]?"
_JOINT = r"\s*(?:[,;/+&|]\s*)?(?:(?:and|ed?)\s+(?=\S))?"
_LETTERS = re.compile(rf"{_LETTER}(?:{_JOINT}{_LETTER}){{0,19}}[,;.]?")
_CONJUNCTION = re.compile(r"\band\b|\bed\b|(?<=[\w)\]] )e(?= [\w(\[])")
_LETTER_AND_TEXT = re.compile(r"[(\[]?([A-Za-z])(?:[)\]:]|\. | [-–—=] | (?=[(\d−-]))\s*(.+)")


class Option(NamedTuple):
    value: Any
    """As the step gives it. None stands for "none of these"."""
    text: Text
    is_right: bool = False
    prose: Text = ""
    """How it is set on a page, in the Markdown of captions, where `text` will not do."""


@dataclass(frozen=True, eq=False)
class Choice(AnswerType):
    """The options of one variant, in the order of their letters. `values` is their own type."""

    name: str
    listed: tuple[Option, ...]
    values: AnswerType
    key: Any
    several: bool = False
    penalty: float = 0.0
    """The share of the ask's points that a wrong choice loses."""
    reads_values: bool = True
    """Whether an option may be typed in any form that `values` reads."""
    model: Model | None = None
    """It has the symbols of options that are formulas."""

    @property
    def right(self) -> tuple[int, ...]:
        """It is empty if the exercise was corrected, and no option that was issued is right."""
        return tuple(place for place, option in enumerate(self.listed) if option.is_right)

    def share(self, picked: tuple[int, ...]) -> float:
        """Of the points. The wrong options together cost what the right ones earn."""
        right = set(self.right)
        hits, misses = right.intersection(picked), set(picked) - right
        if not self.several:
            return -self.penalty if misses else 1.0
        wrong = sum(not one.is_right and one.value is not None for one in self.listed)
        if not hits or any(self.listed[place].value is None for place in misses):
            return -self.penalty
        if misses and any(self.listed[place].value is None for place in hits):
            return -self.penalty
        return max(len(hits) / len(right) - len(misses) / max(wrong, 1), 0.0) or -self.penalty

    def read(self, typed: str, locale: str, column_unit: str | None = None) -> "TypedChoice":
        picked: tuple[int, ...] = ()
        if not typed.strip():
            problem = Problem.BLANK
        elif len(typed) > MAX_OPTION * len(LETTERS):
            problem = Problem.TOO_LONG
        elif not (picked := tuple(sorted(self._find(typed, locale, column_unit)))):
            problem = Problem.NO_NUMBER
        elif len(picked) > 1 and not self.several:
            problem, picked = Problem.TWO_ANSWERS, ()
        else:
            problem = None
        return TypedChoice(typed, Reading(problem), self, picked)

    def agrees(self, value: Any, key: Any) -> bool:
        return self.values.agrees(value, key)

    def write(self, value: Any, lang: str, figures: int = 5, *, trim: bool = True) -> str:
        places = self.places_of(value)
        return self.say(places, lang) or self.values.write(value, lang, figures, trim=trim)

    def write_bare(self, value: Any, lang: str) -> str:
        return letters(self.places_of(value)) or "–"

    def key_cells(self, key: Any) -> tuple[str, str]:
        # Where no option is right, any earns the marks.
        return letters(self.right or (0,)), ""

    def options(self, lang: str) -> dict[Any, str]:
        return {letter: letter for letter in LETTERS[: len(self.listed)]}

    def places_of(self, value: Any) -> tuple[int, ...]:
        if value is self.key or self.agrees(value, self.key):
            return self.right
        offered = ((at, one.value) for at, one in enumerate(self.listed) if one.value is not None)
        return tuple(at for at, one in offered if self.agrees(one, value))[:1]

    def say(self, places: tuple[int, ...], lang: str) -> str:
        """`B) 4.35 N·m`. An option that needs typesetting is known by its letter alone."""
        if len(places) != 1 or self.listed[places[0]].prose or isinstance(self.values, Formula):
            return letters(places)
        return f"{letters(places)}) {translated(self.listed[places[0]].text, lang)}"

    def _find(self, typed: str, locale: str, unit: str | None) -> set[int]:
        whole = " ".join(typed.split())
        text = re.sub(rf"^{re.escape(self.name)} ?[=:] ?", "", whole.strip("\"'“”«»*"))
        text = text[lead.end() :] if (lead := _LEAD.match(text)) else text
        if found := self._by_letters(unicodedata.normalize("NFKC", text)) or self._by_text(whole):
            return found
        if (both := _LETTER_AND_TEXT.fullmatch(text)) and (found := self._by_letters(both[1])):
            # The letter and the text must be of the same option.
            for said in (both[2], both[2].removeprefix("(").removesuffix(")")):
                if found == (self._by_text(said) or self._by_value(said, locale, unit)):
                    return found
            return self._by_texts(whole) if self.several else set()
        if not self.several:
            return self._by_value(whole, locale, unit)
        is_run = text.isascii() and text.isalpha() and list(text) == sorted(set(text))
        return (self._by_letters(",".join(text)) if is_run else set()) or self._by_texts(whole)

    def _by_letters(self, text: str) -> set[int]:
        if not _LETTERS.fullmatch(text):
            return set()
        # In "a e c" the e is Italian for "and", but in "a c e g" it is a letter.
        is_list = "," not in text and text.islower() and len(text.split()) > 3
        named = re.findall("[A-Za-z]", text if is_list else _CONJUNCTION.sub("", text))
        places = {LETTERS.find(letter.upper()) for letter in named}
        return places if places <= set(range(len(self.listed))) else set()

    def _by_text(self, text: str) -> set[int]:
        for fold in (_plain, lambda one: _plain(one).casefold()):
            said = fold(text)
            if len(found := {at for at, one in self._texts() if fold(one) == said}) == 1:
                return found
        return set()

    def _by_value(self, text: str, locale: str, unit: str | None) -> set[int]:
        answer = self.values.read(text, locale, unit) if self.reads_values else None
        if answer is None or answer.reading.problem:
            return set()
        offered = ((at, one.value) for at, one in enumerate(self.listed) if one.value is not None)
        verdicts = ((at, answer.against(value)) for at, value in offered)
        found = {at for at, one in verdicts if one.status is Status.CORRECT or one.half}
        return found if len(found) == 1 else set()

    def _by_texts(self, text: str) -> set[int]:
        """A form's export joins the texts that were ticked, and they may hold commas themselves."""
        rest, found = _plain(text).casefold(), set()
        for at, one in sorted(self._texts(), key=lambda pair: -len(pair[1])):
            said = re.escape(_plain(one).casefold())
            pattern = rf"(?<![^,;|])(?:\(?{LETTERS[at].lower()}[).])?{said}\.?(?![^,;|])"
            rest, count = re.subn(pattern, "", rest)
            if count:
                found.add(at)
        return set() if rest.strip(",;|") else found

    def _texts(self) -> list[tuple[int, str]]:
        return [
            (at, text)
            for at, one in enumerate(self.listed)
            for text in ([one.text] if isinstance(one.text, str) else one.text.values())
        ]


def letters(places: tuple[int, ...]) -> str:
    return ", ".join(LETTERS[place] for place in places)


def _plain(text: str) -> str:
    """Without what copying from a page may change: spaces, marks of emphasis, a last full stop."""
    text = text.replace("’", "'").replace("−", "-")
    return re.sub(r"[\s$_]|\*\*", "", unicodedata.normalize("NFC", text)).removesuffix(".")


@dataclass(slots=True)
class TypedChoice(Answer):
    type: Choice
    picked: tuple[int, ...]

    def against(self, key: Any) -> Comparison:
        if problem := self.reading.problem:
            return unread(problem)
        right = self.type.places_of(key)
        is_right = self.picked == right if self.type.several else self.picked[0] in right
        return Comparison(Status.CORRECT if is_right else Status.INCORRECT)

    def value(self, comparison: Comparison, near: Any) -> Any:
        return self.type.listed[self.picked[0]].value if len(self.picked) == 1 else None

    def read_as(self, comparison: Comparison, lang: str) -> str:
        return self.type.say(self.picked, lang)
