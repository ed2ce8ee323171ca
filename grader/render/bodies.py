"""Free bodies among the passages of a worked solution."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader._text import translated
from grader.drawing.cache import Drawings
from grader.drawing.svg import FREE_BODY
from grader.exercise.exercise import Exercise, Variant
from grader.formulas.tree import Node
from grader.model.bodies import Body, bodies
from grader.model.mentions import figure_symbols, of_part
from grader.model.plan import Plan
from grader.render.figures import PartValues, part_label
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import PLAIN, Notation
from grader.render.prose import plain_text
from grader.render.solution import Passage, Row


class _Placed(NamedTuple):
    """A body as all variants share it. It goes before the passage with the index `before`."""

    before: int
    body: Body
    passage: Passage
    drawings: Drawings
    twin_key: object
    """The same for two uses of a device in which this body gives the same equations."""


def with_bodies(
    steps: Sequence[Passage], variant: Variant, lang: str, notation: Notation
) -> list[Passage]:
    """The steps, each after the free bodies that lead to it. Plain text has only the equations."""
    case, names = variant.case, tuple([step.name for step in steps])
    passages = list(steps)
    shown: set[object] = set()
    for one in _placed(variant.exercise, case.plan, case.target, names, lang, notation):
        values = PartValues(one.body.part, case.solution)
        strokes = one.drawings.strokes(values)
        if (one.twin_key, strokes) in shown or (notation is PLAIN and not one.passage.rows):
            continue
        drawing = "" if notation is PLAIN else one.drawings.svg(values, strokes)
        passages.insert(one.before + len(shown), one.passage._replace(drawing=drawing))
        shown.add((one.twin_key, strokes))
    return passages


@lru_cache(maxsize=256)
def _placed(
    exercise: Exercise,
    plan: Plan,
    target: str | None,
    names: tuple[str, ...],
    lang: str,
    notation: Notation,
) -> list[_Placed]:
    found = []
    for body in bodies(plan):
        users = {name for step in body.steps for name in _users(step, exercise, plan, target)}
        if (before := next((i for i, name in enumerate(names) if name in users), None)) is None:
            continue
        caption = _caption(exercise, body, lang)
        rows = tuple(_row(exercise, equation, lang, notation) for equation in body.equations)
        title = plain_text(caption)
        symbols = figure_symbols(exercise.model, lang, body.part, suffixed=True)
        drawings = Drawings(body.source.draw, title, lang, FREE_BODY, symbols)
        own_names = {name: own for own, name in body.part.names.items()}
        twin_key = id(body.source), repr([one.renamed(own_names) for one in body.equations])
        found.append(_Placed(before, body, Passage("", caption, rows), drawings, twin_key))
    return sorted(found, key=lambda one: one.before)


def _users(step: str, exercise: Exercise, plan: Plan, target: str | None) -> Iterator[str]:
    """The names that a solution finds with this step's formula.

    Between the stated result and the unknown it works backwards, so there they are the step's
    inputs: `decel = M_f / J` gives `M_f`.
    """
    unknown = exercise.spec.find
    if step not in plan.steps:
        return
    if target and step in plan.cone(target) and unknown in plan.cone(step):
        yield from (name for name in plan.cone(step)[:-1] if unknown in plan.cone(name))
    else:
        yield step


def _caption(exercise: Exercise, body: Body, lang: str) -> str:
    """The title, with the label of a twin device: `The shoe (leading): moments about H`."""
    said = of_part(exercise.model, lang, body.part)
    what, colon, why = said.prose(translated(body.source.title, lang)).partition(": ")
    label = part_label(exercise, body.part, lang)
    return f"{what} ({label}){colon}{why}" if label else what + colon + why


def _row(exercise: Exercise, equation: Node, lang: str, notation: Notation) -> Row:
    left, right = map(Typesetter(notation, lang, exercise.model).terms, equation.args)
    return Row((*left, notation.operator("=") + right[0], *right[1:]))
