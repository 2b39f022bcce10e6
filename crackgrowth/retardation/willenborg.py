"""The generalized Willenborg model."""

import math
from dataclasses import dataclass
from typing import Any

from ..engine.contracts import Effect, Overloaded, governs, retardation_model, retarded
from ..jit import Record
from ..model.checks import Quantity
from ..model.units import INTENSITY
from .base import Retardation


class Constants(Record):
    zone: float
    shutoff: float
    threshold: float


@retardation_model
def willenborg(model: Constants, cycle: Overloaded) -> Effect:
    if cycle.zone >= cycle.ahead:
        return governs(cycle, cycle.k_max)
    required = math.sqrt(cycle.ahead * (1.0 / model.zone))  # K_ol sqrt(1 - (a - a_ol) / r_ol)
    phi = max(1.0 - model.threshold / cycle.k_max, 0.0) * (1.0 / (model.shutoff - 1.0))
    reduction = phi * (required - cycle.k_max)
    return retarded(cycle.k_max - reduction, cycle.k_min - reduction, 1.0)


@dataclass(frozen=True)
class Willenborg(Retardation):
    """The generalized Willenborg model. An overload `shutoff` times the next peak stops the crack."""

    shutoff: float = 3
    threshold: Quantity = 0
    zone: Any = 1 / math.pi
    kernel = willenborg

    def __post_init__(self) -> None:
        self._take("shutoff")
        self._insist("shutoff", self.shutoff > 1, "greater than 1")
        self._take("threshold", INTENSITY, "non-negative")
        self._take_zone()

    def constants(self) -> Constants:
        return Constants(self.zone, self.shutoff, self.threshold)
