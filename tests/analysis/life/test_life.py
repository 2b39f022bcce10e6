"""Constant-amplitude lives, and every way that a run ends."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad, solve_ivp

import crackgrowth as cg


def paris_life(a0, a1, stress=100, C=1e-11, m=3):
    k = C * (stress * math.sqrt(math.pi)) ** m
    return math.log(a1 / a0) / k if m == 2 else (a0 ** (1 - m / 2) - a1 ** (1 - m / 2)) / (k * (m / 2 - 1))


NASGRO = cg.Nasgro(6.35e-10, 2.5, p=1, q=1, DK0=0.8, Cth=2.2, Kc=35.16)


@pytest.mark.parametrize(
    ("changes", "cycles", "c"),
    [
        ({}, 175_824.4, 10.2839),
        ({"surface_factor": 0.9}, 199_943.1, 9.0850),
        ({"surface_factor": "r-dependent"}, 199_943.1, 9.0850),
        ({"material.law": cg.Walker(1e-11, 3, 0.5), "loading.R": 0.5}, 497_308, 10.2840),
        ({"material.law": NASGRO, "loading.R": 0.1, "loading.load.stress": 100}, 149_673, 10.3493),
    ],
)
def test_lives_from_other_programs(plate, changes, cycles, c):
    result = plate.replace(changes).run()
    assert (result.cycles, result.c * 1e3) == approx((cycles, c), rel=5e-4)
    assert (result.stop_reason, result.a) == ("size", 0.008)


@pytest.mark.parametrize("m", [1.5, 2, 3, 4.5, 8])
def test_paris_closed_form(unit_beta, m):
    result = unit_beta.replace({"material.law.m": m}).run()
    assert result.cycles == approx(paris_life(0.001, 0.01, m=m), rel=1e-7)
    assert list(result.history.cycles[1:]) == approx(
        [paris_life(0.001, a, m=m) for a in result.history.a[1:]], rel=1e-6
    )


def test_a_narrow_spike_in_beta_is_not_stepped_over(unit_beta):
    sizes, betas = [0, 0.005, 0.005005, 0.00501, 0.02], [1, 1, 0.05, 1, 1]
    result = unit_beta.replace(crack=cg.BetaCrack(0.001, sizes, betas)).run()
    cycles = quad(
        lambda a: 1e11 / (100 * np.interp(a, sizes, betas) * math.sqrt(math.pi * a)) ** 3,
        0.001,
        0.01,
        points=sizes[1:4],
        limit=500,
    )
    assert result.cycles == approx(cycles[0], rel=1e-6)


def test_inches_give_the_same_life(plate):
    inch, ksi = 0.0254, 6.894757293168361
    law = cg.Paris(1e-11 / inch * (ksi * math.sqrt(inch)) ** 3, 3, units="in-ksi")
    typed = cg.Scenario(
        cg.Plate(f"{0.01 / inch} in", f"{0.1 / inch} in"),
        cg.SurfaceCrack(f"{0.001 / inch} in", f"{0.002 / inch} in"),
        cg.Material(law),
        cg.ConstantAmplitude(cg.Tension(f"{200 / ksi} ksi")),
        solution="newman-raju",
        stop=cg.Stop(a=f"{0.008 / inch} in"),
    )
    assert typed.run().cycles == approx(plate.run().cycles, rel=1e-8)


def test_two_tips_against_scipy(vessel):
    residual = cg.StressProfile([0, 0.004, 0.01], [150, -40, 20])
    scenario = vessel.replace(
        {"material.law": cg.Walker(1e-11, 3, 0.6), "stop": cg.Stop(a=0.007), "residual": residual}
    )

    def slopes(a, y):
        crack = cg.SurfaceCrack(a, y[0])
        k, static = (cg.stress_intensity(vessel.body, crack, load) for load in (vessel.loading.load, residual))
        rate_a, rate_c = (
            1e-11 * ((0.9 * k) ** 0.6 * (k + s) ** 0.4) ** 3 for k, s in ((k.A, static.A), (k.B, static.B))
        )
        return rate_c / rate_a, 1 / rate_a

    c, cycles = solve_ivp(slopes, (0.001, 0.007), [0.002, 0], rtol=1e-7, atol=[1e-12, 1e-3]).y[:, -1]
    result = scenario.run()
    assert (result.cycles, result.c) == approx((cycles, c), rel=1e-5)


def test_stop_at_cycles_and_at_c(plate, unit_beta):
    result = unit_beta.replace(stop=cg.Stop(cycles=paris_life(0.001, 0.004))).run()
    assert (result.stop_reason, result.a) == ("cycles", approx(0.004, rel=1e-7))
    result = plate.replace(stop=cg.Stop(c="10.2839 mm")).run()
    assert (result.stop_reason, result.cycles) == ("size", approx(175_824.4, rel=1e-5))


def test_fracture_at_the_closed_form_size(unit_beta):
    scenario = unit_beta.replace({"material.toughness": 30, "stop": None})
    critical = 0.3**2 / math.pi
    result = scenario.run()
    assert result.stop_reason == "fracture"
    assert (result.a, result.critical_a, result.cycles) == approx(
        (critical, critical, paris_life(0.001, critical)), rel=1e-7
    )
    assert scenario.replace(stop=cg.Stop(a="2 mm")).run().critical_a == approx(critical, rel=1e-6)
    beyond = scenario.replace({"crack.a": 0.05}).run()
    assert (beyond.cycles, beyond.stop_reason, beyond.critical_a) == (0, "fracture", approx(critical, rel=1e-6))


@pytest.mark.parametrize(("c", "tip"), [("1 mm", "B"), ("20 mm", "A")])
def test_fracture_at_either_tip(plate, c, tip):
    result = plate.replace({"crack.c": c, "material.toughness": 17}).run()
    assert result.stop_reason == "fracture" and result.explanation.endswith(tip)
    assert result.history[f"Kmax_{tip}"].iloc[-1] == approx(17)


def test_net_section_collapse():
    material = cg.Material(cg.Paris(1e-11, 3), 200, 300)
    loading = cg.ConstantAmplitude(cg.Tension(100))
    result = cg.Scenario(cg.Plate("5 mm", "100 mm"), cg.ThroughCrack("5 mm"), material, loading).run()
    assert (result.stop_reason, result.c) == ("collapse", approx(0.05 * (1 - 100 / 250)))
    assert len(result.unchecked) == 1 and "toughness" in result.unchecked[0]


def test_missing_properties_are_listed(plate):
    result = plate.run()
    assert ["toughness" in result.warnings[0], "yield_strength" in result.warnings[1]] == [True, True]
    assert result.critical_a is None


def test_no_cycles_are_credited_through_the_wall_without_a_toughness(plate):
    result = plate.replace(stop=None).run()
    assert (result.stop_reason, result.a, result.events[0].name) == ("size", approx(0.0095), "breakthrough")
    assert any("a/t ≤ 0.8" in w and "% of the life" in w for w in result.warnings)


@pytest.mark.parametrize(
    "changes", [{"material.law.threshold": 11}, {"loading.load.stress": -200}, {"residual": cg.Tension(-250)}]
)
def test_arrest_at_once(plate, changes):
    result = plate.replace(changes).run()
    assert (result.cycles, result.stop_reason, result.a, len(result.history)) == (math.inf, "arrest", 0.001, 1)


def test_arrest_where_k_falls_to_the_threshold(unit_beta):
    result = unit_beta.replace({"crack.sizes": [0, 0.01], "crack.betas": [1, 0.01], "material.law.threshold": 4}).run()
    assert result.stop_reason == "arrest"
    assert 100 * (1 - 99 * result.a) * math.sqrt(math.pi * result.a) == approx(4, rel=1e-6)


def test_a_tip_that_stalls_is_said(unit_beta):
    dip = unit_beta.replace(crack=cg.BetaCrack(0.001, [0, 0.003, 0.005, 0.02], [1, 1, 0.05, 1]))
    assert [any("below a tenth" in w for w in s.run().warnings) for s in (dip, unit_beta)] == [True, False]


def test_a_tip_that_rides_its_threshold(plate):
    scenario = plate.replace({"crack.c": "4 mm", "material.law.threshold": 9.5})
    assert scenario.run().cycles == approx(scenario.replace(growth_increment=0).run().cycles, rel=2e-4)


def test_residual_stress_changes_r_and_not_the_range(unit_beta):
    life = paris_life(0.001, 0.01)
    assert unit_beta.replace(residual=cg.Tension(100)).run().cycles == approx(life)
    walker = unit_beta.replace({"material.law": cg.Walker(1e-11, 3, 0.5), "residual": cg.Tension(100)})
    assert walker.run().cycles == approx(life * 0.5**1.5)
    assert unit_beta.replace(residual=cg.Tension(-50)).run().cycles == approx(8 * life)
    assert unit_beta.replace({"loading.R": -1}).run().cycles == approx(life)


def test_a_beta_table_is_never_extended_silently(unit_beta):
    short = unit_beta.replace({"crack.sizes": [0, 0.005]})
    assert short.replace(stop=None).run().stop_reason == "out-of-range"
    share = 100 * paris_life(0.005, 0.01) / paris_life(0.001, 0.01)
    (note,) = [w for w in short.run().warnings if "outside its range" in w]
    assert float(note.split(" for ")[-1].split()[0]) == approx(share, abs=0.5)


@pytest.mark.parametrize("C", [1e-8, 1e-20])
def test_history_is_bounded_and_ordered(plate, C):
    history = plate.replace({"material.law.C": C}).run().history
    assert 100 < len(history) <= 512
    assert history.cycles.is_monotonic_increasing and history.a.is_monotonic_increasing
    assert (history.dK_A[0], history.dK_B[0]) == approx((10.112098, 7.890393), rel=1e-6)
    assert history.dadN.to_numpy() == approx(C * history.dK_A.to_numpy() ** 3, rel=1e-9, abs=0)


@given(
    depth=st.floats(1e-3, 0.99),
    aspect=st.floats(0.005, 8),
    ratio=st.floats(0.6, 500),
    stress=st.floats(1, 600),
    R=st.floats(-5, 0.99),
    residual=st.floats(-400, 400),
    name=st.sampled_from(cg.list_materials()),
    side=st.sampled_from(["inner", "outer"]),
)
def test_any_vessel_ends_with_a_sound_result(depth, aspect, ratio, stress, R, residual, name, side):
    crack = cg.SurfaceCrack(depth * 0.01, f"{depth * 0.01 / aspect} m", side)
    material = cg.load_material(name, yield_strength=500, ultimate_strength=600, toughness=60)
    loading = cg.ConstantAmplitude(cg.Pressure(stress / ratio), R)
    result = cg.Scenario(cg.Cylinder(ratio * 0.01, 0.01), crack, material, loading, cg.Bending(residual)).run()
    assert result.cycles >= 0 and (result.cycles == math.inf) == (result.stop_reason == "arrest")
    assert result.c >= crack.c * (1 - 1e-3) and result.history.cycles.is_monotonic_increasing
