"""One life: the stages in turn, each grown smoothly or cycle by cycle."""

from math import inf

from . import layout as L
from .counting import count_cycles
from .embedded import placement
from .geometry import stage_k
from .history import log_size, record
from .jit import Array, inlined, pasted
from .smooth import back_to_pass_start, integrate, margin, mean_rates, save_state
from .splines import reduce_table

_NAN = float("nan")


@inlined
def _by_cycle(p: Array) -> bool:
    return p[L.EVERY_CYCLE] != 0.0 or (p[L.RETARDATION] != L.NO_RETARDATION and p[L.SEQUENCE] > 0.0)


@pasted
def _observe(p: Array, s: int, tb: Array, lv: Array, st: Array, hist: Array, w: Array) -> int:
    """Record the state at an end of a stage, and say whether the stage is over there."""
    y0, y1, y2 = st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2]
    stage_k(p, s, tb, w, y0, y1, y2)
    worst, cause = margin(p, s, w, y0, y1, y2, 0.0)
    if hist.shape[0] > 0:
        if _by_cycle(p):
            w[L.RATE] = w[L.RATE + 1] = w[L.RATE + 2] = _NAN
        else:
            mean_rates(p, s, lv, w, y0, y1, y2)
        record(p, s, st, hist, w, True)
    return cause if worst >= 1.0 else L.RUNNING


@inlined
def _land(p: Array, s: int, st: Array, cause: int) -> None:
    """Put the size that ended the stage exactly on its limit. The last cycle may have carried it past."""
    if p[s + L.KIND] != L.EMBEDDED and st[L.SIZE] > 0.0:
        end = min(p[L.STOP_A], p[s + L.END_A])
        if st[L.SIZE] > end or cause == L.REACHED_A or cause == L.BREAKTHROUGH:
            st[L.SIZE] = end
    end = min(p[L.STOP_C], p[s + L.END_C])
    if st[L.SIZE + 1] > end or cause == L.REACHED_C:
        st[L.SIZE + 1] = end


@inlined
def _recharacterise(p: Array, s: int, st: Array) -> int:
    """Turn the crack into the next stage's, and return that stage; 0 if there is none.

    The new crack takes the whole ligament at no cost in cycles, and gains its own depth in length.
    """
    y0, y1, y2 = st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2]
    following, depth = int(p[s + L.NEXT]), p[s + L.WALL]
    embedded = p[s + L.KIND] == L.EMBEDDED
    if embedded:
        inner, outer, extent = placement(p, s, y0, y1, y2)
        depth = min(min(inner, outer) + extent, 0.999 * depth)
        if inner <= outer:
            following = int(p[s + L.NEXT_INNER])
    if following > 0:
        st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2] = depth if embedded else 0.0, max(y1 + depth / 2, depth), 0.0
        for i in range(12):
            st[L.OVERLOAD + i] = 0.0
    return following


@pasted
def advance(p: Array, tb: Array, lv: Array, st: Array, hist: Array, w: Array, budget: float) -> None:
    """Carry a run on until it ends, the budget of work is spent, or it asks for new load levels."""
    if st[L.PHASE] == L.FRESH:
        st[L.STAGE], st[L.PHASE], st[L.SPACING] = p[L.FIRST_STAGE], L.ENTER, 0.005
        for i in range(3):
            st[L.SIZE + i] = p[L.START + i]
    while st[L.CAUSE] == L.RUNNING:
        s, phase = int(st[L.STAGE]), st[L.PHASE]
        reduce_table(p, s, tb, w)
        if phase == L.ENTER:
            st[L.STEP], st[L.TARGET], st[L.OUTSIDE], st[L.REJECTED] = 0.8, inf, 0.0, 0.0
            cause = _observe(p, s, tb, lv, st, hist, w)
            if cause == L.RUNNING:
                mid_pass = st[L.LEVEL] > 0.0 or st[L.LEVEL_DONE] > 0.0
                st[L.PHASE] = L.COUNTING if _by_cycle(p) or mid_pass else L.SMOOTH
                st[L.MAY_SMOOTH] = mid_pass and not _by_cycle(p)
                save_state(st)
                continue
        else:
            if phase == L.SMOOTH:
                if p[L.PAUSE_GROWTH] > 0.0:
                    st[L.PAUSE_SIZE] = log_size(st)
                cause = integrate(p, s, tb, lv, st, hist, w, budget)
            else:
                cause = count_cycles(p, s, tb, lv, st, hist, w, budget)
            if cause == L.RUNNING:
                return
            if phase == L.COUNTING and cause == L.SWITCH:
                st[L.PHASE], st[L.MAY_SMOOTH] = L.SMOOTH, 0.0
                save_state(st)
                continue
            # The order of a spectrum's cycles matters in its last passes, unless they are a negligible share.
            ends_in_order = p[L.SEQUENCE] > 0.0 and (st[L.CYCLES] < 1e7 * p[L.PASS_CYCLES] or cause == L.SWITCH)
            if phase == L.SMOOTH and ends_in_order and cause != L.ARREST and cause != L.STALLED:
                if st[L.TARGET] == inf:
                    back_to_pass_start(p, s, st, hist)
                else:
                    st[L.PHASE] = L.COUNTING
                continue
            _land(p, s, st, cause)
            if hist.shape[0] > 0 or phase == L.COUNTING:
                found = _observe(p, s, tb, lv, st, hist, w)
                if phase == L.COUNTING and cause < L.COLLAPSE and (found == L.COLLAPSE or found >= L.FRACTURE):
                    cause = cause if cause == L.REACHED_N else found  # the limit lay beyond the critical size

        o = L.LOG + int(st[L.VISITED]) * L.LOG_SIZE
        st[L.VISITED] += 1.0
        st[o + L.LOG_STAGE], st[o + L.LOG_CAUSE] = s, cause
        st[o + L.LOG_CYCLES], st[o + L.LOG_OUTSIDE] = st[L.CYCLES], st[L.OUTSIDE]
        for i in range(3):
            st[o + L.LOG_Y + i] = st[L.SIZE + i]
        gives_way = cause == L.BREAKTHROUGH or cause == L.COLLAPSE or cause >= L.FRACTURE
        following = _recharacterise(p, s, st) if gives_way else 0
        if following == 0:
            st[L.CAUSE] = cause
        else:
            st[L.STAGE], st[L.PHASE] = following, L.ENTER
            if p[L.PAUSE_GROWTH] > 0.0:
                return
