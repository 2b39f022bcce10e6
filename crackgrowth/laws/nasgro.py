"""The NASGRO equation, as public programs give it from the manuals of NASGRO and AFGROW."""

import copy
import math
from dataclasses import dataclass, field
from math import sqrt
from typing import Any

import numpy as np

from ..engine.contracts import UNSTABLE, Cycle, growth_law
from ..engine.machine import law_rates
from ..errors import InputError
from ..jit import Record, exp, inlined, log, power
from ..model.checks import Quantity
from ..model.law import Law, cycles_of
from ..model.units import INCH, LENGTH


class Constants(Record):
    C: float
    n: float
    p: float
    q: float
    DK0: float
    Cth_plus: float
    Cth_minus: float
    Rcl: float
    a0: float
    A0: float  # of Newman's closure function
    A1: float


@inlined
def _open_share(law: Constants, R: float) -> float:
    """The share of the range in which the crack is open, (1 - f) / (1 - R), by Newman's closure function f.

    From R = 0 up, f = max(R, A0 + A1 R + A2 R^2 + A3 R^3), and 1 - f has the factor 1 - R, which is divided out.
    """
    A3 = 2.0 * law.A0 + law.A1 - 1.0
    tensile = min(1.0 - law.A0 + R * (1.0 - law.A0 - law.A1 + R * A3), 1.0)
    return (1.0 - law.A0 - law.A1 * max(R, -2.0)) / (1.0 - R) if R < 0.0 else tensile


@inlined
def _threshold(law: Constants, cycle: Cycle) -> float:
    """dKth = DK0 sqrt(a / (a + a0)) / [(1 - f) / ((1 - A0)(1 - R))]^(1 + Cth R), with R held at Rcl."""
    R, share = (law.Rcl, _open_share(law, law.Rcl)) if cycle.R > law.Rcl else (cycle.R, _open_share(law, cycle.R))
    Cth = law.Cth_plus if R >= 0.0 else law.Cth_minus
    closure = power(share * (1.0 / (1.0 - law.A0)), -(1.0 + Cth * R))
    return law.DK0 * sqrt(cycle.size / (cycle.size + law.a0)) * closure if law.DK0 > 0.0 else 0.0


@growth_law
def threshold_range(law: Constants, cycle: Cycle) -> tuple[float, int]:
    return _threshold(law, cycle), 0


@growth_law
def nasgro(law: Constants, cycle: Cycle) -> tuple[float, int]:
    threshold = _threshold(law, cycle)
    effective = law.n * log(_open_share(law, cycle.R) * cycle.delta_k)
    near_threshold = law.p * log(1.0 - threshold / cycle.delta_k)
    near_fracture = law.q * log(1.0 - cycle.k_max * (1.0 / cycle.Kc))
    rate = law.C * exp(effective + near_threshold - near_fracture)
    return UNSTABLE if cycle.k_max >= cycle.Kc else rate if cycle.delta_k > threshold else 0.0, 0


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
    kernel = nasgro
    _aliases = {
        "Cth+": "Cth",
        "Cth_plus": "Cth",
        "Cth-": "Cth_minus",
        "Smax/flow": "smax_flow",
        "Smax/SIGo": "smax_flow",
    }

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

    def constants(self) -> Constants:
        alpha, s = self.alpha, self.smax_flow
        A0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * np.cos(np.pi * s / 2) ** (1 / alpha)
        dk0 = self.DK1 / (1 - A0) ** (1 + self.Cth) if self.DK1 is not None else 0.0 if self.DK0 is None else self.DK0
        return Constants(
            C=self._scaled(self.C, self.n),
            n=self.n,
            p=self.p,
            q=self.q,
            DK0=dk0 * self.system.intensity,
            Cth_plus=self.Cth,
            Cth_minus=self.Cth if self.Cth_minus is None else self.Cth_minus,
            Rcl=1.0 if self.Rcl is None else self.Rcl,
            a0=0.0015 * INCH if self.a0 is None else self.a0 * self.system.length,
            A0=A0,
            A1=(0.415 - 0.071 * alpha) * s,
        )

    def _within(self, toughness: Any) -> "Nasgro":
        law = copy.copy(self)
        law._set("material_toughness", toughness)
        return law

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
        dk, ratio, length = cycles_of(1.0, R, size)
        out = law_rates(threshold_range.bind(self.constants()), dk.ravel(), ratio.ravel(), length.ravel(), math.inf)
        return out.reshape(ratio.shape) if ratio.ndim else float(out[0])
