"""Typed mathematics as a formula's tree, with implicit products. The text is never run."""

import math
from collections.abc import Sequence

from grader.answers.tokens import Token
from grader.formulas.functions import TRIGONOMETRIC
from grader.formulas.tree import MAX_DEPTH, Node
from grader.quantities.given import read_unit
from grader.quantities.outcomes import Problem, UnreadableError
from grader.quantities.unit import Amount


def parse_expression(tokens: Sequence[Token]) -> tuple[Node, int]:
    """The longest expression that the tokens start with, and where in the text it ends.

    Raises UnreadableError if there is none, or if people would not agree on what it means.
    """
    parser = Parser(tokens)
    node = parser.sum()
    if node.depth > MAX_DEPTH:
        raise _malformed()
    return node, tokens[parser.place - 1].end


def _malformed() -> UnreadableError:
    return UnreadableError(Problem.MALFORMED_NUMBER)


def _number(value: float) -> Node:
    return Node("number", value=value)


class Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.place = 0
        self.depth = 0
        self.in_angle = False

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    def take(self, *signs: str) -> str | None:
        token = self.next
        if token.sort != "sign" or token.value not in signs:
            return None
        self.place += 1
        return str(token.value)

    def operator(self, *signs: str) -> str | None:
        """One of these signs, if an operand follows. The slash of `3/s` belongs to the unit."""
        is_sign = self.next.sort == "sign"
        return self.take(*signs) if is_sign and self.starts_operand(self.place + 1) else None

    def starts_operand(self, place: int) -> bool:
        while self.tokens[place].sort == "sign" and self.tokens[place].value in ("(", "+", "-"):
            place += 1
        return self.tokens[place].sort not in ("sign", "end")

    def is_implicit(self) -> bool:
        """Whether a factor follows with no sign before it. `3 4` is no product, and `(3)4` is."""
        token, last = self.next, self.tokens[self.place - 1]
        if token.sort == "number":
            return last.value in (")", "pi") and not token.spaced
        return token.value not in ("+", "-") and self.starts_operand(self.place)

    def sum(self) -> Node:
        node = self.product()
        while sign := self.operator("+", "-"):
            node = Node(sign, (node, self.product()))
        return node

    def product(self) -> Node:
        node, sign = self.signed(), None
        while True:
            is_below = sign == "/"
            if sign := self.operator("*", "/"):
                node = Node(sign, (node, self.signed()))
            elif self.is_implicit():
                # 1/2π could be half of π or one over 2π.
                if is_below and not self.next.spaced:
                    raise _malformed()
                node = Node("*", (node, self.power()))
            else:
                return node

    def signed(self) -> Node:
        if self.take("+", "-") == "-":
            return Node("neg", (self.power(),))
        return self.power()

    def power(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _malformed()
        is_e = self.next.sort == "constant" and self.next.value == "e"
        node = self.primary()
        if self.operator("^"):
            exponent = self.exponent(of_e=is_e)
            node = Node("exp", (exponent,)) if is_e else Node("**", (node, exponent))
        if self.in_angle and (unit := self.take("°", "rad")):
            one = Amount(1.0, read_unit(unit))
            node = Node("*", (node, Node("quantity", value=one)))
        self.depth -= 1
        return node

    def exponent(self, *, of_e: bool) -> Node:
        return self.signed()

    def primary(self) -> Node:
        if self.take("("):
            node = self.sum()
            if not self.take(")"):
                raise _malformed()
            return node
        token = self.next
        if token.sort in ("sign", "end"):
            raise _malformed()
        self.place += 1
        if token.sort == "function":
            return self.call(token.value)
        if token.sort == "constant":
            return Node("pi") if token.value == "pi" else _number(math.e)
        return Node("name" if token.sort == "symbol" else "number", value=token.value)

    def call(self, name: str) -> Node:
        """`sin(x)`, `sin x`, `sin²x` or `sin⁻¹x`."""
        exponent = None
        if self.take("^"):
            exponent = Node("neg", (self.primary(),)) if self.take("-") else self.primary()
        if name in TRIGONOMETRIC and exponent == Node("neg", (_number(1),)):
            name, exponent = f"a{name}", None
        outside, self.in_angle = self.in_angle, self.in_angle or name in TRIGONOMETRIC
        argument = self.primary() if self.next.value == "(" else self.bare_argument(name)
        self.in_angle = outside
        node = Node("**", (argument, _number(1 / 3))) if name == "cbrt" else Node(name, (argument,))
        return Node("**", (node, exponent)) if exponent else node

    def bare_argument(self, function: str) -> Node:
        """What is written close together: the `2θ` of `sin 2θ`. A root takes one factor."""
        node = self.power()
        if function in ("sqrt", "cbrt"):
            return node
        while self.next.sort in ("symbol", "constant") and not self.next.spaced:
            node = Node("*", (node, self.power()))
        # `sin π/6` is meant as sin(π/6), and `sin 30°/2` as half of sin 30°.
        if self.tokens[self.place - 1].value == "pi" and self.operator("/"):
            node = Node("/", (node, self.power()))
        return node
