"""Each job here and in the first release, turn about: `python benchmarks/against_release.py [WORD ...]`.

With words, only the jobs whose names hold one of them. It needs the repository's history.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
FIRST_RUN = "the main job's first run, with an empty cache"
ROUNDS = 3


def jobs():
    """Each job's name, and a function that does it. They use only the first release's interface."""
    import runpy

    import numpy as np
    from common import PEAKS, PLATE, VARY
    from scipy.signal import lfilter

    import crackgrowth as cg

    vessel = runpy.run_path(str(ROOT / "scenarios/pressure_vessel.py"))["scenario"]
    shock = runpy.run_path(str(ROOT / "scenarios/pressure_shock.py"))["scenario"]
    ordered = PLATE.replace(loading=cg.Spectrum(cg.Tension(200), PEAKS, 0.1 * PEAKS), growth_increment=1e-4)
    noise = np.random.default_rng(0).normal(size=(2, 100_000))
    wander = lfilter([1], [1, -0.995], noise[0]) + 1.5 * noise[1]  # slow swings, under a sensor's noise
    wander = (wander - wander.min()) / np.ptp(wander)

    def retarded(p, q, **changes):
        law = cg.Nasgro(3e-12, 2.9, p, q, DK0=2, Cth=1.5, Kc=80)
        return ordered.replace({"material.law": law, "retardation": cg.Willenborg()}, **changes).run

    def logged(values):
        return lambda: vessel.replace(loading=cg.Spectrum.from_history(cg.Pressure("1 bar"), values)).run(False)

    def study(scenario, samples, vary=VARY):
        return lambda: cg.monte_carlo(scenario, vary, samples, threads=1, progress=False)

    overloads = cg.Spectrum(cg.Tension(200), [1, 0.7], 0.1, [1, 5000])
    return {
        "one warm life": vessel.run,
        "one warm life, with its scenario made anew": lambda: vessel.replace({"crack.a": 0.001}).run(),
        "NASGRO (p = 0.5, q = 1) with Willenborg": retarded(0.5, 1),
        "NASGRO (p = 0.3, q = 0.7) with Willenborg": retarded(0.3, 0.7),
        "NASGRO with Willenborg, an overload every 5,000 cycles": retarded(
            0.5, 1, loading=overloads, growth_increment=None
        ),
        "a 100,000-point pressure log that wanders": logged(20 + 180 * wander),
        "a 100,000-point pressure log of violent swings": logged(np.clip(110 + 25 * noise[1], 20, 200)),
        "Monte Carlo on the vessel, through to failure": study(vessel, 40_000),
        "Monte Carlo on the plate": study(PLATE, 40_000),
        "Monte Carlo under a pressure shock": study(shock, 16),
    }


def timed(job):
    """The shortest time of a warm job that is repeated for a second or more."""
    job()
    times = []
    while len(times) < 2 or sum(times) < 1:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def wanted(name, words):
    return not words or any(word in name for word in words)


def first_run(run_in, tree):
    with tempfile.TemporaryDirectory() as folder:
        command = "-m", "crackgrowth", "run", "scenarios/pressure_vessel.py", "--out", f"{folder}/out"
        start = time.perf_counter()
        run_in(tree, *command, NUMBA_CACHE_DIR=f"{folder}/cache")
        return time.perf_counter() - start


def main(words):
    sys.path.append(str(ROOT))
    from validation.release import release_tree, run_in

    trees, best = (ROOT, release_tree()), {}
    for _ in range(ROUNDS):
        for side, tree in enumerate(trees):
            times = json.loads(run_in(tree, str(Path(__file__).absolute()), "--here", *words))
            if wanted(FIRST_RUN, words):
                times[FIRST_RUN] = first_run(run_in, tree)
            for name, seconds in times.items():
                best.setdefault(name, ([], []))[side].append(seconds)
    for name, (ours, theirs) in best.items():
        print(f"{name}: {min(ours):.3g} s against {min(theirs):.3g} s, {min(theirs) / min(ours):.2f} times as fast")


if sys.argv[1:2] == ["--here"]:
    print(json.dumps({name: timed(job) for name, job in jobs().items() if wanted(name, sys.argv[2:])}))
else:
    main(sys.argv[1:])
