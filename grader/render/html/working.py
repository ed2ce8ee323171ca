"""A worked solution as HTML. It is most of a page, and a template takes several times as long."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from grader.render.document import SolutionDocument
from grader.render.maths.notation import MATHML
from grader.render.prose import inline_html

_OPEN, _CLOSE = MATHML.whole("\0").split("\0")


def formulas(terms: Sequence[str]) -> str:
    """Each term is a formula of its own, so that a line can wrap."""
    return f"{_OPEN}{(_CLOSE + _OPEN).join(terms)}{_CLOSE}"


def solution_html(solution: SolutionDocument) -> str:
    pieces = ['<ol class="steps">\n']
    for name, caption, rows, listed, drawing in solution.passages:
        if drawing:
            pieces += ['<li class="body">', drawing, "<div>", _caption(caption)]
        else:
            pieces += [_item(name and solution.anchor, name), _caption(caption)]
        if listed:
            pieces.append(f'\n<div class="working spaced">{formulas(listed)}</div>')
        for row in rows:
            pieces.append(f'\n<div class="working">{formulas(row.terms)}</div>')
        pieces.append("</div></li>\n" if drawing else "</li>\n")
    pieces.append('</ol>\n<div class="figures">\n')
    for plot in solution.plots:
        pieces += [
            "<figure>",
            plot.svg,
            f"<figcaption>{escape(plot.title)}</figcaption></figure>\n",
        ]
    pieces.append("</div>\n")
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _item(anchor: str, name: str) -> str:
    return f'<li id="{escape(anchor + name)}">' if anchor else "<li>"


@lru_cache(maxsize=4096)
def _caption(caption: str) -> str:
    return f"<p>{inline_html(caption)}</p>" if caption else ""
