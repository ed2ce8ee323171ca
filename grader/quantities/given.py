"""Reading what authors write: the answer grammar, but with a decimal point, and no guessing."""

import math
import re
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any

from grader._errors import GraderError, suggest
from grader.quantities.fold import fold
from grader.quantities.kinds import kind as kind_named
from grader.quantities.kinds import kind_of
from grader.quantities.number import read_number
from grader.quantities.outcomes import Problem, UnreadableError
from grader.quantities.reading import MAX_LENGTH, read_in_parts, unit_after
from grader.quantities.registry import registry, remembered
from grader.quantities.spelling.reader import read_unit_text
from grader.quantities.spelling.vocabulary import ENTRIES, EVERYDAY
from grader.quantities.unit import ONE, Amount, Kind, Unit

if TYPE_CHECKING:
    import pint

_PLAIN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:e[-+]?[0-9]{1,2})?)(?: ([A-Za-z].*))?")
_NOT_A_UNIT = re.compile(r"[xXeE] ?[-+]?[0-9]|[pP]i\b")
_EXAMPLE = "Write a number and its unit, such as '1.5 m' or '85 N*m'."


def read_given(value: object, kind: Kind | None = None) -> Amount:
    """A given from text, a number or a pint quantity. With a kind, it must be of that kind."""
    if isinstance(value, str):
        return _from_text(value, kind)
    if hasattr(value, "unit_items") and hasattr(value, "magnitude"):
        return _from_quantity(value, kind)
    return _bare(_real(value), kind)


@remembered
def read_unit(text: str, kind: Kind | None = None) -> Unit:
    """A unit as an author writes it. With a kind, it must be a unit of that kind."""
    if len(text) > MAX_LENGTH:
        raise GraderError(f"a unit may have at most {MAX_LENGTH} characters")
    folded = fold(text)
    try:
        unit, fits, _ = read_unit_text("" if folded == "1" else folded, kind, author=True)
    except UnreadableError as error:
        raise GraderError(_about_unit(text, error)) from None
    if kind and not fits:
        other = _described(kind_of(unit))
        raise GraderError(
            f"'{text}' is a unit of {other}, but {_needed(kind)} is needed."
            + (f" Use a unit such as '{kind.unit.text}'." if kind.unit.text else "")
        )
    return unit


def to_quantity(si: float, kind: Kind, unit: Unit | None = None) -> "pint.Quantity[Any]":
    unit = unit or kind.unit
    quantity: pint.Quantity[Any] = registry().Quantity(unit.from_si(si), _pint_unit(unit.text))
    return quantity


@remembered
def _pint_unit(text: str) -> Any:
    return registry().Unit(text)


@remembered
def _from_text(text: str, kind: Kind | None) -> Amount:
    plain = _PLAIN.fullmatch(text)
    if plain and not (plain[2] and _NOT_A_UNIT.match(plain[2])) and "'" not in text:
        number, rest = float(plain[1]), plain[2]
        try:
            return Amount(number, read_unit(rest, kind)) if rest else _bare(number, kind)
        except GraderError:
            pass  # it may be in parts, as "1 h 30 min" is
    return _from_any_text(text, kind)


def _from_any_text(text: str, kind: Kind | None) -> Amount:
    if len(text) > MAX_LENGTH:
        raise GraderError(f"a value may have at most {MAX_LENGTH} characters")
    folded = fold(text)
    if re.search(",[0-9]", folded):
        raise GraderError(
            f"'{text}' has a comma. Use a point for decimals and nothing or a space for "
            "thousands: '1.5 m', '1250 m'."
        )
    for each in [kind] if kind else map(kind_named, ("angle", "time", "length", "mass")):
        if in_parts := read_in_parts(folded, each, "en"):
            return Amount(in_parts[0].values[0], in_parts[1].unit)
    try:
        number = read_number(folded, "en")
    except UnreadableError as error:
        absurd = error.problem is Problem.ABSURD_EXPONENT
        cause = "has an absurd exponent" if absurd else "does not start with a well-formed number"
        raise GraderError(f"'{text}' {cause}. {_EXAMPLE}") from None
    if not (rest := unit_after(number)):
        return _bare(number.values[0], kind)
    if re.match(r"[0-9](?! ?/)|[-+*^.]", rest):
        raise GraderError(f"'{text}' is not one number. {_EXAMPLE}")
    return _finite(Amount(number.values[0], read_unit(rest, kind)))


def _from_quantity(quantity: Any, kind: Kind | None) -> Amount:
    if not all(name in registry() for name, _ in quantity.unit_items()):
        quantity = quantity.to_base_units()  # its own registry knows a unit that ours does not
    number = _real(quantity.magnitude)
    items = sorted(quantity.unit_items(), key=lambda item: item[1] < 0)
    text = "*".join(name if power == 1 else f"{name}^{float(power):.12g}" for name, power in items)
    return _finite(Amount(number, read_unit(text, kind))) if text else _bare(number, kind)


def _real(value: object) -> float:
    if getattr(value, "shape", None) == ():
        value = value.item()  # type: ignore[attr-defined]
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise GraderError(f"{value!r:.60} is not a quantity. {_EXAMPLE}")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise GraderError(f"a value must be a finite number, not {number}")
    return number


def _finite(amount: Amount) -> Amount:
    if not math.isfinite(amount.si):
        raise GraderError(f"'{amount.text}' is too large to work with")
    return amount


def _bare(number: float, kind: Kind | None) -> Amount:
    if kind is None or kind.name == "number":
        return Amount(number, ONE)
    if number == 0 and kind.name != "temperature":
        return Amount(0.0, kind.unit)
    raise GraderError(
        f"{number:.15g} has no unit, but {_needed(kind)} is needed. "
        f"Write it with one, such as '{Amount(number, kind.unit).text}'."
    )


def _described(kind: Kind) -> str:
    return f"the dimension {kind.dimension}" if kind.name == "quantity" else kind.name


def _needed(kind: Kind) -> str:
    if kind.name == "quantity":
        return f"a quantity in {kind.unit.symbol}"
    name = "pure number" if kind.name == "number" else kind.name
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def _about_unit(text: str, error: UnreadableError) -> str:
    if error.problem is Problem.UNKNOWN_UNIT:
        if error.detail.startswith(("dB", "decibel", "Np", "neper")):
            return f"'{error.detail}' is logarithmic, and cannot be used. Give a pure number."
        hint = suggest(error.detail, [*EVERYDAY, *(name for e in ENTRIES for name in e.names)])
        return f"'{error.detail}' is not a known unit.{hint if 'Did you' in hint else ''}"
    if error.problem is Problem.AMBIGUOUS_CASE:
        return f"'{error.detail}' could be milli or mega. Write it in its right letter case."
    if error.problem is Problem.ABSURD_EXPONENT:
        return f"the unit '{text}' has an absurd exponent"
    return f"'{text}' is not a well-formed unit. Write it like 'N*m' or 'J/(kg*K)'."
