"""The short cuts under spectra, each against going through every cycle."""

import numpy as np
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.loading.levels import unevenness

LAWS = {
    "paris with a threshold": cg.Paris(1e-11, 3, threshold=6),
    "bs7910": cg.load_material("bs7910-steel-air").law,
    "nasgro": cg.Nasgro(1e-10, 2.9, 0.5, 1, DK0=4, Cth=1.5, Kc=60),
    "kd430": cg.load_material("kd430-carbon-steel").law,
}


def log_of(points, seed=0):
    noise = np.random.default_rng(seed).normal(size=points)
    return 0.4 + 0.3 * np.sin(np.arange(points) / 300) + 0.12 * noise


@pytest.mark.parametrize("residual", [0, -40, 60])
@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_a_condensed_spectrum_gives_the_sum_over_its_cycles(unit_beta, law, residual):
    spectrum = cg.Spectrum.from_history(cg.Tension(150), log_of(30_000))
    changes = {"material.law": law, "material.rate_factor": 1e-3, "residual": cg.Tension(residual)}
    history = unit_beta.replace(changes, loading=spectrum).run().history
    for a, rate in history[["a", "dadN"]].dropna().to_numpy()[1:-3:7]:
        k_max, k_min = (150 * spectrum.levels[:, :2].T + residual) * np.sqrt(np.pi * a)
        opens = k_max > 0
        exact = 1e-3 * law.rate((k_max - k_min)[opens], (k_min / k_max)[opens], a).sum() / len(opens)
        assert rate == approx(exact, rel=3e-4, abs=0)


def test_one_cycle_above_the_threshold_is_not_lost_among_many_below(unit_beta):
    ranges = np.append(np.linspace(0.1, 0.9995, 20_000), 1.001)
    law = cg.Paris(1e-11, 3, threshold=100 * np.sqrt(np.pi * 0.001))
    result = unit_beta.replace({"material.law": law, "loading": cg.Spectrum(cg.Tension(100), ranges, 0)}).run()
    assert result.stop_reason == "size"
    assert result.history.dadN[0] == approx(1e-11 * (1.001 * law.threshold) ** 3 / 20_001, rel=1e-9, abs=0)


@pytest.mark.parametrize("order", ["mixed", "small cycles first", "large cycles first"])
def test_passes_that_grow_the_crack_much_keep_their_order(vessel, order):
    rows = cg.rainflow(log_of(30_000), repeating=True)
    if order != "mixed":
        rows = rows[np.argsort(rows[:, 0] - rows[:, 1])][:: 1 if order.startswith("small") else -1]
    assert (unevenness(rows) < 0.05) == (order == "mixed")
    changes = {"material.law": LAWS["bs7910"], "material.rate_factor": 3, "stop": cg.Stop(a=0.007)}
    scenario = vessel.replace(changes, loading=cg.Spectrum(cg.Pressure(25), *rows.T))
    result = scenario.run()
    assert 20 < result.passes < 200 and result.cycles == approx(
        scenario.replace(growth_increment=1e-5).run().cycles, rel=5e-4
    )


@pytest.mark.parametrize("model", [cg.Willenborg(2.2), cg.Wheeler(2), cg.Closure(0.3)], ids=lambda m: type(m).__name__)
@pytest.mark.parametrize("same_peak", [False, True])
def test_a_window_of_retarded_cycles_is_those_cycles_in_turn(plate, model, same_peak):
    high, low, _ = cg.rainflow(log_of(900) * np.where(np.arange(900) == 500, 1.6, 1), repeating=True).T
    spectrum = cg.Spectrum(cg.Tension(250), high.max() if same_peak else high, low)
    changes = {"loading": spectrum, "retardation": model, "material.yield_strength": 500, "stop.a": 0.0012}
    scenario = plate.replace(changes)
    assert scenario.run().cycles == approx(scenario.replace(growth_increment=0).run().cycles, rel=3e-4)


def test_passes_that_quicken_after_very_many_are_still_followed(unit_beta):
    """Over ten million passes at first, and a hundredth of the size in one at the end."""
    changes = {"material.law": cg.Paris(1e-22, 12), "stop.a": 0.1, "loading": cg.Spectrum(cg.Tension(100), 1, 0)}
    result = unit_beta.replace(changes).run()
    exact = (0.001**-5 - 0.1**-5) / (5 * 1e-22 * (100 * np.sqrt(np.pi)) ** 12)
    assert (result.stop_reason, result.cycles) == ("size", approx(exact, rel=1e-5)) and exact > 1e7


def test_cycles_that_barely_open_the_crack_are_not_lost():
    """NASGRO's threshold falls away at very negative R."""
    rng, material = np.random.default_rng(0), cg.Material(cg.load_material("2024-t3-sheet-lt").law, toughness=70)
    high = rng.uniform(-0.3, 0.5, 3000)
    low = high - rng.uniform(0.5, 1, 3000)
    scenario = cg.Scenario(cg.Plate(0.005), cg.ThroughCrack(0.003), material, cg.Spectrum(cg.Tension(50), high, low))
    k, opens = 50 * np.sqrt(np.pi * 0.003), high > 0
    exact = material.law.rate(k * (high - low)[opens], (low / high)[opens], 0.003).sum() / 3000
    assert scenario.replace(stop=cg.Stop(cycles=1e6)).run().history.dcdN[0] == approx(exact, rel=1e-3, abs=0) and exact
