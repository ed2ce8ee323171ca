"""Whether a given in K or °C is a temperature or a difference, as the formulas show it.

Count a temperature as 1 and a difference as 0. A sound sum then comes to 1 or 0 itself: `T_in + dT`
and `(T_1 + T_2)/2` to 1, and `T_1 - T_2` to 0. A guess that gives 2 or -1 is wrong.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.formulas.tree import Node

_PLAINLY_DIFFERENCE = re.compile(r"d_?(T|t(emp|heta)?(?![a-z]))|D_?T|[Dd]elta")
_DIFFERENCE = re.compile(
    r".*(?:^|_|T|[Tt]emp|[Tt]emperature|(?<=[a-z])(?=[A-Z]))"
    r"(?:[Rr]ise|[Dd]rop|[Dd]iff(?:eren(?:ce|za|tial))?|[Ss]alto)(?![a-z])"
)
_TEMPERATURE = re.compile(r"T(?![a-z]{5})|t(_|\d|$)|[Tt]emp|theta")
_GAS_CONSTANT = re.compile(r"R(_?(s|u|g|gas|air|aria|specific|bar))?|k_?B|n?_?R")
# Past so many open givens, trying each the other way would be slow, and the names decide.
_MOST_OPEN = 20
# What speaks against a choice: going against a name, or a sum that is unsound.
_HINT, _UNSOUND, _PLAIN_NAME = 1.0, 2.5, 4.0


def is_named_as_difference(name: str, *, plainly: bool = False) -> bool:
    """`dT` plainly is one. `T_drop` may be a droplet's temperature, and `T_diffuser` is none."""
    return bool(_PLAINLY_DIFFERENCE.match(name) or (not plainly and _DIFFERENCE.match(name)))


def is_named_as_temperature(name: str) -> bool:
    return bool(_TEMPERATURE.match(name)) and not is_named_as_difference(name)


class Settled(NamedTuple):
    levels: dict[str, bool]
    """For each open given, True if it is a temperature and False if it is a difference."""
    doubtful: set[str]
    """Those in a sum that is still unsound, or that another choice would mend as well."""


def settle(open_: list[str], known: Mapping[str, bool], steps: Mapping[str, Node]) -> Settled:
    """The kinds that make the sums sound, and depart least from what the names suggest.

    `known` has the names whose kind is stated. Each of the `steps` follows those that it uses.
    """
    levels = {name: not is_named_as_difference(name) for name in open_}
    doubtful: set[str] = set()
    untried = list(open_) if len(open_) <= _MOST_OPEN else []

    def fault(choice: Mapping[str, bool]) -> float:
        return _UNSOUND * sum(size for _, size in _unsound({**known, **choice}, steps))

    while untried and (now := fault(levels)):
        costs = {n: fault(levels | {n: not levels[n]}) + _weight_of(n) for n in untried}
        best, *others = [name for name in untried if costs[name] == min(costs.values())]
        if costs[best] >= now:
            break
        levels[best] = not levels[best]
        untried.remove(best)
        if others and not fault(levels):
            doubtful |= {best, *others}
    for step, _ in _unsound({**known, **levels}, steps):
        doubtful |= levels.keys() & set(steps[step].names)
    return Settled(levels, doubtful)


def _weight_of(name: str) -> float:
    is_plain = is_named_as_difference(name, plainly=True) or is_named_as_temperature(name)
    return _PLAIN_NAME if is_plain else _HINT


def _unsound(levels: Mapping[str, bool], steps: Mapping[str, Node]) -> Iterator[tuple[str, float]]:
    """Each step with a sum that comes to neither kind, and by how much it misses."""
    counts: dict[str, float] = dict(levels)
    for name, formula in steps.items():
        sums = [node for node in formula.walk() if node.op in ("+", "-")]
        total = count(formula, counts)
        if total is None:
            # Within a product only a negative sum is surely wrong: `h*(T_1 + T_2)/2` is sound.
            inner = {id(arg) for node in sums for arg in node.args}
            totals = (count(node, counts) or 0 for node in sums if id(node) not in inner)
            if (lowest := min(totals, default=0)) < 0:
                yield name, -lowest
            continue
        is_stated = name in levels or is_named_as_difference(name, plainly=True)
        allowed = [levels.get(name, False)] if is_stated else [False, True]
        nearest = min(allowed, key=lambda one: abs(total - one))
        if sums and abs(total - nearest) > 1e-9:
            yield name, abs(total - nearest)
        counts[name] = nearest if sums or is_stated else bool(total)


def count(node: Node, counts: Mapping[str, float]) -> float | None:
    """What a formula comes to, or None if it is no sum of names whose kind is known."""
    if node.op == "name":
        return counts.get(node.value)
    if node.op not in ("+", "-", "neg", "*", "/"):
        return None
    left, right = node.args[0], node.args[-1]
    if node.op in ("*", "/"):
        if node.op == "*" and left.op == "number":
            left, right = right, left
        if right.op != "number" or not right.value or (found := count(left, counts)) is None:
            return None
        return float(found * right.value if node.op == "*" else found / right.value)
    if (first := count(left, counts)) is None:
        return None
    if node.op == "neg":
        return -first
    if (second := count(right, counts)) is None:
        return None
    return first + second if node.op == "+" else first - second


def is_used_as_temperature(name: str, formula: Node) -> bool:
    """Whether a formula does with a name what is done with temperatures and seldom with a rise.

    It is added or compared; or it stands in a ratio, to a power, or beside the gas constant.
    """
    leaf = Node("name", value=name)
    is_gas = any(_GAS_CONSTANT.fullmatch(other) for other in formula.names)
    for node in formula.walk():
        if leaf not in node.args:
            continue
        if node.op not in ("*", "/", "neg") or is_gas:
            return True
        if node.op == "/" and all(is_named_as_temperature(one) for one in node.names):
            return True
        if node.op == "/" and node.args[1] == leaf and is_named_as_temperature(name):
            return True
    return False
