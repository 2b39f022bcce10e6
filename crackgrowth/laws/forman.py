"""Forman's law."""

from dataclasses import dataclass
from typing import Any

from ..engine.contracts import UNSTABLE, Cycle, growth_law
from ..jit import Record, power
from ..model.checks import Quantity
from ..model.law import Law


class Constants(Record):
    C: float
    n: float
    threshold: float


@growth_law
def forman(law: Constants, cycle: Cycle) -> tuple[float, int]:
    rate = law.C * power(cycle.delta_k, law.n) / ((1.0 - cycle.R) * (cycle.Kc - cycle.k_max))
    return UNSTABLE if cycle.k_max >= cycle.Kc else rate if cycle.delta_k > law.threshold else 0.0, 0


@dataclass(frozen=True)
class Forman(Law):
    """da/dN = C dK^n / ((1 - R) Kc - dK), with the full range at any R."""

    C: float
    n: float
    Kc: Quantity
    threshold: Quantity = 0
    units: str = "m-MPa"
    kernel = forman

    def __post_init__(self) -> None:
        self._take_own("Kc", sign="positive")
        self._take_power_law("n", divisor=self.Kc)
        self._take_own("threshold")

    def constants(self) -> Constants:
        return Constants(self._scaled(self.C, self.n - 1), self.n, self.threshold * self.system.intensity)

    def instability(self, toughness: Any = None) -> Any:
        return self.Kc * self.system.intensity
