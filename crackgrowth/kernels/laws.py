"""Crack growth laws. Each reads its constants, in m and MPa, from p[LAW_DATA:]."""

from math import exp, inf, log, sqrt

from . import layout as L
from .jit import Array, inlined, kernel

D = L.LAW_DATA
UNSTABLE = 1.0  # m/cycle, where a law's own rate is infinite. The run ends there by fracture.
BRANCH_SIZE = 10


@inlined
def _walker(p: Array, dk: float, r: float) -> float:
    """C, m, gamma, gamma for R < 0, threshold. Paris is gamma = 1."""
    gamma = p[D + 2] if r >= 0.0 else p[D + 3]
    if gamma == 0.0:
        dk /= 1.0 - r
    elif gamma != 1.0:
        dk *= (1.0 - r) ** (gamma - 1.0)
    return p[D] * exp(p[D + 1] * log(dk)) if dk > p[D + 4] else 0.0


@inlined
def _forman(p: Array, dk: float, r: float, kmax: float, kc: float) -> float:
    """C, n, threshold."""
    if kmax >= kc:
        return UNSTABLE
    return p[D] * dk ** p[D + 1] / ((1.0 - r) * (kc - kmax)) if dk > p[D + 2] else 0.0


@inlined
def open_share(p: Array, r: float) -> float:
    """The share of the range in which the crack is open, (1 - f) / (1 - R), by Newman's closure function f."""
    a0, a1 = p[D + 9], p[D + 10]
    if r < 0.0:
        return (1.0 - a0 - a1 * max(r, -2.0)) / (1.0 - r)
    # 1 - f has the factor 1 - R, which is divided out here; f is no less than R.
    return min(1.0 - a0 + r * (1.0 - a0 - a1 + r * (2.0 * a0 + a1 - 1.0)), 1.0)


@inlined
def nasgro_threshold(p: Array, r: float, size: float, share: float) -> float:
    if r > p[D + 7]:
        r = p[D + 7]
        share = open_share(p, r)
    power = 1.0 + (p[D + 5] if r >= 0.0 else p[D + 6]) * r
    return p[D + 4] / sqrt(1.0 + p[D + 8] / size) * exp(-power * log(share * p[D + 11])) if p[D + 4] > 0.0 else 0.0


@inlined
def _power(x: float, n: float) -> float:
    """NASGRO's p and q are nearly always 1, 1/2 or 1/4."""
    if n == 1.0:
        return x
    if n == 0.5 or n == 0.25:
        return sqrt(x) if n == 0.5 else sqrt(sqrt(x))
    return exp(n * log(x))


@inlined
def _nasgro(p: Array, dk: float, r: float, kmax: float, size: float, kc: float) -> float:
    """C, n, p, q, DK0, Cth+, Cth-, Rcl, a0, A0, A1, 1 / (1 - A0)."""
    if kmax >= kc:
        return UNSTABLE
    share = open_share(p, r)
    level = log(share * dk)  # ahead of the threshold's own logarithm, so that the processor overlaps the two
    threshold = nasgro_threshold(p, r, size, share)
    middle = p[D] / _power(1.0 - kmax / kc, p[D + 3]) * exp(p[D + 1] * level)
    if dk <= threshold:
        return 0.0
    return middle * _power(1.0 - threshold / dk, p[D + 2])


@kernel
def _tabular(p: Array, dk: float, r: float) -> tuple[float, int]:
    """Curves, points, the lowest R in use, log(1 - R) of each curve, log rates, then log dK curve by curve.

    Walker's shift at each rate (Harter's T-method) makes log dK linear in log(1 - R) between two curves.
    """
    curves, points, lowest = int(p[D]), int(p[D + 1]), p[D + 2]
    ratios = D + 3
    rates = ratios + curves
    if r < lowest:  # further compression does nothing: keep Kmax
        dk *= (1.0 - lowest) / (1.0 - r)
        r = lowest
    lower = upper = rates + points
    blend = 0.0
    if curves > 1:
        x = log(1.0 - r)
        i = 0
        while i < curves - 2 and x < p[ratios + i + 1]:
            i += 1
        blend = (x - p[ratios + i]) / (p[ratios + i + 1] - p[ratios + i])
        lower += i * points
        upper = lower + points
    level = log(dk)
    above = inf
    for j in range(points - 1, -1, -1):  # from the top, so that curves which cross give the higher rate
        here = p[lower + j] + blend * (p[upper + j] - p[lower + j])
        if j < points - 1 and level >= min(here, above):
            if above <= here:
                return UNSTABLE, j
            return exp(p[rates + j] + (level - here) / (above - here) * (p[rates + j + 1] - p[rates + j])), j
        above = here
    return 0.0, 0


@kernel
def _piecewise(p: Array, dk: float, r: float) -> tuple[float, int]:
    """Branch count, full-range flag, threshold G, H, cap, floor, then the branches.

    A branch is C, m, R from, R to, n0, n1, d0, d1, power, lower-bound flag.
    """
    if r < 0.0 and p[D + 1] == 0.0:
        dk /= 1.0 - r
        r = 0.0
    if dk <= max(p[D + 5], min(p[D + 2] * (1.0 - p[D + 3] * r), p[D + 4])):
        return 0.0, 0
    slowest, bound, slowest_branch, bound_branch = inf, 0.0, 0, 0
    level = log(dk)
    for i in range(int(p[D])):
        b = D + 6 + i * BRANCH_SIZE
        if p[b + 2] <= r < p[b + 3]:
            factor = (p[b + 4] + p[b + 5] * r) / (p[b + 6] + p[b + 7] * r)
            if p[b + 8] != 1.0:
                factor **= p[b + 8]
            value = p[b] * exp(p[b + 1] * level) * factor
            if p[b + 9] != 0.0:
                if value > bound:
                    bound, bound_branch = value, i
            elif value < slowest:
                slowest, slowest_branch = value, i
    return (slowest, slowest_branch) if slowest >= bound else (bound, bound_branch)


@inlined
def law_rate(p: Array, dk: float, r: float, kmax: float, size: float, kc: float) -> tuple[float, int]:
    """da/dN for the full range dk at ratio r, and the piece of the law that gave it."""
    law = p[L.LAW]
    if law == L.WALKER:
        return _walker(p, dk, r), 0
    if law == L.NASGRO:
        return _nasgro(p, dk, r, kmax, size, kc), 0
    if law == L.FORMAN:
        return _forman(p, dk, r, kmax, kc), 0
    if law == L.TABULAR:
        return _tabular(p, dk, r)
    return _piecewise(p, dk, r)


@inlined
def tip_rate(p: Array, kmax: float, kmin: float, size: float, kc: float, at_surface: bool) -> tuple[float, int]:
    """Growth in one cycle at one tip, and a number that changes wherever the rate has a kink or a jump.

    A cycle that never opens the crack does nothing.
    """
    if kmax <= 0.0 or kmax <= kmin:
        return 0.0, 0
    r = kmin / kmax
    dk = kmax - kmin
    if at_surface:
        factor = p[L.SURFACE_FACTOR]
        if factor == L.R_DEPENDENT:
            factor = 0.9 + 0.2 * r * r - 0.1 * r**4 if r > 0.0 else 0.9
        dk *= factor
    rate, piece = law_rate(p, dk, r, kmax, size, kc)
    return min(p[L.RATE_FACTOR] * rate, UNSTABLE), (1 + (r < 0.0) + 2 * piece) * (rate > 0.0)
