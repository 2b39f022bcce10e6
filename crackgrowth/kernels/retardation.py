"""Load interaction. Each tip remembers its own governing overload in st[OVERLOAD:]."""

from math import sqrt

from . import layout as L
from .jit import Array, inlined


@inlined
def _opening(p: Array, k_max: float, k_min: float) -> float:
    """K at which the crack opens under constant amplitude. The parabola is held at its peak, R = -1/3."""
    r = max(k_min / k_max, -1 / 3)
    return k_max * max(1.0 - (1.0 - p[L.RETARD_1]) * (1.0 + 0.6 * r) * (1.0 - r), r)


@inlined
def retard(p: Array, st: Array, tip: int, size: float, k_max: float, k_min: float) -> tuple[float, float, float, bool]:
    """The effective Kmax and Kmin, a factor on the rate, and whether the cycle was held back at all."""
    if k_max <= 0.0:
        return k_max, k_min, 1.0, False
    o, model = L.OVERLOAD + 3 * tip, p[L.RETARDATION]
    zone = p[L.ZONE] * k_max * k_max
    ahead = st[o + 1] - size
    if model == L.CLOSURE:
        own = _opening(p, k_max, k_min)
        if zone >= ahead or own >= st[o]:
            st[o], st[o + 1], st[o + 2] = own, size + zone, zone
            return k_max, k_min, 1.0, False
        share = max(1.0 - (st[o] - own) * ahead / (st[o + 2] * (k_max - own)), 0.0)
        return k_max * share, k_min * share, 1.0, True
    if zone >= ahead:
        st[o], st[o + 1], st[o + 2] = k_max, size + zone, zone
        return k_max, k_min, 1.0, False
    if model == L.WHEELER:
        return k_max, k_min, (zone / ahead) ** p[L.RETARD_1], True
    phi = max(1.0 - p[L.RETARD_2] / k_max, 0.0) / (p[L.RETARD_1] - 1.0)
    reduction = phi * (sqrt(ahead / p[L.ZONE]) - k_max)  # the root is K_ol sqrt(1 - (a - a_ol) / r_ol)
    return k_max - reduction, k_min - reduction, 1.0, True
