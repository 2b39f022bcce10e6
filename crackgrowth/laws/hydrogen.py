"""Steels in hydrogen gas."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..model.checks import Quantity
from ..model.units import ABSOLUTE_PRESSURE, TEMPERATURE
from .piecewise import Branch, Piecewise


@dataclass(frozen=True)
class Hydrogen(Piecewise):
    """A Piecewise law whose first branch scales with the root of the hydrogen fugacity (ASME Code Case 2938).

    The fugacity is P x exp(15.84 P / (8.314 T)) at the gas's absolute `pressure` and `temperature` and its
    hydrogen `fraction`, relative to pure hydrogen at 106 MPa, which is also the default.
    """

    pressure: Quantity = 106
    temperature: Quantity = 293.15
    fraction: float = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._take("pressure", ABSOLUTE_PRESSURE)
        self._take("temperature", TEMPERATURE)
        self._insist("temperature", self.temperature >= 150, "150 K or more; for Celsius, write '20 degC'")
        self._take("fraction")
        self._insist("fraction", self.fraction <= 1, "1 at most")

    def _branch_constant(self, branch: Branch) -> Any:
        fugacity = (
            self.fraction * self.pressure / 106 * np.exp(15.84 * (self.pressure - 106) / (8.314 * self.temperature))
        )
        return super()._branch_constant(branch) * (np.sqrt(fugacity) if branch is self.branches[0] else 1)
