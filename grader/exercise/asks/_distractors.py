"""Wrong numbers to offer beside a key, such that the list does not tell which is the key.

A pattern of ratios is built first, from those that the known mistakes give, and only then is the
key put at a random place in it. So every option is as likely to be the key, whatever a student
makes of their sizes. More mistakes then replace made-up numbers, where that changes no `tells`.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from random import Random

from grader._errors import GraderError
from grader.answers.quantity import Quantity
from grader.exercise.asks._scale import Scale
from grader.exercise.asks._tells import CLOSE, gaps, tells
from grader.exercise.exercise import Exercise, Variant
from grader.quantities.unit import Amount

_TRIES = 40
_PROBES = 200
# How often a wrong sign is offered where the key's sign never changes, and so can be guessed.
_SIGN_ANYWAY = 0.06
_PLAIN_FACTORS = (1, 2, 0.5, 3, 1 / 3, 4, 0.25)


def general_slips(quantity: Quantity) -> dict[float, str]:
    """The factors, either way up, by which such a quantity is often wrong, and the slips' ids."""
    by_kind = {
        "angular speed": {math.tau: "factor-2pi"},
        "frequency": {math.tau: "factor-2pi"},
        "force": {9.81: "factor-g"},
        "mass": {9.81: "factor-g"},
    }
    return {2.0: "factor-2", **by_kind.get(quantity.kind.name, {10.0: "power-of-ten"})}


def draw_numbers(
    variant: Variant, wanted: Mapping[str, tuple[Quantity, int]], chance: Random
) -> dict[str, list[str]]:
    """So many options for each ask, as the record keeps them, with the key first."""
    families: list[_Family] = []
    for name, (quantity, size) in wanted.items():
        scale = Scale(variant, name, quantity)
        if not any(one.size == size and one.join(scale) for one in families):
            families.append(_Family(scale, size))
    for family in families:
        family.draw(chance)
    for family in families:
        others = (row for one in families if one is not family for row in one.rows)
        family.add_mistakes([gap for row in others for gap in gaps(row)], chance)
    return {
        scale.name: [scale.text(number) for number in row]
        for family in families
        for (scale, _), row in zip(family.members, family.rows, strict=True)
    }


class _Family:
    """Asks whose keys differ by a given or a plain factor, as in T = f N.

    Their options differ in the same way, or the one pair that fits would be the keys.
    """

    def __init__(self, scale: Scale, size: int) -> None:
        self.members, self.size = [(scale, 1)], size
        """Each with 1 if it grows with the first, or −1 if it shrinks."""
        self.rows: list[list[float]] = []
        """The options of each member, with the key first."""

    def join(self, scale: Scale) -> bool:
        variant = scale.variant
        givens = (one.si for one in variant.case.data.values() if isinstance(one, Amount))
        links = [*_PLAIN_FACTORS, *(x for one in givens if one for x in (abs(one), 1 / abs(one)))]
        for other, direction in self.members:
            own, theirs = variant.key[scale.name], variant.key[other.name]
            for power in (1, -1) if scale.key and other.key and own and theirs else ():
                if any(math.isclose(abs(own / theirs**power), link) for link in links):
                    self.members.append((scale, direction * power))
                    return True
        return False

    def draw(self, chance: Random) -> None:
        # The rank is drawn once: drawing again with each try would favour the easy ones.
        rank, first = chance.randrange(self.size), self.members[0][0]
        for attempt in range(_TRIES if first.key else 0):
            pattern = self._pattern(self._ratios(attempt, chance), chance)
            key = pattern.pop(rank)
            rows = [self._row(one, [(x / key) ** d for x in pattern]) for one, d in self.members]
            if all(one.allows(row) for (one, _), row in zip(self.members, rows, strict=True)):
                self.rows = rows
                return
        self.rows = [_ladder(scale, self.size, rank) for scale, _ in self.members]

    def _row(self, scale: Scale, ratios: Sequence[float]) -> list[float]:
        return [scale.printed(scale.key), *(scale.like_the_key(scale.key * x) for x in ratios)]

    def _mistakes(self) -> list[float]:
        found = (ratio**power for scale, power in self.members for ratio in scale.mistakes)
        return list({round(ratio, 6): ratio for ratio in found}.values())

    def _ratios(self, attempt: int, chance: Random) -> Iterator[float]:
        """Known mistakes, then a general slip, then any. Later tries make do with the last."""
        first = self.members[0][0]
        if attempt < _TRIES // 4:
            known = self._mistakes()
            if known and min(known) < 0 and chance.random() > _sign_chance(first):
                known = [ratio for ratio in known if ratio > 0]
            # A far-off option is easily dismissed, so it tends to come last.
            known.sort(key=lambda ratio: chance.random() * (1 + abs(math.log10(abs(ratio)))))
            yield from known
            yield from [ratio for ratio in known if 0.3 < ratio < 3.3] * 2
            if chance.random() < 0.5:
                slips = list(general_slips(first.quantity))
                yield chance.choices(slips, [1 / factor for factor in slips])[0]
        widest = 0.7 if attempt < _TRIES // 2 else chance.choice((0.08, 0.15, 0.3, 1.5))
        least = max(widest / 5, *(scale.least_gap for scale, _ in self.members))
        while True:
            yield math.exp(chance.uniform(least, max(widest, 2.5 * least)))

    def _pattern(self, ratios: Iterator[float], chance: Random) -> list[float]:
        """With 2 and then 3 it is 1, 2, 3, 6, in which no number is the hub of the others."""
        pattern = [1.0]
        while len(pattern) < self.size:
            ratio = next(ratios)
            new = [x * ratio for x in pattern]
            new = [x for x in new if all(abs(x / old - 1) > CLOSE for old in pattern)]
            pattern += chance.sample(new, min(len(new), self.size - len(pattern)))
        return sorted(pattern)

    def add_mistakes(self, elsewhere: Sequence[float], chance: Random) -> None:
        """`elsewhere` has the `gaps` of other asks. One that recurred would point to the key."""
        if any(not number or number / row[0] < 0 for row in self.rows for number in row):
            return
        scales = [scale for scale, _ in self.members]
        before = list(map(tells, self.rows))
        known = [ratio for ratio in self._mistakes() if ratio > 0]
        for ratio in chance.sample(known, len(known)):
            if any(abs(abs(math.log(ratio)) - gap) < CLOSE for gap in elsewhere):
                continue
            numbers = [scale.printed(scale.key * ratio**power) for scale, power in self.members]
            for at in range(1, self.size):
                pairs = list(zip(scales, self.rows, numbers, strict=True))
                if any(scale.is_mistake(row[at]) for scale, row, _ in pairs):
                    continue
                rows = [[*row[:at], number, *row[at + 1 :]] for _, row, number in pairs]
                tried = zip(scales, rows, before, strict=True)
                if all(scale.allows(row) and tells(row) == told for scale, row, told in tried):
                    self.rows = rows
                    break


def _ladder(scale: Scale, size: int, rank: int) -> list[float]:
    """Even steps, for a key of zero or one with little room, as near to `rank` as they can be."""
    key = scale.printed(scale.key)
    step = 10.0 ** math.floor(math.log10(scale.least_step))
    step *= math.ceil(scale.least_step / step)
    below: list[float] = []
    above: list[float] = []
    for sign, side in ((-1, below), (1, above)):
        for number in (scale.printed(key + sign * n * step) for n in range(1, 200)):
            if len(side) == size - 1 or (key and number / key <= 0 and not scale.is_whole):
                break
            if scale.allows([key, *below, *above, number]):
                side.append(number)
    lower = below[: max(rank, size - 1 - len(above))]
    if len(row := [key, *lower, *above][:size]) < size:
        raise GraderError(
            f"ask.{scale.name}: there is no room for {size} options that differ by more than the "
            "tolerance. Tighten it, or set fewer `options`."
        )
    return row


def _sign_chance(scale: Scale) -> float:
    """How often to offer both signs, so that either is then as likely to be right."""
    negative = _share_negative(scale.variant.exercise, scale.name)
    own = negative if scale.variant.key[scale.name] < 0 else 1 - negative
    return max((1 - own) / own, _SIGN_ANYWAY) if own else 1.0


@lru_cache(maxsize=256)
def _share_negative(exercise: Exercise, name: str) -> float:
    chance = Random(0)
    drawn = (exercise.numbered(chance.randrange(exercise.size)) for _ in range(5 * _PROBES))
    keys = [one.key[name] for one in islice((v for v in drawn if not v.refusal()), _PROBES)]
    return sum(key < 0 for key in keys) / (len(keys) or 1)
