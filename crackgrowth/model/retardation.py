"""Load interaction: an overload slows the cycles that follow, while the tip is within its plastic zone.

The zone is `zone` (Kmax / yield strength)^2. Programs differ in that coefficient; 1 / pi is Irwin's for plane stress.
"""

import math
from dataclasses import dataclass
from typing import Any

from ..kernels import layout as L
from .checks import Checked, Quantity
from .units import INTENSITY


class Retardation(Checked):
    zone: float

    def constants(self) -> tuple[int, Any, Any]:
        """The kernel's number for the model, and its two parameters."""
        raise NotImplementedError


@dataclass(frozen=True)
class Willenborg(Retardation):
    """The generalized Willenborg model. An overload `shutoff` times the next peak stops the crack."""

    shutoff: float = 3
    threshold: Quantity = 0
    zone: float = 1 / math.pi

    def __post_init__(self) -> None:
        self._take("shutoff")
        self._insist("shutoff", self.shutoff > 1, "greater than 1")
        self._take("threshold", INTENSITY, "non-negative")
        self._take("zone")

    def constants(self) -> tuple[int, Any, Any]:
        return L.WILLENBORG, self.shutoff, self.threshold


@dataclass(frozen=True)
class Wheeler(Retardation):
    """Wheeler's model: the rate times (this cycle's zone / the overload's zone still ahead)^exponent."""

    exponent: float
    zone: float = 1 / math.pi

    def __post_init__(self) -> None:
        self._take("exponent", sign="non-negative")
        self._take("zone")

    def constants(self) -> tuple[int, Any, Any]:
        return L.WHEELER, self.exponent, 0.0


@dataclass(frozen=True)
class Closure(Retardation):
    """A closure model. `opening` is Kop / Kmax at R = 0; an overload's higher Kop fades linearly across its zone."""

    opening: float
    zone: float = 1 / math.pi

    def __post_init__(self) -> None:
        self._take("opening", sign="non-negative")
        self._insist("opening", self.opening < 1, "less than 1")
        self._take("zone")

    def constants(self) -> tuple[int, Any, Any]:
        return L.CLOSURE, self.opening, 0.0
