"""The finite-element models against closed forms, published values and the shipped tables, and the table command."""

import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.special import ellipe

pytest.importorskip("skfem", reason="needs the fe extra")

from crackgrowth.errors import InputError
from crackgrowth.fe import long_crack, solver, surface_crack, tables, through_crack
from crackgrowth.fe.__main__ import SHIPPED, main
from crackgrowth.fe.storage import Journal, write_table

SHARED = Path(__file__).resolve().parents[3] / "shared"


def shipped(name):
    return pd.read_csv(SHIPPED / f"{name}.csv", comment="#")


def reference(name):
    path = SHARED / "reference" / "k" / f"{name}.csv"
    if not path.exists():
        pytest.skip("the reference tables are not beside the repository")
    frame = pd.read_csv(path)
    return frame[frame.flag.isna()]


@pytest.mark.parametrize("a_c", [0.25, 2])
def test_small_embedded_ellipse_is_irwins(a_c):
    result = surface_crack(a_c, 0.03, embedded=True)
    ratio = min(a_c, 1 / a_c)
    deepest = math.sqrt(result.Q) * min(1, 1 / a_c) / ellipe(1 - ratio**2)
    assert result.A.G[0] == pytest.approx(deepest, rel=0.01)
    assert result.B.G[0] == pytest.approx(deepest * math.sqrt(a_c), rel=0.01)


def test_penny_crack_under_quadratic_stress():
    # x^2 = r^2 (1 - cos 2 phi) / 2, and a stress (r/a)^2 cos(n phi) gives 2/pi times 2/3 (n = 0) or 8/15 (n = 2).
    result = surface_crack(1, 0.05, embedded=True)
    scale = 2 / math.pi * math.sqrt(result.Q)
    assert result.A.G[2] == pytest.approx(scale * (1 / 3 + 4 / 15), rel=0.01)
    assert result.B.G[2] == pytest.approx(scale * (1 / 3 - 4 / 15), abs=0.002)


def test_edge_crack_in_a_half_plane():
    assert long_crack(0.001).G[:2] == pytest.approx((1.1215, 0.6829), rel=5e-4)


def test_deep_edge_crack_tends_to_a_ligament_in_bending():
    # K = 3.975 M / b^1.5 as the ligament b vanishes, and M tends to sigma t^2 / 2.
    wide, narrow = (long_crack(1 - b).G[0] * math.sqrt(math.pi * (1 - b)) * b**1.5 for b in (0.05, 0.025))
    assert 2 * narrow - wide == pytest.approx(3.975 / 2, rel=2e-3)


def test_short_through_crack_in_a_thick_wall_is_in_plane_strain():
    # The flat-plate K of a stress linear in x is the local stress times sqrt(pi c).
    result = through_crack(0.01, 10, refine=0.8)
    assert (result.inner.F[0], result.outer.F[0]) == pytest.approx((1, 1), abs=0.03)
    assert (result.inner.F[1], result.outer.F[1]) == pytest.approx((0, 1), abs=0.05)


def test_profiles_are_linear_and_keep_their_sign():
    profiles = [lambda x: 1 - 4 * x + x**3, lambda x: 0.0]
    surface = surface_crack(0.5, 0.4, 5, "outer", refine=0.6, profiles=profiles)
    for point in (surface.A, surface.B, long_crack(0.4, 100, profiles=profiles)):
        assert point.profiles == pytest.approx((point.G[0] - 4 * point.G[1] + point.G[3], 0), abs=1e-5)
    assert surface.A.profiles[0] < 0 < surface.B.profiles[0]


def test_both_solvers_agree():
    if solver.choose("auto") != "pardiso":
        pytest.skip("pypardiso is not installed")
    fast, portable = (surface_crack(1, 0.5, 3, refine=0.5, solver=name) for name in ("pardiso", "scipy"))
    assert pytest.approx(portable.A.G + portable.B.G, rel=1e-7) == fast.A.G + fast.B.G
    # A ring this thin is tens of percent out if round-off in the matrix is not corrected.
    fast, portable = (long_crack(0.95, 1000, refine=0.6, solver=name) for name in ("pardiso", "scipy"))
    assert pytest.approx(portable.G, rel=1e-4) == fast.G


def test_scipy_stands_in_for_a_missing_pardiso(monkeypatch):
    expected = long_crack(0.5, refine=0.5).G
    monkeypatch.setattr(solver, "_pardiso", lambda: None)
    assert pytest.approx(expected, rel=1e-6) == long_crack(0.5, refine=0.5).G
    with pytest.raises(InputError, match="pypardiso"):
        long_crack(0.5, solver="pardiso")


@pytest.mark.parametrize(
    ("name", "node", "how"),
    [
        ("surface-axial-outer", (3.5, 1, 0.42), "fe"),
        ("surface-circumferential-inner", (1, 0.25, 0.6), "shortened"),
        ("long-circumferential-outer", (5, 0.6), "fe"),
        ("long-array", (2, 24, 0.36), "fe"),
        ("through-circumferential", (4, 0.15), "fe"),
    ],
)
def test_a_fresh_run_matches_the_shipped_table(name, node, how, tmp_path):
    table = tables.TABLES[name]
    stored = shipped(name).set_index(list(table.axes)).loc[node]
    *values, fresh_how = table.row(Journal(tmp_path / "journal"), *node)
    assert values == pytest.approx(list(stored[list(table.columns)]), rel=1e-4)
    assert fresh_how == stored.how == how


@pytest.mark.parametrize("name", tables.TABLES)
def test_shipped_table_is_the_full_grid_that_the_command_makes(name):
    table, frame = tables.TABLES[name], shipped(name)
    assert list(frame.columns) == [*table.axes, *table.columns, "how"]
    np.testing.assert_allclose(frame[list(table.axes)], list(pd.MultiIndex.from_product(table.axes.values())))
    assert np.isfinite(frame[list(table.columns)]).all(axis=None)
    assert (frame[[column for column in table.columns if column.endswith("0")]] > 0).all(axis=None)
    constants = re.findall(r"^# (\w+) = (\S+)$", (SHIPPED / f"{name}.csv").read_text(), re.MULTILINE)
    assert {key: float(value) for key, value in constants} == {"format_version": 1, **table.constants}


def test_circumferential_crack_against_chapuliot():
    rows = reference("chapuliot_int").query("Ri_t == 5 and a_c == 0.5 and a_t == 0.6").set_index("point")
    result = surface_crack(0.5, 0.6, 5, "inner", "circumferential")
    for point, tolerance in (("A", 0.015), ("B", 0.03)):
        ours, theirs = getattr(result, point), rows.loc[point]
        assert (ours.G[0], ours.global_bending) == pytest.approx((theirs.G0, theirs.G_global_bending), rel=tolerance)


@pytest.fixture
def small_table(monkeypatch):
    """Shrink a real table to three quick runs, and list the depths that the model is run for."""
    name, calls = "long-axial-inner", []
    monkeypatch.setitem(tables.TABLES, name, replace(tables.TABLES[name], axes={"Ri_t": (2,), "a_t": (0.2, 0.4, 0.6)}))

    def interrupted_once(a_t, *arguments):
        calls.append(a_t)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return long_crack(a_t, *arguments)

    monkeypatch.setattr(tables, "long_crack", interrupted_once)
    return name, calls


def test_command_resumes_after_an_interruption(small_table, tmp_path):
    name, calls = small_table
    path = tmp_path / f"{name}.csv"
    path.write_text("old")
    assert main([name, "--out", str(tmp_path)]) == 130
    assert path.read_text() == "old"
    with (tmp_path / ".journal").open("a") as journal:
        journal.write('\n["run_long 0.6 2 inner axial 1", [2.')

    assert main([name, "--out", str(tmp_path)]) == 0
    assert calls == [0.2, 0.4, 0.6, 0.6]
    assert list(tmp_path.iterdir()) == [path]
    expected = shipped(name).query("Ri_t == 2 and a_t in (0.2, 0.4, 0.6)")
    np.testing.assert_allclose(pd.read_csv(path, comment="#").A3, expected.A3, rtol=1e-5)


def test_a_failed_write_leaves_no_draft(tmp_path):
    (tmp_path / "table.csv").mkdir()
    with pytest.raises(OSError):
        write_table(tmp_path / "table.csv", [], ["x"], [[1.0]])
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]


def test_command_reports_bad_arguments(tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["long-axial", "--out", str(tmp_path)])
    assert "no table 'long-axial'" in capsys.readouterr().err
    (tmp_path / "file").touch()
    assert main(["long-array", "--out", str(tmp_path / "file")]) == 1
    assert "cannot use" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("model", "arguments", "message"),
    [
        (surface_crack, {"a_c": 0, "a_t": 0.5}, "a_c is 0"),
        (surface_crack, {"a_c": 1, "a_t": 1}, "a_t is 1"),
        (surface_crack, {"a_c": 1, "a_t": math.nan}, "a_t is nan"),
        (surface_crack, {"a_c": "1", "a_t": 0.5}, "a_c is '1'"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "radius_ratio": -2}, "radius_ratio is -2"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "side": "top"}, "side = 'top' is not known. Choose from: inner, outer"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "refine": 50}, "refine is 50"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "solver": "mumps"}, "solver = 'mumps'"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "radius_ratio": 5, "embedded": True}, "needs a plate"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "profiles": np.exp}, "list of functions"),
        (surface_crack, {"a_c": 1, "a_t": 0.5, "profiles": [math.exp]}, r"profiles\[0\] must turn an array"),
        (surface_crack, {"a_c": 0.1, "a_t": 0.5, "radius_ratio": 1, "orientation": "circumferential"}, "long_crack"),
        (long_crack, {"a_t": 0.5, "profiles": [lambda x: x * math.inf]}, "not finite"),
        (long_crack, {"a_t": 0.5, "count": 2}, "must be 1 except"),
        (long_crack, {"a_t": 0.5, "radius_ratio": 2, "count": 2.5}, "whole number"),
        (long_crack, {"a_t": 0.5, "orientation": "hoop"}, "orientation = 'hoop'"),
        (through_crack, {"length": 1, "radius_ratio": 10, "orientation": "circumferential"}, "length is 1"),
        (through_crack, {"length": 1, "radius_ratio": math.inf}, "radius_ratio is inf"),
    ],
)
def test_bad_input_is_named(model, arguments, message):
    with pytest.raises(InputError, match=message):
        model(**arguments)
