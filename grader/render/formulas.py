"""An answer that is a formula, on a page."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from markupsafe import Markup, escape

from grader.answers.formula.answer import Formula, TypedFormula
from grader.answers.formula.value import FormulaValue
from grader.exercise.exercise import Ask, Exercise, Variant
from grader.formulas.tree import Node
from grader.quantities.dimension import DIMENSIONLESS, Dimension
from grader.render.language import tr
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import MATHML, Notation
from grader.render.solution import Passage, Row


@lru_cache(maxsize=1024)
def typeset(tree: Node, exercise: Exercise, lang: str, notation: Notation = MATHML) -> Markup:
    """As HTML, in the exercise's symbols. A long sum can wrap between its terms."""
    terms = Typesetter(notation, lang, exercise.model).terms(tree)
    return Markup("<wbr>".join(map(notation.whole, terms)))


@lru_cache(maxsize=1024)
def equation(
    name: str, tree: Node, exercise: Exercise, lang: str, notation: Notation = MATHML
) -> tuple[str, ...]:
    """The terms of `name = formula`."""
    first, *rest = Typesetter(notation, lang, exercise.model).terms(tree)
    symbol = notation.symbol(exercise.model.symbol(name, lang))
    return (symbol + notation.operator("=") + first, *rest)


def in_symbols(ask: Ask, lang: str) -> Markup:
    """What follows an ask's name on a sheet: `, as a formula in F, r`. Empty for other asks."""
    if not isinstance(formula := ask.type, Formula):
        return Markup()
    if not formula.dimensions:
        return escape(", " + tr(lang, "as an exact expression"))
    symbols = (MATHML.symbol(formula.symbol(name, lang)) for name in formula.dimensions)
    listed = ", ".join(MATHML.whole(one, display=False) for one in symbols)
    return escape(", " + tr(lang, "as a formula in {symbols}")).format(symbols=Markup(listed))


def allowed_text(formula: Formula, lang: str) -> str:
    """The same in a sentence of plain text."""
    if not formula.dimensions:
        return tr(lang, "Give an exact expression, with no symbols.")
    symbols = (formula.write_tree(Node("name", value=name), lang) for name in formula.dimensions)
    return tr(lang, "Give a formula in {symbols}.", symbols=", ".join(symbols))


def with_derivations(
    passages: Iterable[Passage], variant: Variant, lang: str, notation: Notation
) -> Iterator[Passage]:
    """After the step of each formula that is asked, its key, unless that is the step itself."""
    exercise, steps = variant.exercise, variant.case.worked.steps
    for passage in passages:
        yield passage
        key = variant.key.get(passage.name)
        if isinstance(key, FormulaValue) and key.tree != steps[passage.name].body:
            row = Row(equation(passage.name, key.tree, exercise, lang, notation))
            yield Passage("", tr(lang, "The same result, as the formula that is asked"), (row,))


def shared_formulas(variants: Iterable[Variant]) -> dict[str, Node]:
    """The keys that are one formula for all these variants, which a table need not repeat."""
    trees: dict[str, list[Node]] = {}
    for variant in variants:
        for name, key in variant.key.items():
            if isinstance(key, FormulaValue) and key.tree not in trees.setdefault(name, []):
                trees[name].append(key.tree)
    return {name: found[0] for name, found in trees.items() if len(found) == 1}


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
