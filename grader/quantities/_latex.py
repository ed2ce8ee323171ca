"""Simple LaTeX, siunitx included, as plain text."""

import re

from grader.quantities.spelling.vocabulary import PREFIXES

_GROUP = r"\s*\{((?:[^{}]|\{[^{}]*\})*)\}"
_DELIMITED = re.compile(r"\$\$?([^$]*)\$\$?|\\\((.*?)\\\)|\\\[(.*?)\\\]")
_FONT = re.compile(
    r"\\(?:math(?:rm|it|bf|sf)|text(?:rm|it|bf|normal|style)?|operatorname|mbox|boxed|rm|left|right"
    r"|displaystyle|si|unit|num)(?![A-Za-z])"
)
_DEGREE = re.compile(r"(?:\{\})?\^ ?(?:[({]\s*\\circ\s*[)}]|\\circ(?![a-z]))")
_QUANTITY = re.compile(rf"\\(?:SI|qty){_GROUP}{_GROUP}")
_OPTIONS = re.compile(r"\[[a-z-]+ ?=[^]]*\]")
_TO_THE = re.compile(rf"\\tothe{_GROUP}")
_SLASH_SLIP = re.compile(r"[^\\{$]*[A-Za-z]\\([A-Za-z]+)[^\\{$]*")  # "km\h" is not LaTeX
_ANGLE = re.compile(rf"\\ang{_GROUP}")
_FRACTION = re.compile(rf"\\[dt]?frac(?:{_GROUP}{_GROUP}|\s*([0-9])([0-9]))")
_ROOT = re.compile(rf"\\sqrt(?:\[([0-9])\])?{_GROUP}")
_BRACED_POWER = re.compile(rf"\^{_GROUP}")
_ARGUMENT = re.compile(rf"(\\(?:(?:arc)?(?:sin|cos|tan)h?|ln|exp)|/){_GROUP}")
_BRACED_SUM = re.compile(r"\{([^{}=]*[0-9)] ?[-+] ?[0-9(][^{}=]*)\}")
_PLAIN_NUMBER = re.compile(r"[0-9.,]*(?:\\pi)?")
_SPACE = re.compile(r"\\[,;: ]|\\q?quad|~")
_COMMAND = re.compile(r"\\([A-Za-z]+) *")
_SIGNS = {
    "cdot": "*", "times": "*", "div": "/", "per": "/", "approx": "≈", "simeq": "≈", "sim": "≈",
    "pm": "±", "pi": "π", "mu": "μ", "upmu": "μ", "textmu": "μ", "Omega": "Ω", "Delta": "Δ",
    "circ": "°", "degree": "°", "textdegree": "°", "degreeCelsius": "°C", "AA": "Å", "prime": "'",
    "sqrt": "√", "to": "→", "rightarrow": "→", "Rightarrow": "⇒", "implies": "⇒", "therefore": "∴",
    "uparrow": "↑", "downarrow": "↓", "leftarrow": "←", "neq": "≠", "ne": "≠", "le": "≤",
    "leq": "≤", "ge": "≥", "geq": "≥", "lt": "<", "gt": ">", "mp": "±",
    **{names.split()[0]: " " + names.split()[0] for names in PREFIXES.values()},
}  # fmt: skip


def without_latex(text: str) -> str:
    if (slip := _SLASH_SLIP.fullmatch(text)) and slip[1] not in _SIGNS:
        return text.replace("\\", "/")
    text = _TO_THE.sub(r"^(\1)", _OPTIONS.sub("", text))
    text = _DELIMITED.sub(lambda match: "".join(filter(None, match.groups())), text)
    text = _DEGREE.sub("°", text.replace("{,}", ",").replace("{.}", "."))
    text = _QUANTITY.sub(r"\1 \2", text)
    text = _ANGLE.sub(_angle, text)
    text = _bracketed(text)
    text = _SPACE.sub(" ", text).replace("\\!", "").replace("\\%", "%")
    text = _COMMAND.sub(_command, _FONT.sub("{}", text))
    # Braces between digits keep them apart: {1}{2} is not 12.
    text = re.sub(r"(?<=[0-9])[{}]+(?=[0-9])", ";", text)
    return re.sub("[{}]", "", text) if text.count("{") == text.count("}") else text


def _bracketed(text: str) -> str:
    """Brackets for the braces that group a calculation, which would be misread without them."""
    while True:
        before = text
        text = _BRACED_POWER.sub(r"^(\1)", text)
        text = _ROOT.sub(_root, text)
        text = _FRACTION.sub(_fraction, text)
        if text == before:
            return _BRACED_SUM.sub(r"(\1)", _ARGUMENT.sub(r"\1(\2)", text))


def _root(match: re.Match[str]) -> str:
    return f" ({match[2]})^(1/{match[1]}) " if match[1] else f" √({match[2]})"


def _command(match: re.Match[str]) -> str:
    """A sign, or else a word that may be a unit: siunitx writes `\\newton\\metre`."""
    return _SIGNS.get(match[1]) or f" {match[1]} "


def _angle(match: re.Match[str]) -> str:
    parts = match[1].split(";", 2)
    return "".join(part + mark for part, mark in zip(parts, "°'\"", strict=False) if part)


def _fraction(match: re.Match[str]) -> str:
    parts = [part.strip() for part in match.groups() if part is not None]
    above, below = (part if _PLAIN_NUMBER.fullmatch(part) else f"({part})" for part in parts)
    before, after = match.string[: match.start()].rstrip(), match.string[match.end() :].lstrip()
    if before.endswith(("/", "^", "\\div")) or after.startswith("^"):
        return f"({above}/({below}))"
    return f" {above}/({below})" if "pi" in below else f" {above}/{below} "
