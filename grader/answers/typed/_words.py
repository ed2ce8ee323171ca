"""Which words round a value can be set aside, and which would change it."""

import re
from collections.abc import Sequence

from grader.answers.typed import _vocabulary as vocabulary
from grader.quantities.reading import unit_or_none
from grader.quantities.spelling.atoms import by_name, by_symbol
from grader.quantities.unit import Kind

ARROWS = "←↑→↓↖↗↘↙↺↻⟲⟳⬅⬆⬇➡⭮⭯⊙⊗"

_WORD = re.compile(rf"[^\W\d]\w*(?:'t\b)?|[{ARROWS}]")
_KNOWN = vocabulary.DIRECTIONS | vocabulary.SORTS | frozenset(ARROWS)
# Adverbs and participles say how or where: "radially", "braking", "frenante".
_MANNER = re.compile(r"[a-z]{2,}(?:wards?|wise|bound|ally|ing|ante|ente)")
_AXIS = re.compile(r"(?<!\w)(?:[NSEW] of [NSEW]\b|[-+][xyz]\b|[xyz][- ](?:axis|dir(?:ection)?)\b)")
# A number may name a place or give a bearing: "on pulley 2", "at 30° to the horizontal".
_NUMBERED = re.compile(
    r"\b(?:point|node|shaft|gear|pulley|wheel|body|block|member|section|shoe|bearing|link|side"
    r"|punto|nodo|albero|ruota|puleggia|corpo|asta|sezione|ceppo|lato) [0-9]\b(?![.,][0-9])"
)
_INCLINED = re.compile(r"(?:\b(?:at|a|di)|@|∠) ?-?[0-9.,]+ ?(?:°(?! ?[CF])|deg(?:rees)?\b|gradi\b)")
_PLAIN_TEXT = re.compile(rf"(?:[\w ,.'(){ARROWS}]|(?<=[a-z])-(?=[a-zA-Z])|(?<=[A-Z])-(?=[A-Z]))*")
_ENGLISH_DUE = re.compile(r"\bdue (?=to |north|south|east|west)")  # in Italian it is "two"
_NOUN = re.compile(r"\b(?:the|of) (?:rotation|second(?= \w))")  # both are units too
_TRUSS = re.compile(r"\([TC]\)")
_LABEL_NUMBERS = re.compile(r"(?<![\w.])[0-9]|[\^√]|^-|[-+*/] ?[0-9]")
_SYMBOL = re.compile(r"[^\W\d][\w\u0300-\u036f']*")
_FUNCTION = re.compile(r"\b(?:sqrt|(?:arc|a)?(?:sin|sen|cos|tan|tg)|ln|log|log10|exp)(?![a-z_])")
_HARMLESS = re.compile(
    r"half[- ](?:life|angle|width)|root[- ]mean[- ]square|\([^()]*\)$|^\(?[a-z0-9]{1,2}\) ?"
    r"|^[0-9]{1,2}\. (?=[^\W\d])"
)


def changing_word(text: str, *, after: bool) -> str:
    """The first word that would change a value which it stands before, or `after`; or ""."""
    for word in _WORD.findall(text):
        lower = word.lower()
        if lower in vocabulary.CHANGING or (after and word in vocabulary.CHANGING_AFTER):
            return str(word)
        if after and len(word) > 2 and lower in vocabulary.CHANGING_AFTER:
            return str(word)
    return ""


def is_own(phrase: str, kind: Kind, locale: str, labels: Sequence[str]) -> bool:
    """Whether the phrase only repeats the ask's label, as in `93 750 starts` or `5 N per shoe`."""
    words = phrase.strip(" ,()").casefold()
    if len(words) < 4 or unit_or_none(words, kind, locale):
        return False
    if changing_word(words, after=False):
        return False
    return any(re.search(rf"\b{re.escape(words)}\b", label.casefold()) for label in labels)


def can_set_aside(phrase: str, kind: Kind, *, has_unit: bool) -> bool:
    """Whether what follows a value gives only its direction, its place or its sort.

    It must open with a word known to do so: an unknown one may be a misspelt part of the unit.
    """
    if _TRUSS.fullmatch(phrase):
        return has_unit and kind.name in ("force", "stress", "pressure")
    is_count = kind.name == "number" and not has_unit
    if is_count and phrase in ("times", "volte"):
        return True
    phrase = _NUMBERED.sub("at A", _AXIS.sub("horizontal", _ENGLISH_DUE.sub("", phrase)))
    if kind.name != "angle":
        phrase = _INCLINED.sub("horizontal", phrase)
    words = _WORD.findall(phrase)
    if not words or not _PLAIN_TEXT.fullmatch(phrase) or re.search(r"(?<!\w)[0-9]", phrase):
        return False
    if changing_word(phrase, after=True) or any(
        map(_is_unit, _WORD.findall(_NOUN.sub("", phrase)))
    ):
        return False
    lower = [word.lower() for word in words]
    if kind.name == "temperature" and not vocabulary.RELATIVE.isdisjoint(lower):
        return False
    first = lower[0]
    is_place = kind.name in ("angle", "length") or "horizontal" in lower or len(lower) == 1
    if not is_place and not vocabulary.COMPARING.isdisjoint(lower):
        return False
    is_bound = lower[-1] in vocabulary.NOT_LAST and first in vocabulary.PREPOSITIONS
    if is_bound and first not in ("of", "di"):
        return False
    if first in _KNOWN or _MANNER.fullmatch(first) or (is_count and first in vocabulary.COUNTED):
        return True
    # A capital letter alone is a unit, as the A of "5 V A" is.
    is_preposition = first in vocabulary.PREPOSITIONS and (len(first) > 1 or words[0].islower())
    return is_preposition and len(words) > 1


def _is_unit(word: str) -> bool:
    """Whether a word is surely a unit, which makes a rate of "3 m/s in a second"."""
    lower = word.lower()
    if lower in _KNOWN or lower in vocabulary.PREPOSITIONS or lower in vocabulary.COUNTED:
        return False
    if len(word) == 1:
        return word in "msgh"
    # Capitals name points, as in "along AB".
    is_area = re.fullmatch("[cdkm]?m[qc23]", word)
    return not word.isupper() and bool(is_area or by_name(word) or by_symbol(word))


def can_lead(phrase: str) -> bool:
    """Whether words before a value only introduce it, as "a force of" does and "up to" does not."""
    lower = [word.lower() for word in _WORD.findall(phrase)]
    if not lower or not _PLAIN_TEXT.fullmatch(phrase) or changing_word(phrase, after=True):
        return False
    if not vocabulary.COMPARING.isdisjoint(lower):
        return False
    if lower[-1] in ("of", "di"):
        return len(lower) > 1 and lower[-2] in vocabulary.SORTS
    return is_direction(phrase) or (len(lower) > 1 and lower[-1] in vocabulary.LEADING)


def is_direction(phrase: str) -> bool:
    lower = [word.lower() for word in _WORD.findall(phrase)]
    return all(
        word in vocabulary.DIRECTIONS or word in ARROWS or word.endswith(("ward", "wards", "wise"))
        for word in lower
    )


def scales(label: str, name: str) -> bool:
    """Whether a label is some function of the quantity, as `F/2` is, and not a name or working.

    `name` is the ask's own, if it has one.
    """
    has_function = bool(_FUNCTION.search(label))
    if not has_function:
        label = _HARMLESS.sub(_kept_if_calculated, label).strip()
    label = re.sub(r"(?<=[0-9]) ?x (?=\w)| x ?(?=[0-9])", "*", label)
    if changing_word(label, after=False) or re.search("% (?:of|d)", label):
        return True
    symbols = set(_SYMBOL.findall(re.sub(r"π|\bpi\b", " ", _FUNCTION.sub(" ", label))))
    if name in symbols and len(symbols) > 1 and re.search(r"[+*/^]|-(?![a-z]{2})", label):
        return True
    if not has_function and not _LABEL_NUMBERS.search(label):
        return False
    if any(len(one) > 3 and one.isalpha() for one in symbols) and not re.search("[*/^√]", label):
        # Prose may number things, "force on shoe 2", but does not start with a factor.
        return has_function or label[:1] in "-0123456789"
    # With one symbol and π it is a formula for something else: `2πr`.
    is_formula = re.search(r"π|\bpi\b", label.partition("/")[0]) and name not in symbols
    return len(symbols) == 1 and not is_formula and not _is_product(symbols.pop(), label, name)


def _kept_if_calculated(match: re.Match[str]) -> str:
    """`F(2 s)` and `F (in N)` are names; `2(F)` and `(F/2)` are not."""
    is_bracket = match[0].startswith("(") and match.end() == len(match.string)
    before = match.string[: match.start()].rstrip()
    return match[0] if is_bracket and not re.search(r"[^\W\d]\w*'?$", before) else ""


def _is_product(symbol: str, label: str, name: str) -> bool:
    """Whether letters run together are working, as in `1/2mv^2` or `√(2gh)`."""
    is_short = symbol != name and symbol.isalpha() and symbol.islower() and 1 < len(symbol) < 4
    operations = len(_LABEL_NUMBERS.findall(label)) + len(_FUNCTION.findall(label))
    return is_short and (operations > 1 or symbol in ("mg", "ma", "mv", "mgh"))
