"""A student goes down a road, with their own habits of rounding and any slips given to them."""

from dataclasses import dataclass, field
from math import isfinite

from tests.students.roads import TOOLS
from tests.students.units import UNITS

CARRIES = ("unrounded", "as written", "four figures")


class Stuck(Exception):
    """The working has no value, such as the root of a negative number, so there is no paper."""


@dataclass(frozen=True)
class Sheet:
    givens: dict
    """SI floats, words, and tables of SI floats."""
    units: dict
    """The unit in which each number is printed."""


@dataclass(frozen=True)
class Slip:
    """A wrong number for a line, or for a given from the line numbered `start` on."""

    name: str
    factor: float
    transposed: bool = False
    start: int = 0

    def spoil(self, number):
        """Swap two neighbouring digits if that moves the number by 5 %; else use the factor."""
        if self.transposed:
            mantissa, exponent = f"{number:.3e}".split("e")
            for i in (0, 1):
                digits = list(mantissa.lstrip("-").replace(".", ""))
                digits[i], digits[i + 1] = digits[i + 1], digits[i]
                swapped = float(f"{'-' * (number < 0)}{''.join(digits)}e{int(exponent) - 3}")
                if digits[0] != "0" and abs(swapped - number) >= 0.05 * abs(number):
                    return swapped
        return number * self.factor

    def miscopy(self, value, unit):
        number = unit.from_si(value)
        wrong = rounded(self.spoil(number), 3)
        # Nobody copies 6 faces as 7.38.
        is_count = unit.scale == 1 and number == int(number) and 1 < number < 13
        return unit.to_si(float(round(wrong)) if is_count else wrong)

    def __str__(self):
        how = f"transposed or ×{self.factor:.3f}" if self.transposed else f"×{self.factor:.3f}"
        return f"{self.name} {how}" + (f" from line {self.start + 1}" if self.start else "")


@dataclass
class Script:
    """What is handed in, in the order in which it was worked out."""

    typed: dict = field(default_factory=dict)
    values: dict = field(default_factory=dict)
    """What each text means: an SI float or a word."""

    def write(self, name, number, unit, figures):
        number = rounded(number, figures)
        digits = f"{number:.0f}" if 10 ** (figures - 1) <= abs(number) < 1e9 else None
        self.typed[name] = f"{digits or f'{number:#.{figures}g}'} {unit}".strip()
        self.values[name] = UNITS[unit].to_si(number)


@dataclass(frozen=True)
class Student:
    figures: int = 5
    carries: str = "unrounded"
    """One of `CARRIES`. "as written" takes each answer as typed; "four figures" rounds all."""

    def work(self, problem, road, sheet, slips=(), labels=None):
        known = TOOLS | sheet.givens
        script = Script()
        for number, line in enumerate(road):
            for slip in slips:
                if slip.name in sheet.givens and slip.start == number:
                    known[slip.name] = slip.miscopy(known[slip.name], sheet.units[slip.name])
            value = _evaluate(line, known)
            ask = problem.asks.get(line.name)
            if isinstance(value, float):
                unit = UNITS[ask.unit if ask else ""]
                shown = unit.from_si(value)
                for slip in slips:
                    if slip.name == line.name:
                        shown = slip.spoil(shown)
                if ask:
                    figures = max(self.figures, ask.figures)
                    worked_in, label = (labels or {}).get(line.name, (ask.unit, ask.unit))
                    written = UNITS[worked_in].from_si(unit.to_si(shown))
                    script.write(line.name, written, label, figures)
                    if self.carries == "as written":
                        shown = rounded(shown, figures)
                if self.carries == "four figures":
                    shown = rounded(shown, 4)
                value = unit.to_si(shown)
            elif ask:
                script.typed[line.name] = script.values[line.name] = value
            known[line.name] = value
        return script

    def __str__(self):
        return f"{self.figures} figures, carried {self.carries}"


STUDENTS = [Student(figures, carries) for figures in (3, 4, 5) for carries in CARRIES]


def rounded(number, figures):
    return float(f"{number:.{figures}g}")


def _evaluate(line, known):
    try:
        value = eval(line.code, known)
    except (ArithmeticError, ValueError) as error:
        raise Stuck(line.name) from error
    if isinstance(value, complex) or (isinstance(value, float) and not isfinite(value)):
        raise Stuck(line.name)
    return float(value) if type(value) is int else value
