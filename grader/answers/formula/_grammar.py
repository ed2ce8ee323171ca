"""The grammar of a typed formula: that of arithmetic, with the habits of writing in symbols."""

from collections.abc import Sequence

from grader.answers.expression import Parser
from grader.answers.formula.value import is_bounded
from grader.answers.tokens import Token
from grader.formulas.functions import FUNCTIONS, GIVE_AN_ANGLE
from grader.formulas.special_cases import ONE
from grader.formulas.tree import Node
from grader.quantities.outcomes import Problem, UnreadableError

RECIPROCALS = {"sec": "cos", "csc": "sin", "cosec": "sin", "cot": "tan", "cotg": "tan"}
_ROOTS = ("sqrt", "cbrt")


def parse_formula(tokens: Sequence[Token], *, loosely: bool) -> Node:
    """The tree of all the tokens. Raises UnreadableError.

    People leave out brackets that they mean. Read `loosely`, `v²/2g` is v²/(2g), `√2gh` is
    √(2gh) and `sin ω t` is sin(ωt).
    """
    parser = _FormulaParser(tokens, loosely)
    try:
        node = parser.sum()
    except UnreadableError:
        raise UnreadableError(Problem.MALFORMED_FORMULA) from None
    if parser.next.sort != "end":
        is_list = parser.take(",")
        raise UnreadableError(Problem.TWO_ANSWERS if is_list else Problem.MALFORMED_FORMULA)
    if not is_bounded(node):
        raise UnreadableError(Problem.LONG_FORMULA)
    return node


class _FormulaParser(Parser):
    def __init__(self, tokens: Sequence[Token], loosely: bool) -> None:
        super().__init__(tokens)
        self.loosely, self.in_angle = loosely, True

    def is_implicit(self) -> bool:
        if self.next.sort != "number":
            return super().is_implicit()
        # `F 2πr` is a product, but the 2 of `r 2` may be a lost power or subscript.
        last, after = self.tokens[self.place - 1], self.tokens[self.place + 1]
        leads = after.value in ("(", "/", "*") or after.sort not in ("sign", "end")
        return last.value in (")", "pi") or (last.sort != "number" and leads)

    def product(self) -> Node:
        node = factor = self.signed()
        while True:
            if self.take("/"):
                node = Node("/", (node, factor := self.divisor(factor)))
            elif self.take("*"):
                node = Node("*", (node, factor := self.signed()))
            elif self.is_implicit():
                node = Node("*", (node, factor := self.power()))
            else:
                return node

    def divisor(self, above: Node) -> Node:
        is_bracketed = self.next.value == "("
        node = self.signed()
        # 1/2mv² is ½mv² to everyone.
        if is_bracketed or (node.op == "number" and not above.names and above.op != "pi"):
            return node
        while self.loosely and self.is_implicit():
            node = Node("*", (node, self.power()))
        return node

    def exponent(self, *, of_e: bool) -> Node:
        """`e^fθ` is e^(fθ). Where that has the wrong dimension, it is loosely e^f θ."""
        is_bracketed = self.next.value == "("
        node = self.signed()
        return self.run_on(node) if of_e and not (is_bracketed or self.loosely) else node

    def run_on(self, node: Node, *, over_spaces: bool = False) -> Node:
        while self.next.sort in ("symbol", "constant") and (over_spaces or not self.next.spaced):
            node = Node("*", (node, self.power()))
        return node

    def call(self, name: str) -> Node:
        if name in RECIPROCALS:
            # `cot^-1 x` is an inverse function, and not one over the cotangent.
            if (node := super().call(RECIPROCALS[name])).op in GIVE_AN_ANGLE:
                return Node(node.op, (Node("/", (ONE, *node.args)),))
            return Node("/", (ONE, node))
        if name in _ROOTS or (arity := FUNCTIONS[name].arity) == 1:
            return super().call(name)
        args = [self.sum()] if self.take("(") else []
        while args and self.take(","):
            args.append(self.sum())
        if len(args) < 2 or len(args) != (arity or len(args)) or not self.take(")"):
            raise UnreadableError(Problem.MALFORMED_FORMULA)
        return Node(name, tuple(args))

    def bare_argument(self, function: str) -> Node:
        node = self.power()
        if function in _ROOTS:
            return self.run_on(node, over_spaces=True) if self.loosely else node
        after = [token.sort for token in self.tokens[self.place + 1 : self.place + 3]]
        if node.op == "number" and after == ["number", "symbol"] and self.take("/"):  # sin ½θ
            node = Node("/", (node, self.primary()))
        if not node.names and not _is_angle(node) and self.next.sort in ("symbol", "constant"):
            node = Node("*", (node, self.power()))  # sin 2 θ
        node = self.run_on(node, over_spaces=self.loosely)
        if self.tokens[self.place - 1].value == "pi" and self.operator("/"):  # sin π/6
            node = Node("/", (node, self.power()))
        return node


def _is_angle(node: Node) -> bool:
    return any(one.op in ("pi", "quantity") for one in node.walk())
