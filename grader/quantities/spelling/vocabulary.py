"""How units are spelt in English and Italian. pint says how large each one is.

The list is chosen, not pint's whole one, in which `Nm` is a yarn count and many a typing slip is
some unit with some prefix.
"""

from typing import NamedTuple


class Entry(NamedTuple):
    symbol: str
    text: str
    """pint's name for it."""
    symbols: tuple[str, ...]
    """Spellings whose letter case matters."""
    names: tuple[str, ...]
    """Spellings in any letter case. An English plural in -s is understood."""
    prefixes: tuple[str, ...]
    customary: bool


# The first name of each prefix is pint's.
PREFIXES = {
    "Q": "quetta", "R": "ronna", "Y": "yotta", "Z": "zetta", "E": "exa", "P": "peta", "T": "tera",
    "G": "giga", "M": "mega", "k": "kilo chilo", "h": "hecto etto", "da": "deca deka", "d": "deci",
    "c": "centi", "m": "milli", "μ": "micro", "n": "nano", "p": "pico", "f": "femto", "a": "atto",
    "z": "zepto", "y": "yocto", "r": "ronto", "q": "quecto",
}  # fmt: skip
RARE_PREFIXES = frozenset("QRYZEPazyrq")

# symbol | pint's name | prefixes (* for all) | other symbols | names
# pint's own gauss is a Gaussian unit, which does not convert to teslas.
_METRIC = """
m | m | * | | meter metre metro metri
g | g | * | gr | gram gramme grammo grammi
s | s | * | | second sec secondo secondi
A | A | * | | ampere amp ampère
K | K | m μ n | °K degK | kelvin
mol | mol | * | | mole moli
cd | cd | * | | candela candele
rad | rad | m μ n k | | radian rads radiante radianti
sr | sr | m | | steradian steradiante steradianti
Hz | Hz | * | | hertz
N | N | * | | newton
Pa | Pa | * | | pascal
J | J | * | | joule
W | W | * | | watt
C | C | * | | coulomb
V | V | * | | volt
F | F | * | | farad
Ω | ohm | * | | ohm
S | S | * | | siemens mho
Wb | Wb | * | | weber
T | T | * | | tesla
H | H | * | | henry henries
lm | lm | * | | lumen
lx | lx | * | | lux
Bq | Bq | * | | becquerel
Gy | Gy | * | | gray
Sv | Sv | * | | sievert
kat | kat | * | | katal
°C | degC | | degC C° | celsius centigrade centigradi centigrado degree_celsius
°C | delta_degC | | Δ°C | delta_degc delta_degree_celsius
min | min | | | minute mins minuto minuti
h | h | | | hour hr ora ore
d | day | | gg | day giorno giorni
week | week | | wk | week settimana settimane
fortnight | fortnight | | | fortnight
month | month | | | month mese mesi
yr | year | k M G | | year yr anno anni
° | deg | | | degree deg grado gradi grados degré
′ | arcmin | | ' | arcminute arcmin primo primi
″ | arcsec | | " | arcsecond arcsec
gon | gon | | | gon grad gradian
rev | turn | k M G | | revolution rev turn cycle rotation giro giri ciclo cicli rivoluzioni
rpm | rpm | k | | rpm revolutions_per_minute
rps | rps | | | rps revolutions_per_second
% | percent | | | percent percento
‰ | permille | | | permille
ppm | ppm | | | ppm
με | ppm | | uε μϵ | microstrain microdeformazioni
L | L | * | l | liter litre litro litri lt ltr
cc | cc | | | cc ccm cubic_centimeter
ha | ha | | | hectare ettaro ettari
t | t | k M G | | tonne metric_ton tonnellata tonnellate
q | decitonne | | | quintal quintale quintali
kgf | kgf | | kp kg_f kg_p | kgf kgp kgforza kilopond chilopond force_kilogram kilogram_force
gf | gf | | | force_gram gram_force
tf | tf | | | force_metric_ton
dyn | dyn | | | dyne dina dine
bar | bar | m k M d c μ | | bar
atm | atm | | | atmosphere atmosfera atmosfere standard_atmosphere
at | at | | | technical_atmosphere
Torr | torr | m | | torr
mmHg | mmHg | | | mmhg millimeter_hg
cmHg | cmHg | | | cmhg
mHg | mHg | | |
mmH₂O | mmH2O | | | mmh2o
cmH₂O | cmH2O | | | cmh2o
mH₂O | mH2O | | | mh2o
erg | erg | | | erg
cal | cal | k M G | | calorie caloria
kcal | kcal | | Cal |
eV | eV | * | | electronvolt electron_volt elettronvolt
Wh | Wh | * | | watthour watt_hour wattora wattore
Ah | Ah | m k μ | | ampere_hour amperora amperore
VA | VA | m k M G | | volt_ampere voltampere
CV | metric_horsepower | | PS | cv cavallo cavalli metric_horsepower
kph | kph | | | kph kmh kmph kilometer_per_hour
mps | mps | | | mps meter_per_second
P | poise | c m | | poise
St | stokes | c | | stokes stoke
M | molar | m μ n p | | molar molare
G | (g/biot/s**2) | | | gauss
mG | (mg/biot/s**2) | | | milligauss
kG | (kg/biot/s**2) | | | kilogauss
Å | angstrom | | | angstrom ångström ångstrom
μm | um | | | micron
au | au | | AU UA ua | astronomical_unit
ly | light_year | | | lightyear light_year
pc | parsec | k M G | | parsec
u | amu | | | amu uma atomic_mass_unit unified_atomic_mass_unit
Da | Da | k M | | dalton
barn | barn | m μ n p f | | barn
Ci | Ci | m μ n p k | | curie
rem | rem | m | | rem
nmi | nmi | | | nautical_mile
knot | knot | | kts | knot nodo nodi
bit | bit | k M G T | | bit
byte | byte | k M G T | | byte
g₀ | standard_gravity | | g_0 g_n | standard_gravity
c | speed_of_light | | | speed_of_light
e | elementary_charge | | | elementary_charge
"""

_CUSTOMARY = """
in | in | | | inch inches ins pollice pollici
ft | ft | | | foot feet piede piedi
yd | yd | | yds | yard iarda iarde
mi | mi | | | mile miglio miglia
furlong | furlong | | | furlong
thou | thou | | | thou mil
acre | acre | | | acre acro acri
gal | gal | | | gallon gal gallone galloni
qt | qt | | | quart
pt | pt | | | pint pinta pinte
cup | cup | | | cup
floz | floz | | | floz fluid_ounce
lb | lb | | | pound lb libbra libbre
lbm | lb | | lb_m | lbm pound_mass
oz | oz | | | ounce oz oncia once
ton | ton | | | ton short_ton
stone | stone | | | stone
slug | slug | | | slug
lbf | lbf | k | lb_f | lbf force_pound pound_force
ozf | ozf | | | ozf force_ounce ounce_force
tonf | force_ton | | | tonf force_ton ton_force
kip | kip | | | kip
psi | psi | k M | | psi psia pound_force_per_square_inch
ksi | ksi | | | ksi kip_per_square_inch
psf | (lbf/ft**2) | | | psf
ksf | (kip/ft**2) | | | ksf
Msi | Mpsi | | |
plf | (lbf/ft) | | | plf
klf | (kip/ft) | | | klf
inHg | inHg | | | inhg inch_hg
inH₂O | inH2O | | | inh2o
Btu | Btu | k | | btu british_thermal_unit
hp | hp | | | hp horsepower bhp
mph | mph | | | mph mile_per_hour
fps | fps | | | fps foot_per_second
fpm | (ft/min) | | | fpm
gpm | (gal/min) | | | gpm
cfm | (ft**3/min) | | | cfm
°F | degF | | degF | fahrenheit degree_fahrenheit
°F | delta_degF | | Δ°F | delta_degf delta_degree_fahrenheit
°R | degR | | degR | rankine degree_rankine
"""

# Single letters that are more often a slip than these units.
ONLY_IF_EXPECTED = frozenset({"c", "e", "q", "at", "P"})

# What a spelling means when its usual meaning does not fit the question, or it has none.
SECOND_MEANINGS = {
    "C": ("°C",), "F": ("°F",), "R": ("°R",), "oC": ("°C",), "oF": ("°F",),
    "'": ("ft", "min"), '"': ("in", "s"), "primi": ("min",), "secondi": ("″",),
    "g": ("g₀",), "gm": ("g",), "gms": ("g",), "kgs": ("kg",), "mt": ("m",), "kms": ("km",),
    "kilo": ("kg",), "kilos": ("kg",), "chilo": ("kg",), "chili": ("kg",), "etti": ("hg",),
    "kn": ("knot",), "kt": ("knot",), "a": ("yr",), "y": ("yr",), "b": ("barn",), "μ": ("μm",),
    "r": ("rev",), "tr": ("rev",), "U": ("rev",), "cps": ("Hz",), "cms": ("cm",), "microN": ("μN",),
    "B": ("byte",), "kB": ("kbyte",), "MB": ("Mbyte",), "GB": ("Gbyte",), "TB": ("Tbyte",),
}  # fmt: skip
AS_FORCE = {"lb": "lbf", "oz": "ozf", "ton": "tonf"}

# The symbols that are known in the wrong letter case. Megametres are not here, so "MM" is mm.
EVERYDAY = """
m km cm mm dm μm nm g kg mg μg s ms μs ns h A mA μA kA K mol kmol mmol Hz kHz MHz GHz mHz
N daN kN MN mN Pa hPa kPa MPa GPa mPa J kJ MJ GJ mJ W kW MW GW mW C mC μC nC V kV mV F μF nF pF
Wb mT mH L mL cL dL hL ft in yd mi min rad mrad atm mbar kcal cal eV keV MeV GeV meV Wh kWh MWh GWh
Ah mAh VA kVA °C °F °K degC degF degK dyn lm lx Bq Gy Sv mSv au
""".split()  # noqa: SIM905

# The symbols that are run together, as in "daNm", "kgm2" and "J/molK".
JOINING = """
N daN kN MN mN cN μN m km cm mm dm kg g s h min K °C °F °K mol kmol J kJ MJ W kW Pa kPa MPa mPa
V A C T F H Wb Ω kΩ MΩ mΩ μΩ L rad sr Hz eV cal kcal atm kgf kgp lb lbs lbf lbm oz ozf ft in kip
slug Btu hr sec
""".split()  # noqa: SIM905


def _entries(table: str, *, customary: bool) -> list[Entry]:
    entries = []
    for row in table.strip().splitlines():
        (symbol,), (text,), prefixes, symbols, names = (cell.split() for cell in row.split("|"))
        allowed = tuple(PREFIXES if prefixes == ["*"] else prefixes)
        entries.append(Entry(symbol, text, (symbol, *symbols), tuple(names), allowed, customary))
    return entries


ENTRIES = _entries(_METRIC, customary=False) + _entries(_CUSTOMARY, customary=True)
