"""Faults of any author's texts: a missing language, malformed mathematics, poor symbols."""

import re
from collections.abc import Collection, Iterator, Mapping

from grader._text import LANGUAGES, Text
from grader.drawing.symbols import Symbol, symbol_of
from grader.exercise.statement import substitute
from grader.model.model import Model
from grader.quantities.unit import Kind
from grader.render.maths.latex import latex_to_mathml
from grader.render.prose import markdown


def untranslated(texts: Mapping[str, Text]) -> Iterator[tuple[str, str]]:
    """The place and language of each gap. One string serves every language, so it has none."""
    tables = {place: text for place, text in texts.items() if not isinstance(text, str)}
    for lang in LANGUAGES:
        lacking = [place for place, table in tables.items() if not table.get(lang, "").strip()]
        if len(lacking) < len(tables):
            yield from ((place, lang) for place in lacking)


def malformed_maths(text: str) -> list[str]:
    """The pieces of $mathematics$ in a text that would be shown as raw LaTeX."""
    blocks = markdown().parse(substitute(text, lambda name, _: f"{{{name}}}"))
    tokens = (token for block in blocks for token in block.children or [block])
    pieces = (token.content.strip() for token in tokens if token.type.startswith("math_"))
    return [piece for piece in dict.fromkeys(pieces) if latex_to_mathml(piece) is None]


def stray_latex(text: str) -> str | None:
    """A LaTeX command that is left in the words, as one is when a $ is missing."""
    blocks = markdown().parse(text)
    words = (t.content for block in blocks for t in block.children or () if t.type == "text")
    found = re.search(r"\\[A-Za-z]{2,}", " ".join(words))
    return found[0] if found else None


def poor_symbols(model: Model, names: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each of these names whose symbol is a word or is another's too, and what to say of it."""
    numbers = [n for n, one in model.variables.items() if n in names and isinstance(one.kind, Kind)]
    for name in numbers:
        if not model.variables[name].symbol and (symbol := symbol_of(name)).is_word:
            yield name, f"formulas print '{name}' as the word “{symbol.base}”. Give it a `symbol`."
    clashes: dict[tuple[str, str], Symbol] = {}
    for lang in LANGUAGES:
        owners: dict[Symbol, str] = {}
        for name in numbers:
            symbol = symbol_of(model.symbol(name, lang))
            if (first := owners.setdefault(symbol, name)) != name:
                clashes.setdefault((first, name), symbol)
    for (first, name), symbol in clashes.items():
        yield name, f"'{first}' and '{name}' are both printed as {symbol.text}. Change one symbol."
