"""A history of bounded length, whatever the life."""

from math import log

from . import layout as L
from .geometry import cycle_k, has_tip
from .jit import Array, inlined, kernel

_NAN = float("nan")


@inlined
def log_size(st: Array) -> float:
    """The sum of the logarithms of the sizes in use: the engine's measure of progress."""
    product = 1.0
    for i in range(3):
        if st[L.SIZE + i] > 0.0:
            product *= st[L.SIZE + i]
    return log(product)


@kernel
def _thin(st: Array, hist: Array) -> None:
    """Drop every second row, but keep both ends of each stage."""
    rows, kept = int(st[L.ROWS]), 1
    for i in range(1, rows):
        stage = hist[i, L.ROW_STAGE]
        if i % 2 == 0 or i == rows - 1 or stage != hist[kept - 1, L.ROW_STAGE] or stage != hist[i + 1, L.ROW_STAGE]:
            for k in range(L.ROW_WIDTH):
                hist[kept, k] = hist[i, k]
            kept += 1
    st[L.ROWS] = kept
    st[L.SPACING] *= 2.0


@kernel
def record(p: Array, s: int, st: Array, hist: Array, w: Array, always: bool) -> None:
    """Add the present state, with K and the rates as w holds them, if the crack has grown enough since the last."""
    if hist.shape[0] == 0:
        return
    size = log_size(st)
    if not always and size - st[L.ROW_SIZE] < st[L.SPACING]:
        return
    if st[L.ROWS] == hist.shape[0]:
        _thin(st, hist)
    i = int(st[L.ROWS])
    st[L.ROWS] += 1.0
    st[L.ROW_SIZE] = size
    hist[i, L.ROW_CYCLES] = st[L.CYCLES]
    hist[i, L.ROW_STAGE] = s
    hist[i, L.ROW_REFERENCE] = w[L.REFERENCE_STRESS]
    for k in range(3):
        hist[i, L.ROW_Y + k] = st[L.SIZE + k]
        hist[i, L.ROW_RATE + k] = w[L.RATE + k]
    for tip in range(4):
        k_max, k_min = cycle_k(w, tip, p[L.LOAD_MAX + tip], p[L.LOAD_MIN + tip])
        hist[i, L.ROW_KMAX + tip] = k_max if has_tip(p, s, tip) else _NAN
        hist[i, L.ROW_KMIN + tip] = k_min if has_tip(p, s, tip) else _NAN


@inlined
def forget_after(s: int, st: Array, hist: Array) -> None:
    """Remove the stage's rows that lie beyond a state the engine has gone back to."""
    while st[L.ROWS] > 0.0:
        last = int(st[L.ROWS]) - 1
        if hist[last, L.ROW_STAGE] != s or hist[last, L.ROW_CYCLES] <= st[L.CYCLES]:
            break
        st[L.ROWS] -= 1.0
    st[L.ROW_SIZE] = log_size(st)
