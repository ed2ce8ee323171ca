"""Drawing variants. Only SHA-256 and the order of the draws decide them, on any machine."""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import count, islice

from grader._errors import GraderError
from grader.answers.quantity import Quantity
from grader.exercise.exercise import Exercise, Variant

_BATCH = 4
_BATCHES = 6
_PROBES = 12
# After this many draws without a new valid variant, few are left, and listing them is quicker.
_PATIENCE = 300
_MAX_LISTED = 50_000
_MAX_DRAWS = 20_000


class Drawer:
    """Draws variants of one exercise, each differing from those already issued."""

    def __init__(self, exercise: Exercise, seed: str) -> None:
        self._exercise = exercise
        self._seed = seed
        self._issued: Counter[str] = Counter()
        self._crowds: Counter[tuple[str, object]] = Counter()
        self._all_valid: dict[int, str] | None = None

    def note(self, variant: Variant) -> None:
        """Count a variant as issued."""
        self._issued[_identity(variant)] += 1
        if variant.refusal() is None:
            self._crowds.update(_answer_bins(variant))

    def draw(self, student: str) -> Variant:
        """A valid variant that catches the known mistakes, with answers that few others have."""
        fresh = self._fresh(student)
        scored: list[tuple[int, Variant]] = []
        for _ in range(_BATCHES):
            for variant in sorted(islice(fresh, _BATCH), key=self._crowding):
                missed = self._catchable.intersection(variant.mistakes)
                scored.append((sum(not variant.catches(id_) for id_ in missed), variant))
                if scored[-1][0] == 0:
                    return self._issue(variant, student)
        chosen = min(scored, key=lambda pair: pair[0])[1] if scored else self._least_used(student)
        return self._issue(chosen, student)

    def _issue(self, variant: Variant, student: str) -> Variant:
        self.note(variant)
        variant.seed = f"{self._seed}\n{student}"
        return variant

    def _numbers(self, student: str) -> Iterator[int]:
        for attempt in count():
            message = json.dumps([self._seed, self._exercise.id, student, attempt]).encode()
            size = self._exercise.size
            digest = hashlib.sha256(message).digest()
            while len(digest) * 8 < size.bit_length() + 64:
                digest += hashlib.sha256(digest).digest()
            yield int.from_bytes(digest) % size

    def _fresh(self, student: str) -> Iterator[Variant]:
        size = self._exercise.size
        patience = min(_PATIENCE, 8 * size) if size <= _MAX_LISTED else _MAX_DRAWS
        numbers = self._numbers(student)
        seen = set()
        while True:
            for number in islice(numbers, patience):
                if number in seen:
                    continue
                seen.add(number)
                variant = self._exercise.numbered(number)
                if _identity(variant) not in self._issued and variant.refusal() is None:
                    yield variant
                    break
            else:
                return

    def _least_used(self, student: str) -> Variant:
        if self._all_valid is None:
            self._all_valid = self._list_valid()
        valid = self._all_valid
        fewest = min(self._issued[identity] for identity in valid.values())
        least = [number for number, identity in valid.items() if self._issued[identity] == fewest]
        return self._exercise.numbered(least[next(self._numbers(student)) % len(least)])

    def _list_valid(self) -> dict[int, str]:
        exercise = self._exercise
        listed = exercise.size <= _MAX_LISTED
        numbers = range(exercise.size) if listed else islice(self._numbers(""), _MAX_DRAWS)
        variants = ((number, exercise.numbered(number)) for number in numbers)
        valid = {number: _identity(one) for number, one in variants if one.refusal() is None}
        if not valid:
            reason = exercise.numbered(next(self._numbers(""))).refusal()
            raise GraderError(
                f"{exercise.path}: no valid variant was found. For one of them, {reason} "
                "Change the ranges or the requirements."
            )
        return valid

    def _crowding(self, variant: Variant) -> int:
        return sum(self._crowds[bin_] for bin_ in _answer_bins(variant))

    @cached_property
    def _catchable(self) -> set[str]:
        """Some mistakes move no answer on any variant, and searching for one would be wasted.

        One that changes only a word, such as "self-locking", is left out too: preferring the
        variants that catch it would give every student the same word.
        """
        numbers = [n for n, ask in self._exercise.asks.items() if isinstance(ask.type, Quantity)]
        drawn = map(self._exercise.numbered, islice(self._numbers(""), _PATIENCE))
        probes = islice((variant for variant in drawn if variant.refusal() is None), _PROBES)
        return {
            id_
            for variant in probes
            for id_ in {id_ for name in numbers for id_ in variant.case.mistakes_in(name)}
            if variant.catches(id_)
        }


def draw_variants(exercise: Exercise, count: int, seed: str = "") -> list[Variant]:
    """`count` variants, which repeat only once the valid ones are used up."""
    drawer = Drawer(exercise, seed)
    return [drawer.draw(str(number)) for number in range(1, count + 1)]


def _identity(variant: Variant) -> str:
    return repr(variant.given)


def _answer_bins(variant: Variant) -> list[tuple[str, object]]:
    """Answers in one bin are within about 2 % of each other."""
    return [
        (name, round(50 * math.log(abs(key))) if isinstance(key, float) and key else key)
        for name, key in variant.key.items()
    ]
