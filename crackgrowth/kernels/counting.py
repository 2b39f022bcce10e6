"""Growth cycle by cycle, in order. K for the unit load is refreshed when the crack has grown by a set fraction."""

from math import inf

import numpy as np

from . import layout as L
from .failure import outside_range, size_margin, utilisation
from .geometry import cycle_k, has_tip, stage_k, tip_size
from .history import record
from .jit import Array, inlined, kernel
from .laws import tip_rate
from .retardation import retard

_NAN = float("nan")
_CREEPING = 1e-8  # relative growth a cycle below which passes repeat each other


@inlined
def _room(p: Array, size: float, end: float) -> float:
    """How far a size may grow before K is refreshed."""
    return max(min(p[L.INCREMENT] * size, end - size), 1e-300) if size > 0.0 else inf


@inlined
def settle(st: Array) -> None:
    """Add the growth since the last refresh to the sizes. Kept apart until now, none of it is lost to rounding."""
    for i in range(3):
        st[L.SIZE + i] += st[L.GROWN + i]
        st[L.GROWN + i] = 0.0


@inlined
def _smallest_zone(st: Array) -> float:
    smallest = inf
    for tip in range(4):
        if st[L.OVERLOAD + 3 * tip + 2] > 0.0:
            smallest = min(smallest, st[L.OVERLOAD + 3 * tip + 2])
    return smallest


@kernel
def _end_pass(p: Array, st: Array) -> int:
    """Close a pass: notice arrest, and repeat a creeping pass arithmetically instead of for days."""
    growth = 0.0
    for i in range(3):
        if st[L.SIZE + i] > 0.0:
            growth = max(growth, st[L.PASS_GROWN + i] / st[L.SIZE + i])
    st[L.IDLE_PASSES] = st[L.IDLE_PASSES] + 1.0 if growth == 0.0 else 0.0
    creeping = 0.0 < growth < min(_CREEPING * p[L.PASS_CYCLES], 0.1 * p[L.INCREMENT])
    st[L.QUIET_PASSES] = st[L.QUIET_PASSES] + 1.0 if creeping and p[L.EVERY_CYCLE] == 0.0 else 0.0
    repeats = 0.0
    if st[L.QUIET_PASSES] >= 3.0:
        st[L.QUIET_PASSES] = 0.0
        repeats = np.floor(min(p[L.INCREMENT] / growth, (p[L.STOP_N] - st[L.CYCLES]) / p[L.PASS_CYCLES]))
        st[L.CYCLES] += repeats * p[L.PASS_CYCLES]
        for tip in range(4):  # each pass renews its overload, so the zones travel with the tips
            st[L.OVERLOAD + 3 * tip + 1] += repeats * st[L.PASS_GROWN + (1 if tip == 3 else tip)]
    for i in range(3):
        st[L.GROWN + i] += repeats * st[L.PASS_GROWN + i]
        st[L.PASS_GROWN + i] = 0.0
    if st[L.IDLE_PASSES] >= 2.0:
        return L.ARREST
    return L.SWITCH if st[L.MAY_SMOOTH] != 0.0 else L.RUNNING


@kernel
def count_cycles(p: Array, s: int, tb: Array, lv: Array, st: Array, hist: Array, w: Array, budget: float) -> int:
    """Grow until something ends the stage, or return RUNNING once the budget of work is spent."""
    levels, retarded = int(p[L.SEQUENCE]), p[L.RETARDATION] != L.NO_RETARDATION
    on_surface, kc = p[s + L.KIND] <= L.SURFACE_TABLE, p[s + L.LAW_KC]
    high, low, count = p[L.PRIMARY_MAX], p[L.PRIMARY_MIN], 1e300
    while True:
        y0, y1, y2 = st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2]
        reached, cause = size_margin(p, s, y0, y1, y2)
        if reached >= 1.0:
            return cause
        stage_k(p, s, tb, w, y0, y1, y2)
        near_failure = utilisation(p, s, w, y0, y1, y2, True, 0.0, 0.0)[0] >= 1.0
        w[L.RATE] = w[L.RATE + 1] = w[L.RATE + 2] = _NAN
        record(p, s, st, hist, w, False)
        room0 = _room(p, y0, inf if p[s + L.KIND] == L.EMBEDDED else min(p[L.STOP_A], p[s + L.END_A]))
        room1, room2 = _room(p, y1, min(p[L.STOP_C], p[s + L.END_C])), _room(p, y2, inf)
        start, level, done = st[L.CYCLES], int(st[L.LEVEL]), st[L.LEVEL_DONE]
        spent, cause = w[L.SPENT] + 8.0, L.RUNNING
        while st[L.GROWN] < room0 and st[L.GROWN + 1] < room1 and st[L.GROWN + 2] < room2 and spent <= budget:
            if st[L.CYCLES] >= p[L.STOP_N]:
                cause = L.REACHED_N
                break
            if levels > 0:
                high, low, count = lv[level, 0], lv[level, 1], lv[level, 2]
            if near_failure:
                used, mode = utilisation(p, s, w, y0, y1, y2, False, high, low)
                if used >= 1.0:
                    cause = mode
                    break
            r0 = r1 = r2 = 0.0
            held = False
            for tip in range(4):
                if not has_tip(p, s, tip):
                    continue
                k_max, k_min = cycle_k(w, tip, high, low)
                factor = 1.0
                if retarded:
                    i = 1 if tip == 3 else tip
                    k_max, k_min, factor, slowed = retard(p, st, tip, st[L.SIZE + i] + st[L.GROWN + i], k_max, k_min)
                    held = held or slowed
                size = tip_size(p, s, tip, y0, y1, y2)
                rate = factor * tip_rate(p, k_max, k_min, size, kc, on_surface and tip == 1)[0]
                if tip == 0:
                    r0 = rate
                elif tip == 2:
                    r2 = rate
                else:
                    r1 = max(r1, rate)
            n = min(count - done, p[L.STOP_N] - st[L.CYCLES])
            if n > 1.0:  # equal cycles under the same K are added up, but the last goes alone to set the zones
                fit = min((room0 - st[L.GROWN]) / r0, (room1 - st[L.GROWN + 1]) / r1, (room2 - st[L.GROWN + 2]) / r2)
                if held:  # the retardation fades as a tip crosses its zone
                    fit = min(fit, 1e-4 * _smallest_zone(st) / max(r0, r1, r2))
                if levels == 0 and fit == inf:
                    cause = L.ARREST
                    break
                n = max(np.floor(min(np.ceil(n) - 1.0, fit)), 1.0)
            st[L.GROWN] += n * r0
            st[L.GROWN + 1] += n * r1
            st[L.GROWN + 2] += n * r2
            st[L.PASS_GROWN] += n * r0
            st[L.PASS_GROWN + 1] += n * r1
            st[L.PASS_GROWN + 2] += n * r2
            st[L.CYCLES] += n
            done += n
            spent += 2.0
            if done >= count:
                level, done = level + 1, 0.0
                if level == levels:
                    level = 0
                    cause = _end_pass(p, st)
                    if cause != L.RUNNING:
                        break
        st[L.LEVEL], st[L.LEVEL_DONE], w[L.SPENT] = level, done, spent
        if outside_range(p, s, y0, y1, y2):
            st[L.OUTSIDE] += st[L.CYCLES] - start
        if cause == L.RUNNING and spent > budget:
            return cause
        settle(st)
        if cause != L.RUNNING:
            return cause
