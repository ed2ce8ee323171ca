"""The ways to type each symbol that a formula may use."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

from grader._text import LANGUAGES, Text
from grader.drawing.symbols import ACCENTS, GREEK, Symbol, symbol_of
from grader.model.variables import printed
from grader.quantities.fold import fold


class Spellings:
    """`symbols` has each allowed name's symbol, and `others` those of names that are not allowed.

    Where two are spelt alike, the one that the student's page prints wins, and then a name.
    """

    def __init__(self, symbols: Mapping[str, Text], others: Mapping[str, Text], lang: str) -> None:
        self.names: dict[str, str] = {}
        for name, text in _written(symbols, lang):
            self.names.setdefault(fold(text), name)
        for name, text in _written(symbols, lang):
            for spelling in _spellings(symbol_of(text)):
                self.names.setdefault(spelling, name)
        # So that `r_eff`, where it is not allowed, is never read as r_e times f times f.
        barred = {one for _, text in _written(others, lang) for one in _spellings(symbol_of(text))}
        self.names = dict.fromkeys((one for one in barred if "_" in one), "") | self.names
        self.plain = _longest_first(self.names)
        for name, text in _written(symbols, lang):
            for spelling in _spellings(symbol_of(text), run_together=True):
                self.names.setdefault(spelling, name)
        self.any = _longest_first(self.names)
        """As `plain`, and with subscripts run on: `re` for r_e, which could also be a product."""


def _written(symbols: Mapping[str, Text], lang: str) -> Iterator[tuple[str, str]]:
    for language in (lang, None, *LANGUAGES):
        for name, symbol in symbols.items():
            if "*" not in (text := printed(name, symbol, language) if language else name):
                yield name, text


def _spellings(symbol: Symbol, *, run_together: bool = False) -> Iterator[str]:
    base, subscript, accent, marks = symbol
    # The names `m_dot` and `Delta_T` spell an accent and a difference.
    if subscript in ACCENTS and not accent:
        yield from _spellings(Symbol(base, "", subscript, marks))
    if base == "Δ" and subscript:
        yield from _spellings(Symbol(f"Δ{subscript}", "", accent, marks), run_together=run_together)
    heads = _spelt(base)
    if accent:
        forms = ("{1}({0})", "{0}{1}", "{0}_{1}")
        heads = [form.format(head, accent) for form in forms for head in heads]
        heads.append(Symbol(base, "", accent).head)
    indices = [subscript, re.sub("[, ]", "", subscript), re.sub("[, ]", "_", subscript)]
    indices += _spelt(subscript)
    joins = ["{}"] if run_together or not subscript else ["_{}", "_({})"]
    joins += ["{}"] * subscript[:1].isdigit()
    for head, join, index in product(heads, joins, indices):
        yield fold(head + marks + join.format(index))
        yield fold(head + join.format(index) + marks)


def _spelt(letters: str) -> list[str]:
    """`θ` and `theta`; `ΔT` and `Delta T`."""
    if letters.startswith("Δ") and letters != "Δ":
        deltas = ("Δ", "Δ ", "Delta", "Delta ", "Delta_", "delta")
        return [delta + rest for delta in deltas for rest in _spelt(letters[1:])]
    return [letters, *(name for name, letter in GREEK.items() if letter == letters)]


def _longest_first(spellings: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, sorted(spellings, key=len, reverse=True))) or "(?!)")
