"""Wheeler's model."""

import math
from dataclasses import dataclass
from typing import Any

from ..engine.contracts import Effect, Overloaded, governs, retardation_model, retarded
from ..jit import Record, power
from .base import Retardation


class Constants(Record):
    zone: float
    exponent: float


@retardation_model
def wheeler(model: Constants, cycle: Overloaded) -> Effect:
    if cycle.zone >= cycle.ahead:
        return governs(cycle, cycle.k_max)
    return retarded(cycle.k_max, cycle.k_min, power(cycle.zone / cycle.ahead, model.exponent))


@dataclass(frozen=True)
class Wheeler(Retardation):
    """Wheeler's model: the rate times (this cycle's zone / the overload's zone still ahead)^exponent."""

    exponent: float
    zone: Any = 1 / math.pi
    kernel = wheeler

    def __post_init__(self) -> None:
        self._take("exponent", sign="non-negative")
        self._take_zone()

    def constants(self) -> Constants:
        return Constants(self.zone, self.exponent)
