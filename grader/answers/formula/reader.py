"""From typed text to a formula's tree. It needs the dimension asked for, and never the key."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from grader._errors import GraderError
from grader.answers.formula._grammar import parse_formula
from grader.answers.formula._latex import without_latex
from grader.answers.formula._tokens import formula_tokens
from grader.answers.formula.spellings import Spellings
from grader.answers.formula.value import fixed_point, value_at
from grader.formulas.dimensions import type_of
from grader.formulas.tree import MAX_LENGTH, Node
from grader.quantities.dimension import DIMENSIONLESS, Dimension
from grader.quantities.fold import fold
from grader.quantities.outcomes import Problem, UnreadableError

_NAME = r"(?:Δ ?|Delta )?[^\W\d][\w,\u0300-\u036f]*['\"]*(?:\([\w ,]*\))?"
# `M_f`, `v(t)`, or a ratio such as `T_1/T_2`.
_LABEL = re.compile(rf"{_NAME}(?: ?/ ?{_NAME})?|\(\({_NAME}\)/\({_NAME}\)\)")
_WORDS_BEFORE = re.compile(r"^[^\W\d][\w ]*: ")
_VALUE = re.compile(r"-?[0-9]+(?:[.,][0-9]+)?(?: ?[^\W\d][\w */^()]*)?")
_SPREADSHEET_PI = re.compile(r"(?i:pi(?:\.greco)?)\(\)")
_RAISED_FRACTION = re.compile(r"\^ ?([½⅓⅔¼¾])")
_DOT = re.compile(r"(?<=[\w)])\.(?=[^\W\d]|\()")
_BARS = re.compile(r"\|([^|]+)\|")


class Read(NamedTuple):
    tree: Node
    dimension: Dimension | None
    """None if it has none, as when it adds a force to a length."""


class Reader:
    """`dimensions` has each symbol's, and `wanted` is that of a right answer, if it is known."""

    def __init__(
        self,
        spellings: Spellings,
        dimensions: Mapping[str, Dimension],
        wanted: Dimension | None,
        locale: str,
    ) -> None:
        self._spellings, self._dimensions = spellings, dimensions
        self._wanted, self._locale = wanted, locale

    def read(self, typed: str) -> Read:
        """Raises UnreadableError. Of `M = a = b`, the last formula is taken if the two agree."""
        if len(typed) > MAX_LENGTH:
            raise UnreadableError(Problem.LONG_FORMULA if typed.strip() else Problem.BLANK)
        if not fold(typed):
            raise UnreadableError(Problem.BLANK)
        *earlier, last = _sides(typed)
        if len(earlier) == 1 and self._is_label_last(earlier[0], last):
            last = earlier.pop()
        if is_labelled := bool(earlier and _LABEL.fullmatch(earlier[0])):
            del earlier[0]
        if earlier and self._is_afterthought(last):
            last = earlier.pop()
        read = self._side(last)
        for side in earlier:
            try:
                other = self._side(side).tree
            except UnreadableError:
                if is_labelled:  # working, which may use other names
                    continue
                raise UnreadableError(Problem.CHANGED_VALUE, side) from None
            point = fixed_point(self._dimensions)
            if abs(value_at(other, point) - (x := value_at(read.tree, point))) > 0.01 * abs(x):
                raise UnreadableError(Problem.TWO_ANSWERS)
        return read

    def _is_label_last(self, first: str, last: str) -> bool:
        """In `mgh = U` the first side looks like a label, and is the formula."""
        tree = self._tree(first)
        return bool(tree and tree.args and not self._tree(last) and self._is_afterthought(last))

    def _tree(self, side: str) -> Node | None:
        with suppress(UnreadableError):
            return self._side(side).tree
        return None

    def _is_afterthought(self, side: str) -> bool:
        """Whether it is the value or the label in `… = 35 N·m` or `… = M`."""
        if not _VALUE.fullmatch(side) and not _LABEL.fullmatch(side):
            return False
        return not ((tree := self._tree(side)) and tree.names)

    def _side(self, text: str) -> Read:
        """The first reading that has the right dimension, or else the first."""
        first = None
        errors: list[UnreadableError] = []
        for tree in self._trees(text, errors):
            read = Read(tree, dimension_of(tree, self._dimensions, self._wanted))
            if self._wanted in (None, read.dimension):
                return read
            first = first or read
        if first is None:
            raise errors[0]
        return first

    def _trees(self, text: str, errors: list[UnreadableError]) -> Iterator[Node]:
        tried = None
        for products_first in (False, True):
            try:
                tokens = formula_tokens(
                    text, self._locale, self._spellings, products_first=products_first
                )
                for loosely in (False, True) if tokens != tried else ():
                    yield parse_formula(tried := tokens, loosely=loosely)
            except UnreadableError as error:
                errors.append(error)


def _sides(typed: str) -> list[str]:
    """What stands between the equals signs."""
    text = _RAISED_FRACTION.sub(r"^(\1)", typed.replace("**", "^").strip().strip("`"))
    text = fold(without_latex(text) if re.search(r"[\\{$]", text) else text)
    # A spreadsheet takes a formula as text only after an apostrophe.
    text = _WORDS_BEFORE.sub("", text.lstrip("'").rstrip(".;, "))
    text = _DOT.sub("*", _SPREADSHEET_PI.sub("π", text))
    sides = re.split(":?=|≈", text.removeprefix("="))
    return [" ".join(_BARS.sub(r" abs(\1)", side).split()) for side in sides]


def dimension_of(
    tree: Node, dimensions: Mapping[str, Dimension], of_zero: Dimension | None = DIMENSIONLESS
) -> Dimension | None:
    try:
        found = type_of(with_logarithms_joined(tree), dimensions.__getitem__)
    except (GraderError, ArithmeticError, ValueError):
        return None
    return found if isinstance(found, Dimension) else of_zero


def with_logarithms_joined(tree: Node) -> Node:
    """`ln a - ln b` as `ln(a/b)`, which is sound where `a` and `b` have a unit."""
    args = tuple(map(with_logarithms_joined, tree.args))
    if tree.op in ("+", "-") and args[0].op == args[1].op in ("ln", "log10"):
        inner = Node("*" if tree.op == "+" else "/", (*args[0].args, *args[1].args))
        return Node(args[0].op, (inner,))
    return Node(tree.op, args) if args else tree
