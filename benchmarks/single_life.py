"""One constant-amplitude life: the call, the command line, and the first compilation."""

import os
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import best_of

path = Path(__file__).parents[1] / "scenarios/pressure_vessel.py"
vessel = runpy.run_path(str(path))["scenario"]
life, times = vessel.run().cycles, []
for cycles in (1e4, 1e9):
    times.append(best_of(vessel.replace({"material.rate_factor": life / cycles}).run, 50))
    print(f"run() for {cycles:.0e} cycles: {times[-1] * 1e3:.2f} ms")
print(f"  ratio {times[1] / times[0]:.2f}")

with tempfile.TemporaryDirectory() as folder:
    command = [sys.executable, "-m", "crackgrowth", "run", path, "--out", folder]
    imports = [sys.executable, "-c", "import numba, pandas, matplotlib.pyplot, scipy.optimize"]
    ours, baseline = (
        best_of(lambda c=c: subprocess.run(c, check=True, capture_output=True)) for c in (command, imports)
    )
    print(f"command line with plots: {ours:.2f} s, {ours / baseline:.2f} times the bare imports ({baseline:.2f} s)")
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"NUMBA_CACHE_DIR": f"{folder}/cache"})
    print(f"the same with the first compilation: {time.perf_counter() - start:.1f} s")
