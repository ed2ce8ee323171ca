"""The lettered options of a choice, as a page or a terminal shows them."""

from functools import lru_cache

from markupsafe import Markup, escape

from grader._text import translated
from grader.answers.choice import LETTERS, Choice, Option
from grader.answers.formula.value import FormulaValue
from grader.exercise.exercise import Ask
from grader.formulas.tree import Node
from grader.model.model import Model
from grader.quantities.write import write_number
from grader.render.language import tr
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import MATHML, Notation
from grader.render.prose import inline_html, plain_text


def lettered(ask: Ask, lang: str, notation: Notation = MATHML) -> list[tuple[str, Markup]]:
    """Empty where the ask is no choice."""
    if not isinstance(choice := ask.type, Choice):
        return []
    shown = (_html(choice, option, lang, notation) for option in choice.listed)
    return list(zip(LETTERS, shown, strict=False))


@lru_cache(maxsize=1024)
def _typeset(tree: Node, model: Model, lang: str, notation: Notation) -> Markup:
    return Markup("".join(map(notation.whole, Typesetter(notation, lang, model).terms(tree))))


def _html(choice: Choice, option: Option, lang: str, notation: Notation) -> Markup:
    if isinstance(option.value, FormulaValue) and choice.model:
        return _typeset(option.value.tree, choice.model, lang, notation)
    if option.prose:
        return inline_html(translated(option.prose, lang), notation)
    return escape(translated(option.text, lang))


def option_text(option: Option, lang: str) -> str:
    text = translated(option.text, lang)
    return plain_text(text) if option.prose == option.text else text


def lettered_lines(ask: Ask, lang: str) -> list[str]:
    listed = ask.type.listed if isinstance(ask.type, Choice) else ()
    return [f"{LETTERS[at]}) {option_text(option, lang)}" for at, option in enumerate(listed)]


def how_to_choose(choice: Choice, lang: str) -> str:
    return tr(lang, "choose all that are right") if choice.several else tr(lang, "choose one")


def penalty_text(ask: Ask, lang: str) -> str:
    if not isinstance(ask.type, Choice) or not (lost := round(ask.points * ask.type.penalty, 2)):
        return ""
    return tr(lang, "{n} if wrong", n=write_number(-lost, lang, 9))
