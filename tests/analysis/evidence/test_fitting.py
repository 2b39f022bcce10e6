"""From measured sizes to a law."""

import math

import numpy as np
import pandas as pd
import pint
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


PANEL = cg.Plate(0.002), cg.ThroughCrack(0.005), cg.ConstantAmplitude(cg.Tension(100))
SPARSE_START = np.concatenate([[0.002], np.linspace(0.006, 0.02, 15)])


def paris_cycles(C, m, sizes):
    return (sizes[0] ** (1 - m / 2) - sizes ** (1 - m / 2)) / ((m / 2 - 1) * C * (100 * math.sqrt(math.pi)) ** m)


@pytest.mark.parametrize("method", ["secant", "polynomial"])
@pytest.mark.parametrize("delay", [0, 100_000])
def test_a_fit_gives_the_cycles_of_the_whole_test(method, delay):
    cycles = paris_cycles(1e-11, 3, SPARSE_START) + delay * (SPARSE_START > 0.002)
    fit = cg.fit_law(cg.growth_rates(cycles + 7000, SPARSE_START, *PANEL, method))
    assert paris_cycles(fit.law.C, fit.law.m, SPARSE_START)[-1] == approx(cycles[-1], rel=1e-6)
    assert "from 2 mm to 20 mm" in fit.warnings[0]


def test_a_fit_matches_a_compact_specimen():
    from scipy.integrate import quad

    sizes = np.concatenate([[0.012], np.linspace(0.02, 0.035, 10)])

    def life(C, m, end):  # ASTM E647's K, for W = 50 mm, B = 10 mm and 5 kN
        def k(a):
            x = a / 0.05
            shape = (2 + x) / (1 - x) ** 1.5 * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x)
            return 0.005 / (0.01 * math.sqrt(0.05)) * shape

        return quad(lambda a: 1 / (C * k(a) ** m), sizes[0], end)[0]

    cycles = [life(1e-11, 3, a) for a in sizes]
    test = cg.CompactTension(thickness=0.01, width=0.05), cg.EdgeCrack(0.012), cg.ConstantAmplitude(cg.Force("5 kN"))
    law = cg.fit_law(cg.growth_rates(cycles, sizes, *test, "polynomial")).law
    assert life(law.C, law.m, sizes[-1]) == approx(cycles[-1], rel=0.01)


def test_a_fit_converts_quantities_and_queries_its_law_once():
    dk = np.array([8.0, 12, 20, 30])
    Q, column = pint.UnitRegistry().Quantity, np.empty(4, object)
    column[:] = [Q(1e-8 * k**3, "mm/cycle") for k in dk]
    assert cg.fit_law(pd.DataFrame({"dK": dk, "R": 0, "dadN": column})).law.C == approx(1e-11, rel=1e-6, abs=0)
    with pytest.warns(cg.UnitWarning) as caught:
        fit = cg.fit_law(pd.DataFrame({"dK": dk, "R": 0, "dadN": 1e-8 * dk**3}))
    assert len(caught) == 1 and "implausibly fast" in fit.warnings[0]
