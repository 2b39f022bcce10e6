"""Error-controlled growth: Dormand and Prince's Runge-Kutta pair, with events located on its dense output.

The unknowns are the logarithms of the sizes, and the cycles. The independent variable is the sum of those
logarithms, so the cost does not depend on the life, and a tip that stands still or runs away does no harm.
"""

from math import exp, inf, log, sqrt

import numpy as np

from . import layout as L
from .failure import outside_range, size_margin, utilisation
from .geometry import cycle_k, has_tip, stage_k, tip_size
from .history import forget_after, log_size, record
from .jit import Array, inlined, kernel, pasted
from .laws import tip_rate
from .straight import beta_at

_A = np.array(
    [
        [0, 0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
        [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
        [
            -12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072,
            701980252875 / 199316789632, -1453857185 / 822651844, 69997945 / 29380423,
        ],
    ]
)  # fmt: skip
_END, _ERROR, _DENSE = 6, 7, 8  # rows of _A
PASS_GROWTH = 0.01  # a pass that grows the crack by more than this is not averaged
_NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
FEW_LEVELS = 32
_RIDING = 2e-5  # the tolerance for a tip that rides along its threshold
_KINK_STEP = 0.1  # no longer step may cross a kink
_MAX_STEPS = 500_000


@kernel
def mean_rates(p: Array, s: int, lv: Array, w: Array, y0: float, y1: float, y2: float) -> None:
    """The growth of each size in a cycle, averaged over a pass, into w. K is read from w.

    w[REGIME] changes wherever the rates have a kink or a jump. Beyond FEW_LEVELS those are too many to follow, and
    each matters little.
    """
    w[L.RATE] = w[L.RATE + 1] = w[L.RATE + 2] = 0.0
    w[L.REGIME] = y0 > p[s + L.MAX_ASPECT] * y1 or y0 < p[s + L.MIN_ASPECT] * y1 or y1 < p[s + L.MIN_C]
    for tip in range(4):
        if not has_tip(p, s, tip) or (tip == 1 and has_tip(p, s, 3) and p[L.SEQUENCE] > 0.0):
            continue
        size, at_surface = tip_size(p, s, tip, y0, y1, y2), tip == 1 and p[s + L.KIND] <= L.SURFACE_TABLE
        first, last = int(p[L.LEVELS_FROM + tip]), int(p[L.LEVELS_TO + tip])
        high, low, count, total, regimes = p[L.LOAD_MAX + tip], p[L.LOAD_MIN + tip], 1.0, 0.0, 0
        # Tips 1 and 3 drive the same size, by whichever is faster in each cycle, as they do when cycles are counted.
        paired = tip == 3 and p[L.SEQUENCE] > 0.0
        for i in range(first, max(last, first + 1)):
            if last > first:
                high, low, count = lv[i, 0], lv[i, 1], lv[i, 2]
            fastest = 0.0
            for each in range(1 if paired else tip, tip + 1, 2):
                k_max, k_min = cycle_k(w, each, high, low)
                rate, regime = tip_rate(p, k_max, k_min, size, p[s + L.LAW_KC], at_surface)
                fastest, regimes = max(fastest, rate), regimes + regime
            total += count * fastest
        if last - first <= FEW_LEVELS:
            overtakes = tip == 3 and not paired and total > w[L.RATE + 1]
            w[L.REGIME] = w[L.REGIME] * 4096.0 + regimes + 2048 * overtakes
        w[L.SPENT] += 8 + last - first
        driven = L.RATE + (1 if tip == 3 else tip)
        w[driven] = max(w[driven], total / p[L.PASS_CYCLES])


@pasted
def _slope(p: Array, s: int, tb: Array, lv: Array, w: Array, k: int, y0: float, y1: float, y2: float) -> bool:
    """Runge-Kutta slope number k. False where nothing grows."""
    stage_k(p, s, tb, w, y0, y1, y2)
    mean_rates(p, s, lv, w, y0, y1, y2)
    g0 = w[L.RATE] / y0 if y0 > 0.0 else 0.0
    g1 = w[L.RATE + 1] / y1 if y1 > 0.0 else 0.0
    g2 = w[L.RATE + 2] / y2 if y2 > 0.0 else 0.0
    if not g0 + g1 + g2 > 1e-250:
        return False
    cycles = 1.0 / (g0 + g1 + g2)
    o = L.SLOPES + 4 * k
    w[o], w[o + 1], w[o + 2], w[o + 3] = g0 * cycles, g1 * cycles, g2 * cycles, cycles
    return True


@inlined
def _combine(w: Array, row: int, h: float) -> tuple[float, float, float, float]:
    d0 = d1 = d2 = d3 = 0.0
    for k in range(min(row, 7)):
        o, weight = L.SLOPES + 4 * k, _A[row, k]
        d0 += weight * w[o]
        d1 += weight * w[o + 1]
        d2 += weight * w[o + 2]
        d3 += weight * w[o + 3]
    return h * d0, h * d1, h * d2, h * d3


@inlined
def _kink_error(w: Array, h: float, cycles: float) -> float:
    """A bound on the error of a step across a kink or a jump, which the pair's own estimate misses by far."""
    worst = 0.0
    for k in range(1, 5):
        for i in range(4):
            first, last = w[L.SLOPES + i], w[L.SLOPES + 24 + i]
            bend = abs(w[L.SLOPES + 4 * k + i] - first - _NODES[k] * (last - first))
            worst = max(worst, bend / cycles if i == 3 else bend)
    return 0.3 * h * worst


@inlined
def _grown(size: float, change: float) -> float:
    return size * exp(change) if size > 0.0 else 0.0


@inlined
def _dense(w: Array, i: int, h: float, change: float, fifth: float, x: float) -> float:
    third = h * w[L.SLOPES + i] - change
    fourth = change - h * w[L.SLOPES + 24 + i] - third
    return x * (change + (1.0 - x) * (third + x * (fourth + (1.0 - x) * fifth)))


@kernel
def margin(p: Array, s: int, w: Array, y0: float, y1: float, y2: float, cycles: float) -> tuple[float, int]:
    """The nearest of all the ends (1 is reached). `cycles` is the share of the cycle limit that is used."""
    worst, cause = size_margin(p, s, y0, y1, y2)
    used, mode = utilisation(p, s, w, y0, y1, y2, True, 0.0, 0.0)
    if used > worst:
        worst, cause = used, mode
    if cycles > worst:
        worst, cause = cycles, L.REACHED_N
    return worst, cause


@pasted
def _locate(p: Array, s: int, tb: Array, st: Array, w: Array, h: float, limit: float, before: float, after: float,
            cause: int) -> int:  # fmt: skip
    """Move the state to where the margin reaches 1 within the step, by the Anderson-Bjorck false position."""
    y0, y1, y2, start = st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2], st[L.CYCLES]
    d0, d1, d2, dn = _combine(w, _END, h)
    e0, e1, e2, en = _combine(w, _DENSE, h)
    low, high, f_low, f_high = 0.0, 1.0, before - 1.0, after - 1.0
    for attempt in range(100):
        x = (low * f_high - high * f_low) / (f_high - f_low)
        if attempt % 6 == 5 or not low < x < high:
            x = (low + high) / 2
        z0 = _grown(y0, _dense(w, 0, h, d0, e0, x))
        z1 = _grown(y1, _dense(w, 1, h, d1, e1, x))
        z2 = _grown(y2, _dense(w, 2, h, d2, e2, x))
        cycles = start + max(_dense(w, 3, h, dn, en, x), 0.0)
        stage_k(p, s, tb, w, z0, z1, z2)
        f, which = margin(p, s, w, z0, z1, z2, cycles / limit)
        f -= 1.0
        st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2], st[L.CYCLES] = z0, z1, z2, cycles
        if abs(f) <= 0.01 * p[L.TOLERANCE]:
            return which
        if f > 0.0:
            f_low *= 1.0 - f / f_high if f < f_high else 0.5
            high, f_high, cause = x, f, which
        else:
            f_high *= 1.0 - f / f_low if f > f_low else 0.5
            low, f_low = x, f
        if high - low < 1e-14:
            break
    return cause


@inlined
def _longest_step(p: Array, s: int, st: Array, w: Array) -> float:
    """Keep a step from leaping far past a size limit, where K is held, or over a point of a beta table."""
    h = p[L.MAX_STEP]
    if p[s + L.KIND] == L.BETA:
        h = min(h, log(beta_at(p, s, st[L.SIZE] * (1.0 + 1e-9))[1] / st[L.SIZE]))
    if p[s + L.KIND] == L.EMBEDDED:
        return min(h, max(-log(size_margin(p, s, st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2])[0]), 0.05))
    for i in range(2):  # a, then c
        if w[L.SLOPES + i] > 0.0:
            h = min(h, 0.004 + log(min(p[L.STOP_A + i], p[s + L.END_A + i]) / st[L.SIZE + i]) / w[L.SLOPES + i])
    return h


@inlined
def save_state(st: Array) -> None:
    st[L.SAVED_CYCLES], st[L.SAVED_OUTSIDE] = st[L.CYCLES], st[L.OUTSIDE]
    for i in range(3):
        st[L.SAVED_SIZE + i] = st[L.SIZE + i]


@inlined
def back_to_pass_start(p: Array, s: int, st: Array, hist: Array) -> None:
    """Aim at the start of the present pass, from the last state that was saved before it."""
    st[L.TARGET] = np.floor(st[L.CYCLES] / p[L.PASS_CYCLES]) * p[L.PASS_CYCLES]
    st[L.CYCLES], st[L.OUTSIDE] = st[L.SAVED_CYCLES], st[L.SAVED_OUTSIDE]
    for i in range(3):
        st[L.SIZE + i] = st[L.SAVED_SIZE + i]
    forget_after(s, st, hist)


@kernel
def integrate(p: Array, s: int, tb: Array, lv: Array, st: Array, hist: Array, w: Array, budget: float) -> int:
    """Grow until something ends the stage, or return RUNNING once the budget of work is spent."""
    limit = min(p[L.STOP_N], st[L.TARGET])
    if st[L.CYCLES] >= limit:
        return L.REACHED_N
    h, before, first, regime = st[L.STEP], 0.0, 0, 0.0
    while True:
        y0, y1, y2, start = st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2], st[L.CYCLES]
        z0, z1, z2, dn = y0, y1, y2, 0.0
        grows, kink = True, 0  # the first slope beyond a kink
        for k in range(first, 7):
            if k == 1:
                if p[L.SEQUENCE] > 0.0 and p[L.PASS_CYCLES] > PASS_GROWTH * w[L.SLOPES + 3] and st[L.TARGET] == inf:
                    return L.SWITCH
                h = min(h, _longest_step(p, s, st, w))
            d0, d1, d2, dn = _combine(w, k, h)
            z0, z1, z2 = _grown(y0, d0), _grown(y1, d1), _grown(y2, d2)
            grows = _slope(p, s, tb, lv, w, k, z0, z1, z2)
            if k == 0:
                if not grows:
                    return L.ARREST
                before, cause = margin(p, s, w, y0, y1, y2, start / limit)
                if before >= 1.0:  # the load levels were changed during a pause
                    return cause
                regime = w[L.REGIME]
            if kink == 0 and w[L.REGIME] != regime:
                kink = min(k, 5)  # the last two slopes are both at the step's end
            if not grows or (kink > 0 and h > _KINK_STEP):
                break
        first = 1
        st[L.STEPS] += 1.0
        if st[L.STEPS] > _MAX_STEPS:
            return L.STALLED
        if not grows:  # the crack stops somewhere within this step
            h *= 0.3
            if h < 1e-9:
                return L.ARREST
            continue

        if kink > 0 and h > _KINK_STEP:  # go up to the kink, then across it in a short step
            st[L.NEXT_STEP] = max((_NODES[kink] - _NODES[kink - 1]) * h, _KINK_STEP) if kink > 1 else 0.0
            h = max(_NODES[max(kink - 1, 1)] * h, _KINK_STEP)
            continue

        # A tip that rides along a sharp threshold switches on and off without end. Each rejection therefore moves
        # the tolerance towards _RIDING: from a tight one slowly, so that a few kinks do not matter.
        tolerance = p[L.TOLERANCE]
        if tolerance < _RIDING:
            tolerance = min(tolerance * max((st[L.REJECTED] / 100.0) ** 6, 1.0), _RIDING)
        elif st[L.REJECTED] > 15.0:
            tolerance = _RIDING
        e0, e1, e2, en = _combine(w, _ERROR, h)
        error = max(abs(e0), abs(e1), abs(e2), abs(en) / (start + abs(dn))) / tolerance
        error *= min(max(w[L.SLOPES + 3] / w[L.SLOPES + 27] / 2.0, 1.0), 10.0)  # it errs low where the rate soars
        scale = min(max(0.9 * exp(-0.2 * log(error + 1e-10)), 0.2), 5.0)
        if kink > 0:
            error = max(error, _kink_error(w, h, start + max(abs(dn), 0.1 * w[L.SLOPES + 3])) / tolerance)
            scale = min(max(0.7 / sqrt(error + 1e-10), 0.2), 5.0) if not error <= 1.0 else 5.0
        if not error <= 1.0 and h > 1e-13:
            st[L.REJECTED] += 1.0
            h *= scale if scale < 1.0 else 0.2
            continue

        cycles = start + max(dn, 0.0)
        after, cause = margin(p, s, w, z0, z1, z2, cycles / limit)
        if after >= 1.0:
            cause = _locate(p, s, tb, st, w, h, limit, before, after, cause)
            if cause == L.REACHED_N:
                st[L.CYCLES] = limit
        else:
            st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2], st[L.CYCLES] = z0, z1, z2, cycles
        if p[L.SEQUENCE] > 0.0 and np.floor(st[L.CYCLES] / p[L.PASS_CYCLES]) > np.floor(start / p[L.PASS_CYCLES]):
            st[L.SAVED_CYCLES], st[L.SAVED_OUTSIDE] = start, st[L.OUTSIDE]
            st[L.SAVED_SIZE], st[L.SAVED_SIZE + 1], st[L.SAVED_SIZE + 2] = y0, y1, y2
        ends_outside = outside_range(p, s, y0, y1, y2) + outside_range(p, s, st[L.SIZE], st[L.SIZE + 1], st[L.SIZE + 2])
        st[L.OUTSIDE] += (st[L.CYCLES] - start) * ends_outside / 2
        if after >= 1.0:
            return cause
        record(p, s, st, hist, w, False)
        before, regime = after, w[L.REGIME]
        for i in range(4):
            w[L.SLOPES + i] = w[L.SLOPES + 24 + i]
        st[L.STEP] = h = min(h * scale, st[L.NEXT_STEP]) if st[L.NEXT_STEP] > 0.0 and kink == 0 else h * scale
        st[L.NEXT_STEP] = 0.0
        if w[L.SPENT] > budget or (p[L.PAUSE_GROWTH] > 0.0 and log_size(st) > st[L.PAUSE_SIZE] + p[L.PAUSE_GROWTH]):
            return L.RUNNING
