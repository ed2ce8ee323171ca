"""One variant as an exporter sees it."""

from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from grader._exporter import ExportAsk, ExportImage, ExportMistake, ExportQuestion
from grader._text import translated
from grader.answers.choice import Choice
from grader.answers.formula.answer import Formula
from grader.exercise.asks.choices import as_choices, options_of
from grader.exercise.exercise import Ask, Variant
from grader.export._bands import Edges, bands, in_unit
from grader.export._images import image
from grader.export._spellings import spellings
from grader.marking.choice.mark import causes_of
from grader.marking.marks import Cause
from grader.model.plan import Impossible
from grader.render import lms
from grader.render.causes import advice
from grader.render.document import (
    problem_document,
    solution_document,
)
from grader.render.figures import Figure
from grader.render.maths.notation import LATEX
from grader.render.options import lettered, option_text
from grader.render.prose import named, plain_text


def question(variant: Variant, student: str, lang: str, is_worked: bool) -> ExportQuestion:
    formulas = tuple(n for n, ask in variant.asks.items() if isinstance(ask.type, Formula))
    offered = _as_offered(variant, formulas)
    asks = tuple(_ask(offered, ask, lang) for ask in offered.asks.values())
    asks = tuple(replace(a, formula=str(a.key)) if a.name in formulas else a for a in asks)
    problem = problem_document(variant, lang, LATEX)
    picture = variant.exercise.picture
    pictures = [image(picture.data, picture.media_type, problem.title)] if picture else []
    asked = ExportQuestion(
        student=student,
        statement=lms.statement(problem),
        figures=(*pictures, *map(_drawn, problem.figures)),
        asks=asks,
        solution="",
        plots=(),
    )
    if not is_worked:
        return asked
    solution = solution_document(variant, lang, LATEX)
    bodies = tuple(
        image(one.drawing.encode(), "image/svg+xml", plain_text(one.caption))
        for one in solution.passages
        if one.drawing
    )
    return replace(
        asked,
        solution="\n".join(lms.solution(solution, (one.name for one in bodies))),
        plots=tuple(map(_drawn, solution.plots)),
        bodies=bodies,
    )


def _drawn(figure: Figure) -> ExportImage:
    return image(figure.svg.encode(), "image/svg+xml", figure.title, lms.legend(figure.caption))


def _ask(variant: Variant, ask: Ask, lang: str) -> ExportAsk:
    if isinstance(ask.type, Choice):
        return _choice(variant, ask, ask.type, lang)
    key, options = variant.key[ask.name], ask.type.options(lang)
    quantity = variant.exercise.quantities.get(ask.name)
    label = translated(ask.label, lang)
    return ExportAsk(
        name=ask.name,
        label=lms.rich(label if label and options else named(label, ask.printed(lang))),
        points=ask.points,
        key=_shown(ask, key, lang),
        choices=tuple(options.values()),
        unit=ask.type.unit_symbol(lang),
        units=spellings(quantity.kind, quantity.unit, lang) if quantity else MappingProxyType({}),
        bands=_bands(ask, key),
        figures=quantity.tolerance.figures if quantity else None,
        mistakes=tuple(_mistakes(variant, ask, lang)),
    )


def _choice(variant: Variant, ask: Ask, choice: Choice, lang: str) -> ExportAsk:
    texts, label = [option_text(one, lang) for one in choice.listed], translated(ask.label, lang)
    keys = tuple(texts[place] for place in choice.right)
    mistakes = (
        ExportMistake(
            id=cause.id,
            value=text,
            bands=(),
            advice=lms.rich(advice(cause, variant.exercise, lang)),
        )
        for option, text in zip(choice.listed, texts, strict=True)
        for cause in causes_of(variant, ask.name, option)
    )
    return ExportAsk(
        name=ask.name,
        label=lms.rich(label if ask.is_question else named(label, ask.printed(lang))),
        points=ask.points,
        key=keys[0],
        choices=tuple(texts),
        unit="",
        units=MappingProxyType({}),
        bands=(),
        figures=None,
        mistakes=tuple(mistakes),
        choices_html=tuple(str(html) for _, html in lettered(ask, lang, LATEX)),
        keys=keys if choice.several else (),
        penalty=choice.penalty,
    )


def _as_offered(variant: Variant, formulas: tuple[str, ...]) -> Variant:
    """With options for its formulas, and new ones where a correction has left none right."""
    choices = {n: ask.type for n, ask in variant.asks.items() if isinstance(ask.type, Choice)}
    if not formulas and all(choice.right for choice in choices.values()):
        return variant
    exercise = as_choices(variant.exercise, formulas) if formulas else variant.exercise
    offered = Variant(exercise, variant.data)
    kept = {name: options_of(variant)[name] for name, choice in choices.items() if choice.right}
    offered.options = {**options_of(offered), **kept}
    return offered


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
                advice=lms.rich(advice(Cause(id_), exercise, lang)),
            )
