import math

import numpy as np
import pytest
from pytest import approx

import crackgrowth as cg

INCH, KSI = 0.0254, 6.894757293168361
K_US = KSI * math.sqrt(INCH)


def test_paris_walker_and_forman():
    assert cg.Paris(1e-11, 3, threshold=4).rate([3.9, 10], 0.5) == approx([0, 1e-8], abs=1e-20)
    assert cg.Paris(1e-11, 3).rate(20, -1) * 1e8 == approx(1)
    assert cg.Walker(1e-11, 3, 0.6, 0.2).rate(10, [0.5, -1]) * 1e8 == approx([0.5**-1.2, 2**-2.4])
    assert cg.Forman(5e-9, 2.9, 60).rate(10, 0.2) * 1e9 == approx(5 * 10**2.9 / 38)
    assert cg.Forman(5e-9, 2.9, 60).rate(50, 0.2) == math.inf
    assert cg.Forman(5e-9, 2.9, 60, units="in-ksi").rate(10 * K_US, 0.2) / INCH * 1e9 == approx(5 * 10**2.9 / 38)


def test_published_thresholds_of_7075():
    law = cg.load_material("7075-t651-plate-lt").law
    ratios, expected = [-1, 0, 0.1, 0.4, 0.7], [2.916, 1.732, 1.582, 1.179, 0.885]
    assert law.threshold(ratios) / K_US == approx(expected, abs=6e-4)
    assert np.all(law.rate(np.array(expected) * K_US * 0.998, ratios) == 0)
    assert np.all(law.rate(np.array(expected) * K_US * 1.002, ratios) > 0)
    assert law.threshold(0, size="0.0015 in") / K_US == approx(1.732 / math.sqrt(2), abs=6e-4)


def test_the_two_threshold_forms():
    assert cg.Nasgro(1e-10, 3, DK0=2.5, Cth=2).threshold(0) == approx(2.5)
    assert cg.Nasgro(1e-10, 3, DK1=1.0, Cth=2).threshold(0.9999) == approx(1.0, rel=1e-3)
    capped = cg.Nasgro(1e-10, 3, DK0=2.5, Cth=2, Rcl=0.4)
    assert capped.threshold(0.8) == capped.threshold(0.4) < capped.threshold(0.3)


@pytest.mark.parametrize("R", [-3, -1, 0, 0.3, 0.8])
def test_nasgro_as_written(R):
    a0, a1 = (0.825 - 0.85 + 0.05 * 6.25) * math.cos(math.pi * 0.15) ** 0.4, (0.415 - 0.071 * 2.5) * 0.3
    a3 = 2 * a0 + a1 - 1
    f = max(R, a0 + a1 * R + (1 - a0 - a1 - a3) * R**2 + a3 * R**3) if R >= 0 else a0 + a1 * max(R, -2)
    threshold = 2 / ((1 - f) / ((1 - a0) * (1 - R))) ** (1 + 0.2 * R)
    expected = (10 * (1 - f) / (1 - R)) ** 3 * (1 - threshold / 10) ** 0.25 / (1 - 10 / (1 - R) / 80) ** 0.7
    assert cg.Nasgro(1e-10, 3, 0.25, 0.7, DK0=2, Cth=0.2, alpha=2.5, Kc=80).rate(10, R) * 1e10 == approx(expected)


@pytest.mark.parametrize(
    ("name", "inches", "kc"), [("2024-t3-sheet-lt", 0.1, 74.3), ("7075-t651-plate-lt", 0.45, 49.9)]
)
def test_toughness_against_thickness(name, inches, kc):
    material = cg.load_material(name)
    assert material.toughness_at(inches * INCH) / K_US == approx(kc, abs=0.06)
    loading = cg.ConstantAmplitude(cg.Tension(60))
    result = cg.Scenario(cg.Plate(inches * INCH), cg.ThroughCrack("5 mm"), material, loading).run()
    assert (result.stop_reason, result.c) == ("fracture", approx((kc * K_US / 60) ** 2 / math.pi, rel=3e-3))


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
def test_a_table_of_walkers_law_is_walkers_law():
    walker, rates, ratios = cg.Walker(1e-11, 3, 0.6), np.array([1e-10, 1e-8, 1e-6]), np.array([0.1, 0.3, 0.6])
    table = cg.Tabular(rates, np.outer((rates / 1e-11) ** (1 / 3), (1 - ratios) ** 0.4), ratios)
    for R in (-2, 0, 0.2, 0.45, 0.9):
        assert table.rate([12, 300], R) == approx(walker.rate([12, 300], R), rel=1e-9, abs=0)
    assert table.rate(1, 0.3) == 0


def test_leaving_a_table_is_said(unit_beta):
    table = cg.Tabular([1e-11, 1e-8], [1, 10])
    with pytest.warns(cg.RangeWarning, match="above the rate table"):
        table.rate(20)
    warnings = unit_beta.replace({"material.law": table, "loading.R": 0.1}).run().warnings
    assert any("above the rate table" in w for w in warnings) and any("R is outside" in w for w in warnings)


@pytest.mark.parametrize(
    ("dk", "R", "expected"),
    [
        (62, 0, 0),
        (100, 0.1, 4.37e-26 * 100**8.16),
        (500, 0.1, 6.77e-13 * 500**2.88),
        (100, 0.5, 2.1e-17 * 100**5.1),
        (500, 0.7, 1.29e-12 * 500**2.88),
    ],
)
def test_bs7910(dk, R, expected):
    assert cg.load_material("bs7910-steel-air").law.rate(f"{dk} N/mm^1.5", R) * 1e3 == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("name", "dk", "R", "expected"),
    [
        ("carbon", 20, 0.5, 2e-10 * (20 * 2.88 / 2.38) ** 3.07),
        ("carbon", 20, -1, 2e-10 * 10**3.07),
        ("carbon", 2.99, 0.5, 0),
        ("carbon", 1.79, 0.95, 0),
        ("high-strength", 5.6, 0, 1.95e-10 * 5.6**3.26),
        ("high-strength", 20, 0.5, 1.95e-10 * 2.765 * 20**3.26),
        ("high-strength", 20, -1, 1.95e-10 * 12**3.26),
        ("austenitic", 5, 0.9, 1.1e-10 * (57.97 * 0.9 - 43.35) * 5**3.3),
        ("austenitic", 5, 0.5, 1.1e-10 * 1.9 * 5**3.3),
    ],
)
def test_kd430(name, dk, R, expected):
    assert cg.load_material(f"kd430-{name}-steel").law.rate(dk * K_US, R) / INCH == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("dk", [2, 9, 30])
def test_hydrogen(dk):
    def fugacity(p):
        return p * math.exp(15.84 * p / (8.314 * 300))

    low = 3.5e-14 * (1 + 0.4286 * 0.3) / 0.7 * dk**6.5 * math.sqrt(0.2 * fugacity(20) / fugacity(106))
    expected = max(6.89e-12 * dk**3, min(low, 1.5e-11 * 1.6 / 0.7 * dk**3.66))
    law = cg.load_material("cc2938-hydrogen", pressure="200 bar", temperature="300 K", fraction=0.2).law
    assert law.rate(dk, 0.3) == approx(expected, rel=1e-9, abs=0)


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
@pytest.mark.parametrize("name", cg.list_materials())
def test_no_shipped_law_is_negative_or_nan_for_any_cycle(name):
    R = np.concatenate([-np.geomspace(1e-9, 1e18, 200), [0], 1 - np.geomspace(1e-15, 1, 100)])
    law = cg.load_material(name, toughness=70).law
    for size in (1e-9, 1e-3, None):
        assert np.all(law.rate(np.geomspace(1e-9, 900, 100)[:, None], R, size) >= 0)
