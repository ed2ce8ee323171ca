"""Everything that one word of a unit could mean, likeliest first: `mN` is a millinewton, or m·N."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grader.quantities.outcomes import Note, Problem, UnreadableError
from grader.quantities.registry import added_names, remembered
from grader.quantities.spelling.atoms import atom, by_name, by_symbol, from_pint, known
from grader.quantities.spelling.vocabulary import (
    AS_FORCE,
    EVERYDAY,
    JOINING,
    ONLY_IF_EXPECTED,
    PREFIXES,
    RARE_PREFIXES,
    SECOND_MEANINGS,
)
from grader.quantities.unit import Atom

_LONGEST_WORD = 40
_MOST_JOINED = 4


class Meaning(NamedTuple):
    atoms: tuple[Atom, ...]
    doubtful: bool = False
    """Taken only when it gives the dimension that is expected."""
    notes: tuple[Note, ...] = ()


def _by_lower_case(symbols: list[str]) -> dict[str, list[str]]:
    table: dict[str, list[str]] = {}
    for symbol in symbols:
        table.setdefault(symbol.lower(), []).append(symbol)
    return table


_EVERYDAY = _by_lower_case(EVERYDAY)
_JOINING = _by_lower_case(JOINING)


@remembered
def meanings(word: str, *, author: bool, shouted: bool) -> tuple[Meaning, ...]:
    """The meanings of a word. Authors have all of pint's units; students, those named in full.

    `shouted` says that the whole unit is in capitals, so that the S of `M/S` may be a second.
    """
    if len(word) > _LONGEST_WORD:
        return ()
    plain = list(_plain(word))
    joined = [Meaning(atoms) for atoms in _joined(word, any_case=False)]
    # Nobody means kelvin-grams by "Kg", or coulomb-metres by "Cm".
    unlikely = joined if word[0] in "KC" else []
    found = plain if unlikely else plain + joined
    settled = any(not meaning.doubtful for meaning in found)
    if not settled and author and (other := from_pint(word, prefixed=False)):
        found.append(Meaning((other,)))
    elif not settled or shouted:
        found += _in_other_case(word)
    found += unlikely
    found += (Meaning((known(symbol),), True) for symbol in SECOND_MEANINGS.get(word, ()))
    found += _only_in_pint(word, author) if all(m.notes for m in found) else ()
    return tuple(dict.fromkeys((*found, *filter(None, map(_as_force, found)))))


def _plain(word: str) -> Iterator[Meaning]:
    if word in added_names and (added := from_pint(word)):
        yield Meaning((added,))
    if found := by_symbol(word):
        yield Meaning((atom(*found),), found[0] in RARE_PREFIXES or word in ONLY_IF_EXPECTED)
    elif found := by_name(word):
        yield Meaning((atom(*found),))
    elif _has_added_name(word) and (added := from_pint(word)):
        yield Meaning((added,))


def _only_in_pint(word: str, author: bool) -> Iterator[Meaning]:
    if author and (other := from_pint(word)):
        yield Meaning((other,))
    # To pint, "points" are lengths, and "count" and "circle" are numbers.
    elif len(word) > 3 and (other := from_pint(word, prefixed=False)) and other.dimension.powers:
        yield Meaning((other,), True)


def _has_added_name(word: str) -> bool:
    """Whether the word is a plugin's unit with a prefix, or in the plural."""
    stems = {word, word.removesuffix("s")}
    prefixes = ["", *PREFIXES, *(names.split()[0] for names in PREFIXES.values())]
    return any(stem.removeprefix(prefix) in added_names for stem in stems for prefix in prefixes)


def _in_other_case(word: str) -> Iterator[Meaning]:
    notes = (Note.LETTER_CASE,)
    lower = word.lower()
    symbols = _EVERYDAY.get(lower) or _EVERYDAY.get("μ" + lower[1:] if lower[0] == "u" else "", [])
    if len(symbols) > 1:
        # "mw" could be milli or mega. With any capital, as in "mPA", the m is meant as typed.
        if word.islower():
            raise UnreadableError(Problem.AMBIGUOUS_CASE, word)
        symbols = [symbol for symbol in symbols if symbol[0] == word[0]]
    for symbol in symbols:
        yield Meaning((known(symbol),), len(word) == 1 and word in "acfk", notes)
    if word in ("c", "f"):
        yield Meaning((known(f"°{word.upper()}"),), True, notes)
    if word.startswith("K"):
        if found := by_symbol("k" + word[1:]):
            yield Meaning((atom(*found),), False, notes)
        yield from (Meaning(a, False, notes) for a in _joined("k" + word[1:], any_case=False))
    for atoms in _joined(word, any_case=True):
        if _keeps_milli_and_mega(word, atoms):
            yield Meaning(atoms, True, notes)


def _keeps_milli_and_mega(word: str, atoms: tuple[Atom, ...]) -> bool:
    """`mnm` may be read as mN·m, but never as MN·m."""
    first = atoms[0].symbol
    is_doubtful = len(_EVERYDAY.get(first.lower(), ())) > 1
    return not is_doubtful or first[0] == word[0]


def _joined(word: str, *, any_case: bool) -> Iterator[tuple[Atom, ...]]:
    """The ways to read a word as units run together, fewest first.

    No two of them measure the same thing, or `mm` would pass for m².
    """

    def symbols(head: str) -> list[str]:
        return [symbol for symbol in _JOINING.get(head.lower(), ()) if any_case or symbol == head]

    def names(head: str) -> list[str]:
        return [head] if len(head) > 3 and by_name(head) else []

    # Symbols join symbols, and names join names, or "across" would be acre·s.
    splits = [*_splits(word, symbols, _MOST_JOINED), *_splits(word, names, 2)]
    for parts in sorted(splits, key=len):
        atoms = tuple(map(known, parts))
        prefix_as_kelvin = any_case and "K" in parts[:-1]
        if len({a.dimension for a in atoms}) == len(atoms) > 1 and not prefix_as_kelvin:
            yield atoms


def _splits(word: str, spelt: Callable[[str], list[str]], most: int) -> Iterator[tuple[str, ...]]:
    if not word:
        yield ()
    elif most:
        for length in range(len(word), 0, -1):
            for part in spelt(word[:length]):
                yield from ((part, *rest) for rest in _splits(word[length:], spelt, most - 1))


def _as_force(meaning: Meaning) -> Meaning | None:
    atoms = tuple(known(AS_FORCE[a.symbol]) if a.symbol in AS_FORCE else a for a in meaning.atoms)
    if atoms == meaning.atoms:
        return None
    return Meaning(atoms, True, (*meaning.notes, Note.POUND_FORCE))
