"""Answer boxes, and how their text is read. Nothing here looks at a key."""

from collections.abc import Mapping

from markupsafe import Markup, escape
from werkzeug.datastructures import MultiDict

from grader.answers.choice import LETTERS, Choice, TypedChoice
from grader.answers.comparison import Status
from grader.answers.formula.answer import Formula, TypedFormula
from grader.exercise.exercise import Ask, Exercise, Variant
from grader.formulas.tree import MAX_LENGTH as LONGEST_FORMULA
from grader.quantities.outcomes import Problem
from grader.quantities.reading import MAX_LENGTH
from grader.render.formulas import typeset
from grader.render.html.environment import printable
from grader.render.language import tr
from grader.render.wording import unread_text


class Box:
    """One ask and what was typed for it, read in `locale`."""

    def __init__(self, exercise: Exercise, ask: Ask, typed: str, locale: str) -> None:
        self.exercise, self.ask, self.is_formula = exercise, ask, isinstance(ask.type, Formula)
        self.longest = LONGEST_FORMULA if self.is_formula else MAX_LENGTH
        # As a response file will give it back: on one line, and with no spaces round it.
        self.typed = printable(" ".join(typed.split()), self.longest)
        self._answer = ask.type.read(self.typed, locale)

    @property
    def is_faulty(self) -> bool:
        """Whether it must be put right before it is marked."""
        return self._answer.reading.problem not in (None, Problem.BLANK) or self._answer.lacks_unit

    def typeset(self, lang: str) -> Markup | None:
        """The remark on a readable formula, as HTML."""
        if not isinstance(self._answer, TypedFormula) or self._answer.tree is None:
            return None
        formula = typeset(self._answer.tree, self.exercise, lang)
        return escape(tr(lang, "Read as {value}")).format(value=formula)

    def remark(self, lang: str) -> str:
        if self._answer.reading.problem and self.is_faulty:
            return unread_text(self._answer, self.ask, lang)
        match self._answer.previews(lang):
            case [first, *_] if self.is_faulty:
                return tr(lang, "Read as {value}, with no unit. Add the unit.", value=first)
            case [first, other, *_]:
                return tr(lang, "Read as {value}, or else as {other}", value=first, other=other)
            case [first]:
                return tr(lang, "Read as {value}", value=first)
        return ""

    def options(self, lang: str) -> list[tuple[str, bool]]:
        """Each thing that can be picked, and whether it was."""
        return [
            (text, self._answer.against(value).status is Status.CORRECT)
            for value, text in self.ask.type.options(lang).items()
        ]

    @property
    def choice(self) -> Choice | None:
        return self.ask.type if isinstance(self.ask.type, Choice) else None

    @property
    def ticked(self) -> list[str]:
        picked = self._answer.picked if isinstance(self._answer, TypedChoice) else ()
        return [LETTERS[place] for place in picked]


def read_boxes(variant: Variant, typed: Mapping[str, str], locale: str) -> list[Box]:
    def text(name: str) -> str:
        """A form sends each box that is ticked under the same name."""
        if name in variant.exercise.choices and isinstance(typed, MultiDict):
            return ", ".join(typed.getlist(name))
        return typed.get(name, "")

    return [Box(variant.exercise, ask, text(name), locale) for name, ask in variant.asks.items()]


def answers_in(boxes: list[Box]) -> dict[str, str]:
    return {box.ask.name: box.typed for box in boxes}


def objection(boxes: list[Box], lang: str) -> str:
    """Why these answers cannot be marked yet, or ""."""
    if any(box.is_faulty for box in boxes):
        return tr(lang, "Some answers cannot be read, or lack a unit. Put them right.")
    return "" if any(box.typed for box in boxes) else tr(lang, "Give at least one answer.")
