'''The notation in which a simulated student's working is written.

Nothing here or in `subjects` imports the product, and the formulas come from the sheets and the
textbook, so a marker cannot pass by agreeing with itself. To add an exercise, add a `Problem` to
the `PROBLEMS` of a file in `subjects`; a new file there is found by itself.

    Problem(
        "cart",                          # the exercise's id
        "accel m/s², v km/h 4",          # each ask: name, unit, and the least figures if stated
        roads={
            "dynamics": """
                accel = F/m
                v = accel*t
            """,
            "impulse": "impulse = F*t; v = impulse/m; accel = v/t",
        },
        slips="""
            accel = m/F       # inverted-ratio
            m = m*9.81        # factor-g
            v: m/s as km/h    # wrong-unit
        """,
    )

A road is lines of Python in SI, over the givens, earlier lines, `math` and `calculator`. Its
first road is the textbook's. A name means the same on every road of a problem.

A typical slip is one row, with every cause that describes it truly. It replaces the lines of the
same names, or a given from the start, or it puts one unit's label on the number in another. It
is made on each road that has those lines, and that has worked out what they use. Its cause is
`unnamed` if the grader has no words for it, and it then counts against the grader.

Students answer with numbers and words. An ask for a formula or a choice is left off the problem:
it stays blank, and its points count in no figure.
'''

import ast
import builtins
import math
import re
from dataclasses import dataclass, field

from tests.students import calculator
from tests.students.units import UNITS

TOOLS = {
    name: tool
    for module in (math, calculator)
    for name, tool in vars(module).items()
    # These are common symbols, and must not silently stand for what math means by them.
    if not name.startswith("_") and name not in ("e", "tau", "gamma")
}
GENERAL_CAUSES = {
    "sign", "power-of-ten", "factor-2", "factor-2pi", "factor-60", "factor-180-pi", "factor-g",
    "sine-for-cosine", "factor-left-out", "term-left-out", "term-sign", "inverted-ratio",
    "power-lost", "root-lost", "wrong-given", "wrong-unit", "temperature-offset",
    "wrong-logarithm", "angle-mode",
}  # fmt: skip


class Line:
    def __init__(self, text):
        self.name, formula = (part.strip() for part in text.split("=", 1))
        tree = ast.parse(formula, mode="eval")
        nodes = list(ast.walk(tree))
        self.uses = {node.id for node in nodes if isinstance(node, ast.Name)}
        self.uses -= {node.arg for node in nodes if isinstance(node, ast.arg)}
        self.is_number = not isinstance(tree.body, ast.Lambda | ast.Compare | ast.BoolOp)
        self.code = compile(tree, text, "eval")


def read_lines(text):
    return [Line(part) for part in re.split(r"[;\n]", text) if part.strip()]


@dataclass(frozen=True)
class Ask:
    unit: str = ""
    figures: int = 0
    """The least that the sheet asks for."""


@dataclass
class TypicalSlip:
    text: str
    causes: set
    lines: list = field(default_factory=list)
    labels: dict = field(default_factory=dict)
    """For an ask, the unit that its number is in and the unit that is written after it."""

    def rewrite(self, road, givens):
        """The road with this slip in it, or None if the slip cannot be made on that road."""
        wrong = {line.name: line for line in self.lines}
        lines = [wrong.pop(line.name, line) for line in road]
        if not wrong.keys() <= givens.keys():
            return None
        lines = [*wrong.values(), *lines]
        known = {*givens, *TOOLS, *dir(builtins)}
        for line in lines:
            if not line.uses <= known:
                return None
            known.add(line.name)
        return lines


def read_slip(row):
    text, causes = (part.strip() for part in row.split("#"))
    if label := re.fullmatch(r"(\w+): (\S+) as (\S+)", text):
        return TypicalSlip(text, set(causes.split()), labels={label[1]: (label[2], label[3])})
    return TypicalSlip(text, set(causes.split()), read_lines(text))


def read_ask(text):
    name, *rest = text.split()
    figures = int(rest.pop()) if rest and rest[-1].isdigit() else 0
    unit = " ".join(rest)
    if unit not in UNITS:
        raise ValueError(f"{name}: add the unit {unit!r} to tests/students/units.py")
    return name, Ask(unit, figures)


class Problem:
    def __init__(self, exercise, asks, roads, slips):
        self.exercise = exercise
        self.asks = dict(read_ask(text) for text in asks.split(","))
        self.roads = {name: read_lines(text) for name, text in roads.items()}
        self.slips = [read_slip(row) for row in slips.splitlines() if row.strip()]
