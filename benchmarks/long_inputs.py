"""Reading a history of 10 million points, against pandas' bare parse; and a transient of 10,000 instants."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from common import best_of

import crackgrowth as cg

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "log.csv"
    block = "".join(f"{value:.3f}\n" for value in np.random.default_rng(0).normal(50, 10, 1_000_000))
    path.write_text("pressure [bar]\n" + block * 10)
    ours, bare = best_of(lambda: cg.Spectrum.read(path, cg.Pressure("1 bar")), 2), best_of(lambda: pd.read_csv(path), 2)
    print(f"10 million points, read and counted: {ours:.1f} s, {ours / bare:.1f} times pandas.read_csv")

material = cg.Material(cg.Paris(1e-11, 3), youngs_modulus="200 GPa", poisson=0.3, density=7850)
times = np.linspace(0, 5e-3, 10_000)
case = cg.Cylinder("40 mm", "10 mm"), cg.SurfaceCrack("3 mm", "6 mm"), material, times, 10 * np.exp(-500 * times)
print(f"a transient of 10,000 instants: {best_of(lambda: cg.transient_stress_intensity(*case), 3):.2f} s")
