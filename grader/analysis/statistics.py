"""The spread of a class's scores, how each ask went, and which mistakes were made."""

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from grader.answers.comparison import Status
from grader.exercise.exercise import Ask, Exercise
from grader.grading.results import AnswerResult, ClassResults
from grader.marking.marks import Cause

FEWEST_TO_CORRELATE = 5
_MOST_BARS = 16


class Spread(NamedTuple):
    mean: float
    deviation: float
    quartiles: tuple[float, float, float]
    lowest: float
    highest: float
    edges: list[float]
    counts: list[int]
    """`counts[i]` scores lie from `edges[i]` up to `edges[i + 1]`."""


class AskAnswers(NamedTuple):
    """The answers to one ask, of everyone who tried its exercise and could be marked."""

    exercise: Exercise
    ask: Ask
    answers: list[AnswerResult]
    totals: list[float]
    """Each of those students' points over all asks, before weights and penalties."""


class AskFigures(NamedTuple):
    exercise: Exercise
    ask: Ask
    tried: int
    correct: int
    carried: int
    blank: int
    success: float | None
    """The share of its points that were earned."""
    discrimination: float | None


class MistakeCount(NamedTuple):
    exercise: Exercise
    cause: Cause
    students: int
    asks: tuple[str, ...]
    rivals_key: bool
    """On some ask, more students gave this mistake's value than gave the key."""


def spread(scores: Sequence[float], most: float) -> Spread | None:
    if not scores:
        return None
    lowest, highest = min(scores), max(scores)
    twice = [*scores, *scores] if len(scores) == 1 else scores
    lower, median, upper = statistics.quantiles(twice, n=4, method="inclusive")
    # Bars are centred on round scores, where most scores lie.
    step = _bar_width(max(most, highest) - min(lowest, 0))
    places = Counter(floor(score / step + 0.5) for score in scores)
    bars = range(min(0, *places), max(floor(most / step + 0.5), *places) + 1)
    return Spread(
        statistics.fmean(scores),
        statistics.pstdev(scores),
        (lower, median, upper),
        lowest,
        highest,
        [(bar - 0.5) * step for bar in (*bars, bars.stop)],
        [places[bar] for bar in bars],
    )


def _bar_width(span: float) -> float:
    if 2 <= span <= _MOST_BARS or not span:
        return 1.0
    power = 10.0 ** (ceil(log10(span / _MOST_BARS)) - 1)
    return next(m * power for m in (2, 5, 10, 20) if m * power * _MOST_BARS >= span)


def columns(results: ClassResults) -> list[AskAnswers]:
    graded = results.in_state("graded", "fault")
    totals = [sum(part.points for part in result.exercises) for result in graded]
    found = []
    for index, exercise in enumerate(results.exercises):
        parts = [result.exercises[index] for result in graded]
        tried = [row for row, part in enumerate(parts) if part.attempt and part.marked]
        theirs = [totals[row] for row in tried]
        found += [
            AskAnswers(exercise, ask, [parts[row].answers[place] for row in tried], theirs)
            for place, ask in enumerate(exercise.asks.values())
        ]
    return found


def ask_figures(column: AskAnswers) -> AskFigures:
    points = [answer.points for answer in column.answers]
    statuses = Counter(answer.mark.status for answer in column.answers if answer.mark)
    on_offer = len(points) * column.ask.points
    return AskFigures(
        column.exercise,
        column.ask,
        len(points),
        statuses[Status.CORRECT],
        statuses[Status.FOLLOW_THROUGH],
        statuses[Status.BLANK],
        sum(points) / on_offer if on_offer else None,
        item_rest_correlation(points, column.totals),
    )


def item_rest_correlation(points: Sequence[float], totals: Sequence[float]) -> float | None:
    """Pearson's r between an ask's points and the rest of the total; None if either is constant."""
    rest = [total - own for own, total in zip(points, totals, strict=True)]
    if len(points) < FEWEST_TO_CORRELATE or any(max(x) - min(x) < 1e-9 for x in (points, rest)):
        return None
    return statistics.correlation(points, rest)


def mistake_counts(all_columns: Sequence[AskAnswers]) -> list[MistakeCount]:
    """Commonest first. A student counts once for a mistake, however many answers it spoilt."""
    counts = [
        count
        for exercise in dict.fromkeys(column.exercise for column in all_columns)
        for count in _mistakes_in([one for one in all_columns if one.exercise is exercise])
    ]
    return sorted(counts, key=lambda count: -count.students)


def _mistakes_in(own_columns: Sequence[AskAnswers]) -> Iterator[MistakeCount]:
    causes: dict[str, Cause] = {}
    made: dict[str, dict[str, list[int]]] = {}
    correct: Counter[str] = Counter()
    for column in own_columns:
        marks = [answer.mark for answer in column.answers]
        correct[column.ask.name] = sum(1 for one in marks if one and one.status is Status.CORRECT)
        for row, mark in enumerate(marks):
            if mark and mark.causes:
                # Students differ in which factor, say, they left out.
                cause = causes.setdefault(mark.causes[0].id, mark.causes[0]._replace(names=()))
                made.setdefault(cause.id, {}).setdefault(column.ask.name, []).append(row)
    for id_, by_ask in made.items():
        students = len(set().union(*by_ask.values()))
        rivals = any(len(rows) > max(correct[name], 4) for name, rows in by_ask.items())
        yield MistakeCount(own_columns[0].exercise, causes[id_], students, tuple(by_ask), rivals)
