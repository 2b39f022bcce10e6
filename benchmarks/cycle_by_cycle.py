"""Two tips, every cycle in order, against py-fatigue's one-tip loop.

Needs `pip install py-fatigue`, best in an environment of its own, since it holds numba back.
"""

import contextlib
import io

import numpy as np
from common import PEAKS, PLATE, best_of

import crackgrowth as cg


def peer_speed(cycles=2_000_000):
    import py_fatigue as pf
    from py_fatigue.damage.crack_growth import CalcCrackGrowth
    from py_fatigue.utils import to_numba_dict

    curve = pf.ParisCurve(slope=3.1, intercept=1e-16)
    ranges, counts = np.resize(200 * PEAKS, cycles), np.ones(cycles)
    geometry = to_numba_dict({"initial_depth": 1.0, "_id": 0.0})

    def job():
        with contextlib.redirect_stdout(io.StringIO()):
            grown = CalcCrackGrowth(ranges, counts, curve.slope, curve.intercept, 0.0, np.inf, "INF_SUR_00", geometry)
        assert len(grown.crack_depth) == cycles

    return cycles / best_of(job, 3)


every_cycle = PLATE.replace(loading=cg.Spectrum(cg.Tension(200), PEAKS, 0.1 * PEAKS), growth_increment=1e-4)


def nasgro(p, q):
    return {"material.law": cg.Nasgro(3e-12, 2.9, p, q, DK0=2, Cth=1.5, Kc=80), "retardation": cg.Willenborg()}


peer = peer_speed()
print(f"py-fatigue, one tip, Paris: {peer / 1e6:.2f} million cycles a second")
for name, changes in (
    ("Paris", {"material.law.C": 1e-12}),
    ("NASGRO (p = 0.5, q = 1) and Willenborg", nasgro(0.5, 1)),
    ("NASGRO (p = 0.3, q = 0.7) and Willenborg", nasgro(0.3, 0.7)),
):
    scenario = every_cycle.replace(changes)
    speed = scenario.run(progress=False).cycles / best_of(lambda s=scenario: s.run(progress=False), 3)
    print(
        f"crackgrowth, two tips, {name}: {speed / 1e6:.1f} million cycles a second, {speed / peer:.1f} times py-fatigue"
    )
