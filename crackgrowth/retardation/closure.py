"""A crack closure model. The fading of an overload's opening K is our own rule."""

import math
from dataclasses import dataclass
from typing import Any

from ..engine.contracts import Effect, Overloaded, governs, retardation_model, retarded
from ..jit import Record
from .base import Retardation


class Constants(Record):
    zone: float
    opening: float


@retardation_model
def closure(model: Constants, cycle: Overloaded) -> Effect:
    R = max(cycle.k_min / cycle.k_max, -1 / 3)  # the parabola is held at its peak
    k_open = cycle.k_max * max(1.0 - (1.0 - model.opening) * (1.0 + 0.6 * R) * (1.0 - R), R)
    if cycle.zone >= cycle.ahead or k_open >= cycle.overload_level:
        return governs(cycle, k_open)
    raised = (cycle.overload_level - k_open) * cycle.ahead / cycle.overload_zone
    still_open = max(1.0 - raised / (cycle.k_max - k_open), 0.0)
    return retarded(cycle.k_max * still_open, cycle.k_min * still_open, 1.0)


@dataclass(frozen=True)
class Closure(Retardation):
    """A closure model. `opening` is Kop / Kmax at R = 0; an overload's higher Kop fades linearly across its zone."""

    opening: float
    zone: Any = 1 / math.pi
    kernel = closure

    def __post_init__(self) -> None:
        self._take("opening", sign="non-negative")
        self._insist("opening", self.opening < 1, "less than 1")
        self._take_zone()

    def constants(self) -> Constants:
        return Constants(self.zone, self.opening)
