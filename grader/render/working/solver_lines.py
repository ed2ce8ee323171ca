"""The lines that a plugin's solver gives for its own working."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.model.device import Line
from grader.model.mentions import Mentions
from grader.model.parts import Solver
from grader.quantities.kinds import kind
from grader.render.maths.notation import Notation
from grader.render.working.rows import FIGURES, Row
from grader.render.working.units import Units


class SolverLines(NamedTuple):
    """Their number may differ between variants, so they are set afresh for each."""

    solver: Solver
    mentions: Mentions
    units: Units
    lang: str
    notation: Notation

    def rows(self, values: Mapping[str, Any]) -> list[Row]:
        return [Row(self._terms(line)) for line in self.solver.lines(values)]

    def _terms(self, line: Line) -> tuple[str, ...]:
        n = self.notation
        if isinstance(line, str):
            return (n.equation(self.mentions.latex(line)),)
        pairs = []
        for name, (value, of) in line.items():
            unit = self.units.of_kind(kind(of))
            amount = n.quantity(unit.from_si(value), unit, self.lang, FIGURES)
            pairs.append(n.symbol(self.mentions.names.get(name, name)) + n.operator("=") + amount)
        return (*(pair + n.text("; ") for pair in pairs[:-1]), *pairs[-1:])
