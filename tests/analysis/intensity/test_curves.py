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


def test_a_shock_gives_the_peak_of_its_ringing():
    body, crack = cg.Cylinder("80 mm", "20 mm"), cg.SurfaceCrack("4 mm", "8 mm")
    shock = cg.Transient(np.linspace(0, 1e-3, 50), 20)
    for row in intensity_curve(cg.Scenario(body, crack, STEEL, shock), 3).table[:2].itertuples():
        own = cg.SurfaceCrack(row.a, row.c)
        history = cg.transient_response(body, own, STEEL, shock).history
        assert [row.K_A, row.K_B] == pytest.approx([history.K_A.max(), history.K_B.max()], rel=5e-3)
        assert row.K_A > 1.5 * cg.stress_intensity(body, own, cg.Pressure(20)).A


def test_a_weld_counts_whatever_the_sign_of_r():
    crack, weld = cg.SurfaceCrack("3 mm", "9 mm"), cg.Weld(None, toe="20 mm", offset="2 mm")
    for R in (0, -0.01):
        scenario = cg.Scenario(PLATE, crack, STEEL, cg.ConstantAmplitude(cg.Tension(100), R=R), weld=weld)
        first, run = intensity_curve(scenario).table.iloc[0], scenario.run().history.iloc[0]
        assert [first.K_A, first.K_B] == pytest.approx([run.Kmax_A, run.Kmax_B])
        assert first.K_B > 2 * cg.stress_intensity(PLATE, crack, cg.Tension(100)).B


def test_the_compressed_side_is_warned_of():
    crack = cg.SurfaceCrack("3 mm", "9 mm", orientation="circumferential")
    bent = cg.ConstantAmplitude(cg.GlobalBending(-100))
    curve = intensity_curve(cg.Scenario(cg.Cylinder("200 mm", "20 mm"), crack, STEEL, bent))
    assert curve.table.K_A.eq(0).all() and "compressed side" in " ".join(curve.warnings)


@pytest.mark.filterwarnings("error")
def test_its_own_sizes_draw_no_doubt_of_their_unit():
    long = cg.Scenario(PLATE, cg.ThroughCrack("20 mm"), STEEL, cg.ConstantAmplitude(cg.Tension(100)))
    assert intensity_curve(long).table.c.max() > 1


def test_a_shock_that_is_cut_short_is_warned_of():
    body, crack = cg.Cylinder("80 mm", "20 mm"), cg.SurfaceCrack("4 mm", "8 mm")
    curve = intensity_curve(cg.Scenario(body, crack, STEEL, cg.Transient([0, 1e-5], 20)))
    assert "after the transient's last time" in " ".join(curve.warnings)
