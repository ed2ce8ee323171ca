"""An author's Markdown and $mathematics$ as HTML. Tags in it stay text, and it loads nothing."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from grader._text import translated
from grader.drawing.symbols import symbol_of
from grader.exercise.exercise import Exercise, Variant
from grader.exercise.statement import outside_and_in_maths, substitute
from grader.model.mentions import mentions
from grader.model.variables import Datum, Variable, Words
from grader.quantities.unit import Amount
from grader.quantities.write import with_unit, write_number, write_quantity
from grader.render.maths.latex import terms
from grader.render.maths.notation import LATEX, MATHML, PLAIN, Notation

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

# Private-use characters hold a value's place while Markdown and LaTeX are converted.
_FIRST_GAP = 0xE000
_GAPS = re.compile("[\ue000-\uefff]")
_OWN_LINE = re.compile(r"\n(?= *(?:[-*+] |\d+[.)] |\|))")  # a list's item, or a table's row
_LINK = re.compile("https?://|mailto:", re.IGNORECASE)
# A line must not break inside "r = 100 mm", nor between a symbol and its full stop.
_EQUATED = re.compile("<math>(?:(?!</math>).){0,120}</math>(?: = [\ue000-\ue3ff][.,;]?|[.,;?])")
_SYMBOL_IN_TEXT = re.compile(r"\$\$[^$]*\$\$|\$[^$]*\$|`[^`]*`|\b([A-Za-z]\w*_\w+)")


@cache
def markdown() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # A link by reference can repeat one long address thousands of times.
    parser.disable(["image", "code", "reference"])
    parser.validateLink = lambda url: bool(_LINK.match(url))  # type: ignore[method-assign]
    parser.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=True,
        double_inline=True,
    )
    for rule in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(rule, _render_maths)
    return parser


def _render_maths(_: Any, tokens: Sequence["Token"], index: int, __: Any, env: Any) -> str:
    notation: Notation = env["notation"]
    token = tokens[index]
    display = token.type != "math_inline"
    equation = notation.equation(token.content.strip())
    pieces = terms(equation) if display and notation is MATHML else [equation]
    maths = "".join(notation.whole(piece, display=display) for piece in pieces)
    return f'<span class="display">{maths}</span>' if display else maths


def as_maths(symbol: str, notation: Notation = MATHML) -> str:
    """A symbol as an author would write it in a caption."""
    return PLAIN.symbol(symbol) if notation is PLAIN else f"${LATEX.symbol(symbol)}$"


def named(label: str, symbol: str) -> str:
    """`Braking torque, $M_f$`. A word adds nothing to a label, so it is left out."""
    if label and symbol_of(symbol).is_word:
        return label
    return ", ".join(filter(None, (label, as_maths(symbol))))


@lru_cache(maxsize=4096)
def inline_html(text: str, notation: Notation = MATHML) -> Markup:
    """A caption, label or piece of advice. A name such as N_A in it is set as a symbol."""
    marked = _SYMBOL_IN_TEXT.sub(
        lambda m: as_maths(m[1]) if m[1] and m[1].isascii() else m[0], text
    )
    return Markup(markdown().renderInline(marked, {"notation": notation}))


@lru_cache(maxsize=512)
def _source(exercise: Exercise, lang: str) -> str:
    """The statement, in which `$name$` has become the name's symbol."""
    pieces = outside_and_in_maths(translated(exercise.spec.statement, lang))
    pieces[1::2] = map(mentions(exercise.model, lang).prose, pieces[1::2])
    return "".join(pieces)


def statement_html(variant: Variant, lang: str, notation: Notation = MATHML) -> Markup:
    pieces = _statement(_source(variant.exercise, lang), notation)
    filled = [
        piece
        if isinstance(piece, str)
        else _value_html(value_text(variant, piece[0], lang), piece[1], notation)
        for piece in pieces
    ]
    return Markup("".join(filled))


@lru_cache(maxsize=4096)
def _value_html(text: str, in_maths: bool, notation: Notation) -> str:
    if not in_maths:
        return f'<span class="value">{escape(text)}</span>' if len(text) < 30 else escape(text)
    return escape(rf"}}{LATEX.text(text)}\text{{" if notation is LATEX else text)


def statement_text(variant: Variant, lang: str) -> str:
    """The statement for a terminal."""
    filled = substitute(
        _source(variant.exercise, lang),
        lambda name, maths: (LATEX.text if maths else str)(value_text(variant, name, lang)),
    )
    return plain_text(filled)


def plain_maths(text: str) -> str:
    """An author's text with its $mathematics$ written out."""
    pieces = outside_and_in_maths(text)
    pieces[1::2] = [PLAIN.equation(p.strip("$")) if p[0] == "$" else p for p in pieces[1::2]]
    return "".join(pieces)


def plain_text(text: str) -> str:
    """An author's text for a terminal."""
    paragraphs = re.sub(r"\*\*(\w[^*]*)\*\*", r"\1", plain_maths(text)).split("\n\n")
    return "\n\n".join(
        "\n".join(" ".join(line.split()) for line in _OWN_LINE.split(paragraph))
        for paragraph in paragraphs
    )


@lru_cache(maxsize=512)
def _statement(source: str, notation: Notation) -> list[str | tuple[str, bool]]:
    """The HTML, cut at each placeholder: its name, and whether it stands in mathematics."""
    gaps: dict[tuple[str, bool], str] = {}

    def gap(name: str, in_maths: bool) -> str:
        mark = gaps.setdefault((name, in_maths), chr(_FIRST_GAP + len(gaps)))
        return rf"{{\text{{{mark}}}}}" if in_maths else mark

    text = substitute(_GAPS.sub("", source), gap)
    html = markdown().render(text, {"notation": notation})
    # No value goes inside a tag, as it would in a link's title.
    html = re.sub("<[^>]*>", lambda tag: _GAPS.sub("", tag[0]), html)
    html = _EQUATED.sub(r'<span class="equated">\g<0></span>', html)
    marked = {mark: gap for gap, mark in gaps.items()}
    # An entity or a link can spell a private-use character that is no gap.
    pieces = enumerate(re.split(f"({_GAPS.pattern})", html))
    return [marked.get(piece, "") if index % 2 else piece for index, piece in pieces]


def value_text(variant: Variant, name: str, lang: str) -> str:
    """A given exactly as it was issued, or a result to five figures."""
    variable = variant.exercise.model.variables[name]
    if (datum := variant.case.data.get(name)) is not None:
        return datum_text(datum, variable, lang)
    value = variant.case.solution[name]
    if isinstance(variable.kind, Words):
        return variable.kind.say(value, lang)
    return write_quantity(value, variant.exercise.units[name], lang)


def datum_text(datum: Datum, variable: Variable, lang: str) -> str:
    if isinstance(datum, Amount):
        return _exact(datum, lang)
    if isinstance(datum, tuple):
        rows = [[_exact(cell, lang) for cell in row] for row in datum]
        if len(rows[0]) > 2:  # An arrow suits only a curve, whose y follows from its x.
            return ", ".join(f"({'; '.join(row)})" for row in rows)
        return "; ".join(" → ".join(row) for row in rows)
    assert isinstance(variable.kind, Words)
    return variable.kind.say(datum, lang)


@lru_cache(maxsize=4096)
def _exact(amount: Amount, lang: str) -> str:
    return with_unit(write_number(amount.number, lang, 12), amount.unit, lang)
