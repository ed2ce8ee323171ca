"""One answer against one expected value: `grader.check`."""

import math
from collections.abc import Mapping
from functools import lru_cache
from numbers import Real
from typing import Literal, NamedTuple

from grader._errors import GraderError, at, suggest
from grader._host import host
from grader._text import LANGUAGES
from grader.answers.comparison import Comparison, Status, compare
from grader.answers.formula.answer import TypedFormula
from grader.answers.typed.reader import read_answer
from grader.marking.formula.check import expected_formula
from grader.quantities.given import read_given
from grader.quantities.kinds import difference_kind, kind_of
from grader.quantities.kinds import kind as kind_named
from grader.quantities.outcomes import Problem
from grader.quantities.reading import Reading
from grader.quantities.tolerance import Band, Tolerance
from grader.quantities.unit import Amount, Kind
from grader.quantities.write import write_reading

_MOST_FIGURES = 15


class Verdict:
    """What `check` found. It is true when the answer is correct."""

    __slots__ = ("_comparison", "_formula", "_locale", "_reading", "_typed")

    def __init__(self, typed: str, reading: Reading, comparison: Comparison, locale: str) -> None:
        self._typed = typed
        self._reading = reading
        self._comparison = comparison
        self._locale = locale
        self._formula: TypedFormula | None = None

    @property
    def status(self) -> Status:
        return self._comparison.status

    @property
    def typed(self) -> str:
        """The answer as it was given."""
        return self._typed

    @property
    def read_as(self) -> str | None:
        """How it was understood, such as `4.35 N·m`; None if it was blank or unreadable."""
        if self._formula:
            return next(iter(self._formula.previews(self._locale)), None)
        number = self._comparison.number
        return None if number is None else write_reading(self._reading, self._locale, number)

    @property
    def review(self) -> bool:
        """Whether a teacher should look, since the verdict rests on one of the `notes`."""
        return self._comparison.review

    @property
    def reason(self) -> str | None:
        """Why it is unreadable, as a code such as `unknown-unit`; otherwise None."""
        return str(self._reading.problem) if self.status is Status.UNREADABLE else None

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or forgiven, as codes such as `letter-case`."""
        return tuple(map(str, self._comparison.notes))

    def __bool__(self) -> bool:
        return self.status is Status.CORRECT

    def __repr__(self) -> str:
        return f"<Verdict {self.status}: {self.read_as or self.typed[:40]!r}>"


class Checked(NamedTuple):
    """A verdict with all that led to it."""

    verdict: Verdict
    reading: Reading
    comparison: Comparison
    band: Band


def check(
    answer: object,
    expected: object,
    *,
    rel: float = 0.01,
    locale: str = "en",
    abs: object = None,
    figures: int | None = None,
    sign: Literal["exact", "either"] = "exact",
    kind: str | None = None,
    symbols: Mapping[str, object] | None = None,
) -> Verdict:
    """Mark a typed answer against an expected value.

    >>> check("1,2 s", "1.2038 s", locale="it").status == "correct"
    True

    `expected` is a number, a pint quantity, or text with a decimal point. The tolerance is the
    share `rel` of it, or else `abs`, which has a unit. `figures` also accepts it correctly rounded
    to that many significant figures or more, and `sign="either"` compares magnitudes. `kind`, such
    as "temperature difference", says what it is where its unit does not.

    With `symbols`, which gives each symbol's unit, `expected` and the answer are formulas. They
    must be equal, so of the tolerances only `sign` applies.

    >>> check("½mv²", "m*v**2/2", symbols={"m": "kg", "v": "m/s"}).status == "correct"
    True

    No answer raises an error. A fault in any other argument raises GraderError.
    """
    if symbols is not None:
        return check_formula(answer, expected, symbols, locale, sign)[0]
    key, asked, tolerance = _question(expected, rel, locale, abs, figures, sign, kind)
    typed, reading = _read(answer, asked, locale)
    return Verdict(typed, reading, compare(reading, key.si, asked, tolerance, key.unit), locale)


def check_in_full(
    answer: object,
    expected: object,
    *,
    rel: float = 0.01,
    locale: str = "en",
    abs: object = None,
    figures: int | None = None,
    sign: str = "exact",
    kind: str | None = None,
) -> Checked:
    """`check`, with the reading, the comparison and the band as well."""
    key, asked, tolerance = _question(expected, rel, locale, abs, figures, sign, kind)
    typed, reading = _read(answer, asked, locale)
    comparison = compare(reading, key.si, asked, tolerance, key.unit)
    verdict = Verdict(typed, reading, comparison, locale)
    return Checked(verdict, reading, comparison, Band(key.si, tolerance, key.unit))


def check_formula(
    answer: object, expected: object, symbols: object, locale: str, sign: object
) -> tuple[Verdict, TypedFormula]:
    _check_locale(locale)
    host()  # Plugins may define units.
    if sign not in ("exact", "either"):
        raise GraderError(f"sign must be 'exact' or 'either', not {sign!r}")
    formula, key = expected_formula(expected, symbols, either_sign=sign == "either")
    typed = _text(answer)
    read = formula.read("?" if typed is None else typed, locale)
    verdict = Verdict(typed or "", read.reading, read.against(key), locale)
    verdict._formula = read
    return verdict, read


def _check_locale(locale: str) -> None:
    if locale not in LANGUAGES:
        raise GraderError(f"unknown locale '{locale}'.{suggest(str(locale), LANGUAGES)}")


def _question(
    expected: object,
    rel: float,
    locale: str,
    absolute: object,
    figures: int | None,
    sign: str,
    kind: str | None,
) -> tuple[Amount, Kind, Tolerance]:
    _check_locale(locale)
    host()  # Plugins may define units.
    key, asked = _key(expected, kind)
    width = None if absolute is None else _width(absolute, asked)
    try:
        return key, asked, _tolerance(rel, width, figures, sign)
    except TypeError:  # an argument that cannot even be hashed
        raise GraderError("rel and figures must be numbers, and sign must be text") from None


def _read(answer: object, kind: Kind, locale: str) -> tuple[str, Reading]:
    if type(answer) is str:
        return answer, read_answer(answer, kind, locale)
    if (typed := _text(answer)) is None:
        return "", Reading(Problem.NO_NUMBER)
    # Python prints its numbers with a point, whatever the student's language.
    return typed, read_answer(typed, kind, locale if isinstance(answer, str | bytes) else "en")


def _text(answer: object) -> str | None:
    try:
        if isinstance(answer, bytes):
            return answer.decode(errors="replace")
        return "" if answer is None else str(answer)
    except Exception:  # such as an integer with too many digits to print
        return None


def _key(expected: object, kind: str | None) -> tuple[Amount, Kind]:
    if kind is not None and not isinstance(kind, str):
        raise GraderError(f"kind must be a name such as 'torque', not {kind!r}")
    asked = None if kind is None else kind_named(kind)
    try:
        key = read_given(expected, asked)
    except GraderError as error:
        raise GraderError(f"the expected value: {error}") from None
    return key, asked or kind_of(key.unit)


def _width(absolute: object, kind: Kind) -> float:
    with at("the absolute tolerance"):
        width = read_given(absolute, difference_kind(kind)).si
        if width < 0:
            raise GraderError("it cannot be negative")
    return width


@lru_cache(maxsize=256, typed=True)
def _tolerance(rel: object, width: float | None, figures: object, sign: object) -> Tolerance:
    if isinstance(rel, bool) or not isinstance(rel, Real) or not 0 <= float(rel) < math.inf:
        raise GraderError(f"rel must be a share of the key, such as 0.01 for 1 %, not {rel!r}")
    if figures is not None and (type(figures) is not int or not 1 <= figures <= _MOST_FIGURES):
        raise GraderError(f"figures must be a whole number from 1 to 15, not {figures!r}")
    if sign not in ("exact", "either"):
        raise GraderError(f"sign must be 'exact' or 'either', not {sign!r}")
    return Tolerance(float(rel), width, figures, sign == "either")
