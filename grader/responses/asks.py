"""Telling which ask a heading or a line means."""

import re
from collections.abc import Callable, Iterable, Sequence

from grader._errors import GraderError, suggest
from grader.assignment.person_columns import folded
from grader.exercise.exercise import Exercise
from grader.quantities.reading import read_answer
from grader.quantities.unit import Kind
from grader.responses.attempt import Key
from grader.tables.read import quoted, shortened

_WITH_UNIT = re.compile(r"(.+?) ?(?:\((?:in )?(.+)\)|\[(?:in )?(.+)\]| in (.+)| / (.+)) ?[:=*]?")
# As on the axis of a graph: `t/s`, `t, s`. Without a true unit it is some other heading.
_TIGHT_UNIT = re.compile(r"([^/,]+)[/,] ?(.+)")


class Asks:
    """The asks of an assignment, by the names that people write for them."""

    def __init__(self, keys: Iterable[Key], is_unit: Callable[[Key, str], bool]) -> None:
        self.keys = tuple(keys)
        self.is_unit = is_unit
        """Whether a text is a unit in which that ask can be answered."""
        self.exercises = tuple(dict.fromkeys(exercise for exercise, _ in self.keys))
        self._exact: dict[str, list[Key]] = {}
        self._loose: dict[str, list[Key]] = {}
        for key in self.keys:
            for name in (key[1], ".".join(key)):
                self._exact.setdefault(name, []).append(key)
                self._loose.setdefault(_loosely(name), []).append(key)

    def name(self, key: Key) -> str:
        """The shortest name that means only this ask."""
        return key[1] if len(self.exercises) == 1 else ".".join(key)

    def unit(self, key: Key, text: str) -> str:
        """`text` as a unit of this ask, though a heading in capitals has `(S)` for `(s)`; or ""."""
        return next((one for one in (text, text.lower()) if one and self.is_unit(key, one)), "")

    def is_exact(self, name: str) -> bool:
        return name in self._exact

    def candidates(self, name: str) -> list[Key]:
        """The asks that `name` could mean. Case and spacing count only where they must."""
        exercise, _, ask = name.rpartition(".")
        qualified = [key for key in self._exact.get(ask, ()) if folded(key[0]) == folded(exercise)]
        return self._exact.get(name) or qualified or self._loose.get(_loosely(name), [])

    def with_unit(self, text: str) -> tuple[list[Key], str]:
        """The candidates for `t_stop` or `t_stop (s)`, and the unit."""
        if len(text) > 200:
            return [], ""
        match = None if self.is_exact(text) else _WITH_UNIT.fullmatch(text)
        if match and (keys := self.candidates(match[1])):
            return keys, match[match.lastindex or 0].strip()
        if not (keys := self.candidates(text)) and (match := _TIGHT_UNIT.fullmatch(text)):
            named = self.candidates(match[1])
            if named and all(self.is_unit(key, match[2]) for key in named):
                return named, match[2]
        return keys, ""

    def only(self, text: str, keys: list[Key]) -> Key:
        """The one ask among `keys`, which are the candidates for `text`."""
        if not keys:
            names = [self.name(key) for key in self.keys]
            raise GraderError(f"nothing called '{shortened(text)}' is asked.{suggest(text, names)}")
        if len(keys) > 1:
            raise GraderError(
                f"'{shortened(text)}' could be {quoted(['.'.join(key) for key in keys])}. "
                "Give the full name of the one that is meant."
            )
        return keys[0]

    def of(self, exercise: str) -> list[Key]:
        return [key for key in self.keys if key[0] == exercise]


def _loosely(name: str) -> str:
    return folded(name).replace(" ", "")


def asks_of(exercises: Sequence[Exercise], lang: str = "en") -> Asks:
    asks = {(one.id, name): ask for one in exercises for name, ask in one.asks.items()}

    def is_unit(key: Key, unit: str) -> bool:
        kind = asks[key].kind
        if not isinstance(kind, Kind):
            return False
        reading = read_answer("1", kind, lang, unit)
        return reading.unit is not None and reading.fits

    return Asks(asks, is_unit)
