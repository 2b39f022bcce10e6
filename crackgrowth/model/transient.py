"""Pressure that changes fast enough to set a cylinder's wall ringing."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from .bodies import Cylinder
from .checks import Checked, Quantity, expect
from .loading import Loading
from .loads import Pressure
from .units import FREQUENCY, STRESS, TIME, Stated

MAX_INSTANTS = 200_000


@dataclass(frozen=True)
class ExponentialDecay(Checked):
    """The pressure peak * exp(-rate * time), applied suddenly (Nabavi and Shahani, Eq. 27)."""

    peak: Quantity
    rate: Quantity

    def __post_init__(self) -> None:
        self._take("peak", STRESS)
        self._take("rate", FREQUENCY, "non-negative")


@dataclass(frozen=True, eq=False)
class Transient(Loading):
    """A pressure event, linear between `times`. As a scenario's loading it repeats, and the life is in events.

    `pressures` and `external` each hold a value for every time, one value, or an ExponentialDecay. The wall starts
    unloaded and at rest, so a first pressure above zero is a step; or, if `preloaded`, at rest under that pressure.
    Nothing is damped: the ringing is counted up to the last time, and no further. `duration` is the time from one
    event to the next.
    """

    times: Quantity
    pressures: Quantity
    external: Quantity = 0
    preloaded: bool = False
    on_crack_faces: bool = True
    duration: Quantity = None

    def __post_init__(self) -> None:
        self._take("times", TIME, "any", many=True)
        if not 2 <= np.size(self.times) <= MAX_INSTANTS:
            raise InputError(f"Transient.times has {np.size(self.times):,} values. Give 2 to {MAX_INSTANTS:,}.")
        for i in np.flatnonzero(np.diff(self.times) <= 0)[:1]:
            raise InputError(f"Transient.times are out of order: {self.times[i + 1]:g} s follows {self.times[i]:g} s.")
        for name in ("pressures", "external"):
            if not isinstance(getattr(self, name), ExponentialDecay):
                self._take(name, STRESS, "any", many=True)
                if np.ndim(getattr(self, name)) and len(getattr(self, name)) != len(self.times):
                    raise InputError(
                        f"Transient.{name} has {len(getattr(self, name))} values for {len(self.times)} times."
                    )
        expect("Transient.preloaded", self.preloaded, bool, "True or False")
        peak = float(np.abs(self.at(self.times)).max())
        if peak == 0:
            raise InputError("Transient.pressures are all zero.")
        self._set("load", Pressure(Stated(peak), on_crack_faces=self.on_crack_faces))
        self._take_load()

    def at(self, times: np.ndarray) -> np.ndarray:
        """The inner and the outer pressure, as two columns."""
        return np.column_stack(
            [
                p.peak * np.exp(-p.rate * (times - self.times[0]))
                if isinstance(p, ExponentialDecay)
                else np.interp(times, self.times, np.broadcast_to(p, len(self.times)))
                for p in (self.pressures, self.external)
            ]
        )

    def check_use(self, scenario: Any) -> None:
        axial = getattr(scenario.crack, "orientation", "") == "axial"
        if not (isinstance(scenario.body, Cylinder) and axial):
            raise InputError("A pressure transient needs an axial crack in a Cylinder.")
        scenario.material.need("A pressure transient", "youngs_modulus", "poisson", "density")
        if scenario.retardation is not None or scenario.growth_increment is not None:
            raise InputError("A Transient takes no retardation and no growth_increment.")
