"""`results.json`: everything that was found, for other programs and for the next grading."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from grader.exercise.exercise import Exercise
from grader.files.stored import FORMAT
from grader.grading.results import AnswerResult, ClassResults, ExerciseResult, StudentResult
from grader.responses.attempt import Attempt

FILE = "results.json"

_encode = json.JSONEncoder(ensure_ascii=False).encode


def results_lines(results: ClassResults, lang: str, pages: Mapping[str, str]) -> Iterator[str]:
    """The file, piece by piece, with a line for each student. `pages` has their feedback files."""
    yield f'{{"format": {FORMAT},\n'
    for name, value in about_class(results, lang).items():
        yield f'"{name}": {_encode(value)},\n'
    lists = {
        "notices": map(asdict, results.notices),
        "unknown": map(_unknown, results.in_state("unknown")),
        "students": (
            about_student(result) | {"feedback": pages.get(result.student.id)}
            for result in results.enrolled
        ),
    }
    for name, entries in lists.items():
        yield f'"{name}": ['
        for index, entry in enumerate(entries):
            yield f"{',' if index else ''}\n{_encode(entry)}"
        yield "\n]}\n" if name == "students" else "\n],\n"


def about_class(results: ClassResults, lang: str) -> dict[str, Any]:
    return {
        "title": results.title,
        "lang": lang,
        "rules": results.rules.as_json(),
        "exercises": [_exercise(exercise) for exercise in results.exercises],
    }


def _exercise(exercise: Exercise) -> dict[str, Any]:
    asks = {
        name: {
            "points": ask.points,
            "tolerance": str(exercise.spec.ask[name].tolerance),
            "figures": exercise.spec.ask[name].figures,
            "sign": exercise.spec.ask[name].sign,
        }
        for name, ask in exercise.asks.items()
    }
    return {"id": exercise.id, "sha256": digest(exercise), "asks": asks}


def digest(exercise: Exercise) -> str:
    return hashlib.sha256(exercise.source.encode()).hexdigest()


def about_student(result: StudentResult) -> dict[str, Any]:
    return {
        "id": result.student.id,
        "name": result.student.name,
        "state": result.state,
        "score": result.score,
        "max": result.max,
        "attempts": len(result.attempts),
        "exercises": [_part(part) for part in result.exercises],
        "answers": [_answer(part, answer) for part in result.exercises for answer in part.answers],
        "overrides": [override.as_json() for override in result.overrides],
    }


def _part(part: ExerciseResult) -> dict[str, Any]:
    attempt = part.attempt or Attempt({})
    return {
        "exercise": part.exercise.id,
        "score": part.score,
        "max": part.max,
        "weight": part.weight,
        "source": attempt.source or None,
        "submitted": attempt.time and attempt.time.isoformat(),
        "late": part.late is not None,
        "penalty": part.penalty,
    }


def _answer(part: ExerciseResult, answer: AnswerResult) -> dict[str, Any]:
    entry = {
        "exercise": part.exercise.id,
        "ask": answer.ask.name,
        "typed": answer.typed,
        "status": answer.status,
        "points": answer.points,
        "mistake": answer.mistake,
        "review": answer.review,
    }
    if unit := part.attempt and part.attempt.units.get((part.exercise.id, answer.ask.name)):
        entry["column_unit"] = unit
    if answer.doubt:
        entry["doubt"] = answer.doubt
    if answer.override:
        entry["override"] = answer.override.reason
    return entry


def _unknown(result: StudentResult) -> dict[str, Any]:
    typed = (item for attempt in result.attempts for item in attempt.answers.items())
    return {
        "id": result.student.id,
        "name": result.student.name,
        "email": result.student.email,
        "source": result.source,
        "answers": [{"exercise": id_, "ask": ask, "typed": text} for (id_, ask), text in typed],
    }
