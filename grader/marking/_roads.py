"""The other roads to an answer: a declared relation, or a later answer's steps worked backwards."""

from collections.abc import Iterator
from functools import lru_cache

from grader.exercise.exercise import Exercise
from grader.formulas.rearrange import isolate
from grader.formulas.tree import Node
from grader.marking._batch import Batch
from grader.marking._stretch import Stretch, stretch
from grader.model.backward import joined

# A first answer can lead to 199 others, and a few of them are enough to work back from.
_MOST_LATER = 12


@lru_cache(maxsize=2048)
def roads(exercise: Exercise, own: Stretch) -> tuple[list[tuple[str, ...]], Batch]:
    """For each road the names that it takes, and the batch that gives the answer by each."""
    found, batch = [], Batch(own.plan)
    for step, left, right in _equations(exercise, own):
        # What the answer still takes when this step comes by another road.
        beside = stretch(own.plan, own.name, {*own.inputs, step}).inputs if step != own.name else ()
        for formula in isolate(step, left, right):
            found.append((*formula.names, *(n for n in beside if n != step)))
            batch.add(own, steps={step: formula})
    return found, batch


def _equations(exercise: Exercise, own: Stretch) -> Iterator[tuple[str, Node, Node]]:
    """Each equation, with a step of the stretch that it can be solved for."""
    plan = own.plan
    is_number = own.name in exercise.quantities
    later = (
        stretch(plan, name, exercise.asks) for name in plan.steps if name in exercise.quantities
    )
    for other in [one for one in later if is_number and own.name in one.inputs][:_MOST_LATER]:
        between = tuple(step for step in other.steps if own.name in plan.cone(step))
        if formula := joined(plan, between):
            yield own.name, Node("name", value=other.name), formula
    for relation in filter(plan.can_run, plan.model.relations):
        assert isinstance(relation.body, Node)
        left, right = relation.body.args
        # A relation that gives a word cannot be solved for anything else.
        of_a_word = left.op == "name" and left.value not in exercise.units
        solvable = left.names if of_a_word else relation.needs
        yield from ((step, left, right) for step in own.steps if step in solvable)
