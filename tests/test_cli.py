"""The command line."""

import json
import subprocess
import sys

import pytest

import crackgrowth as cg
from crackgrowth.cli import main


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


def test_a_misspelt_margin_is_pointed_out(root, tmp_path, capsys):
    file = tmp_path / "vessel.py"
    file.write_text((root / "scenarios/pressure_vessel.py").read_text(encoding="utf-8") + "\nload_margn = 2\n", "utf-8")
    assert main(["lbb", str(file), "--no-save"]) == 0
    assert "load_margn, which is not used. Did you mean load_margin?" in capsys.readouterr().err
