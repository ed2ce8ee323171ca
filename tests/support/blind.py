"""Students who choose without working the problem. They see only what is printed on a sheet."""

import math
import re
import statistics
from collections import Counter
from difflib import SequenceMatcher
from itertools import combinations, permutations

from grader._text import translated

FACTORS = (2, 3, 4, 10, math.pi, math.tau, 9.81, 60, 100, 1000)


def printed(variant, name):
    """The numbers of an ask's options, or None if they are not numbers."""
    texts = [option.text for option in variant.asks[name].type.listed if option.value is not None]
    if name in variant.exercise.concepts or hasattr(variant.key[name], "tree"):
        return None
    powers = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", "\u202f")
    plain = [translated(text, "en").replace(" × 10", "e").translate(powers) for text in texts]
    found = [re.match(r"-?[\d.]+(e-?\d+)?", text) for text in plain]
    return [float(one[0]) for one in found] if all(found) else None


def _size(x):
    return math.log(abs(x) or 1e-300)


def _digits(x):
    return f"{abs(x):.8e}".partition("e")[0].replace(".", "").rstrip("0")


def _near(a, b):
    return math.isclose(a, b, rel_tol=0.01)


def _below(x, numbers):
    return sum(_near(abs(y), abs(x) * factor) for y in numbers for factor in FACTORS)


def _above(x, numbers):
    return sum(_near(abs(x), abs(y) * factor) for y in numbers for factor in FACTORS)


def _others(x, numbers):
    return [y for y in numbers if y != x]


# Each gives a score to an option, and the student takes the highest.
ALONE = {
    "roundest": lambda x, _: -len(_digits(x)),
    "least round": lambda x, _: len(_digits(x)),
    "ends in 0 or 5": lambda x, _: len(_digits(x)) < 3 or _digits(x).endswith("5"),
    "nearest the mean": lambda x, all_: -abs(x - statistics.fmean(all_)),
    "farthest from the mean": lambda x, all_: abs(x - statistics.fmean(all_)),
    "nearest the median": lambda x, all_: -round(abs(x / (statistics.median(all_) or 1) - 1), 9),
    "nearest the geometric mean": lambda x, all_: (
        -abs(_size(x) - statistics.fmean(map(_size, all_)))
    ),
    "in the closest pair": lambda x, all_: -min(abs(x - y) for y in _others(x, all_)),
    "hub of simple factors": lambda x, all_: _below(x, all_) + _above(x, all_),
    "middle of a family of factors": lambda x, all_: min(_below(x, all_), _above(x, all_)),
    "lower of a simple pair": _below,
    "upper of a simple pair": _above,
    "middle of a progression": lambda x, all_: any(
        _near(a * b, x * x) or _near(a + b, 2 * x) for a, b in combinations(_others(x, all_), 2)
    ),
    "shares its first digit": lambda x, all_: sum(_digits(x)[:1] == _digits(y)[:1] for y in all_),
    "positive": lambda x, _: x > 0,
}


def _likeness(text, texts):
    return round(sum(SequenceMatcher(None, text, other).ratio() for other in texts), 9)


def _shared(text, texts):
    own = set(re.findall(r"\w+|\S", text))
    return -sum(len(own ^ set(re.findall(r"\w+|\S", other))) for other in texts)


OF_FORMULAS = {
    "shortest": lambda text, _: -len(text),
    "longest": lambda text, _: len(text),
    "fewest numerals": lambda text, _: -sum(map(str.isdigit, text)),
    "most like the others": _likeness,
    "least like the others": lambda text, texts: -_likeness(text, texts),
    "shares most symbols": _shared,
}


def _fits_a_given(x, _, elsewhere, givens):
    links = [*givens, *(1 / one for one in givens), 1, 2, 0.5]
    pairs = (z for row in elsewhere for y in row if y for z in (x / y, x * y))
    return sum(any(math.isclose(abs(z), link, rel_tol=0.006) for link in links) for z in pairs)


def _ratio_recurs(x, numbers, elsewhere, _):
    ratios = [a / b for row in elsewhere for a, b in permutations(row, 2) if b]
    return sum(any(_near(x / y, ratio) for ratio in ratios) for y in _others(x, numbers) if y)


ACROSS_ASKS = {"is another's option times a given": _fits_a_given, "a ratio recurs": _ratio_recurs}


def _share(scores, right):
    return (scores[right] == max(scores)) / scores.count(max(scores))


def success(variants, name):
    """The share of the variants on which each strategy picks the key. A tie is shared."""
    won = Counter()
    for variant in variants:
        choice = variant.asks[name].type
        [right] = choice.right
        won[f"letter {'ABCDEFGHIJ'[right]}"] += 1
        if hasattr(variant.key[name], "tree"):
            texts = [translated(option.text, "en") for option in choice.listed]
            for label, f in OF_FORMULAS.items():
                won[label] += _share([f(text, texts) for text in texts], right)
        numbers = printed(variant, name)
        if numbers is None or right >= len(numbers):
            continue
        won[f"rank {sorted(numbers).index(numbers[right]) + 1}"] += 1
        rest = (printed(variant, one) for one in variant.exercise.choices if one != name)
        elsewhere = [row for row in rest if row]
        amounts = [one for one in variant.data.values() if hasattr(one, "si")]
        givens = [abs(x) for one in amounts for x in {one.si, one.number} if x]
        scores = {label: [f(x, numbers) for x in numbers] for label, f in ALONE.items()}
        for label, f in ACROSS_ASKS.items() if elsewhere else ():
            scores[label] = [f(x, numbers, elsewhere, givens) for x in numbers]
        for label, own in scores.items():
            won[label] += _share(own, right)
    return {label: count / len(variants) for label, count in won.items()}
