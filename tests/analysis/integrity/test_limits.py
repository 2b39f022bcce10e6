"""Critical sizes and failure pressures."""

import math

import pytest
from pytest import approx

import crackgrowth as cg

VINAY = cg.Cylinder("107.1 mm", "7.2 mm"), cg.SurfaceCrack("5.4 mm", "25.4 mm", "outer")


def option_1(lr, mu=200 / 360):
    knee = min(lr, 1)
    n = 0.3 * (1 - 360 / 510)
    return (0.3 + 0.7 * math.exp(-mu * knee**6)) / math.sqrt(1 + knee**2 / 2) * max(lr, 1) ** ((n - 1) / (2 * n))


def r6(lr):
    return (1 - 0.14 * lr**2) * (0.3 + 0.7 * math.exp(-0.65 * lr**6))


@pytest.mark.parametrize(("name", "curve"), [("bs7910", option_1), ("r6", r6)])
@pytest.mark.parametrize(("stress", "residual"), [(100, 0), (300, 200), (400, 0)])
def test_critical_length_on_the_diagram(steel, name, curve, stress, residual):
    crack = cg.critical_crack(
        cg.Plate(0.01), cg.ThroughCrack(0.001), steel, cg.Tension(stress), name, cg.Secondary(cg.Tension(residual))
    )
    chi, lr = residual / 360, stress / 360
    rho = (0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5) * min(4 * (1.05 - lr), 1)
    assert crack.c == approx((120 * (curve(lr) - rho) / (stress + residual)) ** 2 / math.pi, rel=1e-6)


def folias(c):
    return math.sqrt(1 + 1.6 * c**2 / 0.001)


@pytest.mark.parametrize(
    ("crack", "reference_stress"),
    [
        (cg.ThroughCrack(0.03), 12 * folias(0.03)),
        (cg.SurfaceCrack(0.006, 0.02), 12 * (1 - 0.6 / folias(0.02)) / 0.4),
        (cg.LongCrack(0.006), 12 / 0.4),
        (
            cg.ThroughCrack(0.11, "circumferential"),
            100 / 21 * math.pi / (math.pi - 1.1 - 2 * math.asin(math.sin(1.1) / 2)),
        ),
        (
            cg.SurfaceCrack(0.008, 0.08, orientation="circumferential"),
            100 / 21 * (0.2 * math.pi + 1.6 * math.sin(0.8)) / (0.2 * (math.pi - 0.64)),
        ),
        (cg.ThroughCrack(0.05, "circumferential"), 12),  # the hoop stress comes first
    ],
)
def test_a_very_tough_vessel_fails_at_its_limit_load(crack, reference_stress):
    material = cg.Material(cg.Paris(1e-11, 3), 360, 510, "1e5 MPa*m^0.5")
    assert cg.failure_pressure(cg.Cylinder(0.1, 0.01), crack, material) == approx(435 / reference_stress)


def test_vinays_vessel():
    k = cg.stress_intensity(*VINAY, cg.Pressure(31.48), "vinay-manjunath").A
    material = cg.Material(cg.Paris(1e-11, 3), 1097, 1180)
    burst = cg.burst_pressure(VINAY[0], material, "faupel")
    assert (k * 1000**0.5, burst) == (approx(4496, rel=0.01), approx(88.2, abs=0.05))
    s = cg.failure_pressure(*VINAY, material, cg.TwoParameter(200, 0.6, 4)) / burst
    assert 0.4 * s**4 + (0.6 + k * burst / 31.48 / 200) * s == approx(1)
