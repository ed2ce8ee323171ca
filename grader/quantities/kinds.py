"""Kinds of quantity. Torque and energy share a dimension, but not their units or their reading."""

from functools import cache

from grader._errors import GraderError, suggest
from grader.quantities.dimension import TEMPERATURE, Dimension
from grader.quantities.fold import fold
from grader.quantities.outcomes import UnreadableError
from grader.quantities.registry import remembered
from grader.quantities.spelling.atoms import by_symbol, from_pint, known
from grader.quantities.spelling.reader import is_energy, read_unit_text
from grader.quantities.unit import Atom, Kind, Unit

# The unit each is shown in, then its coherent SI unit if that differs. Of the kinds that share a
# dimension, the likeliest comes first.
KINDS: dict[str, tuple[str, ...]] = {
    "number": ("",),
    "angle": ("deg", "rad"),
    "length": ("mm", "m"),
    "area": ("mm^2", "m^2"),
    "volume": ("cm^3", "m^3"),
    "second moment of area": ("mm^4", "m^4"),
    "time": ("s",),
    "mass": ("kg",),
    "speed": ("m/s",),
    "acceleration": ("m/s^2",),
    "force": ("N",),
    "torque": ("N*m",),
    "energy": ("J",),
    "power": ("W",),
    "pressure": ("kPa", "Pa"),
    "stress": ("MPa", "Pa"),
    "moment of inertia": ("kg*m^2",),
    "rate": ("1/s",),
    "frequency": ("Hz",),
    "angular speed": ("rpm", "rad/s"),
    "angular acceleration": ("rad/s^2",),
    "momentum": ("kg*m/s",),
    "angular momentum": ("kg*m^2/s",),
    "stiffness": ("N/mm", "N/m"),
    "force per length": ("N/m",),
    "torsional stiffness": ("N*m/rad",),
    "density": ("kg/m^3",),
    "mass flow": ("kg/s",),
    "damping": ("N*s/m",),
    "volume flow": ("m^3/s",),
    "viscosity": ("Pa*s",),
    "temperature": ("degC", "K"),
    "temperature difference": ("K",),
    "specific heat": ("J/(kg*K)",),
    "heat capacity": ("J/K",),
    "heat flux": ("W/m^2",),
    "thermal conductivity": ("W/(m*K)",),
    "heat transfer coefficient": ("W/(m^2*K)",),
    "amount of substance": ("mol",),
    "voltage": ("V",),
    "current": ("A",),
    "resistance": ("ohm",),
    "charge": ("C",),
    "capacitance": ("uF", "F"),
    "inductance": ("mH", "H"),
    "magnetic flux": ("Wb",),
    "magnetic flux density": ("T",),
}


@remembered
def kind(name_or_unit: str) -> Kind:
    """The kind with this name, or else the kind of this unit, shown in it."""
    name = name_or_unit.strip().replace("_", " ").lower()
    if name in KINDS:
        return _named(name)
    try:
        return kind_of(_unit("" if name == "1" else name_or_unit))
    except UnreadableError:
        raise GraderError(
            f"'{name_or_unit}' is neither a kind of quantity nor a unit.{suggest(name, KINDS)}"
        ) from None


@remembered
def kind_of(unit: Unit) -> Kind:
    """The kind that a unit suggests, shown in that unit."""
    name = _name_for(unit)
    si = _named(name).si if name in KINDS else _coherent(unit.dimension, unit.angle)
    # N·m·s² is coherent as it stands, and would puzzle a reader as kg·m².
    if unit.factor == 1 and len(unit.terms) > 2:
        si = unit
    return Kind(name, unit.dimension, unit, si)


@remembered
def kind_for(dimension: Dimension) -> Kind:
    """The likeliest kind with this dimension, shown in coherent SI."""
    name = _likeliest(dimension, 0) or _likeliest(dimension, 1)
    si = _named(name).si if name else _coherent(dimension, 0)
    return Kind(name or "quantity", dimension, si, si)


def difference_kind(of: Kind) -> Kind:
    """The kind of the difference between two values."""
    return kind("temperature difference") if of.name == "temperature" else of


def _name_for(unit: Unit) -> str:
    name = _likeliest(unit.dimension, unit.angle) or "quantity"
    if name == "torque" and is_energy(unit):
        return "energy"
    if name == "rate" and unit.text != "1/s":
        return "frequency"
    if unit.dimension == TEMPERATURE and unit.text.startswith("delta_"):
        return "temperature difference"
    return name


def _likeliest(dimension: Dimension, angle: float) -> str | None:
    kinds = map(_named, KINDS)
    return next((k.name for k in kinds if (k.dimension, k.si.angle) == (dimension, angle)), None)


@cache
def _named(name: str) -> Kind:
    shown, si = _unit(KINDS[name][0]), _unit(KINDS[name][-1])
    return Kind(name, si.dimension, shown, si)


def _unit(text: str) -> Unit:
    return read_unit_text(fold(text), None, author=True).unit


def _coherent(dimension: Dimension, angle: float) -> Unit:
    terms = [(_base_unit(name), power) for name, power in dimension.coherent]
    return Unit.of([*terms, (known("rad"), angle)] if angle else terms)


def _base_unit(name: str) -> Atom:
    return known(name) if by_symbol(name) else from_pint(name) or known(name)
