"""An answer out of the HTML that an LMS's text editor wraps round it."""

import html
import re

_BLOCKS = "p|div|br|li|ul|ol|h[1-6]|pre|blockquote|table|tbody|tr|td"
_INLINE = "span|strong|em|b|i|u|font|code|sup|sub|a|mark|small|o:p"
_ATTRIBUTES = r"""(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))*\s*/?"""
# Only the tags that editors write, in full, so that `a < b` and `a<b>c` stay as they are.
_TAG = re.compile(rf"</?(?:({_BLOCKS})|{_INLINE}){_ATTRIBUTES}>", re.IGNORECASE)
_IS_HTML = re.compile(rf"</(?:{_BLOCKS}|{_INLINE})>|<(?:br|p|img)\b{_ATTRIBUTES}>", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,15}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});")
_SCRIPT = re.compile(rf"<(sup|sub){_ATTRIBUTES}>(.*?)</\1>", re.IGNORECASE)
_STRUCK = re.compile(rf"<(s|del|strike){_ATTRIBUTES}>.*?</\1>", re.IGNORECASE)
# Canvas's equation editor leaves a picture, with its LaTeX in an attribute.
_EQUATION = re.compile(r'<img\b[^<>]*?\bdata-equation-content="([^"]*)"[^<>]*>', re.IGNORECASE)
_MAX_LENGTH = 20_000


def without_html(text: str) -> str:
    """The text that the student saw, a paragraph to a line. Other text is left alone."""
    if ("<" not in text and "&" not in text) or len(text) > _MAX_LENGTH:
        return text
    plain = text
    if _IS_HTML.search(text):
        plain = _EQUATION.sub(r"\1", _STRUCK.sub("", text))
        plain = _TAG.sub(lambda tag: "\n" if tag[1] else "", _SCRIPT.sub(_script, plain))
    plain = _ENTITY.sub(lambda entity: html.unescape(entity[0]), plain)
    if plain == text:
        return text
    return "\n".join(
        filter(None, (line.replace("\xa0", " ").strip() for line in plain.split("\n")))
    )


def _script(match: re.Match[str]) -> str:
    """10<sup>3</sup> must not become 103."""
    inside = html.unescape(_TAG.sub("", match[2])).strip()
    if not inside:
        return " "
    if match[1].lower() == "sub":
        return f"_{inside}"
    return "°" if inside in ("o", "°", "º") else f"^({inside})"
