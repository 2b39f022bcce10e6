"""Printing, plotting and saving."""

import copy
import json
import pickle

import pytest
from pytest import approx

import crackgrowth as cg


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


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_results_can_be_copied_and_sent_to_other_processes(vessel, duplicate):
    detection = cg.Detection(cg.Leak(cg.Liquid(1000, "1e-3 Pa*s"), roughness="10 um"), "1 kg/min")
    verdict = cg.leak_before_break(vessel, detection=detection)
    cg.compare(verdict.result, verdict.result.history)
    twin = duplicate(verdict)
    assert twin.to_dict() == verdict.to_dict() and len(twin.plot().axes) == 5
    assert cg.compare(twin.result, verdict.result.history).cause == "none"
    assert twin.result.scenario.run().cycles == verdict.result.cycles
