"""Checking an exercise: first the file, then its variants."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path

from grader._errors import GraderError
from grader.authoring import _variant_checks as variant_checks
from grader.authoring import file_checks as file_checks
from grader.authoring._edges import check_edges
from grader.authoring._findings import Finding, fault, key_lines, line_of
from grader.authoring._kinds import check_kinds
from grader.authoring._samples import check_samples
from grader.authoring._tolerances import MistakeEffects, check_loose, check_tight, try_mistakes
from grader.authoring.tried_variants import SAMPLE, Survey
from grader.exercise.asks.choices import without_options
from grader.exercise.exercise import Exercise
from grader.exercise.faults import Unsound
from grader.exercise.load import MAX_BYTES, build_exercise
from grader.exercise.toml import read_spec
from grader.files.decode import read_text

_PLACE = re.compile(r"(line \d+|require '.*?'|[\w.-]+): (.*)", re.DOTALL)
_FEW = 20


@dataclass
class Report:
    path: Path
    source: str = ""
    findings: list[Finding] = field(default_factory=list)
    survey: Survey | None = None
    """None if the file does not load."""
    trials: dict[str, MistakeEffects] = field(default_factory=dict)
    is_complete: bool = False
    """Whether every check ran to its end."""

    @property
    def faults(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_fault]

    @cached_property
    def _lines(self) -> dict[str, int]:
        return key_lines(self.source)

    def line(self, finding: Finding) -> int | None:
        return line_of(finding.place, self._lines)

    @property
    def verdict(self) -> str:
        faults, notes = len(self.faults), len(self.findings) - len(self.faults)
        counted = f"{faults} fault{'s' * (faults > 1)}" if faults else "no faults"
        return counted + (f", {notes} note{'s' * (notes > 1)}" if notes else "")

    @property
    def coverage(self) -> str:
        """How many variants there are, and which were tried."""
        if (survey := self.survey) is None:
            return "It does not load, so no variant was tried."
        size, samples = _count(survey.exercise.size), len(survey.exercise.spec.samples)
        distinct = f"{_count(survey.distinct)} distinct variant{'s' * (survey.distinct != 1)}"
        if survey.is_whole:
            text = f"{distinct}; tried all {size} combinations" if size != "1" else distinct
        else:
            text = f"About {distinct}; tried a sample of {survey.tried:,} of {size} combinations"
        if len(survey.close) < len(survey.valid):
            text += f", {len(survey.close):,} of them for rounding and mistakes"
        if excluded := survey.excluded.total():
            text += f"; `require` excludes {excluded:,}"
        return text + (f"; marked {samples} sample{'s' * (samples > 1)}." if samples else ".")


def _count(number: int) -> str:
    digits = str(number)
    return f"{number:,}" if len(digits) <= 12 else f"{digits[0]}.{digits[1]}e{len(digits) - 1}"


def lint_file(path: Path, sample: int = SAMPLE) -> Report:
    try:
        source = read_text(path, MAX_BYTES)
    except GraderError as error:
        return Report(path, findings=_refusal(error, path))
    return lint_source(source, path, sample)


def lint_source(source: str, path: Path, sample: int = SAMPLE) -> Report:
    report = Report(path, source)
    try:
        spec = read_spec(source)
        report.findings += file_checks.check_texts(spec)
        for finding in _checked(build_exercise(spec, source, path), report, sample):
            report.findings.append(finding)
    except GraderError as error:
        report.findings += _refusal(error, path)
    report.findings.sort(key=lambda finding: (not finding.is_fault, report.line(finding) or 0))
    return report


def quick_faults(exercise: Exercise) -> list[Finding]:
    """The faults that a few variants show. If there seems to be one, lint runs in full."""
    glance = _checked(exercise, Report(exercise.path), _FEW, drawn=False)
    try:
        if not any(one.is_fault for one in chain(file_checks.check_texts(exercise.spec), glance)):
            return []
    except GraderError:
        pass  # the full check says what it is
    return lint_source(exercise.source, exercise.path).faults


def _checked(
    exercise: Exercise, report: Report, sample: int, *, drawn: bool = True
) -> Iterator[Finding]:
    try:
        typed = without_options(exercise)
        report.survey = survey = Survey(typed if typed.asks else exercise, sample)
        yield from variant_checks.check_stated(exercise)
        yield from variant_checks.check_refused(survey)
        yield from file_checks.check_shown(survey)
        yield from file_checks.check_unused(survey)
        yield from file_checks.check_ranges(exercise)
        yield from file_checks.check_angles(exercise)
        yield from check_kinds(survey)
        yield from file_checks.check_symbols(survey)
        yield from check_samples(exercise)
        yield from variant_checks.check_choices(exercise, survey.valid)
        if survey.valid and typed.asks:
            yield from variant_checks.check_variety(survey)
            yield from variant_checks.check_made_up(survey)
            yield from variant_checks.check_relations(survey)
            if drawn:
                yield from variant_checks.check_figures(survey)
            yield from check_edges(survey)
            yield from check_tight(survey)
            report.trials = try_mistakes(survey)
            yield from check_loose(survey, report.trials)
        report.is_complete = True
    except GraderError:
        raise
    except Exception as error:  # A device's own functions may raise anything.
        if not exercise.spec.devices:
            raise
        cause = f"{type(error).__name__}: {error}"
        yield fault("devices", f"a device failed ({cause}). Tell the author of its plugin.")


def _refusal(error: GraderError, path: Path) -> list[Finding]:
    messages = error.faults if isinstance(error, Unsound) else [str(error)]
    bare = (message.removeprefix(f"{path}: ") for message in messages)
    return [fault(*m.groups()) if (m := _PLACE.match(one)) else fault("", one) for one in bare]
