"""Dimensions, as powers of the SI base units. An angle has none, as in pint."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

Powers: TypeAlias = tuple[tuple[str, float], ...]

_ORDER = {name: place for place, name in enumerate(("kg", "m", "s", "A", "K", "mol", "cd"))}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Dimension:
    """Build one with `Dimension.of`, which puts the powers in their one order."""

    powers: Powers = ()

    @classmethod
    def of(cls, powers: Mapping[str, float]) -> "Dimension":
        """The dimension with these powers of base units, such as `{"m": 1, "s": -2}`."""
        names = sorted(powers, key=lambda name: (_ORDER.get(name, len(_ORDER)), name))
        return cls(tuple((name, power) for name in names if (power := tidy(powers[name]))))

    def __mul__(self, other: "Dimension") -> "Dimension":
        powers = dict(self.powers)
        for name, power in other.powers:
            powers[name] = powers.get(name, 0) + power
        return Dimension.of(powers)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, exponent: float) -> "Dimension":
        return Dimension.of({name: power * exponent for name, power in self.powers})

    def __str__(self) -> str:
        return as_symbol(self.coherent) or "1"

    @property
    def coherent(self) -> Powers:
        """The coherent SI unit, with derived units where people use them."""
        return _USUAL.get(self, self.powers)


def tidy(power: float) -> float:
    """A power without round-off, so that the cube of a cube root is the dimension itself."""
    if power % 1:
        power = float(Fraction(power).limit_denominator(1000))
    return power if power % 1 else int(power)


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


def as_symbol(powers: Powers) -> str:
    """Powers of units as people write them: `J/(kg·K)`, `s⁻¹`."""

    def raised(name: str, power: float) -> str:
        if power % 1:
            return f"{name}^{power:g}"
        return name if power == 1 else name + superscript(int(power))

    above = [raised(name, power) for name, power in powers if power > 0]
    if not above:
        return "·".join(raised(name, power) for name, power in powers)
    return _over(above, [raised(name, -power) for name, power in powers if power < 0], "·")


def as_text(powers: Powers) -> str:
    """Powers of units as pint reads them: `J/(kg*K)`, `1/s`."""

    def raised(sign: int) -> Iterable[str]:
        for name, power in powers:
            if power * sign > 0:
                yield name if power == sign else f"{name}**{power * sign}"

    return _over(list(raised(1)) or ["1"], list(raised(-1)), "*") if powers else ""


def _over(above: list[str], below: list[str], times: str) -> str:
    if len(below) > 1:
        return f"{times.join(above)}/({times.join(below)})"
    return "/".join([times.join(above), *below])


def _usual_units() -> dict[Dimension, Powers]:
    derived = {
        "N": Dimension.of({"kg": 1, "m": 1, "s": -2}),
        "Pa": Dimension.of({"kg": 1, "m": -1, "s": -2}),
        "J": Dimension.of({"kg": 1, "m": 2, "s": -2}),
        "W": Dimension.of({"kg": 1, "m": 2, "s": -3}),
        "C": Dimension.of({"s": 1, "A": 1}),
        "V": Dimension.of({"kg": 1, "m": 2, "s": -3, "A": -1}),
        "Ω": Dimension.of({"kg": 1, "m": 2, "s": -3, "A": -2}),
        "S": Dimension.of({"kg": -1, "m": -2, "s": 3, "A": 2}),
        "F": Dimension.of({"kg": -1, "m": -2, "s": 4, "A": 2}),
        "H": Dimension.of({"kg": 1, "m": 2, "s": -2, "A": -2}),
        "Wb": Dimension.of({"kg": 1, "m": 2, "s": -2, "A": -1}),
        "T": Dimension.of({"kg": 1, "s": -2, "A": -1}),
    }
    units: list[dict[str, float]] = [{name: 1} for name in derived if name != "J"]
    units += [{"N": 1, "m": power} for power in (1, 2, -1)]
    units += [{"N": 1, "m": 1, "s": 1}, {"N": 1, "s": 1}, {"Pa": 1, "s": 1}, {"m": 3, "J": -1}]
    units += [{"J": 1, "K": -1}, {"J": 1, "kg": -1, "K": -1}, {"J": 1, "mol": -1, "K": -1}]
    units += [{"J": 1, "mol": -1}, {"W": 1, "m": -2}, {"W": 1, "K": -1}, {"K": 1, "W": -1}]
    units += [{"W": 1, "m": -1, "K": -1}, {"W": 1, "m": -2, "K": -1}]
    units += [{"V": 1, "m": -1}, {"Ω": 1, "m": 1}]
    usual = {}
    for unit in units:
        dimension = DIMENSIONLESS
        for name, power in unit.items():
            dimension *= derived.get(name, Dimension(((name, 1),))) ** power
        usual[dimension] = tuple(unit.items())
    return usual


DIMENSIONLESS = Dimension()
TEMPERATURE = Dimension.of({"K": 1})
_USUAL = _usual_units()
