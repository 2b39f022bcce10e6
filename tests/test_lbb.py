"""Through-wall cracks, failure assessment, leaks and verdicts."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import crackgrowth as cg
from crackgrowth.analysis.leak import flow
from crackgrowth.cli import main

WATER, AIR = cg.Liquid(1000, "1e-3 Pa*s"), cg.Gas(0.029, 1.4, 300, "1.8e-5 Pa*s")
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
        cg.Plate(0.01), cg.ThroughCrack(0.001), steel, cg.Tension(stress), name, cg.Tension(residual)
    )
    assert crack.c == approx((120 * curve(stress / 360) / (stress + residual)) ** 2 / math.pi, rel=1e-6)


def folias(c):
    return math.sqrt(1 + 1.6 * c**2 / 0.001)


@pytest.mark.parametrize(
    ("crack", "reference_stress"),
    [
        (cg.ThroughCrack(0.03), 12 * folias(0.03)),
        (cg.SurfaceCrack(0.006, 0.02), 12 * (1 - 0.6 / folias(0.02)) / 0.4),
        (cg.LongCrack(0.006), 12 / 0.4),
        (
            cg.ThroughCrack(0.05, "circumferential"),
            100 / 21 * math.pi / (math.pi - 0.5 - 2 * math.asin(math.sin(0.5) / 2)),
        ),
        (
            cg.SurfaceCrack(0.006, 0.05, orientation="circumferential"),
            100 / 21 * (0.4 * math.pi + 1.2 * math.sin(0.5)) / (0.4 * (math.pi - 0.3)),
        ),
    ],
)
def test_a_very_tough_vessel_fails_at_its_limit_load(crack, reference_stress):
    material = cg.Material(cg.Paris(1e-11, 3), 360, 510, "1e5 MPa*m^0.5")
    assert cg.failure_pressure(cg.Cylinder(0.1, 0.01), crack, material) == approx(435 / reference_stress)


def test_vinays_vessel():
    k = cg.stress_intensity(*VINAY, cg.Pressure(31.48), "vinay-manjunath").A
    material = cg.Material(cg.Paris(1e-11, 3), 1097, 1180)
    burst = cg.burst_pressure(VINAY[0], material)
    assert (k * 1000**0.5, burst) == (approx(4496, rel=0.01), approx(88.2, abs=0.05))
    s = cg.failure_pressure(*VINAY, material, cg.TwoParameter(200, 0.6, 4)) / burst
    assert 0.4 * s**4 + (0.6 + k * burst / 31.48 / 200) * s == approx(1)


def test_breakthrough_is_an_event_and_the_crack_grows_on():
    material = cg.Material(cg.Paris(1e-11, 3), toughness=60)
    scenario = cg.Scenario(
        cg.Plate(0.005), cg.SurfaceCrack(0.001, 0.002), material, cg.ConstantAmplitude(cg.Tension(100))
    )
    result = scenario.run()
    (event,) = result.events
    assert (event.name, event.cause, event.a, result.a) == ("breakthrough", "growth", approx(0.00475), 0.005)
    start, end = event.c + 0.0025, 0.36 / math.pi
    assert (result.stop_reason, result.c) == ("fracture", approx(end))
    assert result.cycles - event.cycles == approx(2 * (start**-0.5 - end**-0.5) / (1e-5 * math.pi**1.5))


@pytest.mark.parametrize("orientation", ["axial", "circumferential"])
def test_tough_leaks_and_brittle_breaks(vessel, orientation):
    scenario = vessel.replace({"crack.orientation": orientation})
    tough, brittle = (cg.leak_before_break(scenario.replace({"material.toughness": k})) for k in (150, 12))
    assert (tough.verdict, brittle.verdict) == ("leak", "break")
    assert tough.cycles_to_leak < tough.cycles_to_break and brittle.cycles_to_leak == brittle.cycles_to_break
    assert tough.critical_c == approx(tough.result.c, rel=1e-6) and brittle.margin < 1 < tough.margin
    assert cg.leak_before_break(scenario.replace({"material.toughness": 150}), tough.margin * 1.01).verdict == "break"


def test_a_failed_ligament_can_be_a_leak(vessel):
    verdict = cg.leak_before_break(vessel.replace({"loading.load.internal": 20}))
    assert verdict.verdict == "leak" and verdict.result.events[0].cause != "growth"


def test_the_margin_is_continuous_across_the_boundary(vessel):
    table = cg.sweep(vessel, "material.toughness", np.geomspace(15, 120, 80), lbb=True)
    steps = np.diff(np.log(table.margin))
    assert set(table.verdict) == {"leak", "break"} and steps.min() > 0 and steps.max() < 0.1
    assert list(table.verdict == "leak") == list(table.margin >= 1)
    assert len(cg.plot_sweep(table, "margin").axes[0].lines[0].get_xdata()) == 80


@settings(max_examples=150)
@given(
    ratio=st.floats(2, 100),
    depth=st.floats(0.05, 0.9),
    aspect=st.floats(0.05, 1.5),
    hoop=st.floats(20, 330),
    toughness=st.floats(15, 250),
    worse=st.floats(1.01, 1.6),
    side=st.sampled_from(["inner", "outer"]),
    orientation=st.sampled_from(["axial", "circumferential"]),
)
def test_more_pressure_or_less_toughness_never_helps(ratio, depth, aspect, hoop, toughness, worse, side, orientation):
    crack = cg.SurfaceCrack(depth * 0.01, min(depth * 0.01 / aspect, ratio * 0.015), side, orientation)

    def rank(pressure, k):
        material = cg.load_material("bs7910-steel-air", yield_strength=360, ultimate_strength=510, toughness=k)
        scenario = cg.Scenario(
            cg.Cylinder(ratio * 0.01, 0.01), crack, material, cg.ConstantAmplitude(cg.Pressure(pressure), 0.1)
        )
        return ["break", "leak", "no-breakthrough"].index(cg.leak_before_break(scenario).verdict)

    assert max(rank(worse * hoop / ratio, toughness), rank(hoop / ratio, toughness / worse)) <= rank(
        hoop / ratio, toughness
    )


def test_other_ways_to_a_verdict(vessel):
    assert cg.leak_before_break(vessel.replace(stop=cg.Stop(cycles=10))).verdict == "no-breakthrough"
    assert cg.leak_before_break(vessel.replace({"material.law.threshold": 50})).cycles_to_leak == math.inf
    assert cg.leak_before_break(vessel.replace(stop=cg.Stop(a="2 mm"))).verdict == "leak"
    assert cg.leak_before_break(vessel.replace(crack=cg.LongCrack("1 mm"))).verdict == "break"
    assert cg.leak_before_break(vessel.replace(crack=cg.ThroughCrack("10 mm"))).cycles_to_leak == 0
    harder = vessel.replace({"loading.load.internal": 15 * 1.2})
    assert cg.leak_before_break(vessel, load_margin=1.2).critical_c == approx(
        cg.leak_before_break(harder).critical_c, rel=1e-6
    )


@pytest.mark.parametrize("name", ["yield_strength", "ultimate_strength", "toughness"])
def test_a_missing_property_is_never_a_verdict(vessel, name):
    with pytest.raises(cg.InputError, match=name):
        cg.leak_before_break(vessel.replace({f"material.{name}": None}))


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


def test_long_first_cracks_break_on_the_map(vessel):
    result = cg.verdict_map(vessel, a_t=[0.2, 0.5], a_c=[0.03, 1])
    assert list(result.table.verdict) == ["break", "leak"] * 2 and result.plot().axes


def test_the_command(root, tmp_path):
    assert main(["lbb", str(root / "scenarios/leak_before_break.py"), "--out", str(tmp_path)]) == 0
    saved = cg.load_result(tmp_path)
    assert (saved["verdict"], saved["inputs"]["length_margin"]) == ("leak", 2)
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("data:image/png") == 5
