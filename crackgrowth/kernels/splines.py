"""Tensor cubic splines over the coefficient tables."""

from . import layout as L
from .jit import Array, inlined, kernel


@inlined
def _basis(tb: Array, axis: int, x: float) -> tuple[int, float, float, float, float]:
    """The first of the four B-splines that reach x, and their values. Beyond an end, the end's."""
    intervals = int(tb[axis])
    x = min(max(x, tb[axis + 1]), tb[axis + 1 + intervals])
    i = 0
    while i < intervals - 1 and x >= tb[axis + 2 + i]:
        i += 1
    d = x - tb[axis + 1 + i]
    b = axis + 2 + intervals + 16 * i
    return (
        i,
        tb[b] + d * (tb[b + 1] + d * (tb[b + 2] + d * tb[b + 3])),
        tb[b + 4] + d * (tb[b + 5] + d * (tb[b + 6] + d * tb[b + 7])),
        tb[b + 8] + d * (tb[b + 9] + d * (tb[b + 10] + d * tb[b + 11])),
        tb[b + 12] + d * (tb[b + 13] + d * (tb[b + 14] + d * tb[b + 15])),
    )


@inlined
def _blend(x: Array, first: int, stride: int, b0: float, b1: float, b2: float, b3: float) -> float:
    return b0 * x[first] + b1 * x[first + stride] + b2 * x[first + 2 * stride] + b3 * x[first + 3 * stride]


@kernel
def reduce_table(p: Array, s: int, tb: Array, w: Array) -> None:
    """Interpolate stage s's table to its radius, unless w already holds that."""
    if p[s + L.TABLE_WORK] == 0.0:
        return
    t, o = int(p[s + L.TABLE]), int(p[s + L.TABLE_WORK])
    if w[o] == p[s + L.TABLE_AT]:
        return
    w[o] = p[s + L.TABLE_AT]
    i, b0, b1, b2, b3 = _basis(tb, t + int(tb[t + L.AXIS_R]), w[o])
    size = int(tb[t + L.COUNT_U] * tb[t + L.COUNT_V]) * L.COLUMNS
    first = t + int(tb[t + L.VALUES]) + i * size
    for k in range(size):
        w[o + 1 + k] = _blend(tb, first + k, size, b0, b1, b2, b3)


@kernel
def look_up(p: Array, s: int, tb: Array, w: Array, u: float, v: float) -> None:
    """The reduced table's columns at (u, v), into w[LOOKUP:]. A table with one axis ignores u."""
    t, o = int(p[s + L.TABLE]), int(p[s + L.TABLE_WORK]) + 1
    j, v0, v1, v2, v3 = _basis(tb, t + int(tb[t + L.AXIS_V]), v)
    o += j * L.COLUMNS
    if tb[t + L.COUNT_U] == 1.0:
        for k in range(L.COLUMNS):
            w[L.LOOKUP + k] = _blend(w, o + k, L.COLUMNS, v0, v1, v2, v3)
        return
    i, u0, u1, u2, u3 = _basis(tb, t + int(tb[t + L.AXIS_U]), u)
    row = int(tb[t + L.COUNT_V]) * L.COLUMNS
    o += i * row
    bent = p[int(p[s + L.CYCLIC]) + L.GLOBAL] != 0.0 or p[int(p[s + L.RESIDUAL]) + L.GLOBAL] != 0.0
    for n in range(10 if bent else 8 if p[s + L.WEIGHTED] != 0.0 else 4):  # only the columns that the loads need
        k = (n >> 1) + 5 * (n & 1)
        w[L.LOOKUP + k] = (
            u0 * _blend(w, o + k, L.COLUMNS, v0, v1, v2, v3)
            + u1 * _blend(w, o + row + k, L.COLUMNS, v0, v1, v2, v3)
            + u2 * _blend(w, o + 2 * row + k, L.COLUMNS, v0, v1, v2, v3)
            + u3 * _blend(w, o + 3 * row + k, L.COLUMNS, v0, v1, v2, v3)
        )
