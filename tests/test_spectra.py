"""Rainflow counting, spectra and retardation."""

import _thread
import math
import threading
from collections import Counter

import numpy as np
import pandas as pd
import pytest
import rainflow
from pytest import approx

import crackgrowth as cg

LOAD = cg.Tension(100)
ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
BLOCK = cg.Spectrum(cg.Tension(200), 0.3 + 0.7 * (0.6180339887498949 * np.arange(1, 1001) % 1), 0)


def tally(rows):
    counts = Counter()
    for high, low, count in rows:
        counts[round(high, 9), round(low, 9)] += count
    return counts


@pytest.mark.parametrize(
    "form", [list, np.array, lambda v: np.array(v, np.int8) * 25 / 25, lambda v: pd.Series(v, np.arange(9) / 7), iter]
)
def test_the_astm_example(form):
    ranges = Counter()
    for high, low, count in cg.rainflow(form(ASTM)):
        ranges[high - low] += count
    assert ranges == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}


def test_small_integers_do_not_overflow():
    assert cg.rainflow(np.array([-100, 100, -100], np.int8)).tolist() == [[100, -100, 0.5]] * 2


@pytest.mark.parametrize(
    ("values", "expected"),
    [([], []), ([1], []), ([2, 2, 2], []), ([0, 3], [[3, 0, 0.5]]), ([0, 1, 1, 3], [[3, 0, 0.5]])],
)
def test_very_short_histories(values, expected):
    assert cg.rainflow(values).tolist() == expected
    assert cg.rainflow(values, repeating=True).tolist() == [[3, 0, 1]] * len(expected)


@pytest.mark.parametrize("seed", range(12))
def test_against_an_independent_counter(seed):
    rng = np.random.default_rng(seed)
    values = rng.normal(size=300) if seed % 2 else rng.integers(-4, 5, 300).astype(float)

    def theirs(series):
        return tally(
            (mean + span / 2, mean - span / 2, count) for span, mean, count, *_ in rainflow.extract_cycles(series)
        )

    assert tally(cg.rainflow(values)) == theirs(values)
    one_more_pass = theirs(np.tile(values, 4))
    one_more_pass.subtract(theirs(np.tile(values, 3)))
    assert tally(cg.rainflow(values, repeating=True)) == +one_more_pass


def test_cycles_keep_the_order_of_their_peaks():
    spectrum = cg.Spectrum.from_history(LOAD, [0, 2, 1, 3, 1, 9, 2, 4, 0.5, 5])
    assert (list(spectrum.maxima), list(spectrum.minima)) == ([2, 3, 9, 4, 5], [1, 1, 0, 2, 0.5])


def test_the_block_cases(plate):
    scenario = plate.replace(loading=BLOCK)
    for run, cycles, c in (
        (scenario, 496_334, 10.2839),
        (scenario.replace(growth_increment=0), 496_334, 10.2839),
        (scenario.replace({"retardation": cg.Willenborg(), "material.yield_strength": 450}), 734_227, 10.2855),
    ):
        result = run.run()
        assert (result.cycles, result.c * 1e3) == approx((cycles, c), rel=5e-4)
        assert 50 < len(result.history) <= 512 and result.history.cycles.is_monotonic_increasing
        assert np.all(result.history.dadN[1:-1] > 0)


def by_hand(spectrum, model):
    """Every cycle of a unit-beta crack from 1 to 2 mm, straight from the formulas."""
    a, cycles, a_ol, r_ol, k_ol, open_ol = 0.001, 0, 0, 0, 0, 0
    while True:
        for high, low, count in spectrum.levels:
            for _ in range(int(count)):
                k_max, k_min = (100 * level * math.sqrt(math.pi * a) for level in (high, low))
                zone, factor, R = (k_max / 400) ** 2 / math.pi, 1, low / high
                opening = k_max * (1 - 0.7 * (1 + 0.6 * R) * (1 - R))
                if a + zone >= a_ol + r_ol or (model == "closure" and opening >= open_ol):
                    a_ol, r_ol, k_ol, open_ol = a, zone, k_max, opening
                elif model == "wheeler":
                    factor = (zone / (a_ol + r_ol - a)) ** 1.5
                elif model == "willenborg":
                    reduction = (1 - 2 / k_max) / 1.5 * (k_ol * math.sqrt(1 - (a - a_ol) / r_ol) - k_max)
                    k_max, k_min = k_max - reduction, k_min - reduction
                elif model == "closure":
                    raised = opening + (open_ol - opening) * (1 - (a - a_ol) / r_ol)
                    factor = max((k_max - raised) / (k_max - opening), 0) ** 3
                a += factor * 1e-10 * max(k_max - max(k_min, 0), 0) ** 3
                cycles += 1
                if a >= 0.002:
                    return cycles


@pytest.mark.parametrize(
    ("name", "model"),
    [("none", None), ("wheeler", cg.Wheeler(1.5)), ("willenborg", cg.Willenborg(2.5, 2)), ("closure", cg.Closure(0.3))],
)
def test_against_a_plain_loop(unit_beta, name, model):
    spectrum = cg.Spectrum(LOAD, [1.7, 1, 1.2], [0, 0.1, 0.3], [1, 900, 50])
    scenario = unit_beta.replace(
        {
            "loading": spectrum,
            "retardation": model,
            "material.law.C": 1e-10,
            "material.yield_strength": 400,
            "stop.a": 0.002,
        }
    )
    assert scenario.run().cycles == approx(by_hand(spectrum, name), rel=3e-4)


def test_failure_waits_for_the_overload(unit_beta):
    spectrum = cg.Spectrum(LOAD, [1, 2], [0, 0], [999, 1], duration="2 h")
    result = unit_beta.replace({"loading": spectrum, "material.toughness": 30}).run()
    assert (result.stop_reason, result.cycles % 1000) == ("fracture", 999)
    assert 0 <= result.a / (0.15**2 / math.pi) - 1 < 0.006
    assert (result.passes, result.hours, result.years) == approx(
        (result.cycles / 1000, result.cycles / 500, result.cycles / 500 / 8766)
    )


def test_a_spectrum_goes_through_the_wall_like_constant_amplitude(vessel):
    steady = vessel.run()
    blocks = vessel.replace(loading=cg.Spectrum(cg.Pressure(15), [1, 1], 0.1, [7, 13])).run()
    assert (blocks.cycles, blocks.events[0].cycles) == approx((steady.cycles, steady.events[0].cycles), rel=1e-4)


def test_averaging_and_counting_agree_where_the_two_faces_take_turns():
    spectrum = cg.Spectrum(cg.Bending(100), [1, 0], [0, -0.9], [50, 50])
    scenario = cg.Scenario(
        cg.Plate(0.01), cg.ThroughCrack(0.001), cg.Material(cg.Paris(1e-11, 3)), spectrum, stop=cg.Stop(c=0.004)
    )
    exact = 2 * (0.001**-0.5 - 0.004**-0.5) / (1e-5 * math.pi**1.5 * (1 + 0.9**3) / 2)
    assert [scenario.run().cycles, scenario.replace(growth_increment=1e-5).run().cycles] == approx(
        [exact] * 2, rel=1e-4
    )


def test_a_coarse_increment_is_eulers_rule(unit_beta):
    result = unit_beta.replace({"growth_increment": 0.05, "stop.a": 0.001 * 1.05**40}).run()
    euler = sum(0.05 * a / (1e-11 * (100 * math.sqrt(math.pi * a)) ** 3) for a in 0.001 * 1.05 ** np.arange(40))
    assert result.cycles == approx(euler, rel=1e-4) and any("too long" in w for w in result.warnings)


@pytest.mark.parametrize(
    "changes", [{}, {"growth_increment": 0}, {"retardation": cg.Wheeler(1), "material.yield_strength": 400}]
)
def test_arrest_and_cycle_limits(plate, changes):
    scenario = plate.replace(changes | {"loading": BLOCK})
    assert scenario.replace({"material.law.threshold": 20}).run().stop_reason == "arrest"
    result = scenario.replace(stop=cg.Stop(cycles=12_345)).run()
    assert (result.stop_reason, result.cycles) == ("cycles", 12_345)


def test_an_immense_retarded_life_does_not_hang(plate):
    spectrum = cg.Spectrum(cg.Tension(200), [1, 0.7, 0.6], 0)
    scenario = plate.replace({"loading": spectrum, "retardation": cg.Willenborg(), "material.yield_strength": 450})
    assert scenario.replace({"material.law.C": 1e-19}).run().cycles == approx(1e8 * scenario.run().cycles, rel=1e-3)


def test_progress_and_ctrl_c(plate, monkeypatch, capsys):
    monkeypatch.setattr("crackgrowth.analysis.progress.DELAY", 0)
    endless = plate.replace({"loading": BLOCK, "growth_increment": 0, "material.law.C": 1e-15})
    threading.Timer(1.5, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        endless.run()
    assert "Growing" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: cg.Spectrum(LOAD, [1, 0], [0, 1]), "block 2"),
        (lambda: cg.Spectrum(LOAD, [1, 2], [0, 0, 0]), "same number"),
        (lambda: cg.Spectrum(LOAD, [], []), "no cycle"),
        (lambda: cg.Spectrum(LOAD, 1, 0, -1), "counts"),
        (lambda: cg.Spectrum.from_history(LOAD, [1, math.nan, 2]), "finite"),
        (lambda: cg.Spectrum.from_history(LOAD, [1]), "no cycle"),
    ],
)
def test_bad_spectra(make, message):
    with pytest.raises(cg.InputError, match=message):
        make()
