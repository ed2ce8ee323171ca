"""The variants that lint tries: all of them, or a sample that is the same in every run."""

import re
from collections import Counter
from functools import cached_property
from math import prod
from random import Random

from grader.exercise.exercise import Exercise, Variant
from grader.formulas.tree import Node
from grader.model.plan import Impossible
from grader.render.prose import value_text

SAMPLE = 1000
_CORNERS = 16
_FEWEST_CLOSE = 30
# The arithmetic allowed per variant. An exercise that needs more is tried on fewer variants.
_BUDGET = 20_000


class Survey:
    def __init__(self, exercise: Exercise, sample: int = SAMPLE) -> None:
        self.exercise = exercise
        budget, cost = _BUDGET * max(sample, SAMPLE), _cost(exercise)
        self.tried = min(sample, exercise.size, budget // cost)
        self.is_whole = self.tried == exercise.size
        self.valid: list[Variant] = []
        self.excluded: Counter[str] = Counter()
        """How many variants each `require` turned away."""
        self.impossible: dict[str, list[tuple[Variant, str]]] = {}
        """The other refusals with their reasons, grouped by sort."""
        for number in _numbers(exercise.size, self.tried):
            self._try(exercise.numbered(number))
        runs = len(exercise.givens) + len(exercise.asks) * (1 + len(exercise.model.mistakes))
        affordable, wanted = max(budget // (cost * runs), 1), max(sample // 10, _FEWEST_CLOSE)
        self.close = self.valid[: min(wanted, affordable)]
        """A fair part of the valid ones, for the checks that cost more."""
        self.is_thorough = affordable >= wanted
        """Whether there is time for the extreme variants too."""

    def _try(self, variant: Variant) -> None:
        if (reason := variant.refusal()) is None:
            self.valid.append(variant)
        elif text := failed_requirement(variant):
            self.excluded[text] += 1
        else:
            sort = re.split(r"[(=:]", reason)[0]
            self.impossible.setdefault(sort, []).append((variant, reason))

    @property
    def impossible_count(self) -> int:
        return sum(map(len, self.impossible.values()))

    @cached_property
    def corners(self) -> list[Variant]:
        """Valid variants with every given at an end of its range, which a sample seldom meets."""
        if self.is_whole or not self.is_thorough:
            return []
        random, givens = Random(1), self.exercise.givens
        ends = (
            {name: given.values[-random.getrandbits(1)] for name, given in givens.items()}
            for _ in range(_CORNERS)
        )
        variants = (Variant(self.exercise, data) for data in ends)
        return [variant for variant in variants if variant.refusal() is None]

    @cached_property
    def needed(self) -> frozenset[str]:
        """Every name that some answer rests on, under any of the options."""
        exercise = self.exercise
        cases = {v.case.plan: v.case for v in (exercise.stated, *self.valid)}.values()
        return frozenset(n for case in cases for ask in exercise.asks for n in case.sources(ask))

    @cached_property
    def distinct(self) -> int:
        """How many valid variants differ in a given that matters; an estimate from a sample."""
        givens = {name: g for name, g in self.exercise.givens.items() if name in self.needed}
        seen = len({tuple(variant.data[name] for name in givens) for variant in self.valid})
        if self.is_whole:
            return seen
        size = prod(len(given.values) for given in givens.values())
        estimate = size * len(self.valid) // self.tried
        if 1000 < estimate < size:
            estimate -= estimate % 10 ** (len(str(estimate)) - 2)
        return max(seen, estimate)


def failed_requirement(variant: Variant) -> str | None:
    """The `require` that turns a variant away, whether or not it is impossible too."""
    for text, rule in variant.exercise.requires.items():
        try:
            if not rule.evaluate({name: variant.case.working(name) for name in rule.needs}):
                return text
        except (Impossible, ArithmeticError, ValueError):
            continue
    return None


def _cost(exercise: Exercise) -> int:
    """About how many operations one solution takes."""
    rules = (*exercise.stated.case.plan.steps.values(), *exercise.requires.values())
    nodes = sum(1 for rule in rules if isinstance(rule.body, Node) for _ in rule.body.walk())
    return 2 * nodes + 10 * (len(rules) + len(exercise.givens))


def _numbers(size: int, count: int) -> list[int]:
    random = Random(0)
    if size <= 2 * count:
        return random.sample(range(size), count)
    drawn: dict[int, None] = {}
    while len(drawn) < count:
        drawn[random.randrange(size)] = None
    return list(drawn)


def described(variant: Variant, names: tuple[str, ...] | None = None) -> str:
    """The givens that vary; of `names` only, if they are given."""
    givens = variant.exercise.givens
    shown = (
        f"{name} = {value_text(variant, name, 'en')}"
        for name in givens
        if len(givens[name].values) > 1 and (names is None or name in names)
    )
    return ", ".join(shown) or "the stated case"
