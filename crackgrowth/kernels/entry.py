"""The kernels that Python calls. The caller allocates every array."""

from . import layout as L
from .engine import advance
from .failure import assessment_curve, outside_range, utilisation
from .geometry import has_tip, stage_k
from .jit import Array, entry, flat
from .laws import law_rate, nasgro_threshold, open_share
from .splines import reduce_table
from .weights import tip_k

PROBE_K, PROBE_RESIDUAL, PROBE_USED, PROBE_OUTSIDE, PROBE_WIDTH = 0, 4, 8, 9, 10
_NAN = float("nan")


@entry
def grow(ps: Array, tb: Array, lv: Array, states: Array, hists: Array, w: Array, first: int, budget: float) -> int:
    """Run the lives from number `first` on. Return the first unfinished one's number when the budget is spent."""
    w[L.SPENT] = 0.0
    for i in range(first, ps.shape[0]):
        advance(flat(ps[i]), flat(tb), lv, flat(states[i]), hists[i], flat(w), budget)
        if states[i, L.CAUSE] == L.RUNNING:
            return i
    return ps.shape[0]


@entry
def probe(packed: Array, s: int, tables: Array, work: Array, sizes: Array, out: Array) -> None:
    """K and the nearness of failure in stage s, for each row of sizes."""
    p, tb, w = flat(packed), flat(tables), flat(work)
    reduce_table(p, s, tb, w)
    for i in range(sizes.shape[0]):
        y0, y1, y2 = sizes[i, 0], sizes[i, 1], sizes[i, 2]
        stage_k(p, s, tb, w, y0, y1, y2)
        for tip in range(4):
            out[i, PROBE_K + tip] = w[L.K_UNIT + tip] if has_tip(p, s, tip) else _NAN
            out[i, PROBE_RESIDUAL + tip] = w[L.K_RESIDUAL + tip] if has_tip(p, s, tip) else _NAN
        out[i, PROBE_USED] = utilisation(p, s, w, y0, y1, y2, True, 0.0, 0.0)[0]
        out[i, PROBE_OUTSIDE] = outside_range(p, s, y0, y1, y2)


@entry
def profile_k(profiles: Array, w: Array, tip: int, out: Array) -> None:
    """K at a tip of the crack that was probed last, for each row of packed profiles."""
    for i in range(profiles.shape[0]):
        out[i] = tip_k(flat(profiles[i]), 0, flat(w), tip)


@entry
def rates(p: Array, dk: Array, r: Array, size: Array, kc: float, out: Array) -> None:
    for i in range(dk.shape[0]):
        out[i] = law_rate(flat(p), dk[i], r[i], dk[i] / (1.0 - r[i]), size[i], kc)[0] if dk[i] > 0.0 else 0.0


@entry
def thresholds(p: Array, r: Array, size: Array, out: Array) -> None:
    for i in range(r.shape[0]):
        out[i] = nasgro_threshold(flat(p), r[i], size[i], open_share(flat(p), r[i]))


@entry
def assessment_line(p: Array, lr: Array, out: Array) -> None:
    for i in range(lr.shape[0]):
        out[i] = assessment_curve(flat(p), lr[i])
