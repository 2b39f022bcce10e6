"""Numbers with units. Inside crackgrowth everything is in m, MPa, MN, s and kg."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from ..errors import InputError, suggest

INCH = 0.0254
POUND_FORCE = 4.4482216152605e-6  # MN
KSI = 1000 * POUND_FORCE / INCH**2
HOUR = 3600.0
YEAR = 365.25 * 24 * HOUR

Powers = tuple[float, ...]  # of length, force, time, temperature, angle, mass


@dataclass(frozen=True)
class Dimension:
    name: str
    powers: Powers
    unit: str  # of a bare number, spelt for pint
    example: str
    doubtful: float = math.inf  # a bare number this large was probably meant in other units
    absurd: float = math.inf


LENGTH = Dimension("a length", (1, 0, 0, 0, 0, 0), "m", "10 mm", doubtful=0.5)
SPAN = Dimension("a length", LENGTH.powers, "m", "100 mm", doubtful=10)
STRESS = Dimension("a stress", (-2, 1, 0, 0, 0, 0), "MPa", "20 MPa", doubtful=4e3, absurd=1e5)
MODULUS = Dimension("a stress", STRESS.powers, "MPa", "200 GPa", absurd=2e6)
INTENSITY = Dimension("a stress intensity", (-1.5, 1, 0, 0, 0, 0), "MPa*m**0.5", "120 MPa*m^0.5", 500, 1e5)
FORCE = Dimension("a force", (0, 1, 0, 0, 0, 0), "MN", "5 kN", doubtful=20)
TIME = Dimension("a time", (0, 0, 1, 0, 0, 0), "s", "2 h")
FREQUENCY = Dimension("a rate", (0, 0, -1, 0, 0, 0), "1/s", "100 1/s")
TEMPERATURE = Dimension("a temperature in kelvin", (0, 0, 0, 1, 0, 0), "K", "50 K")
EXPANSION = Dimension("an expansion coefficient", (0, 0, 0, -1, 0, 0), "1/K", "12e-6 1/K", absurd=1e-3)
ANGLE = Dimension("an angle", (0, 0, 0, 0, 1, 0), "degree", "30 deg")
DENSITY = Dimension("a density", (-3, 0, 0, 0, 0, 1), "kg/m**3", "7850 kg/m^3")
MASS_FLOW = Dimension("a mass flow", (0, 0, -1, 0, 0, 1), "kg/s", "1 kg/min")
VISCOSITY = Dimension("a viscosity", (-2, 1, 1, 0, 0, 0), "MPa*s", "1e-3 Pa*s", absurd=1e-6)
NUMBER = Dimension("a plain number", (0, 0, 0, 0, 0, 0), "dimensionless", "0.5")

_GROUPS: list[tuple[Powers, dict[str, float]]] = [
    (
        LENGTH.powers,
        {"m meter meters metre metres": 1, "cm": 1e-2, "mm millimeter millimetre": 1e-3, "um µm μm micron": 1e-6}
        | {"nm": 1e-9, 'in inch inches "': INCH, "ft foot feet": 12 * INCH, "mil thou": INCH / 1000},
    ),
    (FORCE.powers, {"N": 1e-6, "kN": 1e-3, "MN": 1, "lbf": POUND_FORCE, "kip kips": 1000 * POUND_FORCE}),
    (
        STRESS.powers,
        {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1, "GPa": 1e3, "bar barg": 0.1, "atm": 0.101325}
        | {"psi psig": KSI / 1000, "ksi": KSI, "Msi": 1000 * KSI},
    ),
    (
        TIME.powers,
        {"s sec second seconds": 1, "ms": 1e-3, "us µs μs": 1e-6, "min minute minutes": 60, "h hr hour hours": HOUR}
        | {"d day days": 24 * HOUR, "week weeks": 168 * HOUR, "yr year years": YEAR},
    ),
    (TEMPERATURE.powers, {"K kelvin delta_degC": 1, "delta_degF": 5 / 9}),
    (ANGLE.powers, {"deg degree degrees °": 1, "rad radian": 180 / math.pi}),
    ((0, 0, 0, 0, 0, 1), {"kg": 1, "g": 1e-3, "lb lbm": 0.45359237}),
    (VISCOSITY.powers, {"cP": 1e-9}),
    (NUMBER.powers, {"1 cycle cycles cyc": 1, "% percent": 0.01}),
]
_UNITS = {name: (size, powers) for powers, group in _GROUPS for names, size in group.items() for name in names.split()}
_ANY_CASE = {name.lower(): unit for name, unit in _UNITS.items() if name != "MN"}
_NUMBER = re.compile(r"\s*([+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|inf|nan))\s*(.*?)\s*$", re.DOTALL)
_FACTOR = re.compile(r'([*/ ]*)([^\W\d]+|[%°"]|1)(?:\^?\(?(-?\d+(?:\.\d+)?|-?\.\d+)(?:/([1-9]\d*))?\)?)?')


class Stated(float):
    """A number whose unit was stated or already queried, so that copying it raises no doubt again."""

    __slots__ = ()


@lru_cache(maxsize=256)
def parse_unit(text: str) -> tuple[float, Powers]:
    """The size and the dimension of a unit such as 'MPa*m^0.5', 'ksi sqrt(in)' or 'N/mm²'."""
    clean = re.sub(r"(?i)(?:sqrt|√)\s*\(?\s*([a-z]+)\s*\)?", r" \1^0.5", text.replace("**", "^"))
    clean = re.sub(r"\s*\^\s*", "^", clean.translate(str.maketrans({"²": "^2", "³": "^3", "·": "*", "½": "^0.5"})))
    clean = re.sub(r"-(?=[A-Za-z ])", " ", clean).strip()
    size, powers, position = 1.0, [0.0] * 6, 0
    while position < len(clean):
        factor = _FACTOR.match(clean, position)
        if not factor:
            raise InputError(f"the unit {text!r} cannot be read")
        joint, name, top, bottom = factor.groups()
        unit = _UNITS.get(name) or (None if name in ("mPa", "Mm") else _ANY_CASE.get(name.lower()))
        if unit is None:
            raise InputError(f"{name!r} is not a known unit. {suggest(name, _UNITS)}".rstrip("."))
        power = float(top or 1) / float(bottom or 1) * (-1 if "/" in joint else 1)
        size *= unit[0] ** power
        powers = [have + power * add for have, add in zip(powers, unit[1], strict=True)]
        position = factor.end()
    return size, tuple(powers)


def unit_size(unit: str, dimension: Dimension) -> float:
    """What one `unit` is in crackgrowth's own units."""
    size, powers = parse_unit(unit)
    if powers != dimension.powers:
        raise InputError(f"{unit!r} is not the unit of {dimension.name}")
    return size


def parse(text: str, dimension: Dimension) -> float:
    """The value of a string such as '10 mm'. Without a unit, it is a bare number."""
    match = _NUMBER.match(text.replace("−", "-").replace("\u00a0", " "))
    if not match:
        raise InputError("it does not begin with a number")
    number, unit = match.groups()
    if unit.startswith(","):
        raise InputError("a comma is ambiguous here; write a decimal point and no thousands separator")
    return Stated(float(number) * unit_size(unit, dimension)) if unit else float(number)


@dataclass(frozen=True)
class UnitSystem:
    """A consistent set of units, for a law's constants or for output."""

    length: float
    stress: float
    intensity: float
    length_name: str
    stress_name: str
    intensity_name: str


SYSTEMS = {
    "m-MPa": UnitSystem(1, 1, 1, "m", "MPa", "MPa√m"),
    "mm-MPa": UnitSystem(1e-3, 1, math.sqrt(1e-3), "mm", "MPa", "MPa√mm"),
    "in-ksi": UnitSystem(INCH, KSI, KSI * math.sqrt(INCH), "in", "ksi", "ksi√in"),
}


def unit_system(name: str, field: str = "units") -> UnitSystem:
    for known, system in SYSTEMS.items():
        if str(name).lower() == known.lower():
            return system
    raise InputError(f"{field} = {name!r} is not a system of units. Choose from: {', '.join(SYSTEMS)}.")
