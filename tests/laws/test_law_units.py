"""Laws in mm/cycle with K in MPa√m, and the warning for constants in the wrong units."""

import warnings

import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg

MIXED = "mm-MPa-sqrt-m"
LAWS = {
    "paris": lambda f, **units: cg.Paris(1.65e-11 * f, 3, threshold=2, **units),
    "walker": lambda f, **units: cg.Walker(1e-11 * f, 3, 0.5, **units),
    "forman": lambda f, **units: cg.Forman(8e-10 * f, 2.9, 95, **units),
    "nasgro": lambda f, **units: cg.Nasgro(1e-10 * f, 3, 0.5, 0.5, DK0=3, Kc=80, a0="0.04 mm", **units),
    "tabular": lambda f, **units: cg.Tabular([1e-11 * f, 7e-9 * f, 1e-6 * f], [5, 10, 50], 0.1, **units),
    "piecewise": lambda f, **units: cg.Piecewise([cg.Branch(7e-17 * f, 8), cg.Branch(1e-11 * f, 2.9)], **units),
    "hydrogen": lambda f, **units: cg.Hydrogen([cg.Branch(1.5e-11 * f, 3.66)], pressure=20, **units),
}

pytestmark = pytest.mark.filterwarnings("error::crackgrowth.UnitWarning")


@pytest.mark.parametrize("make", LAWS.values(), ids=LAWS)
def test_the_same_law_in_millimetres(make, tmp_path):
    material = cg.Material(make(1000, units=MIXED), toughness=60)
    loaded = cg.load_material(cg.save_material(material, tmp_path / "m.toml"))
    assert loaded.toughness == 60
    assert loaded.law.rate(12, 0.1, "1 mm") == approx(make(1).rate(12, 0.1, "1 mm"), rel=1e-9, abs=0)


@pytest.mark.parametrize("make", LAWS.values(), ids=LAWS)
def test_a_factor_of_a_thousand_is_queried(make):
    with pytest.warns(cg.UnitWarning, match=f"implausibly fast.*{MIXED}"):
        make(1000)
    with pytest.warns(cg.UnitWarning, match="implausibly slow.*'m-MPa'"):
        make(1, units=MIXED)


def test_the_root_of_a_thousand_is_queried():
    with pytest.warns(cg.UnitWarning, match="fast"):
        cg.Paris(1.65e-8, 3, units="mm-MPa")
    with pytest.warns(cg.UnitWarning, match="slow"):
        cg.Paris(5.21e-13, 3)  # BS 7910's constant for mm and N/mm^1.5


def test_no_shipped_material_is_queried():
    assert not any(cg.load_material(name).law.notes for name in cg.list_materials())


def test_the_doubt_reaches_results_and_warns_once(unit_beta):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        scenario = unit_beta.replace(material=cg.Material(cg.Paris(1e-14, 3)))
        study = cg.monte_carlo(scenario, {"material.law.m": stats.uniform(2.9, 0.2)}, 20, progress=False)
        result = scenario.run()
    assert [w.category for w in caught] == [cg.UnitWarning]
    assert all(any("implausibly slow" in text for text in found.warnings) for found in (study, result))
