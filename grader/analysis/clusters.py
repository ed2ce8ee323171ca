"""Wrong answers that agree with each other and have no known cause, which may mean a wrong key."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from math import exp, inf, isnan, log
from typing import Any, NamedTuple

from grader.analysis.statistics import AskAnswers
from grader.answers.comparison import Status
from grader.answers.formula.value import fixed_point, value_at
from grader.exercise.exercise import Ask, Exercise
from grader.marking.marks import Mark
from grader.quantities.unit import Unit

# In the logarithm of the ratio to the key: a window of ±1 %, and a flank of 8 % on each side.
_WINDOW, _FLANK = 0.02, 0.08
# Near misses heap up beside any key, so within 5 % of it a cluster needs a tenth of the answers.
_NEAR, _SHARE_IF_NEAR = 0.05, 0.1
_FALSE_ALARMS = 0.01
"""How many clusters chance alone may put in one report."""


class Cluster(NamedTuple):
    exercise: Exercise
    ask: Ask
    students: int
    correct: int
    """How many gave the key instead."""
    example: Mark
    ratio: float | None
    """Of each answer to that student's own key; None for a word or a formula."""


def is_unexplained(mark: Mark) -> bool:
    """Whether an answer is wrong, and no known mistake or usual factor accounts for it.

    A slip in a formula does not count: a few fit by chance, and the slip may be the key's own.
    """
    is_named = any(not one.general or (one.value and not one.names) for one in mark.causes)
    return mark.status is Status.INCORRECT and not is_named and mark.value is not None


def clusters(columns: Sequence[AskAnswers]) -> list[Cluster]:
    """Largest first."""
    marks = [[answer.mark for answer in column.answers if answer.mark] for column in columns]
    wrong = [list(filter(is_unexplained, own)) for own in marks]
    # One window is tested for each wrong answer, so the allowed false alarms are split among them.
    limit = _FALSE_ALARMS / max(sum(map(len, wrong)), 1)
    found: list[Cluster] = []
    for column, own, unexplained in zip(columns, marks, wrong, strict=True):
        right = [mark.key for mark in own if mark.status is Status.CORRECT]
        if quantity := column.exercise.quantities.get(column.ask.name):
            found += _of_ratios(column, quantity.unit, unexplained, len(right), limit)
        elif column.ask.name in column.exercise.formulas:
            found += _of_formulas(column, unexplained, len(right))
        else:
            found += _of_words(column, unexplained, Counter(right))
    return sorted(found, key=lambda cluster: -cluster.students)


def _of_words(column: AskAnswers, wrong: Sequence[Mark], right: Counter[Any]) -> Iterator[Cluster]:
    """A wrong word that is chosen over the right one more often than guessing would give."""
    examples = {(mark.key, mark.value): mark for mark in wrong}
    for (key, word), count in Counter((mark.key, mark.value) for mark in wrong).items():
        if _chance_of_so_many(count, right[key], 0.5) <= _FALSE_ALARMS:
            yield Cluster(column.exercise, column.ask, count, right[key], examples[key, word], None)


def _of_formulas(column: AskAnswers, wrong: Sequence[Mark], right: int) -> Iterator[Cluster]:
    """Equal formulas, however they are written. Three students do not write one by chance."""
    point = fixed_point(column.exercise.formulas[column.ask.name].dimensions)
    groups: dict[str, list[Mark]] = {}
    for mark in wrong:
        if value := value_at(mark.value.tree, point):
            groups.setdefault(mark.typed if isnan(value) else f"{value:.8g}", []).append(mark)
    for group in groups.values():
        if len(group) >= 3:
            yield Cluster(column.exercise, column.ask, len(group), right, group[0], None)


def _of_ratios(
    column: AskAnswers, unit: Unit, wrong: Sequence[Mark], right: int, limit: float
) -> Iterator[Cluster]:
    ratios = [(unit.from_si(m.value) / key, m) for m in wrong if (key := unit.from_si(m.key))]
    for sign in (1, -1):
        side = [pair for pair in ratios if 0 < sign * pair[0] < inf]
        side.sort(key=lambda pair: abs(pair[0]))
        for start, end in _crowded([log(abs(ratio)) for ratio, _ in side], limit):
            ratio, example = side[(start + end) // 2]
            if abs(ratio - 1) > _NEAR or end - start >= _SHARE_IF_NEAR * len(column.answers):
                yield Cluster(column.exercise, column.ask, end - start, right, example, ratio)


def _crowded(places: Sequence[float], limit: float) -> Iterator[tuple[int, int]]:
    """The windows of the sorted places that hold far more than their flanks would suggest."""
    windows = [(start, bisect_right(places, low + _WINDOW)) for start, low in enumerate(places)]
    taken: set[int] = set()
    for start, end in sorted(windows, key=lambda window: window[0] - window[1]):
        # Fuller windows came first, and one that overlaps this covers one of its ends.
        if end - start < 3 or start in taken or end - 1 in taken:
            continue
        taken.update(range(start, end))
        below = start - bisect_left(places, places[start] - _FLANK)
        above = bisect_right(places, places[start] + _WINDOW + _FLANK) - end
        # The fuller flank stands for both, so that the edge of a broad heap is no cluster. The
        # answer that starts the window is in it for certain, and is left out.
        share = _WINDOW / (_WINDOW + 2 * _FLANK)
        if _chance_of_so_many(end - start - 1, 2 * max(below, above), share) <= limit:
            yield start, end


def _chance_of_so_many(inside: int, outside: int, share: float) -> float:
    """Chernoff's bound on the binomial tail, when each falls inside with the chance `share`."""
    total = inside + outside
    if inside <= total * share:
        return 1.0
    pairs = ((inside, share), (outside, 1 - share))
    return exp(-sum(count * log(count / (total * p)) for count, p in pairs if count))
