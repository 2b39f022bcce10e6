"""Two-tip lives a second, sampling included, against DAMOCLES' fixed-shape lives. Needs `pip install damocles`."""

import runpy
from pathlib import Path

import numpy as np
from common import PLATE, VARY, best_of
from damocles.fracture import ParisLaw, grow
from damocles.newman_raju import NewmanRajuSurfaceCrack

import crackgrowth as cg

SAMPLES = 100_000

depths = VARY["crack.a"].rvs(20_000, random_state=0)
geometry = NewmanRajuSurfaceCrack(thickness=0.01, width=0.1, aspect=0.5)
peer = len(depths) / best_of(lambda: grow(depths, 200.0, geometry, ParisLaw(1e-11, 3.1), 30.0), 3)
print(f"DAMOCLES, fixed shape: {peer:,.0f} lives a second")

vessel = runpy.run_path(str(Path(__file__).parents[1] / "scenarios/pressure_vessel.py"))["scenario"]
for name, scenario in (
    ("plate, Paris, to a = 8 mm", PLATE),
    ("vessel, BS 7910, to a = 8 mm", vessel.replace(stop=PLATE.stop)),
    ("vessel, BS 7910, through the wall to failure", vessel),
):
    one, two = (
        SAMPLES / best_of(lambda n=n, s=scenario: cg.monte_carlo(s, VARY, SAMPLES, threads=n, progress=False), 3)
        for n in (1, 2)
    )
    study = cg.monte_carlo(scenario, VARY, 300)
    singles = [
        scenario.replace({"crack.a": a, "crack.c": a / aspect, "material.rate_factor": factor}).run().cycles
        for a, aspect, factor in study.inputs.to_numpy()
    ]
    print(f"{name}: {one:,.0f} a second, {one / peer:.1f} times DAMOCLES; on two cores {two / one:.2f} times that;")
    print(f"  at most {100 * np.abs(study.lives / singles - 1).max():.3f} % from single runs")
