"""Where an ask's options come from, and what the record keeps of them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from random import Random
from typing import Any

from grader._errors import GraderError
from grader._text import LANGUAGES
from grader.answers.choice import Option
from grader.answers.formula.answer import Formula
from grader.answers.quantity import Quantity
from grader.answers.word import Word
from grader.exercise.asks._scale import mistaken_values
from grader.exercise.asks._wrong_formulas import weighted_lists
from grader.exercise.exercise import Variant
from grader.formulas.tree import Node
from grader.quantities.given import read_given
from grader.quantities.write import with_unit, write_number

_TRIES = 50


class Source(ABC):
    """An entry is one option as the record keeps it, in plain JSON."""

    def draw(self, variant: Variant, size: int, chance: Random) -> list[Any]:
        """The key's entry, and then those of wrong options: `size` in all, if there are so many.

        Numbers have none of their own, since those of all the asks are drawn together.
        """
        return []

    @abstractmethod
    def options(self, variant: Variant, entries: Sequence[Any]) -> list[Option]:
        """Which is right is decided now, so that a correction of the exercise counts."""

    def is_last(self, entry: Any) -> bool:
        """Whether it speaks of the other options, and so must follow them."""
        return False


@dataclass(frozen=True)
class Numbers(Source):
    name: str
    quantity: Quantity

    def options(self, variant: Variant, entries: Sequence[Any]) -> list[Option]:
        key, found = variant.key[self.name], []
        for entry in entries:
            amount = read_given(entry, self.quantity.kind)
            mantissa = str(entry).partition(" ")[0].partition("e")[0]
            figures = max(len(mantissa.replace(".", "").lstrip("-0")), 1)
            text = {
                lang: with_unit(
                    write_number(amount.number, lang, figures, trim=False), amount.unit, lang
                )
                for lang in LANGUAGES
            }
            is_right = self.quantity.agrees(amount.si, key) or amount.number == float(
                f"{amount.unit.from_si(key):.{max(figures, 3)}g}"
            )
            found.append(Option(amount.si, text, is_right))
        return found


@dataclass(frozen=True)
class Words(Source):
    name: str
    word: Word

    def draw(self, variant: Variant, size: int, chance: Random) -> list[Any]:
        words = list(self.word.kind.words)
        mistaken = [value for _, value in mistaken_values(variant, self.name)]
        in_order = (variant.key[self.name], *mistaken, *chance.sample(words, len(words)))
        return list(dict.fromkeys(in_order))[:size]

    def options(self, variant: Variant, entries: Sequence[Any]) -> list[Option]:
        kind, key = self.word.kind, variant.key[self.name]
        if not all(isinstance(entry, str | bool) for entry in entries):
            raise GraderError("the options issued are not words.")
        return [
            Option(word, {lang: kind.say(word, lang) for lang in LANGUAGES}, word == key)
            if word in kind.words
            else Option(word, str(word))
            for word in entries
        ]


@dataclass(frozen=True)
class Formulas(Source):
    name: str
    formula: Formula

    def draw(self, variant: Variant, size: int, chance: Random) -> list[Any]:
        key, agrees = variant.key[self.name], self.formula.agrees
        mistaken = (value for _, value in mistaken_values(variant, self.name))
        mistakes = dict.fromkeys(value.tree for value in mistaken if not agrees(value, key))
        lists, weights = weighted_lists(self.formula, key.tree, tuple(mistakes), size)
        for trees in chance.choices(lists, weights, k=_TRIES) if lists else ():
            values = [key.other(tree) for tree in trees]
            # With two faces, z in place of 2 is no wrong answer on this sheet.
            pairs = combinations(values, 2)
            if not any(agrees(a, b) or (key and agrees(float(a), float(b))) for a, b in pairs):
                return [self.formula.key_cells(value)[0] for value in values]
        raise GraderError(f"ask.{self.name}: {size} different formulas were not found. Set fewer.")

    def options(self, variant: Variant, entries: Sequence[Any]) -> list[Option]:
        key, found = variant.key[self.name], []
        for entry in entries:
            tree, text = _read_formula(self.formula, str(entry))
            value = key.other(tree)
            found.append(Option(value, text, self.formula.agrees(value, key)))
        return found


@lru_cache(maxsize=4096)
def _read_formula(formula: Formula, entry: str) -> tuple[Node, dict[str, str]]:
    if (tree := formula.read(entry, "en").tree) is None:
        raise GraderError(f"{entry[:80]!r} is no formula in the ask's symbols. Undo that edit.")
    return tree, {lang: formula.write_tree(tree, lang) for lang in LANGUAGES}
