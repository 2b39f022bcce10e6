"""The two ends of cycles, from any two of their maximum, minimum, mean, range, amplitude and R."""

import math
import re
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..model.checks import quantity
from ..model.loads import Load, size_of
from ..model.values import states_unit
from .bases import split_basis
from .labels import name_and_unit
from .multiples import Labelled, as_unit, check_scale, dimensions_of, load_for, unit_for, zero_of
from .numbers import to_number
from .options import LEVELS, Options

_OF = r"(s|p|f|m|sigma|σ|stress|pressure|load|force|moment)?"
DIFFERENCE = (
    r"(d|delta)(s|p|f|m|sigma|σ|stress|pressure|load|force)|(pressure|stress|load)?(swing|variation|fluctuation)"
)
_NAMES = {
    "max": r"(max(im(um|a))?|peak|high|upper)",
    "min": r"(min(im(um|a))?|valley|trough|low|lower)",
    "mean": "mean",
    "range": r"((full)?range(bin|class)?|doubleamplitude|peak-?to-?peak(amplitude)?)",
    "amplitude": r"(amp(litude)?|(half|semi)-?range|range/2|alternating)",
    "from": "(from|start)",
    "to": "(to|end|target)",
}
HALF = re.compile(r"(?i)±|\+/?-|\b(half|semi)\b")
_WHOLE = re.compile(r"(?i)\b(p(ea)?k?[ -]?(to|-)[ -]?p(ea)?k?|pp|double)\b")
_FORMS = {  # each gives the two ends of a cycle
    ("max", "min"): lambda high, low: (high, low),
    ("max", "R"): lambda high, ratio: (high, high * ratio),
    ("from", "to"): lambda one, other: (np.maximum(one, other), np.minimum(one, other)),
    ("mean", "range"): lambda mean, span: (mean + span / 2, mean - span / 2),
    ("mean", "amplitude"): lambda mean, half: (mean + half, mean - half),
    ("max", "range"): lambda high, span: (high, high - span),
    ("min", "range"): lambda low, span: (low + span, low),
    ("range", "R"): lambda span, ratio: (span / (1 - ratio), span * ratio / (1 - ratio)),
    ("max", "amplitude"): lambda high, half: (high, high - 2 * half),
    ("min", "amplitude"): lambda low, half: (low + 2 * half, low),
    ("amplitude", "R"): lambda half, ratio: (2 * half / (1 - ratio), 2 * half * ratio / (1 - ratio)),
    ("max", "mean"): lambda high, mean: (high, 2 * mean - high),
}
_CLASS = re.compile(r"[\[(]?(-?[\d.,]+?) ?(?:-|–|—|to|\.\.+|…|, |;) ?(-?[\d.,]+)[\])]?|(?:<=?|≤) ?([\d.,]+)")


class Part(NamedTuple):
    """What a column says of each cycle. A class has two edges; a plain number is both."""

    column: int
    lower: np.ndarray
    upper: np.ndarray


class Ends(NamedTuple):
    high: np.ndarray
    low: np.ndarray
    unit: str | None
    notes: list[str]


def role_of(label: str) -> str | None:
    name = name_and_unit(_WHOLE.sub(" ", HALF.sub(" ", label)).replace("()", ""))[0]
    if name in ("starts", "amps"):  # of a machine, and no stress
        return None
    if re.fullmatch("r|(stress|load)?ratio", name):
        return "R"
    role = next((role for role, pattern in _NAMES.items() if re.fullmatch(_OF + pattern + _OF, name.strip("-"))), None)
    if role in ("range", "amplitude") or re.fullmatch(f"{_OF}|{DIFFERENCE}", name):
        if HALF.search(label) and (name or "±" in label):
            return "amplitude"
        return "range" if _WHOLE.search(label) and (role or "peak" in label.lower()) else role
    return role


def form_of(roles: set[str]) -> tuple[str, str] | None:
    return next((form for form in _FORMS if set(form) <= roles), None)


def edges_of(cell: str, decimal: str) -> tuple[float, float] | None:
    """Of a class such as '0-10' or '<5'. This comes before a number, since 90-100 is one to Fortran."""
    if match := _CLASS.fullmatch(cell):
        lower, upper = to_number(match[1] or "0", decimal), to_number(match[2] or match[3], decimal)
        if lower is not None and upper is not None and (lower < upper or not re.search(r"\d-\d{3}$", cell)):
            return min(lower, upper), max(lower, upper)
    return None if (number := to_number(cell, decimal)) is None else (number, number)


def _in_multiples(
    table: Labelled, parts: dict[str, Part], load: Load | None, options: Options
) -> tuple[dict[str, Part], str | None]:
    """All in one unit, which is the load's if any is; and gauge. A range has no zero."""
    units = {role: unit_for(table, part.column, load) for role, part in parts.items() if role != "R"}
    stated = [unit for unit in units.values() if unit]
    dimension = next((own for own in dimensions_of(load) if stated and all(as_unit(u, own) for u in stated)), None)
    sizes = {unit: known.size for unit in stated if dimension and (known := as_unit(unit, dimension))}
    fitting = (unit for unit, size in sizes.items() if load is not None and math.isclose(size, size_of(load)[1]))
    unit = next(fitting, next(iter(stated), None))
    if options.multipliers:
        if len(set(sizes.values()) or set(stated)) > 1:
            raise table.error("the load columns are in different units, so no plain multiples. Leave multipliers out")
        return parts, unit
    if not sizes and len(set(stated)) > 1 and load is None:
        raise table.error("the load columns are in units of different kinds")
    found = dict(parts)
    for role, own in sorted(units.items(), key=lambda item: item[1] != unit):
        column, lower, upper = parts[role]
        check_scale(table, column, split_basis(options.counts or "")[0].factor != 1, has_counts=True)
        own = own or unit
        ratio = sizes[own] / sizes[unit] if own in sizes and unit in sizes else 1.0
        zero = zero_of(table, table.label(column), own, load if math.isclose(ratio, 1) else None)
        zero = 0.0 if role in ("range", "amplitude") else zero
        found[role] = Part(column, (lower - zero) * ratio, (upper - zero) * ratio)
    return found, unit


def _level(name: str, options: Options, load: Load | None) -> float:
    """In multiples of the load."""
    value = getattr(options, name)
    if name == "R":
        if (ratio := quantity(name, value, sign="any")) >= 1:
            raise InputError(f"R = {ratio:g} must be less than 1: it is the minimum load over the maximum.")
        return float(ratio)
    if not states_unit(value):
        return float(quantity(name, value, sign="any"))
    if load is None or not size_of(load)[1]:
        raise InputError(f"{name} = {value!r} has a unit, but the file's numbers have none. Give it in those numbers.")
    _, size, dimension = size_of(load)
    return float(quantity(name, value, dimension, "any") / size)


def ends_of(table: Labelled, parts: dict[str, Part], load: Load | None, options: Options) -> Ends:
    """`parts` are one of the forms, or a part of one that an option completes."""
    parts, unit = _in_multiples(table, parts, load, options)
    values, notes = {}, []
    for role, (column, lower, upper) in parts.items():
        values[role] = lower if role == "min" else (lower + upper) / 2 if role in ("mean", "R") else upper
        if np.any(lower < upper):
            where = "middle" if role in ("mean", "R") else "edge that gives the larger cycle"
            notes.append(f"In {table.sheet.name}, each class of {table.label(column)} is taken at its {where}.")
    if name := options.level:
        if len(parts) > 1:
            raise table.error(f"the table gives both ends of each cycle. Leave {name} out")
        values[LEVELS[name]] = np.float64(_level(name, options, load_for(unit) if load is None else load))
    if (form := form_of(set(values))) is None:
        raise table.error(f"with {' and '.join(values)}, the cycles have no range. Give another of {', '.join(LEVELS)}")
    high, low = np.broadcast_arrays(*_FORMS[form](*(values[role] for role in form)))
    if form == ("from", "to"):
        low = np.minimum(parts["from"].lower, parts["to"].lower)
    return Ends(high, low, unit, notes)
