"""Answers that match a classmate's key, and not the student's own, beyond what chance explains.

One number proves nothing: in a large class almost any wrong value is somebody's key. So only
several unexplained answers count, all near the same classmate's keys, and each is weighed by how
unusual it is once the earlier ones are known. Nothing here changes a mark.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import comb
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from grader.analysis.clusters import is_unexplained
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise
from grader.grading.results import ClassResults, StudentResult
from grader.marking.marks import Mark

if TYPE_CHECKING:
    import numpy as np

    Floats: TypeAlias = np.typing.NDArray[np.float64]
    Indices: TypeAlias = np.typing.NDArray[np.intp]

# Relative distances to a key. Givens lie on a grid, so under 0.1 % counts the same as 0.1 %.
_CLOSEST, _FARTHEST = 0.001, 0.01
_NEIGHBOURS = 32
"""How many keys on each side of an answer are tried, which keeps the search linear."""
_FALSE_ALARMS = 0.01
"""How many students chance alone may put in one report."""
_MOST_WEIGHED = 12
_LARGEST_SAMPLE = 500


class Match(NamedTuple):
    exercise: Exercise
    mark: Mark
    other_key: float


class Lookalike(NamedTuple):
    student: Student
    other: Student
    """Whose key it is. They need not have known."""
    matches: tuple[Match, ...]
    chance: float
    """That honest slips would come as near to the key of anyone in the class."""


def lookalikes(results: ClassResults) -> list[Lookalike]:
    """Least likely by chance first."""
    # Absent students are included, since a classmate may have worked from their sheet.
    students = [one for one in results.enrolled if all(part.marked for part in one.exercises)]
    numbers = [
        (index, place, exercise.quantities[name].unit.offset)
        for index, exercise in enumerate(results.exercises)
        for place, name in enumerate(exercise.asks)
        if name in exercise.quantities
    ]
    papers = (one.marked for one in students)
    marks = [[marked[index].marks[place] for index, place, _ in numbers] for marked in papers]
    suspects = [row for row, own in enumerate(marks) if sum(map(is_unexplained, own)) > 1]
    if not suspects or not has_variants(results):
        return []
    owners, _, offsets = zip(*numbers, strict=True)
    found = []
    for row, other, places, chance in _unlikely_matches(marks, offsets, suspects):
        asks = [(owners[place], marks[row][place].ask.name) for place in places]
        # Misreading one given leads honestly to the key of whoever has that value.
        if _givens_apart(students[row], students[other], asks) > 1:
            matches = tuple(
                Match(results.exercises[owners[p]], marks[row][p], marks[other][p].key)
                for p in places
            )
            found.append(Lookalike(students[row].student, students[other].student, matches, chance))
    return sorted(found, key=lambda one: one.chance)


def has_variants(results: ClassResults) -> bool:
    """Whether any two students were given different numbers."""
    for index in range(len(results.exercises)):
        parts = (result.exercises[index].marked for result in results.enrolled)
        givens = (marked.variant.data for marked in parts if marked)
        first = next(givens, None)
        if any(data is not first and data != first for data in givens):
            return True
    return False


def _givens_apart(one: StudentResult, other: StudentResult, asks: list[tuple[int, str]]) -> int:
    """In how many of the givens behind these asks two students differ."""
    differing = set()
    for index, name in asks:
        own, theirs = one.marked[index].variant, other.marked[index].variant
        behind = own.data.keys() & own.case.sources(name)
        differing |= {(index, given) for given in behind if own.data[given] != theirs.data[given]}
    return len(differing)


def _unlikely_matches(
    marks: Sequence[Sequence[Mark]], offsets: Sequence[float], suspects: Sequence[int]
) -> Iterator[tuple[int, int, list[int], float]]:
    """A student, a classmate, the places of the answers that match, and the chance of that."""
    import numpy as np

    zeros = np.array(offsets)
    keys = _logarithms(np.array([[mark.key for mark in own] for own in marks], float) - zeros)
    keys = np.nan_to_num(keys, nan=0.0)
    typed = [[m.value if is_unexplained(m) else np.nan for m in marks[row]] for row in suspects]
    answers = _logarithms(np.array(typed, float) - zeros)
    others = _nearest(answers, keys)
    gaps = np.abs(answers - keys[others])
    matched = gaps <= _FARTHEST
    unexplained = np.isfinite(answers).sum(axis=1)
    sample = keys[:: -(-len(keys) // _LARGEST_SAMPLE)]
    limit = _FALSE_ALARMS / len(suspects)
    groups: dict[tuple[int, ...], list[int]] = {}
    for index in np.flatnonzero(matched.sum(axis=1) > 1).tolist():
        groups.setdefault(tuple(np.flatnonzero(matched[index]).tolist()), []).append(index)
    for places, members in groups.items():
        # Chance had many tries: each classmate, with each choice of this many wrong answers.
        tries = np.array([float(comb(unexplained[i], len(places))) for i in members]) * len(keys)
        weighed = list(places[:_MOST_WEIGHED])
        widths = np.maximum(gaps[members][:, weighed].max(axis=1), _CLOSEST)
        chances = tries * _share_as_near(sample[:, weighed], answers[members][:, weighed], widths)
        for index, chance in zip(members, chances.tolist(), strict=True):
            if chance <= limit:
                yield suspects[index], int(others[index]), list(places), chance


def _logarithms(values: Floats) -> Floats:
    """Of the sizes, so that a gap is a relative distance; NaN for zero."""
    import numpy as np

    return np.log(np.where(np.isfinite(values) & (values != 0), np.abs(values), np.nan))


def _nearest(answers: Floats, keys: Floats) -> Indices:
    """For each row of answers, the row of keys that matches most of them, and most closely."""
    import numpy as np

    best, least = np.zeros(len(answers), np.intp), np.full(len(answers), np.inf)
    # Search from each of a student's first three answers, as one may have been miscopied.
    known = np.isfinite(answers)
    leads = known & (known.cumsum(axis=1) <= 3)
    for place in range(keys.shape[1]):
        rows = np.flatnonzero(leads[:, place])
        order, own = np.argsort(keys[:, place], kind="stable"), answers[rows]
        middle = np.searchsorted(keys[order, place], own[:, place])
        for step in range(-_NEIGHBOURS, _NEIGHBOURS):
            tried = order[np.clip(middle + step, 0, len(order) - 1)]
            gaps = np.abs(own - keys[tried])
            misfit = np.where(gaps <= _FARTHEST, gaps, 1.0).sum(axis=1)
            better = misfit < least[rows]
            best[rows[better]], least[rows[better]] = tried[better], misfit[better]
    return best


def _share_as_near(keys: Floats, answers: Floats, widths: Floats) -> Floats:
    """For each row of answers, the share of all keys that would lie within its width on every ask.

    Keys depend on each other, as T = f N does on N. So each ask is first predicted from the earlier
    ones by least squares, and only what is left over counts.
    """
    import numpy as np

    centre = keys.mean(axis=0)
    keys, answers, share = keys - centre, answers - centre, np.ones(len(answers))
    for place in range(keys.shape[1]):
        slopes = np.linalg.lstsq(keys[:, :place], keys[:, place], rcond=1e-6)[0]
        left = np.sort(keys[:, place] - keys[:, :place] @ slopes)
        own = answers[:, place] - answers[:, :place] @ slopes
        share *= _share_within(left, own, widths * np.sqrt(1 + slopes @ slopes))
    return share


def _share_within(values: Floats, centres: Floats, widths: Floats) -> Floats:
    """By counting the sorted values, or where they are too sparse for that, by their density."""
    import numpy as np

    inside = np.searchsorted(values, centres + widths) - np.searchsorted(values, centres - widths)
    middle, reach = np.searchsorted(values, centres), max(2, round(len(values) ** 0.5 / 2))
    low, high = np.maximum(middle - reach, 0), np.minimum(middle + reach, len(values) - 1)
    expected = (high - low) * 2 * widths / np.maximum(values[high] - values[low], 1e-12)
    # Take off one for the matched classmate, whose key is inside because it was picked for that.
    share: Floats = np.maximum(inside - 1, expected) / len(values)
    return np.minimum(share, 1.0)
