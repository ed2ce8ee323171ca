"""Whose marks differ from those of the last grading, and why."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from grader.answers.comparison import Status
from grader.assignment.overrides import MINIMUM, TOTAL
from grader.assignment.policy import Policy
from grader.files.stored import checked, read_stored
from grader.grading.earlier_results import EarlierExercise, EarlierResults, EarlierStudent
from grader.grading.results import ClassResults, StudentResult
from grader.grading.results_file import about_class, about_student
from grader.grading.student import spared_late_work
from grader.marking.marks import Mark
from grader.tables.cells import plain_number
from grader.tables.read import shortened

_Json: TypeAlias = Mapping[str, Any]


class MarkChange(NamedTuple):
    student: str
    name: str
    before: float | None
    after: float | None
    reasons: tuple[str, ...]
    is_new_work: bool = False
    """Whether they have handed in something since."""


GONE = "no longer in the responses"


def changes_since(path: Path, results: ClassResults, lang: str) -> list[MarkChange] | None:
    """Compare with an earlier `results.json`. None if it is of other work."""
    earlier, now = read_stored(path, EarlierResults), about_class(results, lang)
    if _by(now["exercises"], "id").keys().isdisjoint(one.id for one in earlier.exercises):
        return None
    explain = _Explainer(earlier, now, results.rules)
    before = {str(student.get("id")): student for student in earlier.students}
    changes = []
    for result in results.enrolled:
        new, old = about_student(result), before.pop(result.student.id, None)
        who = new["id"], new["name"]
        if old is None:
            changes.append(MarkChange(*who, None, _score(new), ("new to the class",)))
        elif _marks_differ(old, new):
            reasons = tuple(explain.reasons(old, new, result))
            changes.append(MarkChange(*who, _score(old), _score(new), reasons, _is_new(old, new)))
    gone = (checked(old, EarlierStudent) for old in before.values())
    return changes + [MarkChange(old.id, old.name, old.score, None, (GONE,)) for old in gone]


def _score(student: _Json) -> float | None:
    return None if student["state"] == "excused" else float(student["score"])


def _is_new(old: _Json, new: _Json) -> bool:
    """More attempts, or another answer in place of one. A blank may just have lacked its column."""
    if new["attempts"] > old["attempts"]:
        return True
    before, after = ([part["source"] for part in one["exercises"]] for one in (old, new))
    if new["attempts"] == old["attempts"] > 1 and before != after:
        return False  # another of the same attempts counts
    typed = {(one["exercise"], one["ask"]): one["typed"] for one in old["answers"]}
    return any(
        one["typed"] and typed.get((one["exercise"], one["ask"])) not in (None, "", one["typed"])
        for one in new["answers"]
    )


def _by(entries: list[_Json], field: str) -> dict[str, _Json]:
    return {entry[field]: entry for entry in entries}


def _marks_differ(old: _Json, new: _Json) -> bool:
    if new.items() <= old.items():
        return False
    checked(old, EarlierStudent)
    return _marks(old) != _marks(new)


def _marks(student: _Json) -> object:
    points = {(one["exercise"], one["ask"]): one["points"] for one in student["answers"]}
    return student["score"], student["max"], student["state"], points


class _Explainer:
    def __init__(self, earlier: EarlierResults, now: _Json, rules: Policy) -> None:
        self._earlier, self._now, self._rules = earlier, now, rules
        self._was, self._is = (
            {one.id: one for one in earlier.exercises},
            _by(now["exercises"], "id"),
        )

    def reasons(self, old: _Json, new: _Json, result: StudentResult) -> Iterator[str]:
        if "excused" in (old["state"], new["state"]):
            yield "excused" if new["state"] == "excused" else "no longer excused"
            return
        if bool(old["attempts"]) != bool(new["attempts"]):
            yield "handed in now" if new["attempts"] else GONE
            return
        if old["state"] != new["state"]:
            yield f"{old['state']} before, {new['state']} now"
        parts = _by(old["exercises"], "exercise")
        for part in new["exercises"]:
            if was := parts.pop(part["exercise"], None):
                yield from self._exercise(was, part, old, new, result)
            else:
                yield f"{part['exercise']} was added"
        yield from (f"{exercise} was removed" for exercise in parts)
        for what, done in ((TOTAL, "total overridden"), (MINIMUM, "minimum set")):
            before, after = (_override_of(what, student) for student in (old, new))
            if before != after:
                yield f"{done}: {after[1]}" if after else f"override of the {what} removed"

    def _exercise(
        self, was: _Json, part: _Json, old: _Json, new: _Json, result: StudentResult
    ) -> Iterator[str]:
        id_ = part["exercise"]
        prefix = f"{id_}." if len(self._is) > 1 else ""
        if was["weight"] != part["weight"]:
            yield f"weight of {id_} {was['weight']:g} → {part['weight']:g}"
        if was["penalty"] != part["penalty"]:
            yield f"late penalty {was['penalty'] * 100:g} % → {part['penalty'] * 100:g} %"
        before, after = (
            {one["ask"]: one for one in student["answers"] if one["exercise"] == id_}
            for student in (old, new)
        )
        retyped = [
            ask for ask in after if ask in before and _typed(before[ask]) != _typed(after[ask])
        ]
        if retyped and was["source"] != part["source"] and new["attempts"] > 1:
            why = f"by the policy '{self._rules.policy}'"
            if spared_late_work(result, self._rules):
                why = "as late work cannot lower a mark earned on time"
            yield f"{part['source']} counts now, {why}"
        own = (one for one in result.exercises if one.exercise.id == id_)
        marks = {answer.ask.name: answer.mark for one in own for answer in one.answers}
        for ask in {**before, **after}:
            if ask not in before or ask not in after:
                yield f"{prefix}{ask} is {'now' if ask in after else 'no longer'} asked"
            elif (one := before[ask])["points"] != (other := after[ask])["points"]:
                points = f"{plain_number(one['points'])} → {plain_number(other['points'])}"
                yield f"{prefix}{ask} {points} ({self._cause(one, other, retyped, marks[ask])})"
        if was["max"] != part["max"] and was["weight"] == part["weight"]:
            yield f"{id_} is out of {part['max']:g}, not {was['max']:g}"

    def _cause(self, old: _Json, new: _Json, retyped: list[str], mark: Mark | None) -> str:
        if "override" in new:
            return f"override: {new['override']}"
        if "override" in old:
            return "override removed"
        if new["ask"] in retyped:
            return f"the answer was '{_typed(old)}', and is '{_typed(new)}'"
        if not (edits := self._edits(new["exercise"], new["ask"], retyped)):
            return f"{old['status']} → {new['status']}: {_finding(old, mark, self._now['lang'])}"
        return edits if old["status"] == new["status"] else f"now {new['status']}: {edits}"

    def _edits(self, exercise: str, ask: str, retyped: list[str]) -> str:
        was, now = self._was.get(exercise, EarlierExercise("", "", {})), self._is[exercise]
        settings = was.asks.get(ask, {})
        if edits := [
            f"{field} {_shown(settings.get(field))} → {_shown(value)}"
            for field, value in now["asks"][ask].items()
            if settings.get(field, value) != value
        ]:
            return ", ".join(edits)
        if was.sha256 != now["sha256"]:
            return "the exercise was edited"
        if retyped:
            return f"the answer to {retyped[0]} changed"
        if self._earlier.lang != self._now["lang"]:
            return f"read in the language '{self._now['lang']}'"
        return ""


def _finding(old: _Json, mark: Mark | None, lang: str) -> str:
    """What the grader now makes of an answer, when nothing but the grader has changed."""
    if mark is None:
        return "the grader now fails on it"
    if mark.status is Status.FOLLOW_THROUGH:
        if mark.follows:
            return f"now follows from {', '.join(mark.follows)}"
        return "now explained by a slip that was already charged"
    if problem := mark.answer.reading.problem:
        return f"'{shortened(mark.typed)}' is no longer read: {problem.value.replace('-', ' ')}"
    read_as, key = mark.answer.read_as(mark.comparison, lang), mark.ask.type.write(mark.key, lang)
    found = f"now read as '{shortened(read_as)}', and the key is {key}"
    if old["status"] == Status.FOLLOW_THROUGH and mark.status is Status.INCORRECT:
        found = f"no longer follows from the student's own working; the key is {key}"
    return found + (f"; taken for the mistake {mark.mistake}" if mark.mistake else "")


def _shown(setting: object) -> str:
    return (
        "unset" if setting is None else f"{setting:g}" if type(setting) is float else str(setting)
    )


def _typed(answer: _Json) -> str:
    unit = f" [{answer['column_unit']}]" if "column_unit" in answer else ""
    return shortened(answer["typed"], 200) + unit


def _override_of(what: str, student: _Json) -> tuple[float, str] | None:
    own = (one for one in student["overrides"] if not one["exercise"] and one["ask"] == what)
    totals = (one for one in own if "points" in one)
    return next(((one["points"], one["reason"]) for one in totals), None)
