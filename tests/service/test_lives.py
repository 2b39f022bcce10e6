"""Lives that would be too long without a word."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth import ConstantAmplitude as CA


def says(result, *words):
    return any(all(word in note for word in words) for note in result.warnings)


def in_every_analysis(scenario, path, value, *words):
    """Whether a single run, a study, a sweep and a report all give the warning."""
    result, study = scenario.run(), cg.monte_carlo(scenario, {path: stats.uniform(value, value / 1000)}, 4)
    texts = cg.sweep(scenario, path, [value]).warnings[0], " ".join(result.to_dict()["warnings"])
    return says(result, *words) and says(study, *words) and all(word in text for word in words for text in texts)


def test_the_readmes_vessel_has_no_warning():
    steel = cg.load_material("bs7910-steel-air", yield_strength=360, ultimate_strength=510, toughness=120)
    scenario = cg.Scenario(cg.Cylinder(0.1, 0.01), cg.SurfaceCrack(0.001, 0.002), steel, CA(cg.Pressure(20), R=0.1))
    assert scenario.run().warnings == []
    assert cg.monte_carlo(scenario, {"crack.a": stats.lognorm(0.1, scale=1e-3)}, 200).warnings == []


def test_a_new_toughness_replaces_the_others():
    name, path = "7075-t651-plate-lt", "material.toughness"
    scenario = cg.Scenario(
        cg.Plate(0.05, 0.6), cg.SurfaceCrack(0.005, 0.01), cg.load_material(name), CA(cg.Tension(200))
    )
    assert scenario.replace(material=cg.load_material(name, toughness=10)).run().cycles == 0
    assert scenario.replace({path: 10}).run().cycles == cg.sweep(scenario, path, [10]).cycles[0] == 0
    assert not cg.monte_carlo(scenario, {path: stats.uniform(9, 2)}, 4).lives.any()


def sheet(counts, retardation):
    return cg.Scenario(
        cg.Plate(0.005, 0.3),
        cg.ThroughCrack(0.003),
        cg.load_material("2024-t3-sheet-lt"),
        cg.Spectrum(cg.Tension(70), [1, 1.9], 0, counts),
        retardation=retardation,
        stop=cg.Stop(c=0.02),
    )


@pytest.mark.parametrize("model", [cg.Willenborg(), cg.Wheeler(1.3), cg.Closure(0.3)])
def test_a_fraction_of_an_overload_is_a_rare_one(model):
    cycles = sheet([500, 0.01], model).run().cycles
    assert cycles == sheet([50_000, 1], model).run().cycles
    assert model != cg.Willenborg() or cycles == approx(219_758, rel=1e-4)


@pytest.mark.parametrize(
    ("model", "cycles"),
    [
        (cg.Willenborg(), 715_469),
        (cg.Willenborg(threshold=3, zone="plane stress"), 264_714),
        (cg.Willenborg(threshold=3, zone="plane-strain"), 189_575),
    ],
)
def test_zones_by_name_with_the_unretarded_life_beside(model, cycles):
    result, plain = sheet([10_000, 1], model).run(), sheet([10_000, 1], None).run().cycles
    assert (result.cycles, result.unretarded_cycles) == (approx(cycles, rel=1e-4), approx(plain))
    assert f"{plain:,.0f}" in str(result)


def test_studies_and_sweeps_show_the_unretarded_life():
    scenario, plain = sheet([10_000, 1], cg.Willenborg()), sheet([10_000, 1], None).run().cycles
    assert cg.sweep(scenario, "crack.c", [0.003]).unretarded_cycles[0] == approx(plain)
    assert "without retardation" in str(cg.monte_carlo(scenario, {"crack.c": stats.uniform(0.003, 1e-4)}, 3))


def test_a_peak_after_the_transients_last_time(steel):
    given = cg.Cylinder(0.5, 0.02), cg.SurfaceCrack(0.002, 0.004), steel
    with pytest.warns(cg.RangeWarning, match="after the transient's last time"):
        short = cg.transient_response(*given, cg.Transient([0, 5e-5, 1e-4], [0, 20, 0]))
    long = cg.transient_response(*given, cg.Transient([0, 5e-5, 1e-4, 7e-4], [0, 20, 0, 0]))
    assert short.history.K_A.max() == approx(long.history.K_A.max(), rel=0.01)


def test_a_crack_that_only_waits_for_the_peak():
    loading = cg.Spectrum(cg.Tension(200), [1, 0.15], 0, [1, 1e7])
    scenario = cg.Scenario(cg.Plate(0.025, 1), cg.ThroughCrack(0.005), cg.load_material("7075-t651-plate-lt"), loading)
    result = scenario.run()
    (note,) = (note for note in result.warnings if "peak load" in note)
    assert result.cycles == approx(1_052_281, rel=1e-4)
    assert float(note.split("from ")[1].split()[0].replace(",", "")) == approx(306_208, rel=1e-3)
    assert in_every_analysis(scenario, "crack.c", 0.005, "peak load")


def test_the_cycle_between_two_blocks(weldable):
    loading = cg.Spectrum(cg.Tension(150), [1, 0.1], [0.9, 0], [10, 10])
    scenario = cg.Scenario(cg.Plate(0.02), cg.SurfaceCrack(0.001, 0.002), weldable(120), loading)
    assert scenario.run().cycles == math.inf and in_every_analysis(scenario, "crack.a", 0.001, "between", "0 to 1")
    added = cg.Spectrum(cg.Tension(150), [1, 0.1, 1], [0.9, 0, 0], [10, 10, 1])
    counted = cg.Spectrum.from_history(cg.Tension(150), [1, 0.9, 1, 0, 0.1, 0])
    assert not any(says(scenario.replace(loading=whole).run(), "between") for whole in (added, counted))


def test_hydrogen_at_another_pressure_than_the_loads(vessel):
    steel = cg.load_material("cc2938-hydrogen", pressure=15, yield_strength=360, ultimate_strength=510, toughness=120)
    scenario = vessel.replace(material=steel)
    assert not says(scenario.run(), "hydrogen")
    assert in_every_analysis(scenario.replace({"material.law.pressure": 2}), "crack.a", 0.001, "hydrogen", "15 MPa")
    swept = cg.sweep(scenario, "loading.load.internal", [10, 20])
    assert ["hydrogen" in text for text in swept.warnings] == [False, True]
    assert says(cg.monte_carlo(scenario, {"loading.load.internal": stats.uniform(10, 10)}, 20), "hydrogen")
    assert says(scenario.replace(steady=cg.Pressure(4)).run(), "hydrogen", "19 MPa")
    assert says(scenario.replace({"material.law.pressure": 12}, steady=cg.Pressure(0, 4)).run(), "hydrogen", "15 MPa")
    for change in ({"material.law.pressure": 150}, {"material.ultimate_strength": 1100}):
        assert says(scenario.replace(change).run(), "range of ASME Code Case 2938")


def test_a_beta_crack_stops_at_the_edge_of_its_plate(unit_beta):
    scenario = unit_beta.replace(body=cg.Plate(0.01, 0.04), stop=cg.Stop(a=0.1))
    assert scenario.run().a == approx(0.04) and in_every_analysis(scenario, "crack.a", 0.001, "BetaCrack", "width")
    assert says(unit_beta.replace(body=cg.Cylinder(0.1, 0.005)).run(), "beyond the wall")


def test_the_default_criterion_gives_the_diagrams_life_where_that_is_much_shorter(weldable):
    scenario = cg.Scenario(cg.Plate(0.01), cg.ThroughCrack(0.01), weldable(120), CA(cg.Tension(350)))
    on_diagram = scenario.replace(criterion="bs7910").run()
    assert on_diagram.cycles < 0.7 * scenario.run().cycles
    assert says(scenario.run(), f"{on_diagram.cycles:,.0f} cycles")
    assert in_every_analysis(scenario, "crack.c", 0.01, "BS 7910's assessment diagram")
    assert on_diagram.warnings == scenario.replace(criterion="lefm").run().warnings == []


def test_inputs_that_change_nothing_are_reported(vessel):
    vary = {"material.density": stats.uniform(7000, 1000), "crack.a": stats.uniform(0.001, 0.001)}
    study = cg.monte_carlo(vessel, vary, 30)
    assert says(study, "material.density", "unused") and not says(study, "crack.a", "unused")
    swept = cg.sweep(vessel, {"material.density": [7000, 8000], "crack.a": [0.001, 0.002]})
    assert swept.warnings.str.contains("material.density is unused").all()
    assert not swept.warnings.str.contains("crack.a").any()
    axes = cg.plot_sweep(swept).axes[0]
    assert "4 of 4 cases have warnings" in axes.get_title("left") + axes.get_title() and np.ptp(swept.cycles) > 0


def test_retardation_is_doubted_after_underloads_and_where_it_is_huge():
    scenario = sheet([5000, 1], cg.Willenborg())
    assert not says(scenario.run(), "Without retardation")
    undone = scenario.replace(loading=cg.Spectrum(cg.Tension(70), [1, 1.9, 1], [0, 0, -3], [5000, 1, 1])).run()
    assert says(undone, f"{undone.unretarded_cycles:,.0f} cycles", "compressive")
    assert says(scenario.replace({"loading.maxima": [1, 2.4]}).run(), "Without retardation")


def test_a_leak_that_the_diagram_makes_a_break(weldable):
    scenario = cg.Scenario(
        cg.Cylinder(0.1, 0.01), cg.SurfaceCrack(0.001, 0.002), weldable(80), CA(cg.Pressure(20), R=0.1)
    )
    assert cg.leak_before_break(scenario).verdict == "break"
    assert in_every_analysis(scenario, "crack.a", 0.001, "breaks without leaking")


@pytest.mark.parametrize(
    ("changes", "path", "distribution"),
    [
        ({"material.rate_factor": 10}, "material.rate_factor", stats.lognorm(0.3)),
        ({}, "loading.load.internal", stats.norm(2.18, 0.05)),
        ({}, "body.thickness", stats.norm(0.375, 0.015)),
    ],
)
def test_values_far_from_the_scenarios_own_are_queried(vessel, changes, path, distribution):
    assert says(cg.monte_carlo(vessel.replace(changes), {path: distribution}, 20), path, "replaces")
    assert changes or "State their units" in cg.sweep(vessel, path, [distribution.median()]).warnings[0]


def test_a_sweep_of_the_aspect_and_a_misspelt_option(vessel):
    swept = cg.sweep(vessel, {"crack.a": ["2 mm"], "crack.a/c": [0.25]})
    assert swept.cycles[0] == vessel.replace(crack=cg.SurfaceCrack(0.002, 0.008)).run().cycles
    for call in (lambda **o: cg.sweep(vessel, "crack.a", [0.001], lbb=o), lambda **o: cg.verdict_map(vessel, **o)):
        with pytest.raises(cg.InputError, match="Did you mean 'length_margin'"):
            call(lenght_margin=2)


def test_a_fitted_law_knows_its_data():
    panel, crack, test = cg.Plate(0.0025), cg.ThroughCrack(0.009), CA(cg.Tension(60), R=0.1)
    sizes = np.linspace(0.009, 0.04, 20)
    cycles = 45_000 * (sizes[0] ** -0.5 - sizes**-0.5)
    fit = cg.fit_law(cg.growth_rates(cycles, sizes, panel, crack, test))
    scenario = cg.Scenario(panel, crack, fit.material(), test, stop=cg.Stop(c=0.04))
    assert not says(scenario.run(), "fitted to")
    raised = scenario.replace({"loading.R": 0.8}).run()
    assert says(raised, "R is above the 0.1") and says(raised, "ΔK is outside")
    with pytest.warns(cg.RangeWarning, match="one specimen"):
        assert fit.rate_factor.median() == approx(1)
    delayed = cycles + cycles[-1] * (cycles > 0)
    assert says(cg.fit_law(cg.growth_rates(delayed, sizes, panel, crack, test, method="polynomial")), "delay")


def test_values_that_are_ambiguous_in_plants():
    with pytest.warns(cg.UnitWarning, match="threshold"):
        cg.load_material("bs7910-steel-air", threshold=63)
    with pytest.raises(cg.InputError, match="fraction needs its unit"):
        cg.Plate("3/8")
    leak = cg.Leak(cg.Liquid(850, "1 cP"), friction=0)
    with pytest.raises(cg.InputError, match="42 gallons"):
        cg.Detection(leak, "100 bbl/day")
    assert cg.Detection(leak, "100 oil_barrel/day").rate == approx(850 * 4200 * 231 * 0.0254**3 / 86400)
