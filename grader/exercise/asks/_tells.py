"""What a student who has not worked the problem could tell from a list of numbers."""

import math
from collections.abc import Sequence
from itertools import combinations

_SIMPLE = [
    math.log(factor)
    for factor in (2**0.5, 1.5, 2, 3, math.pi, 4, 5, math.tau, 8, 9.81, 10, 57.3, 60, 100, 1000)
]
CLOSE = 0.008
"""Two ratios of printed numbers that differ by less than this share look the same."""


def tells(numbers: Sequence[float]) -> tuple[float, ...]:
    """The rank of the first number, and its chance of being picked by each blind strategy."""
    logs = [math.log(abs(x)) for x in numbers]
    lower, upper = [0.0] * len(logs), [0.0] * len(logs)
    for pair in combinations(range(len(logs)), 2):
        low, high = sorted(pair, key=logs.__getitem__)
        if any(abs(logs[high] - logs[low] - simple) < CLOSE for simple in _SIMPLE):
            lower[low] += 1
            upper[high] += 1
    scores = [lower, upper, [a + b for a, b in zip(lower, upper, strict=True)]]
    scores.append([len(digits(x)) - digits(x).endswith("5") / 2 for x in numbers])
    for scale in (numbers, logs):
        mean = sum(scale) / len(scale)
        scores.append([abs(x - mean) for x in scale])
        scores.append([sorted([abs(x - other) for other in scale])[1] for x in scale])
    chances = (_chance(one, end(one)) for one in scores for end in (min, max))
    return (sum(x < numbers[0] for x in numbers), *chances)


def _chance(scores: Sequence[float], best: float) -> float:
    return (scores[0] == best) / scores.count(best)


def digits(number: float) -> str:
    """Its significant digits, without the zeros at the end."""
    return f"{abs(number):.11e}".partition("e")[0].replace(".", "").rstrip("0")


def gaps(numbers: Sequence[float]) -> list[float]:
    """The logarithm of the ratio of each pair."""
    return [abs(math.log(abs(a / b))) for a, b in combinations(numbers, 2) if a and b]
