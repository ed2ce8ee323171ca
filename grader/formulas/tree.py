"""Reading a formula into a tree. The text is parsed with `ast` and never run."""

import ast
import math
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from grader._errors import GraderError, suggest
from grader.formulas.functions import FUNCTIONS
from grader.quantities.given import read_given

MAX_LENGTH = 1000
MAX_DEPTH = 50

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.USub: "neg",
    ast.Not: "not",
    ast.And: "and",
    ast.Or: "or",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_TYPOGRAPHY = str.maketrans(
    {"^": "**", "−": "-", "·": "*", "×": "*", "²": "**2", "³": "**3", "π": "pi"}
    | {"≤": "<=", "≥": ">=", "\n": " ", "\t": " "}
)
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
_RESERVED = {"pi", "and", "or", "not", "if", "else", "True", "False"}
# Engineers use `lambda` and `yield` as names, so every name hides from Python behind a prefix.
_HIDDEN_NAME = re.compile(r"""('[^']*'|"[^"]*")|(?<![\w.])([A-Za-z_]\w*)""")
_CONDITION_PARTS = re.compile(r"(<=|>=|==|!=|<|>|≤|≥|\band\b|\bor\b)")
_QUANTITY = re.compile(
    r"(\s*\(*)([-−]?\.?\d[\d. ]*(?:[eE][-+]?\d+ *)?(?![eE][-+]?\d)(?:[^\W\d]|[°%]).*)"
)


@dataclass(frozen=True, slots=True)
class Node:
    """An operator or function with its `args`, or a leaf with its `value`.

    The leaves are `number`, `name`, `pi`, `word` (a choice) and `quantity` (an Amount).
    """

    op: str
    args: tuple["Node", ...] = ()
    value: Any = None

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.value for node in self.walk() if node.op == "name"))

    @property
    def depth(self) -> int:
        return 1 + max((arg.depth for arg in self.args), default=0)

    def renamed(self, names: Mapping[str, str]) -> "Node":
        if self.op == "name":
            return Node("name", value=names.get(self.value, self.value))
        return Node(self.op, tuple(arg.renamed(names) for arg in self.args), self.value)


def check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise GraderError(
            f"{name[:50]!r} cannot be a name. Start with a letter, and use up to 40 letters "
            "(a to z), digits and underscores."
        )
    if name in _RESERVED:
        raise GraderError(f"'{name}' has a meaning of its own in formulas. Choose another name.")


def parse(text: str) -> Node:
    """The tree of a formula, or a GraderError that says what is not allowed in it."""
    if len(text) > MAX_LENGTH:
        raise GraderError(f"the formula is over {MAX_LENGTH} characters. Split it into steps.")
    pieces = re.split(r"""('[^']*'|"[^"]*")""", text)
    pieces[::2] = [piece.translate(_TYPOGRAPHY) for piece in pieces[::2]]
    source = _HIDDEN_NAME.sub(_hide, "".join(pieces)).strip()
    try:
        if "#" in source:
            raise SyntaxError
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise GraderError(
            f"cannot read the formula {_shortened(text)!r}. Check its brackets, write every "
            "product with *, and put a number with a unit in quotes: '9.81 m/s^2'."
        ) from None
    return _convert(tree.body, 0)


def parse_condition(text: str) -> Node:
    """As `parse`, but one side of a comparison may be a bare quantity: `t_stop > 0.5 s`."""
    if len(text) > MAX_LENGTH:
        return parse(text)
    parts = _CONDITION_PARTS.split(text)
    parts[::2] = map(_quoted, parts[::2])
    return parse("".join(parts))


def _quoted(side: str) -> str:
    if not (match := _QUANTITY.fullmatch(side.rstrip())):
        return side
    opening, quantity = match.groups()
    unmatched = max(quantity.count(")") - quantity.count("("), 0)
    return f"{opening}'{quantity[: len(quantity) - unmatched].strip()}'{')' * unmatched} "


def _hide(match: re.Match[str]) -> str:
    return match[0] if match[1] or match[2] in _RESERVED else f"_{match[2]}"


def _shortened(text: str) -> str:
    return text if len(text) <= 80 else f"{text[:77]}…"


def _convert(node: ast.expr, depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise GraderError(f"the formula nests over {MAX_DEPTH} deep. Split it into steps.")

    def branch(op: str, *args: ast.expr) -> Node:
        return Node(op, tuple(_convert(arg, depth + 1) for arg in args))

    match node:
        case ast.Constant(value=bool() | str() | int() | float() as value):
            return _constant(value)
        case ast.Name(id="pi"):
            return Node("pi")
        case ast.Name(id=name):
            name = name.removeprefix("_")
            check_name(name)
            return Node("name", value=name)
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _convert(operand, depth + 1)
        case ast.UnaryOp(op=unary, operand=operand) if type(unary) in _OPERATORS:
            return branch(_OPERATORS[type(unary)], operand)
        case ast.BinOp(left=left, op=binary, right=right) if type(binary) in _OPERATORS:
            return branch(_OPERATORS[type(binary)], left, right)
        case ast.BoolOp(op=logical, values=values):
            return branch(_OPERATORS[type(logical)], *values)
        case ast.Compare(ops=ops) if all(type(op) in _OPERATORS for op in ops):
            return _chain(ops, branch("", node.left, *node.comparators).args)
        case ast.IfExp(test=test, body=body, orelse=orelse):
            return branch("if", test, body, orelse)
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]):
            return branch(_function(name.removeprefix("_"), len(args)), *args)
    raise GraderError(
        "a formula may hold only numbers, names, + - * / **, comparisons, `a if c else b`, "
        f"and the functions {', '.join(FUNCTIONS)}."
    )


def _chain(ops: list[ast.cmpop], sides: tuple[Node, ...]) -> Node:
    # A middle side stands in two comparisons, so nested chains would double at each level.
    if any(node.op in COMPARISONS for side in sides[1:-1] for node in side.walk()):
        raise GraderError("a chain such as a < b < c cannot have a comparison in its middle.")
    pairs = tuple(Node(_OPERATORS[type(op)], sides[i : i + 2]) for i, op in enumerate(ops))
    return pairs[0] if len(pairs) == 1 else Node("and", pairs)


def _constant(value: bool | str | float) -> Node:
    if isinstance(value, bool):
        return Node("word", value=value)
    if isinstance(value, str):
        if value[:1].isalpha():
            return Node("word", value=value)
        return Node("quantity", value=read_given(value))
    if abs(value) > 1e300 or math.isnan(value):
        raise GraderError("a number in the formula is too large.")
    return Node("number", value=float(value))


def _function(name: str, count: int) -> str:
    if name not in FUNCTIONS:
        raise GraderError(
            f"'{name}' is not a function.{suggest(name, FUNCTIONS)} For a product, write *."
        )
    arity = FUNCTIONS[name].arity
    if count != arity and not (arity is None and count >= 2):
        raise GraderError(f"{name}() takes {arity or 'two or more'} argument(s), not {count}.")
    return "ln" if name == "log" else name
