"""K at every tip of a stage: the one place that chooses between the solutions."""

from . import layout as L
from .embedded import ellipse
from .jit import Array, inlined, kernel
from .straight import beta, compact, long_table, through_plate, through_table
from .surface import nabavi_shahani, newman_raju, surface_table
from .weights import tip_k


@inlined
def has_tip(p: Array, s: int, tip: int) -> bool:
    return (int(p[s + L.TIPS]) >> tip) & 1 == 1


@inlined
def depth_of(p: Array, s: int, y0: float, y2: float) -> float:
    """The size that is called a."""
    return (y0 + y2) / 2 if p[s + L.KIND] == L.EMBEDDED else y0


@inlined
def tip_size(p: Array, s: int, tip: int, y0: float, y1: float, y2: float) -> float:
    """The size that a tip's small-crack threshold uses."""
    return y1 if tip & 1 else depth_of(p, s, y0, y2)


@inlined
def cycle_k(w: Array, tip: int, high: float, low: float) -> tuple[float, float]:
    """Kmax and Kmin at a tip between two load multipliers."""
    one, other = w[L.K_UNIT + tip] * high, w[L.K_UNIT + tip] * low
    return max(one, other) + w[L.K_RESIDUAL + tip], min(one, other) + w[L.K_RESIDUAL + tip]


@kernel
def stage_k(p: Array, s: int, tb: Array, w: Array, y0: float, y1: float, y2: float) -> None:
    """K for the unit load and for the residual stress, into w."""
    kind = p[s + L.KIND]
    if kind == L.SURFACE_TABLE:
        surface_table(p, s, tb, w, y0, y1)
    elif kind == L.NEWMAN_RAJU:
        newman_raju(p, s, w, y0, y1)
    elif kind == L.NABAVI:
        nabavi_shahani(p, s, w, y0, y1)
    elif kind == L.LONG_TABLE:
        long_table(p, s, tb, w, y0)
    elif kind == L.COMPACT:
        compact(p, s, w, y0)
    elif kind == L.BETA:
        beta(p, s, w, y0)
    elif kind == L.THROUGH_PLATE:
        through_plate(p, s, w, y1)
    elif kind == L.THROUGH_TABLE:
        through_table(p, s, tb, w, y1)
    else:
        ellipse(p, s, w, y0, y1, y2)
    cyclic, residual = int(p[s + L.CYCLIC]), int(p[s + L.RESIDUAL])
    for tip in range(4):
        if has_tip(p, s, tip):
            w[L.K_UNIT + tip] = tip_k(p, cyclic, w, tip)
            w[L.K_RESIDUAL + tip] = tip_k(p, residual, w, tip)
