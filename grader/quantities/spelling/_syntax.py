"""The shape of a unit: which words it has, and to what power each is raised."""

import re
from typing import NamedTuple

from grader.quantities.outcomes import Problem, UnreadableError
from grader.quantities.spelling.vocabulary import PREFIXES

MAX_POWER = 12
_MAX_WORDS = 12
_MAX_DEPTH = 5


class Factor(NamedTuple):
    word: str
    own: float
    """The power written on the word. In `kgm2` it belongs to the last unit only."""
    outer: float
    """The power that slashes and brackets give to the whole word."""


_LETTER = r"[^\W\d]"
_START = rf"(?<!{_LETTER})"
_END = rf"(?!{_LETTER})"
_PREFIX = "|".join(" ".join(PREFIXES.values()).split())

# Several words that name one thing, and words that stand for signs. Applied in this order.
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"\b([rmkpf])\.([ps])\.([mhsi])\b", r"\1\2\3"),
        (r"\b(h(?=\.p)|c(?=\.[vc]))\.([pvc])\b", r"\1\2"),
        (rf"(?<={_LETTER})\.(?=$|[ /*^)-])", ""),
        (rf"(?<={_LETTER}|[0-9)])\.(?={_LETTER}|[°(])", "*"),
        (rf"{_START}({_PREFIX})[ -](?!(?:per|al|all|su|x)\b)(?={_LETTER})", r"\1"),
        (r"^(?:(?-i:M)|millions?(?: of)?|milioni di) (?=rev|giri|cycles|cicli)", "M"),
        (rf"{_START}(?-i:μ) (?={_LETTER})", "μ"),
        (rf"(?:°|{_START}(?:deg|degrees?|grad[oi])) ?([CFKR]){_END}", r"°\1"),
        (r"(?:°|\b(?:deg|degrees?|grad[oi]))[ -]?(?=celsius|centigrad|fahrenheit|kelvin|rank)", ""),
        (r"\b(?:kg|(?:kilo|chilo)gramm?(?:e?s?|[oi]))[ -](?:force|forza|peso|(?-i:f))\b", "kgf"),
        (r"\b(?:lbs?|pounds?|libbr[ae])[ -](?:force|forza|(?-i:f))\b", "lbf"),
        (r"\b(?:lbs?|pounds?)[ -]mass\b", "lbm"),
        (r"\b(?:oz|ounces?)[ -]force\b", "ozf"),
        (r"\b(?:kilo|chilo)grammetr[oi]\b", "kgf*m"),
        (r"\b(?:cavall[oi][ -]vapore|metric horse ?power)\b", "CV"),
        (r"\bhorse[ -]power\b", "hp"),
        (r"\b(?:light[ -]years?|ann[oi][ -]luce)\b", "ly"),
        (r"\b(?:astronomical ?units?|unità astronomic(?:a|he))\b", "au"),
        (r"\b(?:nautical miles?|migli[oa] (?:nautic|marin)\w+)\b", "nmi"),
        (r"\batomic mass units?\b", "amu"),
        (r"\bmetric ?ton(?:ne)?s?\b", "tonne"),
        (r"\b(?:fl|fluid) (?:oz|ounces?)\b", "floz"),
        (r"(electron|elettron)[ -]volt", r"\1volt"),
        (r"\barc[ -](?=min|sec)", "arc"),
        (r"\bper ?cento?\b", "%"),
        (r"\bper mille?\b", "‰"),
        (r"\bminut[oi] prim[oi]\b|(?<=/)1'", "min"),
        (r"\bmillimet\w+ (?:of mercury|di mercurio)\b", "mmHg"),
        (r"\b(mm|cm|in|m)[ _]?H_?(g|2O)\b", r"\1H\2"),
        (rf"(?:{_START}|(?<=kg|.N)|(?<=^N))([kdcm]?)mq(?:{_END}|(?=K))", r"\1m^2"),
        (rf" ?\*? ?√({_LETTER}+)", r"*\1^0.5"),
        (rf"{_START}(?-i:([dcm]?m)c){_END}", r"\1^3"),
        (rf"\b(?:square|sq) ({_LETTER}+)|\bsq(ft|in|yd|mi|m)\b", r"\1\2^2"),
        (rf"\b(?:cubic|cu) ({_LETTER}+)|\bcu(ft|in|yd)\b", r"\1\2^3"),
        (r" (?:squared|(?:al )?quadr(?:at)?[oiae]|alla seconda)\b", "^2"),
        (r" (?:cubed|(?:al )?cub(?:ic)?[oi]|alla terza)\b", "^3"),
        (r" orari[oe]?\b", "/h"),
        (r"(?:^| )(?:(?:per|al|su|sul|ogni) |all' ?)|(?<=[a-z]{2}) (?-i:a|an) (?=[a-z]{3})", "/"),
        (r" (?:x|times) |(?<=[Ng])x(?=[cm]?m)", "*"),
    ]
]

_WORD = re.compile(rf"(?i:[a-z_]*H2O\w*)|{_LETTER}+_[0-9]\w*|(?:{_LETTER}|°)+|[%‰'\"](?![%‰])")
_EXPONENT = r"[+-]? ?[0-9]+(?:[.,][0-9]+)?"
_POWER = re.compile(
    rf" ?\^ ?(?:({_EXPONENT})|\( ?({_EXPONENT})(?: ?/ ?([1-9][0-9]?))? ?\))|(-?[1-9])(?![0-9])"
)
_TIMES = re.compile(rf" ?\* ?| ?- ?(?={_LETTER}|°)| |")
_OVER = re.compile(r" ?/ ?")
_NUMERATOR_ONE = re.compile(r"1(?= ?/)|(?=/)")
_OPEN = re.compile(r"\( ?")
_CLOSE = re.compile(r" ?\)")


def factors(text: str) -> list[Factor]:
    """The factors of a folded unit text. All that follows a slash is below the line."""
    spelt = text
    for pattern, replacement in _PHRASES:
        spelt = pattern.sub(replacement, spelt)
    parser = _Parser(spelt.strip(), text)
    found = parser.product(0)
    if parser.place < len(parser.text) or len(found) > _MAX_WORDS:
        raise UnreadableError(Problem.MALFORMED_UNIT, text)
    if any(max(abs(f.outer), abs(f.own * f.outer)) > MAX_POWER for f in found):
        raise UnreadableError(Problem.ABSURD_EXPONENT, text)
    return found


class _Parser:
    def __init__(self, text: str, typed: str) -> None:
        self.text = text
        self.typed = typed
        self.place = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.place):
            self.place = match.end()
        return match

    def product(self, depth: int) -> list[Factor]:
        found = [] if self.take(_NUMERATOR_ONE) else self.term(depth)
        side = 1
        while self.place < len(self.text) and not _CLOSE.match(self.text, self.place):
            if self.take(_OVER):
                side = -1
            else:
                self.take(_TIMES)
            found += (f._replace(outer=f.outer * side) for f in self.term(depth))
        return found

    def term(self, depth: int) -> list[Factor]:
        if word := self.take(_WORD):
            return [Factor(word[0], self.power(), 1)]
        if depth < _MAX_DEPTH and self.take(_OPEN):
            inside = self.product(depth + 1)
            if self.take(_CLOSE):
                power = self.power()
                return [f._replace(outer=f.outer * power) for f in inside]
        raise UnreadableError(Problem.MALFORMED_UNIT, self.typed)

    def power(self) -> float:
        if not (match := self.take(_POWER)):
            return 1
        plain, bracketed, below, bare = match.groups()
        above = (plain or bracketed or bare).replace(" ", "").replace(",", ".")
        if not (power := float(above) / int(below or 1)):
            raise UnreadableError(Problem.MALFORMED_UNIT, self.typed)
        return power
