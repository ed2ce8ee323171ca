"""Grading a whole class: matching the responses to the students, and marking each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from grader._errors import GraderError, at, suggest
from grader._text import translated
from grader.assignment.folder import Assignment, Progress
from grader.assignment.overrides import Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise
from grader.grading._key_fit import KeyFit
from grader.grading._notices import (
    missing_columns,
    missing_times,
    notices_about,
    outdated_options,
    outdated_values,
)
from grader.grading.results import ClassResults, StudentResult
from grader.grading.student import grade_student, in_order
from grader.responses.attempt import Attempt, Responses, Submission
from grader.responses.matching import match_by_id, match_roster


def grade_class(
    work: Assignment | Exercise,
    responses: Responses,
    rules: Policy,
    overrides: Mapping[str, Sequence[Override]],
    lang: str = "en",
    progress: Progress = iter,
    each: Callable[[StudentResult], object] = lambda _: None,
) -> ClassResults:
    """Mark everyone against their own values, or against an exercise's stated case.

    `each` is given the result of each student of the class as soon as it is there.
    """
    if isinstance(work, Assignment):
        exercises, title = work.exercises, work.title
        matched = match_roster(
            responses.submissions, work.students, rules.matches, KeyFit(work, lang)
        )
    else:
        work.stated.key  # noqa: B018 (raises now if the stated case has no key)
        exercises, title = (work,), ""
        matched = match_by_id(responses.submissions)
    _check_weights(rules, exercises)
    notices = [*responses.notices, *missing_columns(exercises, responses), *matched.notices]
    results = []
    for student in progress(list(matched.known)):
        variants = work.variants(student.id) if isinstance(work, Assignment) else [work.stated]
        own = overrides.get(student.id, ())
        attempts = _attempts(student, matched.known[student], rules, own)
        results.append(grade_student(student, variants, attempts, rules, own, lang))
        notices += notices_about(results[-1], rules)
        each(results[-1])
    notices += missing_times([one for one in results if one.state != "excused"], rules)
    if isinstance(work, Assignment):
        notices += outdated_values(exercises, results)
        notices += outdated_options(exercises, results)
    most = rules.maximum(exercises)
    results += [
        StudentResult(student, "unknown", 0.0, most, attempts=(submission.attempt,))
        for student, submission in matched.unknown
    ]
    title = title or ", ".join(translated(exercise.title, lang) for exercise in exercises)
    return ClassResults(exercises, tuple(results), tuple(notices), rules, title)


def _check_weights(rules: Policy, exercises: Sequence[Exercise]) -> None:
    ids = [exercise.id for exercise in exercises]
    for name in rules.weights:
        if name not in ids:
            with at(f"--weight {name}"):
                raise GraderError(f"there is no such exercise here.{suggest(name, ids)}")


def _attempts(
    student: Student,
    submissions: Sequence[Submission],
    rules: Policy,
    overrides: Sequence[Override],
) -> list[Attempt]:
    """The attempts, unless a date that can be read two ways would change their order or cost."""
    submissions = [one for one in submissions if not _is_placeholder(one.attempt)]
    attempts = [one.attempt for one in submissions]
    if not any(one.other_time for one in submissions):
        return attempts
    due = rules.due_for(overrides)
    swapped = [replace(one.attempt, time=one.other_time or one.attempt.time) for one in submissions]
    first, second = (
        [(one.source, rules.lateness(one.time, due)) for one in in_order(reading, rules.due)]
        for reading in (attempts, swapped)
    )
    if first != second:
        unclear = next(one for one in submissions if one.other_time)
        raise GraderError(
            f"{unclear.attempt.source}: the date '{unclear.person['time']}' could be day/month or "
            f"month/day, and it matters for {student.label}. Add --dates dmy or --dates mdy."
        )
    return attempts


def _is_placeholder(attempt: Attempt) -> bool:
    """Whether a row only lists its student, as in a workbook that nobody filled in."""
    return not (any(attempt.answers.values()) or attempt.time or attempt.doubts)
