"""The class's sheets, and the key, as PDF."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeAlias

from grader._text import translated
from grader.assignment.roster import Student
from grader.exercise.exercise import Exercise, Variant
from grader.quantities.write import write_number
from grader.render.html.environment import printable, symbol
from grader.render.html.pages import default_title
from grader.render.language import tr
from grader.render.paper._code import array, breakable, call, joined, string
from grader.render.paper._compile import compile_pdf, picture_file
from grader.render.paper._markup import content, working
from grader.render.prose import inline_html
from grader.render.solution import Line
from grader.render.views import ProblemView, SolutionView, problem_view, solution_view
from grader.render.wording import options_text

Issued: TypeAlias = Sequence[tuple[Student, Sequence[Variant]]]
Progress: TypeAlias = Callable[[Issued], Iterable[tuple[Student, Sequence[Variant]]]]

# In digits of the key's table: the width of an upright page, of one on its side, and of a gutter.
_UPRIGHT, _SIDEWAYS, _GUTTER = 108, 160, 3
_LONGEST_NAME = 32


def sheets_pdf(issued: Issued, lang: str, title: str = "", progress: Progress = iter) -> bytes:
    """Every student's sheet, each starting on a right-hand page."""
    exercises = _exercises(issued)
    title = title or default_title(exercises, lang)
    advice = tr(
        lang,
        "Give each number with its unit; any sensible unit is accepted. "
        "Keep four figures in your working.",
    )
    asks = {exercise: _asks(exercise, lang) for exercise in exercises}

    def sheet(variants: Sequence[Variant]) -> Iterator[str]:
        for number, variant in enumerate(variants, 1):
            problem = _problem(problem_view(variant, lang), lang, title, number, len(variants))
            note = string(advice if number == len(variants) else "")
            whole = joined([*problem, call("answer-boxes", *asks[variant.exercise], note=note)])
            yield call("together", whole) if number > 1 else whole

    parts = (_booklet(student, title, sheet(own)) for student, own in progress(issued))
    return compile_pdf(parts, exercises, lang, title)


def key_pdf(
    issued: Issued,
    lang: str,
    title: str = "",
    progress: Progress = iter,
    *,
    solutions: bool = False,
) -> bytes:
    """A table for each exercise with a line per student, and then perhaps every worked solution."""
    exercises = _exercises(issued)
    title = title or default_title(exercises, lang)

    def worked(variants: Sequence[Variant]) -> Iterator[str]:
        for number, variant in enumerate(variants, 1):
            problem = _problem(problem_view(variant, lang), lang, title, number, len(variants))
            yield call("together", joined(problem)) if number > 1 else joined(problem)
            yield from _solution(solution_view(variant, lang), lang)

    name = f"{tr(lang, 'Answer key')}: {title}"
    tables = (page for at in range(len(exercises)) for page in _key_pages(issued, at, lang, name))
    solved = progress(issued) if solutions else ()
    booklets = (_booklet(student, title, worked(own)) for student, own in solved)
    return compile_pdf(chain([joined(tables)], booklets), exercises, lang, name)


def _exercises(issued: Issued) -> list[Exercise]:
    return [variant.exercise for variant in issued[0][1]] if issued else []


def _booklet(student: Student, title: str, body: Iterable[str]) -> str:
    who = (breakable(printable(text)) for text in (student.name, student.id))
    return call("booklet", *who, breakable(title), joined(body))


def _problem(view: ProblemView, lang: str, title: str, number: int, of: int) -> Iterator[str]:
    if view.title != title:
        yield call("section", breakable(f"{number}. {view.title}" if of > 1 else view.title))
    yield content(view.statement)
    if view.data:
        yield call("paragraph", joined([string(tr(lang, "Data:") + " "), *_values(view.data)]))
    shown = []
    if picture := view.exercise.picture:
        shown.append(call("picture", string(picture_file(picture))))
    for figure in view.figures:
        scale = "" if figure.to_scale else f" ({tr(lang, 'not to scale')})"
        legend = joined([string(figure.lead), *_values(figure.legend), string(scale)])
        shown.append(call("drawing", string(figure.svg), legend))
    yield call("figures", *shown)


def _values(pairs: Sequence[tuple[str, str]]) -> Iterator[str]:
    for index, (name, value) in enumerate(pairs, 1):
        pair = joined([content(symbol(name)), breakable(f" = {value}")])
        yield call("box", pair) if len(value) < 30 else pair
        if index < len(pairs):
            yield string("; ")


def _asks(exercise: Exercise, lang: str) -> list[str]:
    rows = []
    for ask in exercise.asks.values():
        label = translated(ask.label, lang)
        named = [content(inline_html(label)), string(", ")] if label else []
        points = write_number(round(ask.points, 2), lang, 9)
        worth = tr(lang, "1 point") if ask.points == 1 else tr(lang, "{n} points", n=points)
        aside = "; ".join(filter(None, (options_text(ask, lang), worth)))
        what = joined([*named, content(symbol(ask.name))])
        rows.append(array([what, breakable(f"({aside})"), string(ask.name)]))
    return rows


def _solution(view: SolutionView, lang: str) -> Iterator[str]:
    yield call("subtitle", string(tr(lang, "Worked solution")))
    if view.conversions:
        caption = string(tr(lang, "The data, in the units that the formulas take"))
        listed = call("spaced", *(working([one]) for one in view.conversions))
        yield call("step", caption, listed)
    yield from map(_step, view.lines)
    plots = (call("plot", string(plot.svg), breakable(plot.title)) for plot in view.plots)
    yield call("figures", *plots)


def _step(line: Line) -> str:
    rows = [*map(working, line.equations), working(line.formula, line.numbers, [line.result])]
    return call("step", content(inline_html(line.caption)), *rows)


def _key_pages(issued: Issued, index: int, lang: str, header: str) -> Iterator[str]:
    """One exercise's table: upright if it fits, else sideways, and in parts if it must be."""
    exercise = issued[0][1][index].exercise
    ids = [printable(student.id) for student, _ in issued]
    names = [printable(" ".join(student.name.split()), _LONGEST_NAME) for student, _ in issued]
    cells = {
        name: [ask.type.write_bare(variants[index].key[name], lang) for _, variants in issued]
        for name, ask in exercise.asks.items()
    }
    units = {n: ask.type.unit_symbol(lang) for n, ask in exercise.asks.items()}
    widths = {name: _width([name, units[name], *cells[name]]) for name in cells}
    taken = min(_width(ids), 60) + _width(names)
    for group in _groups(widths, _SIDEWAYS - taken):
        heads = [call("measured", content(symbol(name)), string(units[name])) for name in group]
        rows = zip(ids, names, *(cells[name] for name in group), strict=True)
        yield call(
            "key-table",
            breakable(header),
            breakable(translated(exercise.title, lang)),
            array([string(tr(lang, "Student")), "[]", *heads]),
            array(breakable(cell) for row in rows for cell in row),
            sideways=str(taken + sum(widths[name] for name in group) > _UPRIGHT).lower(),
        )


def _width(column: Sequence[str]) -> int:
    # The letters of East Asian scripts are twice as wide as a digit, and capitals nearly so.
    wide = (sum(letter >= "\u2e80" or letter.isupper() for letter in text) for text in column)
    return max(len(text) + extra for text, extra in zip(column, wide, strict=True)) + _GUTTER


def _groups(widths: dict[str, int], room: int) -> list[list[str]]:
    groups: list[list[str]] = [[]]
    for name, width in widths.items():
        if groups[-1] and width + sum(widths[one] for one in groups[-1]) > room:
            groups.append([])
        groups[-1].append(name)
    return groups
