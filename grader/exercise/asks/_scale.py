"""The numbers that can stand beside one key as options, in the unit that they are shown in."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from random import Random
from typing import Any

from grader.answers.quantity import Quantity
from grader.exercise.asks._tells import digits
from grader.exercise.exercise import Variant
from grader.model.plan import Impossible

# Closer than this, a student's own rounding could decide between two options.
_LEAST_GAP = 0.03
_FARTHEST = 1100
_FEWEST_FIGURES, _MOST_FIGURES = 3, 12


def mistaken_values(variant: Variant, name: str) -> Iterator[tuple[str, Any]]:
    """What each known mistake gives for an ask."""
    variable = variant.exercise.model.variables[name]
    for id_ in variant.case.mistakes_in(name):
        with suppress(Impossible):
            value = variant.exercise.varying[name].mistaken_on(variant, name, id_)
            yield from ((id_, form) for form in variable.mistaken_forms(value))


class Scale:
    def __init__(self, variant: Variant, name: str, quantity: Quantity) -> None:
        self.variant, self.name, self.quantity = variant, name, quantity
        self._variable, self._unit = variant.exercise.model.variables[name], quantity.unit
        self.is_whole = quantity.is_exact_count and variant.key[name] % 1 == 0
        self.key = float(f"{self._unit.from_si(variant.key[name]):.12g}")
        self.figures = _FEWEST_FIGURES
        while self.figures < _MOST_FIGURES and (
            abs(self.printed(self.key) - self.key) > self._width(self.key) / 2
        ):
            self.figures += 1
        # A share stays below the whole, and an angle below a turn.
        top = {"%": 100, "°": 360}.get(self._unit.symbol, math.inf)
        self._top = top if abs(self.key) < top else math.inf

    def printed(self, number: float) -> float:
        return float(f"{number:.{self.figures}g}")

    def like_the_key(self, number: float) -> float:
        """As printed. Beside a key that is exactly round, it is made just as round."""
        own = digits(self.key)
        if not number or not own or (len(own) > self.figures and not self.is_whole):
            return self.printed(number)
        last = math.floor(math.log10(abs(self.key))) - len(own) + 1
        step = 10.0 ** min(last, math.floor(math.log10(abs(number))))
        step = max(step, 1) if self.is_whole else step
        steps = abs(number) / step
        if len(own) > 1 and own[-1] == "5" and steps > 10 and not self.is_whole:
            whole = steps // 10 * 10 + 5
        else:
            near = range(max(round(steps) - 1, 1), round(steps) + 2)
            rough = [n for n in near if n % 5 or n <= 10 or self.is_whole]
            # A tie that always went one way would leave the key nearest the mean.
            lean = Random(f"{own} {steps:.6g}").uniform(-1e-6, 1e-6)
            whole = min(rough, key=lambda n: abs(n - steps - lean))
        return self.printed(math.copysign(whole * step, number))

    @cached_property
    def mistakes(self) -> list[float]:
        """The ratio to the key of what each known mistake gives, where that could be offered."""
        ratios = []
        for _, value in mistaken_values(self.variant, self.name):
            number = self._unit.from_si(value)
            if self.quantity.tolerance.either_sign:
                number = math.copysign(number, self.key)
            is_near = 1 / _FARTHEST < abs(number / self.key) < _FARTHEST
            if is_near and self.allows([self.key, number]):
                ratios.append(round(number / self.key, 9))
        return list(dict.fromkeys(ratios))

    def is_mistake(self, number: float) -> bool:
        return any(number == self.printed(ratio * self.key) for ratio in self.mistakes)

    def allows(self, numbers: Sequence[float]) -> bool:
        """Whether each could be the answer, and none could be taken for another."""
        return all(map(self.admits, numbers[1:])) and all(
            self.are_apart(a, b) for a, b in combinations(numbers, 2)
        )

    def admits(self, number: float) -> bool:
        si = self._unit.to_si(number)
        if self.is_whole and (number % 1 or number < 0 <= self.key):
            return False
        is_too_cold = self.quantity.kind.name == "temperature" and si <= 0
        return abs(number) < self._top and self._variable.admits(si) and not is_too_cold

    def are_apart(self, a: float, b: float) -> bool:
        tolerance = self.quantity.tolerance
        if tolerance.either_sign:
            a, b = abs(a), abs(b)
        size = max(abs(a), abs(b))
        least = 0 if self.is_whole else max(_LEAST_GAP, tolerance.rounding / 2) * size
        if abs(a - b) <= max(least, 2 * self._width(size)):
            return False
        to_si = self._unit.to_si
        return not (tolerance.direction and self.quantity.agrees(to_si(a), to_si(b)))

    def _width(self, number: float) -> float:
        tolerance = self.quantity.tolerance
        if tolerance.absolute is None:
            return tolerance.rel * abs(number)
        return tolerance.absolute / self._unit.factor

    @property
    def least_gap(self) -> float:
        """The logarithm of the least ratio that the tolerance lets stand beside the key."""
        return -math.log(max(1 - 2.1 * self._width(self.key) / abs(self.key or 1), 0.2))

    @property
    def least_step(self) -> float:
        """A step between options that keeps them apart, near the key."""
        return max(3 * self._width(self.key), abs(self.key) / 8, float(self.is_whole)) or 1.0

    def text(self, number: float) -> str:
        """As the record keeps it, with every figure that is printed."""
        written = f"{number:.0f}" if self.is_whole else f"{number:#.{self.figures}g}"
        return f"{written.replace('.e', 'e').removesuffix('.')} {self._unit.text}".strip()
