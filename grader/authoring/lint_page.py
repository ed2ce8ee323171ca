"""The page of `grader lint --html`: findings, the spread of each answer, and the variants."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from grader._text import LANGUAGES
from grader.authoring.lint import Report
from grader.authoring.tried_variants import Survey
from grader.drawing.plot import bars_svg, histogram_svg
from grader.exercise.exercise import Ask, Variant
from grader.model.variables import Choice
from grader.quantities.write import write_quantity
from grader.render.html.environment import environment
from grader.render.prose import value_text
from grader.render.views import ProblemView, SolutionView, problem_view, solution_view

TEMPLATES = Path(__file__).parent / "templates"
ROWS = 50
REFUSED_ROWS = 5
_BINS = 24


class Spread(NamedTuple):
    ask: Ask
    svg: str
    summary: str


class Row(NamedTuple):
    givens: list[str]
    answers: list[str]
    refusal: str = ""


class Section(NamedTuple):
    report: Report
    spreads: Sequence[Spread] = ()
    varying: Sequence[str] = ()
    rows: Sequence[Row] = ()
    previews: Sequence[tuple[str, ProblemView, SolutionView]] = ()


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
    previews = [(l, problem_view(shown, l), solution_view(shown, l)) for l in langs or ["en"]]
    spreads = [_spread(survey, ask) for ask in exercise.asks.values()]
    return Section(report, spreads, varying, rows, previews)


def _row(variant: Variant, varying: list[str], refusal: str = "") -> Row:
    asks = () if refusal else variant.exercise.asks
    givens, answers = ([value_text(variant, n, "en") for n in names] for names in (varying, asks))
    return Row(givens, answers, refusal)


def _spread(survey: Survey, ask: Ask) -> Spread:
    keys, title = [variant.key[ask.name] for variant in survey.valid], f"The spread of {ask.name}"
    if isinstance(ask.kind, Choice):
        counts = Counter(keys)
        bars = [
            (ask.kind.say(word, "en"), 100 * counts[word] / len(keys)) for word in ask.kind.words
        ]
        return Spread(ask, bars_svg(title, bars, "en", full=100, unit="%"), "")
    assert ask.unit is not None
    least, middle, most = (write_quantity(f(keys), ask.unit, figures=3) for f in (min, median, max))
    numbers = [ask.unit.from_si(key) for key in keys]
    low, width = min(numbers), (max(numbers) - min(numbers)) / _BINS
    if width <= 1e-9 * abs(low):
        return Spread(ask, "", f"always {middle}")
    if not 1e-200 < width < 1e200:
        return Spread(ask, "", f"from {least} to {most}")
    bins = Counter(min(int((number - low) / width), _BINS - 1) for number in numbers)
    edges = [low + index * width for index in range(_BINS + 1)]
    axis = f"${ask.name}$" + (f" ({ask.unit.symbol})" if ask.unit.symbol else "")
    svg = histogram_svg(title, axis, "Variants", edges, [bins[i] for i in range(_BINS)], "en")
    return Spread(ask, svg, f"from {least} to {most}, median {middle}")
