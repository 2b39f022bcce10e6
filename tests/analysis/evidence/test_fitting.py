"""From measured sizes to a law."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import crackgrowth as cg


@pytest.mark.parametrize("method", ["secant", "polynomial"])
def test_data_reduction_recovers_paris(method, tmp_path):
    sizes = np.linspace(0.005, 0.02, 200)
    cycles = 2 * (sizes[0] ** -0.5 - sizes**-0.5) / (1e-11 * 80**3 * math.pi**1.5)
    data = cg.growth_rates(
        cycles, sizes, cg.Plate(0.002), cg.ThroughCrack(0.005), cg.ConstantAmplitude(cg.Tension(100), 0.2), method
    )
    fit = cg.fit_law(data)
    assert (fit.law.C * 1e11, fit.law.m) == approx((1, 3), rel=3e-3)
    fit.save(tmp_path)
    assert cg.load_material(tmp_path / "material.toml").law == fit.law


@pytest.mark.parametrize(
    ("law", "fixed"),
    [(cg.Walker(1e-11, 3.2, 0.6), {}), (cg.Nasgro(1e-10, 2.8, 0.5, 1, DK0=2.5, Cth=1.5, Kc=80), {"Kc": 80})],
)
def test_fits_recover_their_constants_and_scatter(law, fixed):
    dk, ratio = (grid.ravel() for grid in np.meshgrid(np.geomspace(2.55, 28, 400), [0, 0.3, 0.6]))
    noise = np.random.default_rng(0).normal(0, 0.03, dk.size)
    fit = cg.fit_law(
        pd.DataFrame({"dK": dk, "R": ratio, "dadN": law.rate(dk, ratio) * 10**noise}), type(law).__name__, **fixed
    )
    assert fit.scatter == approx(0.03, rel=0.05)
    assert fit.law.rate(dk, ratio) == approx(law.rate(dk, ratio), rel=0.04, abs=0)
