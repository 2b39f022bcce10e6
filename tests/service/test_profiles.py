"""Stress that varies through the wall, on through-wall and slender embedded cracks."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import crackgrowth as cg


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
@pytest.mark.parametrize("c", [0.003, 0.01, 0.04])
def test_a_welds_stress_loads_a_plates_through_crack_as_a_huge_cylinders(weld, c):
    plate, cylinder = (
        cg.stress_intensity(body, cg.ThroughCrack(c), weld).A for body in (cg.Plate(0.025), cg.Cylinder(10, 0.025))
    )
    assert plate == approx(cylinder, rel=0.05) and (c < 0.04 or plate == approx(45, rel=0.05))


def test_so_the_welded_plate_breaks(weldable, weld):
    loading = cg.ConstantAmplitude(cg.Tension(80))
    scenario = cg.Scenario(cg.Plate(0.025, 2), cg.SurfaceCrack(0.002, 0.004), weldable(60), loading)
    assert [cg.leak_before_break(scenario.replace(residual=r)).verdict for r in (None, weld)] == ["leak", "break"]


def test_tension_at_mid_wall_is_not_missed(weld):
    reversed_weld = cg.StressProfile(weld.x, -weld.stress)
    k = cg.stress_intensity(cg.Plate(0.025), cg.ThroughCrack(0.04), reversed_weld)
    assert k.A > 20 and k.inner == approx(k.outer) and k.inner < 0


@pytest.mark.parametrize(
    "stress",
    [lambda s: -100 * np.cos(np.pi * s), lambda s: 100 * s**2, lambda s: 100 * s**3, lambda s: 100 * np.exp(2 * s)],
)
def test_a_slender_embedded_crack_tends_to_the_tunnel(stress):
    """The two-dimensional weight function sqrt((1 + s) / (1 - s)), with s = cos(angle)."""
    s = np.linspace(-1, 1, 201)
    profile = cg.StressProfile([0, *(0.2 + 0.01 * s), 0.4], stress(np.array([-1, *s, 1])))
    exact = np.sqrt(0.01 / np.pi) * quad(lambda angle: stress(np.cos(angle)) * (1 + np.cos(angle)), 0, np.pi)[0]
    assert cg.stress_intensity(cg.Plate(0.4), cg.EmbeddedCrack(0.01, 1, 0.2), profile).A == approx(exact, rel=0.01)


@pytest.mark.parametrize("side", ["inner", "outer"])
def test_tension_beneath_a_surface_crack_is_warned_of(weldable, weld, side):
    given = cg.Cylinder(0.4, 0.025), cg.SurfaceCrack(0.011, 0.015, side), weldable(120)
    scenario, core = cg.Scenario(*given, cg.ConstantAmplitude(cg.Pressure(6))), cg.StressProfile(weld.x, -weld.stress)
    assert "between them" in str(cg.leak_before_break(scenario.replace(residual=core)).warnings)
    assert "between them" not in str(scenario.replace(residual=weld).run().warnings)
    with pytest.warns(cg.RangeWarning, match="between them"):
        cg.failure_pressure(*given, residual=core)


def test_compression_that_would_yield_away_is_warned_of(weldable):
    def warns(body, loading, residual):
        scenario = cg.Scenario(body, cg.SurfaceCrack(0.002, 0.004), weldable(120), loading, residual)
        return "would not last" in str(scenario.run().warnings)

    peened = cg.Secondary(cg.StressProfile([0, 0.003, 0.005, 0.02], [-300, -300, 75, 75]))
    assert [warns(cg.Plate(0.02), cg.ConstantAmplitude(cg.Tension(200), R), peened) for R in (-1, 0)] == [True, False]
    barrel, firing = cg.Cylinder(0.05, 0.05), cg.ConstantAmplitude(cg.Pressure(100))
    assert [warns(barrel, firing, cg.Autofrettage(0.5, strength)) for strength in (700, 360)] == [True, False]
