"""Steady loads, the whole section, secondary stress and margins, as an engineer would state them."""

import math
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth import ConstantAmplitude as CA

WATER = cg.Leak(cg.Liquid(1000, "1e-3 Pa*s"), friction=0)


def says(result, *words):
    return any(all(word in note for word in words) for note in result.warnings)


@pytest.fixture(scope="module")
def girth(weldable):
    crack = cg.SurfaceCrack(0.003, 0.025, orientation="circumferential")
    return cg.Scenario(cg.Cylinder(0.1, 0.008), crack, weldable(200), CA(cg.Pressure(12)))


def test_dead_weight_turns_a_leak_into_a_break(girth):
    verdict = cg.leak_before_break(girth.replace(steady=cg.GlobalBending(250)))
    assert (verdict.verdict, verdict.critical_c) == ("break", approx(0.0202, rel=0.01))
    assert girth.replace(steady=cg.GlobalBending(450)).run().cycles == 0


def test_dead_weight_given_as_residual_is_queried_everywhere(girth):
    wrong = girth.replace(residual=cg.GlobalBending(250))
    assert says(wrong.run(), "steady=") and says(cg.leak_before_break(wrong), "steady=")
    assert says(cg.monte_carlo(wrong, {"crack.a": stats.uniform(0.002, 0.001)}, 8), "steady=")
    assert "steady=" in cg.sweep(wrong, "crack.a", [0.003]).warnings[0]
    assert says(cg.verdict_map(wrong, [0.3], [0.2]), "steady=")
    with pytest.warns(cg.RangeWarning, match="steady="):
        cg.failure_pressure(girth.body, girth.crack, girth.material, residual=wrong.residual)
    meant = girth.replace(residual=cg.Secondary(cg.GlobalBending(250))).run()
    assert meant.cycles == wrong.run().cycles and not says(meant, "steady=")
    assert not says(girth.replace(residual=cg.GlobalBending(10)).run(), "steady=")


def test_a_self_balanced_residual_stress_is_not_queried(weldable, weld):
    scenario = cg.Scenario(cg.Plate(0.025), cg.SurfaceCrack(0.001, 0.002), weldable(200), CA(cg.Tension(100)), weld)
    assert not says(scenario.run(), "steady=")


def test_a_steady_load_can_be_varied(girth):
    scenario, path = girth.replace(steady=cg.GlobalBending(200)), "steady.stress"
    study = cg.monte_carlo(scenario, {path: stats.uniform(100, 350)}, 20)
    assert study.lives == approx(list(cg.sweep(scenario, path, study.inputs[path]).cycles), rel=2e-3)
    assert study.lives.min() == 0 < study.lives.max()


def test_secondary_stress_counts_in_k_but_not_in_collapse(weldable):
    body, crack = cg.Plate(0.01, 0.2), cg.ThroughCrack(0.01)
    plain, wrapped = cg.Tension(300), cg.Tension(100) + cg.Secondary(cg.Tension(200))
    assert cg.stress_intensity(body, crack, wrapped).A == approx(cg.stress_intensity(body, crack, plain).A)
    tough = weldable("1e5 MPa*m^0.5")
    critical = [cg.critical_crack(body, crack, tough, load, "lefm").c for load in (plain, wrapped)]
    assert critical == approx([0.1 * (1 - 300 / 435), 0.1 * (1 - 100 / 435)])


def test_a_pressure_called_secondary_is_queried(girth):
    assert says(girth.replace(loading=CA(cg.Secondary(cg.Pressure(12)))).run(), "Secondary(Pressure)")


def test_a_cyclic_profile_that_drives_lr_is_pointed_out(weldable):
    shock = cg.StressProfile([0, 0.01, 0.025], [400, 0, -100])
    scenario = cg.Scenario(cg.Plate(0.025), cg.SurfaceCrack(0.002, 0.004), weldable(200), CA(shock), criterion="r6")
    assert says(scenario.run(), "StressProfile", "Secondary")
    assert not says(scenario.replace(loading=CA(cg.Secondary(shock))).run(), "StressProfile")


def test_outer_pressure_says_that_buckling_is_not_checked(girth):
    assert says(girth.replace(steady=cg.Pressure(0, 3)).run(), "buckling")
    assert not says(girth.replace(loading=CA(cg.Pressure(12, 3))).run(), "buckling")


@pytest.mark.parametrize("criterion", [None, "bs7910", "r6"])
def test_a_girth_crack_does_not_outlast_the_pipe(weldable, criterion):
    pipe, crack = cg.Cylinder(0.2, 0.006), cg.SurfaceCrack(0.001, 0.003, orientation="circumferential")
    scenario = cg.Scenario(pipe, crack, weldable(200), CA(cg.Pressure(17)), criterion=criterion)
    result = scenario.run()
    assert (result.cycles, result.stop_reason, cg.leak_before_break(scenario).verdict) == (0, "collapse", "break")
    assert cg.failure_pressure(pipe, crack, weldable(200)) <= 435 * math.log(206 / 200)


def test_thick_walls_collapse_no_later_than_tresca_says(weldable):
    flaw = cg.EmbeddedCrack(0.001, 0.002, 0.01)
    assert 300 < cg.failure_pressure(cg.Sphere(0.04, 0.02), flaw, weldable(200)) <= 2 * 435 * math.log(1.5) + 1e-6
    assert 250 < cg.failure_pressure(cg.Cylinder(0.02, 0.02), flaw, weldable(200)) <= 435 * math.log(2) + 1e-6


def test_axial_compression_lowers_the_pressure_that_a_pipe_bears(weldable):
    """By Tresca, hoop less axial stress reaches the flow stress."""
    pipe, crack = cg.Cylinder(1, 0.01), cg.SurfaceCrack(1e-4, 2e-4, orientation="circumferential")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", cg.RangeWarning)
        pressure = cg.failure_pressure(pipe, crack, weldable(200), steady=cg.Tension(-300))
    assert pressure == approx(2 * (435 - 300) * math.log(1.01))


def test_the_plasticity_interaction(weldable):
    given = cg.Plate(0.02), cg.ThroughCrack(0.005), weldable(120), cg.Tension(180)
    assert cg.critical_crack(*given, residual=cg.Secondary(cg.Tension(360))).c == approx(0.01119, rel=1e-3)


def test_a_pin_jointed_plate_collapses_sooner(weldable):
    """BS 7910 Annex P, for a long crack in tension: Pm [d + sqrt(d^2 + (1 - d)^2)] / (1 - d)^2."""
    tough, crack, stress = weldable("1e5 MPa*m^0.5"), cg.SurfaceCrack(0.003, 0.02), 250
    pinned, restrained = (
        cg.critical_crack(cg.Plate(0.01, pin_jointed=pin), crack, tough, cg.Tension(stress), "lefm")
        for pin in (True, False)
    )
    d = pinned.a / 0.01 / (1 + 0.01 / pinned.c)
    assert stress * (d + math.hypot(d, 1 - d)) / (1 - d) ** 2 == approx(435) and pinned.a < restrained.a


@pytest.mark.parametrize(("load", "expected"), [(cg.Bending(60), 76.5), (cg.GlobalBending(60), 122.4)])
def test_bending_of_a_circumferential_through_crack(weldable, load, expected):
    crack = cg.ThroughCrack(0.15, "circumferential")
    result = cg.Scenario(cg.Cylinder(0.2, 0.01), crack, weldable(200), CA(load), stop=cg.Stop(cycles=1)).run()
    assert 360 * result.history.Lr[0] == approx(expected, abs=0.06)


def test_the_load_margin_holds_for_a_crack_that_stays_in_the_wall(weldable):
    scenario = cg.Scenario(
        cg.Cylinder(0.2, 0.006), cg.SurfaceCrack(0.0035, 0.1), weldable(120), CA(cg.Pressure(4), R=0.97)
    )
    verdict = cg.leak_before_break(scenario, load_margin=1.5)
    assert verdict.verdict == "break" and "1.19 times" in verdict.explanation
    assert cg.leak_before_break(scenario, load_margin=1.15).verdict == "no-breakthrough"


def test_the_load_margin_is_on_the_steady_load_too(weldable):
    plate = cg.Scenario(cg.Plate(0.01), cg.ThroughCrack(0.005), weldable(120), CA(cg.Tension(150)))
    split = plate.replace(loading=CA(cg.Tension(50)), steady=cg.Tension(100))
    assert cg.leak_before_break(split, load_margin=1.4).critical_c == approx(
        cg.leak_before_break(plate, load_margin=1.4).critical_c
    )


def test_the_narrowest_part_sets_the_flow(weldable):
    given = cg.Plate(0.01), cg.ThroughCrack(0.02), weldable(120)
    with pytest.warns(cg.RangeWarning, match="shut"):
        assert cg.leak_rate(*given, cg.Tension(50) + cg.Bending(150), WATER, 5) == 0
    orifice = 0.6 * 2 * math.pi * 30 * 0.02**2 / 207e3 * math.sqrt(2 * 1000 * 5e6)
    for bending in (20, -20):
        assert cg.leak_rate(*given, cg.Tension(50) + cg.Bending(bending), WATER, 5) == approx(orifice, rel=1e-3)


def test_a_welds_compression_narrows_the_middle_of_the_wall(weldable, weld):
    given = cg.Plate(0.025), cg.ThroughCrack(0.03), weldable(120), cg.Tension(150), WATER, 5
    assert 0 < cg.leak_rate(*given, residual=weld) < 0.9 * cg.leak_rate(*given)


def test_a_steady_load_opens_and_shuts_a_crack_but_residual_stress_only_shuts_it(weldable):
    given, per_stress = (
        (cg.Plate(0.01), cg.ThroughCrack(0.02), weldable(120), cg.Tension(50)),
        2 * math.pi * 4e-4 / 207e3,
    )
    areas = [cg.opening_area(*given, **{name: cg.Tension(s)}) for name in ("steady", "residual") for s in (30, -30)]
    assert areas == approx(per_stress * np.array([80, 20, 50, 20]))


def test_faupels_burst_pressure_comes_with_a_warning(weldable):
    pipe = cg.Cylinder(0.1, 0.01)
    with pytest.warns(cg.RangeWarning, match="15 % above"):
        assert cg.burst_pressure(pipe, weldable(120)) == cg.burst_pressure(pipe, weldable(120), "Faupel")
    assert cg.burst_pressure(pipe, weldable(120), "tresca") == approx(510 * math.log(1.1))
    with pytest.warns(cg.RangeWarning, match="own collapse pressure"):
        capped = cg.failure_pressure(
            pipe, cg.SurfaceCrack(1e-4, 2e-4, "outer"), weldable(120), cg.TwoParameter(900, 0.5, 4)
        )
    assert capped == approx(435 / 12)


@pytest.mark.parametrize("place", ["cyclic", "steady"])
def test_a_crack_all_round_feels_bending_of_either_sign(weldable, place):
    def life(stress):
        bending, crack = cg.GlobalBending(stress), cg.LongCrack(0.003, orientation="circumferential")
        load, steady = (cg.Pressure(6) + bending, None) if place == "cyclic" else (cg.Pressure(6), bending)
        return cg.Scenario(cg.Cylinder(0.2, 0.01), crack, weldable(120), CA(load), steady=steady).run().cycles

    assert life(-100) == approx(life(100)) and life(100) < life(1)


def test_the_ring_left_by_a_crack_all_round_carries_the_whole_force(weldable):
    tough, inner = weldable("1e5 MPa*m^0.5"), cg.LongCrack(0.007, orientation="circumferential")
    assert cg.failure_pressure(cg.Cylinder(0.02, 0.01), inner, tough) == approx(435 * (30**2 - 27**2) / 27**2)
    outer = cg.critical_crack(
        cg.Cylinder(0.02, 0.02), cg.LongCrack(0.007, "outer", "circumferential"), tough, cg.Force(0.5)
    )
    assert 435 * math.pi * ((0.04 - outer.a) ** 2 - 0.02**2) == approx(0.5)


def test_a_transients_outer_pressure_counts_against_the_leak(steel):
    times, detection = [0, 0.002, 0.004], cg.Detection(WATER, 0.1, operating=10 / 13)
    within = cg.Transient(times, [10, 13, 10], external=8, preloaded=True)
    scenario = cg.Scenario(cg.Cylinder(0.2, 0.01), cg.ThroughCrack(0.01), steel, within, stop=cg.Stop(cycles=10))
    beside = scenario.replace({"loading.external": 0}, steady=cg.Pressure(0, 8))
    one, other = (cg.leak_before_break(each, detection=detection) for each in (scenario, beside))
    assert one.detectable_c == approx(other.detectable_c) and not says(one, "buckling") and not says(other, "buckling")
    assert says(scenario.replace({"loading.pressures": [0, 4, 0]}).run(), "buckling")


@pytest.mark.parametrize("slip", [{"operating": 4}, {"pressure": 60}])
def test_a_leak_judged_above_the_peak_load_is_queried(girth, slip):
    assert says(cg.leak_before_break(girth, detection=cg.Detection(WATER, 0.1, **slip)), "overestimated")
    assert not says(cg.leak_before_break(girth, detection=cg.Detection(WATER, 0.1, 1, 1, 12)), "overestimated")


def test_a_leak_rate_has_its_warnings(weldable):
    pipe = cg.Cylinder(0.2, 0.01)
    with pytest.warns(cg.RangeWarning, match="unstable"):
        cg.leak_rate(pipe, cg.ThroughCrack(0.2), weldable(120), cg.Pressure(8), WATER)
    with pytest.warns(cg.RangeWarning, match="held beyond"):
        cg.opening_area(
            pipe, cg.ThroughCrack(0.02), weldable(120), cg.Pressure(2), cg.StressProfile([0, 0.002], [30, 20])
        )


def test_the_fluid_on_a_thick_pipes_through_crack_counts_towards_collapse(weldable):
    """The crack spans one radian each way at the mean radius, and the end caps give 0.8 of the pressure."""
    factor = math.pi / (math.pi - 1 - 2 * math.asin(math.sin(1) / 2))
    given = cg.Cylinder(0.02, 0.01), cg.ThroughCrack(0.025, "circumferential"), weldable("1e5 MPa*m^0.5")
    assert cg.failure_pressure(*given) == approx(2 / math.sqrt(3) * 435 / (0.8 * factor + factor - 1))


def test_bending_that_shuts_the_crack_is_queried(girth):
    for stress in (-40, 40):
        bending = cg.GlobalBending(stress)
        for scenario in (girth.replace(steady=bending), girth.replace(loading=CA(cg.Pressure(12) + bending))):
            assert says(scenario.run(), "compressed side") == (stress < 0)
    assert not says(girth.replace(loading=CA(cg.GlobalBending(-40), R=-1)).run(), "compressed side")


def test_a_leak_driven_above_the_loads_pressure_is_queried(weldable):
    with pytest.warns(cg.RangeWarning, match="overestimated"):
        cg.leak_rate(cg.Cylinder(0.2, 0.01), cg.ThroughCrack(0.02), weldable(120), cg.Pressure("60 bar"), WATER, 60)
