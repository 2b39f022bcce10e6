"""Monte Carlo, inspection planning and fitting."""

import math
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats
from scipy.integrate import quad

import crackgrowth as cg

LIFE = 2 * (0.001**-0.5 - 0.01**-0.5) / (1e-5 * math.pi**1.5)  # of the unit_beta scenario
SCATTERED_C = {"material.law.C": stats.lognorm(0.5, scale=1e-11)}


@pytest.mark.parametrize("sampling", ["lhs", "sobol", "random"])
def test_lognormal_c(unit_beta, sampling):
    study = cg.monte_carlo(unit_beta, SCATTERED_C, 20_000, seed=1, sampling=sampling)
    exact = stats.lognorm(0.5, scale=LIFE)
    for percent in (1, 10, 50, 90):
        value, lower, upper = study.percentile(percent, 0.999)
        assert lower < exact.ppf(percent / 100) < upper
        assert sampling == "random" or value == approx(exact.ppf(percent / 100), rel=2e-3)
    _, lower, upper = study.failure_probability(LIFE / 3, 0.999)
    assert lower < exact.cdf(LIFE / 3) < upper < 1.6 * lower


def test_samples_agree_with_single_runs(vessel):
    scenario = vessel.replace(
        {"residual": cg.Bending(50), "material.law": cg.load_material("bs7910-steel-air").law, "criterion": "bs7910"}
    )
    vary = {
        "crack.a": stats.uniform(0.0005, 0.004),
        "crack.c": stats.uniform(0.002, 0.02),
        "body.thickness": stats.uniform(0.008, 0.006),
        "body.inner_radius": stats.uniform(0.05, 0.1),
        "loading.load.internal": stats.uniform(5, 12),
        "loading.R": stats.uniform(-0.2, 0.8),
        "residual.stress": stats.norm(0, 40),
        "material.toughness": stats.uniform(25, 100),
        "material.law.branches.1.C": stats.lognorm(0.3, scale=6e-13),
    }
    study = cg.monte_carlo(scenario, vary, 120)
    verdicts = [cg.leak_before_break(scenario.replace(row)) for row in study.inputs.to_dict("records")]
    assert study.lives == approx([v.result.cycles for v in verdicts], rel=1e-3)
    assert list(study.table.stop_reason) == [v.result.stop_reason for v in verdicts]
    assert 0 < study.break_probability().value == np.mean([v.verdict == "break" for v in verdicts]) < 1
    assert len(study.plot().axes) == 3


@pytest.mark.parametrize(
    ("changes", "path", "distribution"),
    [
        (
            {"loading": cg.Spectrum(cg.Pressure(15), [1, 0.6], 0, [1, 30])},
            "loading.load.internal",
            stats.uniform(12, 5),
        ),
        (
            {"loading": cg.Transient([0, 2e-4], 5), "stop": cg.Stop(a=0.002)},
            "material.density",
            stats.uniform(7000, 900),
        ),
        ({"crack": cg.EmbeddedCrack(0.0005, 0.001, 0.005)}, "crack.depth", stats.uniform(0.002, 0.006)),
        ({"residual": cg.Autofrettage(0.5, 360)}, "residual.overstrain", stats.uniform(0, 1)),
        ({"loading.load": cg.StressProfile([0, 0.02], [200, 50])}, "body.thickness", stats.uniform(0.008, 0.006)),
        ({"material.law": cg.Nasgro(1e-10, 3, 0.5, 0.5, DK1=1, Cth=1)}, "material.law.alpha", stats.uniform(1.5, 1)),
        ({"material.toughness": None}, "material.toughness", stats.uniform(20, 100)),
    ],
)
def test_every_kind_of_scenario_can_be_sampled(vessel, changes, path, distribution):
    scenario = vessel.replace(changes)
    study = cg.monte_carlo(scenario, {path: distribution}, 6)
    assert study.lives == approx(
        [scenario.replace({path: value}).run().cycles for value in study.inputs[path]], rel=1e-3
    )


def test_results_depend_on_the_seed_alone(vessel):
    vary = {"crack.a": stats.lognorm(0.3, scale=0.001), "crack.a/c": stats.uniform(0.2, 0.8)}
    one, three, other = (
        cg.monte_carlo(vessel, vary, 20_000, seed, threads=n).lives for seed, n in ((1, 1), (1, 3), (2, 1))
    )
    assert np.array_equal(one, three) and not np.array_equal(one, other)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert np.array_equal(one, cg.monte_carlo(vessel, vary, 20_000, 1, pool).lives)


def test_on_a_dask_cluster(vessel):
    distributed = pytest.importorskip("distributed", reason="the dask extra is not installed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        remote = cg.monte_carlo(vessel, SCATTERED_C, 20_000, 3, client.get_executor())
    assert np.array_equal(remote.lives, cg.monte_carlo(vessel, SCATTERED_C, 20_000, 3).lives)


def test_arrested_and_invalid_samples_are_counted(unit_beta):
    study = cg.monte_carlo(
        unit_beta.replace({"material.law.threshold": 100 * math.sqrt(math.pi * 0.002)}),
        {"crack.a": stats.uniform(-0.001, 0.01)},
        1000,
    )
    assert (study.counts["invalid"], study.counts["arrest"], study.counts["size"]) == (100, 200, 700)
    assert (np.isnan(study.lives).sum(), study.failure_probability(1).value, study.percentile(90).value) == (
        100,
        0.1,
        math.inf,
    )
    assert "100 of 1,000 samples are invalid" in str(study) and "BetaCrack.a" in str(study)


def test_a_cycle_limit_is_not_a_failure(unit_beta):
    study = cg.monte_carlo(unit_beta.replace({"stop.cycles": LIFE}), SCATTERED_C, 1000)
    assert study.failure_probability(LIFE).value == approx(0.5, abs=0.002)
    with pytest.raises(cg.InputError, match="beyond Stop.cycles"):
        study.failure_probability(2 * LIFE)


def test_correlation_and_sensitivities(unit_beta):
    vary = SCATTERED_C | {"material.rate_factor": stats.lognorm(0.25), "body.thickness": stats.uniform(0.01, 0.01)}
    ranks = cg.monte_carlo(unit_beta, vary, 20_000).sensitivities
    exact = [-6 / math.pi * math.asin(s / math.hypot(0.5, 0.25) / 2) for s in (0.5, 0.25, 0)]
    assert list(ranks.index) == list(vary) and list(ranks.rank_correlation) == approx(exact, abs=0.015)
    assert list(ranks.variance_share) == approx(np.square(exact), abs=0.02)
    linked = cg.monte_carlo(unit_beta, vary, 20_000, correlation={("material.law.C", "material.rate_factor"): -0.7})
    assert linked.inputs.corr("spearman").iloc[0, 1] == approx(-0.7, abs=0.01)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vary": {"crack.aa": stats.norm()}}, "Did you mean"),
        ({"vary": {"crack.side": stats.norm()}}, "not a single continuous number"),
        ({"vary": {"crack.a": 3}}, "scipy distribution"),
        ({"vary": {"crack.a": stats.lognorm}}, "Freeze"),
        ({"samples": 0}, "samples"),
        ({"correlation": {("crack.a", "material.law.C"): 0.5}}, "not in vary"),
    ],
)
def test_bad_studies(vessel, options, message):
    with pytest.raises(cg.InputError, match=message):
        cg.monte_carlo(vessel, **{"vary": SCATTERED_C} | options)


def test_inspections_against_quadrature(unit_beta):
    study, pod = cg.monte_carlo(unit_beta, SCATTERED_C, 20_000), cg.Pod("3 mm", "6 mm", ceiling=0.95)

    def risk(interval):
        def missed(life):
            times = np.arange(interval, life, interval)
            return np.prod(1 - pod((0.001**-0.5 - times / life * (0.001**-0.5 - 10)) ** -2))

        density = stats.lognorm(0.5, scale=LIFE).pdf
        return quad(
            lambda life: missed(life) * density(life), 1, LIFE, points=np.arange(interval, LIFE, interval), limit=200
        )[0]

    plan = cg.plan_inspections(study, pod, LIFE, interval=LIFE / 5)
    assert (plan.risk_without.value, plan.risk_with.value) == approx((0.5, risk(LIFE / 5)), rel=0.01)
    plan = cg.plan_inspections(study, pod, LIFE, target=0.01)
    assert risk(plan.interval) == approx(0.01, rel=0.02) and plan.risk_with.value <= 0.01 and plan.plot().axes
    assert cg.plan_inspections(study, pod, LIFE / 100, target=0.01).interval == math.inf
    assert cg.plan_inspections(study, cg.Pod("100 mm", "120 mm"), LIFE, target=0.01).interval is None
    assert pod(np.array([0.003, 0.006])) == approx([0.475, 0.855])


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
def test_deterministic_answers(unit_beta):
    from_4_mm = LIFE * (0.004**-0.5 - 10) / (0.001**-0.5 - 10)
    assert cg.half_life_interval(unit_beta, "4 mm") == approx(from_4_mm / 2)
    assert cg.largest_initial_crack(unit_beta, from_4_mm).a == approx(0.004, rel=1e-5)
    with pytest.raises(cg.InputError, match="not even"):
        cg.largest_initial_crack(unit_beta, 1e15)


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
