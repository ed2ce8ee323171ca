"""Telling which ask a heading or a line means."""

import re
from collections.abc import Callable, Iterable, Sequence

from grader._errors import GraderError, suggest
from grader.assignment.person_columns import folded
from grader.exercise.exercise import Exercise
from grader.responses.attempt import AskId
from grader.tables.read import quoted, shortened

_WITH_UNIT = re.compile(r"(.+?) ?(?:\((?:in )?(.+)\)|\[(?:in )?(.+)\]| in (.+)| / (.+)) ?[:=*]?")
# As on the axis of a graph: `t/s`, `t, s`. It counts only if the second part is a unit.
_TIGHT_UNIT = re.compile(r"([^/,]+)[/,] ?(.+)")


class Asks:
    """The asks of an assignment, by the names that people write for them."""

    def __init__(self, ask_ids: Iterable[AskId], is_unit: Callable[[AskId, str], bool]) -> None:
        self.ids = tuple(ask_ids)
        self.is_unit = is_unit
        """Whether a text is a unit in which that ask can be answered."""
        self.exercises = tuple(dict.fromkeys(exercise for exercise, _ in self.ids))
        self._exact: dict[str, list[AskId]] = {}
        self._loose: dict[str, list[AskId]] = {}
        for ask_id in self.ids:
            for name in (ask_id[1], ".".join(ask_id)):
                self._exact.setdefault(name, []).append(ask_id)
                self._loose.setdefault(_loosely(name), []).append(ask_id)

    def name(self, ask_id: AskId) -> str:
        """The shortest name that means only this ask."""
        return ask_id[1] if len(self.exercises) == 1 else ".".join(ask_id)

    def unit(self, ask_id: AskId, text: str) -> str:
        """`text` as a unit of this ask, though a heading in capitals has `(S)` for `(s)`; or ""."""
        return next((one for one in (text, text.lower()) if one and self.is_unit(ask_id, one)), "")

    def is_exact(self, name: str) -> bool:
        return name in self._exact

    def candidates(self, name: str) -> list[AskId]:
        """The asks that `name` could mean. Case and spacing count only where they must."""
        exercise, _, ask = name.rpartition(".")
        qualified = [id_ for id_ in self._exact.get(ask, ()) if folded(id_[0]) == folded(exercise)]
        return self._exact.get(name) or qualified or self._loose.get(_loosely(name), [])

    def with_unit(self, text: str) -> tuple[list[AskId], str]:
        """The candidates for `t_stop` or `t_stop (s)`, and the unit."""
        if len(text) > 200:
            return [], ""
        match = None if self.is_exact(text) else _WITH_UNIT.fullmatch(text)
        if match and (ask_ids := self.candidates(match[1])):
            return ask_ids, match[match.lastindex or 0].strip()
        if not (ask_ids := self.candidates(text)) and (match := _TIGHT_UNIT.fullmatch(text)):
            named = self.candidates(match[1])
            if named and all(self.is_unit(ask_id, match[2]) for ask_id in named):
                return named, match[2]
        return ask_ids, ""

    def only(self, text: str, ask_ids: list[AskId]) -> AskId:
        """The one ask among `ask_ids`, which are the candidates for `text`."""
        if not ask_ids:
            names = [self.name(ask_id) for ask_id in self.ids]
            raise GraderError(f"nothing called '{shortened(text)}' is asked.{suggest(text, names)}")
        if len(ask_ids) > 1:
            raise GraderError(
                f"'{shortened(text)}' could be {quoted(['.'.join(ask_id) for ask_id in ask_ids])}. "
                "Give the full name of the one that is meant."
            )
        return ask_ids[0]

    def of(self, exercise: str) -> list[AskId]:
        return [ask_id for ask_id in self.ids if ask_id[0] == exercise]


def _loosely(name: str) -> str:
    return folded(name).replace(" ", "")


def asks_of(exercises: Sequence[Exercise], lang: str = "en") -> Asks:
    asks = {(one.id, name): ask for one in exercises for name, ask in one.asks.items()}

    def is_unit(ask_id: AskId, unit: str) -> bool:
        reading = asks[ask_id].type.read("1", lang, unit).reading
        return reading.unit is not None and reading.fits

    return Asks(asks, is_unit)
