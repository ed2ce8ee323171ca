"""Setting a formula's tree as mathematics: once in symbols, and once with gaps for the numbers."""

from collections.abc import Callable
from enum import IntEnum
from typing import Literal, NamedTuple, TypeAlias

from grader.formulas.functions import TRIGONOMETRIC
from grader.formulas.tree import Node
from grader.model.model import Model
from grader.model.variables import Words
from grader.render.language import tr
from grader.render.maths.notation import Notation

Place: TypeAlias = Literal["free", "operand", "base"]
"""Where a value stands: a negative operand needs brackets, and so does a base with a unit."""


class Gap(NamedTuple):
    node: Node
    """A name, a quantity, or π as an angle."""
    place: Place
    in_degrees: bool


class Numbers(NamedTuple):
    """How to put numbers in: what to print in a gap, and which angles are worked in degrees."""

    leaf: Callable[[Gap], str]
    takes_degrees: Callable[[Node], bool]
    in_degrees: bool
    """Whether the whole formula is such an angle."""


class _Tightness(IntEnum):
    CASES, LOGIC, RELATION, SUM, NEGATIVE, PRODUCT, CALL, STACK, ATOM = range(9)


class _Piece(NamedTuple):
    text: str
    tightness: _Tightness = _Tightness.ATOM
    tall: bool = False


SIGNS = {"+": "+", "-": "−", "<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_SPELT = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}


class Typesetter:
    """With `numbers`, products are written with ×."""

    def __init__(
        self, notation: Notation, lang: str, model: Model, numbers: Numbers | None = None
    ) -> None:
        self._n = notation
        self._lang = lang
        self._model = model
        self._numbers = numbers
        self._in_degrees = bool(numbers and numbers.in_degrees)

    def terms(self, node: Node) -> list[str]:
        """The formula, cut before each outer + and − so that a long line can wrap."""
        if node.op not in ("+", "-"):
            return [self._set(node).text]
        last = self._tight(node.args[1], _Tightness.PRODUCT, "operand")
        return [*self.terms(node.args[0]), self._n.operator(SIGNS[node.op]) + last.text]

    def _set(self, node: Node, place: Place = "free") -> _Piece:
        n, op = self._n, node.op
        if not node.args:
            return self._leaf(node, place)
        if op in SIGNS:
            sum_ = op in ("+", "-")
            left = self._tight(node.args[0], _Tightness.SUM)
            least = _Tightness.PRODUCT if sum_ else _Tightness.SUM
            right = self._tight(node.args[1], least, "operand" if sum_ else "free")
            text = left.text + n.operator(SIGNS[op]) + right.text
            return _Piece(
                text, _Tightness.SUM if sum_ else _Tightness.RELATION, left.tall or right.tall
            )
        if op == "neg":
            inner = self._tight(node.args[0], _Tightness.PRODUCT, "operand")
            return _Piece(n.minus(inner.text), _Tightness.NEGATIVE, inner.tall)
        if op in ("and", "or", "not", "if"):
            return self._cases(node) if op == "if" else self._logic(node)
        setters = {"*": self._product, "/": self._quotient, "**": self._power}
        return setters.get(op, self._call)(node)

    def _tight(self, node: Node, least: _Tightness, place: Place = "free") -> _Piece:
        piece = self._set(node, place)
        return piece if piece.tightness >= least else self._bracketed(piece)

    def _bracketed(self, piece: _Piece, pair: str = "()") -> _Piece:
        return _Piece(self._n.brackets(piece.text, pair, tall=piece.tall), tall=piece.tall)

    def _leaf(self, node: Node, place: Place) -> _Piece:
        n, value = self._n, node.value
        is_gap = node.op in ("name", "quantity") or (node.op == "pi" and self._in_degrees)
        if self._numbers and is_gap:
            return _Piece(self._numbers.leaf(Gap(node, place, self._in_degrees)))
        if node.op == "name":
            return _Piece(n.symbol(self._model.symbol(value, self._lang)))
        if node.op == "number":
            text = n.number(value, self._lang, 12)
            return _Piece(
                text, _Tightness.ATOM if 1e-4 <= value < 1e7 or not value else _Tightness.PRODUCT
            )
        if node.op == "quantity":
            text = n.quantity(value.number, value.unit, self._lang, 12)
            return _Piece(text, _Tightness.SUM if place != "free" else _Tightness.PRODUCT)
        return _Piece(n.symbol("π") if node.op == "pi" else n.text(self._said(value)))

    def _said(self, word: str | bool) -> str:
        kinds = (variable.kind for variable in self._model.variables.values())
        choices = (kind for kind in kinds if isinstance(kind, Words) and word in kind.words)
        return next((choice.say(word, self._lang) for choice in choices), str(word))

    def _product(self, node: Node) -> _Piece:
        first, second = node.args
        left = self._tight(first, _Tightness.NEGATIVE, "operand")
        right = self._tight(second, _Tightness.PRODUCT, "operand")
        slashed = not self._n.stacks and first.op == "/"
        if slashed:
            left = self._bracketed(left)
        # Side by side, `sin θ r` and `a 2` would mislead.
        after_call = _last_factor(first).op in TRIGONOMETRIC and second.op not in TRIGONOMETRIC
        if self._numbers or after_call or _starts_with_number(second):
            text = left.text + self._n.operator("×" if self._numbers else "·") + right.text
        else:
            text = self._n.beside(left.text, right.text)
        return _Piece(text, min(left.tightness, _Tightness.PRODUCT), left.tall or right.tall)

    def _quotient(self, node: Node) -> _Piece:
        if node.args[0].op == "neg":  # The sign stands before the fraction.
            return self._set(Node("neg", (Node("/", (*node.args[0].args, node.args[1])),)))
        if self._n.stacks:
            above, below = (self._set(arg).text for arg in node.args)
            return _Piece(self._n.fraction(above, below), _Tightness.STACK, tall=True)
        above = self._tight(node.args[0], _Tightness.PRODUCT).text
        below = self._tight(node.args[1], _Tightness.CALL, "operand").text
        return _Piece(self._n.fraction(above, below), _Tightness.PRODUCT)

    def _power(self, node: Node) -> _Piece:
        base = self._tight(node.args[0], _Tightness.ATOM, "base")
        least = _Tightness.CASES if self._n.stacks else _Tightness.ATOM
        exponent = self._tight(node.args[1], least, "free" if self._n.stacks else "base")
        return _Piece(self._n.power(base.text, exponent.text), _Tightness.STACK, base.tall)

    def _call(self, node: Node) -> _Piece:
        n, op = self._n, node.op
        outer, numbers = self._in_degrees, self._numbers
        if numbers and op != "abs":
            self._in_degrees = op in TRIGONOMETRIC and numbers.takes_degrees(node.args[0])
        bare = op in TRIGONOMETRIC and node.args[0].op == "name"
        args = [self._set(arg, "operand" if bare else "free") for arg in node.args]
        self._in_degrees = outer
        comma = n.text("; ") if self._lang == "it" and self._numbers else n.operator(",")
        inner = _Piece(comma.join(arg.text for arg in args), tall=any(arg.tall for arg in args))
        if op == "sqrt":
            return _Piece(n.root(inner.text), _Tightness.STACK, inner.tall)
        if op == "exp" and n.stacks and not inner.tall:
            return _Piece(n.power(n.text("e"), inner.text), _Tightness.STACK)
        if op in _FENCES:
            return self._bracketed(inner, _FENCES[op])
        argument = inner if bare else self._bracketed(inner)
        return _Piece(
            n.function(_SPELT.get(op, op), argument.text, bare=bare), _Tightness.CALL, inner.tall
        )

    def _logic(self, node: Node) -> _Piece:
        lang = self._lang
        args = [self._tight(arg, _Tightness.RELATION) for arg in node.args]
        if node.op == "not":
            text = self._n.text(tr(lang, "not") + " ") + args[0].text
        else:
            word = tr(lang, "and") if node.op == "and" else tr(lang, "or")
            text = self._n.text(f" {word} ").join(arg.text for arg in args)
        return _Piece(text, _Tightness.LOGIC, any(arg.tall for arg in args))

    def _cases(self, node: Node) -> _Piece:
        n, rows = self._n, []
        while node.op == "if":
            test, then, node = node.args
            rows.append(
                (self._set(then).text, n.text(tr(self._lang, "if") + " ") + self._set(test).text)
            )
        rows.append((self._set(node).text, n.text(tr(self._lang, "otherwise"))))
        return _Piece(n.cases(rows), _Tightness.CASES, tall=True)


def _last_factor(node: Node) -> Node:
    return _last_factor(node.args[-1]) if node.op in ("*", "neg") else node


def _starts_with_number(node: Node) -> bool:
    if node.op in ("*", "**"):
        return _starts_with_number(node.args[0])
    return node.op in ("number", "quantity")
