"""What leaks through a crack, and how a leak is noticed."""

from dataclasses import dataclass

from ..errors import InputError
from .checks import Checked, Quantity, expect
from .units import (
    ABSOLUTE_PRESSURE,
    ATMOSPHERE,
    DENSITY,
    LENGTH,
    MASS_FLOW,
    PRESSURE,
    TEMPERATURE,
    VISCOSITY,
    VOLUME_FLOW,
)
from .values import states_unit, to_number


@dataclass(frozen=True)
class Liquid(Checked):
    """A liquid that does not boil as it escapes. Flashing two-phase flow is not covered."""

    density: Quantity
    viscosity: Quantity

    def __post_init__(self) -> None:
        self._take("density", DENSITY)
        self._insist("density", self.density >= 50, "50 kg/m³ or more for a liquid; check the units")
        self._take("viscosity", VISCOSITY)


@dataclass(frozen=True)
class Gas(Checked):
    """An ideal gas. `molar_mass` is in kg/mol, and `gamma` is the ratio of its specific heats."""

    molar_mass: float
    gamma: float
    temperature: Quantity
    viscosity: Quantity

    def __post_init__(self) -> None:
        self._take("molar_mass")
        self._insist("molar_mass", self.molar_mass < 1, "in kg/mol, such as 0.029 for air")
        self._take("gamma")
        self._insist("gamma", 1 < self.gamma <= 5 / 3 + 0.01, "above 1 and at most 1.67")
        self._take("temperature", TEMPERATURE)
        self._take("viscosity", VISCOSITY)


@dataclass(frozen=True)
class Leak(Checked):
    """A fluid's way through a crack.

    The friction factor follows from the faces' `roughness`, or is given as `friction` (Darcy's; 0 for none).
    `discharge` is the entrance's coefficient, by default that of a sharp-edged orifice. `ambient` is absolute.
    """

    fluid: Liquid | Gas
    roughness: Quantity = None
    friction: float | None = None
    discharge: float = 0.6
    ambient: Quantity = ATMOSPHERE

    def __post_init__(self) -> None:
        expect("Leak.fluid", self.fluid, Liquid | Gas, "a Liquid or a Gas")
        self._take("roughness", LENGTH, "non-negative", optional=True)
        self._take("friction", sign="non-negative", optional=True)
        if (self.roughness is None) == (self.friction is None):
            raise InputError(
                "Leak needs either the roughness of the crack's faces, such as '20 um', or a friction factor."
            )
        self._take("discharge")
        self._insist("discharge", self.discharge <= 1, "1 at most")
        self._take("ambient", ABSOLUTE_PRESSURE, "non-negative")


@dataclass(frozen=True)
class Detection(Checked):
    """A leak counts as noticed once it is `margin` times the detectable `rate`.

    It is judged at `operating` times the scenario's load: by default the peak of constant-amplitude loading, or a
    spectrum's mean. `pressure`, above the ambient, drives the flow, and is needed where the load is not a Pressure.
    `rate` is a mass flow, or for a liquid a volume flow such as "1 gpm".
    """

    leak: Leak
    rate: Quantity
    margin: float = 1
    operating: float | None = None
    pressure: Quantity = None

    def __post_init__(self) -> None:
        expect("Detection.leak", self.leak, Leak, "Leak(fluid, roughness=...)")
        self._weigh_rate()
        self._take("rate", MASS_FLOW)
        self._take("margin")
        self._insist("margin", self.margin >= 1, "1 or more")
        self._take("operating", optional=True)
        self._take("pressure", PRESSURE, optional=True)

    def _weigh_rate(self) -> None:
        """Turn a volume flow into a mass flow."""
        if not states_unit(self.rate):
            return
        try:
            volume, _ = to_number(self.rate, VOLUME_FLOW)
        except InputError:
            return
        if not isinstance(self.leak.fluid, Liquid):
            raise InputError(
                f"Detection.rate = {self.rate!r} is a volume flow, whose mass for a gas depends on where it is "
                "measured. Give a mass flow, such as '1 kg/min'."
            )
        self._set("rate", volume * self.leak.fluid.density)
