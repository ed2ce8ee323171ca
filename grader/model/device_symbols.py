"""A device's symbols give way to those that an exercise already uses."""

import re
from collections.abc import Collection

from grader._errors import GraderError
from grader._text import LANGUAGES, Text, translated
from grader.drawing.symbols import Symbol, symbol_of
from grader.model.model import Model

_EQUATED = re.compile(r"\$([^$]{1,60})\$ ?= ?\{(\w+)\}")


def give_way(model: Model, statement: Text, own: Collection[str], stated: Collection[str]) -> None:
    """`own` are the exercise's givens and steps, and `stated` the names whose symbol it sets."""
    devices = [n for n, one in model.variables.items() if one.symbol and n not in stated]
    symbols: dict[str, dict[str, str]] = {name: {} for name in devices}
    for lang in LANGUAGES:
        taken = {symbol_of(model.symbol(name, lang)) for name in own if name not in symbols}
        spelt = _spelt_as_names(translated(statement, lang))
        for name in devices:
            symbol = symbol_of(name if name in spelt else model.symbol(name, lang))
            # Beside a link's angle α, a deceleration α is printed as α′.
            primed = symbol._replace(marks=symbol.marks + "′")
            symbols[name][lang] = (primed if symbol in taken else symbol).text
    for name, by_language in symbols.items():
        if any(by_language[lang] != model.symbol(name, lang) for lang in LANGUAGES):
            model.set_symbol(name, by_language)


def _spelt_as_names(statement: str) -> set[str]:
    """With `$n_0$ = {n0}` on the sheet, the solution says n_0 too. `$n0$` asks for the symbol."""
    pairs = _EQUATED.findall(statement)
    return {
        name
        for text, name in pairs
        if text != name and (symbol := _read(text)) and symbol == _read(name)
    }


def _read(text: str) -> Symbol | None:
    try:
        return symbol_of(text)
    except GraderError:  # other mathematics, such as `a + b`
        return None
