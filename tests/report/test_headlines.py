"""Each way in which a run can end has its own words, and only a requirement that is met is green."""

import math

import pytest
from scipy import stats

import crackgrowth as cg
from crackgrowth.analysis.intensity.curves import intensity_curve
from crackgrowth.presentation.converting import in_units
from crackgrowth.presentation.figures import count, figure
from crackgrowth.presentation.view import Display

BROKEN = {"crack.a": "8 mm", "crack.c": "200 mm"}
IDLE = {"material.law.threshold": 19}


def conclusion(result):
    return result.to_dict()["conclusion"]["status"], result.summary().splitlines()[0]


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({}, "neutral", "cycles to fracture, leaking after"),
        (BROKEN, "bad", "Fails at the first load"),
        ({"crack.a": "9.4 mm", "crack.c": "25 mm"}, "bad", "Leaks at the first load"),
        (IDLE, "caution", "The crack does not grow"),
        ({"stop": cg.Stop(a="4 mm")}, "neutral", "Reached the stop size, a = 4 mm, after"),
        ({"stop": cg.Stop(a="0.5 mm")}, "caution", "before the first cycle"),
        ({"stop": cg.Stop(time="4 year"), "loading.duration": "1 day"}, "neutral", "Survives 4 years (1,461 cycles)"),
        ({"stop": cg.Stop(cycles=1), "material.toughness": None}, "caution", "Still growing after 1 cycle,"),
    ],
)
def test_a_life(vessel, changes, status, words):
    found, headline = conclusion(vessel.replace(changes).run())
    assert found == status and words in headline and headline.startswith("Life") == (not changes)


def test_a_stop_does_not_hide_a_critical_crack(vessel):
    rare_peak = cg.Spectrum(cg.Pressure("1 bar"), [330, 150], [0, 0], [1, 1e7])
    scenario = vessel.replace({"loading": rare_peak, "growth_increment": 0.01, "stop": cg.Stop(cycles=3.1e5)})
    status, headline = conclusion(scenario.run())
    assert status == "bad" and headline.startswith("Critical under the peak load after")
    assert any("critical under the spectrum" in note for note in scenario.run().warnings)
    assert "If the peak load can come at any time" in " ".join(scenario.replace(stop=None).run().summary().split())


def test_the_end_of_a_beta_table(unit_beta):
    status, headline = conclusion(unit_beta.replace(stop=None).run())
    assert status == "caution" and headline.startswith("Reached the end of the beta table after")


def test_an_assessment(vessel):
    life = cg.assess(vessel, end="leak").cycles
    status, headline = conclusion(cg.assess(vessel, life / 4.005, 4, "leak"))
    assert status == "good" and "survives 4 lifetimes of" in headline
    status, headline = conclusion(cg.assess(vessel, life / 3.9999, 4, "leak"))
    assert status == "bad" and "survives only 3.99 lifetimes" in headline
    status, headline = conclusion(cg.assess(vessel.replace(stop=cg.Stop(a="4 mm")), 100))
    assert status == "caution" and "reached the stop size" in headline
    assert conclusion(cg.assess(vessel.replace(BROKEN))) == ("bad", "Not acceptable today: fails at the first load")


def test_a_verdict(vessel):
    assert conclusion(cg.leak_before_break(vessel)) == ("caution", "Leaks before it breaks")  # it may go unnoticed
    assert conclusion(cg.leak_before_break(vessel, 50)) == ("bad", "Leaks, but without the required margin")
    assert conclusion(cg.leak_before_break(vessel.replace(stop=cg.Stop(cycles=10))))[0] == "neutral"
    breaks = cg.leak_before_break(vessel.replace({"crack.c": "200 mm"}))
    assert conclusion(breaks) == ("bad", "Breaks before it leaks") and "to leak" not in breaks.summary()


def test_a_study(vessel, plate):
    def of(scenario):
        return conclusion(cg.monte_carlo(scenario, {"material.rate_factor": stats.uniform(1, 1)}, 8))

    assert of(vessel.replace(BROKEN)) == ("bad", "Fails at the first load in 8 of 8 samples")
    assert of(vessel.replace(IDLE)) == ("caution", "The crack arrests in 8 of 8 samples")
    assert of(vessel)[1].startswith("Median life") and of(plate)[0] == "caution" and "life" not in of(plate)[1]


def test_the_lengths_before_and_after_breakthrough(vessel):
    rows = " ".join(vessel.run().summary().split())
    assert "surface half length c" in rows.split("last size")[0] and "last size through-wall half length c" in rows


def test_a_corner_crack_has_no_wall(steel):
    loading = cg.ConstantAmplitude(cg.Tension(80))
    text = cg.Scenario(cg.Plate("5 mm", "80 mm"), cg.CornerCrack("1 mm", "1 mm"), steel, loading).run().summary()
    assert "through-thickness length" in text and "wall" not in text and "leak" not in text


def test_figures():
    assert [figure(x, 3) for x in (1410, 99.96, 0.012345, 1.2e-7, -0.0)] == ["1,410", "100", "0.0123", "1.2e-7", "0"]
    assert [count(x) for x in (175824.2, 1.234e10, math.inf)] == ["175,824", "12.3 billion", "unlimited"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("It grows to 25.4 mm at -68.95 MPa.", "It grows to 1 in at -10 ksi."),
        ("from 68.95 to 137.9 MPa, at 20 °C", "from 10 to 20 ksi, at 68 °F"),
        ("it is only 10.99 MPa√m, not 21.98, so", "it is only 10 ksi√in, not 20, so"),
        ("below 2.54e-9 m/cycle, for 1.41e+03 years", "below 1e-7 in/cycle, for 1,410 years"),
        ("The weld's 25.4 mm isn't the wall's", "The weld's 1 in isn't the wall's"),
        ("Give crack_front='25.4 mm', or \"Al's 5 mm\".", None),
        ("Plate.thickness = 10 has no unit, so it means 10 MPa.", None),
        ("Material: Plate of 12 mm", None),
        ("X52 mm, 3 mmol and 4 MPa*m^0.5", None),
    ],
)
def test_measures_in_warnings(text, shown):
    assert in_units(text, Display("in-ksi"), ["Plate of 12 mm"]) == (shown or text)


def test_warnings_are_converted_only_where_they_are_shown(unit_beta):
    result = unit_beta.replace(stop=None).run()
    assert " mm" not in result.summary("in-ksi") and "15.75 in" in result.summary("in-ksi")
    assert "400 mm" in " ".join(result.warnings) and result.to_dict()["warnings"] == result.warnings


def test_a_crack_that_leaks_already_has_no_life_to_a_leak(vessel):
    status, headline = conclusion(cg.assess(vessel.replace(crack=cg.ThroughCrack("5 mm")), 100, end="leak"))
    assert status == "bad" and headline.endswith("none of its life is left")


def test_a_crack_with_one_size_has_no_point_a(vessel):
    assert "K at A = " in intensity_curve(vessel).summary()
    through = intensity_curve(vessel.replace(crack=cg.ThroughCrack("5 mm"))).summary()
    assert "K = " in through and "K at A" not in through
