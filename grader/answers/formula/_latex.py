"""A formula in LaTeX as plain text. Every group becomes brackets, so nothing is left in doubt."""

import re

from grader.drawing.symbols import ACCENTS, GREEK
from grader.formulas.tree import MAX_DEPTH
from grader.quantities.outcomes import Problem, UnreadableError

_PIECE = re.compile(r"\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_DEGREE = re.compile(r"\^ ?(?:\{ ?\\circ ?\}|\\circ(?![a-z]))")
_FONTS = re.compile(r"\\(?:math(?:rm|it|bf|sf)|text(?:rm|it|bf)?|operatorname|mbox|boxed)")
_SIGNS = {
    **{f"\\{name}": letter for name, letter in GREEK.items()},
    **dict.fromkeys(("$", r"\(", r"\)", r"\[", r"\]", r"\!", r"\rm", r"\displaystyle"), ""),
    **dict.fromkeys((r"\left", r"\right", r"\big", r"\Big", r"\bigl", r"\bigr"), ""),
    **dict.fromkeys((r"\,", r"\;", r"\:", "\\ ", "~", r"\quad", r"\qquad"), " "),
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert"), "|"),
    r"\cdot": "*", r"\times": "*", r"\div": "/", r"\{": "(", r"\}": ")", r"\prime": "'",
    r"\pm": "±", r"\mp": "∓", r"\approx": "≈",
}  # fmt: skip


def without_latex(text: str) -> str:
    pieces = _PIECE.findall(_DEGREE.sub("°", text.replace("{,}", ",")))[::-1]
    plain = ""
    while pieces:
        plain += _next(pieces, 0)
    return plain


def _next(pieces: list[str], depth: int) -> str:
    """Take one piece off the end of the list, with any arguments that it has."""
    piece = pieces.pop()
    if piece == "{":
        pieces.append(piece)
        return f"({inner})" if (inner := _argument(pieces, depth)) else ""
    if piece in (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac"):
        return f"(({_argument(pieces, depth)})/({_argument(pieces, depth)}))"
    if piece == r"\sqrt":
        if pieces[-3:-2] == ["]"] and pieces[-1] == "[":
            _, degree, _ = pieces.pop(), pieces.pop(), pieces.pop()
            return f"(({_argument(pieces, depth)})^(1/{degree}))"
        return f" √({_argument(pieces, depth)})"
    if piece == "_" and pieces[-1:] == ["{"]:
        return "_" + _argument(pieces, depth).replace(" ", "")
    if _FONTS.fullmatch(piece):
        return _argument(pieces, depth)
    if piece[0] == "\\" and piece[1:] in ACCENTS:
        return f"{piece[1:]}({_argument(pieces, depth)})"
    if piece[0] == "\\" and piece[1:].isalpha() and piece not in _SIGNS:
        return f" {piece[1:]}" + " " * (pieces[-1:] not in (["^"], ["_"]))
    return _SIGNS.get(piece, piece)


def _argument(pieces: list[str], depth: int) -> str:
    while pieces and pieces[-1].isspace():
        pieces.pop()
    if not pieces or depth > MAX_DEPTH:
        raise UnreadableError(Problem.MALFORMED_FORMULA)
    if pieces[-1] != "{":
        return _next(pieces, depth + 1)
    pieces.pop()
    inner = ""
    while pieces and pieces[-1] != "}":
        inner += _next(pieces, depth + 1)
    if not pieces:
        raise UnreadableError(Problem.MALFORMED_FORMULA)
    pieces.pop()
    return inner.strip()
