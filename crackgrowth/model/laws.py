"""Crack growth laws given by a formula.

A law's constants are in its `units`. `rate` takes and returns crackgrowth's own: MPa√m and m/cycle.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import numpy as np

from ..errors import InputError, RangeWarning
from ..kernels import entry
from ..kernels import layout as L
from .checks import Checked, Quantity, Sign, quantity, require, warn
from .units import INCH, INTENSITY, LENGTH, NUMBER, Dimension, UnitSystem, unit_system


class Law(Checked):
    kernel: ClassVar[int]
    units: str

    @property
    def system(self) -> UnitSystem:
        return unit_system(self.units, f"{type(self).__name__}.units")

    def constants(self) -> Sequence[Any]:
        """What the law's kernel reads, in m and MPa."""
        raise NotImplementedError

    def instability(self, toughness: Any = None) -> Any:
        """The Kmax at which the law's own rate becomes infinite, given the toughness of the part."""
        return math.inf

    def range_notes(self, delta_k: np.ndarray, R: np.ndarray) -> list[tuple[str, np.ndarray]]:
        """Each way in which the law can be used beyond its data, and where that is so."""
        return []

    def rate(self, delta_k: Quantity, R: Quantity = 0, size: Quantity = None) -> Any:
        """da/dN in m/cycle. `delta_k` is the full range Kmax - Kmin; the crack is long unless `size` is given."""
        dk, ratio, length = _grid(delta_k, R, size)
        out = self._rates(dk, ratio, length)
        out[dk.ravel() / (1 - ratio.ravel()) >= self.instability()] = math.inf
        for text, where in self.range_notes(dk, ratio):
            if np.any(where):
                warn(text + ".", RangeWarning)
        return out.reshape(dk.shape) if dk.ndim else float(out[0])

    def _rates(self, dk: np.ndarray, ratio: np.ndarray, length: np.ndarray) -> np.ndarray:
        """The kernel's rates as a flat array, without checks or warnings."""
        out = np.empty(dk.size)
        entry.rates(self._packed(), dk.flatten(), ratio.flatten(), length.flatten(), float(self.instability()), out)
        return out

    def _packed(self) -> np.ndarray:
        p = np.concatenate([np.zeros(L.LAW_DATA), np.array(self.constants(), float)])
        p[L.LAW] = self.kernel
        return p

    def _take_own(
        self, name: str, dimension: Dimension = INTENSITY, sign: Sign = "non-negative", optional: bool = False
    ) -> None:
        """A field whose bare number is in the law's units, and which may state others."""
        value = getattr(self, name)
        if isinstance(value, str) or hasattr(value, "magnitude"):
            size = self.system.intensity if dimension is INTENSITY else self.system.length
            stated = not isinstance(value, str) or any(c.isalpha() and c not in "eE" for c in value)
            number = quantity(f"{type(self).__name__}.{name}", value, dimension if stated else NUMBER, sign)
            self._set(name, number / size if stated else number)
        self._take(name, sign=sign, optional=optional)
        self.own_dimensions[name] = dimension

    @property
    def own_dimensions(self) -> dict[str, Dimension]:
        """The dimensional fields, which are kept in the law's units."""
        return self.__dict__.setdefault("_own_dimensions", {})

    def _take_power_law(self, exponent: str) -> None:
        unit_system(self.units, f"{type(self).__name__}.units")
        self._take("C")
        self._take(exponent)
        self._insist(exponent, getattr(self, exponent) <= 30, "30 at most")

    def _scaled(self, C: Any, power: Any) -> Any:
        return C * self.system.length / self.system.intensity**power


def _grid(delta_k: Quantity, R: Quantity, size: Quantity) -> Sequence[np.ndarray]:
    def shaped(name: str, value: Quantity, dimension: Dimension, sign: Sign, infinite: bool = False) -> Any:
        if isinstance(value, np.ndarray) and value.ndim > 1:
            return shaped(name, value.ravel(), dimension, sign, infinite).reshape(value.shape)
        return quantity(name, value, dimension, sign, many=True, infinite=infinite)

    dk = shaped("delta_k", delta_k, replace(INTENSITY, doubtful=math.inf), "non-negative")
    ratio = shaped("R", R, NUMBER, "any")
    require(ratio < 1, lambda at: f"R = {at(ratio):g} must be less than 1.")
    length = math.inf if size is None else shaped("size", size, LENGTH, "positive", True)
    try:
        return np.broadcast_arrays(dk, ratio, length)
    except ValueError:
        raise InputError("delta_k, R and size must be single values or arrays of matching shape.") from None


@dataclass(frozen=True)
class Paris(Law):
    """da/dN = C dK^m above a threshold. Below R = 0 only the tensile part of the cycle counts (ASTM E647)."""

    C: float
    m: float
    threshold: Quantity = 0
    units: str = "m-MPa"
    kernel = L.WALKER

    def __post_init__(self) -> None:
        self._take_power_law("m")
        self._take_own("threshold")

    def constants(self) -> Sequence[Any]:
        return self._scaled(self.C, self.m), self.m, 1.0, 0.0, self.threshold * self.system.intensity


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
    kernel = L.WALKER

    def __post_init__(self) -> None:
        self._take_power_law("m")
        for name in ("gamma", "gamma_negative"):
            self._take(name, sign="non-negative")
            self._insist(name, getattr(self, name) <= 1, "from 0 to 1")
        self._take_own("threshold")

    def constants(self) -> Sequence[Any]:
        threshold = self.threshold * self.system.intensity
        return self._scaled(self.C, self.m), self.m, self.gamma, self.gamma_negative, threshold


@dataclass(frozen=True)
class Forman(Law):
    """da/dN = C dK^n / ((1 - R) Kc - dK), with the full range at any R."""

    C: float
    n: float
    Kc: Quantity
    threshold: Quantity = 0
    units: str = "m-MPa"
    kernel = L.FORMAN

    def __post_init__(self) -> None:
        self._take_power_law("n")
        self._take_own("Kc", sign="positive")
        self._take_own("threshold")

    def constants(self) -> Sequence[Any]:
        return self._scaled(self.C, self.n - 1), self.n, self.threshold * self.system.intensity

    def instability(self, toughness: Any = None) -> Any:
        return self.Kc * self.system.intensity


@dataclass(frozen=True)
class Nasgro(Law):
    """da/dN = C [dK (1 - f) / (1 - R)]^n (1 - dKth / dK)^p / (1 - Kmax / Kc)^q, with Newman's closure f.

    The threshold is given by DK0 (NASGRO 3 and AFGROW: its value at R = 0) or by DK1 (NASGRO 4 and later: its
    limit at R = 1). They differ by a factor of about 2.5. `Cth` applies from R = 0 up, and below too unless
    `Cth_minus` is given. Above `Rcl` the threshold stays constant. Without `Kc`, the law takes the material's
    toughness for the crack at hand. `a0`, the small-crack length, is 0.0015 in unless given.
    """

    C: float
    n: float
    p: float = 0
    q: float = 0
    DK0: Quantity = None
    DK1: Quantity = None
    Cth: float = 0
    Cth_minus: float | None = None
    alpha: float = 2.0
    smax_flow: float = 0.3
    Kc: Quantity = None
    a0: Quantity = None
    Rcl: float | None = None
    units: str = "m-MPa"
    material_toughness: Any = field(default=None, init=False, repr=False, compare=False)
    kernel = L.NASGRO

    def __post_init__(self) -> None:
        self._take_power_law("n")
        self._take("p", sign="non-negative")
        self._take("q", sign="non-negative")
        self._take_own("DK0", optional=True)
        self._take_own("DK1", optional=True)
        if self.DK0 is not None and self.DK1 is not None:
            raise InputError("Nasgro takes DK0 (version 3, AFGROW) or DK1 (version 4 and later), not both.")
        self._take("Cth", sign="any")
        self._take("Cth_minus", sign="any", optional=True)
        self._take("alpha")
        self._insist("alpha", (self.alpha >= 1) & (self.alpha <= 3), "from 1 (plane stress) to 3 (plane strain)")
        self._take("smax_flow", sign="non-negative")
        self._insist("smax_flow", self.smax_flow < 1, "less than 1")
        self._take_own("Kc", sign="positive", optional=True)
        self._take_own("a0", LENGTH, optional=True)
        self._take("Rcl", sign="non-negative", optional=True)

    def constants(self) -> Sequence[Any]:
        alpha, s = self.alpha, self.smax_flow
        A0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * np.cos(np.pi * s / 2) ** (1 / alpha)
        A1 = (0.415 - 0.071 * alpha) * s
        dk0 = self.DK1 / (1 - A0) ** (1 + self.Cth) if self.DK1 is not None else 0.0 if self.DK0 is None else self.DK0
        return (
            self._scaled(self.C, self.n),
            self.n,
            self.p,
            self.q,
            dk0 * self.system.intensity,
            self.Cth,
            self.Cth if self.Cth_minus is None else self.Cth_minus,
            1.0 if self.Rcl is None else self.Rcl,
            0.0015 * INCH if self.a0 is None else self.a0 * self.system.length,
            A0,
            A1,
            1 / (1 - A0),
        )

    def instability(self, toughness: Any = None) -> Any:
        if self.Kc is not None:
            return self.Kc * self.system.intensity
        if not np.any(self.q):
            return math.inf
        toughness = self.material_toughness if toughness is None else toughness
        if toughness is None:
            raise InputError("Nasgro.Kc is missing: with q above 0, give the law a Kc or the material a toughness.")
        return toughness

    def threshold(self, R: Quantity = 0, size: Quantity = None) -> Any:
        """The threshold range in MPa√m, for a long crack unless `size` is given."""
        _, ratio, length = _grid(1.0, R, size)
        out = np.empty(ratio.size)
        entry.thresholds(self._packed(), ratio.flatten(), length.flatten(), out)
        return out.reshape(ratio.shape) if ratio.ndim else float(out[0])
