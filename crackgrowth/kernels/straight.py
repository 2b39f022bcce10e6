"""Influence coefficients of cracks with a straight front."""

from math import cos, inf, log, pi, sqrt

from . import layout as L
from .jit import Array, inlined, kernel
from .splines import look_up
from .surface import depth_coordinate, set_from_table
from .weights import DEEPEST_4, THROUGH, set_tip


@kernel
def long_table(p: Array, s: int, tb: Array, w: Array, a: float) -> None:
    """Long and full-circle cracks, arrays of them, and the single edge crack."""
    look_up(p, s, tb, w, 0.0, depth_coordinate(tb, int(p[s + L.TABLE]), min(a / p[s + L.WALL], 1.0)))
    set_from_table(w, 0, p[s + L.WEIGHTED] != 0.0, DEEPEST_4, a, sqrt(pi * a), L.LOOKUP, 1.0)


@inlined
def _uniform_only(w: Array, k: float) -> None:
    w[L.TIP + L.TIP_K0] = k
    w[L.TIP + L.TIP_K1] = 0.0
    w[L.TIP + L.TIP_GLOBAL] = 0.0


@kernel
def compact(p: Array, s: int, w: Array, a: float) -> None:
    """ASTM E647's compact specimen (Vinay and Manjunath, Eq. 1), for the stress P / (B W)."""
    x = min(a / p[s + L.WALL], 0.999)
    shape = 0.886 + x * (4.64 + x * (-13.32 + x * (14.72 - 5.6 * x)))
    _uniform_only(w, sqrt(p[s + L.WALL] / (1.0 - x)) * (2.0 + x) / (1.0 - x) * shape)


@kernel
def beta_at(p: Array, s: int, a: float) -> tuple[float, float]:
    """The user's beta, linear between its points and held beyond them; and the next point's size."""
    first = int(p[s + L.TABLE]) + 1
    n = int(p[first - 1])
    low, high = -1, n
    while high - low > 1:
        middle = (low + high) // 2
        if p[first + middle] <= a:
            low = middle
        else:
            high = middle
    if low < 0:
        return p[first + n], p[first]
    if high == n:
        return p[first + n + low], inf
    share = (a - p[first + low]) / (p[first + high] - p[first + low])
    return p[first + n + low] + share * (p[first + n + high] - p[first + n + low]), p[first + high]


@inlined
def beta(p: Array, s: int, w: Array, a: float) -> None:
    _uniform_only(w, beta_at(p, s, a)[0] * sqrt(pi * a))


@kernel
def through_plate(p: Array, s: int, w: Array, c: float) -> None:
    """A centre crack with Feddersen's secant. Each face takes the linearised stress at that face."""
    root = sqrt(pi * c / cos(min(pi * c / p[s + L.WIDTH], 1.56)))
    weighted = p[s + L.WEIGHTED] != 0.0
    set_tip(w, 1, weighted, THROUGH, p[s + L.WALL], root, 1.0, 0.0, -1 / 6, -1 / 5, 0.0)
    set_tip(w, 3, weighted, THROUGH, p[s + L.WALL], root, 1.0, 1.0, 5 / 6, 7 / 10, 0.0)


@kernel
def through_table(p: Array, s: int, tb: Array, w: Array, c: float) -> None:
    """A through-wall crack in a cylinder, bulging included, at the inner and the outer surface."""
    t = p[s + L.WALL]
    mean = p[s + L.RADIUS] + t / 2
    look_up(p, s, tb, w, 0.0, log(c / (sqrt(mean * t) if p[s + L.LIMIT_LOAD] == L.AXIAL_THROUGH else pi * mean)))
    root, weighted = sqrt(pi * c), p[s + L.WEIGHTED] != 0.0
    set_from_table(w, 1, weighted, THROUGH, t, root, L.LOOKUP, 1.0)
    set_from_table(w, 3, weighted, THROUGH, t, root, L.LOOKUP + 5, 1.0)
