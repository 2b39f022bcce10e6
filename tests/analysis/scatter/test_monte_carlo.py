"""Monte Carlo studies."""

import math
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth.analysis.scatter.batch import run_batch
from crackgrowth.loading import ringing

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


@pytest.mark.parametrize(
    ("pressures", "path", "distribution", "solved"),
    [
        (cg.ExponentialDecay(8, 1e4), "crack.a", stats.uniform(0.0005, 0.001), 1),
        (cg.ExponentialDecay(8, 1e4), "loading.pressures.peak", stats.uniform(5, 5), 1),
        (8, "loading.pressures", stats.uniform(5, 5), 1),
        (cg.ExponentialDecay(8, 1e4), "loading.pressures.rate", stats.uniform(5e3, 1e4), 2),
        ([0, 8], "loading.external", stats.uniform(0, 2), 2),
        (8, "body.thickness", stats.uniform(0.008, 0.004), 2),
    ],
)
def test_a_transients_waves_are_solved_only_where_they_differ(
    vessel, monkeypatch, pressures, path, distribution, solved
):
    """Two samples, as many as the times, so that a value for each cannot be mistaken for a value at each time."""
    scenario = vessel.replace(loading=cg.Transient([0, 2e-4], pressures), stop=cg.Stop(a=0.003))
    study, calls, solve = cg.monte_carlo(scenario, {path: distribution}, 2), [], ringing.ringing_of
    monkeypatch.setattr(ringing, "ringing_of", lambda *given: calls.append(1) or solve(*given))
    run_batch(scenario, {path: study.inputs[path].to_numpy()})
    assert len(calls) == solved
    assert study.lives == approx(list(cg.sweep(scenario, path, study.inputs[path]).cycles), rel=1e-3)


def test_invalid_samples_of_a_transient_are_counted(vessel):
    scenario = vessel.replace(loading=cg.Transient([0, 2e-4], 5), stop=cg.Stop(a=0.002))
    study = cg.monte_carlo(scenario, {"material.density": stats.uniform(-8000, 16000)}, 8)
    assert list(np.isnan(study.lives)) == list(study.inputs["material.density"] < 100) and study.counts["size"] >= 3
