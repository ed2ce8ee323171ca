"""The units that the students write, with their own conversion factors."""

from math import pi
from typing import NamedTuple


class Unit(NamedTuple):
    scale: float
    zero: float = 0.0

    def to_si(self, number):
        return number * self.scale + self.zero

    def from_si(self, value):
        return (value - self.zero) / self.scale


POUND, INCH = 4.4482216, 0.0254
SCALES = {
    "": 1, "%": 0.01,
    "m": 1, "mm": 1e-3, "rad": 1, "°": pi / 180, "rev": 2 * pi,
    "s": 1, "min": 60, "h": 3600,
    "m/s": 1, "km/h": 1 / 3.6, "mm/s": 1e-3, "mm/h": 1e-3 / 3600, "m/s²": 1,
    "rad/s": 1, "rpm": pi / 30, "rad/s²": 1, "kg·m²": 1,
    "N": 1, "kN": 1e3, "lbf": POUND,
    "N·m": 1, "N·mm": 1e-3, "kN·m": 1e3, "lbf·in": POUND * INCH, "lbf·ft": POUND * INCH * 12,
    "Pa": 1, "kPa": 1e3, "MPa": 1e6, "psi": POUND / INCH**2,
    "J": 1, "kJ": 1e3, "MJ": 1e6, "W": 1, "mW": 1e-3, "kW": 1e3,
    "Ω": 1, "A": 1, "mA": 1e-3, "V": 1, "K": 1,
    "kg": 1, "N/mm": 1e3, "N·m/rad": 1, "Hz": 1, "million revolutions": 2e6 * pi,
}  # fmt: skip
UNITS = {text: Unit(scale) for text, scale in SCALES.items()} | {"°C": Unit(1, 273.15)}
