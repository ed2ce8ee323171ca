"""The Jinja2 environment that every page is made in."""

import html
import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import cache, lru_cache, partial
from operator import attrgetter, itemgetter
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from grader._text import translated
from grader.exercise.exercise import Ask
from grader.model.mentions import advice_with_symbols
from grader.quantities.write import write_number
from grader.render.document import ask_aside, worth
from grader.render.figures import Legend
from grader.render.formulas import in_symbols
from grader.render.html.working import solution_html
from grader.render.language import tr
from grader.render.maths.notation import MATHML
from grader.render.options import lettered
from grader.render.prose import inline_html, named
from grader.render.views import AnswerView

TEMPLATES = Path(__file__).parent / "templates"
_FONT = Path(__file__).parent / "font" / "maths.woff2"
_CONSTANT = re.compile(r'\{\{ _\("([^"{}\\]+)"\) \}\}')
_STYLE = re.compile(r'\{% include "([\w-]+\.css)" %\}')
_NEEDS_ESCAPING = re.compile("[&<>\"']")
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str, limit: int = 300) -> str:
    """A student's text without control characters, and cut short if it is very long."""
    if len(text) <= limit and text.isprintable():
        return text
    return _UNPRINTABLE.sub("\ufffd", text if len(text) <= limit else f"{text[:limit]}…")


@cache
def symbol(text: str) -> Markup:
    return Markup(MATHML.whole(MATHML.symbol(text), display=False))


def legend(line: Legend) -> Markup:
    values = "; ".join([_value(name, text) for name, text in line.values])
    return Markup(f"{escape(line.before)}{values}{escape(line.after)}")


@lru_cache(maxsize=4096)
def _value(name: str, text: str) -> str:
    return f'<span class="value">{symbol(name)} = {escape(text)}</span>'


@lru_cache(maxsize=4096)
def ask_name(ask: Ask, lang: str) -> Markup:
    label = translated(ask.label, lang)
    return inline_html(label if ask.is_question else named(label, ask.printed(lang)))


def each_answer(views: Iterable[AnswerView], macro: Callable[[AnswerView], str]) -> Markup:
    """The answers, with the slips first.

    The macro runs once for each sort of answer in a class, and the values are filled in after.
    """
    pieces: list[str] = []
    for view in sorted(views, key=attrgetter("is_brief")):
        typed = printable(view.typed) if view.typed.strip() else ""
        texts = (typed, view.read_as, view.key, view.own_key, view.band, view.link)
        if _NEEDS_ESCAPING.search("".join(texts)):
            texts = tuple(map(_escaped, texts))  # type: ignore[assignment]
        values = (*texts, view.own_line, view.right_line)
        fixed, pick = _form(macro, view[:4], view.reasons, view.remarks, tuple(map(bool, values)))
        pieces += pick(values + fixed)
    return Markup("".join(pieces))


def _escaped(text: str) -> str:
    """A typeset formula is HTML already."""
    return text if isinstance(text, Markup) else html.escape(text)


@lru_cache(maxsize=2048)
def _form(
    macro: Callable[[AnswerView], str],
    head: tuple[Ask, str, str, float],
    reasons: tuple[str, ...],
    remarks: tuple[str, ...],
    present: tuple[bool, ...],
) -> tuple[tuple[str, ...], Callable[[tuple[str, ...]], Iterable[str]]]:
    """The fixed pieces, and what puts the values followed by those pieces in the page's order."""
    # NUL marks the gaps. No other text can hold it: Markdown and `printable` both replace it.
    typed, read_as, *rest = (f"\0{i}" * shown for i, shown in enumerate(present))
    view = AnswerView(*head, typed, read_as, reasons, remarks, *rest)
    pieces = re.split(r"\0(\d)", str(macro(view)))
    order = [int(one) if at % 2 else len(present) + at for at, one in enumerate(pieces)]
    return (*pieces, ""), itemgetter(*order, -1)


@cache
def page_style() -> str:
    """The style sheet of every page, with the mathematics font inside it."""
    font = f"data:font/woff2;base64,{b64encode(_FONT.read_bytes()).decode()}"
    return (TEMPLATES / "page.css").read_text("utf-8").replace(f"../font/{_FONT.name}", font)


class _Loader(FileSystemLoader):
    """Inlines styles and translates fixed texts as a template loads, not for each student."""

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        source, path, is_current = super().get_source(environment, template)
        lang = str(environment.globals["lang"])
        source = _STYLE.sub(lambda m: self.get_source(environment, m[1])[0], source)
        return _CONSTANT.sub(lambda m: escape(tr(lang, m[1])), source), path, is_current


@cache
def environment(lang: str, *folders: Path) -> Environment:
    """Templates from `folders`, and then the shared ones, with `_()` speaking `lang`."""
    env = Environment(
        loader=_Loader([*folders, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    env.globals.update(_=partial(tr, lang), lang=lang, page_style=Markup(page_style()))
    env.filters.update(
        say=lambda text: translated(text, lang),
        rich=lambda text: inline_html(translated(text, lang)),
        points=lru_cache(maxsize=1024)(lambda x: write_number(round(x, 2), lang, 9)),
        ask_name=partial(ask_name, lang=lang),
        ask_symbol=lambda ask: symbol(ask.printed(lang)),
        solution=solution_html,
        each_answer=each_answer,
        legend=legend,
        in_symbols=partial(in_symbols, lang=lang),
        lettered=partial(lettered, lang=lang),
        worth=partial(worth, lang=lang),
        aside=partial(ask_aside, lang=lang),
        printable=printable,
        advice=lambda id_, exercise: advice_with_symbols(exercise.model, id_, lang),
        symbol=lambda name, exercise: symbol(exercise.model.symbol(name, lang)),
    )
    return env


@cache
def macros(lang: str) -> Any:
    """The macros of parts.html, as functions."""
    return environment(lang).get_template("parts.html").module


def render(template: str, lang: str, /, **context: object) -> str:
    return environment(lang).get_template(template).render(context)
