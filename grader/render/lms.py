"""The documents as HTML with LaTeX. An LMS keeps no style sheet, so the styles are inline."""

from collections.abc import Iterable, Iterator
from html import escape

from grader.render.document import ProblemDocument, SolutionDocument
from grader.render.figures import Legend
from grader.render.maths.notation import LATEX
from grader.render.prose import inline_html

_NO_WRAP = '<span style="white-space: nowrap">'
_CENTRED = '<span style="display: block; text-align: center">'


def statement(problem: ProblemDocument) -> str:
    data = f"<p>{legend(problem.data)}</p>" if problem.data else ""
    return (_styled(problem.statement) + data).strip()


def solution(document: SolutionDocument, images: Iterable[str] = ()) -> Iterator[str]:
    """`images` names the file of each free body. A comment holds its place."""
    names = iter(images)
    for passage in document.passages:
        if passage.caption:
            yield f"<p>{rich(passage.caption)}</p>"
        if passage.drawing and (name := next(names, None)):
            yield f"<!--{name}-->"
        if passage.listed:
            yield _working(passage.listed, "; ")
        yield from (_working(row.terms) for row in passage.rows)


def legend(line: Legend) -> str:
    values = (f"{_NO_WRAP}{symbol(name)} = {escape(text)}</span>" for name, text in line.values)
    return escape(line.before) + "; ".join(values) + escape(line.after)


def rich(text: str) -> str:
    return _styled(inline_html(text, LATEX))


def symbol(text: str) -> str:
    return LATEX.whole(LATEX.symbol(text), display=False)


def _styled(html: str) -> str:
    html = str(html)  # Markup.replace would escape the new tags.
    html = html.replace('<span class="value">', _NO_WRAP)
    return html.replace('<span class="display">', _CENTRED)


def _working(terms: Iterable[str], between: str = " ") -> str:
    """A formula for each term, since MathJax breaks no lines."""
    # After an empty {}, a leading − is spaced as a subtraction and not as a sign.
    formulas = (LATEX.whole("{}" + term if term[:1] == " " else term) for term in terms)
    spaced = (f'<span style="display: inline-block; margin: .3em 0">{x}</span>' for x in formulas)
    return f'<p style="margin-left: 1.5em">{between.join(spaced)}</p>'
