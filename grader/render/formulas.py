"""An answer that is a formula, on a page."""

from functools import lru_cache

from markupsafe import Markup

from grader.answers.formula.answer import TypedFormula
from grader.exercise.exercise import Exercise
from grader.formulas.tree import Node
from grader.quantities.dimension import DIMENSIONLESS, Dimension
from grader.render.language import tr
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import MATHML, Notation


@lru_cache(maxsize=1024)
def typeset(tree: Node, exercise: Exercise, lang: str, notation: Notation = MATHML) -> Markup:
    """As HTML, in the exercise's symbols. A long sum can wrap between its terms."""
    terms = Typesetter(notation, lang, exercise.model).terms(tree)
    return Markup("<wbr>".join(map(notation.whole, terms)))


def dimension_text(answer: TypedFormula, lang: str) -> str:
    """Which dimension a formula has, and which it should have."""

    def said(dimension: Dimension | None) -> str:
        if dimension == DIMENSIONLESS:
            return tr(lang, "a pure number")
        return tr(lang, "in {unit}", unit=dimension)

    if answer.dimension is None:
        return tr(
            lang,
            "The formula adds unlike quantities, or has a unit inside a function or an exponent.",
        )
    return tr(
        lang,
        "Your formula is {own}, but the result should be {right}.",
        own=said(answer.dimension),
        right=said(answer.type.dimension),
    )
