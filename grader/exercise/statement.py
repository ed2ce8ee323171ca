"""The `{name}` placeholders of a statement, which share their braces with LaTeX."""

import re
from collections.abc import Callable

from grader._text import Text

_NAME = r"([A-Za-z]\w{0,39})"
_MATHS = re.compile(
    r"((?<!\\)\$\$[^$]+\$\$|(?<![\\$])\$[^$\s](?:[^$]*[^$\s\\])?\$(?!\d)|`[^`\n]+`)"
)
# `\{x}` and `{{x}}` are literal braces.
_IN_TEXT = re.compile(rf"\{{\{{{_NAME}\}}\}}|(?<!\\)\{{{_NAME}\}}")
# Braces that directly follow a command, ^, _ or another argument belong to LaTeX.
_IN_MATHS = re.compile(rf"(?<![A-Za-z^_}}\]\\])(?<!frac )(?<!sqrt )\{{{_NAME}\}}")


def outside_and_in_maths(statement: str) -> list[str]:
    """The statement in pieces, of which every second is $mathematics$ or `code`."""
    return _MATHS.split(statement)


def substitute(statement: str, value: Callable[[str, bool], str]) -> str:
    """Replace each placeholder with `value(name, whether it stands in mathematics)`."""
    pieces = outside_and_in_maths(statement)
    for index, piece in enumerate(pieces):
        if index % 2 == 0:
            pieces[index] = _IN_TEXT.sub(
                lambda m: f"{{{m[1]}}}" if m[1] else value(m[2], False), piece
            )
        elif piece[0] == "$":
            pieces[index] = _IN_MATHS.sub(lambda m: value(m[1], True), piece)
    return "".join(pieces)


def placeholders(statement: str) -> list[str]:
    found: dict[str, str] = {}
    substitute(statement, lambda name, _: found.setdefault(name, ""))
    return list(found)


def versions(place: str, text: Text) -> list[tuple[str, str]]:
    """The text in each of its languages, with the key that it stands under."""
    if isinstance(text, str):
        return [(place, text)]
    return [(f"{place}.{lang}", one) for lang, one in text.items()]
