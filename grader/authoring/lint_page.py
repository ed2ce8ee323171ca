"""The page of `grader lint --html`: findings, the spread of each answer, and the variants."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from grader._text import LANGUAGES
from grader.authoring.lint import Report
from grader.authoring.tried_variants import Survey
from grader.drawing.bars import bars_svg, histogram_svg
from grader.exercise.exercise import Ask, Variant
from grader.render.document import (
    ProblemDocument,
    SolutionDocument,
    problem_document,
    solution_document,
)
from grader.render.html.environment import environment
from grader.render.prose import value_text

TEMPLATES = Path(__file__).parent / "templates"
ROWS = 50
REFUSED_ROWS = 5
_BINS = 24


class KeyChart(NamedTuple):
    ask: Ask
    svg: str
    summary: str


class VariantRow(NamedTuple):
    givens: list[str]
    answers: list[str]
    refusal: str = ""


class Section(NamedTuple):
    report: Report
    spreads: Sequence[KeyChart] = ()
    varying: Sequence[str] = ()
    rows: Sequence[VariantRow] = ()
    previews: Sequence[tuple[str, ProblemDocument, SolutionDocument]] = ()


def lint_page(reports: Sequence[Report]) -> str:
    template = environment("en", TEMPLATES).get_template("lint.html")
    return template.render(sections=[_section(report) for report in reports], median=median)


def _section(report: Report) -> Section:
    survey = report.survey
    if survey is None or not report.is_complete:
        return Section(report)
    exercise = survey.exercise
    varying = [name for name, given in exercise.givens.items() if len(given.values) > 1]
    rows = [_row(variant, varying) for variant in survey.valid[:ROWS]]
    for cases in survey.impossible.values():
        rows += [_row(one, varying, why.partition(" (")[0]) for one, why in cases[:REFUSED_ROWS]]
    if not survey.valid:
        return Section(report, (), varying, rows)
    shown = exercise.stated if exercise.stated.refusal() is None else survey.valid[0]
    statement = exercise.spec.statement
    langs = [lang for lang in LANGUAGES if not isinstance(statement, str) and lang in statement]
    previews = [
        (l, problem_document(shown, l), solution_document(shown, l)) for l in langs or ["en"]
    ]
    spreads = [_spread(survey, ask) for ask in exercise.asks.values()]
    return Section(report, spreads, varying, rows, previews)


def _row(variant: Variant, varying: list[str], refusal: str = "") -> VariantRow:
    asks = () if refusal else variant.exercise.asks
    givens, answers = ([value_text(variant, n, "en") for n in names] for names in (varying, asks))
    return VariantRow(givens, answers, refusal)


def _spread(survey: Survey, ask: Ask) -> KeyChart:
    keys, title = [variant.key[ask.name] for variant in survey.valid], f"The spread of {ask.name}"
    if formula := survey.exercise.formulas.get(ask.name):
        return KeyChart(ask, "", " or ".join(dict.fromkeys(formula.write(x, "en") for x in keys)))
    if (quantity := survey.exercise.quantities.get(ask.name)) is None:
        counts, options = Counter(keys), ask.type.options("en")
        bars = [(text, 100 * counts[value] / len(keys)) for value, text in options.items()]
        return KeyChart(ask, bars_svg(title, bars, "en", full=100, unit="%"), "")
    least, middle, most = (quantity.write(f(keys), "en", 3) for f in (min, median, max))
    numbers = [quantity.unit.from_si(key) for key in keys]
    low, width = min(numbers), (max(numbers) - min(numbers)) / _BINS
    if width <= 1e-9 * abs(low):
        return KeyChart(ask, "", f"always {middle}")
    if not 1e-200 < width < 1e200:
        return KeyChart(ask, "", f"from {least} to {most}")
    bins = Counter(min(int((number - low) / width), _BINS - 1) for number in numbers)
    edges = [low + index * width for index in range(_BINS + 1)]
    axis = f"${ask.name}$" + (f" ({quantity.unit.symbol})" if quantity.unit.symbol else "")
    svg = histogram_svg(title, axis, "Variants", edges, [bins[i] for i in range(_BINS)], "en")
    return KeyChart(ask, svg, f"from {least} to {most}, median {middle}")
