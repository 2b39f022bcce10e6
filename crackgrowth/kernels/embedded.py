"""Influence coefficients of an embedded ellipse: exact for uniform and linear stress in an infinite body."""

from math import pi, sqrt

from . import layout as L
from .jit import Array, inlined, kernel
from .surface import width_factor
from .weights import TERMS


@inlined
def _elliptic(ratio: float) -> tuple[float, float, float]:
    """K(k), E(k) and (K - E) / k^2 for k^2 = 1 - ratio^2, by the arithmetic-geometric mean."""
    k2 = 1.0 - ratio * ratio
    a, b, term, weight = 1.0, ratio, 1.0, 0.5  # term is (c_n / k)^2
    total = 0.5
    for _ in range(7):
        a, b = (a + b) / 2, sqrt(a * b)
        term = k2 * term * term / (16.0 * a * a)
        weight *= 2.0
        total += weight * term
    first = pi / (2.0 * a)
    return first, first * (1.0 - k2 * total), first * total


@inlined
def placement(p: Array, s: int, y0: float, y1: float, y2: float) -> tuple[float, float, float]:
    """The centre's distances from the inner and the outer surface, and the crack's half extent through the wall."""
    centre = p[s + L.CENTRE] + (y0 - y2) / 2 * p[s + L.TILT_COS]
    extent = sqrt(((y0 + y2) / 2 * p[s + L.TILT_COS]) ** 2 + (y1 * p[s + L.TILT_SIN]) ** 2)
    return centre, p[s + L.WALL] - centre, extent


@inlined
def _free_surface(extent: float, distance: float, aspect: float) -> tuple[float, float]:
    """Newman and Raju's (NASA TM-85793) factors for a crack at mid-thickness, at the near tip and the side."""
    x = extent / max(distance, extent)
    r = aspect * sqrt(aspect)
    near = 1.0 + (0.05 / (0.11 + r) * x * x + 0.29 / (0.23 + r) * x**4) * sqrt(max(1.0, aspect))
    return near, near * (1.0 - x**4 * sqrt(2.6 - 2.0 * x) / (1.0 + 4.0 * aspect))


@inlined
def _set_end(w: Array, tip: int, centre: float, reach: float, k0: float, k1: float) -> None:
    """A tip at centre + reach, with K = k0 for unit stress and k1 for a stress rising from 0 at the centre to 1.

    The weight function (1 - u)(first + second u) meets both, and is exact for a circle.
    """
    o = L.TIP + tip * L.TIP_SIZE
    w[o + L.TIP_K0] = k0
    w[o + L.TIP_K1] = k0 * centre + k1 * reach
    w[o + L.TIP_GLOBAL] = 0.0
    w[o + L.TIP_X] = centre + reach
    w[o + L.TIP_LENGTH] = -2.0 * reach if reach != 0.0 else 1e-15
    w[o + L.TIP_MIRROR] = 0.0
    second = 15.0 * k0 - 22.5 * k1
    first = 2.0 * k0 - second / 3.0
    for k in range(3, TERMS):
        w[o + L.TIP_WEIGHT + k] = 0.0
    w[o + L.TIP_WEIGHT] = first
    w[o + L.TIP_WEIGHT + 1] = second - first
    w[o + L.TIP_WEIGHT + 2] = -second


@kernel
def ellipse(p: Array, s: int, w: Array, y0: float, y1: float, y2: float) -> None:
    """Irwin's ellipse and its counterpart for a stress gradient, with a free-surface correction."""
    a, c = (y0 + y2) / 2, y1
    ratio = min(a / c, c / a)
    first, second, d = _elliptic(ratio)
    centre, to_outer, extent = placement(p, s, y0, y1, y2)
    root = sqrt(pi * min(a, c)) * width_factor(p, s, c, extent / max(min(centre, to_outer), extent))
    flat0, flat1 = root / second, root / (second + first - d)  # at the ends of the minor axis
    sharp0, sharp1 = flat0 * sqrt(ratio), root * sqrt(ratio) / (2.0 * second - first + d)
    a0, a1, c0, c1 = (flat0, flat1, sharp0, sharp1) if a <= c else (sharp0, sharp1, flat0, flat1)

    aspect = extent * extent / (a * c)
    inner, side_inner = _free_surface(extent, centre, aspect)
    outer, side_outer = _free_surface(extent, to_outer, aspect)
    near = max(inner, outer)
    # The tip that faces away from the nearer surface feels that surface too.
    inner, outer, side = (inner + near) / 2, (outer + near) / 2, max(side_inner, side_outer, 1.0)
    sine = p[s + L.TILT_SIN]
    if sine != 0.0:
        inner = outer = side = near
    reach = a * p[s + L.TILT_COS]
    _set_end(w, 0, centre, reach, a0 * outer, a1 * outer)
    _set_end(w, 2, centre, -reach, a0 * inner, a1 * inner)
    _set_end(w, 1, centre, c * sine, c0 * side, c1 * side)
    _set_end(w, 3, centre, -c * sine, c0 * side, c1 * side)
    if sine == 0.0:  # the end of the length feels both sides alike; 1 - u is again exact for a circle
        o = L.TIP + L.TIP_SIZE
        w[o + L.TIP_LENGTH] = a
        w[o + L.TIP_MIRROR] = 1.0
        w[o + L.TIP_WEIGHT] = c0 * side
        w[o + L.TIP_WEIGHT + 1] = -c0 * side
        w[o + L.TIP_WEIGHT + 2] = 0.0
