"""Reading a quantity out of the words and the working that are typed round it."""

import re
import unicodedata
from dataclasses import dataclass

from grader.answers.typed import _chain as chain
from grader.answers.typed import _words as words
from grader.answers.typed._agreement import agree, is_made_whole
from grader.answers.typed._value import read_one
from grader.answers.typed.asked import Asked
from grader.quantities.fold import fold
from grader.quantities.outcomes import Note, Problem, UnreadableError
from grader.quantities.reading import Reading
from grader.quantities.unit import Kind

_BOLD = re.compile(r"(?<![\w)])\*\*(?=\S)(.+)\*\*(?=\W*$)")
_SMILEY = re.compile(r" [:;]-?[)D]$")
_ALL_IN_BRACKETS = re.compile(r'\(([^()]*[=≈:][^()]*)\)\.?|"([^"]*)"\.?')
_UNEQUAL = re.compile(r"[≠≤≥<>≰≱≉]|!=|=/=|/=")
_LISTED = re.compile(r"[0-9].*(?:;|, | (?:or|and|o|oppure|ed?) )", re.IGNORECASE)
_WORD_BREAK = re.compile(rf"(?:[,;]| -)? |(?<! )(?=[({words.ARROWS}])")
_RESTATED = re.compile(
    r"(.+?),? ?\( ?(?:(?:or|o|i\.e\.|ovvero|cioè|ossia),? )?((?:[^()]|\([^()]*\))*[0-9π][^()]*|"
    r"[^()]*[0-9π](?:[^()]|\([^()]*\))*)\)(.*)"
)
_EITHER = re.compile(r"(.+?)(?:,? (?:or|o|oppure)|[,;]| /) (.+)()", re.IGNORECASE)
_BRACED_PAIR = re.compile(r"(?<![^ =$])\\?\{(-?[0-9]+,-?[0-9]+)\\?\}")
_LEADING = re.compile(r"([^0-9]*[^\s0-9,]),? ([-+]?[0-9√].*)")
_CIRCUMSTANCE = re.compile(r"(.+?),? \(?((?:at|after|a|dopo) (-?[0-9][^()]*))\)?")
_MOST_WORDS = 12


def read_sentence(text: str, kind: Kind, locale: str, asked: Asked) -> Reading:
    if not (folded := fold(_BRACED_PAIR.sub(r"(\1)", _BOLD.sub(r"\1", text)))):
        return Reading(Problem.BLANK)
    try:
        return _Reader(kind, locale, asked).answer(_undecorated(folded))
    except UnreadableError as error:
        return Reading(error.problem, error.detail or folded)


def _undecorated(text: str) -> str:
    """Without an emoji or a tick at the end, or brackets round a whole statement."""
    while text and _is_picture(text[-1]):
        text = text[:-1].rstrip()
    text = _SMILEY.sub("", text)
    whole = _ALL_IN_BRACKETS.fullmatch(text)
    return (whole[1] or whole[2] or "") if whole else text


def _is_picture(character: str) -> bool:
    if character in words.ARROWS or character < "\u2600" or character in "\ufffd➕➗❌❎":
        return False
    return unicodedata.category(character) in ("So", "Sk", "Mn")


@dataclass(frozen=True, slots=True)
class _Reader:
    kind: Kind
    locale: str
    asked: Asked

    def answer(self, text: str) -> Reading:
        text, condition = chain.without_condition(text)
        *earlier, last = self.links(text)
        reading = self.in_sentence(chain.tidied(last))
        if reading.problem:
            return reading
        for place, link in enumerate(earlier):
            self.check_link(link, reading, is_label=not place)
        return _set_aside(reading, condition)

    def links(self, text: str) -> list[str]:
        """The chain that ends in the answer. Statements that only lead up to it are dropped."""
        *before, links = chain.statements(text) or [[text]]
        # `t = 120/50 → 2.4 s` is one chain, and `v² = 9 → 3 m/s` is not.
        if before and len(links) == 1 and (len(before[-1]) == 1 or not self.scales(before[-1][0])):
            *working, found = before[-1]
            was, now = (self.with_words(chain.tidied(one), True) for one in (found, links[0]))
            # `23.4 mm → 25 mm` picks a size, and `1500 rpm → 157 rad/s` says the same again.
            is_picked = was.fits and now.fits and was.unit == now.unit
            links = [*working, *links] if is_picked else [*working, found, *links]
        if len(links) == 2 and re.fullmatch(r"[^\W\dπ]\w*\.?", links[1]):
            links = links[::-1] if not self.one(links[0]).problem else links  # 12 N = F
        if unequal := _UNEQUAL.search(" = ".join(links)) or re.search("[!/]=", text):
            raise UnreadableError(Problem.CHANGED_VALUE, unequal[0])
        return links

    def scales(self, label: str) -> bool:
        name = self.asked.labels[0] if self.asked.labels else ""
        return label.casefold() not in map(str.casefold, self.asked.labels) and words.scales(
            label, name
        )

    def check_link(self, link: str, answer: Reading, *, is_label: bool) -> None:
        """Raise if an earlier link gives another value, or makes the answer something else."""
        text = chain.tidied(link)
        value = self.with_words(text, arithmetic=True)
        is_friction = re.fullmatch(r"[0-9.,]+ ?\* ?N", text)  # N is a normal force too
        if value.fits and answer.fits and not is_friction:
            # Arithmetic in the answer's own unit is working, and working is not marked.
            is_working = not value.digits and value.unit in (None, answer.unit)
            if not is_working and not agree(value, answer) and not is_made_whole(value, answer):
                raise UnreadableError(Problem.DISAGREES)
            return
        # "F = 10 N, G = 12 N" has the link "10 N, G", with or without its comma.
        shorter = self.with_words(text.rpartition(" ")[0], arithmetic=True)
        if not is_label and (_LISTED.search(link) or (shorter.fits and shorter.unit)):
            raise UnreadableError(Problem.TWO_ANSWERS)
        if is_label and _LISTED.search(link) and re.match("[-+]?[0-9]", link):
            raise UnreadableError(Problem.TWO_ANSWERS)
        # "2F" reads as two farads, but "5 kg" is a value.
        is_value = value.unit and re.search(r"[0-9] ?[^\W\d]{2}|°", text)
        if is_label and not is_value and self.scales(link):
            raise UnreadableError(Problem.CHANGED_VALUE, link)
        if not is_label and (word := words.changing_word(link, after=False)) in ("not", "non"):
            raise UnreadableError(Problem.CHANGED_VALUE, word)

    def in_sentence(self, text: str) -> Reading:
        """A value, which words may introduce, or place in time: `it stops after 2 s`."""
        reading = self.restated(text)
        if not reading.problem:
            return reading
        if (match := _LEADING.fullmatch(text)) and words.can_lead(lead := match[1]):
            found = self.in_sentence(match[2])
            return _set_aside(found, lead) if words.is_direction(lead) and found.numbers else found
        if match := _CIRCUMSTANCE.fullmatch(text):
            found, other = self.restated(match[1]), self.one(match[3])
            if found.unit and other.unit and not other.fits:
                return _set_aside(found, match[2])
        return reading

    def restated(self, text: str) -> Reading:
        """A value, which may be given again in brackets or after an "or"."""
        reading = self.with_words(text, self.asked.arithmetic)
        if not reading.problem:
            return reading
        for pattern in (_RESTATED, _EITHER):
            if not (match := pattern.fullmatch(text)):
                continue
            first = self.with_words(match[1] + match[3], self.asked.arithmetic)
            again = self.with_words(chain.tidied(match[2]), arithmetic=True)
            if first.problem or again.problem:
                continue
            if pattern is _RESTATED and again.unit is None and not again.digits:  # 12 N (4 × 3)
                again = again._replace(unit=first.unit, fits=first.fits)
            if not first.fits and not again.fits and first.unit and pattern is _RESTATED:
                return first
            is_other = first.unit != again.unit or not (first.digits and again.digits)
            if first.fits and again.fits and is_other and agree(first, again):
                return _set_aside(first, again.aside)
            is_restated = pattern is _RESTATED and first.fits and again.fits
            if is_restated and agree(first, again):
                return first
            return Reading(Problem.DISAGREES if is_restated else Problem.TWO_ANSWERS, text)
        word = words.changing_word(text, after=False)
        if word and re.search("[0-9]", text) and reading.problem is not Problem.NOT_WORKED_OUT:
            return Reading(Problem.CHANGED_VALUE, word)
        return reading

    def with_words(self, text: str, arithmetic: bool) -> Reading:
        """A value, and perhaps words after it. As much as can be is taken for the unit."""
        whole = self.one(text, arithmetic=arithmetic)
        if whole.fits or not re.search("[0-9π]|pi", text):
            return whole
        unfit = None
        for gap in reversed(list(_WORD_BREAK.finditer(text))[-_MOST_WORDS:]):
            value, phrase = text[: gap.start()], text[gap.end() :]
            is_own = words.is_own(phrase, self.kind, self.locale, self.asked.labels)
            if not is_own and not any(
                words.can_set_aside(phrase, self.kind, has_unit=has) for has in (True, False)
            ):
                continue
            reading = self.one(value, arithmetic=arithmetic)
            if reading.problem is Problem.NOT_WORKED_OUT:
                return reading
            has_unit = reading.unit is not None
            if reading.problem or not (
                is_own or words.can_set_aside(phrase, self.kind, has_unit=has_unit)
            ):
                continue
            is_counted = is_own and not has_unit
            reading = reading if is_counted else _set_aside(reading, phrase)
            if reading.fits:
                return reading
            unfit = reading if has_unit or not unfit else unfit
        return unfit if unfit and (whole.problem or unfit.unit) else whole

    def one(self, text: str, *, arithmetic: bool = True) -> Reading:
        return read_one(text, self.kind, self.locale, arithmetic=arithmetic)


def _set_aside(reading: Reading, phrase: str) -> Reading:
    if not phrase or reading.aside:
        return reading
    return reading._replace(notes=(*reading.notes, Note.WORDS), aside=phrase)
