"""The type of answer that is a formula."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader._text import LANGUAGES, Text
from grader.answers.base import Answer, AnswerType
from grader.answers.comparison import Comparison, Status, unread
from grader.answers.formula._write import written
from grader.answers.formula.reader import Reader
from grader.answers.formula.spellings import Spellings
from grader.answers.formula.value import SAME, FormulaValue
from grader.drawing.symbols import symbol_of
from grader.formulas.tree import Node
from grader.model.variables import printed
from grader.quantities.dimension import Dimension
from grader.quantities.fold import fold
from grader.quantities.outcomes import UnreadableError
from grader.quantities.reading import Reading
from grader.quantities.write import write_number


@dataclass(frozen=True, eq=False)
class Formula(AnswerType):
    """Its values are FormulaValues."""

    dimensions: Mapping[str, Dimension]
    """Of each name that an answer may use, in the order in which a sheet lists them."""
    dimension: Dimension | None
    """Of a right answer. None where it has none that can be checked, like `p V**gamma`."""
    symbols: Mapping[str, Text]
    """The symbols of those names, and of any others that a student could think of using."""
    either_sign: bool = False

    def symbol(self, name: str, lang: str) -> str:
        return printed(name, self.symbols.get(name, ""), lang)

    @cached_property
    def _spellings(self) -> dict[str, Spellings]:
        allowed = {name: self.symbols.get(name, "") for name in self.dimensions}
        others = {name: one for name, one in self.symbols.items() if name not in allowed}
        return {lang: Spellings(allowed, others, lang) for lang in LANGUAGES}

    def read(self, typed: str, locale: str, column_unit: str | None = None) -> "TypedFormula":
        reader = Reader(self._spellings[locale], self.dimensions, self.dimension, locale)
        try:
            return TypedFormula(typed, Reading(), self, *reader.read(typed))
        except UnreadableError as error:
            return TypedFormula(typed, Reading(error.problem, error.detail), self)

    def agrees(self, value: Any, key: Any) -> bool:
        signs = (1, -1) if self.either_sign else (1,)
        if isinstance(value, FormulaValue) and isinstance(key, FormulaValue):
            return any(value.is_same_as(key.evaluate, sign) for sign in signs)
        return any(math.isclose(value, sign * key, rel_tol=SAME) for sign in signs)

    def write(self, value: Any, lang: str, figures: int = 5, *, trim: bool = True) -> str:
        if not isinstance(value, FormulaValue):
            return write_number(value, lang, figures, trim=trim)
        return self.write_tree(value.tree, lang)

    def write_tree(self, tree: Node, lang: str) -> str:
        def symbol(name: str) -> str:
            text = symbol_of(self.symbol(name, lang)).text
            is_known = self._spellings[lang].names.get(fold(text)) == name
            return text if is_known and "{" not in text else name

        return written(tree, symbol, pi="π")

    def key_cells(self, key: FormulaValue) -> tuple[str, str]:
        def spelling(name: str) -> str:
            """The name, unless a page prints another symbol so."""
            tables = [one.names for one in self._spellings.values()]
            sure = (one for one in (name, *tables[0]) if all(t.get(one) == name for t in tables))
            return next(sure, name)

        is_taken = any("pi" in one.names for one in self._spellings.values())
        text = written(key.tree, spelling, pi="π" if is_taken else "pi")
        # A spreadsheet would run a cell that starts with a minus.
        return f"({text})" if text.startswith("-") else text, ""


@dataclass(slots=True)
class TypedFormula(Answer):
    type: Formula
    tree: Node | None = None
    dimension: Dimension | None = None
    """None if it has none, as when it adds a force to a length."""
    _value: FormulaValue | None = None

    def on(self, key: FormulaValue) -> FormulaValue:
        """It, at the key's points."""
        assert self.tree
        if self._value is None or self._value.points is not key.points:
            self._value = key.other(self.tree)
        return self._value

    def against(self, key: FormulaValue) -> Comparison:
        if problem := self.reading.problem:
            return unread(problem)
        if self.type.agrees(self.on(key), key):
            return Comparison(Status.CORRECT)
        fits = self.type.dimension in (None, self.dimension)
        return Comparison(Status.INCORRECT if fits else Status.WRONG_DIMENSION)

    def value(self, comparison: Comparison, near: FormulaValue) -> FormulaValue:
        own = self.on(near)
        is_turned = self.type.either_sign and own * near < 0
        return FormulaValue.of(own.tree, own.points, -own) if is_turned else own

    def read_as(self, comparison: Comparison, lang: str) -> str:
        return self.previews(lang)[0]

    def previews(self, lang: str) -> list[str]:
        return [self.type.write_tree(self.tree, lang)] if self.tree else []
