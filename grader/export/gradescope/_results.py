"""A student's marks as Gradescope's results.json. All is plain text, so nothing typed is markup."""

from collections.abc import Iterator, Sequence
from typing import Any

from grader._text import translated
from grader.exercise.exercise import Variant
from grader.grading.results import ExerciseResult, StudentResult
from grader.quantities.write import write_number
from grader.render.html.environment import printable
from grader.render.html.pages import feedback_view, student_notes
from grader.render.language import tr
from grader.render.prose import plain_maths
from grader.render.text.writer import solution_text
from grader.render.views import AnswerView, answer_view


def results(
    result: StudentResult, remarks: Sequence[str], lang: str, withhold: str, visibility: str
) -> dict[str, Any]:
    """Verdicts show at once. Keys wait for `visibility`, since a student can upload again."""
    tests = [test for part in result.exercises for test in _tests(part, result, lang)]
    for part in result.exercises if withhold != "key" and visibility != "hidden" else ():
        if part.marked:
            tests.append(_key_test(part, part.marked.variant, lang, withhold, visibility))
    score, most = (write_number(round(x, 2), lang, 9) for x in (result.score, result.max))
    lines = [f"{tr(lang, 'Score')}: {score} / {most}", *student_notes(result, lang)]
    if any(part.fault for part in result.exercises):
        lines[0] = tr(lang, "The grader failed. Your teacher will mark this work.")
    lines += dict.fromkeys(
        note for part in result.exercises for note in feedback_view(part, lang, "key").notes
    )
    return {
        "score": result.score,
        "output": "\n".join([*lines, *remarks]),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests,
        "extra_data": {"state": result.state, "student": result.student.id},
    }


def _tests(part: ExerciseResult, result: StudentResult, lang: str) -> Iterator[dict[str, Any]]:
    exercise = part.exercise
    prefix = f"{exercise.id}." if len(result.exercises) > 1 else ""
    for answer in part.answers:
        ask, label = answer.ask, plain_maths(translated(answer.ask.label, lang))
        yield {
            "name": prefix + ask.name + (f": {label}" if label else ""),
            "score": round(answer.points * part.weight * (1 - part.penalty), 9),
            "max_score": round(ask.points * part.weight, 9),
            "status": "passed" if _passed(answer.points, ask.points, answer.status) else "failed",
            "output": "\n".join(
                _verdict(answer_view(answer, exercise, lang, key=False, plain=True), lang)
            ),
            "visibility": "visible",
            "extra_data": {
                "exercise": exercise.id,
                "ask": ask.name,
                "status": answer.status,
                "mistake": answer.mistake,
                "review": answer.review,
            },
        }


def _passed(points: float, most: float, status: str) -> bool:
    return points >= most if most else status in ("correct", "follow-through")


def _verdict(view: AnswerView, lang: str) -> Iterator[str]:
    yield view.verdict
    if view.typed.strip():
        yield f"{tr(lang, 'You typed')}: {printable(view.typed)}"
    if view.read_as:
        yield f"{tr(lang, 'Read as')}: {view.read_as}"
    yield from map(plain_maths, view.reasons)
    yield from (printable(remark, 2100) for remark in view.remarks)


def _key_test(
    part: ExerciseResult, variant: Variant, lang: str, withhold: str, visibility: str
) -> dict[str, Any]:
    views = (
        answer_view(answer, part.exercise, lang, key=True, plain=True) for answer in part.answers
    )
    lines = [line for view in views for line in _key(view, lang)]
    if withhold == "nothing":
        lines += ["", tr(lang, "Worked solution"), *solution_text(variant, lang, plain_maths)]
    return {
        "name": f"{tr(lang, 'Answer key')}: {translated(part.exercise.title, lang)}",
        "score": 0,
        "max_score": 0,
        "status": "passed",
        "output": "\n".join(lines),
        "visibility": visibility,
    }


def _key(view: AnswerView, lang: str) -> Iterator[str]:
    yield f"{view.ask.name} = {view.key}"
    if view.own_key:
        yield f"    {tr(lang, 'With your working')}: {view.own_key}"
    if view.band:
        yield f"    {tr(lang, 'Accepted')}: {view.band}"
