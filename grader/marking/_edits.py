"""The slips that any formula allows: each is one small edit to its tree."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

from grader.formulas.tree import Node
from grader.marking.marks import Cause

Edits: TypeAlias = Iterator[tuple[Cause, Node]]

_ONE, _TWO, _TEN = (Node("number", value=float(n)) for n in (1, 2, 10))
_MISTAKEN_FOR = {
    "sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin", "cos"),
    "asin": ("acos", "atan"), "acos": ("asin",), "atan": ("asin", "acos"),
}  # fmt: skip
_LOGARITHMS = {"ln": "log10", "log10": "ln"}


def general(id_: str, *names: str, value: float | None = None) -> Cause:
    return Cause(id_, True, names, value)


def scaled(node: Node, factor: float) -> Node:
    return Node("*", (node, Node("number", value=factor)))


class Editor:
    """`alike` gives the names that each name could be mistaken for.

    `unity` gives what is left when a factor is left out: 1 in the units of the working.
    """

    def __init__(self, alike: Mapping[str, Sequence[str]], unity: Callable[[Node], float]) -> None:
        self._alike, self._unity = alike, unity

    def edits(self, node: Node) -> Edits:
        """The formula with each slip in turn, the outermost first."""
        yield from self._of_the_top(node)
        for index, arg in enumerate(node.args):
            for cause, edited in self.edits(arg):
                yield cause, Node(node.op, (*node.args[:index], edited, *node.args[index + 1 :]))

    def _of_the_top(self, node: Node) -> Edits:
        if node.op == "name":
            for other in self._alike.get(node.value, ()):
                yield general("wrong-given", other, node.value), Node("name", value=other)
        elif node.op in ("+", "-"):
            yield from _of_a_sum(node)
        elif node.op in ("*", "/"):
            yield from self._of_a_product(node)
        elif node.op in ("**", "sqrt"):
            yield from self._of_a_power(node)
        elif node.args:
            yield from _of_a_function(node)

    def _without(self, node: Node) -> Node:
        return Node("number", value=self._unity(node))

    def _of_a_product(self, node: Node) -> Edits:
        left, right = node.args
        for index, factor in enumerate(node.args):
            if factor.op != "*" and factor != _ONE:
                args = (left, self._without(right)) if index else (self._without(left), right)
                yield general("factor-left-out", *factor.names), Node(node.op, args)
        inverted = general("inverted-ratio", *right.names)
        yield inverted, Node("*" if node.op == "/" else "/", node.args)
        if node.op == "/" or left.op != "*":
            yield general("inverted-ratio", *node.names), Node("/", (right, left))
        if node.op == "/" and left.op == "*":
            # In `n * d_1 / d_2` the ratio is only the last two.
            for kept, above in (left.args, left.args[::-1]):
                turned = Node("/", (Node("*", (kept, right)), above))
                yield general("inverted-ratio", *above.names, *right.names), turned

    def _of_a_power(self, node: Node) -> Edits:
        base, exponent = node.args[0], node.args[-1]
        if node.op == "sqrt" or exponent.op == "/":
            yield general("root-lost", *base.names), base
            if node.op == "**":
                yield general("root-lost", *base.names), Node("sqrt", (base,))
        elif exponent.op == "number":
            lowered = Node("**", (base, Node("number", value=exponent.value - 1)))
            for power, left in ((exponent.value - 1, base), (1, lowered))[: 1 + (exponent != _TWO)]:
                rest = self._unity(base) ** power
                yield general("power-lost", *base.names), left if rest == 1 else scaled(left, rest)


def _of_a_sum(node: Node) -> Edits:
    left, right = node.args
    yield general("term-sign", *right.names), Node("-" if node.op == "+" else "+", node.args)
    yield general("term-left-out", *right.names), left
    if left.op not in ("+", "-"):
        yield (
            general("term-left-out", *left.names),
            right if node.op == "+" else Node("neg", (right,)),
        )
        if node.op == "-":
            yield general("term-sign", *node.names), Node("-", (right, left))
    if left.op == right.op == "**" and left.args[1] == right.args[1]:
        bases = Node(node.op, (left.args[0], right.args[0]))
        yield general("power-lost", *node.names), bases
        yield general("power-of-a-sum", *node.names), Node("**", (bases, left.args[1]))


def _of_a_function(node: Node) -> Edits:
    names, argument = node.names, node.args[0]
    for other in _MISTAKEN_FOR.get(node.op, ()):
        yield general("sine-for-cosine", *names), Node(other, node.args)
    if node.op in ("sin", "cos", "tan"):
        for factor in (180 / math.pi, math.pi / 180):
            yield general("angle-mode", *names), Node(node.op, (scaled(argument, factor),))
    if node.op == "tan":
        yield general("inverted-ratio", *names), Node("/", (_ONE, node))
    if node.op in _LOGARITHMS:
        yield general("wrong-logarithm"), Node(_LOGARITHMS[node.op], node.args)
    if node.op == "exp":
        yield general("wrong-logarithm"), Node("**", (_TEN, argument))
    if node.op == "neg":
        yield general("term-sign", *names), argument
