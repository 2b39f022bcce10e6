"""Whether a law's rate could be a metal's. Constants in the wrong units are out by a factor of 30 or more.

In the middle of its curve a metal's rate depends mainly on dK / E. The shipped steels, aluminium alloys and titanium
reach 1e-7 m/cycle in air at a dK of about 1e-4 E √m. From magnesium (E = 45 GPa) to tungsten (410 GPa) that is 4.5 to
41 MPa√m, and the bounds lie a quarter to a third beyond. Each bound has a second point, carried inwards on a slope
of 3 and rounded outwards, for curves that have bent towards their threshold or their toughness before the first.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .checks import in_batch
from .units import SYSTEMS, unit_system

_FASTEST = ((3.5, 1e-7), (10.0, 3e-6))  # dK in MPa√m, and m/cycle
_SLOWEST = ((55.0, 1e-7), (20.0, 4e-9))

_trials: ContextVar[bool] = ContextVar("trials", default=False)


@contextmanager
def trial_laws() -> Iterator[None]:
    """Within this, laws are steps of a search, and their rates are not judged."""
    token = _trials.set(True)
    try:
        yield
    finally:
        _trials.reset(token)


def rate_doubt(name: str, units: str, log_rate: Callable[[float], float]) -> str | None:
    """What to tell the user, if the rate suits no metal. `log_rate` is ln da/dN at a dK, both in `units`."""
    if in_batch() or _trials.get():
        return None
    system = unit_system(units)

    def rate(dk: float) -> float:
        return system.length * math.exp(min(log_rate(dk / system.intensity), 700))

    found = [(dk, "fast") for dk, most in _FASTEST if rate(dk) > most]
    found += [(dk, "slow") for dk, least in _SLOWEST if rate(dk) < least]
    if not found:
        return None
    dk, how = found[0]
    others = ", ".join(f"'{n}' ({s.length_name}/cycle, {s.intensity_name})" for n, s in SYSTEMS.items() if s != system)
    return (
        f"The {name} law grows a crack by about {rate(dk):.2g} m/cycle at ΔK = {dk:g} MPa√m, which is implausibly "
        f"{how} for a metal. Its constants are read in {system.length_name}/cycle and {system.intensity_name}. "
        f"If they are in other units, give units= one of {others}."
    )
