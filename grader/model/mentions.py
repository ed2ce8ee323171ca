"""Where a text mentions a name, the symbol that the exercise prints for it."""

import re
from collections.abc import Mapping
from functools import lru_cache

from grader._errors import GraderError
from grader._text import LANGUAGES, Text, translated
from grader.drawing.symbols import Symbol, symbol_of
from grader.model import variables
from grader.model.model import Model
from grader.model.parts import Part

# Outside mathematics, only a name such as N_A or theta1 cannot be a word. {N_A} is a placeholder.
_MENTION = re.compile(r"`[^`]*`|\{\w+\}|(\$\$?)([^$]+)\1|\b([A-Za-z]+[_\d]\w*)")
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_IN_LATEX = re.compile(
    rf"(?:\\(?:text|mathrm|d?dot|bar|hat|tilde){_GROUP}|\\?[A-Za-z]+|[^\W\d_])"
    rf"(?:_(?:(?:\\text|\\mathrm)?{_GROUP}|\w))?"
)


class Mentions:
    """For the texts of one device, or with no `part` for the exercise's own.

    Without `suffixed`, a device that stands twice keeps its plain symbols: its figure, and its
    advice, serve both uses.
    """

    def __init__(self, model: Model, lang: str, part: Part | None, suffixed: bool) -> None:
        self.names: dict[str, str] = {}
        """The symbol for each name, and for each of a device's symbols that is not kept."""
        self._replaced: dict[Symbol, Symbol] = {}
        stated = {}
        for own, name in (part.names if part else {n: n for n in model.variables}).items():
            printed = plain = model.symbol(name, lang)
            if part:
                plain = variables.printed(own, part.own_symbols.get(own, ""), lang)
                is_default = model.variables[name].symbol == part.symbol(own)
                printed = plain if is_default and not suffixed else printed
            self.names[own] = stated[plain] = printed
            if symbol_of(plain) != symbol_of(printed):
                self._replaced[symbol_of(plain)] = symbol_of(printed)
        # Where one name's symbol is spelt as another name, the author means the symbol.
        self.names = {old: new for old, new in (self.names | stated).items() if old != new}

    def prose(self, text: str) -> str:
        """A caption, a label or advice."""
        return _MENTION.sub(self._mention, text) if self.names else text

    def latex(self, latex: str) -> str:
        return _IN_LATEX.sub(self._in_latex, latex) if self._replaced else latex

    def _mention(self, found: re.Match[str]) -> str:
        if (name := found[3] or found[2]) in self.names:
            fence = found[1] or "$"
            return f"{fence}{symbol_of(self.names[name]).latex}{fence}"
        return f"{found[1]}{self.latex(found[2])}{found[1]}" if found[1] else found[0]

    def _in_latex(self, found: re.Match[str]) -> str:
        try:
            symbol = self._replaced.get(symbol_of(found[0]))
        except GraderError:  # a command, such as \frac
            return found[0]
        return symbol.latex if symbol else found[0]


@lru_cache(maxsize=1024)
def mentions(model: Model, lang: str, index: int | None = None, suffixed: bool = True) -> Mentions:
    """For `model.parts[index]`. Call it only once the model is complete."""
    return Mentions(model, lang, None if index is None else model.parts[index], suffixed)


def in_step(model: Model, lang: str, name: str) -> Mentions:
    """For the caption or label of a name."""
    return mentions(model, lang, model.part_of(name))


def of_part(model: Model, lang: str, part: Part, *, suffixed: bool = True) -> Mentions:
    index = next(i for i, one in enumerate(model.parts) if one is part)
    return mentions(model, lang, index, suffixed)


def figure_symbols(model: Model, lang: str, part: Part, *, suffixed: bool) -> Mapping[str, str]:
    """What a drawing prints for each label that is a name."""
    return of_part(model, lang, part, suffixed=suffixed).names


def label_with_symbols(model: Model, name: str, label: Text, *, is_own: bool) -> Text:
    """`is_own` where the exercise wrote the label, and not a device."""
    index = None if is_own else model.part_of(name)
    said = {lang: mentions(model, lang, index).prose(translated(label, lang)) for lang in LANGUAGES}
    return label if all(said[lang] == translated(label, lang) for lang in said) else said


@lru_cache(maxsize=4096)
def advice_with_symbols(model: Model, id_: str, lang: str) -> str:
    mistake = model.mistakes[id_]
    indices = (
        index
        for index, part in enumerate(model.parts)
        if any(one.advice == mistake.advice for one in part.device.mistakes)
    )
    return mentions(model, lang, next(indices, None), False).prose(translated(mistake.advice, lang))
