"""A breach of the wall, in results, studies and plans."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth import ConstantAmplitude as CA

FLAWS = {"crack.a": stats.lognorm(0.3, scale=1e-3)}


@pytest.fixture(scope="module")
def leaky(vessel):
    """It spends a fifth of its life leaking."""
    return vessel.replace(body=cg.Plate(0.004, 1), loading=CA(cg.Tension(100)))


@pytest.fixture(scope="module")
def study(leaky):
    return cg.monte_carlo(leaky, FLAWS, 400)


@pytest.fixture(scope="module")
def brittle(weldable, weld):
    """The ligament fractures at the first load, and the through-wall crack then does not grow."""
    loading = CA(cg.Tension(80), R=0.95)
    crack = cg.SurfaceCrack(0.006, 0.009)
    return cg.Scenario(cg.Plate(0.025, 2), crack, weldable(40), loading, residual=weld, criterion="bs7910")


def test_cycles_to_leak_is_the_life_to_the_wall(leaky):
    result = leaky.run()
    to_the_wall = leaky.replace(stop=cg.Stop(a=0.95 * 0.004)).run()
    assert result.cycles_to_leak == approx(to_the_wall.cycles) == approx(to_the_wall.cycles_to_leak)
    assert result.cycles_to_leak == cg.leak_before_break(leaky.replace(criterion="lefm")).cycles_to_leak < result.cycles
    assert result.to_dict()["cycles_to_leak"] == cg.sweep(leaky, "crack.a", [0.001]).cycles_to_leak[0]


def test_cycles_to_leak_where_there_is_none(leaky, unit_beta):
    for stop in (cg.Stop(a=0.002), cg.Stop(cycles=10)):
        assert leaky.replace(stop=stop).run().cycles_to_leak is None
    assert unit_beta.run().cycles_to_leak is None
    assert leaky.replace({"material.law.threshold": 20}).run().cycles_to_leak == math.inf
    assert leaky.replace(crack=cg.ThroughCrack(0.01)).run().cycles_to_leak == 0


def test_a_studys_leaks_are_those_of_single_runs(leaky, study):
    singly = cg.sweep(leaky, "crack.a", study.inputs["crack.a"][:10])
    assert list(study.table.cycles_to_leak[:10]) == approx(list(singly.cycles_to_leak), rel=1e-3)
    median = np.median(study.cycles_to_leak)
    assert study.leak_probability(median).value == 0.5 > study.failure_probability(median).value
    assert study.percentile(50, end="leak").value == approx(median, rel=0.01)
    assert "leak by" in str(study) and "leaking after" in str(study)
    with pytest.raises(cg.InputError, match="leak"):
        study.percentile(50, end="leek")


def test_leaks_before_a_cycle_limit_are_counted(leaky, study):
    limit = np.median(study.cycles_to_leak)
    cut_short = cg.monte_carlo(leaky.replace(stop=cg.Stop(cycles=limit)), FLAWS, 400)
    assert cut_short.leak_probability(limit).value == approx(0.5, abs=0.003)


def test_a_plan_against_leaks_inspects_more_often(study):
    pod, life = cg.Pod("1.5 mm", "3 mm"), 3 * study.percentile(50).value
    against_break, against_leak = (cg.plan_inspections(study, pod, life, 0.01, end=end) for end in ("break", "leak"))
    assert against_leak.interval < against_break.interval and against_leak.leak_risk.value <= 0.01
    assert against_break.leak_risk.value > 0.01 and 'end="leak"' in against_break.warnings[-1]
    assert "risk of a leak" in str(against_break)


def test_the_largest_crack_and_the_half_life_to_a_leak(leaky):
    result = leaky.run()
    assert cg.largest_initial_crack(leaky, result.cycles_to_leak, end="leak").a == approx(0.001, rel=1e-5)
    assert cg.half_life_interval(leaky, end="leak") == approx(result.cycles_to_leak / 2)
    with pytest.warns(cg.RangeWarning, match='end="leak"'):
        assert cg.largest_initial_crack(leaky, result.cycles).a == approx(0.001, rel=1e-5)


@pytest.mark.parametrize("toughness", [40, 45])
def test_a_crack_that_fails_at_once_never_survives(brittle, toughness):
    scenario = brittle.replace({"material.toughness": toughness})
    assert scenario.run().cycles_to_leak == 0
    study = cg.monte_carlo(scenario, {"crack.a": stats.uniform(0.0059, 0.0002)}, 20)
    assert study.failure_probability(1).value == study.leak_probability(1).value == 1
    assert "unlimited" not in str(study).splitlines()[0]
    assert cg.plan_inspections(study, cg.Pod("1 mm", "2 mm"), 1e6, 0.01).interval is None


def test_a_ligament_that_fails_at_once_is_warned_of_though_the_leak_is_stable(leaky):
    scenario = leaky.replace({"crack.a": 0.0037, "crack.c": 0.02, "loading.load.stress": 150, "loading.R": 0.9})
    scenario = scenario.replace({"material.law.threshold": 10})
    result = scenario.run()
    assert (result.cycles, result.cycles_to_leak) == (math.inf, 0) and "first load" in result.warnings[0]
    study = cg.monte_carlo(scenario, {"crack.c": stats.uniform(0.02, 0.001)}, 10)
    assert np.isinf(study.lives).all() and study.failure_probability(1).value == 1 and study.percentile(50).value == 0
    with pytest.warns(cg.RangeWarning):
        largest = cg.largest_initial_crack(scenario, 1e6)
    assert scenario.replace(crack=largest).run().cycles_to_leak == math.inf


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
def test_the_largest_crack_bears_the_first_load(brittle):
    scenario = brittle.replace({"loading.R": 0.5})
    largest = cg.largest_initial_crack(scenario, 1000)
    critical = cg.critical_crack(scenario.body, largest, scenario.material, cg.Tension(80), residual=scenario.residual)
    assert largest.a < critical.a < 0.006


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
def test_the_largest_crack_lies_below_a_narrow_band_that_fails(weldable):
    x = np.linspace(0, 0.016, 41)
    given = cg.Plate(0.016, 2), cg.SurfaceCrack(0.002, 0.02), weldable(33), CA(cg.Tension(20), R=0.9)
    scenario = cg.Scenario(*given, cg.StressProfile(x, 360 * np.cos(2 * np.pi * x / 0.016)), criterion="bs7910")
    assert scenario.replace(crack=cg.SurfaceCrack(0.003, 0.03)).run().cycles == 0
    assert 0.002 < cg.largest_initial_crack(scenario, 1e5).a < 0.003


def test_a_known_crack_that_fails_within_the_interval(leaky):
    with pytest.warns(cg.RangeWarning, match="own crack"):
        cg.half_life_interval(leaky.replace(crack=cg.SurfaceCrack(0.0035, 0.007)), "0.5 mm", end="leak")


def test_times_and_shares_may_be_typed(leaky):
    study, pod = cg.monte_carlo(leaky.replace({"loading.duration": "1 h"}), FLAWS, 200), cg.Pod("1.5 mm", "3 mm")
    typed = cg.plan_inspections(study, lambda a: float(pod(a)), "200 year", "5 %")
    assert typed.interval == approx(cg.plan_inspections(study, pod, 200 * 365.25 * 24, 0.05).interval)
    assert "years" in str(typed) and "inspect every" in str(typed.warnings)
    assert cg.plan_inspections(study, pod, 1e6, interval="50 000 cycles").interval == 50_000
    assert study.percentile("10 %", "90 %") == study.percentile(10, 0.9)
    with pytest.raises(cg.InputError, match="no duration"):
        cg.largest_initial_crack(leaky, "40 year")


def test_a_service_life_that_looks_like_years_is_queried(leaky):
    study = cg.monte_carlo(leaky.replace({"loading.duration": "1 h"}), FLAWS, 20)
    with pytest.warns(cg.UnitWarning, match="'40 year'") as caught:
        cg.plan_inspections(study, cg.Pod("1.5 mm", "3 mm"), 40, 0.5)
    assert len(caught) == 1
