"""The class's sheets, and the key, as PDF."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias

from grader._text import translated
from grader.answers.formula.answer import Formula
from grader.assignment.roster import Student
from grader.exercise.exercise import Ask, Exercise, Variant
from grader.render.document import (
    ProblemDocument,
    SolutionDocument,
    ask_aside,
    problem_document,
    sheet_advice,
    solution_document,
)
from grader.render.figures import Legend
from grader.render.formulas import equation, in_symbols, shared_formulas
from grader.render.html.environment import ask_name, printable, symbol
from grader.render.html.pages import default_title
from grader.render.language import tr
from grader.render.options import lettered
from grader.render.paper._code import array, breakable, call, joined, string
from grader.render.paper._compile import Table, compile_pdf, picture_file
from grader.render.paper._markup import content, working
from grader.render.prose import inline_html

Issued: TypeAlias = Sequence[tuple[Student, Sequence[Variant]]]
Progress: TypeAlias = Callable[[Issued], Iterable[tuple[Student, Sequence[Variant]]]]


class Paper(NamedTuple):
    name: str
    """As Typst calls it."""
    upright: int
    sideways: int
    """The width of the page each way, in digits of the key's table."""


PAPERS = {"a4": Paper("a4", 108, 160), "letter": Paper("us-letter", 111, 148)}
_GUTTER = 3
_LONGEST_NAME = 32
_LONGEST_TABLE = 500  # rows. Typst sets a table whole, so a longer one goes in parts.


def sheets_pdf(
    issued: Issued, lang: str, title: str = "", progress: Progress = iter, *, paper: str = "a4"
) -> bytes:
    """Every student's sheet, each starting on a right-hand page."""
    exercises = _exercises(issued)
    title = title or default_title(exercises, lang)
    advice = sheet_advice(exercises, lang)
    plain = {ask: _ask(ask, lang) for one in exercises for ask in one.asks.values()}

    def sheet(variants: Sequence[Variant]) -> Iterator[str]:
        for number, variant in enumerate(variants, 1):
            problem = problem_document(variant, lang)
            shown = _figures(problem)
            boxes = [plain.get(ask) or _ask(ask, lang) for ask in problem.asks]
            body = list(_statement(problem, title, number, len(variants)))
            if len(variants) > 1 and len(shown) == 1 and not variant.exercise.varying:
                body.append(call("figure-and-boxes", *shown, *boxes))
            else:
                body += [call("figures", *shown), call("answer-boxes", *boxes)]
            if number == len(variants):
                body.append(call("advice", string(advice)))
            yield call("together", joined(body)) if number > 1 else joined(body)

    parts = (_booklet(student, title, sheet(own)) for student, own in progress(issued))
    return compile_pdf(parts, exercises, lang, title, PAPERS[paper].name)


def key_pdf(
    issued: Issued,
    lang: str,
    title: str = "",
    progress: Progress = iter,
    *,
    solutions: bool = False,
    paper: str = "a4",
) -> bytes:
    """A table for each exercise with a line per student, and then perhaps every worked solution."""
    exercises = _exercises(issued)
    title = title or default_title(exercises, lang)

    def worked(variants: Sequence[Variant]) -> Iterator[str]:
        for number, variant in enumerate(variants, 1):
            problem = problem_document(variant, lang)
            statement = _statement(problem, title, number, len(variants))
            body = joined([*statement, call("figures", *_figures(problem))])
            yield call("together", body) if number > 1 else body
            yield from _solution(solution_document(variant, lang), lang)

    name = f"{tr(lang, 'Answer key')}: {title}"
    size = PAPERS[paper]
    tables = (
        page for at in range(len(exercises)) for page in _key_pages(issued, at, lang, name, size)
    )
    solved = progress(issued) if solutions else ()
    booklets = (_booklet(student, title, worked(own)) for student, own in solved)
    return compile_pdf(chain(map(Table, tables), booklets), exercises, lang, name, size.name)


def _exercises(issued: Issued) -> list[Exercise]:
    return [variant.exercise for variant in issued[0][1]] if issued else []


def _booklet(student: Student, title: str, body: Iterable[str]) -> str:
    who = (breakable(printable(text)) for text in (student.name, student.id))
    return call("booklet", *who, breakable(title), joined(body))


def _statement(problem: ProblemDocument, title: str, number: int, count: int) -> Iterator[str]:
    if heading := problem.heading(title, number, count):
        yield call("section", breakable(heading))
    yield content(problem.statement)
    if problem.data:
        yield call("paragraph", _legend(problem.data))


def _figures(problem: ProblemDocument) -> list[str]:
    shown = [call("drawing", string(one.svg), _legend(one.caption)) for one in problem.figures]
    if picture := problem.exercise.picture:
        shown.insert(0, call("picture", string(picture_file(picture))))
    return shown


def _legend(legend: Legend) -> str:
    values = []
    for name, value in legend.values:
        pair = joined([content(symbol(name)), breakable(f" = {value}")])
        values += [string("; "), call("box", pair) if len(value) < 30 else pair]
    return joined([string(legend.before), *values[1:], string(legend.after)])


def _ask(ask: Ask, lang: str) -> str:
    name = content(ask_name(ask, lang) + in_symbols(ask, lang))
    options = [array([string(letter), content(html)]) for letter, html in lettered(ask, lang)]
    return array(
        [
            name,
            breakable(ask_aside(ask, lang)),
            string(ask.name),
            str(isinstance(ask.type, Formula)).lower(),
            array(options),
        ]
    )


def _solution(solution: SolutionDocument, lang: str) -> Iterator[str]:
    yield call("subtitle", string(tr(lang, "Worked solution")))
    for _, caption, rows, listed, drawing in solution.passages:
        shown = [call("spaced", *(working([one]) for one in listed))] if listed else []
        for formula, numbers, result in rows:
            # Beside a drawing the line is short, so it may wrap after any term.
            groups = [[term] for term in formula] if drawing else [formula]
            shown.append(working(*groups, numbers, [result] if result else []))
        step = call("step", content(inline_html(caption)), *shown)
        yield call("free-body", string(drawing), step) if drawing else step
    plots = (call("plot", string(plot.svg), breakable(plot.title)) for plot in solution.plots)
    yield call("figures", *plots)


def _key_pages(issued: Issued, index: int, lang: str, header: str, paper: Paper) -> Iterator[str]:
    """One exercise's table: upright if it fits, else sideways, and in parts if it must be."""
    exercise = issued[0][1][index].exercise
    ids = [printable(student.id) for student, _ in issued]
    names = [printable(" ".join(student.name.split()), _LONGEST_NAME) for student, _ in issued]
    own = [variants[index] for _, variants in issued]
    shared = shared_formulas(own)
    formulas = [working(equation(name, tree, exercise, lang)) for name, tree in shared.items()]
    cells = {
        name: [one.asks[name].type.write_bare(one.key[name], lang) for one in own]
        for name in exercise.asks
        if name not in shared
    }
    units = {n: ask.type.unit_symbol(lang) for n, ask in own[0].asks.items()}
    symbols = {name: ask.printed(lang) for name, ask in exercise.asks.items()}
    widths = {name: _width([symbols[name], units[name], *cells[name]]) for name in cells}
    taken = min(_width(ids), 60) + _width(names)
    for group in _groups(widths, paper.sideways - taken):
        heads = [call("measured", content(symbol(symbols[n])), string(units[n])) for n in group]
        rows = list(zip(ids, names, *(cells[name] for name in group), strict=True))
        for start in range(0, len(rows), _LONGEST_TABLE):
            part = rows[start : start + _LONGEST_TABLE]
            yield call(
                "key-table",
                breakable(header),
                breakable(translated(exercise.title, lang)),
                array([string(tr(lang, "Student")), "[]", *heads]),
                array(breakable(cell) for row in part for cell in row),
                formulas=array(formulas),
                sideways=str(taken + sum(widths[name] for name in group) > paper.upright).lower(),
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
