"""One variant as an exporter sees it."""

from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from grader._exporter import ExportAsk, ExportImage, ExportMistake, ExportQuestion
from grader._text import translated
from grader.exercise.exercise import Ask, Variant
from grader.export._bands import Edges, bands, in_unit
from grader.export._images import image
from grader.export._spellings import spellings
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
from grader.render.prose import named, plain_text


def question(variant: Variant, student: str, lang: str, is_worked: bool) -> ExportQuestion:
    asks = tuple(_ask(variant, ask, lang) for ask in variant.asks.values())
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
