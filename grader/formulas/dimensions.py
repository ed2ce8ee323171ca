"""Checking a formula's dimensions, once, so that it can then run on plain floats."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from grader._errors import GraderError
from grader.formulas.evaluate import evaluator
from grader.formulas.functions import FUNCTIONS
from grader.formulas.tree import COMPARISONS, Node
from grader.quantities.dimension import DIMENSIONLESS, Dimension

Type: TypeAlias = Dimension | frozenset[str | bool] | None
"""A dimension, the words that a choice can be, or None for a literal 0, which suits any unit."""

Types: TypeAlias = Callable[[str], Type]
"""The type of each name that a formula may use. It raises GraderError for any other."""

TRUTH: Type = frozenset({True, False})
_MAX_POWER = 100


class WrongDimension(GraderError):
    """A formula is sound in itself, but does not give what it should."""


def describe(type_: Type) -> str:
    if isinstance(type_, frozenset):
        return (
            "yes or no"
            if type_ <= {True, False}
            else f"a word ({', '.join(sorted(map(str, type_)))})"
        )
    return "a pure number" if type_ in (None, DIMENSIONLESS) else f"in {type_}"


def expect(node: Node, wanted: Type, names: Types) -> None:
    """Raise unless the formula is sound and gives `wanted`."""
    found = type_of(node, names)
    if isinstance(found, frozenset) and isinstance(wanted, frozenset):
        fits = found <= wanted
    else:
        fits = found == wanted or (found is None and isinstance(wanted, Dimension))
    if not fits:
        raise WrongDimension(
            f"the dimensions disagree: the formula is {describe(found)}, but it should be "
            f"{describe(wanted)}. Look for a missing or extra factor."
        )


def type_of(node: Node, names: Types) -> Type:
    if not node.args:
        return _leaf(node, names)
    types = [type_of(arg, names) for arg in node.args]
    if node.op in ("and", "or", "not", "if"):
        return _logical(node.op, types)
    if node.op in ("==", "!=") and all(isinstance(side, frozenset) for side in types):
        return _compared_words(*types)
    if any(isinstance(one, frozenset) for one in types):
        raise GraderError(f"'{node.op}' needs numbers, and was given a word or a condition.")
    return _arithmetic(node, [one for one in types if not isinstance(one, frozenset)])


def _leaf(node: Node, names: Types) -> Type:
    if node.op == "name":
        return names(node.value)
    if node.op == "word":
        return frozenset([node.value])
    if node.op == "quantity":
        dimension: Dimension = node.value.unit.dimension
        return dimension
    return None if node.value == 0 else DIMENSIONLESS


def _logical(op: str, types: list[Type]) -> Type:
    for condition in types[:1] if op == "if" else types:
        if not isinstance(condition, frozenset) or not condition <= {True, False}:
            raise GraderError(f"'{op}' needs a condition, such as a < b.")
    if op != "if":
        return TRUTH
    _, then, otherwise = types
    if isinstance(then, frozenset) and isinstance(otherwise, frozenset):
        return then | otherwise
    if isinstance(then, frozenset) or isinstance(otherwise, frozenset):
        raise GraderError("one branch of 'if' is a word and the other a number.")
    return _shared("if", [then, otherwise])


def _compared_words(left: Type, right: Type) -> Type:
    assert isinstance(left, frozenset)
    assert isinstance(right, frozenset)
    if not left & right:
        raise GraderError(f"{describe(left)} can never equal {describe(right)}.")
    return TRUTH


def _shared(op: str, dimensions: list[Dimension | None]) -> Dimension | None:
    distinct = list(dict.fromkeys(one for one in dimensions if one is not None))
    if len(distinct) > 1:
        raise GraderError(
            f"the dimensions disagree: one side of '{op}' is {describe(distinct[0])} and the "
            f"other is {describe(distinct[1])}. Look for a missing factor or a missing unit."
        )
    return distinct[0] if distinct else None


def _arithmetic(node: Node, types: list[Dimension | None]) -> Type:
    op = node.op
    rule = FUNCTIONS[op].dimension if op in FUNCTIONS else None
    if op in ("+", "-", "neg") or rule == "same":
        return _shared(op, types)
    if op in COMPARISONS or rule == "ratio":
        _shared(op, types)
        return DIMENSIONLESS if rule else TRUTH
    if op in ("*", "/") and types[0] is None:
        return None
    first, last = (DIMENSIONLESS if one is None else one for one in (types[0], types[-1]))
    if op in ("*", "/"):
        return first * last if op == "*" else first / last
    if rule == "root":
        return first**0.5
    if last != DIMENSIONLESS:
        what = "an exponent" if op == "**" else f"the argument of {op}()"
        raise GraderError(f"{what} must be a pure number, and this one is {describe(last)}.")
    if first == DIMENSIONLESS:
        return DIMENSIONLESS
    if (power := fixed_power(node.args[1])) is None:
        raise GraderError(
            f"a quantity {describe(first)} can be raised only to a fixed number up to "
            f"{_MAX_POWER}. Divide it by a reference value first."
        )
    return first**power


def fixed_power(exponent: Node) -> float | None:
    """The value of an exponent that is a constant of sensible size."""
    try:
        power = None if exponent.names else float(evaluator(exponent)({}))
    except (ArithmeticError, ValueError):
        return None
    return power if power is not None and abs(power) <= _MAX_POWER else None


def proportional_power(node: Node, powers: Mapping[str, float | None]) -> float | None:
    """The power of x to which a formula is proportional, if it is. `powers` has each name's."""
    if node.op == "name":
        return powers[node.value]
    found = [proportional_power(arg, powers) for arg in node.args]
    args = [power for power in found if power is not None]
    if len(args) < len(found):
        return None
    if not any(args):
        return 0.0
    match node.op:
        case "*":
            return args[0] + args[1]
        case "/":
            return args[0] - args[1]
        case "sqrt":
            return args[0] / 2
        case "**" if (exponent := fixed_power(node.args[1])) is not None:
            return args[0] * exponent
        case "+" | "-" | "neg" if len(set(args)) == 1:
            return args[0]
    return None
