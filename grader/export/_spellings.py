"""The usual units of an answer and their usual spellings, for a target that needs a list.

Each spelling is tried on the answer reader first, so none is listed that marking would refuse.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product
from types import MappingProxyType

from grader.answers.typed.reader import read_answer
from grader.export._bands import tidy
from grader.quantities.dimension import superscript
from grader.quantities.kinds import kind as kind_named
from grader.quantities.spelling.vocabulary import ENTRIES
from grader.quantities.unit import Kind, Unit
from grader.quantities.write import unit_symbol

_PRESSURES = "Pa kPa MPa GPa bar N/mm² N/m² kN/m² N/cm²"
_METRIC = {
    "angle": "° rad",
    "length": "m mm cm km μm",
    "area": "m² mm² cm²",
    "volume": "m³ mm³ cm³ dm³ L",
    "second moment of area": "m⁴ mm⁴ cm⁴",
    "time": "s ms min h",
    "mass": "kg g t",
    "speed": "m/s mm/s km/h",
    "force": "N kN daN MN",
    "torque": "N·m N·mm kN·m daN·m N·cm",
    "energy": "J kJ MJ N·m",
    "power": "W kW MW",
    "pressure": _PRESSURES,
    "stress": _PRESSURES,
    "moment of inertia": "kg·m² kg·cm² kg·mm²",
    "angular speed": "rad/s rpm giri/min rev/min min⁻¹ giri/s rev/s",
    "stiffness": "N/m N/mm kN/m",
    "force per length": "N/m N/mm kN/m",
    "density": "kg/m³ g/cm³ kg/dm³",
    "temperature": "K °C",
    "temperature difference": "K °C",
}
_CUSTOMARY = {
    "length": "in ft",
    "force": "lbf lb kip",
    "torque": "lbf·in in·lbf lb·in in·lb lbf·ft ft·lbf lb·ft ft·lb",
    "energy": "ft·lbf in·lbf Btu",
    "power": "hp",
    "pressure": "psi ksi lbf/in²",
    "stress": "psi ksi lbf/in²",
}
_PRODUCTS = (" ", "·", "*", ".", "-", "⋅")
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LOOK_ALIKES = (
    ("μ", "u"),
    ("μ", "µ"),
    ("Ω", "ohm"),
    ("°", "º"),
    ("/s", "/sec"),
    ("k", "K"),
    ("rpm", "RPM"),
)


@lru_cache(maxsize=512)
def spellings(kind: Kind, unit: Unit, lang: str) -> Mapping[str, float]:
    """How many of each spelling make one `unit`, whose own spellings come first."""
    found: dict[str, float] = {}
    symbols = _symbols(kind, unit, lang) if unit.text else []
    written = (text for symbol in symbols for text in _written(symbol, _read(symbol, kind)))
    for text in (*symbols[:1], *written):
        read, name = _read(text, kind), text.replace(" ", "")
        # A factor cannot turn °C into K, and without its space "5 1/s" is 51 per second.
        if read and read.offset == unit.offset and not name[0].isdigit():
            found.setdefault(name, tidy(unit.factor / read.factor))
    return MappingProxyType(found)


def _symbols(kind: Kind, unit: Unit, lang: str) -> list[str]:
    symbols = [unit_symbol(unit, lang), unit.symbol, kind.si.symbol]
    if unit.customary:
        symbols += _CUSTOMARY.get(kind.name, "").split()
    if kind.name in _METRIC:
        symbols += _METRIC[kind.name].split()
    elif kind.name != "quantity":
        symbols.append(kind_named(kind.name).unit.symbol)
        symbols += (prefix + kind.si.symbol for prefix in "kmMμ" if kind.si.symbol.isalpha())
    return list(dict.fromkeys(filter(None, symbols)))


def _read(text: str, kind: Kind) -> Unit | None:
    readings = (read_answer(f"1 {text}", kind, lang) for lang in ("en", "it"))
    return next((one.unit for one in readings if one.fits and one.numbers == (1,)), None)


def _written(symbol: str, unit: Unit | None) -> Iterator[str]:
    """Spellings that a keyboard can type come first, since an LMS may have to drop some."""
    forms = [symbol, *(symbol.replace(*pair) for pair in _LOOK_ALIKES if pair[0] in symbol)]
    for form, times, mark in product(forms, _PRODUCTS, ("^", "", "**", None)):
        yield _with_powers(form, mark).replace("·", times)
    if unit and "/" in symbol and not symbol.startswith("giri"):
        for times, mark in product(_PRODUCTS[:2], ("^", None)):
            yield _with_powers(_without_slash(unit), mark).replace("·", times)
    for entry in ENTRIES:
        if entry.symbol == symbol:
            names = [name for name in entry.names if name.isalpha()]
            yield from (*entry.symbols, *names)
            yield from (f"{name}s" for name in names[:1] if len(name) > 3 and name[-1] not in "sz")


def _without_slash(unit: Unit) -> str:
    powers = ((atom.symbol, round(power)) for atom, power in unit.terms)
    return "·".join(symbol + (superscript(power) if power != 1 else "") for symbol, power in powers)


def _with_powers(text: str, mark: str | None) -> str:
    if mark is None:
        return text
    return _POWER.sub(lambda power: mark + power[0].translate(_LOWERED), text)
