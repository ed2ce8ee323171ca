"""The assignment folder: its settings, its exercises, its students and the values issued."""

import json
import os
import secrets
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from grader._errors import GraderError, at, suggest
from grader._host import host
from grader._text import LANGUAGES
from grader.assignment import policy
from grader.assignment.enrolment import StoredStudent, enrolled, read_details, write_details
from grader.assignment.roster import Student
from grader.exercise.asks.choices import as_choices, options_of, restore_options
from grader.exercise.draw import Drawer
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.load import load_exercise
from grader.exercise.toml import parse_toml
from grader.files.atomic import write_file
from grader.files.decode import read_text
from grader.files.folders import recover, replacing_folder
from grader.files.locks import turn_at
from grader.files.stored import FORMAT, MAX_STORED, Text, check_format, parse_stored
from grader.tables.read import quoted

SETTINGS, RECORD = "assignment.toml", "variants.jsonl"
_NEEDS_OPTIONS = {"format": 2, "needs": ["options"]}

Progress: TypeAlias = Callable[[Sequence[Student]], Iterable[Student]]


@dataclass(frozen=True, eq=False)
class Assignment:
    folder: Path
    settings: Mapping[str, Any]
    exercises: tuple[Exercise, ...]
    students: tuple[Student, ...]
    issued: Mapping[tuple[str, str], Mapping[str, object]]
    """The givens, as recorded, by student and exercise."""
    options: Mapping[tuple[str, str], Mapping[str, Sequence[Any]]] = field(default_factory=dict)
    """Those of each choice, likewise."""
    added: int = 0
    """How many students the call of `assign` that returned this added."""

    @classmethod
    def open(cls, folder: Path) -> "Assignment":
        settings = _read_settings(folder)
        exercises = tuple(
            load_exercise(folder / "exercises" / f"{id_}.toml") for id_ in settings["exercises"]
        )
        exercises = _as_set(exercises, settings)
        students: dict[str, Student] = {}
        options: dict[tuple[str, str], Mapping[str, Sequence[Any]]] = {}
        issued: dict[tuple[str, str], Mapping[str, object]] = {}
        for line in _read_record(folder / RECORD):
            if line.student not in students:
                students[line.student] = line.as_student()
            issued.setdefault((line.student, line.exercise), line.given)
            if line.options:
                options.setdefault((line.student, line.exercise), line.options)
        details = read_details(folder)
        listed = tuple(details.get(id_, student) for id_, student in students.items())
        return cls(folder, settings, exercises, listed, issued, options)

    @property
    def lang(self) -> str:
        return str(self.settings["lang"])

    @property
    def seed(self) -> str:
        if "seed" not in self.settings:
            raise GraderError(f'{self.folder / SETTINGS}: add a line such as seed = "2026".')
        return str(self.settings["seed"])

    @property
    def title(self) -> str:
        return str(self.settings.get("title", ""))

    def variant(self, student: str, exercise: Exercise) -> Variant:
        if (given := self.issued.get((student, exercise.id))) is None:
            raise GraderError(
                f"{self.folder / RECORD}: {student} has no values for {exercise.id}. "
                "Run `grader assign` on this folder again."
            )
        try:
            variant = exercise.variant(given)
            if (options := self.options.get((student, exercise.id), {})) or exercise.choices:
                restore_options(variant, options)
            return variant
        except GraderError as error:
            raise GraderError(
                f"{exercise.path} no longer fits the values issued to {student}: {error} "
                "Undo that edit, or assign the edited exercise to a new folder."
            ) from None

    def variants(self, student: str) -> list[Variant]:
        return [self.variant(student, exercise) for exercise in self.exercises]


def is_assignment(folder: Path) -> bool:
    return os.path.lexists(folder / SETTINGS) or os.path.lexists(folder / RECORD)


def assign(
    folder: Path,
    exercises: Sequence[Exercise],
    students: Sequence[Student],
    *,
    seed: str | None = None,
    lang: str | None = None,
    title: str | None = None,
    answers: str | None = None,
    rules: Mapping[str, Any] | None = None,
    progress: Progress = iter,
    tell: Callable[[str], object] = lambda _: None,
) -> Assignment:
    """Make the folder, or add to it the students who are new.

    `answers` is "choice" for a test. `rules` has the fields of `Policy` to set, and `tell` is
    given any warnings.
    """
    asked = {"seed": seed, "lang": lang, "title": title, "as": answers}
    settings = {name: value for name, value in asked.items() if value is not None}
    if lang not in (None, *LANGUAGES):
        raise GraderError(f"there is no language '{lang}'.{suggest(str(lang), LANGUAGES)}")
    with turn_at(folder / RECORD):
        recover(folder)
        if is_assignment(folder):
            before = Assignment.open(folder)
            _check_same(before, exercises, settings, tell)
            policy.remember(folder, rules or {})
            _extend(before, enrolled(before.students, students, tell), progress)
        else:
            defaults = {"format": FORMAT, "seed": secrets.token_hex(8), "lang": "en"}
            chosen = defaults | settings | {"exercises": [one.id for one in exercises]}
            if originals := _originals(folder, exercises):
                chosen["originals"] = originals
            if answers:
                chosen |= _NEEDS_OPTIONS
            before = Assignment(folder, chosen, _as_set(exercises, chosen), (), {})
            _create(before, students, rules or {}, progress)
        after = Assignment.open(folder)
    _warn_of_repeats(after, tell)
    return replace(after, added=len(after.students) - len(before.students))


def _as_set(exercises: Sequence[Exercise], settings: Mapping[str, Any]) -> tuple[Exercise, ...]:
    return tuple(map(as_choices, exercises) if settings.get("as") else exercises)


def _originals(folder: Path, exercises: Sequence[Exercise]) -> list[str]:
    """The teacher's own files, as seen from the folder, so that the two can move together."""
    bank = set(host().exercises.items.values())
    own = [one.path.resolve() for one in exercises if one.path not in bank and one.path.is_file()]
    here = folder.resolve()
    return [Path(os.path.relpath(p, here) if p.drive == here.drive else p).as_posix() for p in own]


def _warn_of_repeats(assignment: Assignment, tell: Callable[[str], object]) -> None:
    for exercise in assignment.exercises:
        issued = [given for (_, id_), given in assignment.issued.items() if id_ == exercise.id]
        if (distinct := len(set(map(repr, issued)))) < len(issued):
            tell(
                f"{len(issued)} students share {distinct} sets of values of {exercise.id}. "
                "Wider ranges or finer steps would give more."
            )


def _create(
    empty: Assignment, students: Sequence[Student], rules: Mapping[str, Any], progress: Progress
) -> None:
    files = _exercise_files(empty.exercises)
    if rules:
        files[policy.FILE] = policy.Policy().changed(rules).as_text().encode()
    files[RECORD] = _issue(empty, students, progress).encode()
    lines = (f"{name} = {_toml(value)}\n" for name, value in empty.settings.items())
    files[SETTINGS] = "".join(lines).encode(errors="replace")
    with replacing_folder(empty.folder, lasting=True) as staging:
        for name, content in files.items():
            write_file(staging / name, content)


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _exercise_files(exercises: Sequence[Exercise]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    seen: dict[str, Exercise] = {}
    for exercise in exercises:
        own = {f"exercises/{exercise.id}.toml": exercise.source.encode()}
        if picture := exercise.picture:
            own[f"exercises/{picture.name}"] = picture.data
        for name, content in own.items():
            shared_picture = not name.endswith(".toml") and files.get(name) == content
            if name.casefold() in seen and not shared_picture:
                raise GraderError(
                    f"{seen[name.casefold()].path} and {exercise.path} would both be saved as "
                    f"{name}. Rename one, or list it once."
                )
            files[name], seen[name.casefold()] = content, exercise
    return files


def _extend(before: Assignment, students: Sequence[Student], progress: Progress) -> None:
    record = before.folder / RECORD
    if lines := _issue(before, students, progress):
        text = read_text(record, MAX_STORED)
        write_file(record, text + ("\n" if text[-1:].strip() else "") + lines)
    changed = [new for old, new in zip(before.students, students, strict=False) if old != new]
    if changed:
        write_details(before.folder, changed)


def _issue(before: Assignment, students: Sequence[Student], progress: Progress) -> str:
    """The lines of the record for each student and exercise that has no values yet."""
    drawers = {exercise.id: Drawer(exercise, before.seed) for exercise in before.exercises}
    waiting = [s for s in students if any((s.id, id_) not in before.issued for id_ in drawers)]
    for exercise in before.exercises if waiting else ():
        for student in before.students:
            if (student.id, exercise.id) in before.issued:
                drawers[exercise.id].note(before.variant(student.id, exercise))
    lines = (
        _line(student, drawer.draw(student.id))
        for student in progress(waiting)
        for id_, drawer in drawers.items()
        if (student.id, id_) not in before.issued
    )
    return "".join(json.dumps(line, ensure_ascii=False) + "\n" for line in lines)


def _line(student: Student, variant: Variant) -> dict[str, object]:
    exercise = variant.exercise
    return {
        **(_NEEDS_OPTIONS if exercise.choices else {"format": FORMAT}),
        "student": student.id,
        "exercise": exercise.id,
        "given": variant.given,
        **({"options": options_of(variant)} if exercise.choices else {}),
        "name": student.name,
        "email": student.email,
        "aliases": dict(student.aliases),
    }


def _check_same(
    before: Assignment,
    exercises: Sequence[Exercise],
    settings: Mapping[str, str],
    tell: Callable[[str], object],
) -> None:
    held = {exercise.id: exercise for exercise in before.exercises}
    for exercise in exercises:
        if exercise.id not in held:
            raise GraderError(
                f"{before.folder}: this is an assignment of {quoted(list(held))}, and not of "
                f"'{exercise.id}'. Choose another folder with --out."
            )
        if exercise.source != held[exercise.id].source:
            tell(
                f"{exercise.path} differs from the assignment's copy, {held[exercise.id].path}. "
                "The copy is the one that counts: make any correction there."
            )
    if settings.get("seed", before.seed) != before.seed:
        raise GraderError(
            f"{before.folder}: its values were drawn with the seed '{before.seed}', and never "
            "change. Leave out --seed, or choose another folder with --out."
        )
    if settings.get("as") and not before.settings.get("as"):
        raise GraderError(
            f"{before.folder}: it was not assigned as a test, and what was issued never changes. "
            "Leave out --as, or choose another folder with --out."
        )
    for name, value in settings.items():
        if value != str(before.settings.get(name, "")):
            raise GraderError(
                f"{before.folder / SETTINGS}: its {name} is '{before.settings.get(name, '')}'. "
                f"Leave out --{name}, or change it in that file."
            )


def _read_settings(folder: Path) -> dict[str, Any]:
    path = folder / SETTINGS
    if not path.is_file():
        advice = "Restore it." if (folder / RECORD).exists() else "Make one with `grader assign`."
        raise GraderError(
            f"{folder}: this is not an assignment folder: it has no {SETTINGS}. {advice}"
        )
    text = read_text(path, 1_000_000)
    with at(path):
        settings = {"lang": "en", **parse_toml(text)}
        check_format(settings)
        copies = sorted(copy.stem for copy in folder.glob("exercises/[!.]*.toml"))
        ids = settings.setdefault("exercises", copies)
        if not (isinstance(ids, list) and ids and all(map(_is_stem, ids))):
            raise GraderError('`exercises` must list the files in exercises/, as ["drum-stop"].')
        if len(set(ids)) < len(ids):
            raise GraderError("`exercises` lists one exercise twice. Remove one.")
        if settings["lang"] not in LANGUAGES:
            raise GraderError(f"`lang` must be one of {quoted(LANGUAGES)}.")
        if settings.get("as", "choice") != "choice":
            raise GraderError('`as` can only be "choice".')
    return settings


def _is_stem(name: object) -> bool:
    return isinstance(name, str) and name.isprintable() and name == Path(name).name


@dataclass(kw_only=True)
class _RecordLine(StoredStudent):
    exercise: Text
    given: dict[str, Any]
    options: dict[str, list[Any]] | None = None


def _read_record(path: Path) -> Iterator[_RecordLine]:
    for number, text in enumerate(read_text(path, MAX_STORED).split("\n"), 1):
        if text.strip():
            try:
                yield parse_stored(text, _RecordLine)
            except GraderError as error:  # cheaper than `at`, over tens of thousands of lines
                raise GraderError(f"{path}, line {number}: {error}") from None
