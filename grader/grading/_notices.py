"""What to tell the teacher about the students and columns that are out of the ordinary."""

import math
from collections.abc import Iterator, Sequence
from datetime import timedelta

from grader.answers.choice import Choice
from grader.assignment.policy import Policy
from grader.exercise.exercise import Exercise
from grader.exercise.ranges import Grid, Range
from grader.grading.results import StudentResult
from grader.grading.student import spared_late_work
from grader.model.variables import Datum
from grader.quantities.unit import Amount
from grader.responses.asks import asks_of
from grader.responses.attempt import Notice, Responses
from grader.tables.read import quoted, shortened


def missing_columns(exercises: Sequence[Exercise], responses: Responses) -> Iterator[Notice]:
    present = {ask_id for one in responses.submissions for ask_id in one.attempt.answers}
    asks = asks_of(exercises)
    if missing := [asks.name(ask_id) for ask_id in asks.ids if ask_id not in present]:
        message = f"Nothing was found for {quoted(missing)}: it is blank for all."
        if responses.ignored:
            message += f" If a column holds it, add --column 'HEADING={missing[0]}'."
        yield Notice("column", message)


def missing_times(results: Sequence[StudentResult], rules: Policy) -> Iterator[Notice]:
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


def outdated_values(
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


def outdated_options(
    exercises: Sequence[Exercise], results: Sequence[StudentResult]
) -> Iterator[Notice]:
    """Say where a correction has left students with no right option."""
    for index, exercise in enumerate(exercises):
        parts = [(result.student.id, result.exercises[index].marked) for result in results]
        for name in exercise.choices:
            types = ((id_, marked.variant.asks[name].type) for id_, marked in parts if marked)
            if ids := [id_ for id_, one in types if isinstance(one, Choice) and not one.right]:
                yield Notice(
                    "values",
                    f"In {exercise.path.name}, the key of {name} is now none of the options issued "
                    f"to {quoted(ids, 5)} ({len(ids)} in all). Whoever of them tried the exercise "
                    "gets its points. To give them to the whole class, run `grader override "
                    f"DIR all {exercise.id}.{name} full`.",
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
    if result.state == "excused":
        unmarked = " What they handed in does not count." if result.attempts else ""
        yield Notice("excused", f"{who} is excused.{unmarked}", id_)
        return
    if len(result.attempts) > 1:
        places = ", ".join(attempt.source for attempt in result.attempts)
        message = f"{who} is listed {_times(len(result.attempts))}, in {shortened(places, 200)}."
        why = "late work would earn no more" if spared_late_work(result, rules) else rules.policy
        yield Notice("repeated", f"{message} Counted: {source} ({why}).", id_, source)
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
    if result.overrides:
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
