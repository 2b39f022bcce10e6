"""The size at which a crack of a given shape fails."""

import math
from dataclasses import replace

import numpy as np

from ..kernels import entry
from ..kernels import layout as L
from ..sif.stages import Packed


def with_load_factor(packed: Packed, factor: float) -> Packed:
    """The same scenario with its load, but not its residual stress, multiplied."""
    p = packed.p.copy()
    p[:, [L.PRIMARY_MAX, L.PRIMARY_MIN, *range(L.LOAD_MAX, L.LOAD_MIN + 4)]] *= factor
    return replace(packed, p=p)


def largest_scale(packed: Packed, stage: int, y: np.ndarray) -> float:
    """By how much the crack can be scaled before it reaches the end of its solution."""
    block = packed.p[0, stage : stage + L.STAGE_SIZE]
    a = y[0]
    if block[L.KIND] == L.EMBEDDED:
        centre = block[L.CENTRE] + (y[0] - y[2]) / 2 * block[L.TILT_COS]
        extent = math.hypot((y[0] + y[2]) / 2 * block[L.TILT_COS], y[1] * block[L.TILT_SIN])
        a = extent / min(centre, block[L.WALL] - centre)
    return min(end / size for end, size in ((block[L.END_A], a), (block[L.END_C], y[1])) if size > 0)


def critical_scale(packed: Packed, stage: int, y: np.ndarray) -> float | None:
    """By how much the crack must be scaled to fail at the peak load: below 1 if it already does.

    None if it reaches the end of its solution first.
    """
    shift = (y[0] - y[2]) / 2 * np.array([1, 0, -1]) if y[2] > 0 else np.zeros(3)  # an embedded crack keeps its centre
    work = packed.work()

    def used(scales: np.ndarray) -> np.ndarray:
        return packed.probe(stage, np.outer(scales, y - shift) + shift, work)[:, entry.PROBE_USED]

    now = used(np.ones(1))[0]
    if abs(now - 1) < 1e-8:
        return 1.0
    failed = now > 1
    near, far = 1.0, 1e-9 if failed else largest_scale(packed, stage, y)
    if far <= 1 and not failed:
        return None
    for points in (64, 32, 32, 32, 32):
        scales = near * (far / near) ** (np.arange(points + 1) / points)
        changed = np.flatnonzero((used(scales) > 1) != failed)
        if not len(changed):
            return 0.0 if failed else None
        near, far = scales[max(changed[0] - 1, 0)], scales[changed[0]]
    return float(near + far) / 2
