"""Reference stresses, failure assessment curves, and the margins that end a stage."""

from math import asin, exp, pi, sin, sqrt

from . import layout as L
from .embedded import placement
from .geometry import cycle_k, depth_of, has_tip
from .jit import Array, inlined, kernel

_TINY = 1e-6  # what is left of a ligament that a trial step has overshot


@inlined
def _beam(membrane: float, bending: float, section: float) -> float:
    """The limit load of a rectangular section; `section` is its plastic modulus over the uncracked one."""
    section = max(section, _TINY**2)
    return (bending + sqrt(bending * bending + 9.0 * membrane * membrane * section)) / (3.0 * section)


@kernel
def reference_stress(p: Array, s: int, y0: float, y1: float, y2: float, load: float) -> float:
    """The reference stress at a multiple of the unit load, after BS 7910 Annex P. Compression does not count."""
    kind, t, radius, c = p[s + L.LIMIT_LOAD], p[s + L.WALL], p[s + L.RADIUS], y1
    pm, pb = max(load * p[s + L.MEMBRANE], 0.0), abs(load * p[s + L.BENDING])
    if kind == L.NO_LIMIT:
        return pm
    d = min(y0 / t, 1.0 - _TINY)
    if kind == L.BEAM:
        return _beam(pm, pb + 3.0 * pm * d, (1.0 - d) ** 2)
    if kind == L.AXIAL_LONG or kind == L.ROUND_LONG:
        return (1.2 if kind == L.AXIAL_LONG else 1.0) * pm / (1.0 - d) + 2.0 * pb / (3.0 * (1.0 - d) ** 2)
    if kind == L.PLATE_THROUGH:
        return _beam(pm, pb, 1.0) / max(1.0 - 2.0 * c / p[s + L.WIDTH], _TINY)
    if kind == L.BURIED:
        inner, outer, extent = placement(p, s, y0, y1, y2)
        alpha = min(2.0 * extent / t * max(c / (c + t), 2.0 * c / p[s + L.WIDTH]), 1.0 - _TINY)
        ligament = max(min(inner, outer) - extent, 0.0)
        return _beam(pm, pb + 3.0 * pm * alpha, (1.0 - alpha) ** 2 + 4.0 * ligament * alpha / t)
    alpha = min(d * max(c / (c + t), 2.0 * c / p[s + L.WIDTH]), 1.0 - _TINY)
    if kind == L.PLATE_SURFACE:
        return _beam(pm, pb, (1.0 - alpha) ** 2)
    if kind == L.AXIAL_SURFACE or kind == L.AXIAL_THROUGH:
        folias = sqrt(1.0 + 1.6 * c * c / (radius * t))
        if kind == L.AXIAL_THROUGH:
            return 1.2 * folias * pm + 2.0 * pb / 3.0
        return 1.2 * pm * (1.0 - d / folias) / (1.0 - d) + 2.0 * pb / (3.0 * (1.0 - alpha) ** 2)
    angle = min(c / radius, pi)
    if kind == L.ROUND_THROUGH:
        return pi * pm / max(pi - angle - 2.0 * asin(sin(angle) / 2.0), _TINY) + 2.0 * pb / 3.0
    # The formula falls again for long cracks, which no limit load does: hold its sine at the peak.
    share = (pi * (1.0 - d) + 2.0 * d * sin(min(angle, pi / 2))) / ((1.0 - d) * (pi - angle * d))
    return pm * share + 2.0 * pb / (3.0 * (1.0 - alpha) ** 2)


@inlined
def assessment_curve(p: Array, lr: float) -> float:
    """The largest safe Kr at a given Lr, without the cut-off."""
    if p[L.CRITERION] == L.LEFM:
        return 1.0
    if p[L.CRITERION] == L.R6:
        return max((1.0 - 0.14 * lr * lr) * (0.3 + 0.7 * exp(-0.65 * lr**6)), _TINY)
    x = min(lr, 1.0)
    curve = (0.3 + 0.7 * exp(-p[L.FAD_MU] * x**6)) / sqrt(1.0 + x * x / 2.0)
    n = p[L.FAD_N]
    return max(curve * lr ** ((n - 1.0) / (2.0 * n)), _TINY) if lr > 1.0 else curve


@kernel
def utilisation(
    p: Array, s: int, w: Array, y0: float, y1: float, y2: float, extremes: bool, high: float, low: float
) -> tuple[float, int]:
    """How near failure is (1 is failure) and by what, in one cycle or at the load's extremes. K is read from w."""
    if extremes:
        high, low = p[L.PRIMARY_MAX], p[L.PRIMARY_MIN]
    stress = reference_stress(p, s, y0, y1, y2, high)
    if low < 0.0:
        stress = max(stress, reference_stress(p, s, y0, y1, y2, low))
    w[L.REFERENCE_STRESS] = stress
    worst, cause = stress / p[L.FLOW], L.COLLAPSE
    allowed = min(p[s + L.TOUGHNESS] * assessment_curve(p, stress / p[L.YIELD]), p[s + L.LAW_KC])
    if worst >= 1.0 and p[L.CRITERION] != L.LEFM:  # past the cut-off the curve has no meaning
        allowed = min(p[s + L.TOUGHNESS] * assessment_curve(p, p[L.FLOW] / p[L.YIELD]), p[s + L.LAW_KC])
    for tip in range(4):
        if has_tip(p, s, tip):
            if extremes:
                high, low = p[L.LOAD_MAX + tip], p[L.LOAD_MIN + tip]
            used = cycle_k(w, tip, high, low)[0] / allowed
            if used > worst:
                worst, cause = used, L.FRACTURE + tip
    return worst, cause


@kernel
def size_margin(p: Array, s: int, y0: float, y1: float, y2: float) -> tuple[float, int]:
    """How near a size limit is (1 is reached), and which."""
    a, kind = depth_of(p, s, y0, y2), p[s + L.KIND]
    worst, cause = a / p[L.STOP_A], L.REACHED_A
    if y1 / p[L.STOP_C] > worst:
        worst, cause = y1 / p[L.STOP_C], L.REACHED_C
    if kind == L.EMBEDDED:
        inner, outer, extent = placement(p, s, y0, y1, y2)
        a = extent / max(min(inner, outer), _TINY * extent)
    if a / p[s + L.END_A] > worst:
        worst, cause = a / p[s + L.END_A], L.OUT_OF_RANGE if kind == L.COMPACT or kind == L.BETA else L.BREAKTHROUGH
    if y1 / p[s + L.END_C] > worst:
        worst, cause = y1 / p[s + L.END_C], L.OUT_OF_RANGE
    return worst, cause


@inlined
def outside_range(p: Array, s: int, y0: float, y1: float, y2: float) -> bool:
    """Whether the K solution is being used beyond the range it was derived for."""
    a = depth_of(p, s, y0, y2)
    inside = p[s + L.MIN_A] <= a <= p[s + L.MAX_A] and p[s + L.MIN_C] <= y1 <= p[s + L.MAX_C]
    return not (inside and (y1 == 0.0 or p[s + L.MIN_ASPECT] <= a / y1 <= p[s + L.MAX_ASPECT]))
