"""Weight functions, and their integrals over stress profiles.

With u = sqrt(1 - x/a) at the deepest point and u = sqrt(x/a) at the surface, the weight functions of Nabavi and
Shahani (Eqs. 33, 34) lose their singularity: K / sqrt(pi a) is the integral over 0 < u < 1 of the stress times a
polynomial in u. The polynomial's coefficients are linear in the influence coefficients g_n = G_n / sqrt(Q), so the
reference conditions are solved once, here, for a matrix.
"""

from math import log, pi, sqrt

import numpy as np

from . import layout as L
from .jit import Array, inlined, kernel

TERMS = 8
DEEPEST_2, SURFACE_2, DEEPEST_4, SURFACE_4, THROUGH = range(5)
MAX_POINTS = 48


def _gauss() -> tuple[Array, Array]:
    nodes, weights = np.zeros((2, MAX_POINTS + 1, MAX_POINTS))
    for n in (5, 8, 16, MAX_POINTS):
        x, v = np.polynomial.legendre.leggauss(n)
        nodes[n, :n], weights[n, :n] = (x + 1) / 2, v / 2
    return nodes, weights


NODES, WEIGHTS = _gauss()


def _solve(from_tip: bool, moments: int, powers: list[int], conditions: list[tuple[list[float], float]]) -> Array:
    """The matrix that takes (1, g0, .., g3) to the coefficients of u^k."""
    u, v = NODES[16, :16], WEIGHTS[16, :16]
    x = 1 - u**2 if from_tip else u**2
    rows = [[float(np.sum(v * x**n * u**k)) for k in powers] for n in range(moments)]
    right = np.zeros((len(powers), 5))
    right[:moments, 1 : moments + 1] = np.eye(moments)
    right[moments:, 0] = [value for _, value in conditions]
    matrix = np.zeros((TERMS, 5))
    matrix[powers] = np.linalg.solve(np.array(rows + [row for row, _ in conditions]), right)
    return matrix


_A, _B = 2 * sqrt(2) / pi, 4 / pi  # the strengths of the two singular terms
FORMS = np.array(
    [
        _solve(True, 2, [0, 1, 2, 3], [([1, 0, 0, 0], _A), ([0, 0, 1, 0], 3 * _A)]),  # no curvature at the mouth
        _solve(False, 2, [0, 1, 2, 3], [([1, 0, 0, 0], _B), ([1, 1, 1, 1], 0)]),  # zero at the deepest point
        _solve(True, 4, [0, 1, 2, 3, 4], [([1, 0, 0, 0, 0], _A)]),
        _solve(False, 4, [0, 1, 2, 3, 4, 5], [([1, 0, 0, 0, 0, 0], _B), ([1, 1, 1, 1, 1, 1], 0)]),
        _solve(False, 4, [1, 3, 5, 7], []),  # a cubic in x / t
    ]
)


@inlined
def set_tip(
    w: Array, tip: int, weighted: bool, form: int, span: float, root: float,
    g0: float, g1: float, g2: float, g3: float, g_global: float,
) -> None:  # fmt: skip
    """Describe a tip whose K is root * g_n under the stress (x / span)^n."""
    o = L.TIP + tip * L.TIP_SIZE
    w[o + L.TIP_K0] = root * g0
    w[o + L.TIP_K1] = root * g1 * span
    w[o + L.TIP_GLOBAL] = root * g_global
    if weighted:
        from_tip = form in (DEEPEST_2, DEEPEST_4)
        w[o + L.TIP_X] = span if from_tip else 0.0
        w[o + L.TIP_LENGTH] = -span if from_tip else span
        w[o + L.TIP_MIRROR] = 0.0
        for k in range(TERMS):
            linear = FORMS[form, k, 0] + FORMS[form, k, 1] * g0 + FORMS[form, k, 2] * g1
            w[o + L.TIP_WEIGHT + k] = root * (linear + FORMS[form, k, 3] * g2 + FORMS[form, k, 4] * g3)


@inlined
def _weight(w: Array, o: int, u: float) -> float:
    b = o + L.TIP_WEIGHT
    v = u * u
    even = w[b] + v * (w[b + 2] + v * (w[b + 4] + v * w[b + 6]))
    return even + u * (w[b + 1] + v * (w[b + 3] + v * (w[b + 5] + v * w[b + 7])))


@kernel
def _integral(p: Array, f: int, w: Array, o: int, length: float) -> float:
    """K from all of profile f but its whole-wall linear part. Exact on straight pieces."""
    start, points = w[o + L.TIP_X], min(int(p[f + L.POINTS]), MAX_POINTS)
    r0, sign = p[f + L.R0], p[f + L.SIGN]
    total = 0.0
    q2, q3, ln = p[f + L.Q2], p[f + L.Q3], p[f + L.LN]
    if q2 != 0.0 or q3 != 0.0:
        for j in range(points):
            u = NODES[points, j]
            inverse = 1.0 / (r0 + sign * (start + length * u * u))
            total += WEIGHTS[points, j] * _weight(w, o, u) * inverse * inverse * (q2 + q3 * inverse)
    if ln != 0.0:
        for j in range(points):
            u = NODES[points, j]
            total += WEIGHTS[points, j] * _weight(w, o, u) * ln * log(r0 + sign * (start + length * u * u))
    for i in range(int(p[f + L.PIECES])):
        b = f + L.PROFILE_SIZE + i * L.PIECE_SIZE
        one, other = (p[b + L.PIECE_FROM] - start) / length, (p[b + L.PIECE_TO] - start) / length
        low, high = max(min(one, other), 0.0), min(max(one, other), 1.0)
        if high <= low:
            continue
        low, high = sqrt(low), sqrt(high)
        curved = p[b + L.Q2] != 0.0 or p[b + L.LN] != 0.0
        n = points if curved else 5
        for j in range(n):
            u = low + (high - low) * NODES[n, j]
            x = start + length * u * u
            stress = p[b + L.C0] + p[b + L.C1] * x
            if curved:
                r = r0 + sign * x
                stress += p[b + L.Q2] / (r * r) + p[b + L.LN] * log(r)
            total += (high - low) * WEIGHTS[n, j] * _weight(w, o, u) * stress
    return total


@inlined
def tip_k(p: Array, f: int, w: Array, tip: int) -> float:
    """K at a tip that has been described in w, for the profile at p[f]."""
    o = L.TIP + tip * L.TIP_SIZE
    k = w[o + L.TIP_K0] * p[f + L.C0] + w[o + L.TIP_K1] * p[f + L.C1] + w[o + L.TIP_GLOBAL] * p[f + L.GLOBAL]
    if p[f + L.POINTS] != 0.0:
        k += _integral(p, f, w, o, w[o + L.TIP_LENGTH])
        if w[o + L.TIP_MIRROR] != 0.0:
            k += _integral(p, f, w, o, -w[o + L.TIP_LENGTH])
    return k
