"""A wrong answer beside the worked solution: the student's line, the right one, and a link."""

from functools import lru_cache

from grader.answers.comparison import Status
from grader.exercise.exercise import Exercise
from grader.formulas.tree import Node
from grader.marking.marks import Mark
from grader.render.document import SolutionDocument
from grader.render.html.working import formulas
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import MATHML
from grader.render.views import AnswerView

_EQUALS, _IMPLIES = MATHML.operator("="), MATHML.operator("⇒")


def with_slip(
    view: AnswerView, mark: Mark | None, exercise: Exercise, solution: SolutionDocument, lang: str
) -> AnswerView:
    """Call it only where the solution is shown: even the student's line gives the method away."""
    if mark is None or view.is_brief:
        return view
    asked, step, formula = mark.ask.name, mark.step, mark.formula
    rows = {one.name: row for one in solution.passages for row in one.rows if row.result}
    if step is None or step not in rows:
        step, formula = asked, None
    if step not in rows:
        return view
    view = view._replace(link=f"#{solution.anchor}{step}")
    if mark.status not in (Status.INCORRECT, Status.WRONG_DIMENSION):
        return view
    row = rows[step]
    answer = MATHML.symbol(exercise.model.symbol(asked, lang)) + _EQUALS
    typed = MATHML.text(view.read_as)
    if formula is None:
        own, right = [answer + typed], list(row.terms)
    else:
        # In symbols alone, the two lines differ only where the slip is.
        ending = _EQUALS if step == asked else _IMPLIES + answer
        own = [*_terms(exercise, step, formula, lang), ending + typed]
        right = [*row.formula, row.result]
    if step != asked:
        right.append(_IMPLIES + answer + MATHML.text(view.key))
    return view._replace(own_line=formulas(own), right_line=formulas(right))


@lru_cache(maxsize=1024)
def _terms(exercise: Exercise, step: str, formula: Node, lang: str) -> tuple[str, ...]:
    first, *rest = Typesetter(MATHML, lang, exercise.model).terms(formula)
    return (MATHML.symbol(exercise.model.symbol(step, lang)) + _EQUALS + first, *rest)
