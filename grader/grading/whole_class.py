"""Grading a whole class, and telling the teacher about everyone who is out of the ordinary."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta

from grader._errors import GraderError, at, suggest
from grader._text import translated
from grader.assignment.folder import Assignment, Progress
from grader.assignment.overrides import DUE, Override
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise
from grader.exercise.ranges import Grid, Range
from grader.grading.results import ClassResults, StudentResult
from grader.grading.student import grade_student, in_order
from grader.model.variables import Datum
from grader.quantities.unit import Amount
from grader.responses.asks import asks_of
from grader.responses.attempt import Attempt, Notice, Responses, Submission
from grader.responses.matching import match_by_id, match_roster
from grader.tables.read import quoted, shortened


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
        matched = match_roster(responses.submissions, work.students, rules.matches)
    else:
        work.stated.key  # noqa: B018 (a case with no key is the teacher's error, not a fault)
        exercises, title = (work,), ""
        matched = match_by_id(responses.submissions)
    _check_weights(rules, exercises)
    notices = [*responses.notices, *_missing_columns(exercises, responses), *matched.notices]
    results = []
    for student in progress(list(matched.known)):
        variants = work.variants(student.id) if isinstance(work, Assignment) else [work.stated]
        own = overrides.get(student.id, ())
        attempts = _attempts(student, matched.known[student], rules, own)
        results.append(grade_student(student, variants, attempts, rules, own, lang))
        notices += notices_about(results[-1], rules)
        each(results[-1])
    notices += _untimed(results, rules)
    if isinstance(work, Assignment):
        notices += _outdated_values(exercises, results)
    most = sum(one.points * rules.weight(one.id) for one in exercises)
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
    due = next((one.due for one in overrides if one.ask == DUE and one.due), None)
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


def _missing_columns(exercises: Sequence[Exercise], responses: Responses) -> Iterator[Notice]:
    present = {ask_id for one in responses.submissions for ask_id in one.attempt.answers}
    asks = asks_of(exercises)
    if missing := [asks.name(ask_id) for ask_id in asks.ids if ask_id not in present]:
        message = f"Nothing was found for {quoted(missing)}: it is blank for all."
        if responses.ignored:
            message += f" If a column holds it, add --column 'HEADING={missing[0]}'."
        yield Notice("column", message)


def _untimed(results: Sequence[StudentResult], rules: Policy) -> Iterator[Notice]:
    if rules.due is None:
        return
    answered = [result for result in results if any(part.attempt for part in result.exercises)]
    untimed = [r for r in answered if any(p.attempt and not p.attempt.time for p in r.exercises)]
    if untimed and len(untimed) == len(answered):
        message = "There is a due date, but no time of submission was read, so nobody is late."
        yield Notice("column", f"{message} Name its column with --column 'HEADING=time'.")
        return
    for result in untimed:
        message = f"{result.student.label}, in {result.source}, has no time, and counts as on time."
        yield Notice("late", message, result.student.id, result.source)


def _outdated_values(
    exercises: Sequence[Exercise], results: Sequence[StudentResult]
) -> Iterator[Notice]:
    """Say where an exercise, as it stands now, would not have issued the values that it did."""
    for index, exercise in enumerate(exercises):
        parts = [(result.student.id, result.exercises[index].marked) for result in results]
        variants = [(id_, marked.variant) for id_, marked in parts if marked]
        unfit = {}
        for name, given in exercise.givens.items():
            outside = {d for d in {v.data[name] for _, v in variants} if not _offers(given, d)}
            ids = [id_ for id_, v in variants if v.data[name] in outside] if outside else []
            unfit[f"the given {name}"] = ids
        if exercise.requires:
            unfit["a requirement"] = [id_ for id_, variant in variants if variant.refusal()]
        for what, ids in unfit.items():
            if ids:
                yield Notice(
                    "values",
                    f"In {exercise.path.name}, {what} no longer fits the values issued to "
                    f"{quoted(ids, 5)} ({len(ids)} in all). They were marked on the values issued.",
                )


def _offers(given: Range, datum: Datum) -> bool:
    values = given.values
    if not isinstance(datum, Amount):
        return datum in values
    if isinstance(values, Grid):
        place = round((values.unit.from_si(datum.si) - float(values.start)) / float(values.step))
        values = (values[min(max(place, 0), len(values) - 1)],)
    return any(isinstance(one, Amount) and math.isclose(one.si, datum.si) for one in values)


def notices_about(result: StudentResult, rules: Policy) -> Iterator[Notice]:
    """What a teacher should know about one student's result."""
    who, source = result.student.label, result.source
    id_ = result.student.id
    if result.state == "absent":
        yield Notice("absent", f"{who} handed in nothing.", id_)
    if len(result.attempts) > 1:
        places = ", ".join(attempt.source for attempt in result.attempts)
        message = f"{who} is listed {_times(len(result.attempts))}, in {shortened(places, 200)}."
        yield Notice("repeated", f"{message} Counted: {source} ({rules.policy}).", id_, source)
    if any(part.attempt and not part.attempt.finished for part in result.exercises):
        message = f"{who}, in {source}, never finished. What they had typed was marked."
        yield Notice("row", message, id_, source)
    if late := result.late:
        share = max(part.penalty for part in result.exercises)
        cost = f"and loses {share * 100:g} %" if share else "with no penalty"
        yield Notice("late", f"{who}, in {source}, is {_span(late)} late, {cost}.", id_, source)
    for part in result.exercises:
        if part.fault:
            message = f"{who} could not be marked on {part.exercise.id}: {part.fault}"
            yield Notice("fault", shortened(message, 500), id_, source)
    yield from _stale_overrides(result)


def _stale_overrides(result: StudentResult) -> Iterator[Notice]:
    answers = {(p.exercise.id, a.ask.name): a for p in result.exercises for a in p.answers}
    for override in result.overrides:
        answer = answers.get((override.exercise, override.ask))
        if not override.exercise:
            continue
        if answer is None:
            fate = "is for something that is no longer asked, and has no effect"
        elif answer.review:
            was, now = shortened(override.typed or ""), shortened(answer.typed)
            fate = f"was made for '{was}', and still applies to the new answer '{now}'"
        elif answer.points > answer.ask.points:
            fate = f"gives more than the {answer.ask.points:g} that it is now worth"
        else:
            continue
        message = f"The override of {override.target} for {result.student.label} {fate}."
        yield Notice("override", message, result.student.id, result.source)


def _times(count: int) -> str:
    return "twice" if count == 2 else f"{count} times"


def _span(late: timedelta) -> str:
    minutes = -(-late // timedelta(minutes=1))
    parts = ((minutes // 1440, "d"), (minutes // 60 % 24, "h"), (minutes % 60, "min"))
    return " ".join(f"{count} {unit}" for count, unit in parts if count)
