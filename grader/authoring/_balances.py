"""Checking a device's free bodies against its steps."""

from collections.abc import Iterator
from functools import partial

from grader._text import translated
from grader.drawing.sketch import Sketch
from grader.drawing.svg import FREE_BODY, collisions
from grader.model.bodies import bodies, is_balanced
from grader.model.case import Case
from grader.model.device import FreeBody
from grader.model.mentions import figure_symbols
from grader.render.figures import PartValues


class Balances:
    """Tries the bodies on case after case, and notes the equations that no case has reached."""

    def __init__(self) -> None:
        self._tried: dict[tuple[str, str], bool] = {}

    def faults(self, case: Case) -> Iterator[str]:
        for body in bodies(case.plan):
            source, values = body.source, PartValues(body.part, case.solution)
            source.draw(sketch := Sketch(), source.view(values) if source.view else values)
            if not sketch._items:
                yield f"{_named(source)} draws nothing."
            symbols = partial(figure_symbols, case.model, part=body.part, suffixed=True)
            for label in collisions(sketch, FREE_BODY, symbols):
                yield f"in {_named(source)}, the label '{label}' finds no clear spot."
            # With no option to settle a ±, that equation is missing and the rest cannot be paired.
            if len(body.equations) != len(source.equations):
                continue
            for text, equation in zip(source.equations, body.equations, strict=True):
                key, is_there = (_named(source), text), all(n in values for n in equation.names)
                self._tried[key] = is_there or self._tried.get(key, False)
                if is_there and not is_balanced(equation, values):
                    yield f"in {_named(source)}, the steps' results do not satisfy {text}."

    def untried(self) -> Iterator[str]:
        for body, text in (key for key, tried in self._tried.items() if not tried):
            yield f"in {body}, no case has every name of {text}. Pass one that does."


def _named(body: FreeBody) -> str:
    return f"the free body '{translated(body.title, 'en').partition(':')[0]}'"
