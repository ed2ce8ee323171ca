"""The HTML that an author's Markdown becomes, as Typst content, so that paper and page agree."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from grader.render.paper._code import array, breakable, call, joined, legible, string
from grader.render.paper._maths import LONG, equation, length

_WRAPPERS = {
    "em": "emph", "strong": "strong", "p": "paragraph", "blockquote": "aside",
    **{f"h{level}": "subtitle" for level in range(1, 7)},
}  # fmt: skip
_BLOCKS = {"p", "ul", "ol", "table", "pre", "hr", "blockquote", *(f"h{n}" for n in range(1, 7))}
_WEB_ADDRESS = re.compile(r"(https?://|mailto:)\S{1,2000}", re.IGNORECASE)
_SPACE = re.compile(r"[ \t\n]+")
_MOST_PLAIN_COLUMNS = 5


@lru_cache(maxsize=4096)
def content(html: str) -> str:
    """HTML from `statement_html`, `inline_html` or `symbol`."""
    return _inside(_parsed("div", html))


def working(*groups: Sequence[str]) -> str:
    """A formula from its terms in MathML. It wraps between the groups, and inside a long one."""
    return call("working", *(box for group in groups if group for box in _boxes(tuple(group))))


@lru_cache(maxsize=4096)
def _boxes(terms: tuple[str, ...]) -> list[str]:
    # After an empty operand, a sign that starts a term is spaced as it is between two.
    whole = _parsed("math", "".join(f"<mrow>{term}</mrow>" for term in terms))
    pieces = [whole] if length(whole) <= 1.5 * LONG else list(whole)
    for piece in pieces:
        first = next((one for one in piece.iter() if one.text), piece)
        if first.get("form") == "infix":
            piece.insert(0, _parsed("mtext", "\u200b"))
    return [equation(piece, display=True) for piece in pieces]


def _parsed(tag: str, inner: str) -> Element:
    return fromstring(f"<{tag}>{legible(inner)}</{tag}>")


def _inside(element: Element) -> str:
    return joined(_parts(element))


def _parts(element: Element) -> Iterator[str]:
    texts = [element.text, *(child.tail for child in element)]
    children: list[Element | None] = [None, *element, None]
    for text, before, after in zip(texts, children, children[1:], strict=False):
        words = _SPACE.sub(" ", text or "")
        words = words.lstrip(" ") if _ends_line(before) else words
        words = words.rstrip(" ") if _ends_line(after) else words
        if words == " = ":  # between a symbol and its value
            words = "\xa0=\xa0"
        if words:
            yield breakable(words)
        if after is not None:
            yield _element(after)


def _ends_line(element: Element | None) -> bool:
    return element is not None and (
        element.tag in _BLOCKS or element.tag == "br" or element.get("class") == "display"
    )


def _element(element: Element) -> str:
    match element.tag:
        case "math":
            return equation(element, display=element.get("displaystyle") == "true")
        case "span" if element.get("class") == "display":
            # A page gets its terms one by one, and Typst wraps the whole by itself.
            whole = Element("math")
            whole.extend(child for term in element for child in term)
            return call("centred", equation(whole, display=True))
        case "span":
            return call("box", _inside(element))
        case "code" | "pre":
            code = breakable("".join(element.itertext()).removesuffix("\n"))
            return call("raw", code, block=str(element.tag == "pre").lower())
        case "br":
            return "linebreak()"
        case "hr":
            return "rule()"
        case "ul":
            return call("list", *map(_inside, element))
        case "ol":
            return call("enum", *map(_inside, element), start=str(int(element.get("start", 1))))
        case "a":
            return _link(element)
        case "table":
            return _table(element)
    inner = _inside(element)
    return call(_WRAPPERS[element.tag], inner) if element.tag in _WRAPPERS else inner


def _link(element: Element) -> str:
    """Paper cannot be clicked, so the address is printed too."""
    address, inner = element.get("href", ""), _inside(element)
    if not _WEB_ADDRESS.fullmatch(address):
        return inner
    shown = address.removeprefix("mailto:")
    spelt = [] if "".join(element.itertext()) == shown else [breakable(f" ({shown})")]
    return call("link", string(address), joined([inner, *spelt]))


def _table(element: Element) -> str:
    head, *body = element.iter("tr")
    sides = (cell.get("style", "").rpartition(":")[2] for cell in head)
    table = call(
        "ruled",
        array(side if side in ("right", "center") else "left" for side in sides),
        array(map(_inside, head)),
        *(_inside(cell) for row in body for cell in row),
    )
    return call("centred", call("fit", table) if len(head) > _MOST_PLAIN_COLUMNS else table)
