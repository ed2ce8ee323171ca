"""A formula to check answers against, with no exercise round it."""

from collections.abc import Mapping
from functools import lru_cache

from grader._errors import GraderError, at, suggest
from grader.answers.formula.answer import Formula
from grader.answers.formula.points import points_anywhere
from grader.answers.formula.reader import dimension_of, with_logarithms_joined
from grader.answers.formula.value import FormulaValue, value_at
from grader.drawing.symbols import symbol_of
from grader.formulas.dimensions import type_of
from grader.formulas.tree import COMPARISONS, Node, parse
from grader.quantities.dimension import Dimension
from grader.quantities.given import read_unit
from grader.quantities.kinds import kind_of

MAX_SYMBOLS = 200


def expected_formula(
    expected: object, symbols: object, *, either_sign: bool
) -> tuple[Formula, FormulaValue]:
    if not isinstance(symbols, Mapping) or len(symbols) > MAX_SYMBOLS:
        raise GraderError(
            f"symbols must give up to {MAX_SYMBOLS} names their units, such as {{'m': 'kg'}}."
        )
    if not isinstance(expected, str):
        raise GraderError("with symbols, the expected value must be a formula, as text.")
    units = tuple((str(name), str(unit or "")) for name, unit in symbols.items())
    return _expected(expected, units, either_sign)


@lru_cache(maxsize=256)
def _expected(
    expected: str, units: tuple[tuple[str, str], ...], either_sign: bool
) -> tuple[Formula, FormulaValue]:
    dimensions, angles = {}, set()
    for name, text in units:
        with at(f"the symbol {name[:40]!r}"):
            symbol_of(name)
            unit = read_unit(text if text not in ("", "1") else "dimensionless")
        dimensions[name] = unit.dimension
        if kind_of(unit).name == "angle":
            angles.add(name)
    with at("the expected formula"):
        tree = _tree(expected, dimensions)
        dimension = dimension_of(tree, dimensions)
        if not any(node.op == "**" and node.args[1].names for node in tree.walk()):
            type_of(with_logarithms_joined(tree), dimensions.__getitem__)  # it raises, and says why
        if not (points := points_anywhere(tree, dimensions, angles)):
            raise GraderError("it has no value for positive values of its symbols.")
    key = FormulaValue.of(tree, lambda _: points, value_at(tree, points[0]))
    return Formula(dimensions, dimension, {}, either_sign), key


def _tree(expected: str, dimensions: Mapping[str, Dimension]) -> Node:
    """It is written as a step is, or else as a student may type it."""
    try:
        tree = parse(expected)
        if any(node.op in ("word", "if", "and", "or", "not", *COMPARISONS) for node in tree.walk()):
            raise GraderError("it must be arithmetic, with no condition.")
        if name := next((one for one in tree.names if one not in dimensions), None):
            raise GraderError(f"'{name}' is not one of the symbols.{suggest(name, dimensions)}")
    except GraderError:
        if typed := Formula(dimensions, None, {}).read(expected, "en").tree:
            return typed
        raise
    return tree
