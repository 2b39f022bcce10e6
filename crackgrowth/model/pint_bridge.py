"""pint, for the names that crackgrowth's table lacks, and for the quantities that users make with it.

It is imported only when such a name is met, since that and its registry take a good part of a second.
"""

import math
from functools import cache
from typing import Any

from ..errors import InputError
from .dimensions import ANGLE, NUMBER, TEMPERATURE, Dimension, Unit

_ROOTS = {"meter": (0, 1.0), "second": (2, 1.0), "kelvin": (3, 1.0), "radian": (4, 180 / math.pi), "gram": (5, 1e-3)}
# pint takes any prefix on any of a thousand units, so most slips of a finger mean something to it. Of its symbols,
# only these short ones and these prefixes are taken. Any unit may be spelt out.
_SHORT = ("t", "l", "L", "yd", "oz", "cc", "Hz", "J", "W", "P", "wk")
_PREFIXES = {
    "meter": "deci kilo",
    "meter_H2O": "milli centi",
    "meter_Hg": "milli centi",
    "inch": "micro",
    "gram": "micro milli mega",
    "second": "nano",
    "liter": "micro milli centi deci",
    "newton": "giga",
    "force_pound": "kilo",
    "pascal": "tera",
    "bar": "kilo",
    "pound_force_per_square_inch": "kilo mega",
    "poise": "micro milli",
    "hertz": "kilo mega",
    "joule": "kilo mega",
}
_TONS = ("ton", "force_ton")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _spelt_out(name: str, prefix: str, base: str) -> bool:
    return name.startswith(prefix) and name.removeprefix(prefix).removesuffix("s").replace("tre", "ter") == base


def _is_usual(name: str, prefix: str, base: str) -> bool:
    if _spelt_out(name, prefix, base) or (prefix and name.startswith(prefix)):
        return True
    if prefix:
        return prefix in _PREFIXES.get(base, "").split()
    return name in _SHORT or name in ("hrs", "yrs", "lbs", "ins") or len(name.removesuffix("s")) > 2


def look_up(name: str) -> Unit | None:
    """One name, if pint knows it as a plain multiple of the units that crackgrowth has."""
    registry = _registry()
    for prefix, base, _ in registry.parse_unit_name(name)[:1]:
        if base in _TONS and "short" not in name:
            raise InputError(f"{name!r} may be a short, a long or a metric ton; write 'tonne', 'tonne-force' or 'kip'")
        if base == "barrel":
            raise InputError(f"{name!r} may hold 31.5 or 42 gallons; write 'oil_barrel', or give gallons")
        if base == "turn":  # pint's cycle is an angle of 2π
            count = registry.Quantity(1.0, prefix + base).to(base).magnitude
            return Unit(count, NUMBER.powers) if "cycle" in name else None
        try:
            zero, one = (registry.Quantity(x, prefix + base).to_root_units() for x in (0.0, 1.0))
        except (TypeError, AttributeError):  # a prefix on a scale that has an offset
            return None
        roots = dict(one.unit_items())
        if zero.magnitude or roots.keys() - _ROOTS.keys() or not (roots or base in ("ppm", "permille")):
            return None
        if not _is_usual(name, prefix, base):
            raise InputError(f"{name!r} looks misspelt; if {prefix + base!r} is meant, spell it out")
        size, powers = float(one.magnitude), [0.0] * 6
        for root, power in roots.items():
            index, factor = _ROOTS[root]
            size, powers[index] = size * factor**power, power
        return Unit(size, tuple(powers))
    return None


def is_quantity(value: Any) -> bool:
    return hasattr(type(value), "magnitude") and hasattr(type(value), "to")


def _step(value: Any, name: str) -> Any:
    """One step of a named unit, in the quantity's own registry: a degree is a difference, and a cycle counts 1."""
    make = type(value)
    if name.endswith("turn"):
        return make(make(1.0, name).to("turn").magnitude, "")
    return make(1.0, name) - make(0.0, name)


def magnitude(value: Any, dimension: Dimension) -> Any:
    """A pint quantity's number or array, in crackgrowth's units."""
    names = dict(value.unit_items())
    kind: Any = type(value)
    try:
        if dimension.powers == TEMPERATURE.powers and dimension.datum:
            if any(name.startswith("delta_") for name in names):
                raise InputError("that is a temperature difference")
            return value.to(dimension.unit).magnitude
        if dimension.powers == ANGLE.powers:
            return value.to(dimension.unit).magnitude
        if "mil" in names:
            raise InputError("pint's mil is an angle; a thousandth of an inch is its 'thou'")
        for name in names:  # pint takes an angle for a plain number of radians
            turns = name.endswith("turn") or (name == "radian" and dimension.powers != NUMBER.powers)
            if not turns and "radian" in _roots(kind, name):
                raise InputError(f"that is not {dimension.name}, since {name!r} holds an angle")
        if not any(name.endswith("turn") or name.startswith("degree_") for name in names):
            return value.to(dimension.unit).magnitude
        step: Any = math.prod(_step(value, name) ** power for name, power in names.items())
        return value.magnitude * step.to(dimension.unit).magnitude
    except TypeError:  # pint's DimensionalityError
        raise InputError(f"that is not {dimension.name}") from None


@cache
def _roots(kind: Any, name: str) -> list[str]:
    return [root for root, _ in kind(1.0, name).to_root_units().unit_items()]
