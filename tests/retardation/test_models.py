"""The retardation models against plain loops."""

import math

import pytest
from pytest import approx

import crackgrowth as cg

LOAD = cg.Tension(100)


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


def test_an_immense_retarded_life_does_not_hang(plate):
    spectrum = cg.Spectrum(cg.Tension(200), [1, 0.7, 0.6], 0)
    scenario = plate.replace({"loading": spectrum, "retardation": cg.Willenborg(), "material.yield_strength": 450})
    assert scenario.replace({"material.law.C": 1e-19}).run().cycles == approx(1e8 * scenario.run().cycles, rel=1e-3)
