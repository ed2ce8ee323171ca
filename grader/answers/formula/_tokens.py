"""The tokens of a typed formula."""

import math
import re

from grader.answers.formula._grammar import RECIPROCALS
from grader.answers.formula.spellings import Spellings
from grader.answers.tokens import WORDS, Token
from grader.quantities.outcomes import Problem, UnreadableError

_WORDS = {spelling: word for spelling, word in WORDS.items() if spelling != "x"}
_WORDS |= {name: ("function", name) for name in ("min", "max", "atan2")}
_WORDS |= {"log": ("function", "ln"), ",": ("sign", ","), ";": ("sign", ",")}
_WORDS |= {name: ("function", name) for name in RECIPROCALS} | {"log_e": ("function", "ln")}
_WORDS |= {"x": ("sign", "*"), "e": ("constant", "e")}
_WORD = re.compile(
    "(?ai:{})|e(?= ?\\^)|(?<= )x(?= )".format(
        "|".join(map(re.escape, sorted(_WORDS.keys() - {"x", "e"}, key=len, reverse=True)))
    )
)
_NUMBER = re.compile(r"([0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:([eE])[-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_UNKNOWN = re.compile(r"[^\W\d_]+(?:_?[0-9]+|_\w+)?'*|[_'0-9]\w*")
_SECOND_ANSWER = re.compile(r"[±∓]|\+/-| (?:or|o|oppure) ")


def formula_tokens(
    text: str, locale: str, spellings: Spellings, *, products_first: bool
) -> list[Token]:
    """The tokens of folded text, and then one of the sort "end". Raises UnreadableError.

    The longest spelling is taken, and a symbol wins over a function that is spelt alike. With
    `products_first`, symbols also win where they spell a longer word: `tg`, or the `a` of `asin`.
    """
    symbols = spellings.plain if products_first else spellings.any
    found: list[Token] = []
    place = 0
    while place < len(text):
        spaced = text[place] == " "
        start = place + spaced
        symbol, word = symbols.match(text, start), _WORD.match(text, start)
        if symbol and word and word.end() > symbol.end():
            rest = symbol.end(), word.end()
            symbol = symbol if products_first and _is_product(text, *rest, symbols) else None
        if symbol and (name := spellings.names[symbol[0]]):
            token = Token("symbol", name, start, symbol.end(), spaced)
        elif word and not symbol:
            token = Token(*_WORDS[word[0].lower()], start, word.end(), spaced)
        elif (number := _NUMBER.match(text, start)) and (spaced or not _ends_in_symbol(found)):
            token = _number(number, locale, spellings, spaced)
        else:
            raise _unknown(text, start, found[-1].start if _ends_in_symbol(found) else start)
        found.append(token)
        place = token.end
    return [*found, Token("end", None, place, place)]


def _ends_in_symbol(found: list[Token]) -> bool:
    return bool(found) and found[-1].sort == "symbol"


def _is_product(text: str, start: int, end: int, symbols: re.Pattern[str]) -> bool:
    """Whether this end of a word is symbols, and then perhaps a shorter word."""
    while start < end and not _WORD.fullmatch(text, start, end):
        if not (symbol := symbols.match(text, start)):
            return False
        start = symbol.end()
    return True


def _number(match: re.Match[str], locale: str, spellings: Spellings, spaced: bool) -> Token:
    # Where `e` is a symbol, `2e-1` is twice e, less one.
    digits = match[1] if match[2] in spellings.names else match[0]
    comma = "" if locale == "en" and _THOUSANDS.fullmatch(digits) else "."
    if not math.isfinite(value := float(digits.replace(",", comma))):
        raise UnreadableError(Problem.ABSURD_EXPONENT, digits)
    return Token("number", value, match.start(), match.start() + len(digits), spaced)


def _unknown(text: str, place: int, last_symbol: int) -> UnreadableError:
    if _SECOND_ANSWER.search(text):
        return UnreadableError(Problem.TWO_ANSWERS)
    if not (word := _UNKNOWN.match(text, place)):
        return UnreadableError(Problem.MALFORMED_FORMULA)
    # In `r_m` or `r2`, what is unknown starts with the symbol before.
    start = place if word[0][0].isalpha() else last_symbol
    return UnreadableError(Problem.UNKNOWN_SYMBOL, text[start : word.end()])
