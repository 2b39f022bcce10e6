"""How a load repeats, and when a run should stop."""

from dataclasses import dataclass
from typing import Any

from .checks import Checked, Quantity, expect
from .loads import Load
from .units import LENGTH, TIME


class Loading(Checked):
    """A load, and the multiples of it that make up one repeating pass."""

    load: Load
    duration: Quantity

    def _take_load(self) -> None:
        expect(
            f"{type(self).__name__}.load", self.load, Load, "a load such as Pressure('20 MPa') or Tension('100 MPa')"
        )
        self._take("duration", TIME, optional=True)

    def check_use(self, scenario: Any) -> None:
        """Refuse a scenario that this kind of loading cannot drive."""

    @property
    def cycles_per_pass(self) -> float:
        return 1.0


@dataclass(frozen=True)
class ConstantAmplitude(Loading):
    """Cycles between `load` and R times it. `duration` is the time of one cycle."""

    load: Load
    R: float = 0
    duration: Quantity = None

    def __post_init__(self) -> None:
        self._take_load()
        self._take("R", sign="any")
        self._insist("R", self.R < 1, "less than 1: it is the minimum load over the maximum")


@dataclass(frozen=True)
class Stop(Checked):
    """Limits on the crack's size or the cycles. The run stops at the first that is reached, or at failure."""

    a: Quantity = None
    c: Quantity = None
    cycles: Quantity = None

    def __post_init__(self) -> None:
        self._take("a", LENGTH, optional=True)
        self._take("c", LENGTH, optional=True)
        self._take("cycles", optional=True)
