"""Marking the sample answers that an author has put in the file."""

from collections.abc import Iterator

from grader._errors import GraderError, at, suggest
from grader.authoring._findings import Finding, fault, listed
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.spec import SampleSpec
from grader.marking.mark import mark_variant


def check_samples(exercise: Exercise) -> Iterator[Finding]:
    for number, sample in enumerate(exercise.spec.samples, 1):
        try:
            yield from _marked(exercise, sample, f"samples.{number}")
        except GraderError as error:
            yield fault(f"samples.{number}", str(error).removeprefix(f"{exercise.path}: "))


def _marked(exercise: Exercise, sample: SampleSpec, place: str) -> Iterator[Finding]:
    for name in {**sample.answers, **sample.expect}:
        if name not in exercise.asks:
            raise GraderError(f"'{name}' is not asked.{suggest(name, exercise.asks)}")
    if not sample.expect and not sample.mistake:
        raise GraderError('it expects nothing. Add a status, such as expect.F = "correct".')
    marks = mark_variant(_variant(exercise, sample), sample.answers, sample.lang).marks
    for mark in marks:
        name = mark.ask.name
        if (expected := sample.expect.get(name)) and expected != mark.status:
            yield fault(
                f"{place}.expect.{name}",
                f"the sample answer {mark.typed[:60]!r} is marked {mark.status}, not {expected}; "
                f"the key is {mark.ask.type.write(mark.key, 'en')}. Mend one or the other.",
            )
    named = list(dict.fromkeys(cause.id for mark in marks for cause in mark.causes))
    if sample.mistake and sample.mistake not in named:
        hint = suggest(sample.mistake, exercise.model.mistakes)
        if sample.mistake in exercise.model.mistakes or not hint:
            hint = " Mend the mistake or the sample."
        yield fault(
            f"{place}.mistake",
            f"marking names {listed(named) or 'no mistake'}, not '{sample.mistake}'.{hint}",
        )


def _variant(exercise: Exercise, sample: SampleSpec) -> Variant:
    data = dict(exercise.stated.data)
    for name, value in sample.given.items():
        if name not in data:
            raise GraderError(f"'{name}' is not a given.{suggest(name, data)}")
        with at(f"given.{name}"):
            data[name] = exercise.model.variables[name].read(value)
    return Variant(exercise, data)
