"""K against size is the highest of the cycle, at whichever end of it the crack opens."""

import numpy as np
import pytest

import crackgrowth as cg
from crackgrowth.analysis.intensity.curves import intensity_curve

STEEL = cg.Material(cg.Paris(1e-11, 3), 360, 510, 100, youngs_modulus=2.07e5, poisson=0.3, density=7850)
PLATE = cg.Plate("20 mm")


@pytest.mark.parametrize(
    ("loading", "opening"),
    [
        (cg.ConstantAmplitude(cg.Bending(-200), R=-1), 200),
        (cg.ConstantAmplitude(cg.Bending(-50), R=-3), 150),
        (cg.Spectrum(cg.Bending(-1), [50, 20], [-100, -200]), 200),
        (cg.Spectrum(cg.Bending(1), [200], [-300]), 200),
    ],
)
def test_the_minimum_may_open_the_crack(loading, opening):
    crack = cg.SurfaceCrack("2 mm", "4 mm")
    first = intensity_curve(cg.Scenario(PLATE, crack, STEEL, loading)).table.iloc[0]
    static = cg.stress_intensity(PLATE, crack, cg.Bending(opening))
    assert [first.K_A, first.K_B] == pytest.approx([static.A, static.B])


def test_a_through_crack_that_the_minimum_opens():
    loading = cg.Spectrum(cg.Tension(-1), [10], [-100])
    table = intensity_curve(cg.Scenario(PLATE, cg.ThroughCrack("5 mm"), STEEL, loading)).table
    assert table.K_A.to_numpy() == pytest.approx(100 * np.sqrt(np.pi * table.c.to_numpy()))


def test_the_ringing_that_is_left_out_is_named():
    body, crack = cg.Cylinder("80 mm", "20 mm"), cg.SurfaceCrack("4 mm", "8 mm")
    shock = cg.Transient(np.linspace(0, 1e-3, 50), 20)
    assert "ringing" in " ".join(intensity_curve(cg.Scenario(body, crack, STEEL, shock)).warnings)
    steady = cg.ConstantAmplitude(cg.Pressure(20))
    assert "ringing" not in " ".join(intensity_curve(cg.Scenario(body, crack, STEEL, steady)).warnings)
