"""The self-contained pages: a student's sheet, their feedback, and the key."""

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from grader._text import translated
from grader.assignment.overrides import MINIMUM, TOTAL
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise, Variant
from grader.grading.results import ExerciseResult, StudentResult
from grader.quantities.write import write_number
from grader.render.document import (
    ProblemDocument,
    SolutionDocument,
    problem_document,
    sheet_advice,
    solution_document,
)
from grader.render.formulas import equation, shared_formulas
from grader.render.html.environment import environment, macros, render
from grader.render.html.slips import with_slip
from grader.render.html.working import formulas, solution_html
from grader.render.language import tr
from grader.render.prose import value_text
from grader.render.views import AnswerView, answer_view


class FeedbackView(NamedTuple):
    """One exercise of a feedback page."""

    result: ExerciseResult
    problem: ProblemDocument | None
    answers: list[AnswerView]
    notes: list[str]
    solution: SolutionDocument | None


class _Section(NamedTuple):
    title: str
    score: float
    most: float
    notes: tuple[str, ...]
    is_stated: bool
    is_worked: bool


def sheet_page(student: Student, variants: Sequence[Variant], lang: str, title: str = "") -> str:
    return render(
        "sheet.html",
        lang,
        title=title or default_title([variant.exercise for variant in variants], lang),
        student=student,
        problems=[problem_document(variant, lang) for variant in variants],
        advice=sheet_advice([variant.exercise for variant in variants], lang),
    )


def feedback_pages(
    students: Sequence[tuple[StudentResult, str]], lang: str, title: str = ""
) -> list[bytes]:
    """With each goes what to withhold: "nothing", the "solution", or the "key" and the solution."""
    parts = [(part, withhold) for result, withhold in students for part in result.exercises]
    views = iter(_feedback_views(parts, lang))
    return [_page(one, list(islice(views, len(one.exercises))), lang, title) for one, _ in students]


def _page(result: StudentResult, views: list[FeedbackView], lang: str, title: str) -> bytes:
    show = macros(lang)
    marks, solved, sections = [], [], []
    for part, problem, answers, notes, solution in views:
        name = translated(part.exercise.title, lang)
        shows = problem is not None, solution is not None
        sections.append(_Section(name, part.score, part.max, tuple(notes), *shows))
        marks.append(show.answers(answers))
        if problem:
            solved += [show.problem(problem), solution_html(solution) if solution else ""]
    fillings = [show.who(result.student), *marks, *solved]
    title = title or default_title([part.exercise for part in result.exercises], lang)
    notes = student_notes(result, lang)
    score = None if result.state == "excused" else result.score
    frame = _frame(lang, title, score, result.max, tuple(notes), tuple(sections))
    filled = [text.encode(errors="replace") for text in (*fillings, "")]
    return b"".join(chain.from_iterable(zip(frame, filled, strict=True)))


@lru_cache(maxsize=256)  # Everyone with the same score has the same frame.
def _frame(
    lang: str,
    title: str,
    score: float | None,
    most: float,
    notes: tuple[str, ...],
    sections: tuple[_Section, ...],
) -> list[bytes]:
    context = {"title": title, "score": score, "most": most, "notes": notes, "sections": sections}
    return render("feedback.html", lang, gap="\0", **context).encode(errors="replace").split(b"\0")


def feedback_view(part: ExerciseResult, lang: str, withhold: str) -> FeedbackView:
    return _feedback_views([(part, withhold)], lang)[0]


def _feedback_views(parts: Sequence[tuple[ExerciseResult, str]], lang: str) -> list[FeedbackView]:
    # One stage at a time for all of them is quicker, as its code stays in the processor's cache.
    problems = [problem_document(p.marked.variant, lang) if p.marked else None for p, _ in parts]
    solutions = [
        solution_document(p.marked.variant, lang) if p.marked and withhold == "nothing" else None
        for p, withhold in parts
    ]
    answers = [
        [answer_view(one, p.exercise, lang, key=withhold != "key") for one in p.answers]
        for p, withhold in parts
    ]
    views = []
    for (part, _), problem, solution, own in zip(parts, problems, solutions, answers, strict=True):
        if part.marked and solution:
            variant = part.marked.variant
            solution = solution._replace(anchor=f"{quote(part.exercise.id)}.")
            pairs = zip(own, part.answers, strict=True)
            own = [with_slip(view, one.mark, variant, solution, lang) for view, one in pairs]
        views.append(FeedbackView(part, problem, own, _exercise_notes(part, lang), solution))
    return views


def _exercise_notes(part: ExerciseResult, lang: str) -> list[str]:
    notes = []
    if part.weight != 1:
        weight = write_number(part.weight, lang)
        notes.append(
            tr(lang, "The points of this exercise are multiplied by {weight}.", weight=weight)
        )
    if part.penalty:
        share = write_number(100 * part.penalty, lang)
        notes.append(
            tr(lang, "It was handed in late, which costs {share} % of its marks.", share=share)
        )
    return notes


def student_notes(result: StudentResult, lang: str) -> list[str]:
    notes = [tr(lang, "No answers were received from you.")] if result.state == "absent" else []
    for override in result.overrides:
        reason = override.reason
        if override.excused:
            return [tr(lang, "You are excused from this assignment: {reason}", reason=reason)]
        if override.target == TOTAL:
            notes.append(tr(lang, "Your teacher set the total: {reason}", reason=reason))
        elif override.target == MINIMUM and result.raised_to(override):
            notes.append(
                tr(lang, "Your total was kept at this higher mark: {reason}", reason=reason)
            )
    return notes


def key_page(
    issued: Sequence[tuple[Student, Sequence[Variant]]],
    lang: str,
    title: str = "",
    *,
    solutions: bool = False,
) -> Iterator[str]:
    """A table for each exercise with a line per student, and then perhaps every worked solution.

    It comes in pieces, since a large class's solutions run to a hundred megabytes.
    """
    exercises = [variant.exercise for variant in issued[0][1]] if issued else []
    tables = [
        (
            exercise,
            shared := _shared_formulas(exercise, (own[index] for _, own in issued), lang),
            varied := [name for name, given in exercise.givens.items() if len(given.values) > 1],
            [(student, *_key_cells(own[index], shared, varied, lang)) for student, own in issued],
        )
        for index, exercise in enumerate(exercises)
    ]
    worked = (
        (student, [(problem_document(one, lang), solution_document(one, lang)) for one in variants])
        for student, variants in (issued if solutions else ())
    )
    title = title or default_title(exercises, lang)
    template = environment(lang).get_template("key.html")
    return template.generate(title=title, tables=tables, worked=worked)


def _shared_formulas(
    exercise: Exercise, variants: Iterable[Variant], lang: str
) -> dict[str, Markup]:
    shared = shared_formulas(variants).items()
    return {name: Markup(formulas(equation(name, tree, exercise, lang))) for name, tree in shared}


def _key_cells(
    variant: Variant, shared: Container[str], varied: list[str], lang: str
) -> tuple[list[str], list[str]]:
    asks = variant.asks
    return (
        [
            asks[name].type.write(key, lang)
            for name, key in variant.key.items()
            if name not in shared
        ],
        [value_text(variant, name, lang) for name in varied],
    )


def default_title(exercises: Iterable[Exercise], lang: str) -> str:
    titles = [translated(exercise.title, lang) for exercise in exercises]
    return titles[0] if len(titles) == 1 else tr(lang, "Exercises")
