"""Arithmetic on trees, which writes no `+ 0`, `* 1` or double minus."""

from grader.formulas.tree import Node

ZERO, ONE, TWO, PI = (*(Node("number", value=float(n)) for n in range(3)), Node("pi"))


def negated(a: Node) -> Node:
    if a.op == "-":
        return Node("-", a.args[::-1])
    return a.args[0] if a.op == "neg" else a if a == ZERO else Node("neg", (a,))


def plus(a: Node, b: Node) -> Node:
    if ZERO in (a, b):
        return b if a == ZERO else a
    if b.op == "neg":
        return Node("-", (a, *b.args))
    return Node("-", (b, *a.args)) if a.op == "neg" else Node("+", (a, b))


def minus(a: Node, b: Node) -> Node:
    return plus(a, b.args[0] if b.op == "neg" else b if b == ZERO else Node("neg", (b,)))


def times(a: Node, b: Node) -> Node:
    if "neg" in (a.op, b.op):
        return negated(times(*((a.args[0], b) if a.op == "neg" else (a, b.args[0]))))
    if ZERO in (a, b):
        return ZERO
    if b.op == "/" and b.args[0] == ONE:
        return over(a, b.args[1])
    return b if a == ONE else a if b == ONE else Node("*", (a, b))


def over(a: Node, b: Node) -> Node:
    return a if b == ONE else Node("/", (a, b))


def nth_root(value: Node, degree: Node) -> Node:
    if degree == TWO:
        return Node("sqrt", (value,))
    exponent = over(*degree.args[::-1]) if degree.op == "/" else over(ONE, degree)
    return Node("**", (value, exponent))


def squared(node: Node) -> Node:
    return Node("**", (node, TWO))
