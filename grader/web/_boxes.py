"""Answer boxes, and how their text is read. Nothing here is ever given a variant or a key."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.exercise.exercise import Ask, Exercise
from grader.marking.judge import Answer
from grader.model.variables import Choice
from grader.quantities.outcomes import Problem
from grader.quantities.reading import MAX_LENGTH, Reading
from grader.quantities.write import write_reading
from grader.render.html.environment import printable
from grader.render.language import tr
from grader.render.wording import problem_text


class Box:
    """One ask and what was typed for it, read in `locale`."""

    def __init__(self, ask: Ask, typed: str, locale: str) -> None:
        self.ask = ask
        # As a response file will give it back: on one line, and with no spaces round it.
        self.typed = printable(" ".join(typed.split()), MAX_LENGTH)
        self._answer = Answer(ask, self.typed, locale)

    @property
    def is_faulty(self) -> bool:
        """Whether it must be put right before it is marked."""
        reading = self._answer.reading
        if reading.problem:
            return reading.problem is not Problem.BLANK
        return _lacks_unit(self.ask, reading)

    def remark(self, lang: str) -> str:
        reading = self._answer.reading
        if reading.problem:
            return problem_text(reading, self.ask.kind, lang) if self.is_faulty else ""
        if self.ask.unit is None:
            return ""
        first, *others = (write_reading(reading, lang, number) for number in reading.numbers)
        if self.is_faulty:
            return tr(lang, "Read as {value}, with no unit. Add the unit.", value=first)
        if others:
            return tr(lang, "Read as {value}, or else as {other}", value=first, other=others[0])
        return tr(lang, "Read as {value}", value=first)

    def options(self, lang: str) -> list["Option"]:
        """The words to pick from, for a choice."""
        if not isinstance(choice := self.ask.kind, Choice):
            return []
        return [Option(choice.say(word, lang), word == self._answer.word) for word in choice.words]


class Option(NamedTuple):
    text: str
    chosen: bool


def read_boxes(exercise: Exercise, typed: Mapping[str, str], locale: str) -> list[Box]:
    return [Box(ask, typed.get(name, ""), locale) for name, ask in exercise.asks.items()]


def answers_in(boxes: list[Box]) -> dict[str, str]:
    return {box.ask.name: box.typed for box in boxes}


def objection(boxes: list[Box], lang: str) -> str:
    """Why these answers cannot be marked yet, or ""."""
    if any(box.is_faulty for box in boxes):
        return tr(lang, "Some answers cannot be read, or lack a unit. Put them right.")
    return "" if any(box.typed for box in boxes) else tr(lang, "Give at least one answer.")


def _lacks_unit(ask: Ask, reading: Reading) -> bool:
    if ask.unit is None or reading.unit is not None:
        return False
    # Where a percentage is asked, 0.85 is an answer, and 85 has most likely lost its sign.
    return not reading.fits or (ask.unit.symbol == "%" and abs(reading.numbers[0]) > 1)
