"""Finding one named unit: its spelling in the vocabulary, and its size from pint."""

from functools import cache
from typing import Any

from grader.quantities.dimension import TEMPERATURE, Dimension
from grader.quantities.registry import registry, remembered
from grader.quantities.spelling.vocabulary import ENTRIES, PREFIXES, Entry
from grader.quantities.unit import Atom, without_dust

_BASE_UNITS = {
    "meter": "m", "gram": "kg", "second": "s", "ampere": "A", "kelvin": "K", "mole": "mol",
    "candela": "cd",
}  # fmt: skip

# Reversed, so that the first entry with a spelling keeps it.
_SYMBOLS = {symbol: entry for entry in reversed(ENTRIES) for symbol in entry.symbols}
_NAMES = {name: entry for entry in reversed(ENTRIES) for name in entry.names}
_PREFIX_SYMBOLS = {**{symbol: symbol for symbol in PREFIXES}, "u": "μ"}
_PREFIX_NAMES = {name: symbol for symbol, names in PREFIXES.items() for name in names.split()}
# The prefixes that may join a symbol to a name, as in "kOhm". With all of them, "exam" would be
# a length.
_MIXING = frozenset("GMkmμnp")
_ELISIONS = {"kilohm": "kiloohm", "megohm": "megaohm", "kilohms": "kiloohm", "megohms": "megaohm"}


def by_symbol(word: str) -> tuple[str, Entry] | None:
    """The prefix and the unit of a symbol in its right letter case: `kN`."""
    if word in _SYMBOLS:
        return "", _SYMBOLS[word]
    for length in (1, 2):
        prefix, entry = _PREFIX_SYMBOLS.get(word[:length]), _SYMBOLS.get(word[length:])
        if prefix and entry and prefix in entry.prefixes:
            return prefix, entry
    return None


def by_name(word: str) -> tuple[str, Entry] | None:
    """The prefix and the unit of a name: `Newtons`, `chilometri`, or half and half: `kOhm`."""
    word = _ELISIONS.get(word.lower(), word)
    if entry := _named(word):
        return "", entry
    for length in range(1, 7):
        head, tail = word[:length], word[length:]
        if prefix := _PREFIX_NAMES.get(head.lower()):
            entry = _named(tail) or (_SYMBOLS.get(tail) if prefix in _MIXING else None)
        elif prefix := _PREFIX_SYMBOLS.get("k" if head == "K" else head):
            entry = _named(tail) if prefix in _MIXING else None
        if prefix and entry and prefix in entry.prefixes:
            return prefix, entry
    return None


def _named(word: str) -> Entry | None:
    word = word.lower()
    return _NAMES.get(word) or _NAMES.get(word.removesuffix("s"))


def known(symbol: str) -> Atom:
    """The unit that the vocabulary itself spells this way."""
    found = by_symbol(symbol) or by_name(symbol)
    assert found, symbol
    return atom(*found)


@cache
def atom(prefix: str, entry: Entry) -> Atom:
    text = entry.text
    if prefix:
        units = registry()
        text = PREFIXES[prefix].split()[0] + units.get_name(entry.text)
        short = prefix.replace("μ", "u") + entry.text
        # Some short forms are other units to pint: its "hbar" is no hectobar.
        if short in units and units.get_name(short) == text:
            text = short
    return _measured(prefix + entry.symbol, text)._replace(customary=entry.customary)


@remembered
def from_pint(word: str, *, prefixed: bool = True) -> Atom | None:
    """A unit outside the vocabulary, as pint knows it. Logarithmic ones such as dB are not read."""
    units = registry()
    try:
        readings = units.parse_unit_name(word)
        if not any(prefixed or not prefix for prefix, _, _ in readings):
            return None
        found = _measured(word, units.get_name(word))
    except Exception:  # pint raises many unrelated types on a word that is no unit
        return None
    return None if found.offset and found.dimension != TEMPERATURE else found


def _measured(symbol: str, text: str) -> Atom:
    units: Any = registry()
    factor, root = units.get_root_units(text, check_nonmult=False)
    powers = {name: float(power) for name, power in units.Quantity(1, root).unit_items()}
    dimension = Dimension.of(
        {
            _BASE_UNITS.get(name, name): power
            for name, power in powers.items()
            if name in _BASE_UNITS or units.get_dimensionality(name)
        }
    )
    size = without_dust(float(factor) / 1000 ** powers.get("gram", 0))
    offset = float(units.Quantity(0.0, text).to_root_units().magnitude)
    return Atom(symbol, text, dimension, size, offset, powers.get("radian", 0))
