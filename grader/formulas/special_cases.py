"""A formula in the case at hand: without the terms that vanish, and on the branch that holds."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from grader.formulas.evaluate import Evaluator, evaluator
from grader.formulas.tree import COMPARISONS, Node

ZERO, ONE = Node("number", value=0.0), Node("number", value=1.0)
_LOGICAL = ("and", "or", "not")
_OPPOSITES = dict(zip(COMPARISONS, (">=", ">", "<=", "<", "!=", "=="), strict=True))
_MIRRORED = dict(zip(COMPARISONS, (">", ">=", "<", "<=", "==", "!="), strict=True))


def without(node: Node, zeros: Collection[str], ones: Collection[str] = ()) -> Node:
    """The formula without these terms and these factors. The rest keeps its author's shape."""
    if not node.args:
        return ZERO if node.op == "name" and node.value in zeros else node
    args = tuple(without(arg, zeros, ones) for arg in node.args)
    is_one = [
        (arg.op == "name" and arg.value in ones) or (arg == ONE != old)
        for arg, old in zip(args, node.args, strict=True)
    ]
    if node.op in ("*", "/", "**") and is_one[1]:
        return args[0]
    if node.op == "*" and is_one[0]:
        return args[1]
    return node if args == node.args else _reduced(Node(node.op, args))


def _reduced(node: Node) -> Node:
    op, first, last = node.op, node.args[0], node.args[-1]
    if op == "if" and first.op == "word":
        return node.args[1] if first.value else last
    if op in ("and", "or") and (settled := [arg for arg in node.args if arg.op == "word"]):
        rest = tuple(arg for arg in node.args if arg.op != "word")
        deciding = next((arg for arg in settled if arg.value == (op == "or")), None)
        return deciding or (Node(op, rest) if len(rest) > 1 else (*rest, *settled)[0])
    if op in ("+", "-") and last == ZERO:
        return first
    if op in ("+", "-") and first == ZERO:
        return last if op == "+" else Node("neg", (last,))
    if op in ("+", "-") and last.op == "neg":
        return Node("-" if op == "+" else "+", (first, *last.args))
    if (op == "*" and ZERO in node.args) or (op == "/" and first == ZERO):
        return ZERO
    return node if node.names else _folded(node)


def _folded(node: Node) -> Node:
    """`cos(0)` is 1, and `0 == 0` is true; but `ln(20)` stays."""
    try:
        value = evaluator(node)({})
    except (ArithmeticError, ValueError):
        return node
    if isinstance(value, bool):
        return Node("word", value=value)
    has_unit = any(one.op == "quantity" for one in node.walk())
    return ZERO if value == 0 else ONE if value == 1 and not has_unit else node


def forks(node: Node) -> Iterator[Node]:
    """The parts of a formula on whose outcomes its branch depends."""
    for one in node.walk():
        if one.op in (*COMPARISONS, "min", "max") or _is_plain_abs(one):
            yield one
        elif one.op in ("if", *_LOGICAL):
            tests = one.args[:1] if one.op == "if" else one.args
            yield from (test for test in tests if test.op == "name")


def outcome(fork: Node) -> Evaluator:
    """Whether a condition holds, or which argument a `min` or `max` takes."""
    if fork.op == "abs":
        return evaluator(Node(">=", (*fork.args, ZERO)))
    if fork.op not in ("min", "max"):
        return evaluator(fork)
    args, pick = [evaluator(arg) for arg in fork.args], min if fork.op == "min" else max
    return lambda v: (values := [arg(v) for arg in args]).index(pick(values))


def _is_plain_abs(node: Node) -> bool:
    """Round a longer formula the bars stay: they are how a textbook writes a magnitude."""
    return node.op == "abs" and node.args[0].op == "name"


class Branch:
    """Follows formulas down the branch that `outcomes` gives, and gathers the reasons."""

    def __init__(self, outcomes: Mapping[Node, Any]) -> None:
        self._outcomes = outcomes
        self.reasons: list[Node] = []
        """Comparisons that are true here, and names whose word decided something."""

    def taken(self, node: Node) -> Node:
        if node.op == "if":
            return self.taken(node.args[1 if self._holds(node.args[0]) else 2])
        if node.op in (*COMPARISONS, *_LOGICAL):
            return Node("word", value=self._holds(node))
        args = tuple(map(self.taken, node.args))
        if node.op in ("min", "max"):
            index, op = int(self._outcomes[node]), "<=" if node.op == "min" else ">="
            for other in args[:index] + args[index + 1 :]:
                self._compare(op, args[index], other)
            return args[index]
        if _is_plain_abs(node) and self._outcomes[node]:
            return args[0]
        return node if args == node.args else _reduced(Node(node.op, args))

    def _holds(self, test: Node) -> bool:
        if test.op in ("word", "if"):
            return bool(self.taken(test).value) if test.op == "word" else self._chosen(test)
        if test.op == "not":
            return not self._holds(test.args[0])
        if test.op in ("and", "or"):
            start = len(self.reasons)
            for arg in test.args:
                own = len(self.reasons)
                if self._holds(arg) == (test.op == "or"):
                    del self.reasons[start:own]  # This one decides alone.
                    return test.op == "or"
            return test.op == "and"
        holds = bool(self._outcomes[test])
        if test.op == "name":
            self.reasons.append(test)
        else:
            self._compare(test.op if holds else _OPPOSITES[test.op], *map(self.taken, test.args))
        return holds

    def _chosen(self, choice: Node) -> bool:
        return self._holds(choice.args[1 if self._holds(choice.args[0]) else 2])

    def _compare(self, op: str, left: Node, right: Node) -> None:
        if not left.names:
            op, left, right = _MIRRORED[op], right, left
        if left.names:
            self.reasons.append(left if right.op == "word" else Node(op, (left, right)))
