"""What every retardation model has."""

import math
from dataclasses import replace
from typing import Any, ClassVar

from ..engine.contracts import plug_of
from ..jit import Kernel, Plug
from ..model.checks import Checked, choice

ZONES = {"plane-stress": 1 / (2 * math.pi), "plane-strain": 1 / (6 * math.pi)}


class Retardation(Checked):
    kernel: ClassVar[Kernel]
    zone: Any

    def _take_zone(self) -> None:
        name = self.zone.strip().lower().replace(" ", "-").replace("_", "-") if isinstance(self.zone, str) else ""
        if name[:1].isalpha():
            self._set("zone", ZONES[choice(f"{type(self).__name__}.zone", name, ZONES)])
        self._take("zone")

    def constants(self) -> Any:
        """The record that the model's kernel reads, with the coefficient `zone`."""
        raise NotImplementedError

    def _plug(self, yield_strength: Any) -> Plug:
        constants = self.constants()
        return plug_of(self, replace(constants, zone=constants.zone / yield_strength**2))
