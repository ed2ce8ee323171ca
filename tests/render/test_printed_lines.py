"""Each printed line of the bank's solutions, worked from its own numbers and units with pint."""

import math
import re
from xml.etree.ElementTree import fromstring

import pint
import pytest

from grader._host import host
from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader.render.solution import conversions, worked_solution

UNITS = pint.get_application_registry()
RELATIONS = {"=": None, "<": -1, "≤": -1, ">": 1, "≥": 1, "≠": 0}
FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "ceil", "floor")}
FUNCTIONS |= {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "ln": math.log}
SPELLINGS = {"giri/min": "rpm", "°C": "degC", "°": "deg", "Ω": "ohm", "%": "percent"}
SPELLINGS |= {"rev": "turn", "giri": "turn"}
SPELLINGS |= {"million revolutions": "megaturn", "milioni di giri": "megaturn"}
FENCES = {"(": "(", "|": "abs(", "⌈": "ceil(", "⌊": "floor("}


class Symbolic(Exception):
    """It holds a symbol, so it cannot be keyed in."""


class Keyed:
    """A stretch of MathML between two equals signs, as Python."""

    def __init__(self, elements):
        self.numbers = []
        self.code = self._row(list(elements))

    def value(self, bump=None, *, bare=False):
        """With `bare`, the units are ignored, as a calculator ignores them."""
        numbers = []
        for index, (number, unit) in enumerate(self.numbers):
            number *= 1 + 5e-5 * (index == bump)
            if bare:
                numbers.append(math.radians(number) if unit == "deg" else number)
            else:
                numbers.append(UNITS.Quantity(number, unit).to_base_units() if unit else number)
        return eval(self.code, {"n": numbers, "pi": math.pi, "e": math.e, **FUNCTIONS})

    def _row(self, elements):
        code = ""
        while elements:
            one = elements.pop(0)
            if one.tag == "mn":
                code += self._number(one, elements)
            elif one.tag == "mi" and one.text in FUNCTIONS:
                code += f"{one.text}({self._row(elements)})"
            else:
                code += self._element(one)
        return code

    def _number(self, digits, rest):
        number = float(re.sub(r"\s", "", digits.text).replace(",", ".").replace("−", "-"))
        if len(rest) > 1 and rest[1].tag == "msup" and rest[1][0].text == "10":
            number *= 10 ** int(rest[1][1].text.replace("−", "-"))
            del rest[:2]
        unit = " ".join(rest.pop(0).text.split()) if rest and rest[0].tag == "mtext" else ""
        if not unit and number.is_integer() and abs(number) < 100:
            return f"({number})"  # exact, as an exponent is
        self.numbers.append((number, SPELLINGS.get(unit, unit)))
        return f"n[{len(self.numbers) - 1}]"

    def _element(self, one):
        children = list(one)
        if one.tag == "mrow" and children[0].text in FENCES:
            return f"{FENCES[children[0].text]}{self._row(children[1:-1])})"
        forms = {"mfrac": "(({}) / ({}))", "msup": "({}) ** ({})"}
        if one.tag in forms:
            return forms[one.tag].format(*(self._row([child]) for child in children))
        if one.tag in ("mrow", "msqrt"):
            return f"({self._row(children)})" + " ** 0.5" * (one.tag == "msqrt")
        if (one.tag, one.text) in (("mi", "π"), ("mtext", "e"), ("mspace", None)):
            return {"π": "pi", "e": "e", None: ""}[one.text]
        if one.tag == "mo" and one.text in "+−×":
            return {"−": "-", "×": "*"}.get(one.text, one.text)
        raise Symbolic


def statements(mathml):
    """Each run of sides, with the signs between them. ⇒, `and`, `so` and `;` end a run."""
    sides, signs = [[]], []
    for one in [*fromstring(f"<math>{mathml}</math>"), None]:
        text = "⇒" if one is None else (one.text or "")
        if text == "⇒" or (one.tag == "mtext" and re.fullmatch(r"\s\w+\s|[,;]\s\w*", text)):
            yield sides, signs
            sides, signs = [[]], []
        elif one.tag == "mspace":
            continue
        elif one.tag == "mo" and text in RELATIONS:
            sides.append([])
            signs.append(text)
        else:
            sides[-1].append(one)


def checked(mathml):
    """Asserts every equality and inequality between numbers in a line, and counts them."""
    count = 0
    for sides, signs in statements(mathml):
        last, sign = None, "="
        for side, before in zip(sides, ["=", *signs], strict=True):
            sign = before if sign == "=" else sign
            try:
                keyed = Keyed(side)
            except Symbolic:
                continue
            if last and keyed.code:
                compare(last, sign, keyed)
                count += 1
            last, sign = keyed if keyed.code else None, "="
    return count


def compare(left, sign, right):
    a, b = left.value(), right.value()
    if sign != "=":
        assert RELATIONS[sign] * (size(a) - size(b)) >= 0, (left.numbers, sign)
        return
    # Each printed number is rounded to five figures.
    bumps = [(side, i) for side in (left, right) for i in range(len(side.numbers))]
    slack = sum(abs(size(side.value(i) - side.value())) for side, i in bumps) + 1e-30
    assert abs(size(a - b)) <= slack, (left.code, left.numbers, right.numbers)
    if len(left.code) > len("n[0]") and abs(size(b)) > slack:
        decades = math.log10(left.value(bare=True) / right.value(bare=True))
        assert decades == pytest.approx(round(decades), abs=slack / abs(size(b))), left.numbers


def size(value):
    return getattr(value, "magnitude", value)


@pytest.mark.parametrize("id_", host().exercises.items)
def test_each_line_gives_its_printed_result(id_):
    exercise = load_exercise(id_)
    for variant, lang in zip(
        (exercise.stated, *draw_variants(exercise, 1)), ("en", "it"), strict=True
    ):
        assert all(map(checked, conversions(variant, lang)))
        for passage in worked_solution(variant, lang):
            rule = variant.case.worked.steps.get(passage.name)
            count = sum(checked("".join(row.terms)) for row in passage.rows)
            if passage.rows and passage.rows[-1].numbers and hasattr(rule.body, "args"):
                assert count, passage


def test_a_wrong_line_is_caught():
    line = "<mn>2</mn><mtext> m</mtext><mo>×</mo><mn>3</mn><mo>=</mo><mn>{}</mn><mtext> {}</mtext>"
    assert checked(line.format(6000, "mm")) == 1
    for wrong in (("6.01", "m"), ("19.685", "ft")):
        with pytest.raises(AssertionError):
            checked(line.format(*wrong))
