"""What the benchmarks share. Each compares figures from one run, so the machine's speed cancels."""

import time

import numpy as np
from scipy import stats

import crackgrowth as cg

PARIS = cg.Material(cg.Paris(1e-11, 3.1), yield_strength=450)
PLATE = cg.Scenario(
    cg.Plate("10 mm", "100 mm"),
    cg.SurfaceCrack("1 mm", "2 mm"),
    PARIS,
    cg.ConstantAmplitude(cg.Tension(200)),
    stop=cg.Stop(a="8 mm"),
)
PEAKS = 0.3 + 0.7 * (0.6180339887498949 * np.arange(1, 1001) % 1)
VARY = {
    "crack.a": stats.lognorm(0.3, scale=1e-3),
    "crack.a/c": stats.uniform(0.3, 0.6),
    "material.rate_factor": stats.lognorm(0.3),
}


def best_of(job, repeats=5):
    """The shortest time of a warm job, in seconds."""
    job()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)
