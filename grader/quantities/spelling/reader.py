"""Reading a unit: of the things its words could mean, the one that the question expects."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from grader.quantities.dimension import TEMPERATURE
from grader.quantities.outcomes import Note, Problem, UnreadableError
from grader.quantities.spelling._meanings import Meaning, meanings
from grader.quantities.spelling._syntax import Factor, factors
from grader.quantities.spelling.atoms import known
from grader.quantities.unit import ONE, Atom, Kind, Unit

_MOST_READINGS = 200
_NO_UNIT = re.compile(
    r"|\(-\)|\(1\)"
    r"|(\()?(?:dimensionless|unitless|no units?|adim(?:ensionale)?|numero puro)(?(1)\))",
    re.IGNORECASE,
)
# Tried when the usual reading does not fit: "newton per metro" is a torque, "g/min" is giri/min.
_ALSO_IN_ITALIAN = [
    (re.compile(" per ", re.IGNORECASE), "*"),
    (re.compile(r"^g(?=/(?:min|1'))"), "giri"),
]
_ITALIAN_TON = re.compile(r"\bton\b", re.IGNORECASE)
_ROTATION = ("angular speed", "angular acceleration")


class UnitReading(NamedTuple):
    unit: Unit
    fits: bool
    """Whether it is a unit of the kind that was expected."""
    notes: tuple[Note, ...] = ()


def read_unit_text(
    text: str, kind: Kind | None, locale: str = "en", *, author: bool = False
) -> UnitReading:
    """Read folded text as a unit, or raise UnreadableError."""
    if _NO_UNIT.fullmatch(text):
        return UnitReading(ONE, kind is None or kind.name == "number")
    if locale == "it" and kind and not kind.unit.customary:
        text = _ITALIAN_TON.sub("tonne", text)
    reading = _choose(text, kind, author)
    if not reading.fits and locale == "it":
        for pattern, meant in _ALSO_IN_ITALIAN:
            if (
                pattern.search(text)
                and (other := _choose(pattern.sub(meant, text), kind, author)).fits
            ):
                return other
    return reading


def _choose(text: str, kind: Kind | None, author: bool) -> UnitReading:
    parts = factors(text)
    shouted = text.isupper() and len(parts) > 1
    options = [_meanings(part.word, kind, author, shouted) for part in parts]
    plainest = None
    for choice in islice(product(*options), _MOST_READINGS):
        unit = _unit(parts, choice, text)
        notes = tuple(dict.fromkeys(note for meaning in choice for note in meaning.notes))
        sure = not any(meaning.doubtful for meaning in choice)
        is_plainest = sure and plainest is None
        if is_plainest:
            plainest = UnitReading(unit, kind is None, notes)
        if kind is None:
            if plainest:
                break
        # "mrad" could be m·rad, with the dimension of a length. Do not stretch so far to fit.
        elif (is_plainest or unit.angle in (0, kind.si.angle)) and (fit := _fit(unit, kind)):
            return fit._replace(notes=notes + fit.notes)
    if plainest:
        return plainest
    if author and kind is None:
        return UnitReading(_unit(parts, tuple(option[0] for option in options), text), True)
    doubts = (p.word for p, o in zip(parts, options, strict=True) if all(m.doubtful for m in o))
    raise UnreadableError(Problem.UNKNOWN_UNIT, next(doubts, text))


def _meanings(word: str, kind: Kind | None, author: bool, shouted: bool) -> list[Meaning]:
    found = list(meanings(word, author=author, shouted=shouted))
    if kind:
        # The unit that the question is set in can be typed, even if the vocabulary lacks it.
        own = [Meaning((atom,), bool(found)) for atom, _ in kind.unit.terms if atom.symbol == word]
        found += (meaning for meaning in own if all(meaning.atoms != m.atoms for m in found))
    if not found:
        raise UnreadableError(Problem.UNKNOWN_UNIT, word)
    return found


def _unit(parts: list[Factor], choice: tuple[Meaning, ...], text: str) -> Unit:
    def terms() -> Iterator[tuple[Atom, float]]:
        for part, meaning in zip(parts, choice, strict=True):
            yield from ((atom, part.outer) for atom in meaning.atoms[:-1])
            yield meaning.atoms[-1], part.outer * part.own

    try:
        unit = Unit.of(terms())
    except OverflowError:
        raise UnreadableError(Problem.ABSURD_EXPONENT, text) from None
    if not 1e-150 < unit.factor < 1e150:
        raise UnreadableError(Problem.ABSURD_EXPONENT, text)
    return unit


def _fit(unit: Unit, kind: Kind) -> UnitReading | None:
    """The unit as this kind of quantity takes it, or None if it measures something else."""
    if unit.dimension != kind.dimension:
        return None
    if unit.dimension == TEMPERATURE:
        return _fit_temperature(unit, kind)
    if kind.name in _ROTATION and not unit.angle and _counts_turns(unit):
        return UnitReading(_with_turns(unit, 1), True, (Note.TURNS,))
    if unit.angle == 1 and (
        kind.name == "frequency" or (kind.name == "number" and unit.text.endswith("turn"))
    ):
        return UnitReading(_with_turns(unit, -1), True, (Note.TURNS,))
    if kind.name == "angle" and unit.angle != 1:
        return None
    if kind.name in (*_ROTATION, "frequency") and unit.angle not in (0, 1):
        return None
    if kind.name == "torque" and not unit.angle and is_energy(unit):
        return UnitReading(unit, True, (Note.ENERGY_FOR_TORQUE,))
    return UnitReading(unit, True)


def _fit_temperature(unit: Unit, kind: Kind) -> UnitReading | None:
    if kind.name == "temperature":
        return None if unit.text.startswith("delta_") else UnitReading(unit, True)
    return UnitReading(Unit.of((atom.as_difference(), power) for atom, power in unit.terms), True)


def is_energy(unit: Unit) -> bool:
    """Whether a unit of the dimension of N·m is written as an energy, not as force times arm."""
    force, power = known("N").dimension, known("W").dimension
    dimensions = [atom.dimension for atom, _ in unit.terms]
    return force not in dimensions and (unit.dimension in dimensions or power in dimensions)


def _counts_turns(unit: Unit) -> bool:
    return any(atom.symbol.endswith("Hz") or atom.symbol in ("min", "h") for atom, _ in unit.terms)


def _with_turns(unit: Unit, power: int) -> Unit:
    """The unit times a turn, or over one: shown as before, but right for pint, whose Hz is 1/s."""
    turn = known("rev")
    spelt_out = {"Hz": ((known("s"), -1),), "rpm": ((turn, 1), (known("min"), -1))}
    terms: list[tuple[Atom, float]] = []
    for atom, own in unit.terms:
        terms += ((a, p * own) for a, p in spelt_out.get(atom.text, ((atom, 1),)))
    if (turn, -power) in terms:
        terms.remove((turn, -power))
    else:
        terms.insert(0, (turn, power))
    return replace(Unit.of(terms), symbol=unit.symbol)
