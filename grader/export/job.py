"""From an exercise or an assignment folder to an exporter's job, and from that to its file."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import overload

from grader._errors import GraderError, at, suggest
from grader._exporter import Exporter, ExportExercise, ExportFile, ExportJob, ExportQuestion
from grader._text import translated
from grader.assignment.folder import Assignment
from grader.assignment.policy import read_rules
from grader.exercise.draw import draw_variants
from grader.exercise.exercise import Exercise, Variant
from grader.export._questions import question
from grader.render.html.pages import default_title

DEFAULT_VARIANTS = 20
MAX_VARIANTS = 2000


class _Questions(Sequence[ExportQuestion]):
    """Made on demand: drawing the figures of a class takes time, and not every target needs it."""

    def __init__(self, issued: Sequence[tuple[str, Variant]], lang: str, is_worked: bool) -> None:
        self._is_worked = is_worked
        self._issued = issued
        self._lang = lang
        self._made: dict[int, ExportQuestion] = {}

    def __len__(self) -> int:
        return len(self._issued)

    @overload
    def __getitem__(self, index: int) -> ExportQuestion: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[ExportQuestion]: ...
    def __getitem__(self, index: int | slice) -> ExportQuestion | Sequence[ExportQuestion]:
        if isinstance(index, slice):
            return tuple(self[one] for one in range(len(self))[index])
        index = range(len(self))[index]
        if index not in self._made:
            student, variant = self._issued[index]
            try:
                with at(f"{variant.exercise.id}, {student or f'variant {index + 1}'}"):
                    self._made[index] = question(variant, student, self._lang, self._is_worked)
            except IndexError as error:  # a loop would take it for the end of the sequence
                raise RuntimeError(error) from error
        return self._made[index]


def make_job(
    exporter: Exporter,
    work: Assignment | Exercise,
    *,
    variants: int | None = None,
    lang: str | None = None,
    seed: str | None = None,
    options: Mapping[str, str] | None = None,
    withhold: str | None = None,
) -> ExportJob:
    """An exercise gives `variants` fresh draws, and a folder the values that were issued."""
    chosen = _options(exporter, options or {})
    _check_draws(work, variants, seed)
    if isinstance(work, Assignment):
        lang, title, source = lang or work.lang, work.title, work.folder
        withhold = withhold or read_rules(source).withhold
        if not (students := work.students[:variants]):
            raise GraderError(f"{source}: no values have been issued. Run `grader assign` on it.")
        issued = {
            exercise: [(one.id, work.variant(one.id, exercise)) for one in students]
            for exercise in work.exercises
        }
    else:
        lang, title, source = lang or "en", "", work.path
        withhold = withhold or "nothing"
        drawn = _distinct(work, variants, seed) if exporter.draws else [work.stated]
        issued = {work: [("", variant) for variant in drawn]}
    exercises = tuple(
        ExportExercise(
            id=one.id,
            title=translated(one.title, lang),
            questions=_Questions(pairs, lang, withhold == "nothing"),
        )
        for one, pairs in issued.items()
    )
    title = title or default_title(issued, lang)
    return ExportJob(
        title=title,
        lang=lang,
        exercises=exercises,
        options=chosen,
        source=source,
        withhold=withhold,
    )


def _check_draws(work: Assignment | Exercise, variants: int | None, seed: str | None) -> None:
    if variants is not None and not 1 <= variants <= MAX_VARIANTS:
        raise GraderError(f"--variants must be from 1 to {MAX_VARIANTS}, not {variants}.")
    if seed is not None and isinstance(work, Assignment):
        raise GraderError(f"{work.folder}: its values are already drawn. Leave out --seed.")


def _distinct(exercise: Exercise, count: int | None, seed: str | None) -> list[Variant]:
    drawn = draw_variants(exercise, count or DEFAULT_VARIANTS, seed or "")
    return list({repr(variant.given): variant for variant in drawn}.values())


def _options(exporter: Exporter, given: Mapping[str, str]) -> Mapping[str, str]:
    for name, value in given.items():
        if name not in exporter.options:
            hint = suggest(name, exporter.options) or " It has none."
            raise GraderError(f"--option: {exporter.name} has no option '{name}'.{hint}")
        choices = exporter.options[name]
        if not isinstance(choices, str) and value not in choices:
            raise GraderError(f"--option: {name} cannot be '{value}'.{suggest(value, choices)}")
    defaults = {
        name: choices if isinstance(choices, str) else next(iter(choices), "")
        for name, choices in exporter.options.items()
    }
    return MappingProxyType({**defaults, **given})


def run_exporter(exporter: Exporter, job: ExportJob) -> ExportFile:
    """What the exporter writes. Any fault in it is reported under its name."""
    try:
        written: object = exporter.write(job)
    except GraderError:
        raise
    except Exception as error:
        raise GraderError(
            f"the exporter '{exporter.name}' failed: {type(error).__name__}: {error}. "
            "Tell its author."
        ) from error
    if not (isinstance(written, ExportFile) and isinstance(written.data, bytes)):
        raise GraderError(
            f"the exporter '{exporter.name}' must return an ExportFile that holds bytes. "
            "Tell its author."
        )
    return written


def own_files(work: Assignment | Exercise) -> list[Path]:
    """The files that the export is made from, which it must not replace."""
    if isinstance(work, Exercise):
        return [work.path]
    stored = (path for path in work.folder.iterdir() if path.suffix in (".toml", ".jsonl", ".json"))
    return [*stored, *(exercise.path for exercise in work.exercises)]
