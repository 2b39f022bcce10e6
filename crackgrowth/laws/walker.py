"""Walker's law."""

from dataclasses import dataclass

from ..engine.contracts import Cycle, growth_law
from ..jit import Record, power
from ..model.checks import Quantity
from ..model.law import Law


class Constants(Record):
    C: float
    m: float
    gamma: float
    gamma_negative: float
    threshold: float


@growth_law
def walker(law: Constants, cycle: Cycle) -> tuple[float, int]:
    gamma = law.gamma if cycle.R >= 0.0 else law.gamma_negative
    equivalent = cycle.delta_k * power(1.0 - cycle.R, gamma - 1.0)
    rate = law.C * power(equivalent, law.m)
    return rate if equivalent > law.threshold else 0.0, 0


@dataclass(frozen=True)
class Walker(Law):
    """da/dN = C [dK (1 - R)^(gamma - 1)]^m. The threshold applies to the bracket.

    Below R = 0 the exponent is `gamma_negative`, whose default of 0 counts only the tensile part of the cycle.
    """

    C: float
    m: float
    gamma: float
    gamma_negative: float = 0
    threshold: Quantity = 0
    units: str = "m-MPa"
    kernel = walker

    def __post_init__(self) -> None:
        self._take_power_law("m")
        for name in ("gamma", "gamma_negative"):
            self._take(name, sign="non-negative")
            self._insist(name, getattr(self, name) <= 1, "from 0 to 1")
        self._take_own("threshold")

    def constants(self) -> Constants:
        threshold = self.threshold * self.system.intensity
        return Constants(self._scaled(self.C, self.m), self.m, self.gamma, self.gamma_negative, threshold)
