"""Opening areas, flow and detection."""

import math

import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import crackgrowth as cg
from crackgrowth.analysis.integrity.leak import flow

WATER, AIR = cg.Liquid(1000, "1e-3 Pa*s"), cg.Gas(0.029, 1.4, 300, "1.8e-5 Pa*s")


def test_opening_area_tends_to_the_flat_plates(steel):
    flat = 2 * math.pi * 100 * 0.03**2 / 200e3
    assert cg.opening_area(cg.Plate(0.01), cg.ThroughCrack(0.03), steel, cg.Tension(100)) == approx(flat, rel=1e-9)
    areas = [
        cg.opening_area(cg.Cylinder(r, 0.01), cg.ThroughCrack(0.03), steel, cg.Tension(100)) / flat for r in (0.1, 1, 9)
    ]
    assert areas[0] > areas[1] > areas[2] == approx(1, abs=0.03)


def test_flow_without_friction_is_the_orifice_and_the_nozzle():
    assert flow(cg.Leak(WATER, friction=0), 1e-6, 0.01, 0.01, 5) == approx(0.6e-6 * math.sqrt(2 * 1000 * 5e6))
    nozzle = cg.Leak(AIR, friction=0, discharge=1, ambient=0.1)
    rt = 8.314462618 / 0.029 * 300
    assert flow(nozzle, 1e-6, 0.01, 0.01, 4.9) == approx(5 * math.sqrt(1.4 / rt) * (2 / 2.4) ** 3)
    assert flow(nozzle, 1e-6, 0.01, 0.01, 0.025) == approx(
        0.125 * math.sqrt(7 / rt * (0.8 ** (2 / 1.4) - 0.8 ** (2.4 / 1.4)))
    )


def test_a_tight_crack_leaks_by_poiseuilles_law():
    gap = 1e-6
    assert flow(cg.Leak(WATER, roughness=0), 0.02 * gap, 0.01, 0.01, 1) == approx(
        1000 * 0.02 * gap**3 * 1e6 / (12e-3 * 0.01), rel=1e-4, abs=0
    )


def test_choked_flow_with_friction_against_the_differential_equation():
    def length_to_choke(mach):
        slope = lambda m, _: 2 * (1 - m * m) / (1.4 * m**3 * (1 + 0.2 * m * m))  # noqa: E731
        return solve_ivp(slope, (mach, 1), [0], rtol=1e-9).y[0, -1]

    mach = brentq(lambda m: length_to_choke(m) - 0.05 * 0.01 / 1e-4, 0.05, 0.9)
    expected = 5 * math.sqrt(1.4 * 0.029 / 8.314462618 / 300) * mach / (1 + 0.2 * mach**2) ** 3
    assert flow(cg.Leak(AIR, friction=0.05, discharge=1, ambient=0.1), 1e-6, 0.01, 0.01, 4.9) == approx(
        expected, rel=1e-5
    )


@pytest.mark.parametrize("fluid", [WATER, AIR])
def test_detection(vessel, fluid):
    leak, plain = cg.Leak(fluid, roughness="10 um"), cg.leak_before_break(vessel)
    c = (plain.breakthrough_c + plain.critical_c) / 2
    rate = cg.leak_rate(vessel.body, cg.ThroughCrack(c), vessel.material, vessel.loading.load, leak)
    verdict = cg.leak_before_break(vessel, detection=cg.Detection(leak, rate / 10, margin=10))
    assert (verdict.verdict, verdict.detectable_c, verdict.margin) == ("leak", approx(c), approx(plain.critical_c / c))
    assert verdict.cycles_to_leak < verdict.cycles_to_detect < verdict.cycles_to_break
    unnoticed = cg.leak_before_break(vessel, detection=cg.Detection(leak, 100 * rate))
    assert (unnoticed.verdict, unnoticed.detectable_c) == ("break", math.inf) and "noticed" in str(unnoticed)
