"""An author's LaTeX as MathML that holds mathematics and nothing else."""

import re
import unicodedata
from functools import lru_cache
from html import escape, unescape
from itertools import accumulate
from xml.etree.ElementTree import Element, fromstring, tostring

from grader._text import NOT_XML

MAX_LENGTH = 2000
MAX_DEPTH = 60

_LEAVES = {"mi", "mn", "mo", "mtext", "mspace"}
_BRANCHES = {
    *("mrow", "mfrac", "msqrt", "mroot", "mstyle", "mpadded", "mphantom", "msub", "msup"),
    *("msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"),
}
_ATTRIBUTES = {
    *("mathvariant", "stretchy", "fence", "form", "accent", "linethickness", "displaystyle"),
    *("scriptlevel", "columnalign", "width", "minsize", "maxsize", "lspace", "rspace"),
}
_BREAKS = frozenset("=+−±∓<>≤≥≈⇒")
_PLAIN_VALUE = re.compile(r"[\w. -]{1,40}")
_LINEAR = {
    "mfrac": " {}/{} ",
    "msub": "{}_{} ",
    "msup": "{}^{} ",
    "munder": "{}_{} ",
    "msubsup": "{}_{}^{} ",
    "munderover": "{}_{}^{} ",
}
_COMBINING = {"˙": "\u0307", "¨": "\u0308", "¯": "\u0304", "^": "\u0302", "~": "\u0303"}
# Macros can expand without bound.
_DEFINITION = re.compile(r"\\(re)?new(command|environment)|\\[egx]?def|\\let|\\Declare")
# An LMS sets the LaTeX itself, and there these make links and styles. After % it would see text
# that was never checked here.
_NOT_MATHS = re.compile(
    r"\\(href|url|style|class|cssId|data|html|require|unicode|mmlToken|bbox)|(?<!\\)(\\\\)*%"
)
_CHILDREN = {
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}


@lru_cache(maxsize=2048)
def latex_to_mathml(latex: str) -> str | None:
    """What goes inside <math>, or None if the LaTeX is malformed."""
    from latex2mathml.converter import convert_to_element

    if len(latex) > MAX_LENGTH or not _is_balanced(latex):
        return None
    if _DEFINITION.search(latex) or _NOT_MATHS.search(latex):
        return None
    try:
        return "".join(map(_cleaned, convert_to_element(_respelt(latex))))
    except Exception:  # the converter has no common base for its errors
        return None


def _respelt(latex: str) -> str:
    """The converter leaves one letter in \\mathrm italic, and knows `aligned` only as `align*`."""
    latex = re.sub(r"\\mathrm\{([A-Za-z])\}", r"\\mathrm{{\1}}", latex)
    return re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", latex)


def _is_balanced(latex: str) -> bool:
    """The converter closes an open brace in silence, which would hide a typing error."""
    depths = list(accumulate({"{": 1, "}": -1}.get(s, 0) for s in re.findall(r"\\.|[{}]", latex)))
    return not depths or (min(depths) >= 0 and depths[-1] == 0 and max(depths) <= MAX_DEPTH)


def terms(mathml: str) -> list[str]:
    """MathML cut before each relation, + and − outside brackets, so that a line can wrap."""
    row = fromstring(f"<mrow>{mathml}</mrow>")
    while len(row) == 1 and row[0].tag == "mrow":
        row = row[0]
    if any(one.get("fence") == "true" or one.tag == "mtable" for one in row):
        return [mathml]  # Its brackets stretch to all that is in the row.
    found, depth, after_sign = [""], 0, True
    for one in row:
        sign = one.text if one.tag in ("mo", "mi") else None
        depth += (sign in ("(", "[", "{")) - (sign in (")", "]", "}"))
        if sign in _BREAKS and not depth and not after_sign:
            one.set("form", "infix")
            found.append("")
        after_sign = sign in _BREAKS
        found[-1] += tostring(one, "unicode", short_empty_elements=False)
    return found


def linear(mathml: str) -> str:
    """MathML as one line of text, for a terminal."""
    return re.sub(" +", " ", _flat(fromstring(f"<mrow>{mathml}</mrow>"))).strip()


def _flat(element: Element) -> str:
    if element.tag in _LEAVES:
        text = (element.text or "").replace("\xa0", " ")
        is_name = element.tag == "mo" and text.isalpha()
        return f" {text} " if is_name or text in ("", "=", "+", "−") else text
    parts = [_flat(child) for child in element]
    bare = [part.strip() for part in parts]
    if element.tag == "mover" and len(bare) == 2 and bare[1] in _COMBINING:
        return unicodedata.normalize("NFC", bare[0] + _COMBINING[bare[1]])
    held = [part if re.fullmatch(r"[\w.∫∑∞]+|\([^()]*\)", part) else f"({part})" for part in bare]
    if element.tag in _LINEAR and len(held) == _LINEAR[element.tag].count("{}"):
        return _LINEAR[element.tag].format(*held)
    inner = ("; " if element.tag == "mtable" else "").join(parts)
    return f"√({inner})" if element.tag == "msqrt" else inner


def _cleaned(element: Element, depth: int = 0) -> str:
    tag = element.tag if element.tag in _LEAVES | _BRANCHES else "mrow"
    text = unescape(element.text or "")
    if tag == "mtext":
        text = re.sub(r"\\([$%&#_{}\xa0])", r"\1", text)
    if tag == "mi" and re.fullmatch(r"\\[A-Za-z]+", text):
        raise ValueError("an unknown command")
    if depth > MAX_DEPTH or NOT_XML.search(text) or len(element) < _CHILDREN.get(tag, 0):
        raise ValueError("too deep, not text, or short of an argument")
    attributes = {
        key: value
        for key, value in element.attrib.items()
        if key in _ATTRIBUTES and _PLAIN_VALUE.fullmatch(value)
    }
    children = (_cleaned(child, depth + 1) for child in element)
    inner = escape(text, quote=False) if tag in _LEAVES else "".join(children)
    opening = "".join(f' {key}="{value}"' for key, value in attributes.items())
    if tag == "mi" and text in ("sin", "cos", "tan", "ln", "log", "exp"):
        # Browsers do not space a function's name by themselves.
        return f'<mo lspace="0.17em" rspace="0.17em">{inner}</mo>'
    return f"<{tag}{opening}>{inner}</{tag}>"
