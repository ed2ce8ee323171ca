"""From a student's attempts to their mark. It reads no file and no clock."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from grader._errors import GraderError
from grader.assignment.dates import comparable
from grader.assignment.overrides import DUE, MINIMUM, TOTAL, Override, is_excused
from grader.assignment.policy import Policy
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise, Variant
from grader.grading.results import AnswerResult, ExerciseResult, State, StudentResult
from grader.marking.mark import mark_variant
from grader.marking.marks import Marked
from grader.responses.attempt import AskId, Attempt, Doubt

_NOTHING = Attempt({})


def grade_student(
    student: Student,
    variants: Sequence[Variant],
    attempts: Sequence[Attempt],
    rules: Policy,
    overrides: Sequence[Override] = (),
    locale: str = "en",
) -> StudentResult:
    """Mark a student's attempts at their own variants, under the rules and their own overrides.

    The policy picks an attempt for each exercise, among those with an answer to it. A late one
    counts only if it earns more than the policy's pick of those on time. A fault in marking gives
    the state `fault`, and is never raised.
    """
    ordered = in_order(attempts, rules.due)
    decided = {(one.exercise, one.ask): one for one in overrides}
    is_absent = not attempts and all(one.target == DUE for one in overrides)
    if rules.full_marks and not is_absent:
        decided |= _full_marks(student, variants, rules)
    parts = tuple(_counted(variant, ordered, rules, decided, locale) for variant in variants)
    state: State = "absent" if is_absent else "graded"
    if (total := decided.get(("", TOTAL))) and total.points is not None:
        score = total.points
    else:
        # Wrong choices may have a penalty.
        score = max(round(sum(part.score for part in parts), 9), 0.0)
        if minimum := decided.get(("", MINIMUM)):
            score = max(score, minimum.points or 0.0)
        if attempts and any(not (a.mark or a.override) for p in parts for a in p.answers):
            state = "fault"
    if is_excused(overrides):
        state, score = "excused", 0.0
    most = rules.maximum(variant.exercise for variant in variants)
    return StudentResult(student, state, score, most, parts, ordered, tuple(overrides))


def _full_marks(
    student: Student, variants: Sequence[Variant], rules: Policy
) -> dict[AskId, Override]:
    return {
        (exercise.id, name): Override(student.id, exercise.id, name, reason, ask.points)
        for exercise in (variant.exercise for variant in variants)
        for name, ask in exercise.asks.items()
        if (reason := rules.full_marks.get(f"{exercise.id}.{name}"))
    }


def in_order(attempts: Sequence[Attempt], due: datetime | None = None) -> tuple[Attempt, ...]:
    """Earliest first: by number or else by time. An untimed one follows the row above it."""
    if len(attempts) < 2:
        return tuple(attempts)
    numbers = {attempt.number for attempt in attempts}
    if None not in numbers and len(numbers) == len(attempts):
        return tuple(sorted(attempts, key=lambda attempt: attempt.number or 0))
    timed, latest = [], float("-inf")
    for attempt in attempts:
        latest = comparable(attempt.time, due).timestamp() if attempt.time else latest
        timed.append((latest, attempt))
    return tuple(attempt for _, attempt in sorted(timed, key=lambda pair: pair[0]))


def attempts_at(exercise: Exercise, attempts: Sequence[Attempt]) -> list[Attempt]:
    """The attempts with an answer to this exercise. Unfinished ones count only if all are."""
    ask_ids = [(exercise.id, name) for name in exercise.asks]
    tried = [one for one in attempts if any(one.answers.get(id_, "").strip() for id_ in ask_ids)]
    doubted = [one for one in attempts if not one.doubts.keys().isdisjoint(ask_ids)]
    return [one for one in tried if one.finished] or tried or doubted


def spared_late_work(result: StudentResult, rules: Policy) -> bool:
    """Whether an attempt on time counts in place of a late one that the policy would pick."""
    if rules.policy == "best" or len(result.attempts) < 2:
        return False
    place = -1 if rules.policy == "last" else 0
    return any(
        part.attempt and part.attempt is not attempts_at(part.exercise, result.attempts)[place]
        for part in result.exercises
    )


def _counted(
    variant: Variant,
    attempts: Sequence[Attempt],
    rules: Policy,
    overrides: Mapping[AskId, Override],
    locale: str,
) -> ExerciseResult:
    tried = attempts_at(variant.exercise, attempts)
    candidates: Sequence[Attempt | None] = tried or [None]
    if len(tried) > 1 and rules.policy != "best":
        due, place = rules.due_for(overrides.values()), -1 if rules.policy == "last" else 0
        candidates = [tried[place]]
        if rules.lateness(tried[place].time, due):
            on_time = [one for one in tried if not rules.lateness(one.time, due)]
            candidates = [on_time[place], tried[place]] if on_time else candidates
    results = [_result(variant, attempt, rules, overrides, locale) for attempt in candidates]
    if len(results) == 1:
        return results[0]
    # An attempt that could not be marked might have been the best. A tie goes to the later one,
    # unless that is late.
    return max(reversed(results), key=lambda one: (bool(one.fault), one.score, not one.late))


def _result(
    variant: Variant,
    attempt: Attempt | None,
    rules: Policy,
    overrides: Mapping[AskId, Override],
    locale: str,
) -> ExerciseResult:
    exercise, given = variant.exercise, attempt or _NOTHING
    ask_ids = {name: (exercise.id, name) for name in exercise.asks}
    typed = {name: given.answers.get(ask_id, "") for name, ask_id in ask_ids.items()}
    units = {name: given.units[id_] for name, id_ in ask_ids.items() if given.units.get(id_)}
    marked, fault = _marked(variant, typed, locale, units)
    general: Doubt | None = "fault" if fault else None if given.finished else "unfinished"
    marks = marked.marks if marked else [None] * len(ask_ids)
    answers = tuple(
        AnswerResult(
            mark.ask if mark else exercise.asks[name],
            typed[name],
            mark,
            general or given.doubts.get(ask_id),
            overrides.get(ask_id),
        )
        for (name, ask_id), mark in zip(ask_ids.items(), marks, strict=True)
    )
    late = rules.lateness(given.time, rules.due_for(overrides.values()))
    weight = rules.weight(exercise.id)
    return ExerciseResult(
        exercise, marked, answers, attempt, weight, late, rules.penalty(late), fault
    )


def _marked(
    variant: Variant, typed: Mapping[str, str], locale: str, units: Mapping[str, str]
) -> tuple[Marked | None, str]:
    try:
        return mark_variant(variant, typed, locale, units), ""
    except GraderError as error:
        return None, f"the exercise does not fit this student's values: {error}"
    except Exception as error:  # a bug here or in a plugin must not stop the class
        return None, f"{type(error).__name__}: {error}"
