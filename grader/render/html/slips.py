"""A wrong answer beside the worked solution: the student's line, the right one, and a link."""

from collections.abc import Sequence
from functools import lru_cache

from grader.answers.comparison import Status
from grader.exercise.exercise import Exercise, Variant
from grader.formulas.simplify import simplified
from grader.formulas.special_cases import without
from grader.formulas.tree import Node
from grader.marking.marks import Mark
from grader.model.parts import Rule
from grader.render.document import SolutionDocument
from grader.render.html.working import formulas
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import MATHML
from grader.render.views import AnswerView
from grader.render.working.outline import left_out

_EQUALS, _IMPLIES = MATHML.operator("="), MATHML.operator("⇒")


def with_slip(
    view: AnswerView, mark: Mark | None, variant: Variant, solution: SolutionDocument, lang: str
) -> AnswerView:
    """Call it only where the solution is shown: even the student's line gives the method away."""
    if mark is None or view.is_brief:
        return view
    exercise, asked, step, formula = variant.exercise, mark.ask.name, mark.step, mark.formula
    passages = {passage.name: passage for passage in solution.passages}
    if not step or step not in passages:
        step, formula = asked, None
    if step not in passages:
        return view
    link = f"#{solution.anchor}{step}"
    if mark.status not in (Status.INCORRECT, Status.WRONG_DIMENSION) or asked in exercise.varying:
        return view._replace(link=link)
    row, rule = passages[step].rows[-1], variant.case.worked.steps.get(step)
    answer = MATHML.symbol(exercise.model.symbol(asked, lang)) + _EQUALS
    typed, right = MATHML.text(view.read_as), _conclusion(row.formula)
    if (
        formula
        and rule
        and (terms := _terms(exercise, step, formula, rule, left_out(variant), lang))
    ):
        # In symbols alone, the two lines differ only where the slip is.
        own = [*terms, (_EQUALS if step == asked else _IMPLIES + answer) + typed]
    else:
        own = [answer + typed]
        right += row.numbers
    if row.result:
        right.append(row.result)
    if step != asked:
        right.append(_IMPLIES + answer + MATHML.text(view.key))
    return view._replace(link=link, own_line=formulas(own), right_line=formulas(right))


def _conclusion(terms: Sequence[str]) -> list[str]:
    """Of `t = ω/α ⇒ α = ω/t`, what follows the arrow."""
    start = max((at for at, term in enumerate(terms) if term.startswith(_IMPLIES)), default=0)
    return [term.removeprefix(_IMPLIES) for term in terms[start:]]


@lru_cache(maxsize=1024)
def _terms(
    exercise: Exercise,
    step: str,
    formula: Node,
    right: Rule,
    unwritten: tuple[frozenset[str], frozenset[str]],
    lang: str,
) -> tuple[str, ...]:
    """The formula as a student would write it. Empty if it branches: they wrote only one branch."""
    formula = without(formula, *unwritten)
    if any(node.op in ("if", "min", "max") for node in formula.walk()):
        return ()
    # A lost half is recorded as 2 × J ω²/2. Simplify only where something cancels in that way.
    if isinstance(right.body, Node):
        short, limit = simplified(formula), _size(without(right.body, *unwritten))
        formula = short if _size(short) < min(limit, _size(formula)) else formula
    first, *rest = Typesetter(MATHML, lang, exercise.model).terms(formula)
    return (MATHML.symbol(exercise.model.symbol(step, lang)) + _EQUALS + first, *rest)


def _size(formula: Node) -> int:
    return sum(1 for _ in formula.walk())
