"""Making one name the subject of an equation, as is done by hand."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from grader.formulas._arithmetic import (
    ONE,
    PI,
    TWO,
    ZERO,
    minus,
    negated,
    nth_root,
    over,
    plus,
    squared,
    times,
)
from grader.formulas.dimensions import proportional_power
from grader.formulas.simplify import simplified
from grader.formulas.tree import Node

MAX_BRANCHES = 16

_INVERSES = {"exp": "ln", "ln": "exp", "asin": "sin", "acos": "cos", "atan": "tan"}
_MAX_DEGREE = 6
_COSINE = Node("name", value="cos x")

_Polynomial: TypeAlias = dict[int, Node]
"""The coefficient of each power."""


def substituted(node: Node, formulas: Mapping[str, Node]) -> Node:
    """The formula with others put in place of some of its names."""
    if node.op == "name":
        return formulas.get(node.value, node)
    return Node(node.op, tuple(substituted(arg, formulas) for arg in node.args), node.value)


def isolate(name: str, left: Node, right: Node) -> list[Node]:
    """The formulas for `name` that may satisfy `left = right`; none if it has no closed form.

    There are several for a square, a sine or an `if`. The caller tries them on its numbers.
    """
    if name not in left.names:
        left, right = right, left
    if name in right.names:
        left, right = minus(left, right), ZERO
    if name not in left.names:
        return []
    sides = islice(_branches(left, name), MAX_BRANCHES)
    found = (one for side in sides if name in side.names for one in _peel(name, side, right))
    return list(dict.fromkeys(simplified(one, left.names) for one in islice(found, MAX_BRANCHES)))


def _branches(node: Node, name: str) -> Iterator[Node]:
    """The formula with each `if`, `min`, `max` and `abs` that holds `name` decided each way."""
    if name not in node.names or not node.args:
        yield node
    elif node.op in ("if", "min", "max"):
        for arg in node.args[node.op == "if" :]:
            yield from _branches(arg, name)
    elif node.op == "abs":
        for inner in _branches(node.args[0], name):
            yield from (inner, negated(inner))
    else:
        ways = (islice(_branches(arg, name), MAX_BRANCHES) for arg in node.args)
        yield from (Node(node.op, args) for args in product(*ways))


def _peel(name: str, side: Node, value: Node) -> Iterator[Node]:
    """Undo the outermost operation of `side = value`, and so on down to the name."""
    if side.op == "name":
        yield value
        return
    holders = [index for index, arg in enumerate(side.args) if name in arg.names]
    if len(holders) == 1:
        inner, values = side.args[holders[0]], _undone(side, holders[0], value)
    else:
        inner, values = _collected(name, side, value)
    for one in values:
        yield from _peel(name, inner, one)


def _undone(side: Node, index: int, value: Node) -> list[Node]:
    """What the argument at `index` must be, for `side` to have this value."""
    other = side.args[-1 - index]
    match side.op, index:
        case "neg", _:
            return [negated(value)]
        case "+", _:
            return [minus(value, other)]
        case "-", 0:
            return [plus(value, other)]
        case "-", _:
            return [minus(other, value)]
        case "*", _:
            return [over(value, other)]
        case "/", 0:
            return [times(value, other)]
        case "/", _:
            return [over(other, value)]
        case "**", 0:
            return [
                root := nth_root(value, other),
                negated(root),
                negated(nth_root(negated(value), other)),
            ]
        case "**", _:
            return [over(Node("ln", (value,)), Node("ln", (other,)))]
        case "sqrt", _:
            return [squared(value)]
        case "log10", _:
            return [Node("**", (Node("number", value=10.0), value))]
        case "sin", _:
            return [angle := Node("asin", (value,)), minus(PI, angle)]
        case "cos", _:
            return [angle := Node("acos", (value,)), negated(angle)]
        case "tan", _:
            return [angle := Node("atan", (value,)), plus(PI, angle)]
        case "sinh" | "cosh", _:
            square = (plus if side.op == "sinh" else minus)(squared(value), ONE)
            return [size := Node("ln", (plus(value, Node("sqrt", (square,))),)), negated(size)]
        case "tanh", _:
            return [over(Node("ln", (over(plus(ONE, value), minus(ONE, value)),)), TWO)]
        case "atan2", _:
            return [(over if index else times)(other, Node("tan", (value,)))]
    return [Node(_INVERSES[side.op], (value,))] if side.op in _INVERSES else []


def _collected(name: str, side: Node, value: Node) -> tuple[Node, list[Node]]:
    """For a name that stands several times: the part of `side` that recurs, and its values."""
    for part in dict.fromkeys(one for one in side.walk() if one is not side and name in one.names):
        if ratio := _as_ratio(side, part, name):
            terms = _add(ratio.above, _multiply({0: negated(value)}, ratio.below))
            if roots := _roots({power: c for power, c in terms.items() if c != ZERO}):
                return part, roots
    for part in (one for one in side.walk() if one.op == "sin" and name in one.names):
        if angles := _sine_and_cosine(name, side, value, part):
            return part.args[0], angles
    alone = Node("name", value=name)
    if power := proportional_power(side, {one: float(one == name) for one in side.names}):
        scaled = over(value, substituted(side, {name: ONE}))
        size = Fraction(abs(power)).limit_denominator(1000)
        degree = Node("number", value=float(size))
        if size.denominator in (2, 3):
            degree = over(*(Node("number", value=float(n)) for n in size.as_integer_ratio()))
        return alone, [nth_root(scaled if power > 0 else over(ONE, scaled), degree)]
    if _has_root(side, name) and not _has_root(square := simplified(squared(side)), name):
        return square, [squared(value)] if name in square.names else []
    return side, []


def _has_root(node: Node, name: str) -> bool:
    return any(one.op == "sqrt" and name in one.names for one in node.walk())


def _sine_and_cosine(name: str, side: Node, value: Node, sine: Node) -> list[Node]:
    """The angles x at which `a sin x + b cos x = c`, as on a rough slope."""
    hidden = _swapped(side, Node("cos", sine.args), _COSINE)
    if not (ratio := _as_ratio(hidden, sine, name)):
        return []
    terms = _add(ratio.above, _multiply({0: negated(value)}, ratio.below))
    a, rest = terms.get(1, ZERO), _as_ratio(terms.get(0, ZERO), _COSINE, _COSINE.value)
    if max(terms) != 1 or _COSINE.value in a.names or not rest or rest.below != {0: ONE}:
        return []
    if max(rest.above) != 1:
        return []
    b, c = rest.above[1], negated(rest.above.get(0, ZERO))
    if simplified(c) == ZERO:
        return _undone(Node("tan", sine.args), 0, over(negated(b), a))
    shift = Node("atan", (simplified(over(b, a)),))
    size = Node("sqrt", (plus(ONE, squared(shift.args[0])),))
    angle = Node("asin", (over(c, times(a, size)),))
    return [minus(angle, shift), minus(minus(PI, angle), shift)]


def _swapped(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    return Node(node.op, tuple(_swapped(arg, old, new) for arg in node.args), node.value)


def _roots(terms: _Polynomial) -> list[Node]:
    """The roots, other than zero, of two terms or of a quadratic."""
    powers = sorted(terms)
    if len(powers) == 2:
        low, high = powers
        value = over(negated(terms[low]), terms[high])
        degree = Node("number", value=float(high - low))
        return [value] if degree == ONE else _undone(Node("**", (ZERO, degree)), 0, value)
    if len(powers) == 3 and powers[2] - powers[0] == 2:
        c, b, a = (terms[power] for power in powers)
        product_ = times(times(Node("number", value=4.0), a), c)
        root = Node("sqrt", (minus(squared(b), product_),))
        return [over(sign(negated(b), root), times(TWO, a)) for sign in (plus, minus)]
    return []


class _Ratio(NamedTuple):
    above: _Polynomial
    below: _Polynomial


def _as_ratio(node: Node, part: Node, name: str) -> _Ratio | None:
    """The formula as one polynomial in `part` over another, if it is that."""
    if node == part or name not in node.names:
        return _Ratio({1: ONE} if node == part else {0: node}, {0: ONE})
    if node.op == "**" and node.args[1].op == "number" and node.args[1].value in (2, 3):
        base = node.args[0]
        node = Node("*", (base, base if node.args[1] == TWO else squared(base)))
    elif node.op == "neg":
        node = Node("-", (ZERO, *node.args))
    if node.op not in ("+", "-", "*", "/"):
        return None
    if node.op == "/" and name not in node.args[1].names:
        node = Node("*", (node.args[0], over(ONE, node.args[1])))
    left, right = (_as_ratio(arg, part, name) for arg in node.args)
    if not left or not right:
        return None
    (a, b), (c, d) = left, right[::-1] if node.op == "/" else right
    if node.op == "-":
        c = _multiply({0: negated(ONE)}, c)
    if node.op in ("*", "/"):
        ratio = _Ratio(_multiply(a, c), _multiply(b, d))
    elif b == d:
        ratio = _Ratio(_add(a, c), b)
    else:
        ratio = _Ratio(_add(_multiply(a, d), _multiply(c, b)), _multiply(b, d))
    return ratio if max(*ratio.above, *ratio.below) <= _MAX_DEGREE else None


def _add(one: _Polynomial, other: _Polynomial) -> _Polynomial:
    return one | {power: plus(one.get(power, ZERO), c) for power, c in other.items()}


def _multiply(one: _Polynomial, other: _Polynomial) -> _Polynomial:
    total: _Polynomial = {}
    for (m, a), (n, b) in product(one.items(), other.items()):
        total = _add(total, {m + n: times(a, b)})
    return total
