"""A unit, the kind of quantity that it measures, and a number of them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import prod
from typing import NamedTuple, TypeAlias

from grader.quantities.dimension import DIMENSIONLESS, Dimension, as_symbol, as_text, tidy


class Atom(NamedTuple):
    """One named unit, with its prefix if it has one: the `kN` of `kN·m`."""

    symbol: str
    text: str
    dimension: Dimension
    factor: float
    offset: float = 0.0
    angle: float = 0
    customary: bool = False

    def as_difference(self) -> "Atom":
        return self._replace(text=f"delta_{self.text}", offset=0.0) if self.offset else self


Terms: TypeAlias = tuple[tuple[Atom, float], ...]


@dataclass(frozen=True, slots=True)
class Unit:
    text: str
    """As plain pint reads it rightly: `kg*m**2`, `degC`; empty for a pure number."""
    symbol: str
    """As people write it: `kg·m²`, `°C`."""
    dimension: Dimension = field(repr=False, compare=False)
    factor: float = field(default=1.0, repr=False, compare=False)
    offset: float = field(default=0.0, repr=False, compare=False)
    angle: float = field(default=0, repr=False, compare=False)
    """The power of the radian in it, which the dimension leaves out: 1 in rpm, 0 in Hz."""
    terms: Terms = field(default=(), repr=False, compare=False)

    @classmethod
    def of(cls, terms: Iterable[tuple[Atom, float]]) -> "Unit":
        """The product of powers of atoms. °C is a difference unless it stands alone."""
        terms = tuple(terms)
        if len(terms) != 1 or terms[0][1] != 1:
            terms = _gathered(terms)
        dimension = DIMENSIONLESS
        for atom, power in terms:
            dimension *= atom.dimension**power
        return cls(
            as_text(tuple((atom.text, power) for atom, power in terms)),
            as_symbol(tuple((atom.symbol, power) for atom, power in terms)),
            dimension,
            without_dust(prod(atom.factor**power for atom, power in terms)),
            sum(atom.offset for atom, _ in terms),
            sum(atom.angle * power for atom, power in terms),
            terms,
        )

    @property
    def customary(self) -> bool:
        """Whether any part is a US customary unit."""
        return any(atom.customary for atom, _ in self.terms)

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, si: float) -> float:
        # Round-off must not show 0 °C as 6 × 10⁻¹⁴ °C.
        if self.offset and abs(si - self.offset) < 1e-13 * self.offset:
            return 0.0
        return (si - self.offset) / self.factor

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return self.symbol


@dataclass(frozen=True, slots=True)
class Kind:
    """What a quantity is, beyond its dimension: a torque, say, and not an energy."""

    name: str
    """One of `kinds.KINDS`, or else "quantity"."""
    dimension: Dimension
    unit: Unit
    """The unit it is shown in, unless an ask names another."""
    si: Unit

    def __hash__(self) -> int:
        return hash(self.unit.text)


@dataclass(frozen=True, slots=True)
class Amount:
    number: float
    unit: Unit

    def __hash__(self) -> int:
        return hash(self.number)

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number)

    @property
    def text(self) -> str:
        """The form that is stored: `100 mm`."""
        return f"{self.number + 0.0:.15g} {self.unit.text}".rstrip()


def without_dust(number: float) -> float:
    """0.001 for 0.0010000000000000002. A number that is not so near a short one is kept."""
    short = float(f"{number:.12g}")
    return short if abs(short - number) <= 1e-15 * abs(number) else number


def _gathered(terms: Terms) -> Terms:
    """Repeats made into powers: m/s/s is m/s². A ratio such as mm/mm stays as it was written."""
    powers: dict[tuple[Atom, bool], float] = {}
    for atom, power in terms:
        key = (atom.as_difference(), power > 0)
        powers[key] = tidy(powers.get(key, 0) + power)
    return tuple((atom, power) for (atom, _), power in powers.items() if power)


ONE = Unit("", "", DIMENSIONLESS)
