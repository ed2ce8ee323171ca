"""One variant as an exporter sees it. An LMS keeps no style sheet, so the styles are inline."""

from collections.abc import Iterable, Iterator
from html import escape
from types import MappingProxyType
from typing import Any

from grader._exporter import ExportAsk, ExportImage, ExportMistake, ExportQuestion
from grader._text import translated
from grader.exercise.exercise import Ask, Variant
from grader.export._bands import Edges, bands, in_unit
from grader.export._images import image
from grader.export._spellings import spellings
from grader.marking.slips import Cause
from grader.model.plan import Impossible
from grader.render.figures import Figure
from grader.render.language import tr
from grader.render.maths.notation import LATEX
from grader.render.prose import inline_html
from grader.render.views import ProblemView, SolutionView, problem_view, solution_view
from grader.render.wording import advice

_STYLES = {
    '<span class="value">': '<span style="white-space: nowrap">',
    '<span class="display">': '<span style="display: block; text-align: center">',
}


def question(variant: Variant, student: str, lang: str) -> ExportQuestion:
    asks = tuple(_ask(variant, ask, lang) for ask in variant.exercise.asks.values())
    problem, solution = problem_view(variant, lang, LATEX), solution_view(variant, lang, LATEX)
    return ExportQuestion(
        student=student,
        statement=_statement(problem, lang),
        figures=tuple(_figures(problem, lang)),
        asks=asks,
        solution="\n".join(_solution(solution, lang)),
        plots=tuple(_drawn(plot, escape(plot.title)) for plot in solution.plots),
    )


def _styled(html: str) -> str:
    html = str(html)  # Markup would escape what is put into it
    for tag, styled in _STYLES.items():
        html = html.replace(tag, styled)
    return html


def _rich(text: str) -> str:
    return _styled(inline_html(text, LATEX))


def _symbol(name: str) -> str:
    return LATEX.whole(LATEX.symbol(name), display=False)


def _values(pairs: Iterable[tuple[str, str]]) -> str:
    values = (
        f'<span class="value">{_symbol(name)} = {escape(text)}</span>' for name, text in pairs
    )
    return _styled("; ".join(values))


def _statement(problem: ProblemView, lang: str) -> str:
    data = f"<p>{tr(lang, 'Data:')} {_values(problem.data)}</p>" if problem.data else ""
    return (_styled(problem.statement) + data).strip()


def _figures(problem: ProblemView, lang: str) -> Iterator[ExportImage]:
    if picture := problem.exercise.picture:
        yield image(picture.data, picture.media_type, problem.title)
    for figure in problem.figures:
        scale = "" if figure.to_scale else f" ({tr(lang, 'not to scale')})"
        yield _drawn(figure, escape(figure.lead) + _values(figure.legend) + scale)


def _drawn(figure: Figure, caption: str) -> ExportImage:
    return image(figure.svg.encode(), "image/svg+xml", figure.title, caption)


def _solution(solution: SolutionView, lang: str) -> Iterator[str]:
    if solution.conversions:
        yield f"<p>{tr(lang, 'The data, in the units that the formulas take')}</p>"
        yield _working(solution.conversions, "; ")
    for line in solution.lines:
        if line.caption:
            yield f"<p>{_rich(line.caption)}</p>"
        yield from map(_working, (*line.equations, (*line.formula, *line.numbers, line.result)))


def _working(terms: Iterable[str], between: str = " ") -> str:
    """A formula for each term, since MathJax breaks no lines. The {} keeps a first − binary."""
    formulas = (LATEX.whole("{}" + term if term[:1] == " " else term) for term in terms)
    spaced = (f'<span style="display: inline-block; margin: .3em 0">{x}</span>' for x in formulas)
    return f'<p style="margin-left: 1.5em">{between.join(spaced)}</p>'


def _ask(variant: Variant, ask: Ask, lang: str) -> ExportAsk:
    key, options = variant.key[ask.name], ask.type.options(lang)
    quantity = variant.exercise.quantities.get(ask.name)
    label = _rich(translated(ask.label, lang))
    return ExportAsk(
        name=ask.name,
        label=label if label and options else ", ".join(filter(None, (label, _symbol(ask.name)))),
        points=ask.points,
        key=_shown(ask, key, lang),
        choices=tuple(options.values()),
        unit=ask.type.unit_symbol(lang),
        units=spellings(quantity.kind, quantity.unit, lang) if quantity else MappingProxyType({}),
        bands=_bands(ask, key),
        figures=quantity.tolerance.figures if quantity else None,
        mistakes=tuple(_mistakes(variant, ask, lang)),
    )


def _shown(ask: Ask, value: Any, lang: str) -> float | str:
    band = ask.type.band(value)
    return in_unit(value, band.unit) if band else ask.type.write(value, lang)


def _bands(ask: Ask, value: Any) -> tuple[Edges, ...]:
    return bands(band) if (band := ask.type.band(value)) else ()


def _mistakes(variant: Variant, ask: Ask, lang: str) -> Iterator[ExportMistake]:
    exercise = variant.exercise
    for id_ in variant.case.mistakes_in(ask.name):
        try:
            value = variant.case.working(ask.name, (id_,))
        except Impossible:
            continue
        # A zero earns no advice, since a student may type it as a guess.
        forms = exercise.model.variables[ask.name].mistaken_forms(value)
        values = forms if value or value is False else ()
        if wrong := [one for one in values if not ask.type.agrees(one, variant.key[ask.name])]:
            yield ExportMistake(
                id=id_,
                value=_shown(ask, wrong[0], lang),
                bands=tuple(dict.fromkeys(band for one in wrong for band in _bands(ask, one))),
                advice=_rich(advice(Cause(id_), exercise, lang)),
            )
