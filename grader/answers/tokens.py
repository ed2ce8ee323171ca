"""The tokens of typed arithmetic: numbers, functions and signs. Only a formula has symbols."""

import re
from typing import Any, Literal, NamedTuple, TypeAlias

from grader.formulas.functions import FUNCTIONS
from grader.quantities.number import read_literal

Sort: TypeAlias = Literal["number", "symbol", "constant", "function", "sign", "end"]


class Token(NamedTuple):
    sort: Sort
    value: Any
    start: int
    end: int
    spaced: bool = False
    """Whether a space stands before it."""
    ambiguous: bool = False
    """Whether it is a number whose mark could group thousands or be decimal."""


# Not `log`, which is base 10 on a calculator and base e in a program.
_FUNCTIONS = {name: name for name, one in FUNCTIONS.items() if one.arity == 1 and name != "log"}
_FUNCTIONS |= {"√": "sqrt", "radq": "sqrt", "radice di": "sqrt", "radice quadrata di": "sqrt"}
_FUNCTIONS |= {"sen": "sin", "tg": "tan", "arcsin": "asin", "arcsen": "asin", "arccos": "acos"}
_FUNCTIONS |= {"arctan": "atan", "arctg": "atan", "log_10": "log10", "∛": "cbrt", "cbrt": "cbrt"}
WORDS: dict[str, tuple[Sort, str]] = {
    **{spelling: ("function", name) for spelling, name in _FUNCTIONS.items()},
    **dict.fromkeys(("π", "pi", "%pi", "pi greco"), ("constant", "pi")),
    **dict.fromkeys(("°", "deg", "degrees", "gradi"), ("sign", "°")),
    **{sign: ("sign", sign) for sign in ("+", "-", "*", "/", "^", "(", ")", "rad")},
    "x": ("sign", "*"),
}
_WORD = re.compile(
    "|".join(map(re.escape, sorted(WORDS, key=len, reverse=True))) + r"|e(?= ?\^)", re.IGNORECASE
)


def tokens(text: str, locale: str, *, thousands_first: bool = True) -> list[Token]:
    """The tokens of folded text, as far as it is mathematics, and then one of the sort "end"."""
    found: list[Token] = []
    place = 0
    while True:
        spaced = text.startswith(" ", place)
        start = place + spaced
        word = _WORD.match(text, start)
        if number := read_literal(text, start, locale, thousands_first=thousands_first):
            token = Token("number", number.value, start, number.end, spaced, number.ambiguous)
        elif word and not _runs_on(text, word.end()):
            sort, value = WORDS.get(word[0].lower(), ("constant", "e"))
            token = Token(sort, value, start, word.end(), spaced)
        else:
            return [*found, Token("end", None, start, start, spaced)]
        found.append(token)
        place = token.end


def _runs_on(text: str, end: int) -> bool:
    """Whether a word is only the start of a longer one, as `pi` is of `pints`."""
    is_within = text[end - 1 : end + 1].isalpha() and text[end - 1 : end + 1].isascii()
    return is_within and end < len(text) and not _WORD.match(text, end)
