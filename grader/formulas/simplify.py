"""A rearranged formula as a textbook would print it.

It has no fraction within a fraction, no factor of 1, few minus signs, and common factors outside.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd, lcm
from typing import NamedTuple

from grader.formulas.tree import Node

_MAX_TERMS = 24
_MAX_SUM = 80  # names and numbers; nested fractions double as they are put over one line
_MAX_INTEGER = 10**6
_MAX_POWER = 12
_PLACES = {"number": 0, "pi": 1, "quantity": 2, "name": 3, "+": 4, "-": 4}
_ONE = Fraction(1)


class _Term(NamedTuple):
    """A whole or fractional number times whole powers of factors, some of which may be sums."""

    number: Fraction
    powers: dict[Node, int]

    def times(self, other: "_Term") -> "_Term":
        powers = self.powers | {f: self.powers.get(f, 0) + p for f, p in other.powers.items()}
        return _Term(self.number * other.number, {f: p for f, p in powers.items() if p})

    def to(self, power: int) -> "_Term":
        return _Term(self.number**power, {f: p * power for f, p in self.powers.items()})

    def negated(self) -> "_Term":
        return _Term(-self.number, self.powers)

    @property
    def like(self) -> frozenset[tuple[Node, int]]:
        return frozenset(self.powers.items())


def simplified(node: Node, order: Sequence[str] = ()) -> Node:
    """The neatest of a few forms that have the same value. Factors keep the names' `order`."""
    if not node.args:
        return node
    if node.op not in ("+", "-", "neg", "*", "/", "**", "sqrt"):
        return Node(node.op, tuple(simplified(arg, order) for arg in node.args))
    forms = []
    with suppress(ArithmeticError):  # it divides by zero, or grows too large
        apart, joined = _Algebra(order, joins=False), _Algebra(order, joins=True)
        forms.append(apart.written(apart.term(node)))
        forms.append(joined.written(joined.term(node)))
        forms.append(joined.written_sum(_gathered(joined.terms(node))))
    return min(forms, key=_clutter, default=node)


_inner = lru_cache(maxsize=4096)(simplified)


def _clutter(node: Node, in_fraction: bool = False) -> float:
    if not node.args:
        return 1
    if node.op == "**":
        return _clutter(node.args[0], in_fraction) + _clutter(node.args[1]) / 4
    inside = node.op == "/" or (in_fraction and node.op in ("+", "-", "neg", "*"))
    own = {"/": 6 if in_fraction else 0.3, "neg": 0.5}.get(node.op, 0)
    return own + sum(_clutter(arg, inside) for arg in node.args)


class _Algebra:
    """With `joins`, the terms of every sum go over one denominator."""

    def __init__(self, order: Sequence[str], *, joins: bool) -> None:
        self._order, self._joins = order, joins
        self._terms_of: dict[Node, list[_Term]] = {}
        self._sums: dict[object, Node] = {}

    def term(self, node: Node) -> _Term:
        match node.op:
            case "number" if node.value.is_integer() and node.value <= _MAX_INTEGER:
                return _Term(Fraction(int(node.value)), {})
            case "number" if node.value in (0.5, 0.25):
                return _Term(Fraction(node.value), {})
            case "neg":
                return self.term(node.args[0]).negated()
            case "*" | "/":
                left, right = map(self.term, node.args)
                return left.times(right if node.op == "*" else right.to(-1))
            case "+" | "-":
                return self._factored(self.terms(node))
            case "**":
                return self._power(node.args[0], self._simplified(node.args[1]))
            case "sqrt":
                return self._power(node.args[0], _number(0.5))
        return _Term(_ONE, {self._simplified(node): 1})

    def terms(self, node: Node) -> list[_Term]:
        if node.op == "neg":
            return [term.negated() for term in self.terms(node.args[0])]
        if node.op in ("+", "-"):
            left, right = map(self.terms, node.args)
            return left + (right if node.op == "+" else [term.negated() for term in right])
        return [self.term(node)]

    def _power(self, base: Node, exponent: Node) -> _Term:
        power = self.term(exponent)
        if self._simplified(base) == _number(1):
            return _Term(_ONE, {})
        if power.powers or abs(power.number) > _MAX_POWER:
            return _Term(_ONE, {Node("**", (self._simplified(base), exponent)): 1})
        if base.op == "sqrt" and power.number.denominator == 1:
            base, power = base.args[0], _Term(power.number / 2, {})
        if power.number.denominator == 1:
            raised = self.term(base).to(int(power.number))
            if max(abs(raised.number.numerator), raised.number.denominator) > _MAX_INTEGER**2:
                raise OverflowError
            return self._without_squared_roots(raised) if power.number else _Term(_ONE, {})
        if power.number < 0:
            base = Node("/", (_number(1), base))
        size, base = self.written(_Term(abs(power.number), {})), self._simplified(base)
        root = Node("sqrt", (base,)) if abs(power.number) == 0.5 else Node("**", (base, size))
        return _Term(_ONE, {root: 1})

    def _without_squared_roots(self, term: _Term) -> _Term:
        found = _Term(term.number, {})
        for factor, power in term.powers.items():
            is_squared = factor.op == "sqrt" and not power % 2
            whole = self.term(factor.args[0]).to(power // 2) if is_squared else None
            found = found.times(whole or _Term(_ONE, {factor: power}))
        return found

    def _factored(self, terms: list[_Term]) -> _Term:
        """A sum as its common factor times what is left, multiplied out if that is shorter."""
        terms = _gathered(terms)
        if len(terms) < 2:
            return terms[0] if terms else _Term(Fraction(0), {})
        common = self._common(terms)
        rest = [term.times(common.to(-1)) for term in terms]
        expanded = _gathered(one for term in rest for one in self._expanded(term))
        if len(expanded) < 2 or self._size(expanded) < self._size(rest):
            return common.times(self._factored(expanded))
        return common.times(self._sum(rest))

    def _size(self, terms: list[_Term]) -> float:
        return _clutter(self.written_sum(terms))

    def _common(self, terms: list[_Term]) -> _Term:
        powers = {}
        for factor in dict.fromkeys(factor for term in terms for factor in term.powers):
            each = [term.powers.get(factor, 0) for term in terms]
            power = min(each) if self._joins or min(each) > 0 else min(max(each), 0)
            if power:
                powers[factor] = power
        above = gcd(*(term.number.numerator for term in terms))
        below = (lcm if self._joins else gcd)(*(term.number.denominator for term in terms))
        return _Term(Fraction(above, below), powers)

    def _expanded(self, term: _Term) -> list[_Term]:
        found = [_Term(term.number, {})]
        for factor, power in term.powers.items():
            inner = self._terms_of.get(factor) if power == 1 else None
            found = [a.times(b) for a in found for b in inner or [_Term(_ONE, {factor: power})]]
            if len(found) > _MAX_TERMS:
                return [term]
        return found

    def _sum(self, terms: list[_Term]) -> _Term:
        """A sum as a factor. `b - a` is the factor `a - b` again, so that the two can cancel."""
        opposite = [term.negated() for term in terms]
        if _key(opposite) in self._sums or all(term.number < 0 for term in terms):
            return self._sum(opposite).negated()
        node = self._sums.setdefault(_key(terms), self.written_sum(terms))
        if _clutter(node) > _MAX_SUM:
            raise OverflowError
        self._terms_of.setdefault(node, terms)
        return _Term(_ONE, {node: 1})

    def written_sum(self, terms: list[_Term]) -> Node:
        if not terms:
            return _number(0)
        first, *others = sorted(terms, key=lambda term: term.number < 0)
        node = self.written(first)
        for term in others:
            size = self.written(_Term(abs(term.number), term.powers))
            node = Node("+" if term.number > 0 else "-", (node, size))
        return node

    def written(self, term: _Term) -> Node:
        number, powers = term
        if not number:
            return _number(0)
        if number < 0 and (factor := next(self._differences(term), None)):
            turned = self.written_sum([one.negated() for one in self._terms_of[factor]])
            number, powers = -number, {turned if f == factor else f: p for f, p in powers.items()}
        above = self._product(abs(number.numerator), {f: p for f, p in powers.items() if p > 0})
        below = self._product(number.denominator, {f: -p for f, p in powers.items() if p < 0})
        node = above if below == _number(1) else Node("/", (above, below))
        return Node("neg", (node,)) if number < 0 else node

    def _product(self, number: int, powers: dict[Node, int]) -> Node:
        factors = [
            factor if powers[factor] == 1 else Node("**", (factor, _number(powers[factor])))
            for factor in sorted(powers, key=self._place)
        ]
        if number != 1 or not factors:
            factors.insert(0, _number(number))
        return reduce(lambda left, right: Node("*", (left, right)), factors)

    def _place(self, factor: Node) -> tuple[int, int]:
        is_listed = factor.op == "name" and factor.value in self._order
        index = self._order.index(factor.value) if is_listed else len(self._order)
        return _PLACES.get(factor.op, len(_PLACES)), index

    def _simplified(self, node: Node) -> Node:
        # Nested roots and functions would otherwise be simplified again by each of the forms.
        return _inner(node, tuple(self._order))

    def _differences(self, term: _Term) -> Iterator[Node]:
        """The factors that can take up a minus sign by being turned round."""
        for factor, power in term.powers.items():
            if power % 2 and any(one.number < 0 for one in self._terms_of.get(factor, ())):
                yield factor


def _gathered(terms: Iterable[_Term]) -> list[_Term]:
    found: dict[object, _Term] = {}
    for term in terms:
        like = found.get(term.like)
        found[term.like] = _Term(like.number + term.number, like.powers) if like else term
    return [term for term in found.values() if term.number]


def _key(terms: list[_Term]) -> object:
    return frozenset((term.number, term.like) for term in terms)


def _number(value: float) -> Node:
    return Node("number", value=float(value))
