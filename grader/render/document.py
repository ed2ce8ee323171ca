"""What a problem and its worked solution show, and in what order.

The writers (`html`, `paper`, `lms` and `text`) choose only how each part looks.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from grader._text import translated
from grader.answers.choice import Choice
from grader.exercise.exercise import Ask, Exercise, Variant
from grader.exercise.statement import placeholders
from grader.quantities.write import write_number
from grader.render.bodies import with_bodies
from grader.render.figures import Figure, Legend, data_url, figures, plots
from grader.render.formulas import with_derivations
from grader.render.language import N_, tr
from grader.render.maths.notation import MATHML, Notation
from grader.render.options import how_to_choose, penalty_text
from grader.render.prose import statement_html, value_text
from grader.render.solution import Passage, conversions, worked_solution
from grader.render.wording import options_text

SHEET_ADVICE = N_(
    "Give each number with its unit; any sensible unit is accepted. "
    "Keep four figures in your working."
)
_FORMULA_ADVICE = N_(
    "In a formula use only the symbols listed, and no units. "
    "Type it like 2 pi r_1^2 sin(theta)/(a + b)."
)


class ProblemDocument(NamedTuple):
    """What a sheet shows. It holds no answer."""

    exercise: Exercise
    title: str
    statement: Markup
    data: Legend | None
    """The constants that the statement leaves out; with no statement, the givens too."""
    picture: str | None
    figures: list[Figure]
    asks: tuple[Ask, ...]

    def heading(self, page_title: str, number: int, count: int) -> str:
        """Empty where it would repeat the page's title; numbered where there are several."""
        numbered = f"{number}. {self.title}" if count > 1 else self.title
        return "" if self.title == page_title else numbered


class SolutionDocument(NamedTuple):
    passages: list[Passage]
    plots: list[Figure]
    anchor: str = ""
    """On a page that links to the steps, what comes before a step's name in its id."""


def problem_document(variant: Variant, lang: str, notation: Notation = MATHML) -> ProblemDocument:
    exercise = variant.exercise
    data = tuple(
        (exercise.model.symbol(name, lang), value_text(variant, name, lang))
        for name in _listed_data(exercise, lang)
    )
    return ProblemDocument(
        exercise,
        translated(exercise.title, lang),
        statement_html(variant, lang, notation),
        Legend(tr(lang, "Data:") + " ", data) if data else None,
        data_url(exercise.picture) if exercise.picture else None,
        figures(variant, lang),
        tuple(variant.asks.values()),
    )


@lru_cache(maxsize=256)
def _listed_data(exercise: Exercise, lang: str) -> list[str]:
    statement = translated(exercise.spec.statement, lang)
    names = [*(() if statement.strip() else exercise.givens), *exercise.constants]
    return [name for name in names if name not in placeholders(statement)]


def solution_document(variant: Variant, lang: str, notation: Notation = MATHML) -> SolutionDocument:
    return SolutionDocument(passages(variant, lang, notation), plots(variant, lang))


def passages(variant: Variant, lang: str, notation: Notation) -> list[Passage]:
    steps = with_bodies(worked_solution(variant, lang, notation), variant, lang, notation)
    if variant.exercise.formulas:
        steps = list(with_derivations(steps, variant, lang, notation))
    if converted := conversions(variant, lang, notation):
        caption = tr(lang, "The data, in the units that the formulas take")
        return [Passage("", caption, (), tuple(converted)), *steps]
    return steps


def sheet_advice(exercises: Iterable[Exercise], lang: str) -> str:
    """How to answer, under the last of the exercises."""
    asks = [(one, name) for one in exercises for name in one.asks]
    typed = [name in one.formulas for one, name in asks if name not in one.choices]
    said = [] if all(typed) else [tr(lang, SHEET_ADVICE)]
    if any(typed):
        said.append(tr(lang, _FORMULA_ADVICE))
    if len(typed) < len(asks):
        said.append(tr(lang, "For a choice, give the letter."))
    return " ".join(said)


def worth(ask: Ask, lang: str) -> str:
    points = write_number(round(ask.points, 2), lang, 9)
    return tr(lang, "1 point") if ask.points == 1 else tr(lang, "{n} points", n=points)


def ask_aside(ask: Ask, lang: str) -> str:
    """What follows an ask's name on a sheet: `(yes or no; 2 points)`."""
    how = how_to_choose(ask.type, lang) if isinstance(ask.type, Choice) else options_text(ask, lang)
    return f"({'; '.join(filter(None, (how, worth(ask, lang), penalty_text(ask, lang))))})"
