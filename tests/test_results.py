"""Printing, plotting, saving and the command line."""

import json
import os
import shutil
import subprocess
import sys

import numba
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.cli import main
from crackgrowth.kernels import entry, jit


def test_summary_and_plot(plate):
    result = plate.run()
    assert "175,824 cycles" in str(result) and "a = 8 mm" in repr(result) and "175,824" in result._repr_html_()
    assert "a = 0.315 in" in result.summary("in-ksi")
    growth, rates, front = result.plot().axes
    assert growth.lines[0].get_xydata()[-1] == approx([result.cycles, 8])
    assert rates.get_yscale() == "log" and front.lines[-1].get_ydata().max() == approx(8)


@pytest.mark.parametrize("changes", [{"material.law.threshold": 50}, {"material.toughness": 1}])
def test_results_without_growth_can_be_saved(plate, tmp_path, changes):
    result = plate.replace(changes).run()
    result.save(tmp_path)
    assert float(cg.load_result(tmp_path)["cycles"]) == result.cycles


def test_save_and_load(plate, tmp_path):
    result = plate.replace({"material.name": "<script>alert(1)</script>"}).run()
    result.save(tmp_path, "in-ksi")
    saved = cg.load_result(tmp_path)
    assert (saved["cycles"], saved["version"], saved["warnings"]) == (result.cycles, cg.__version__, result.warnings)
    assert saved["inputs"]["crack"] == {
        "type": "SurfaceCrack",
        "a": 0.001,
        "c": 0.002,
        "side": "inner",
        "orientation": "axial",
    }
    assert saved["tables"]["history"]["a [in]"].iloc[-1] == approx(8 / 25.4)
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script>" not in report and "&lt;script&gt;" in report and "http" not in report.split("base64")[0]


def test_a_version_1_result_opens(tmp_path):
    index = {"format": "crackgrowth-result", "format_version": 1, "cycles": 5.0, "files": ["history.csv"]}
    (tmp_path / "result.json").write_text(json.dumps(index))
    (tmp_path / "history.csv").write_text("cycles,a [mm]\n0,1\n5,2\n")
    assert list(cg.load_result(tmp_path)["tables"]["history"]["a [mm]"]) == [1, 2]


@pytest.mark.parametrize("name", ["history.csv", "result.json"])
def test_saving_spares_the_users_files(plate, tmp_path, name):
    result = plate.run()
    assert result.save(tmp_path / "twice") == result.save(tmp_path / "twice")
    (tmp_path / name).write_text("[1]")
    with pytest.raises(cg.InputError, match=name):
        result.save(tmp_path)
    assert (tmp_path / name).read_text() == "[1]"


def test_the_main_job(root, tmp_path):
    command = [
        sys.executable,
        "-m",
        "crackgrowth",
        "run",
        root / "scenarios/pressure_vessel.py",
        "--json",
        "--out",
        tmp_path,
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["cycles"] == cg.load_result(tmp_path)["cycles"] > 0
    assert {"a-N.png", "dadN-dK.png", "history.csv", "report.html"} <= {path.name for path in tmp_path.iterdir()}


def test_compilation_is_announced_and_cached(tmp_path):
    command = [sys.executable, "-c", "import crackgrowth; crackgrowth.rainflow([0, 1])"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    runs = [subprocess.run(command, capture_output=True, text=True, check=True, env=environment) for _ in range(2)]
    assert ["compiling" in run.stderr for run in runs] == [True, False]


def test_other_peoples_numba_code_is_left_alone():
    @numba.experimental.jitclass([("x", numba.float64)])
    class Box:
        def __init__(self):
            self.x = 2.0

    assert Box().x == 2


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 1", "must define `scenario"),
        ("x = (", "line 2: not valid Python"),
        ("cg.Plate(-1)", "line 2: Plate.thickness"),
        ("cg.Cylindre", "Did you mean 'Cylinder'"),
        ("cg.Plate(thicknes=1)", "Did you mean 'thickness'"),
        ("1 / 0", "ZeroDivisionError"),
    ],
)
def test_bad_scenario_files(tmp_path, capsys, source, message):
    (tmp_path / "bad.py").write_text("import crackgrowth as cg\n" + source)
    assert main(["run", str(tmp_path / "bad.py")]) == 2
    error = capsys.readouterr().err
    assert message in error and "Traceback" not in error


def test_materials_commands(tmp_path, capsys):
    assert main(["materials", "list"]) == main(["materials", "show", "7075-t651-plate-lt", "--units", "in-ksi"]) == 0
    shown = capsys.readouterr().out
    assert "kd430-carbon-steel" in shown and "yield_strength = 75 ksi" in shown and "DOT/FAA" in shown
    plot = ["materials", "plot", "bs7910-steel-air", "--out", str(tmp_path / "law.png")]
    assert [main(plot), main(plot), main([*plot, "--overwrite"]), main(["run", "missing.py"])] == [0, 2, 0, 2]
    assert (tmp_path / "law.png").read_bytes().startswith(b"\x89PNG")


def test_a_change_in_any_kernel_file_renames_the_cache(root, tmp_path):
    folder = shutil.copytree(
        root / "crackgrowth/kernels", tmp_path / "kernels", ignore=shutil.ignore_patterns("__pycache__")
    )
    assert entry.grow.py_func.__qualname__.endswith(jit.source_digest(folder))
    with (folder / "laws.py").open("a") as file:
        file.write("\n")
    assert not entry.grow.py_func.__qualname__.endswith(jit.source_digest(folder))
