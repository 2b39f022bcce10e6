"""Comparisons with references that are constructed from the closed form of Paris's law."""

import numpy as np
import pandas as pd
import pint
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.cli import main


def reference(beta=1.0, C=1e-11):
    a = np.geomspace(0.001, 0.01, 25)
    dk = 100 * beta * np.sqrt(np.pi * a)
    cycles = 2 * (a[0] ** -0.5 - a**-0.5) / (C * (100 * beta) ** 3 * np.pi**1.5)
    return pd.DataFrame({"cycles": cycles, "a": a, "beta": beta, "dK": dk, "dadN": C * dk**3})


@pytest.mark.parametrize("drop", [[], ["dK"], ["beta", "dadN"]])
@pytest.mark.parametrize(
    ("beta", "speed", "cause"), [(1, 1, "none"), (1.1, 1, "K"), (1, 1.5, "rate"), (1.1, 1.1**-3, "both")]
)
def test_the_cause_of_a_mismatch(unit_beta, beta, speed, cause, drop):
    comparison = cg.compare(unit_beta.run(), reference(beta, speed * 1e-11).drop(columns=drop))
    assert comparison.cause == cause
    assert (comparison.life_ratio, comparison.k_effect, comparison.rate_effect) == approx(
        (beta**3 * speed, beta**3, speed), rel=1e-5
    )


def test_sizes_alone(unit_beta):
    comparison = cg.compare(unit_beta.run(), reference(1.1)[["cycles", "a"]][:13])
    assert (comparison.cause, comparison.common_ratio) == ("unknown", approx(1.1**3, rel=1e-3))
    assert "end apart" in comparison.warnings[0]


def test_runs_that_end_differently(unit_beta):
    assert cg.compare(unit_beta.replace({"stop.a": "4 mm"}).run(), reference()).cause == "end"
    assert cg.compare(unit_beta.replace({"material.law.threshold": 30}).run(), reference()).cause == "rate"


def test_a_saved_history_compares_as_equal(vessel, tmp_path):
    result = vessel.run()
    result.save(tmp_path, "in-ksi")
    for source in (tmp_path / "history.csv", result.history):
        comparison = cg.compare(result, source)
        assert (comparison.life_ratio, comparison.cause) == (approx(1), "none")
        assert comparison.table[["diff_dK_A", "diff_dK_B"]].abs().max().max() < 1e-6
    assert len(comparison.plot().axes) == 3


def test_an_out_file_and_the_exit_status(tmp_path, capsys):
    rows = reference(1.01)
    lines = (
        f"C Crack size= {r.a * 1e3:.6f} Beta= {r.beta} Delta k={r.dK * 1000**0.5:.5e}\n"
        f"Max stress 100, r = 0, {r.cycles:.0f} Cycles\n"
        for r in rows.itertuples()
    )
    (tmp_path / "run.out").write_text("".join(lines))
    (tmp_path / "case.py").write_text(
        "import crackgrowth as cg\nscenario = cg.Scenario(cg.Plate(0.01), cg.ThroughCrack(0.001),"
        "cg.Material(cg.Paris(1e-11, 3)), cg.ConstantAmplitude(cg.Tension(100)), stop=cg.Stop(c=0.01))"
    )
    command = [
        "compare",
        str(tmp_path / "case.py"),
        str(tmp_path / "run.out"),
        "--reference-units",
        "mm-MPa",
        "--out",
        str(tmp_path / "out"),
    ]
    assert main([*command, "--tolerance", "5%"]) == 0
    assert cg.load_result(tmp_path / "out")["k_effect"] == approx(1.01**3, rel=1e-4)
    assert main([*command, "--no-save", "--tolerance", "0.02"]) == 1
    assert main([*command, "--no-save", "--tolerance", "5%", "--afgrow-increment"]) == 1
    (tmp_path / "run.out").write_text("Results\nSize is 4 after 100\n")
    assert main(command) == 2
    error = capsys.readouterr().err
    assert "Size is 4" in error and "plain table" in error


@pytest.mark.parametrize("offset", [3_000, 500_000, 5e7])
def test_a_counter_that_does_not_start_at_zero(unit_beta, tmp_path, offset):
    result, late = unit_beta.run(), reference().assign(cycles=lambda rows: rows.cycles + offset)
    late.to_csv(tmp_path / "late.csv", index=False)
    for source in (late, tmp_path / "late.csv"):
        comparison = cg.compare(result, source, "m-MPa")
        assert (comparison.life_ratio, comparison.cause) == (approx(1, rel=1e-5), "none")
        assert comparison.cycle_offset == comparison.to_dict()["cycle_offset"] == approx(offset)
        assert comparison.table.diff_a.abs().max() < 1e-3
        assert "offset was removed" in comparison.warnings[0]
    assert comparison.plot().axes[0].lines[1].get_xdata() == approx(reference().cycles.to_numpy(), abs=1e-3)


@pytest.mark.parametrize("first", [1.004e-3, 1.1e-3, 4e-3])
@pytest.mark.parametrize("speed", [0.2, 1, 5])
def test_a_reference_without_its_first_row_is_not_shifted(unit_beta, first, speed):
    a = np.geomspace(first, 0.01, 25)
    cycles = 2 * (0.001**-0.5 - a**-0.5) / (speed * 1e-11 * 100**3 * np.pi**1.5)
    comparison = cg.compare(unit_beta.run(), pd.DataFrame({"cycles": cycles, "a": a}))
    assert (comparison.life_ratio, comparison.cycle_offset) == (approx(speed, rel=1e-5), 0)
    assert not any("units" in text for text in comparison.warnings)


def test_a_reference_of_quantities(unit_beta):
    Q, rows = pint.UnitRegistry().Quantity, reference()
    columns = {"cycles": [Q(n, "cycle") for n in rows.cycles], "a": [Q(a / 0.0254, "inch") for a in rows.a]}
    comparison = cg.compare(unit_beta.run(), pd.DataFrame(columns, dtype=object), "mm-MPa")
    assert (comparison.life_ratio, comparison.common_ratio) == approx((1, 1), rel=1e-3)


def test_a_late_counter_with_a_larger_crack_is_queried(unit_beta):
    comparison = cg.compare(unit_beta.run(), reference().assign(cycles=lambda rows: rows.cycles + 5e6)[1:])
    assert (comparison.cycle_offset, comparison.common_ratio) == (0, approx(1, rel=1e-3))
    assert "go by common_ratio" in comparison.warnings[0]
