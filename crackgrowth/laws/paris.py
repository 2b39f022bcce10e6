"""Paris's law."""

from dataclasses import dataclass

from ..engine.contracts import Cycle, growth_law
from ..jit import Record, power
from ..model.checks import Quantity
from ..model.law import Law


class Constants(Record):
    C: float
    m: float
    threshold: float


@growth_law
def paris(law: Constants, cycle: Cycle) -> tuple[float, int]:
    delta_k = cycle.delta_k / (1.0 - cycle.R) if cycle.R < 0.0 else cycle.delta_k
    rate = law.C * power(delta_k, law.m)
    return rate if delta_k > law.threshold else 0.0, 0


@dataclass(frozen=True)
class Paris(Law):
    """da/dN = C dK^m above a threshold. Below R = 0 only the tensile part of the cycle counts (ASTM E647)."""

    C: float
    m: float
    threshold: Quantity = 0
    units: str = "m-MPa"
    kernel = paris

    def __post_init__(self) -> None:
        self._take_power_law("m")
        self._take_own("threshold")

    def constants(self) -> Constants:
        return Constants(self._scaled(self.C, self.m), self.m, self.threshold * self.system.intensity)
