"""The failure criteria. Each has collapse at the flow stress, and a curve of the largest safe Kr against Lr."""

from collections.abc import Callable
from math import exp, sqrt
from typing import Any, NamedTuple

import numpy as np

from .engine.rates import Nothing
from .jit import Plug, Record, kernel
from .model.material import Material

_LOWEST = 1e-6
LARGEST_RHO = 0.26  # a bound on `plasticity_interaction`


class Option1(Record):
    mu: float
    N: float


@kernel
def option_1(steel: Option1, Lr: float) -> float:
    """BS 7910's Option 1, for continuous yielding."""
    knee = min(Lr, 1.0)
    curve = (0.3 + 0.7 * exp(-steel.mu * knee**6)) / sqrt(1.0 + knee * knee / 2.0)
    return max(curve * Lr ** ((steel.N - 1.0) / (2.0 * steel.N)), _LOWEST) if Lr > 1.0 else curve


def _bs7910(material: Material) -> Plug:
    """Without a modulus, mu takes its cap, which gives the lowest curve."""
    modulus = np.inf if material.youngs_modulus is None else material.youngs_modulus
    mu = np.minimum(0.001 * modulus / material.yield_strength, 0.6)
    return option_1.bind(
        Option1(mu, np.maximum(0.3 * (1 - material.yield_strength / material.ultimate_strength), 1e-9))
    )


@kernel
def revision_3(_: Nothing, Lr: float) -> float:
    """R6's Revision 3."""
    return max((1.0 - 0.14 * Lr * Lr) * (0.3 + 0.7 * exp(-0.65 * Lr**6)), _LOWEST)


@kernel
def plasticity_interaction(_: Nothing, ratio: float, Lr: float) -> float:
    """The term rho that secondary stress adds to Kr in both diagrams, from ratio = Ks Lr / Kp (BS 7910 Annex R)."""
    rho_1 = 0.25 if ratio >= 5.2 else 0.1 * ratio**0.714 - 0.007 * ratio**2 + 0.00003 * ratio**5
    return rho_1 * min(max(4.0 * (1.05 - Lr), 0.0), 1.0)


def curve_at(curve: Plug, Lr: float) -> float:
    """A criterion's curve from Python."""
    return curve.code.function(curve.constants, Lr)


class Criterion(NamedTuple):
    words: str
    curve: Callable[[Material], Any] | None  # gives a Plug; None where K is held against the toughness itself


CRITERIA = {
    "lefm": Criterion("K against toughness, and the reference stress against the flow stress", None),
    "bs7910": Criterion("failure assessment diagram, BS 7910 Option 1", _bs7910),
    "r6": Criterion("failure assessment diagram, R6 Revision 3", lambda _: revision_3.bind(Nothing())),
}
