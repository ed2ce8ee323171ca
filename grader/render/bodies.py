"""Free bodies among the passages of a worked solution."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from grader._text import translated
from grader.drawing.cache import Drawings
from grader.drawing.svg import FREE_BODY
from grader.exercise.exercise import Exercise, Variant
from grader.formulas.special_cases import without
from grader.formulas.tree import Node
from grader.model.bodies import Body, bodies
from grader.model.mentions import figure_symbols, of_part
from grader.model.plan import Plan
from grader.render.figures import ByValuesRead, PartValues, part_label
from grader.render.maths.formula import Typesetter
from grader.render.maths.notation import PLAIN, Notation
from grader.render.prose import plain_text
from grader.render.solution import Passage, Row, steps_used
from grader.render.working.outline import idle


class _Placed(NamedTuple):
    """A body as all variants share it. It goes before the passage with the index `before`."""

    before: int
    body: Body
    passage: Passage
    draw: Callable[[PartValues], tuple[bytes, str]]
    twin_key: object
    """The same for two uses of a device in which this body gives the same equations."""


def with_bodies(
    steps: Sequence[Passage], variant: Variant, lang: str, notation: Notation
) -> list[Passage]:
    """The steps, each after the free bodies that lead to it. Plain text has only the equations."""
    case, used = variant.case, steps_used(variant, lang, notation)
    # As in the steps, a term that is zero or a factor that is 1 is left out if no sheet names it.
    run, (terms, factors) = case.solution.run, idle(variant.exercise, case.plan)
    zeros = tuple([name for name in terms if run[name] == 0])
    ones = tuple([name for name in factors if run[name] == 1])
    passages = list(steps)
    shown: set[object] = set()
    for one in _placed(variant.exercise, case.plan, used, zeros, ones, lang, notation):
        strokes, svg = one.draw(PartValues(one.body.part, case.solution))
        if (one.twin_key, strokes) in shown or (notation is PLAIN and not one.passage.rows):
            continue
        passages.insert(
            one.before + len(shown), Passage("", one.passage.caption, one.passage.rows, drawing=svg)
        )
        shown.add((one.twin_key, strokes))
    return passages


@lru_cache(maxsize=256)
def _placed(
    exercise: Exercise,
    plan: Plan,
    used: tuple[tuple[str, ...], ...],
    zeros: tuple[str, ...],
    ones: tuple[str, ...],
    lang: str,
    notation: Notation,
) -> list[_Placed]:
    found = []
    for body in bodies(plan):
        places = (index for index, steps in enumerate(used) if {*steps} & {*body.steps})
        if (before := next(places, None)) is None:
            continue
        caption = _caption(exercise, body, lang)
        equations = (without(one, zeros, ones) for one in body.equations)
        rows = tuple(_row(exercise, one, lang, notation) for one in equations if one.op == "==")
        title = plain_text(caption)
        symbols = figure_symbols(exercise.model, lang, body.part, suffixed=True)
        drawings = Drawings(body.source.draw, title, lang, FREE_BODY, symbols, body.source.view)
        drawn = partial(_drawn, drawings, notation is not PLAIN)
        # A view is quicker to work out than the values that it reads are to look up.
        draw = drawn if body.source.view else ByValuesRead(drawn)
        own_names = {name: own for own, name in body.part.names.items()}
        twin_key = id(body.source), repr([one.renamed(own_names) for one in body.equations])
        found.append(_Placed(before, body, Passage("", caption, rows), draw, twin_key))
    return sorted(found, key=lambda one: one.before)


def _drawn(drawings: Drawings, is_shown: bool, values: PartValues) -> tuple[bytes, str]:
    strokes = drawings.strokes(values)
    return strokes, drawings.svg(values, strokes) if is_shown else ""


def _caption(exercise: Exercise, body: Body, lang: str) -> str:
    """The title, with the label of a twin device: `The shoe (leading): moments about H`."""
    said = of_part(exercise.model, lang, body.part)
    what, colon, why = said.prose(translated(body.source.title, lang)).partition(": ")
    label = part_label(exercise, body.part, lang)
    return f"{what} ({label}){colon}{why}" if label else what + colon + why


def _row(exercise: Exercise, equation: Node, lang: str, notation: Notation) -> Row:
    left, right = map(Typesetter(notation, lang, exercise.model).terms, equation.args)
    return Row((*left, notation.operator("=") + right[0], *right[1:]))
