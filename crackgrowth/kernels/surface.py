"""Influence coefficients of semi-elliptical surface cracks, at the deepest point (tip 0) and the surface (tip 1)."""

from math import cos, exp, log, pi, sqrt

from . import layout as L
from .jit import Array, inlined, kernel
from .splines import look_up
from .weights import DEEPEST_2, DEEPEST_4, SURFACE_2, SURFACE_4, set_tip


@inlined
def _root_q(ratio: float) -> float:
    """sqrt(Q), for the shorter semi-axis over the longer."""
    return sqrt(1.0 + 1.464 * ratio**1.65)


@inlined
def width_factor(p: Array, s: int, c: float, depth: float) -> float:
    """Newman and Raju's finite-width correction."""
    angle = pi * c / p[s + L.WIDTH] * sqrt(depth)
    return 1.0 / sqrt(cos(min(angle, 1.56))) if angle > 0.0 else 1.0


@kernel
def newman_raju(p: Array, s: int, w: Array, a: float, c: float) -> None:
    """Newman and Raju (1981; NASA TM-85793 for a/c > 1). Bending, H, gives g1 since 1 - 2x/t is linear."""
    d = min(a / p[s + L.WALL], 1.0)
    d2 = d * d
    r = min(a / c, c / a)
    r_half = sqrt(r)
    r75 = r_half * sqrt(r_half)
    if a <= c:
        m = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * d2
        m += (0.5 - 1.0 / (0.65 + r) + 14.0 * (1.0 - r) ** 24) * d2 * d2
        f_a, f_b = 1.0, (1.1 + 0.35 * d2) * r_half
        slope_a = 1.22 + 0.12 * r - (0.55 - 1.05 * r75 + 0.47 * r75 * r75) * d  # (1 - H) / (a/t)
        slope_b = 0.34 + 0.11 * r
    else:
        m = r_half * (1.0 + 0.04 * r) + r**4 * d2 * (0.2 - 0.11 * d2)
        f_a, f_b = r_half, 1.1 + 0.35 * r * d2
        slope_a = 2.11 - 0.77 * r - (0.55 - 0.72 * r75 + 0.14 * r75 * r75) * d
        slope_b = 0.04 + 0.41 * r - (0.55 - 1.93 * r75 + 1.38 * r75 * r75) * d
    g = m * width_factor(p, s, c, d) / _root_q(r)
    root, weighted = sqrt(pi * a), p[s + L.WEIGHTED] != 0.0
    set_tip(w, 0, weighted, DEEPEST_2, a, root, g * f_a, g * f_a * slope_a / 2, 0.0, 0.0, 0.0)
    set_tip(w, 1, weighted, SURFACE_2, a, root, g * f_b, g * f_b * slope_b / 2, 0.0, 0.0, 0.0)


@inlined
def _quartic(r: float, k0: float, k1: float, k2: float, k3: float, k4: float) -> float:
    return k0 + r * (k1 + r * (k2 + r * (k3 + r * k4)))


@inlined
def _in_depth(d: float, k0: float, k1: float, k2: float, k4: float) -> float:
    return _quartic(d, k0, k1, k2, 0.0, k4)


@inlined
def _beyond(aspect: float, edge: float) -> tuple[float, float]:
    """What carries g at A and B from a/c = edge on to a/c = aspect: the change in Irwin's embedded ellipse."""
    if aspect == edge:
        return 1.0, 1.0
    near, far = min(edge, 1.0 / edge), min(aspect, 1.0 / aspect)
    shape, slender = _root_q(near) / _root_q(far), sqrt(far / near)
    return (shape * slender * slender, shape * slender) if aspect > 1.0 else (shape, shape * slender)


@kernel
def nabavi_shahani(p: Array, s: int, w: Array, a: float, c: float) -> None:
    """Nabavi and Shahani (2014), Eqs. 40-42 and 44-46, for Ri/t = 4. C0 opens with 4.8108, misprinted 4.1808."""
    d = min(a / p[s + L.WALL], 1.0)
    r = min(max(a / c, 0.2), 1.0)
    y0 = _in_depth(
        d,
        1.1503 * exp(-0.0867 * r) - 0.1246,
        -1.6311 * exp(-0.1582 * r) + 1.8394,
        3.7673 * exp(-4.0433 * r) - 0.5874,
        -0.2670 * exp(-2.6256 * r) + 0.3960,
    )
    y1 = _in_depth(
        d,
        -0.9029 * exp(-0.064 * r) + 1.4821,
        -1.2167 * exp(-0.0844 * r) + 1.5363,
        1.2926 * exp(-4.2140 * r) - 0.5864,
        1.0351 * exp(-0.0291 * r) - 0.5930,
    )
    f0 = r * _in_depth(
        d,
        _quartic(r, 4.8108, -15.6734, 29.2260, -25.9172, 8.6597),
        _quartic(r, 2.0358, -9.8971, 18.7369, -15.9300, 5.1259),
        _quartic(r, 6.1716, -19.1933, 28.1884, -21.0555, 6.2612),
        _quartic(r, 1.7580, -14.5873, 31.2962, -28.0184, 9.1906),
    )
    f1 = r * _in_depth(
        d,
        _quartic(r, 0.5642, -1.3202, 2.4425, -2.2707, 0.7871),
        _quartic(r, 0.5579, -3.2653, 6.2852, -5.3985, 1.7497),
        _quartic(r, 2.1670, -6.2142, 8.7677, -6.2945, 1.8079),
        _quartic(r, 0.2000, -3.1846, 7.1379, -6.4290, 2.1045),
    )
    to_a, to_b = _beyond(a / c, r)
    to_a, to_b = to_a / _root_q(r), to_b / _root_q(r)
    root, weighted = sqrt(pi * a), p[s + L.WEIGHTED] != 0.0
    set_tip(w, 0, weighted, DEEPEST_2, a, root, y0 * to_a, y1 * to_a, 0.0, 0.0, 0.0)
    set_tip(w, 1, weighted, SURFACE_2, a, root, f0 * to_b, f1 * to_b, 0.0, 0.0, 0.0)


@inlined
def depth_coordinate(tb: Array, t: int, depth: float) -> float:
    return log((depth + tb[t + L.DEPTH_OFFSET]) / (tb[t + L.DEPTH_POLE] - depth))


@inlined
def set_from_table(w: Array, tip: int, weighted: bool, form: int, span: float, root: float, o: int, g: float) -> None:
    """Describe a tip from the five looked-up columns at w[o], with the extra factor g."""
    g *= exp(w[o])
    set_tip(w, tip, weighted, form, span, root, g, g * w[o + 1], g * w[o + 2], g * w[o + 3], g * w[o + 4])


@kernel
def surface_table(p: Array, s: int, tb: Array, w: Array, a: float, c: float) -> None:
    """The finite-element tables. B is stored over sqrt(a/c), which keeps it finite for a long crack."""
    t = int(p[s + L.TABLE])
    d = min(a / p[s + L.WALL], 1.0)
    r = min(a / c, p[s + L.MAX_ASPECT])
    look_up(p, s, tb, w, log(r + tb[t + L.ASPECT_OFFSET]), depth_coordinate(tb, t, d))
    to_a, to_b = _beyond(a / c, r)
    width = width_factor(p, s, c, d)
    root, weighted = sqrt(pi * a), p[s + L.WEIGHTED] != 0.0
    set_from_table(w, 0, weighted, DEEPEST_4, a, root, L.LOOKUP, width * to_a)
    set_from_table(w, 1, weighted, SURFACE_4, a, root, L.LOOKUP + 5, width * to_b * sqrt(r))
