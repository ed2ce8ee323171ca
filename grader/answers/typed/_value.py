"""One value with nothing round it: a number, or closed arithmetic, and then its unit."""

import math
import re

from grader.answers.expression import parse_expression
from grader.answers.tokens import tokens
from grader.formulas.evaluate import evaluator
from grader.formulas.functions import GIVE_AN_ANGLE, TRIGONOMETRIC
from grader.formulas.tree import Node
from grader.quantities.number import DECIMAL_MARKS, Number, read_scale
from grader.quantities.outcomes import Note, Problem, UnreadableError
from grader.quantities.reading import Reading, read_value, with_its_unit
from grader.quantities.unit import Kind

_WRAPPED = re.compile(r'(-?)\( ?((?:[^()]|\([^()]*\))*?) ?\)|"([^"]*)"')
_PAIR = re.compile(r"[-+ (]*\( ?[-+]?[0-9]+,([0-9]+) ?\)(?! ?[-+*/^] ?[0-9(])")
_RANGE = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?- ?([0-9]+(?:[.,][0-9]+)?)")
# `3.10^8` and `3x10e8` are meant as 3 × 10⁸, which is not what they say.
_MISTYPED_POWER = re.compile(r"(?<![0-9.,])[1-9]\.10\^|[*xX] ?10[eE]")
_RATIO = re.compile(r"([0-9][0-9.,]*) ?: ?1")
_SUM_OF_ANGLES = re.compile(r"-?[0-9.,]+°(?: ?[-+] ?[0-9.,]+°)+")
_FRACTION = re.compile(r"[-+( ]*(?:[0-9]+[ -])?([0-9]+) ?/ ?([0-9]+)(?![0-9.,]| ?[*xX] ?[0-9])")


def read_one(text: str, kind: Kind, locale: str, *, arithmetic: bool = True) -> Reading:
    """Read folded text, without raising."""
    bare = _unwrapped(text)
    if kind.name == "number" and (ratio := _RATIO.fullmatch(bare)):
        bare = ratio[1]
    elif _SUM_OF_ANGLES.fullmatch(bare):
        bare = bare.replace("°", "") + "°"
    try:
        reading = _number_or_arithmetic(bare, kind, locale, arithmetic)
    except UnreadableError as error:
        return Reading(error.problem, error.detail or text)
    if pair := _PAIR.match(text):
        # Where a comma is neither the decimal mark nor a group of thousands, it parts two numbers.
        if DECIMAL_MARKS[locale] != "," and len(pair[1]) != 3:
            return Reading(Problem.TWO_ANSWERS, text)
        return reading._replace(notes=(*reading.notes, Note.PAIR))
    return reading


def _unwrapped(text: str) -> str:
    """Without brackets or quotes round the whole."""
    if not (wrapped := _WRAPPED.fullmatch(text)):
        return text
    minus, bracketed, quoted = wrapped.groups("")
    if minus and not re.fullmatch(r"[0-9.,]+(?:[ *]?[^\W\d][^+]*)?", bracketed):
        return text
    return _unwrapped(minus + bracketed + quoted)


def _number_or_arithmetic(text: str, kind: Kind, locale: str, arithmetic: bool) -> Reading:
    try:
        reading = read_value(text, kind, locale)
    except UnreadableError as error:
        if error.problem is Problem.ABSURD_EXPONENT:
            raise
        if not (calculated := _calculated(text, kind, locale)):
            raise
        if not arithmetic:
            raise UnreadableError(Problem.NOT_WORKED_OUT, text) from None
        return calculated
    if not arithmetic and not reading.digits and not _is_simplest(text, kind):
        raise UnreadableError(Problem.NOT_WORKED_OUT, text)
    return reading


def _is_simplest(text: str, kind: Kind) -> bool:
    """Whether an exact value leaves nothing to do: `3/4` or `π/6 rad`, and not `120/50`."""
    if re.search(r"π|[pP]i\b", text):
        return kind.name == "angle"
    if fraction := _FRACTION.match(text):
        return math.gcd(int(fraction[1]), int(fraction[2])) == 1
    return "/" not in text


def _calculated(text: str, kind: Kind, locale: str) -> Reading | None:
    """The reading of a text that starts with a calculation, or None if it starts with none."""
    try:
        found = tokens(text, locale)
        node, end = parse_expression(found)
    except UnreadableError:
        return None
    if not node.args or (node.op == "neg" and not node.args[0].args):
        return None
    _refuse_doubtful(text[:end])
    nodes = [node]
    if any(token.ambiguous for token in found if token.end <= end):
        nodes.append(parse_expression(tokens(text, locale, thousands_first=False))[0])
    scale, rest = read_scale(text[end:])
    values = tuple(scale * value for value in map(_evaluated, nodes) if value is not None)
    if not values:
        raise UnreadableError(Problem.MALFORMED_NUMBER, text)
    if node.op in GIVE_AN_ANGLE and kind.name == "angle":
        # An arctangent is the same angle in whatever unit it is labelled.
        reading = with_its_unit(Number(values, 0, 0, rest or " rad"), text, kind, locale)
        if reading.unit and reading.fits:
            return reading._replace(numbers=tuple(map(reading.unit.from_si, values)))
    return with_its_unit(Number(values, 0, 0, rest), text, kind, locale)


def _refuse_doubtful(calculation: str) -> None:
    if _MISTYPED_POWER.search(calculation):
        raise UnreadableError(Problem.MALFORMED_NUMBER, calculation)
    if span := _RANGE.fullmatch(calculation):
        low, high = (float(end.replace(",", ".")) for end in span.groups())
        if low < high:
            raise UnreadableError(Problem.TWO_ANSWERS, calculation)


def _evaluated(node: Node) -> float | None:
    try:
        for angle in (one.args[0] for one in node.walk() if one.op in TRIGONOMETRIC):
            # cos(30) is most likely meant in degrees, and says radians.
            is_bare = all(one.op not in ("quantity", "pi") for one in angle.walk())
            if is_bare and abs(evaluator(angle)({})) > math.tau:
                raise UnreadableError(Problem.BARE_ANGLE)
        value = float(evaluator(node)({}))
    except (ArithmeticError, ValueError):
        return None
    return value if abs(value) < 1e305 else None
