"""The seeded points at which two formulas are compared."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from random import Random

from grader.answers.formula.value import Point, value_at
from grader.formulas.tree import Node
from grader.model.case import Case
from grader.model.plan import Impossible, Run
from grader.model.solution import Solution

_NEARBY = 6
_ANYWHERE = 16
# How far each try may move a given, as a logarithm. A tight geometry allows only the last.
_SPREADS = (0.4,) * 16 + (0.1,) * 12 + (0.01,) * 12
_WIDTHS = (1.0,) * 100 + (3.0,) * 200 + (8.0,) * 300
_SAME = 1e-7


class NearbyPoints:
    """A student's givens, and others near them at which `key` is still the formula of `name`.

    Each point is a whole solution, so any true formula in the names allowed meets the key there.
    A given among `numbers` is moved only for a formula that uses it: two faces may be written as 2.
    """

    def __init__(self, case: Case, name: str, key: Node, numbers: frozenset[str]) -> None:
        self._case, self._name, self._key, self._numbers = case, name, key, numbers
        self._found: dict[frozenset[str], list[Point]] = {}

    def __call__(self, used: frozenset[str]) -> list[Point]:
        if (held := self._numbers - used) not in self._found:
            own = self._case.solution.run
            others = list(islice(self._valid(held), _NEARBY - 1))
            # Where a branch holds at one point alone, the formula is compared as it stands.
            others = others or [Run(self._case.plan, x) for x in islice(self._moved(held), _NEARBY)]
            self._found[held] = [own, *others]
        return self._found[held]

    def _valid(self, held: Collection[str]) -> Iterator[Point]:
        case, key = self._case, self._key
        # Where a student may drop the bars of |a - b|, that must not cost them.
        bars = [node.args[0] for node in key.walk() if node.op == "abs"]
        signs = [value_at(inner, case.solution.run) < 0 for inner in bars]
        for values in self._moved(held):
            with suppress(Impossible):
                solution = Solution(case.plan, values)
                right, run = solution[self._name], solution.run
                if case.target:
                    solution[case.target]
                is_alike = signs == [value_at(inner, run) < 0 for inner in bars]
                if is_alike and math.isclose(value_at(key, run), right, rel_tol=_SAME):
                    yield run

    def _moved(self, held: Collection[str]) -> Iterator[Point]:
        plan, own = self._case.plan, self._case.solution.run
        givens = {name: own[name] for name in plan.givens}
        free = [n for n, x in givens.items() if type(x) is float and x and n not in held]
        for number, spread in enumerate(_SPREADS):
            values = dict(givens)
            for name in free:
                if plan.model.variables[name].whole:
                    values[name] += round(2 + 2 * _draw(name, number))
                else:
                    values[name] *= math.exp(spread * _draw(name, number))
            yield values


def points_anywhere(key: Node, names: Collection[str], angles: Collection[str]) -> list[Point]:
    """For a key that has no givens: positive values and acute angles at which it has a value."""

    def point(number: int, width: float) -> Point:
        return {
            name: 0.8 + 0.7 * x if name in angles else 0.7 * math.exp(width * x)
            for name in names
            for x in [_draw(name, number)]
        }

    tried = (point(number, width) for number, width in enumerate(_WIDTHS))
    return list(islice((one for one in tried if not math.isnan(value_at(key, one))), _ANYWHERE))


@lru_cache(maxsize=65536)
def _draw(name: str, number: int) -> float:
    """From -1 to 1, and the same on every machine."""
    return 2 * Random(f"{name} {number}").random() - 1
