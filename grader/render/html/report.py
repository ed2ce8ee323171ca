"""The teacher's report on a class."""

from collections.abc import Callable, Sequence
from math import floor, log10
from typing import Generic, NamedTuple, TypeVar

from grader.analysis.clusters import Cluster, clusters
from grader.analysis.lookalikes import Lookalike, has_variants, lookalikes
from grader.analysis.statistics import (
    AskFigures,
    MistakeCount,
    Spread,
    ask_figures,
    columns,
    mistake_counts,
    spread,
)
from grader.assignment.roster import Student
from grader.drawing.bars import histogram_svg
from grader.exercise.exercise import Ask, Exercise
from grader.files.names import file_stems
from grader.grading.results import AnswerResult, ClassResults, StudentResult
from grader.quantities.write import write_number
from grader.render.causes import advice
from grader.render.html.environment import render
from grader.render.html.pages import default_title
from grader.render.language import N_, tr
from grader.responses.attempt import Doubt, Notice

T = TypeVar("T")
MOST_STUDENTS, MOST_LISTED = 1000, 200
DOUBTS: dict[Doubt, str] = {
    "cells": N_("The row does not fit the headings."),
    "mangled": N_("A spreadsheet turned the answer into a date or an error."),
    "percent": N_("A spreadsheet may have divided the answer by 100."),
    "repeated": N_("It was answered twice in one file."),
    "unfinished": N_("The attempt was never submitted."),
    "fault": N_("The grader failed on it."),
}
# The other kinds of notice have lists of their own.
_OTHER_NOTICES = ("excused", "late", "matched", "row", "column", "override", "values")


class Capped(Generic[T]):
    """The start of a list that may be too long for a page."""

    def __init__(self, items: Sequence[T], most: int = MOST_LISTED) -> None:
        self.shown, self.total = items[:most], len(items)


class Flagged(NamedTuple):
    student: Student
    exercise: Exercise
    answer: AnswerResult


class ReportView(NamedTuple):
    """All that the macro `report` of report_parts.html shows. Its styles are in report.css."""

    results: ClassResults
    lang: str
    link: Callable[[Student], str]
    """The address of a student's feedback, or nothing."""
    graded: int
    spread: Spread | None
    asks: list[AskFigures]
    mistakes: Capped[MistakeCount]
    clusters: Capped[Cluster]
    review: Capped[Flagged]
    faults: Capped[Notice]
    absent: Capped[StudentResult]
    unknown: Capped[StudentResult]
    repeated: Capped[StudentResult]
    notices: Capped[Notice]
    has_variants: bool
    lookalikes: Capped[Lookalike]
    students: Capped[StudentResult]

    def histogram(self) -> str:
        assert self.spread
        lang, edges, counts = self.lang, self.spread.edges, self.spread.counts
        title = tr(lang, "The spread of scores")
        return histogram_svg(title, tr(lang, "Score"), tr(lang, "Students"), edges, counts, lang)

    def advice(self, mistake: MistakeCount) -> str:
        return advice(mistake.cause, mistake.exercise, self.lang)

    def value(self, ask: Ask, value: object) -> str:
        return ask.type.write(value, self.lang)

    def number(self, x: float, figures: int = 3) -> str:
        return write_number(x, self.lang, figures, trim=False)

    def fixed(self, x: float) -> str:
        """To two decimals, for a column."""
        text = f"{round(x, 2) + 0.0:.2f}".replace("-", "−")
        return text.replace(".", ",") if self.lang == "it" else text

    def odds(self, chance: float) -> str:
        """The N of "less than 1 in N". The estimate is too rough for more than its order."""
        return write_number(10.0 ** floor(-log10(max(chance, 1e-6)) + 1e-9), self.lang, 7)

    def why_flagged(self, answer: AnswerResult) -> str:
        if answer.override:
            return tr(self.lang, "The answer has changed since you set its mark.")
        if answer.doubt:
            return tr(self.lang, DOUBTS[answer.doubt])
        if answer.mark and answer.mark.made_up:
            return tr(self.lang, "It looks made up, and other answers earn marks from it.")
        if answer.mark and (words := answer.mark.answer.reading.aside):
            return tr(self.lang, "“{words}” was not marked, and may give a sign.", words=words)
        return tr(self.lang, "It is right only if its separator is a decimal mark.")


def report_page(results: ClassResults, lang: str) -> str:
    """The self-contained report.html, which links to the pages in feedback/ beside it."""
    stems = file_stems(result.student.id for result in results.enrolled)
    view = report_view(results, lang, lambda student: f"feedback/{stems[student.id]}.html")
    title = results.title or default_title(results.exercises, lang)
    return render("report.html", lang, title=title, view=view)


def report_view(
    results: ClassResults, lang: str, link: Callable[[Student], str] = lambda _: ""
) -> ReportView:
    enrolled, by_ask = results.enrolled, columns(results)
    scores = [result.score for result in results.in_state("graded")]
    flagged = [
        Flagged(result.student, part.exercise, answer)
        for result in enrolled
        for part in result.exercises
        for answer in part.answers
        if answer.review and answer.doubt != "fault"
    ]
    return ReportView(
        results,
        lang,
        link,
        graded=len(scores),
        spread=spread(scores, results.max),
        asks=[ask_figures(column) for column in by_ask],
        mistakes=Capped(mistake_counts(by_ask)),
        clusters=Capped(clusters(by_ask)),
        review=Capped(flagged),
        faults=Capped([one for one in results.notices if one.kind == "fault"]),
        absent=Capped(results.in_state("absent")),
        unknown=Capped(results.in_state("unknown")),
        repeated=Capped([result for result in enrolled if len(result.attempts) > 1]),
        notices=Capped([one for one in results.notices if one.kind in _OTHER_NOTICES]),
        has_variants=has_variants(results),
        lookalikes=Capped(lookalikes(results)),
        students=Capped(enrolled, MOST_STUDENTS),
    )
