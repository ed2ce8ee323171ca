"""Wrong formulas to offer beside a key, such that the list does not tell which is the key.

If each were the key with one change, the key would be the one most like the others. So changes are
combined: two of them give the key, each alone, and both. Many such lists are made, and weighted
until the key is no more often the shortest, say, than any other option.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cache, lru_cache, partial
from itertools import combinations, permutations
from random import Random
from typing import TypeAlias

from grader.answers.formula.answer import Formula
from grader.answers.formula.points import points_anywhere
from grader.answers.formula.reader import dimension_of
from grader.answers.formula.value import FormulaValue, value_at
from grader.formulas.rearrange import substituted
from grader.formulas.simplify import simplified
from grader.formulas.tree import Node
from grader.quantities.dimension import DIMENSIONLESS

Change: TypeAlias = Callable[[Node], Node]
Options: TypeAlias = tuple[Node, ...]

_LISTS, _TRIES, _ROUNDS = 200, 500, 150
_MOST_CHANGES = 40
_FOR_A_MISTAKE = 4
_TELLING = 0.02
_CONFUSED = {"+": "-", "-": "+", "sin": "cos", "cos": "sin", "tan": "sin", "ln": "log10"}
_CONFUSED |= {"asin": "acos", "acos": "asin", "atan": "asin"}
_ONE, _TWO, _THREE = (Node("number", value=float(n)) for n in (1, 2, 3))


@lru_cache(maxsize=256)
def weighted_lists(
    formula: Formula, key: Node, mistakes: Options, size: int
) -> tuple[list[Options], list[float]]:
    """Lists of options with the key first, and how often to draw each.

    A wrong dimension is easily seen, so it is offered only where the key would else stand out:
    every change to `m v / t` that keeps its dimension makes it longer.
    """
    for any_dimension in (False, True):
        lists = _lists(formula, key, mistakes, size, any_dimension)
        weights = [float(_FOR_A_MISTAKE ** min(len({*one} & {*mistakes}), 2)) for one in lists]
        places = [_places([formula.write_tree(tree, "en") for tree in one]) for one in lists]
        weights, lead = _balanced(weights, places, 1 / size)
        if lead < _TELLING:
            break
    return lists, weights


def _lists(
    formula: Formula, key: Node, mistakes: Options, size: int, any_dimension: bool
) -> list[Options]:
    chance, names = Random(0), tuple(formula.dimensions)
    points = points_anywhere(key, names, ())
    changes = list(_changes(formula, key))[:_MOST_CHANGES]
    for part in (Node("name", value=name) for name in key.names if any_dimension):
        others = (_ONE, Node("/", (_ONE, part)), Node("**", (part, _TWO)))
        changes += (partial(_replaced, part, other) for other in others)
    tidy = cache(lambda tree: simplified(tree, names))

    @cache
    def are_same(a: Node, b: Node) -> bool:
        pair = (FormulaValue.of(one, lambda _: points, 0.0) for one in (a, b))
        return a == b or formula.agrees(*pair)

    def fits(tree: Node) -> bool:
        has_value = not points or any(abs(value_at(tree, point)) > 0 for point in points)
        return has_value and (any_dimension or dimension_of(tree, formula.dimensions) == dimension)

    dimension = dimension_of(key, formula.dimensions)
    found: dict[frozenset[Node], Options] = {}
    for _ in range(_TRIES):
        options = [key]
        for mistake in chance.sample(mistakes, min(len(mistakes), chance.randrange(size - 1) + 1)):
            if chance.random() < 0.7 and not any(are_same(mistake, one) for one in options):
                options.append(mistake)
        spread = chance.choice((1, size))  # how many options each change is made in
        for change in chance.sample(changes, len(changes)):
            for old in chance.sample(options, min(len(options), spread)):
                if len(options) < size and fits(new := tidy(change(old))):
                    options += [] if any(are_same(new, one) for one in options) else [new]
        if len(options) == size:
            found[frozenset(options)] = tuple(options)
        if len(found) == _LISTS:
            break
    return list(found.values())


def _changes(formula: Formula, key: Node) -> Iterator[Change]:
    """Slips that can be made in the key and in its wrong forms alike."""
    for factor in (_TWO, _THREE, Node("pi"), Node("number", value=4.0)):
        yield from (partial(_joined, op, factor) for op in "*/")
    dimensions = formula.dimensions
    for a, b in combinations(key.names, 2):
        if dimensions[a] == dimensions[b]:
            yield partial(_renamed, {a: b, b: a})
    for part in dict.fromkeys(key.walk()):
        if part.op in _CONFUSED:
            yield partial(_replaced, part, Node(_CONFUSED[part.op], part.args))
        if part.op in ("exp", "sin", "cos", "tan"):
            for op in "*/":
                yield partial(_replaced, part, Node(part.op, (_joined(op, _TWO, part.args[0]),)))
        if part.op == "exp":
            yield partial(_replaced, part, Node("exp", (Node("neg", part.args),)))
        if part.op == "name" and dimensions[part.value] == DIMENSIONLESS:
            yield partial(_replaced, part, Node("/", (_ONE, part)))
            yield partial(_replaced, part, _ONE)
    for a, b in permutations(dimensions, 2):
        if a in key.names and dimensions[a] == dimensions[b] != DIMENSIONLESS:
            yield partial(_renamed, {a: b})


def _joined(op: str, factor: Node, tree: Node) -> Node:
    return Node(op, (tree, factor))


def _renamed(names: Mapping[str, str], tree: Node) -> Node:
    return substituted(tree, {old: Node("name", value=new) for old, new in names.items()})


def _replaced(old: Node, new: Node, tree: Node) -> Node:
    if tree == old:
        return new
    return Node(tree.op, tuple(_replaced(old, new, arg) for arg in tree.args), tree.value)


def _places(texts: Sequence[str]) -> list[float]:
    """The first text's share of each place, by length, by numerals, and by likeness to the rest."""
    tokens = [Counter(re.findall(r"\w+|\S", text)) for text in texts]
    measures: list[list[float]] = [
        list(map(len, texts)),
        [len(re.findall(r"\d", text)) for text in texts],
    ]
    measures.append([round(sum(_likeness(a, b) for b in texts), 9) for a in texts])
    for counts in (tokens, [Counter(set(one)) for one in tokens]):
        measures.append([sum(((a - b) + (b - a)).total() for b in counts) for a in counts])
    shares = []
    for scores in measures:
        shares += [(one == scores[0]) / scores.count(one) for one in sorted(scores)]
    return shares


@lru_cache(maxsize=4096)
def _likeness(a: str, b: str) -> float:
    return SequenceMatcher(None, a, b).ratio()


def _balanced(
    weights: list[float], places: Sequence[Sequence[float]], aim: float
) -> tuple[list[float], float]:
    """Weights near these that give the key each place `aim` of the time, and the excess left."""
    excess = [1.0]
    for _ in range(_ROUNDS if weights else 0):
        total = sum(weights)
        weights = [weight / total for weight in weights]
        excess = [_dot(weights, column) - aim for column in zip(*places, strict=True)]
        if max(excess) < 0.005:
            break
        weights = [w * math.exp(-_dot(excess, own)) for w, own in zip(weights, places, strict=True)]
    return weights, max(excess)


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return sum(x * y for x, y in zip(a, b, strict=True))
