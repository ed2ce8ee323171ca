"""The values that a given can take."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from grader._errors import GraderError, at
from grader.exercise.spec import GivenSpec
from grader.model.variables import Datum, Variable
from grader.quantities.given import read_given
from grader.quantities.kinds import difference_kind
from grader.quantities.unit import Amount, Kind, Unit

MAX_POINTS = 10**9


@dataclass(frozen=True)
class Grid:
    """Evenly spaced values, counted in decimals so that each is exactly what the student sees."""

    start: Decimal
    step: Decimal
    count: int
    unit: Unit

    def __len__(self) -> int:
        return self.count

    def __iter__(self) -> Iterator[Amount]:
        return map(self.__getitem__, range(self.count))

    def __getitem__(self, index: int) -> Amount:
        index = range(self.count)[index]
        return Amount(float(f"{self.start + index * self.step:.12g}"), self.unit)


@dataclass(frozen=True)
class Range:
    stated: Datum
    values: Grid | tuple[Datum, ...]


def read_range(spec: GivenSpec, variable: Variable) -> Range:
    ends = (spec.start, spec.to, spec.step)
    stated = None if spec.value is None else variable.read(spec.value)
    values: Grid | tuple[Datum, ...]
    if spec.choose is not None:
        if ends != (None, None, None):
            raise GraderError("use either `choose` or `from`, `to` and `step`, not both.")
        with at("choose"):
            values = tuple(dict.fromkeys(map(variable.read, spec.choose)))
    elif ends != (None, None, None):
        values = _grid(spec, variable)
    elif stated is not None:
        values = (stated,)
    else:
        raise GraderError("it needs a `value`, a `choose` list, or `from`, `to` and `step`.")
    return Range(values[len(values) // 2] if stated is None else stated, values)


def _grid(spec: GivenSpec, variable: Variable) -> Grid:
    if None in (spec.start, spec.to, spec.step):
        raise GraderError("a range needs all of `from`, `to` and `step`.")
    if not isinstance(variable.kind, Kind):
        raise GraderError("only a number can have a range. Use `choose`.")
    with at("from"):
        start = variable.read(spec.start)
    with at("to"):
        end = variable.read(spec.to)
    with at("step"):
        step = read_given(spec.step, difference_kind(variable.kind))
    assert isinstance(start, Amount)
    assert isinstance(end, Amount)
    if step.si <= 0 or (variable.whole and step.si % 1):
        raise GraderError(f"`step` must be a positive {'whole ' if variable.whole else ''}number.")
    if end.si < start.si:
        raise GraderError("`to` is below `from`. Swap them.")
    steps = (end.si - start.si) / step.si
    if steps > MAX_POINTS:
        raise GraderError(f"the range has over {MAX_POINTS:,} values. Use a larger `step`.")
    # A start of plain 0 has no unit worth showing.
    unit = start.unit if start.si else end.unit
    spacing = step.si / (unit.to_si(1) - unit.to_si(0))
    first, stride = (Decimal(f"{x:.12g}") for x in (unit.from_si(start.si), spacing))
    if unit == start.unit:
        first = Decimal(repr(start.number))
    return Grid(first, stride, math.floor(steps + 1e-6) + 1, unit)
